"""The first pass over a text: finds whatever may declare something, but decides nothing."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from workbench.model import limits
from workbench.model.domain import Domain, Interval, Listed
from workbench.model.errors import PuzzleError
from workbench.model.language import clauses
from workbench.model.language.headings import CONSTRAINTS, DOMAINS, VARIABLES, heading
from workbench.model.language.lexicon import NUMBER_SETS
from workbench.model.language.parser import Parser
from workbench.model.language.sets import BOOLEANS, starts_domain
from workbench.model.language.spans import StatementPlace, too_many

# Every declaration has one of these, so most constraints are not read twice.
MAY_DECLARE = re.compile(
    r"[∈∊∅{\uff5b…⋯‥·.\[\U0001d400-\U0001d7ff]|dots|emptyset|varnothing"
    r"|(?<![A-Za-z_])(?:[iI][nN]|[tT][oO])(?![A-Za-z])"
).search
_MAY_HEAD = re.compile(r"(?i)var|dom|the |decision ").match
_FOR_ALL = re.compile(
    r"(?i)domains? \(?(?:of|for) (?:all|each|every)(?: variables?)?\)? ?:(?!:)"
).match
_IS_RUN = re.compile(r"(?:name )+\.\. name").fullmatch
# With one of these, words side by side are a sentence and not a list.
_PROSE = re.compile(
    r"(?i:all|any|each|every|the|same|see|from|integers?|numbers?|values?|digits?|colou?rs?"
    r"|m(?:in|ax)(?:imi[sz]e)?)|of|to|is|as|are|for|through"
).fullmatch
_WORDS = ("name", "quoted")
_CONDITION_OPS = ("=", "!=", "<=", ">=", "in", "not in", "->", "<->")

# "in" and "=" are the sign before the domain, and "D" is D(A) = …. The others are a sheet's.
Form = Literal["in", "=", "D", "listing", "shared", "run", "table", "index"]


@dataclass(slots=True, eq=False)
class Entry:
    """A clause, from symbol ``first`` up to ``stop`` of the statement at ``start``.

    ``names`` stand before its domain, which begins at symbol ``at``, and ``members`` within it.
    ``run`` is the variables that ``x1, …, x4`` stands for.
    """

    form: Form
    start: int
    end: int
    first: int
    at: int
    stop: int = 0
    names: dict[int, str] = field(default_factory=dict)
    domain: Domain | None = None
    members: list[int] = field(default_factory=list)
    sign: str = ""
    run: tuple[str, ...] = ()
    head: str = field(init=False)

    def __post_init__(self) -> None:
        self.head = next(iter(self.names.values())) if len(self.names) == 1 else ""


class Entries:
    """``spans`` are the statements, with the inside of each ``C = {…}`` as one of its own."""

    def __init__(self, parser: Parser, spans: Iterable[StatementPlace]) -> None:
        self._cursor, self._sets = parser.cursor, parser.new_sets
        self.found: list[Entry] = []
        self.spans: list[StatementPlace] = []
        # Where each list of constraints starts.
        self.lists: set[int] = set()
        self._seen: set[str] = set()
        self._named: list[tuple[Entry, str]] = []
        # A "Domains:" line that gave no domain.
        self.unread: Entry | None = None
        self._section = ""
        text = self._cursor.text
        for span in spans:
            start, end, is_title = span
            if is_title or not (
                self._section or MAY_DECLARE(text, start, end) or _MAY_HEAD(text, start)
            ):
                self.spans.append(span)
            else:
                self._statement(start, end)
        self._name_sets()

    def _statement(self, start: int, end: int, nested: bool = False) -> None:
        cursor = self._cursor
        cursor.load(start, end)
        today = not cursor.released
        if today and self._headed():
            self.spans.append((start, end, False))
            return
        # The symbol that begins what is not yet in ``spans``, and the entries found since.
        base, since = 0, len(self.found)
        lists: list[tuple[int, int, int]] = []
        while True:
            first = cursor.at
            clauses.label(cursor)
            if today and not nested and (inside := self._constraint_list()):
                lists.append((first, *inside))
            elif self._run(first):
                pass
            elif head := clauses.declaration(cursor):
                self._declaration(head, first)
            else:
                clauses.skip_clause(cursor)
            if not clauses.another(cursor):
                break
        if self.unread and self.unread.start == start and len(self.found) > since:
            self.unread = None
        if not lists:
            self.spans.append((start, end, False))
            return
        # Its other clauses are read again, as statements of their own.
        for entry in self.found[since:]:
            self._seen.difference_update(entry.names.values())
        del self.found[since:]
        pieces = []
        for first, opener, closer in lists:
            pieces += [(base, first), (opener + 1, closer)]
            self.lists.add(cursor.span(opener + 1)[0])
            base = closer + 2 + (cursor.symbols[closer + 2].op == "and")
        pieces.append((base, cursor.at))
        for a, b in [(cursor.span(a)[0], cursor.span(b - 1)[1]) for a, b in pieces if a < b]:
            self._statement(a, b, nested=True)

    def _headed(self) -> bool:
        """Takes a heading, or the bare names or values that follow one."""
        cursor, section, self._section = self._cursor, self._section, ""
        symbols = cursor.symbols
        if said := heading(cursor):
            self._section = said if said in (*VARIABLES, *DOMAINS) else ""
            return True
        at = 0
        if symbols[1].kind == ":" and symbols[0].key in (*VARIABLES, *DOMAINS):
            section, at = symbols[0].key, 2
        elif symbols[0].key in DOMAINS and _FOR_ALL(cursor.text, cursor.start, cursor.end):
            section, at = symbols[0].key, 1 + [symbol.kind for symbol in symbols].index(":")
        if not section:
            return False
        stop = next(i for i, symbol in enumerate(symbols) if symbol.kind == "end")
        stop -= symbols[stop - 1].kind in (".", ",")
        entry = Entry("listing", cursor.start, cursor.end, 0, at, stop)
        cursor.at = at
        braced = starts_domain(cursor, at)
        if braced and at != 2 and not self._holds_conditions(at):
            entry.domain = self._sets.domain()
            if cursor.at != stop:
                raise clauses.leftover(cursor)
        elif not braced:
            entry.domain = self._bare(stop, section in DOMAINS)
        if entry.domain is None:
            self.unread = self.unread or (entry if section in DOMAINS else None)
            cursor.at = 0
            return False
        if section in DOMAINS:
            entry.form = "shared"
        else:
            entry.members = [i for i in range(at, stop) if symbols[i].kind in _WORDS]
            self._section = "" if at else section
        self.found.append(entry)
        return True

    def _bare(self, stop: int, of_values: bool) -> Domain | None:
        """``red, green or blue``, ``1 2 3``, ``1-3`` or ``Boolean``, from here up to ``stop``."""
        cursor = self._cursor
        symbols = cursor.symbols[cursor.at : stop]
        if of_values and len(symbols) == 1 and symbols[0].key in (*BOOLEANS, *NUMBER_SETS):
            return self._sets.domain()
        if of_values and [symbol.kind for symbol in symbols] == ["number", "-", "number"]:
            low, high = symbols[0].number, symbols[2].number
            return Interval(low, high) if type(low) is type(high) is int and low < high else None
        if len(symbols) > 2 and symbols[-2].op in (("and", "or") if of_values else ("and",)):
            symbols[-2 - (symbols[-3].kind == ",") : -1] = [cursor.comma]
        kinds = {symbol.kind for symbol in symbols}
        if len(symbols) % 2 and all(symbol.kind == "," for symbol in symbols[1::2]):
            symbols = symbols[::2]
        elif kinds != {"number"}:
            is_prose = any(s.op != s.kind or _PROSE(s.word) for s in symbols if s.kind == "name")
            # Further down a list of variables, "A before B" is a slip in a constraint.
            is_prose |= not cursor.at and not of_values and bool(self.found)
            if is_prose or not kinds.issubset(_WORDS):
                return None
            if of_values and symbols:
                said = f"{cursor.shown(cursor.at, stop)} is read as {len(symbols)} values"
                cursor.warn(said, cursor.at)
        items = (*_WORDS, "..", "number") if of_values else (*_WORDS, "..")
        if len(symbols) <= of_values or any(symbol.kind not in items for symbol in symbols):
            return None
        return self._sets.bare_items(symbols, stop)

    def _run(self, first: int) -> bool:
        """Takes ``x1, …, x4 in 1..9``."""
        cursor = self._cursor
        ahead = cursor.symbols[cursor.at : cursor.at + 10]
        if ahead[1].kind not in (",", "..") or cursor.released:
            return False
        length = next((i for i, symbol in enumerate(ahead) if symbol.op == "in"), 0)
        items = [symbol for symbol in ahead[:length] if symbol.kind != ","]
        if not _IS_RUN(" ".join(symbol.kind for symbol in items)):
            return False
        names = self._sets.bare_items(items, cursor.at + length + 1)
        assert isinstance(names, Listed)
        entry = Entry("run", cursor.start, cursor.end, first, cursor.at, run=names.words)
        self._take_domain(entry)
        entry.stop = cursor.at
        self.found.append(entry)
        return True

    def _take_domain(self, entry: Entry) -> None:
        """A set's name waits until every set is known."""
        cursor = self._cursor
        is_name = cursor.kind() == "name" and cursor.kind(1) in ("end", ",", ".")
        if is_name and not cursor.released and cursor.next.key not in (*BOOLEANS, *NUMBER_SETS):
            self._named.append((entry, cursor.next.word))
            cursor.at += 1
        else:
            entry.domain = self._sets.domain()

    def _name_sets(self) -> None:
        """After ``A in D``, ``D = {1, 2}`` declares nothing."""
        sets: dict[str, list[Entry]] = defaultdict(list)
        for entry in self.found if self._named else ():
            if entry.form == "=":
                sets[entry.head].append(entry)
        for entry, name in self._named:
            if len(sets[name]) == 1 and (named := sets[name][0]).domain is not None:
                entry.domain, named.form, named.members = named.domain, "index", []
            else:
                self._cursor.load(entry.start, entry.end)
                self._cursor.at = entry.at
                entry.domain = self._sets.domain()

    def _holds_conditions(self, opener: int) -> int:
        """Where these braces close, if they hold what no set of values or tuples can."""
        symbols, depth, found = self._cursor.symbols, 0, False
        if symbols[opener].kind != "{" or (symbols[opener + 1].kind, symbols[opener + 2].kind) == (
            "number",
            ",",
        ):
            return 0
        angled = symbols[opener + 1].kind == "<"
        for index in range(opener, len(symbols)):
            symbol = symbols[index]
            depth += (symbol.kind in ("(", "[", "{")) - (symbol.kind in (")", "]", "}"))
            if not depth:
                return index * found
            if (
                symbol.kind in _CONDITION_OPS
                or (symbol.kind in ("<", ">") and not angled)
                or symbol.kind in ("and", "or", "xor", "not")
            ):
                found = True
            elif symbol.kind == "name":
                after = symbols[index + 1]
                joins = symbol.op != "name" or symbol.key == "is"
                found |= after.kind == "(" or (joins and after.kind in ("name", "{", "number"))
        return 0

    def _constraint_list(self) -> tuple[int, int] | None:
        """Steps past ``C = {A < B, …}``, and says where its braces are."""
        cursor = self._cursor
        named = cursor.kind() == "name" and cursor.kind(1) in ("=", ":")
        opener = cursor.at + 2 * named
        closer = self._holds_conditions(opener)
        if (
            named
            and cursor.next.key in CONSTRAINTS
            and (cursor.kind(2), cursor.kind(3)) == ("{", "}")
        ):
            closer = opener + 1
        if not closer or cursor.symbols[closer + 1].kind not in (",", ".", "end"):
            return None
        cursor.at = closer + 1
        return opener, closer

    def _declaration(self, head: clauses.Head, first: int) -> None:
        cursor = self._cursor
        symbols = cursor.symbols
        names = {index: symbols[index].word for index in head.names}
        sign = symbols[head.domain - 1].op
        form: Form = "in" if sign == "in" or cursor.released else "="
        if form == "=" and any(symbols[i].kind != "name" for i in names):
            form = "D"
        if symbols[head.domain - 2].kind in (")", "]"):
            form = "D"
        entry = Entry(form, cursor.start, cursor.end, first, head.domain, names=names, sign=sign)
        cursor.at = head.domain
        if (
            len(names) > 1
            and sign == ":"
            and symbols[head.names[-1]].key in DOMAINS
            and form == "="
        ):
            cause = f"{cursor.shown(head.names[-1])} could be a heading or a variable"
            raise cursor.error(cause, "start a new line for each heading", head.names[-1])
        if form == "=" and len(names) == 1 and self._starts_tuples():
            entry.form = "table"
        elif not self._seen.issuperset(names.values()):
            self._take_domain(entry)
            self._seen.update(names.values())
            if len(self._seen) > limits.MAX_VARIABLES + 100:
                raise too_many(cursor.text, cursor.start, limits.MAX_VARIABLES, "variables")
        elif form != "in":
            # It may yet prove to be a constraint on a real variable, whose range reads otherwise.
            with suppress(PuzzleError):
                entry.domain = self._sets.domain()
            cursor.at, cursor.depth = head.domain, 0
        if cursor.at == head.domain:
            clauses.skip_clause(cursor)
        if form == "=":
            entry.members = [i for i in range(head.domain, cursor.at) if symbols[i].kind in _WORDS]
            if entry.head.lower().replace("_", "") in ("d", "di", *DOMAINS):
                self._skip_for_all()
        entry.stop = cursor.at
        self.found.append(entry)

    def _starts_tuples(self) -> bool:
        return self._cursor.kind() == "{" and self._cursor.kind(1) in ("(", "<", "[")

    def _skip_for_all(self) -> None:
        cursor = self._cursor
        keys = [symbol.key or symbol.kind for symbol in cursor.symbols[cursor.at : cursor.at + 4]]
        if keys[0] == "for" and keys[1] in ("all", "each", "every"):
            cursor.at += 3 * (keys[2] in ("i", *VARIABLES))
