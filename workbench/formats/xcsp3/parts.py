"""Reads the parts of one constraint: its lists, matrix and condition."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from workbench.formats.expressions import among, call, negated
from workbench.formats.xcsp3.intension import RELATIONS, expression
from workbench.formats.xcsp3.variables import RANGE, WHOLE, Variables, interval
from workbench.formats.xml_tree import Element
from workbench.model.errors import PuzzleError
from workbench.model.expression import Const, Expr, Member
from workbench.model.language.cursor import brief

Test = Callable[[Expr], Expr]

_PARAMETER = re.compile(r"%([0-9]{1,9}|\.\.\.)")
_REPEAT = re.compile(r"([-+]?[0-9]{1,100}|\*)x([0-9]{1,30})").fullmatch
_CONDITION = re.compile(r"\(([a-z]+),(.+)\)").fullmatch
_ROWS = re.compile(r"\(((?:[^()]|\([^()]*\))*+)\)")
_ITEMS = re.compile(r"((?:[^(),]++|\([^()]*+\))*+),")


def split(text: str) -> list[str]:
    """At spaces, but for those inside an expression."""
    if "(" not in text and "{" not in text:
        return text.split()
    return re.sub(r" ?([,(]) ?| (?=[)}])|(\{) ", r"\1\2", " ".join(text.split())).split()


def expand(text: str, variables: Variables) -> list[str]:
    """A list's items, with slices and repeats such as ``0x3`` written out."""
    found: list[str] = []
    for token in split(text):
        if token in variables.domains:
            found.append(token)
        elif repeat := _REPEAT(token):
            variables.charge(int(repeat[2]))
            found += [repeat[1]] * int(repeat[2])
        elif (cells := variables.cells(token)) == [token]:
            found.append(token)
        else:
            found += filter(variables.domains.__contains__, cells)
    return found


def forecast(text: str, variables: Variables) -> int:
    """About how many items ``expand`` would give, without the work."""
    if "[]" not in text and ".." not in text:
        return text.count(" ") + text.count(",") + 1
    return sum(map(variables.count, re.split(r"[\s(),]+", text)))


@lru_cache(maxsize=16)
def parameters(template: Element) -> tuple[int, bool]:
    """How many numbered parameters it has, and whether ``%...`` takes the rest."""
    found = {mark for element in template.walk() for mark in _PARAMETER.findall(element.text)}
    return max((int(mark) + 1 for mark in found - {"..."}), default=0), "..." in found


class Parts:
    """A constraint's element. In a group or slide, ``args`` fill its parameters."""

    def __init__(
        self, element: Element, variables: Variables, args: Sequence[str] | None = None
    ) -> None:
        self.element, self.variables, self.args = element, variables, args
        if args is not None:
            self._numbered, rest = parameters(element)
            if len(args) < self._numbered or (len(args) > self._numbered and not rest):
                raise PuzzleError(f"the template takes {self._numbered} arguments, not {len(args)}")

    def has(self, tag: str) -> bool:
        return self.element.find(tag) is not None

    def child(self, tag: str) -> Element:
        """A constraint that is only a list or a function may leave out that tag."""
        found = self.element.find_all(tag)
        if len(found) > 1:
            raise found[1].error(f"a second <{tag}> is not supported in <{self.element.tag}>")
        if not found and (self.element.children or tag not in ("list", "function")):
            raise PuzzleError(f"<{self.element.tag}> needs a <{tag}>")
        return found[0] if found else self.element

    def text(self, part: str | Element) -> str:
        text = (self.child(part) if isinstance(part, str) else part).text
        if (args := self.args) is None or "%" not in text:
            return text

        def fill(match: re.Match[str]) -> str:
            if match[1] != "...":
                return args[int(match[1])]
            self.variables.charge(len(args))
            before = text[max(0, match.start() - 20) : match.start()].rstrip()
            return ("," if before.endswith(("(", ",", "{")) else " ").join(args[self._numbered :])

        return _PARAMETER.sub(fill, text)

    def tokens(self, part: str | Element) -> list[str]:
        return expand(self.text(part), self.variables)

    def term(self, token: str) -> Expr:
        return expression(token, self.variables)

    def terms(self, part: str | Element, count: int | None = None) -> list[Expr]:
        """``count`` is the length that it must have."""
        found = [self.term(token) for token in self.tokens(part)]
        if count not in (None, len(found)):
            tag = part if isinstance(part, str) else part.tag
            raise PuzzleError(f"<{tag}> has {len(found)} items, but needs {count}")
        return found

    def numbers(self, tag: str, count: int | None = None) -> list[int]:
        found = self.terms(tag, count)
        values = [t.value for t in found if isinstance(t, Const) and isinstance(t.value, int)]
        if len(values) < len(found):
            raise PuzzleError(f"<{tag}> can only hold whole numbers here")
        return values

    def lists(self) -> list[list[Expr]]:
        """The rows of its matrix, or else each of its lists. They have one length."""
        if self.has("matrix"):
            return self.rows("matrix")
        elements = self.element.find_all("list") or [self.child("list")]
        return _rectangle([self.terms(element) for element in elements], "list")

    def rows(self, tag: str) -> list[list[Expr]]:
        """``(a,b)(c,d)``, or a slice with two open indices."""
        text = "".join(self.text(tag).split())
        if found := self.variables.ranges(text):
            lengths = [len(r) for r, is_open in zip(*found[1:], strict=True) if is_open]
            if len(lengths) != 2 or not all(lengths):
                raise PuzzleError(f"{text} is not a matrix", "leave two indices open, as in x[][]")
            cells = [self.term(cell) for cell in self.variables.cells(text)]
            return [cells[i : i + lengths[1]] for i in range(0, len(cells), lengths[1])]
        if not text or _ROWS.sub("", text):
            raise PuzzleError(f"<{tag}> is not a matrix", "write x[][], or rows like (a,b)(c,d)")
        rows = (_ITEMS.findall(f"{row},") for row in _ROWS.findall(text))
        return _rectangle([[self.term(token) for token in row] for row in rows], tag)

    def start(self, part: str | Element, attribute: str = "startIndex") -> int:
        text = (self.child(part) if isinstance(part, str) else part).get(attribute, "0").strip()
        if not WHOLE(text):
            raise PuzzleError(f"{attribute} must be a whole number")
        return int(text)

    def operator(self) -> str:
        name = self.text("operator")
        if name not in ("lt", "le", "ge", "gt"):
            raise PuzzleError(
                f"the operator {brief(name)} is not supported", "use lt, le, ge or gt"
            )
        return RELATIONS[name]

    def condition(self, part: str | Element = "condition") -> Test:
        """``(le,10)``, ``(eq,y)``, ``(in,2..5)`` or ``(notin,{1,3})``."""
        return self.test("".join(self.text(part).split()))

    def test(self, text: str) -> Test:
        match = _CONDITION(text)
        if match and match[1] in RELATIONS:
            op, operand = RELATIONS[match[1]], self.term(match[2])
            return lambda expr: call(op, expr, operand)
        if match and match[1] in ("in", "notin"):
            inside = self.within(match[2])
            return inside if match[1] == "in" else lambda expr: negated(inside(expr))
        raise PuzzleError(f"{brief(text)} is not a condition", "write (le,10) or (in,2..5)")

    def within(self, token: str) -> Test:
        """A test for being in a range or a set, or equal to one term."""
        if RANGE(token):
            return lambda expr: Member(expr, interval(token))
        listed = re.fullmatch(r"\{(.*)\}|set\((.*)\)", token)
        items = filter(None, (listed[1] or listed[2] or "").split(",")) if listed else [token]
        options = [self.term(item) for item in items]
        return lambda expr: among(expr, options)


def _rectangle(rows: list[list[Expr]], tag: str) -> list[list[Expr]]:
    if len({len(row) for row in rows}) > 1:
        raise PuzzleError(f"the rows or lists given by <{tag}> differ in length")
    return rows
