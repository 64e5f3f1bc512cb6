"""Tools that work from a few values, with or without a project. Each has a screen and a command."""
