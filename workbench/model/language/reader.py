"""Reads a whole text: first its declarations, so that they may come last, and then the rest."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice

from workbench.model import limits
from workbench.model.collecting import not_collecting
from workbench.model.domain import Domain
from workbench.model.errors import PuzzleError
from workbench.model.expression import Expr, Member, Var
from workbench.model.language import clauses, places
from workbench.model.language.cursor import Cursor
from workbench.model.language.parser import Parser
from workbench.model.language.spans import Span, error_at, split, title_of, with_newlines
from workbench.model.language.statements import Clause, Kind, Statement
from workbench.model.language.terms import TRUTH, Placed, need_number
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.language.writer import SUM
from workbench.model.network import Constraint, Network, Objective, Variable

# Every declaration has one of these, so most constraints are not read twice.
_MAY_DECLARE = re.compile(
    r"[∈∊∅{\uff5b…⋯‥·.\[\U0001d400-\U0001d7ff]|dots|(?<![A-Za-z_])(?:[iI][nN]|[tT][oO])(?![A-Za-z])"
).search
# How a title, a heading or an objective starts.
_MAY_BE_OTHER = re.compile(r"(?i)title|min|max|variables|domains|constraints|su|s\W+t").match


def parse(text: str) -> Network:
    """The network that ``text`` describes. Anything wrong with it is a ``PuzzleError``."""
    return _read(text, None)


def outline(text: str, outer: Sequence[Variable] = ()) -> tuple[Network, tuple[Statement, ...]]:
    """As ``parse``, with each statement's place, for rewriting the text around its comments.

    The text may also use the ``outer`` variables, which the network then leaves out.
    """
    statements: list[Statement] = []
    return _read(text, statements, outer), tuple(statements)


def _read(
    source: str, statements: list[Statement] | None, outer: Sequence[Variable] = ()
) -> Network:
    if len(source) > limits.MAX_FILE_BYTES:
        cause = f"the text is over {limits.MAX_FILE_BYTES // 2**20} MB, which is the limit"
        raise PuzzleError(cause, "split it into smaller puzzles")
    with not_collecting():
        return _Reader(with_newlines(source), statements).read(source, outer)


class _Reader:
    def __init__(self, text: str, statements: list[Statement] | None) -> None:
        self.text = text
        self.statements = statements
        self.cursor = Cursor(text)
        self.vocabulary = Vocabulary()
        self.parser = Parser(self.cursor, self.vocabulary)
        self.title: str | None = None
        self.variables: list[Variable] = []
        self.constraints: list[Constraint] = []
        self.objective: Objective | None = None
        # The statement and symbol that declare each variable, and how many have been passed.
        self.declared_at: set[tuple[int, int]] = set()
        self.passed = 0
        self.line = 1
        self.parts: list[places.Found] = []

    def read(self, source: str, outer: Sequence[Variable]) -> Network:
        spans = self._spans()
        for start, end, is_title in spans:
            if not is_title and _MAY_DECLARE(self.text, start, end):
                self._declare(start, end)
        for variable in outer:
            if variable.name not in self.vocabulary.variables:
                self.vocabulary.declare(variable.name, variable.domain)
        previous = 0
        for start, end, is_title in spans:
            self.line += self.text.count("\n", previous, start)
            previous = start
            if is_title:
                self._title(start, end)
            else:
                self._statement(start, end)
        variables, constraints = tuple(self.variables), tuple(self.constraints)
        return Network(self.title or "", variables, constraints, self.objective, source)

    def _spans(self) -> list[Span]:
        """The statements, unless their number alone shows that there are too many."""
        most = limits.MAX_CONSTRAINTS
        cap = most + limits.MAX_VARIABLES + 100
        spans = list(islice(split(self.text), cap))
        spare = len(spans) - most
        others = (
            start
            for start, end, _ in spans
            if _MAY_DECLARE(self.text, start, end) or _MAY_BE_OTHER(self.text, start)
        )
        if spare > 0 and (len(spans) == cap or len(list(islice(others, spare))) < spare):
            raise self._too_many(spans[-1][0], most, "constraints")
        return spans

    def _too_many(self, offset: int, most: int, things: str) -> PuzzleError:
        cause = f"there are more than {most:,} {things}, which is the limit"
        return error_at(self.text, offset, cause, "split the puzzle into smaller ones")

    def _title(self, start: int, end: int) -> None:
        if self.title is not None:
            raise error_at(self.text, start, "this is a second title", "keep only one")
        self.title, length = title_of(self.text[start:end])
        if self.statements is not None:
            self.statements.append(Statement("title", start, start + length, self.line))

    def _declare(self, start: int, end: int) -> None:
        cursor, known = self.cursor, self.vocabulary.variables
        cursor.load(start, end)
        while True:
            clauses.label(cursor)
            head = clauses.declaration(cursor)
            if head and any(cursor.symbols[index].word not in known for index in head.names):
                cursor.at = head.domain
                domain = self.parser.new_sets.domain()
                for index in head.names:
                    if (name := cursor.symbols[index].word) not in known:
                        if len(known) >= limits.MAX_VARIABLES:
                            raise self._too_many(start, limits.MAX_VARIABLES, "variables")
                        self.vocabulary.declare(name, domain)
                        self.variables.append(Variable(name, domain))
                        self.declared_at.add((start, index))
            else:
                clauses.skip_clause(cursor)
            if not clauses.another(cursor):
                return

    def _statement(self, start: int, end: int) -> None:
        cursor = self.cursor
        cursor.load(start, end)
        self.parser.mentions.clear()
        self.parser.words.clear()
        passed, count, objective = self.passed, len(self.constraints), self.objective
        heading = cursor.symbols[0].word not in self.vocabulary and clauses.is_heading(cursor)
        name = ""
        found: list[Clause] = []
        while not heading:
            name = self._clause(name, found)
            if not clauses.another(cursor):
                break
        if self.statements is not None:
            kind: Kind = "heading" if heading else "constraint"
            if self.passed > passed:
                kind = "declaration"
            elif self.objective is not objective:
                kind = "objective"
            mentions, words = places.mentions(self.parser), places.words(self.parser)
            added = range(passed, self.passed), range(count, len(self.constraints))
            end = start + len(self.text[start:end].rstrip())
            self.statements.append(
                Statement(kind, start, end, self.line, *added, mentions, words, tuple(found))
            )

    def _clause(self, name: str, found: list[Clause]) -> str:
        """Returns its name, which the clauses after it share."""
        cursor, first, whole = self.cursor, self.cursor.at, None
        name = clauses.label(cursor) or name
        body = domain = cursor.at
        self.parts.clear()
        kind: Kind
        if head := clauses.declaration(cursor):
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

    def _pass_declaration(self, head: clauses.Head, name: str) -> None:
        """A variable that was declared earlier gets a unary constraint."""
        cursor, first = self.cursor, self.cursor.at
        self.parser.mentions += head.names
        cursor.at = head.domain
        read: dict[bool, Domain] = {}
        for index in head.names:
            if (cursor.start, index) in self.declared_at:
                self.parts.append((index, index + 1, self.passed, None))
                self.passed += 1
                continue
            self.parts.append((index, index + 1, None, len(self.constraints)))
            variable = cursor.symbols[index].word
            if (real := variable in self.vocabulary.reals) not in read:
                cursor.at = head.domain
                read[real] = self.parser.sets.domain(real)
                written = cursor.written(head.domain, cursor.at)
            if head.names == [first] and cursor.symbols[first + 1].kind != ":":
                text = cursor.written(first, cursor.at)
            else:
                text = f"{cursor.written(index, index + 1)} in {written}"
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
        whole = parser.expression()
        if not whole[0].sort & TRUTH or len(parser.mentions) == mentioned:
            clauses.check_constraint(cursor, whole)
        for term, first, stop in parser.links_of(whole):
            self.parts.append((first, stop, None, len(self.constraints)))
            self._add(term.expr, cursor.written(first, stop), name)
        return whole

    def _add(self, expr: Expr, text: str, name: str) -> None:
        if len(self.constraints) >= limits.MAX_CONSTRAINTS:
            raise self._too_many(self.cursor.start, limits.MAX_CONSTRAINTS, "constraints")
        self.constraints.append(Constraint(expr, text, name, self.line))
