"""One module for each question that a Sheet answers."""
