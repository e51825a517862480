"""The window. This is the only package that imports Qt."""

import builtins

import PySide6  # noqa: F401

# PySide reads the source of every module imported after it, for ``from __feature__ import``.
# Nothing here uses that, and it is a tenth of the launch.
builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
