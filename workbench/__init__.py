"""Constraint Workbench: load a puzzle, enforce a consistency level, solve it."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["PuzzleError", "check", "load", "parse", "propagate", "solve", "story"]

if TYPE_CHECKING:
    from workbench.api.check import check
    from workbench.api.load import load
    from workbench.api.parse import parse
    from workbench.api.propagate import propagate
    from workbench.api.solve import solve
    from workbench.api.story import story
    from workbench.model.errors import PuzzleError
else:
    # Start-up may move to another Python, and shouldn't load the engine before it does.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        home = "model.errors" if name == "PuzzleError" else f"api.{name}"
        return getattr(import_module(f"{__name__}.{home}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
