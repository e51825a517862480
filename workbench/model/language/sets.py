"""Reads domains and tables."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import pairwise

from workbench.model.domain import Domain, Interval, Listed, Number, Value
from workbench.model.language.cursor import Cursor
from workbench.model.language.lexicon import (
    CLOSER_OF,
    INFINITY,
    NUMBER_SETS,
    ORDER_WORDS,
    Symbol,
)
from workbench.model.limits import MAX_ENUMERATED_VALUES
from workbench.model.order import TIMES, between, natural

BOOLEANS = ("bool", "boolean", "booleans", "binary")
_EXAMPLES = "write a range like 1..9 or a set like {red, green}"
_IN_BOUNDS = ("number", "exponent", "+", "-", "*", "/", "**", "(", ")", "inf")
_AFTER_VALUE = (",", ")", "}", "]", ">", "..", "end")
_TWO_LETTERS = re.compile("[a-z]{2}|[A-Z]{2}").fullmatch
_CLOCK = re.compile(r"(0(?=\d))?\d+(?:([:.])\d\d)?([apAP][mM])?").fullmatch
_NUMBERED = re.compile(r"([^\W\d]+)(0|[1-9][0-9]{0,5})").fullmatch


def starts_domain(cursor: Cursor, index: int) -> bool:
    symbols = cursor.symbols
    if symbols[index].kind in ("{", "[", "empty"):
        return True
    if symbols[index].key in ORDER_WORDS and symbols[index + 1].kind == "{":
        return True
    if symbols[index].key in NUMBER_SETS and symbols[index + 1].kind in ("number", "["):
        return True
    first = index
    while symbols[index].kind in _IN_BOUNDS or symbols[index].key in INFINITY:
        index += 1
    if symbols[index].key == "to":
        return index > first and symbols[index - 1].kind in ("number", "exponent", "inf", ")")
    return symbols[index].kind == ".."


class SetReader:
    """``number`` reads a fixed number, and ``check`` is told the index of each word."""

    def __init__(
        self,
        cursor: Cursor,
        number: Callable[[], Number],
        check: Callable[[int], object],
        declaring: bool = False,
    ) -> None:
        self.cursor = cursor
        self.number = number
        self.check = check
        self.declaring = declaring

    def domain(self, real: bool = False) -> Domain:
        cursor = self.cursor
        if cursor.take("empty"):
            return Listed(())
        if cursor.next.key in ORDER_WORDS and cursor.kind(1) in ("{", "["):
            return self._ordered()
        if cursor.next.key in BOOLEANS and cursor.kind(1) != "..":
            cursor.at += 1
            return Interval(0, 1)
        if cursor.next.key in NUMBER_SETS:
            real = NUMBER_SETS[cursor.next.key] == "real"
            cursor.at += 1
            if not (starts_domain(cursor, cursor.at) or cursor.kind() == "number"):
                return Interval(None, None, real)
            if real and cursor.kind() == "{":
                raise cursor.error("a real domain is a range", "write it like real 0..2.5")
        if cursor.kind() == "[" and (real or self._one_range()):
            cursor.enter()
            interval = self._interval(real, bracketed=True)
            cursor.leave("]", _EXAMPLES)
            return interval
        if cursor.kind() not in ("{", "["):
            return self._interval(real)
        first, closer = cursor.at, CLOSER_OF[cursor.kind()]
        cursor.enter()
        domain = self.items(closer)
        cursor.leave(closer, _EXAMPLES)
        match domain:
            case Listed((int(low), int(high))) if closer == "]" and high > low + 1:
                cause = f"{cursor.shown(first, cursor.at)} could be a range or two values"
                raise cursor.error(cause, f"write {low}..{high} or {{{low}, {high}}}", first)
        return domain

    def _ordered(self) -> Domain:
        cursor = self.cursor
        first, order = cursor.at, cursor.next.key
        if not self.declaring:
            fix = "move it to where the variable is first declared"
            raise cursor.error(f"{order} has no effect in a constraint", fix)
        cursor.at += 1
        domain = self.domain()
        if not isinstance(domain, Listed):
            return domain
        numbers = [value for value in domain.values if isinstance(value, int)]
        if order == "ordered" and numbers and (domain.words or numbers != sorted(numbers)):
            fix = 'numbers always compare by size; to make one a word, write it like "1"'
            raise cursor.error("ordered is for words", fix, first)
        return Listed(domain.values, order) if domain.words else domain

    def bare_items(self, items: list[Symbol], stop: int) -> Domain:
        """These values, which stand without braces from here up to that symbol."""
        cursor = self.cursor
        symbols = cursor.symbols
        listed = [symbol for item in items for symbol in (item, cursor.comma)]
        cursor.symbols = [*symbols[: cursor.at], *listed, *symbols[-3:]]
        domain = self.items("end")
        cursor.symbols, cursor.at = symbols, stop
        return domain

    def _one_range(self) -> bool:
        cursor = self.cursor
        index = cursor.at + 1
        while cursor.symbols[index].kind not in ("]", ",", "end"):
            index += 1
        return cursor.symbols[index].kind == "]" and starts_domain(cursor, cursor.at + 1)

    def _interval(self, real: bool, bracketed: bool = False) -> Domain:
        cursor = self.cursor
        first = cursor.at
        if cursor.kind() in ("name", "quoted") and cursor.next.key not in INFINITY:
            if cursor.kind(1) != "..":
                fix = "list its values in braces, like {red, green}, or write a range like 1..9"
                raise cursor.error(f"{cursor.shown(first)} is not a set or a range", fix)
            values: list[Value] = [self._value()]
            cursor.at += 1
            return Listed((*values, *self._run(values, self._value(), first)))
        if cursor.kind() not in _IN_BOUNDS and cursor.next.key not in INFINITY:
            raise cursor.unexpected("a set or a range", _EXAMPLES)
        low = self._bound("-", real)
        if cursor.kind() != ".." and cursor.next.key != "to" and not bracketed:
            cause = f"{cursor.shown(first, cursor.at)} is not a set or a range"
            raise cursor.error(cause, "write a range like 1..9 or a set like {1, 2, 3}", first)
        if not (cursor.take("..") or cursor.take(",")):
            if cursor.next.key != "to":
                raise cursor.unexpected("..", _EXAMPLES)
            cursor.at += 1
        return Interval(low, self._bound("+", real), real)

    def _infinite(self, sign: str) -> bool:
        cursor = self.cursor
        signed = cursor.kind() in ("+", "-")
        symbol = cursor.symbols[cursor.at + signed]
        if symbol.kind != "inf" and symbol.key not in INFINITY:
            return False
        if (cursor.kind() if signed else "+") != sign:
            raise cursor.error("this infinity is at the wrong end", "write 0..inf or -inf..0")
        cursor.at += 1 + signed
        return True

    def _bound(self, sign: str, real: bool) -> Number | None:
        if self._infinite(sign):
            return None
        return self.number() if real else self._whole("for all numbers between, write real 0..2.5")

    def _whole(self, fix: str) -> int:
        first = self.cursor.at
        number = self.number()
        if number.denominator != 1:
            cause = f"{self.cursor.shown(first, self.cursor.at)} is not a whole number"
            raise self.cursor.error(cause, fix, first)
        return int(number)

    def _value(self) -> Value:
        cursor = self.cursor
        first, symbol = cursor.at, cursor.next
        if symbol.kind in ("name", "quoted"):
            if cursor.kind(1) in ("name", "-", "number"):
                cursor.at += 1
                fix = "put a comma between values, or quotes around a value of several parts"
                raise cursor.unexpected("a comma", fix)
            self.check(first)
            cursor.at += 1
            return symbol.word
        if (
            symbol.kind == "number"
            and cursor.kind(1) in _AFTER_VALUE
            and type(symbol.number) is int
        ):
            cursor.at += 1
            return symbol.number
        if symbol.kind == "(":
            fix = "name a table's variables, as in (A, B) in {(1, 2), (2, 1)}"
            raise cursor.error("expected a single value but found a tuple", fix)
        if symbol.kind not in _IN_BOUNDS:
            raise cursor.unexpected("a value", "put a number or a word here")
        if symbol.kind == "number" and cursor.kind(1) == "-" and cursor.kind(2) == "number":
            fix = f"for a range, write {symbol.word}..{cursor.shown(first + 2)}"
            raise cursor.error(f"{cursor.shown(first, first + 3)} is not one value", fix)
        return self._whole("a set holds whole numbers and words; scale the numbers, or use real")

    def items(self, closer: str) -> Domain:
        """Values and runs of values. A set that is one unbroken run stays an interval."""
        cursor = self.cursor
        values: list[Value] = []
        while cursor.kind() != closer:
            first = cursor.at
            if cursor.kind() != "..":
                values.append(self._value())
            spaced = cursor.at == first
            if cursor.take(".."):
                if not values:
                    raise cursor.error("the dots have no first value", "write {1, …, 9}", first)
                spaced |= cursor.take(",")
                lead = values if spaced else values[-1:]
                last = None if cursor.kind() == closer or self._infinite("+") else self._value()
                whole = cursor.kind() == closer and len(lead) == len(values)
                if whole and (interval := _as_interval(values, last, spaced)):
                    return interval
                values += self._run(lead, last, first, len(values), spaced)
            if cursor.kind() != closer:
                cursor.expect(",", "put a comma between values")
        return Listed(tuple(dict.fromkeys(values)))

    def _run(
        self, lead: list[Value], last: Value | None, index: int, held: int = 0, spaced: bool = False
    ) -> list[Value]:
        """What the dots stand for, with ``last``. Two numbers before them set the step."""
        error, start = self.cursor.error, lead[-1]
        days = between(str(start), str(last))
        if days and (len(lead) < 2 or between(str(lead[-2]), str(start)) == [start]):
            return [*days]
        if times := _times(lead[-2:], last):
            return times
        ends = [_NUMBERED(end) for end in (*lead[-2:], last) if isinstance(end, str)]
        if ends[1:] and all(end and ends[0] and end[1] == ends[0][1] for end in ends):
            *counts, most = (int(end[2]) for end in ends if end)
            if isinstance(start, str) and isinstance(last, str):
                stem = last.rstrip("0123456789")
                return [f"{stem}{n}" for n in self._run([*counts], most, index, held, spaced)]
        if isinstance(start, str) and isinstance(last, str) and _TWO_LETTERS(start + last):
            if len(start) == 1 and start < last:
                return [chr(code) for code in range(ord(start) + 1, ord(last) + 1)]
        elif isinstance(start, int) and isinstance(last, int):
            numbers = [value for value in lead[-3:] if isinstance(value, int)]
            steps = {b - a for a, b in pairwise(numbers)}
            step = min(steps, default=-1 if spaced and last < start else 1)
            count, left = divmod(last - start, step or 1)
            if step and len(steps) < 2 and not left and count >= 0:
                if held + count > MAX_ENUMERATED_VALUES:
                    cause = f"this set lists more than {MAX_ENUMERATED_VALUES:,} values, the limit"
                    raise error(cause, "use one range, and a constraint for the gaps", index)
                return list(range(start + step, last + step, step))
        fix = "list every value, or use even steps, as in {0, 2, …, 10}"
        raise error("it is not clear which values the dots stand for", fix, index)

    def rows(self, width: int) -> tuple[tuple[Value, ...], ...]:
        cursor = self.cursor
        if cursor.take("empty"):
            return ()
        fix = "write a table like (A, B) in {(1, 2), (2, 1)}"
        if cursor.kind() not in ("{", "["):
            raise cursor.unexpected("a set of tuples", fix)
        closer = CLOSER_OF[cursor.kind()]
        cursor.enter()
        rows: dict[tuple[Value, ...], None] = {}
        while cursor.kind() != closer:
            first = cursor.at
            if cursor.kind() in ("(", "[", "<"):
                row = self._row(CLOSER_OF.get(cursor.kind(), ">"))
            elif width == 1:
                row = (self._value(),)
            else:
                raise cursor.unexpected("a tuple", fix)
            if len(row) != width:
                cause = f"this tuple has {len(row)} value{'s' * (len(row) != 1)}, not {width}"
                raise cursor.error(cause, "give one value for each variable", first)
            rows[row] = None
            cursor.take(",")
        cursor.leave(closer, fix)
        return tuple(rows)

    def _row(self, closer: str) -> tuple[Value, ...]:
        cursor = self.cursor
        cursor.at += 1
        values = []
        while not cursor.take(closer):
            values.append(self._value())
            if not cursor.take(",") and cursor.kind() != closer:
                raise cursor.unexpected("a comma", "put a comma between values")
        return tuple(values)


def _times(lead: list[Value], last: Value | None) -> list[Value]:
    """The times up to ``last``, an hour apart unless two set the step, and spelt alike."""
    places = [natural(str(word)) for word in (*lead, last)]
    minutes = [place[1] for place in places if place and place[0] == TIMES]
    if len(minutes) < len(places) or last is None or not (style := _CLOCK(str(lead[-1]))):
        return []
    step = minutes[1] - minutes[0] if lead[1:] else 60
    start, end = minutes[-2:]
    if step <= 0 or end <= start or (end - start) % step:
        return []
    zero, colon, half = style.groups("")
    words: list[Value] = []
    for hour, minute in (divmod(at, 60) for at in range(start + step, end, step)):
        noon = "am" if hour < 12 else "pm"
        words.append(
            f"{(hour % 12 or 12) if half else hour:0{1 + len(zero)}}"
            + f"{colon or ':'}{minute:02}" * bool(colon or minute)
            + (noon.upper() if half.isupper() else noon) * bool(half)
        )
    return [*words, last]


def _as_interval(values: list[Value], last: Value | None, spaced: bool) -> Interval | None:
    low = values[0]
    if not isinstance(low, int) or isinstance(last, str):
        return None
    if values != list(range(low, low + len(values))):
        return None
    if spaced and last is not None and last < low + len(values) - 1:
        return None
    return Interval(low, last)
