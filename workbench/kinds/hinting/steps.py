"""What a hint starts from and consists of. Variables and values are indices into the network."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.model.play import Move
from workbench.trace.narration.words import Sentence

Choice = tuple[int, int]
Pair = tuple[Choice, Choice]

# The roles that colour a variable, on the board and in a sentence.
TARGET, CAUSE, VICTIM = 0, 1, 2
EVERY = -1  # as a mask

NAKED_SINGLE, HIDDEN_SINGLE, LAST_BLANK = "naked single", "hidden single", "last blank"
ONE_RULE, CLUE, CAGE, INNIES = "one rule", "clue", "cage combinations", "innies and outies"
COPIED, CARRIED, POINTING, CLAIMING = "cross copied", "tick carried", "pointing", "claiming"
X_WING, SWORDFISH, XY_WING = "x-wing", "swordfish", "xy-wing"
CHAIN, SEARCH = "forcing chain", "search"
# Simplest first.
TECHNIQUES = (
    *(NAKED_SINGLE, LAST_BLANK, ONE_RULE, CLUE, HIDDEN_SINGLE, COPIED, CAGE, CARRIED),
    *(POINTING, CLAIMING, "naked pair", "hidden pair", INNIES, "naked triple", "hidden triple"),
    *(X_WING, "naked quad", "hidden quad", SWORDFISH, XY_WING, CHAIN, SEARCH),
)


def title_of(technique: str) -> str:
    return "XY-wing" if technique == XY_WING else technique.capitalize()


def in_words(technique: str) -> str:
    """As it ends “its hardest technique is”."""
    return {CLUE: "one clue at a time", ONE_RULE: "one rule at a time"}.get(technique, technique)


class Position(NamedTuple):
    """The variables that have their value, clues included, and a mask of what each has left.

    With no ``candidates``, each has its whole domain. They may still hold values that a filled
    variable plainly rules out. ``crossed`` pairs can't go together. With any help, ``helped`` has
    a mask of what that removed from each variable.
    """

    filled: Mapping[int, int]
    candidates: Sequence[int] = ()
    crossed: Collection[Pair] = ()
    helped: Sequence[int] = ()


class Link(NamedTuple):
    """One link of a chain: because of ``sources``, each variable keeps only its mask in ``keeps``.

    The first link is the supposition, and has no sources. A mask of 0 is the contradiction.
    A link of pair reasoning keeps nothing, and has the pair that it ``crosses``.
    """

    said: Sentence
    sources: tuple[Choice, ...]
    keeps: Mapping[int, int]
    constraints: tuple[int, ...] = ()
    crosses: tuple[Pair, ...] = ()


@dataclass(frozen=True)
class Step:
    """One deduction from ``candidates``. ``said`` has the technique as its headline.

    It rests on the candidates ``shown``, within ``units`` of variables, and on ``constraints`` of
    the network. It ``places`` values, ``removes`` candidates or ``crosses`` pairs.
    """

    technique: str
    said: Sentence
    where: str  # as in “row 3” or “the 17 cage”
    look: tuple[int, ...]  # the variables there
    roles: Mapping[int, int] = field(default_factory=dict)
    shown: Mapping[int, int] = field(default_factory=dict)
    units: tuple[tuple[int, ...], ...] = ()
    constraints: tuple[int, ...] = ()
    links: tuple[Link, ...] = ()
    places: Mapping[int, int] = field(default_factory=dict)
    removes: Mapping[int, int] = field(default_factory=dict)
    crosses: tuple[Pair, ...] = ()
    candidates: Sequence[int] = ()
    ticks: tuple[Pair, ...] = ()  # each value is chosen exactly when the other is
    rests: Mapping[int, int] = field(default_factory=dict)  # the values whose absence it needs
    cages: tuple[tuple[int, ...], ...] = ()  # whose totals are set against those of the units


class Hint(NamedTuple):
    """Its three sizes: where to look, the idea in ``steps``, and the ``move`` that they make."""

    nudge: Sentence
    steps: tuple[Step, ...]
    move: Move

    @property
    def look(self) -> tuple[int, ...]:
        return self.steps[0].look
