"""Reads a whole text: first its declarations, so that they may come last, and then the rest."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

from workbench.model import limits
from workbench.model.domain import Domain, Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Expr, Member, Table, Var
from workbench.model.gc_pause import gc_paused
from workbench.model.language import clauses, places
from workbench.model.language.cursor import Cursor
from workbench.model.language.entries import MAY_DECLARE, Entries, Entry
from workbench.model.language.headings import heading
from workbench.model.language.lexicon import ORDER_WORDS, QUOTED
from workbench.model.language.lists import Lists
from workbench.model.language.loose import loosened
from workbench.model.language.markers import tight
from workbench.model.language.markup import minuses, unmarked
from workbench.model.language.parser import Parser
from workbench.model.language.sheet import Sheet, Subscripts
from workbench.model.language.spans import (
    StatementPlace,
    error_at,
    split,
    title_of,
    too_many,
    with_newlines,
)
from workbench.model.language.statements import Clause, Kind, Statement
from workbench.model.language.terms import TRUTH, Placed, as_condition, need_number
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.language.writer import SUM, quote
from workbench.model.network import Constraint, Network, Objective, Variable

# How a title, a heading or an objective starts.
_MAY_BE_OTHER = re.compile(r"(?i)title|min|max|var|dom|constraint|su|s\W+t").match
_GAPS = re.compile(rf"({QUOTED})| {{2,}}").sub


def parse(text: str) -> Network:
    """The network that ``text`` describes. Anything wrong with it is a ``PuzzleError``."""
    return read(text)[0]


def outline(
    text: str, outer: Sequence[Variable] = (), *, released: bool = False
) -> tuple[Network, tuple[Statement, ...]]:
    """As ``parse``, with each statement's place, for rewriting the text around its comments.

    The text may also use the ``outer`` variables, which the network then leaves out.
    With ``released``, it is read by the rules of a version 1 ``.puzzle``.
    """
    statements: list[Statement] = []
    return read(text, statements, outer, released)[0], tuple(statements)


def read(
    source: str,
    statements: list[Statement] | None = None,
    outer: Sequence[Variable] = (),
    released: bool = False,
) -> tuple[Network, bool]:
    """The network, and whether the rules of a version 1 ``.puzzle`` may have given another."""
    if len(source) > limits.MAX_FILE_BYTES:
        cause = f"the text is over {limits.MAX_FILE_BYTES // 2**20} MB, which is the limit"
        raise PuzzleError(cause, "split it into smaller puzzles")
    with gc_paused():
        text = with_newlines(source)
        plain, signs = (text, set()) if released else (unmarked(text), minuses(text))
        try:
            reader = _Reader(plain, statements, released, signs)
            network = reader.read(source, outer)
        except PuzzleError as error:
            if released:
                raise
            reader, network = _read_loosely(source, plain, signs, statements, outer, error)
    sheet = reader.sheet
    forms = reader.lists.marks, reader.entries.lists, sheet.notation, sheet.aliases
    return network, reader.cursor.novel or any(forms) or reader.text != text


def _read_loosely(
    source: str,
    plain: str,
    signs: set[int],
    statements: list[Statement] | None,
    outer: Sequence[Variable],
    error: PuzzleError,
) -> tuple[_Reader, Network]:
    """Tries a sheet's looser forms, and then English. The error told is the one furthest on."""

    def attempt(text: str) -> tuple[_Reader, Network]:
        if statements:
            statements.clear()
        reader = _Reader(text, statements, False, signs)
        reader.is_loose = True
        return reader, reader.read(source, outer)

    if (loose := loosened(plain)) != plain:
        try:
            return attempt(loose)
        except PuzzleError as second:
            error = second
    if len(plain) > limits.MAX_EXERCISE_CHARACTERS:
        raise error
    from workbench.model.language import asides, english  # seldom needed, and slow to compile

    found = asides.Asides(loosened(english.in_signs(plain)))
    if found.text == loose:
        raise found.worded(error)
    try:
        reader, network = attempt(found.text)
    except PuzzleError as third:
        is_excused = (error.line or 0) - 1 in found.left_out
        further = is_excused or (third.line or 0) >= (error.line or 0)
        raise found.worded(third if further else error) from None
    if not network.variables:
        raise found.worded(error)
    found.check(reader.vocabulary.variables, reader.vocabulary.values)
    return reader, replace(network, notes=(*found.warnings, *network.notes))


class _Reader:
    def __init__(
        self, text: str, statements: list[Statement] | None, released: bool, minuses: set[int]
    ) -> None:
        self.text = text
        self.statements = statements
        self.cursor = Cursor(text, released)
        self.vocabulary = Vocabulary()
        self.parser = Parser(self.cursor, self.vocabulary)
        self.lists = Lists(self.parser, minuses)
        self.is_loose = False
        self.title: str | None = None
        self.constraints: list[Constraint] = []
        self.objective: Objective | None = None
        # What the statement being read declares, and whether it has a sheet's forms.
        self.declared: list[int] = []
        self.notation = False
        self.line = 1
        self.parts: list[places.Found] = []

    def read(self, source: str, outer: Sequence[Variable]) -> Network:
        spans = self._spans()
        self.lists.settle_colons(spans)
        self.entries = Entries(self.parser, spans)
        self.sheet = sheet = Sheet(self.cursor, self.entries)
        self.cursor.alias(sheet.aliases)
        self.index = {name: x for x, name in enumerate(sheet.domains)}
        for name, domain in sheet.domains.items():
            self.vocabulary.declare(name, domain)
        for variable in outer:
            if variable.name not in self.vocabulary.variables:
                self.vocabulary.declare(variable.name, variable.domain)
        previous = 0
        for start, end, is_title in self.entries.spans:
            self.line += self.text.count("\n", previous, start)
            previous = start
            if is_title:
                self._title(start, end)
            else:
                self._statement(start, end)
        self.lists.warn()
        variables = tuple([Variable(*pair) for pair in sheet.domains.items()])
        constraints, notes = tuple(self.constraints), self.cursor.warnings()
        return Network(self.title or "", variables, constraints, self.objective, source, notes)

    def _spans(self) -> list[StatementPlace]:
        """The statements, unless their number alone shows that there are too many."""
        most = limits.MAX_CONSTRAINTS
        cap = most + limits.MAX_VARIABLES + 100
        marks = None if self.cursor.released else self.lists.marks
        spans = list(islice(split(self.text, marks, self.lists.minuses), cap))
        spare = len(spans) - most
        others = (
            start
            for start, end, _ in spans
            if MAY_DECLARE(self.text, start, end) or _MAY_BE_OTHER(self.text, start)
        )
        if spare > 0 and (len(spans) == cap or len(list(islice(others, spare))) < spare):
            raise too_many(self.text, spans[-1][0], most, "constraints")
        return spans

    def _title(self, start: int, end: int) -> None:
        if self.title is not None:
            raise error_at(self.text, start, "this is a second title", "keep only one")
        self.title, length = title_of(self.text[start:end])
        if self.statements is not None:
            self.statements.append(Statement("title", start, start + length, self.line))

    def _statement(self, start: int, end: int) -> None:
        cursor = self.cursor
        start = self.lists.load(start, end)
        self.parser.mentions.clear()
        self.parser.words.clear()
        self.declared.clear()
        self.notation = self.is_loose or start in self.entries.lists
        count, objective = len(self.constraints), self.objective
        is_heading = cursor.symbols[0].word not in self.vocabulary and bool(heading(cursor))
        name = ""
        found: list[Clause] = []
        while not is_heading:
            name = self._clause(name, found)
            if not clauses.another(cursor):
                break
        if len(self.constraints) > count:
            self.lists.passed(start, end)
        if self.statements is not None:
            kind: Kind = "heading" if is_heading else "constraint"
            if self.declared:
                kind = "declaration"
            elif self.objective is not objective:
                kind = "objective"
            elif found and found[0].kind in ("listing", "heading"):
                kind = found[0].kind
            mentions, words = places.mentions(self.parser), places.words(self.parser)
            added = tuple(self.declared), range(count, len(self.constraints))
            end = start + len(self.text[start:end].rstrip())
            notation = self.notation or bool(self.sheet.aliases) or start in self.lists.marks
            self.statements.append(
                Statement(kind, start, end, self.line, *added, mentions, words, (*found,), notation)
            )

    def _clause(self, name: str, found: list[Clause]) -> str:
        """Returns its name, which the clauses after it share."""
        cursor, first, whole = self.cursor, self.cursor.at, None
        entry = self.sheet.notation.get((cursor.start, first)) if self.sheet.notation else None
        if entry is None or entry.names:
            name = clauses.label(cursor) or name
        body = domain = cursor.at
        self.parts.clear()
        kind: Kind
        if entry and entry.form == "table":
            kind, name = "constraint", self._table(entry)
        elif entry:
            kind, domain = self._notation(entry), entry.at
        elif head := clauses.declaration(cursor):
            kind, domain = "declaration", head.domain
            self._pass_declaration(head, name)
        elif sense := clauses.sense(cursor, self.vocabulary):
            kind = "objective"
            self._objective(sense)
        else:
            kind, whole = "constraint", self._constraint(name)
        if self.statements is not None:
            starts = first, body, domain
            found.append(places.clause(self.parser, kind, starts, name, self.parts, whole))
        return name

    def _notation(self, entry: Entry) -> Kind:
        cursor, self.notation = self.cursor, True
        cursor.at = entry.stop
        if entry.form in ("shared", "run"):
            self.declared += (takers := [self.index[x] for x in self.sheet.takers[entry]])
            self.parts += [(entry.at, entry.at, x, None) for x in takers]
            return "shared"
        members = [i for i in entry.members if cursor.symbols[i].word in self.index]
        self.parser.mentions += members
        if entry.form == "index":
            return "heading"
        self.parts += [(i, i + 1, self.index[cursor.symbols[i].word], None) for i in members]
        return "listing"

    @cached_property
    def _subscripts(self) -> Subscripts:
        return Subscripts(iter(self.vocabulary.variables))

    def _table(self, entry: Entry) -> str:
        """``R_uv = {(1, 2), …}``. Returns its name."""
        cursor, name, first = self.cursor, entry.head, self.cursor.at
        self.notation = True
        width, index = 1, entry.at + 2
        while cursor.symbols[index].kind not in (")", "]", ">", "}", "end"):
            width, index = width + (cursor.symbols[index].kind == ","), index + 1
        subscript = name.partition("_")[2] or name[1:]
        scopes = [] if name in self.index else self._subscripts.splits(subscript, width)
        if len(scopes) != 1:
            fix = "name them, as in (A, B) in {(1, 2), (2, 1)}"
            raise cursor.error("it is not clear which variables these tuples are for", fix)
        cursor.at = entry.at
        table = Table(tuple(map(Var, scopes[0])), self.parser.sets.rows(width))
        names = ", ".join(map(quote, scopes[0])) + "," * (width == 1)
        self.parts.append((first, cursor.at, None, len(self.constraints)))
        self._add(table, f"({names}) in {cursor.written(entry.at, cursor.at)}", name)
        return name

    def _pass_declaration(self, head: clauses.Head, name: str) -> None:
        """A variable that was declared earlier gets a unary constraint."""
        cursor, first = self.cursor, self.cursor.at
        self.parser.mentions += head.names
        cursor.at = head.domain
        read: dict[bool, Domain] = {}
        for index in head.names:
            if (declared := self.sheet.declared_at.get((cursor.start, index))) is not None:
                self.parts.append((index, index + 1, self.index[declared], None))
                self.declared.append(self.index[declared])
                continue
            self.parts.append((index, index + 1, None, len(self.constraints)))
            variable = cursor.symbols[index].word
            if (real := variable in self.vocabulary.reals) not in read:
                own, order = self.sheet.domains.get(variable), cursor.symbols[head.domain].key
                again = order in ORDER_WORDS and isinstance(own, Listed) and own.order == order
                cursor.at = head.domain + again
                read[real] = self.parser.sets.domain(real)
                written = cursor.written(head.domain + again, cursor.at)
            aliased = bool(self.sheet.aliases)
            if head.names == [first] and cursor.symbols[first + 1].kind != ":" and not aliased:
                text = cursor.written(first, cursor.at)
            else:
                shown = quote(variable) if aliased else cursor.written(index, index + 1)
                text = f"{shown} in {written}"
            self._add(Member(Var(variable), read[real]), text, name)
        if cursor.at == head.domain:
            clauses.skip_clause(cursor)

    def _objective(self, sense: clauses.Sense) -> None:
        cursor = self.cursor
        if self.objective is not None:
            raise cursor.error("this is a second objective", "keep one, or add them together", 0)
        term, first, stop = whole = self.parser.expression(SUM - 1)
        if cursor.kind() in ("=", "!=", "<", "<=", ">", ">="):
            fix = "give only the number to optimise, as in minimize A + B"
            raise cursor.error("an objective is not a comparison", fix)
        need_number(cursor, whole)
        self.objective = Objective(sense, term.expr, cursor.written(first, stop))

    def _constraint(self, name: str) -> Placed:
        cursor, parser = self.cursor, self.parser
        mentioned = len(parser.mentions)
        self.lists.check_minus()
        whole = as_condition(parser.expression())
        if not whole[0].sort & TRUTH or len(parser.mentions) == mentioned:
            clauses.check_constraint(cursor, whole)
        if whole[2] - whole[1] == 1 and cursor.kind() == ",":
            clauses.doubt_lone_name(cursor)
        for term, first, stop in parser.links_of(whole):
            self.parts.append((first, stop, None, len(self.constraints)))
            self._add(term.expr, cursor.written(first, stop), name)
        return whole

    def _add(self, expr: Expr, text: str, name: str) -> None:
        if len(self.constraints) >= limits.MAX_CONSTRAINTS:
            raise too_many(self.text, self.cursor.start, limits.MAX_CONSTRAINTS, "constraints")
        if self.is_loose:  # words were blanked out of it
            text = _GAPS(lambda found: found[1] or " ", text)
        self.constraints.append(Constraint(expr, tight(text), name, self.line))
