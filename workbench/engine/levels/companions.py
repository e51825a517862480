"""Finds what a higher layer has written for a level, such as its sentences or its picture."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType


def companion(package: str, level: type) -> ModuleType | None:
    """The module of ``package`` that is named like the level's own, or else like a parent's."""
    return _first(package, level.__mro__)


@cache
def _first(package: str, classes: tuple[type, ...]) -> ModuleType | None:
    names = (f"{package}.{each.__module__.rpartition('.')[2]}" for each in classes)
    return next((import_module(name) for name in names if find_spec(name)), None)
