"""Finds names that are free, and checks those that the user gives."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Iterator
from itertools import count
from string import ascii_lowercase, ascii_uppercase

from workbench.model.document import Document
from workbench.model.errors import PuzzleError, did_you_mean
from workbench.model.language import quote
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.network import Network

_NUMBERED = re.compile(r"(.*?)([0-9]{1,9}|[₀-₉]{1,9})([^0-9₀-₉]*)", re.DOTALL).fullmatch
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_RAISED = {low: digit for digit, low in _LOWERED.items()}


def next_name(document: Document) -> str:
    """A, B, C and so on, or what follows the last name: x4 after x3."""
    variables = document.network.variables
    last = variables[-1].name if variables else ""
    taken = Vocabulary.of(variables)
    return next(name for name in _after(last, "") if name not in taken)


def fresh_name(like: str, taken: Container[str]) -> str:
    """A name for a copy."""
    return next(name for name in _after(like, like) if name not in taken)


def _after(name: str, stem: str) -> Iterator[str]:
    if numbered := _NUMBERED(name):
        before, digits, after = numbered.groups()
        for number in count(int(digits.translate(_RAISED)) + 1):
            text = str(number).zfill(len(digits))
            yield before + (text if digits.isascii() else text.translate(_LOWERED)) + after
    if len(stem) > 1:
        yield from (f"{stem}{number}" for number in count(2))
    letters = ascii_lowercase if len(name) == 1 and name.islower() else ascii_uppercase
    start = letters.find(name) + 1 if len(name) == 1 else 0
    yield from letters[start:] + letters[:start]
    yield from (f"{letters[0]}{number}" for number in count(1))


def free_name(network: Network, name: str) -> str:
    """The name without the spaces around it, if a new variable can have it."""
    name = name.strip()
    if not name:
        raise PuzzleError("a variable needs a name", "type one, such as A or x1")
    if name in network.index:
        raise PuzzleError(
            f"there is already a variable called {quote(name)}", "choose another name"
        )
    return name


def existing(network: Network, names: Iterable[str]) -> set[str]:
    found = set(names)
    for name in sorted(found - network.index.keys()):
        raise PuzzleError(f"there is no variable {name}", did_you_mean(name, network.index))
    return found
