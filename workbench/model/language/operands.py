"""Reads what operators join: words, numbers, calls, brackets and tables."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace

from workbench.model.domain import Number
from workbench.model.expression import Call, Member, Table, variables_of
from workbench.model.language.cursor import Cursor
from workbench.model.language.lexicon import CLOSER_OF, FUNCTIONS, NUMBER, Symbol, number_of
from workbench.model.language.sets import SetReader
from workbench.model.language.terms import (
    CONDITION,
    WORD,
    Placed,
    Term,
    call,
    check_count,
    combine,
    literal,
)
from workbench.model.language.vocabulary import Vocabulary, suggest
from workbench.model.language.words import WordOrders
from workbench.model.language.writer import COMPARISON
from workbench.model.limits import MAX_NUMBER_DIGITS
from workbench.model.order import ORDERING


class Operands(ABC):
    def __init__(self, cursor: Cursor, vocabulary: Vocabulary) -> None:
        self.cursor = cursor
        self.vocabulary = vocabulary
        self.sets = SetReader(cursor, self.number, self._listed)
        # In a declaration, any word is a value.
        self.new_sets = SetReader(cursor, self.number, lambda index: None, declaring=True)
        self._orders = WordOrders(cursor, vocabulary)
        # The indexes of the symbols that were read as variables.
        self.mentions: list[int] = []
        # Those read as words, and whether in a set.
        self.words: dict[int, bool] = {}
        self.last_call: list[Placed] = []
        self.in_bars = False
        self.fixed = False

    @abstractmethod
    def expression(self, floor: int = 0) -> Placed:
        """Reads up to the first operator that binds no tighter than ``floor``."""

    def call(self, op: str, args: Sequence[Placed]) -> Term:
        """With the order of its words, if it compares any."""
        term = call(self.cursor, op, args)
        if op in ORDERING and args[0][0].sort & WORD and not self.cursor.released:
            assert isinstance(term.expr, Call)
            if all(arg[0].sort & WORD for arg in args) and (order := self._orders.of(args)):
                term.expr, self.cursor.novel = replace(term.expr, order=order), True
        elif op in ("=", "!=") and args[0][0].sort == args[1][0].sort == WORD:
            self._orders.check_spellings(args)
        return term

    def number(self) -> Number:
        """A fixed number, such as ``10**9``."""
        cursor = self.cursor
        self.fixed = True
        term, first, stop = self.expression(COMPARISON)
        self.fixed = False
        if term.constant is None:
            cause = f"{cursor.shown(first, stop)} is not a number"
            raise cursor.error(cause, "write the number itself", first)
        return term.constant

    def _listed(self, index: int) -> Term:
        self.words[index] = True
        return self.vocabulary.value(self.cursor, index)

    def operand(self) -> Term:
        cursor = self.cursor
        index = cursor.at
        symbol = cursor.symbols[index]
        kind = symbol.kind
        if kind == "name" and cursor.symbols[index + 1].kind in ("(", "[", "{"):
            return self._function(symbol)
        if kind == "name" or kind == "quoted":
            return self._word(symbol)
        if kind == "number":
            cursor.at += 1
            return literal(symbol.number)
        if kind == "(":
            args = self._arguments()
            if len(args) == 1 and cursor.symbols[cursor.at - 2].kind != ",":
                table = cursor.kind(1) == "{" and cursor.kind(2) == "("
                return self._table(args, index) if table else args[0][0]
            return self._table(args, index)
        if kind == "|":
            outer, self.in_bars = self.in_bars, True
            cursor.enter()
            inner = self.expression()
            cursor.leave("|", "close the absolute value, as in |A - B|")
            self.in_bars = outer
            return call(cursor, "abs", [inner])
        if kind == "end":
            fix = "finish it on this line, or put it in brackets to go on to the next"
        elif kind == "{":
            fix = "a set follows in, as in X in {1, 2}"
        elif index and cursor.symbols[index - 1].kind in ("<", ">", "=") and kind in ("=", "not"):
            fix = "write <=, >= or != as one sign"
        else:
            fix = "put a variable or a value here"
        raise cursor.unexpected("a variable or value", fix)

    def _word(self, symbol: Symbol) -> Term:
        cursor, vocabulary = self.cursor, self.vocabulary
        index = cursor.at
        if self.fixed:
            cause = f"{cursor.shown(index)} is not a number"
            raise cursor.error(cause, "a range or set needs fixed numbers, like 1..9 or 0..10**6")
        term = vocabulary.variables.get(symbol.word)
        if term is not None:
            self.mentions.append(index)
        elif symbol.word in vocabulary.values:
            term = vocabulary.values[symbol.word]
            self.words[index] = False
        elif symbol.op != symbol.kind:
            raise cursor.unexpected("a variable or value", "put one before this operator")
        elif symbol.kind == "quoted" or (term := vocabulary.truth(symbol.word)) is None:
            if symbol.kind == "quoted":
                vocabulary.check_spelling(cursor, index)
            term = vocabulary.value(cursor, index)
            self.words[index] = False
        cursor.at += 1
        return term

    def coefficient(self, symbol: Symbol) -> tuple[Term, Term] | None:
        """The two factors of ``3x``, unless that is a name of its own."""
        digits = NUMBER.match(symbol.word)
        if not digits or self.fixed or digits.end() > MAX_NUMBER_DIGITS:
            return None
        variable = self.vocabulary.variables.get(symbol.word[digits.end() :])
        if variable is None or symbol.word in self.vocabulary:
            return None
        self.mentions.append(self.cursor.at)
        return literal(number_of(digits[0])), variable

    def _function(self, symbol: Symbol) -> Term:
        cursor = self.cursor
        index, op = cursor.at, FUNCTIONS.get(symbol.key)
        if op is None:
            if symbol.word in self.vocabulary or symbol.op != "name":
                return self._word(symbol)
            fix = suggest(symbol.key, FUNCTIONS) or "use abs, min, max, sum or alldifferent"
            raise cursor.error(f"{cursor.shown(index)} is not a function", fix)
        cursor.at += 1
        if op == "value":
            cursor.expect("(", "write it like value(red)")
            word = cursor.next
            if not (cursor.take("name") or cursor.take("quoted")):
                raise cursor.unexpected("a word", "write it like value(red)")
            cursor.expect(")", "write it like value(red)")
            return literal(word.word)
        # alldifferent([A, B]) is how most solvers spell it.
        listed = cursor.kind() == "(" and cursor.kind(1) in ("[", "{")
        cursor.at += listed
        args = self.last_call = self._arguments()
        if listed:
            cursor.expect(")", "give one list, or the arguments alone")
        check_count(cursor, op, len(args), index)
        if op == "alphabetical":
            return replace(args[0][0], truth=None, plain=True)
        return self.call(op, args)

    def _arguments(self) -> list[Placed]:
        cursor = self.cursor
        closer = CLOSER_OF[cursor.kind()]
        outer, self.in_bars = self.in_bars, False
        cursor.enter()
        args = []
        while cursor.kind() != closer:
            if cursor.kind() == "..":
                raise cursor.error("dots can't stand for variables", "list every one")
            args.append(self.expression())
            if not cursor.take(","):
                break
        cursor.leave(closer, "put an operator or a comma before it")
        self.in_bars = outer
        return args

    def membership(self) -> bool | None:
        """Steps past ``in`` or ``not in`` and says which, if one is next."""
        cursor = self.cursor
        op, after = cursor.next.op, cursor.symbols[cursor.at + 1]
        if op == "not" and after.op == "in":
            cursor.at += 2
            return False
        if op in ("in", "not in") or (op in ("=", "!=") and after.kind in ("{", "empty")):
            cursor.at += 1
            return op in ("in", "=")
        return None

    def member(self, arg: Placed, allowed: bool) -> Term:
        expr, reals = arg[0].expr, self.vocabulary.reals
        real = bool(reals) and not reals.isdisjoint(variables_of(expr))
        return combine(self.cursor, Member(expr, self.sets.domain(real), allowed), CONDITION, [arg])

    def _table(self, args: list[Placed], index: int) -> Term:
        cursor = self.cursor
        allowed = None if self.fixed else self.membership()
        if allowed is None:
            fix = "write a table like (A, B) in {(1, 2), (2, 1)}"
            raise cursor.error("a tuple must be followed by in or not in, and a set", fix, index)
        table = Table(tuple([arg[0].expr for arg in args]), self.sets.rows(len(args)), allowed)
        return combine(cursor, table, CONDITION, args)
