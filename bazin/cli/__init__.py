"""The command line."""

from bazin.cli.main import main, run

__all__ = ["main", "run"]
