"""What the words of one puzzle stand for."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property

from workbench.model.domain import Domain, Interval, Listed
from workbench.model.errors import PuzzleError, did_you_mean
from workbench.model.expression import Call, Const, Var
from workbench.model.language.cursor import Cursor, brief
from workbench.model.language.lexicon import FUNCTIONS, INFINITY, TRUTHS
from workbench.model.language.terms import ANY, CONDITION, NUMBER, WORD, Term, fixed_truth, literal
from workbench.model.language.writer import quote
from workbench.model.network import Variable
from workbench.model.order import natural

_LONGEST_SUGGESTED = 60
_SCIENTIFIC = re.compile(r"[\d.]+e\d*").fullmatch


def suggest(word: str, known: Iterable[str]) -> str:
    """``did_you_mean``, in quotes where they are needed, and quick among very many names."""
    if len(word) > _LONGEST_SUGGESTED:
        return ""
    names = sorted(name for name in known if len(name) <= _LONGEST_SUGGESTED)
    middle = bisect_left(names, word)
    fix = did_you_mean(word, names[max(0, middle - 1500) : middle + 1500])
    return fix and f"did you mean {quote(fix.removeprefix('did you mean ')[:-1])}?"


def _slips(word: str) -> set[str]:
    """Two words that share one of these differ by letter case and about one keystroke."""
    folded = word.casefold()
    if not 5 <= len(folded) <= _LONGEST_SUGGESTED:
        return set()
    return {folded, *(folded[:i] + folded[i + 1 :] for i in range(len(folded)))}


def _truth(variable: Term, words: tuple[str, ...]) -> Call | None:
    """What it takes for a variable to hold, if its values are True and False, or T and F."""
    spelt = {word.lower(): word for word in words}
    if len(spelt) < len(words) or not (spelt.keys() <= TRUTHS.keys() or set(words) == {"T", "F"}):
        return None
    true = spelt.get("true") or spelt.get("t")
    return Call("=" if true else "!=", (variable.expr, Const(true or words[0])))


def _declares_with_and(cursor: Cursor) -> bool:
    ops = [symbol.op for symbol in cursor.symbols]
    return any(ops[i : i + 3] == ["and", "name", "in"] for i in range(len(ops)))


class Vocabulary:
    def __init__(self) -> None:
        self.variables: dict[str, Term] = {}
        self.values: dict[str, Term] = {}
        self.reals: set[str] = set()
        # The domain of each variable that has words.
        self.worded: dict[str, Listed] = {}
        self._last: tuple[Domain | None, int] = (None, 0)

    @classmethod
    def of(cls, variables: Iterable[Variable]) -> Vocabulary:
        vocabulary = cls()
        for variable in variables:
            vocabulary.declare(variable.name, variable.domain)
        return vocabulary

    def declare(self, name: str, domain: Domain) -> None:
        if domain is not self._last[0]:
            self._last = (domain, self._admit(domain))
        term = self.variables[name] = Term(Var(name), self._last[1])
        if isinstance(domain, Listed) and term.sort & WORD and domain.values:
            self.worded[name] = domain
            if term.sort == WORD and domain.size <= 2:
                term.truth = _truth(term, domain.words)
        if isinstance(domain, Interval) and domain.real:
            self.reals.add(name)

    def _admit(self, domain: Domain) -> int:
        if isinstance(domain, Interval):
            binary = not domain.real and domain.low in (0, 1) and domain.high in (0, 1)
            return CONDITION if binary else NUMBER
        words = [value for value in domain.values if isinstance(value, str)]
        self.values.update((word, literal(word)) for word in words if word not in self.values)
        if not domain.values:
            return ANY
        if words:
            return WORD if len(words) == domain.size else WORD | NUMBER
        return CONDITION if all(value in (0, 1) for value in domain.values) else NUMBER

    def __contains__(self, word: str) -> bool:
        return word in self.variables or word in self.values

    def value(self, cursor: Cursor, index: int) -> Term:
        """The word at ``index``, read as a value."""
        symbol = cursor.symbols[index]
        word = symbol.word
        if word in self.values:
            return self.values[word]
        if symbol.kind == "quoted":
            return literal(word)
        if len(word) == 1 and any(other.key == "letter" for other in cursor.symbols[:64]):
            return literal(word)
        beside = {cursor.symbols[index - 1].kind, cursor.symbols[index + 1].kind}
        if (place := natural(word)) and place[0] in self._kinds and beside & {"<", "<=", ">", ">="}:
            return literal(word)
        raise self._unknown(cursor, index)

    @cached_property
    def _kinds(self) -> set[str]:
        """Where there are times, ``A < noon`` makes sense though no domain holds noon."""
        return {place[0] for place in map(natural, self.values) if place}

    def truth(self, word: str) -> Term | None:
        """True or False, where no domain holds it."""
        if (holds := TRUTHS.get(word.lower())) is None:
            return None
        return Term(fixed_truth(holds), CONDITION, None, 1, 3, fixed_truth(holds))

    def check_spelling(self, cursor: Cursor, index: int) -> None:
        """A misspelt variable in quotes would otherwise pass for a value, and constrain nothing."""
        word = cursor.symbols[index].word
        for slip in sorted(_slips(word)):
            if slip in self._misspellings:
                meant = quote(self._misspellings[slip])
                fix = f"did you mean {meant}? For the word itself, write value({quote(word)})"
                raise cursor.error(f"{cursor.shown(index)} is not a variable or value", fix, index)

    def resembles_variable(self, word: str) -> bool:
        return any(slip in self._misspellings for slip in _slips(word))

    @cached_property
    def _misspellings(self) -> dict[str, str]:
        return {slip: name for name in self.variables for slip in _slips(name)}

    def _unknown(self, cursor: Cursor, index: int) -> PuzzleError:
        symbol = cursor.symbols[index]
        word, shown = symbol.word, cursor.shown(index)
        if word in self.variables:
            fix = f"for a variable, write a comparison such as X = {shown}"
            return cursor.error(f"{shown} is a variable, but a set holds values", fix, index)
        phrase = f"{word} {cursor.symbols[index + 1].word}"
        longer = next((name for name in self.variables if name.startswith(phrase)), None)
        if longer is not None:
            fix = f"a name with spaces needs quotes: {brief(quote(longer))}"
        elif index and cursor.symbols[index - 1].kind in ("//", "%"):
            fix = suggest(word, self.variables) or "a comment starts with #"
        elif cursor.symbols[index + 1].op in (",", "and") and _declares_with_and(cursor):
            fix = "to declare several, put only commas between them, as in A, B, C in 1..9"
        elif symbol.key == "title":
            fix = "write a title like title: Map colouring"
        elif _SCIENTIFIC(symbol.key):
            fix = "write a large number like 3 * 10**6"
        elif symbol.key in INFINITY:
            fix = "infinity can only end a range, as in 0..inf"
        elif symbol.key in FUNCTIONS and symbol.op == "name":
            fix = f"put its arguments in brackets, as in {shown}(…)"
        else:
            fix = suggest(word, [*self.values, *self.variables])
        fix = fix or f"declare it, as in {shown} in 1..9, or put it in quotes if it is a word"
        return cursor.error(f"{shown} is not a variable or value", fix, index)
