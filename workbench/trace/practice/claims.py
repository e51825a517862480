"""What a line of working says has gone, or is left."""

from __future__ import annotations

import operator
from typing import NamedTuple

# ``KEPT`` values stay, with no word on the others. ``EITHER`` is a bare set.
REMOVED, LEFT, KEPT, EITHER = "removed", "left", "kept", "either"
# Put before a cell whose heading says what its values are. No typed word can be one of these.
GOING, STAYING = " goes", " stays"
# Inside a word of a claim: after the variable in (A=1, B=2), and between the ends of a..c,
# or before bounds such as ≥2.
NAMED, UP_TO = "\0", "\1"
BOUNDS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}


class Claim(NamedTuple):
    """``rows`` are values or pairs, as typed. With no ``subject``, it is about what was revised.

    ``more`` counts those left unlisted, and ``unsure`` says that no word gave the sense.
    ``supports`` are values of the arc's other variable, said to keep these.
    """

    sense: str
    subject: tuple[int, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    more: int = 0
    unsure: bool = False
    supports: tuple[tuple[str, ...], ...] = ()


class Reading(NamedTuple):
    """``blamed`` are the variables that its reasons name."""

    claims: list[Claim]
    blamed: set[int]
