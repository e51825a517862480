"""Rewrites one expression with no fractions, no letters and no undefined part."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import pairwise
from math import inf, lcm
from typing import NamedTuple

from workbench.formats.integers import terms
from workbench.formats.integers.terms import NOUGHT, UNIT, Inexpressible, Term, apply, times, whole
from workbench.model.constraints import GLOBALS
from workbench.model.domain import Domain, Interval, Listed, Number, Value
from workbench.model.expression import COMPARISONS, Const, Expr, Member, Table, Var, walk
from workbench.model.order import ALPHABETICAL, Order, key_of

NUMBER, WORD, EITHER = range(3)
_MOST_EXPONENTS = 64


class Ratio(NamedTuple):
    """``top / bottom``, with a bottom above zero. A word is its code, and one of ``words``."""

    top: Term
    bottom: Term = UNIT
    sort: int = NUMBER
    words: frozenset[str] = frozenset()


class Lowering:
    """``guards`` gathers what must hold for the expressions so far to be defined."""

    def __init__(self, domains: Mapping[str, Domain], codes: Mapping[str, int]) -> None:
        self.domains, self.codes = domains, codes
        self.guards: list[Term] = []
        # Whether words are ordered or taken apart, and not only told apart.
        self.computes_words = False
        self._variables: dict[str, Ratio] = {}

    def value(self, expr: Expr, known: Mapping[str, Ratio] | None = None) -> Ratio:
        """``known`` has what each variable stands for, in place of its domain."""
        done: list[Ratio] = []
        for node in reversed(list(walk(expr))):
            if isinstance(node, Var):
                done.append(known[node.name] if known else self._variable(node.name))
            elif isinstance(node, Const):
                done.append(self._constant(node.value))
            elif isinstance(node, Member):
                done.append(Ratio(_signed(self._member(done.pop(), node.domain), node.allowed)))
            elif isinstance(node, Table):
                done.append(Ratio(self._table(node, [done.pop() for _ in node.args])))
            else:
                done.append(self._call(node.op, [done.pop() for _ in node.args], node.order))
        return done[0]

    def holds(self, expr: Expr) -> Term:
        return terms.truth(_numbers([self.value(expr)])[0].top)

    def _variable(self, name: str) -> Ratio:
        if name not in self._variables:
            domain = self.domains[name]
            if isinstance(domain, Interval):
                low = -inf if domain.low is None else domain.low
                high = inf if domain.high is None else domain.high
                found = Ratio(terms.leaf(Var(name), (low, high), domain.real))
            else:
                coded = [self.codes[v] if isinstance(v, str) else v for v in domain.values]
                words = sum(isinstance(value, str) for value in domain.values)
                sort = WORD if words == len(coded) else EITHER if words else NUMBER
                found = Ratio(
                    terms.leaf(Var(name), (min(coded), max(coded))),
                    UNIT,
                    sort,
                    frozenset(domain.words),
                )
            self._variables[name] = found
        return self._variables[name]

    def _constant(self, value: Value | Number) -> Ratio:
        if isinstance(value, str):
            return Ratio(
                terms.leaf(Const(value), (self.codes[value],) * 2), UNIT, WORD, frozenset([value])
            )
        return Ratio(whole(value.numerator), whole(value.denominator))

    def comparable(self, args: Sequence[Ratio]) -> bool:
        """Whether equal codes mean equal values: no number here could pass for a word."""
        if len({arg.sort for arg in args}) == 1:
            return True
        first = min(self.codes.values())
        numbers = [arg for arg in args if arg.sort == NUMBER]
        return any(arg.sort == EITHER for arg in args) and all(
            arg.bottom.constant == 1 and arg.top.span[1] < first for arg in numbers
        )

    def _equal(self, left: Ratio, right: Ratio, op: str = "=") -> Term:
        if {left.sort, right.sort} == {NUMBER, WORD}:
            return whole(op == "!=")
        if not self.comparable([left, right]):
            raise Inexpressible("it computes with a variable that holds both words and numbers")
        return apply(op, *_over_one_bottom([left, right])[0])

    def _member(self, arg: Ratio, domain: Domain) -> Term:
        if isinstance(domain, Listed):
            return terms.some(self._equal(arg, self._constant(value)) for value in domain.values)
        if arg.sort == WORD:
            return NOUGHT
        ends = ((">=", domain.low), ("<=", domain.high))
        tests = [self._call(op, [arg, self._constant(n)]).top for op, n in ends if n is not None]
        if not domain.real:
            rest = terms.floored(_numbers([arg])[0].top, arg.bottom)[1]
            tests.append(apply("=", rest, NOUGHT))
        return terms.every(tests)

    def _table(self, table: Table, args: list[Ratio]) -> Term:
        rows = (zip(args, map(self._constant, row), strict=True) for row in table.rows)
        listed = terms.some(terms.every(self._equal(*pair) for pair in row) for row in rows)
        return _signed(listed, table.allowed)

    def _call(self, op: str, args: list[Ratio], order: Order = ALPHABETICAL) -> Ratio:
        if op in ("=", "!="):
            return Ratio(self._equal(args[0], args[1], op))
        if op in GLOBALS:
            known = {str(place): arg for place, arg in enumerate(args)}
            parts = GLOBALS[op](tuple(map(Var, known))).decompose()
            return Ratio(terms.every(self.value(part, known).top for part in parts))
        if op == "letter":
            return self._letter(args[0], _numbers(args[1:])[0])
        if op in (*COMPARISONS, "min", "max"):
            if all(arg.sort == WORD for arg in args):
                return self._in_order(op, args, order)
            tops, bottom = _over_one_bottom(_numbers(args))
            if op in COMPARISONS:
                return Ratio(apply(op, *tops))
            return Ratio(apply(op, *tops) if tops[1:] else tops[0], bottom)
        tops = [arg.top for arg in _numbers(args)]
        match op:
            case "and" | "or":
                return Ratio(terms.every(tops) if op == "and" else terms.some(tops))
            case "not":
                return Ratio(_signed(terms.truth(tops[0]), False))
            case "->" if all(top.constant is None for top in tops):
                return Ratio(apply(op, *map(terms.truth, tops)))
            case "->":
                return Ratio(terms.some([_signed(terms.truth(tops[0]), False), tops[1]]))
            case "+":
                tops, bottom = _over_one_bottom(args)
                return Ratio(terms.add(*tops), bottom)
            case "*":
                return Ratio(times(*tops), times(*(arg.bottom for arg in args)))
            case "neg" | "abs":
                return Ratio(apply(op, tops[0]), args[0].bottom)
            case "odd" | "even":
                rest = terms.floored(tops[0], times(whole(2), args[0].bottom))[1]
                return Ratio(apply("=", rest, args[0].bottom if op == "odd" else NOUGHT))
            case "**":
                return self._power(args[0], args[1])
        return self._division(op, args[0], args[1])

    def _in_order(self, op: str, args: list[Ratio], order: Order) -> Ratio:
        """By their codes where those are in this order, and else by their ranks."""
        self.computes_words = True
        key, tops = key_of(order), [arg.top for arg in args]
        words = sorted(set[str]().union(*(arg.words for arg in args)), key=self.codes.__getitem__)
        coded = all(key(a) < key(b) for a, b in pairwise(words))
        fixed = [top.expr.value for top in tops if isinstance(top.expr, Const)]
        if op not in COMPARISONS:
            if len(fixed) == len(tops):
                return self._constant((min if op == "min" else max)(map(str, fixed), key=key))
            if not coded:
                raise Inexpressible("its words are compared in more than one order")
            return Ratio(apply(op, *tops) if tops[1:] else tops[0], UNIT, WORD, frozenset(words))
        if not coded or len(fixed) == len(tops):
            ranks = {place: i for i, place in enumerate(sorted({key(word) for word in words}))}
            tops = [
                terms.add(
                    *(
                        times(whole(ranks[key(word)]), self._equal(arg, self._constant(word)))
                        for word in sorted(arg.words)
                    )
                )
                for arg in args
            ]
        return Ratio(apply(op, *tops))

    def _division(self, op: str, left: Ratio, right: Ratio) -> Ratio:
        (dividend, divisor), bottom = _over_one_bottom([left, right])
        if divisor.span[0] <= 0 <= divisor.span[1]:
            self.guards.append(apply("!=", divisor, NOUGHT))
        sign, size = terms.sign(divisor), terms.magnitude(divisor)
        if op == "/":
            return Ratio(times(sign, dividend), size)
        if op == "quot":
            return Ratio(times(sign, terms.divide(op, dividend, size)))
        if op == "rem":
            return Ratio(terms.divide(op, dividend, size), bottom)
        quotient, rest = terms.floored(times(sign, dividend), size)
        return Ratio(quotient) if op == "//" else Ratio(times(sign, rest), bottom)

    def _power(self, base: Ratio, exponent: Ratio) -> Ratio:
        low, high = exponent.top.span
        if exponent.bottom.constant != 1 or exponent.top.real or high - low > _MOST_EXPONENTS:
            raise Inexpressible("its exponent may be a fraction, or has too many values")
        if low < 0 and exponent.top.constant is None:
            raise Inexpressible("its exponent is a variable that may be negative")
        if low < 0:
            base = self._division("/", Ratio(UNIT), base)

        def raised(term: Term) -> Term:
            if low == high:
                return _raised(term, abs(int(low)))
            powers = range(int(low), int(high) + 1)
            cases = (times(apply("=", exponent.top, whole(n)), _raised(term, n)) for n in powers)
            return terms.add(*cases)

        return Ratio(raised(base.top), UNIT if base.bottom.constant == 1 else raised(base.bottom))

    def _letter(self, word: Ratio, place: Ratio) -> Ratio:
        """The sum of each letter's code, counted where the word and the place give that letter."""
        if word.sort != WORD:
            raise Inexpressible("it takes a letter of what may be a number")
        self.computes_words = True
        low, high = word.top.span
        own = self.domains[word.top.expr.name] if isinstance(word.top.expr, Var) else None
        words = own.values if isinstance(own, Listed) else self.codes
        sources: dict[tuple[int, str], list[Value]] = defaultdict(list)
        for one in map(str, words):
            for i, letter in enumerate(one, 1) if low <= self.codes[one] <= high else ():
                sources[i, letter].append(one)
        cases, fits = [], []
        for (i, letter), found in sources.items():
            if (here := self._equal(place, self._constant(i))).constant != 0:
                inside = terms.joined(Member(word.top.expr, Listed(tuple(found))), [word.top])
                fits.append(terms.every([here, inside]))
                cases.append(times(whole(self.codes[letter]), fits[-1]))
        if (
            not isinstance(own, Listed)
            or not all(0 < (place.top.constant or 0) <= len(str(w)) for w in words)
            or place.bottom.constant != 1
        ):
            self.guards.append(terms.some(fits))
        if not cases:
            raise Inexpressible("it asks for a letter that no word has")
        return Ratio(terms.add(*cases), UNIT, WORD, frozenset(letter for _, letter in sources))


def _numbers(args: Sequence[Ratio]) -> Sequence[Ratio]:
    if any(arg.sort != NUMBER for arg in args):
        raise Inexpressible("it computes with a variable that holds both words and numbers")
    return args


def _signed(test: Term, allowed: bool) -> Term:
    return test if allowed else apply("not", test)


def _raised(term: Term, exponent: int) -> Term:
    if exponent > _MOST_EXPONENTS:
        raise Inexpressible("its numbers are too large")
    if exponent < 2:
        return term if exponent else UNIT
    return apply("**", term, whole(exponent))


def _over_one_bottom(args: Sequence[Ratio]) -> tuple[list[Term], Term]:
    fixed = reduce(lcm, (arg.bottom.constant or 1 for arg in args), 1)
    varying = {i: arg.bottom for i, arg in enumerate(args) if arg.bottom.constant is None}
    tops = []
    for i, arg in enumerate(args):
        others = (bottom for j, bottom in varying.items() if j != i)
        tops.append(times(whole(fixed // (arg.bottom.constant or 1)), arg.top, *others))
    return tops, times(whole(fixed), *varying.values())
