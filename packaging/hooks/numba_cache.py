"""Runs first in the bundle. numba would cache beside the source, and so inside the app."""

import os
import sys
from pathlib import Path

import platformdirs

# numba ties a frozen app's cache to the executable, and Windows has two.
os.environ.setdefault(
    "NUMBA_CACHE_DIR",
    str(platformdirs.user_cache_path("constraint-workbench", False) / Path(sys.executable).stem),
)
