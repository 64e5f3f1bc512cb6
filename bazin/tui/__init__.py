"""The terminal application. No formula lives here."""
