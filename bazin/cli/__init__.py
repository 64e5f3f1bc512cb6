"""The command line."""

from bazin.cli.main import main

__all__ = ["main"]
