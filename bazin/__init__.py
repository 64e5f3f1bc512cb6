"""BAZIN: from towing-tank runs to the ship's resistance and effective power.

The names in `__all__` are the public API. Every submodule is internal.
"""

from bazin.api import Analysis, Project, open_project, reduce_record
from bazin.errors import BazinError
from bazin.version import __version__

__all__ = ["Analysis", "BazinError", "Project", "__version__", "open_project", "reduce_record"]
