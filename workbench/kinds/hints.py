"""What a hint starts from and consists of, for any kind. Values count as in their domains."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from workbench.model.domain import Value
from workbench.trace.narration.words import Sentence


class Position(NamedTuple):
    """The variables that have their value, and a mask of the values left for every variable."""

    filled: Mapping[int, int]
    candidates: Sequence[int]


class Step(NamedTuple):
    """One deduction from ``candidates``. It rests on those ``shown``, within ``unit``."""

    said: Sentence
    candidates: Sequence[int]
    roles: dict[int, int]
    shown: dict[int, int]
    removes: dict[int, int]
    unit: Sequence[int] = ()


class Hint(NamedTuple):
    """The last step places the value. Any before it remove the candidates that are in its way."""

    steps: list[Step]
    variable: int
    value: Value
