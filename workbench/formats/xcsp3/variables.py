"""An instance's variables and arrays, and the short forms that name several at once."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from itertools import pairwise, product

from workbench.formats.expressions import domain_of
from workbench.formats.sizes import too_many
from workbench.formats.xml_tree import Element
from workbench.model import limits
from workbench.model.domain import Domain, Interval, Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Const, Expr, Member, Var
from workbench.model.language.cursor import brief
from workbench.model.language.vocabulary import suggest

WHOLE = re.compile(r"[-+]?[0-9]{1,100}").fullmatch
RANGE = re.compile(r"([-+]?[0-9]{1,100}|-infinity)\.\.([-+]?[0-9]{1,100}|\+?infinity)").fullmatch
_NAME = re.compile(r"[^\W\d]\w*").fullmatch
_SLICE = re.compile(r"(\w+)((?:\[(?:[0-9]{1,9}(?:\.\.[0-9]{1,9})?)?\])+)").fullmatch
_SIZE = re.compile(r"(?:\[[0-9]{1,30}\]){1,30}").fullmatch
_REMARKS = ("id", "class", "note", "as")


def only(element: Element, children: Iterable[str] = (), attributes: Iterable[str] = ()) -> None:
    """Refuses whatever else the element holds, since skipping it could change the answer."""
    for child in element.children:
        if child.tag not in children:
            raise child.error(f"<{child.tag}> is not supported inside <{element.tag}>")
    for key, value in element.attributes.items():
        if key not in _REMARKS and key not in attributes and not key.startswith(("xmlns", "xsi:")):
            raise element.error(f'{key}="{brief(value)}" is not supported on <{element.tag}>')


def too_many_terms() -> PuzzleError:
    return PuzzleError(
        f"written out, the instance has more than {limits.MAX_TERMS:,} terms, which is the limit"
    )


def interval(token: str) -> Interval:
    """``3``, ``1..9`` or ``0..+infinity``."""
    if WHOLE(token):
        return Interval(int(token), int(token))
    if match := RANGE(token):
        low, high = (int(end) if WHOLE(end) else None for end in match.groups())
        return Interval(low, high)
    raise PuzzleError(f"{brief(token)} is not a whole number or a range such as 1..9")


def runs(text: str) -> list[Interval]:
    """Numbers and ranges, as the fewest ranges, in order."""
    joined: list[Interval] = []
    found = (one for one in map(interval, text.split()) if one.size != 0)
    for one in sorted(found, key=lambda one: -math.inf if one.low is None else one.low):
        if not joined:
            joined.append(one)
        elif (high := joined[-1].high) is None:
            break
        elif one.low is not None and one.low > high + 1:
            joined.append(one)
        elif one.high is None or one.high > high:
            joined[-1] = Interval(joined[-1].low, one.high)
    return joined


class Variables:
    """``used`` gathers those that a constraint or the objective names."""

    def __init__(self) -> None:
        self.domains: dict[str, Domain] = {}
        self.used: set[str] = set()
        self.words: set[str] = set()
        # What keeps a variable out of the gaps of a domain that is too large to list.
        self.gaps: list[tuple[str, Expr]] = []
        self._arrays: dict[str, tuple[int, ...]] = {}
        self._read: dict[tuple[str, bool], tuple[Domain, list[Interval]]] = {}
        self._leaves: dict[str, Expr] = {}
        self._cells = self._terms = 0

    def charge(self, terms: int) -> None:
        """Called before the work, since a few bytes can stand for any amount of it."""
        self._terms += terms
        if self._terms > limits.MAX_TERMS:
            raise too_many_terms()

    def declare(self, element: Element) -> None:
        is_array = element.tag == "array"
        only(element, ("domain",) * is_array, ("type", "size", "startIndex"))
        name, kind = element.get("id"), element.get("type", "integer")
        if kind not in ("integer", "symbolic"):
            raise PuzzleError(
                f"{brief(kind)} variables are not supported", "use integer or symbolic"
            )
        if element.get("startIndex", "0") != "0":
            raise PuzzleError("an array's startIndex is not supported", "count from 0")
        if not _NAME(name):
            raise PuzzleError(f"<{element.tag}> needs an id made of letters, digits and _")
        if name in self.domains or name in self._arrays:
            raise PuzzleError(f"{name} is declared twice", "rename one")
        size = element.get("size").replace(" ", "")
        if is_array and not _SIZE(size):
            raise PuzzleError(f"the array {name} needs a size such as [9] or [3][4]")
        shape = tuple(map(int, re.findall("[0-9]+", size))) if is_array else ()
        self._cells += math.prod(max(length, 1) for length in shape)
        if self._cells > limits.MAX_VARIABLES:
            raise too_many(limits.MAX_VARIABLES, "variables")
        if is_array:
            self._arrays[name] = shape
        cells = _cells(name, map(range, shape))
        texts = self._mixed(element, cells) if element.children else None
        for cell in cells:
            if (text := element.text if texts is None else texts.get(cell)) is not None:
                self.domains[cell], gaps = self._domain(text, kind == "symbolic")
                self.charge(len(gaps))
                self.gaps += [(cell, Member(Var(cell), gap, allowed=False)) for gap in gaps]

    def _mixed(self, array: Element, cells: list[str]) -> dict[str, str]:
        """Each cell's domain. A cell that is given none is not a variable."""
        texts: dict[str, str] = {}
        others, own = array.text or None, set(cells)
        for child in array.children:
            only(child, (), ("for",))
            for token in child.get("for", "others").split():
                if token == "others":
                    others = child.text
                    continue
                for cell in self.cells(token):
                    if cell not in own or cell in texts:
                        what = "has two domains" if cell in own else "is not in this array"
                        raise child.error(f"{brief(cell)} {what}")
                    texts[cell] = child.text
        return texts if others is None else dict.fromkeys(cells, others) | texts

    def _domain(self, text: str, symbolic: bool) -> tuple[Domain, list[Interval]]:
        if (text, symbolic) not in self._read:
            if symbolic:
                self.words.update(text.split())
            found = (domain_of(text.split()), []) if symbolic else self.numbers(text)
            self._read[text, symbolic] = found
        return self._read[text, symbolic]

    def numbers(self, text: str) -> tuple[Domain, list[Interval]]:
        """A set of numbers or, if it is too large to list, its hull and its gaps."""
        parts = runs(text)
        if len(parts) == 1 and parts[0].size != 1:
            return parts[0], []
        size = sum(
            part.size or math.inf if (part.size or 0) < 2**62 else math.inf for part in parts
        )
        if size > max(limits.MAX_ENUMERATED_VALUES, 2 * len(parts)):
            ends = pairwise(parts)
            gaps = [Interval((a.high or 0) + 1, (b.low or 0) - 1) for a, b in ends]
            return Interval(parts[0].low, parts[-1].high), gaps
        self.charge(int(size))
        values = (range(int(part.low or 0), int(part.high or 0) + 1) for part in parts)
        return Listed(tuple(value for run in values for value in run)), []

    def ranges(self, token: str) -> tuple[str, list[range], list[bool]] | None:
        """For ``x[][1..3][0]``: the array, each index's range, and which are not single."""
        match = _SLICE(token)
        if match is None or match[1] not in self._arrays:
            return None
        shape, indices = self._arrays[match[1]], match[2][1:-1].split("][")
        found = []
        for index, length in zip(indices, shape, strict=False):
            first, _, last = index.partition("..")
            found.append(range(int(first), int(last or first) + 1) if index else range(length))
        if len(indices) != len(shape) or any(r.stop > n for r, n in zip(found, shape, strict=True)):
            size = "".join(f"[{length}]" for length in shape)
            raise PuzzleError(f"{brief(token)} doesn't fit the array, whose size is {size}")
        return match[1], found, [not index.isdigit() for index in indices]

    def count(self, token: str) -> int:
        found = self.ranges(token) if "[]" in token or ".." in token else None
        return math.prod(map(len, found[1])) if found else 1

    def cells(self, token: str) -> list[str]:
        """The names that a slice stands for, or else the token alone."""
        found = self.ranges(token) if "[]" in token or ".." in token else None
        if found is None:
            return [token]
        self.charge(math.prod(map(len, found[1])))
        return _cells(*found[:2])

    def leaf(self, token: str) -> Expr:
        """A variable, a number or a word."""
        if token not in self._leaves:
            self._leaves[token] = self._new_leaf(token)
        return self._leaves[token]

    def _new_leaf(self, token: str) -> Expr:
        if token in self.domains:
            self.used.add(token)
            return Var(token)
        if WHOLE(token) or token in self.words:
            return Const(int(token) if WHOLE(token) else token)
        if token in ("true", "false"):
            return Const(int(token == "true"))
        if token.startswith("%"):
            raise PuzzleError(f"{brief(token)} stands outside a <group> or <slide>")
        if found := self.ranges(token):
            what = "is several variables, where one is needed" if any(found[2]) else "has no domain"
            raise PuzzleError(f"{token} {what}")
        fix = f"write {token}[] for the whole array" if token in self._arrays else ""
        cause = f"{brief(token)} is not a variable, a whole number or a value"
        raise PuzzleError(cause, fix or suggest(token, self.domains))


def _cells(name: str, ranges: Iterable[range]) -> list[str]:
    return [name + "".join(cell) for cell in product(*([f"[{i}]" for i in r] for r in ranges))]
