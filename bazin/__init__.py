"""BAZIN: from towing-tank runs to the ship's resistance and effective power.

The names in `__all__` are the public API. Every submodule is internal.
"""

from bazin.api import Analysis, Project, open_project, reduce_record
from bazin.errors import BazinError

__version__ = "1.0.0"
__all__ = ["Analysis", "BazinError", "Project", "__version__", "open_project", "reduce_record"]
