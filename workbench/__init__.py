"""Constraint Workbench: load a puzzle, enforce a consistency level, solve it."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["PuzzleError", "check", "load", "parse", "propagate", "solve"]

if TYPE_CHECKING:
    from workbench.api import load, parse, propagate, solve
    from workbench.api.check import check
    from workbench.model.errors import PuzzleError
else:
    # Start-up may move to another Python, and shouldn't load the engine before it does.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = {"check": "api.check", "PuzzleError": "model.errors"}.get(name, "api")
        return getattr(import_module(f"{__name__}.{home}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
