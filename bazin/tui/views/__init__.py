"""What fills the screen between the menu bar and the hints."""
