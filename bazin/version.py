"""The release, in a module of its own so that any layer can read it without importing the API."""

__version__ = "1.1.0"
