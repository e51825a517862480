"""The global constraints that compare, count and connect."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, product

from workbench.formats.expressions import (
    ONE,
    ZERO,
    all_of,
    among,
    any_of,
    call,
    negated,
    total,
    weighted,
)
from workbench.formats.xcsp3.intension import expression, truth
from workbench.formats.xcsp3.parts import Parts, Test
from workbench.formats.xml_tree import Element
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.domain import Interval, Listed, values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Member, Table, Var


def intension(parts: Parts) -> Iterator[Expr]:
    function = expression(parts.text("function"), parts.variables, is_constraint=True)
    yield truth(function, parts.variables)


def clause(parts: Parts) -> Iterator[Expr]:
    def literal(term: Expr) -> Expr:
        match term:
            case Call("not", (Call("=", (Var() as variable, Const(1))),)):
                return call("=", variable, ZERO)
        return truth(term, parts.variables)

    yield any_of(map(literal, parts.terms("list")))


def instantiation(parts: Parts) -> Iterator[Expr]:
    terms, values = parts.terms("list"), parts.tokens("values")
    if len(values) != len(terms):
        raise PuzzleError(f"<values> has {len(values)} items, but needs {len(terms)}")
    for term, value in zip(terms, values, strict=True):
        if value != "*":
            yield call("=", term, parts.term(value))


def all_different(parts: Parts) -> Iterator[Expr]:
    lists = parts.lists()
    if len(lists) > 1 and not parts.has("matrix"):
        excepted = parts.rows("except") if parts.has("except") else []
        parts.variables.charge(len(lists) ** 2 * len(lists[0]) * (1 + len(excepted)))
        if excepted and len(excepted[0]) != len(lists[0]):
            raise PuzzleError("a tuple of <except> is not as long as the lists")
        for one, other in combinations(lists, 2):
            excuses = (all_of(_each("=", one, row)) for row in excepted)
            yield any_of([*_each("!=", one, other), *excuses])
        return
    values = parts.terms("except") if parts.has("except") else []
    for group in [*lists, *zip(*lists, strict=True)] if parts.has("matrix") else lists:
        if values:
            parts.variables.charge(len(group) ** 2 * (1 + len(values)))
            yield from (
                any_of([call("!=", *p), among(p[0], values)]) for p in combinations(group, 2)
            )
        elif len(group) > 1:
            yield call(AllDifferent.name, *group)


def all_equal(parts: Parts) -> Iterator[Expr]:
    terms = parts.terms("list")
    return _each("=", terms[:-1], terms[1:])


def _each(op: str, left: Sequence[Expr], right: Sequence[Expr]) -> Iterator[Expr]:
    return (call(op, *pair) for pair in zip(left, right, strict=True))


def ordered(parts: Parts) -> Iterator[Expr]:
    terms, op = parts.terms("list"), parts.operator()
    lefts = terms[:-1]
    if parts.has("lengths"):
        lefts = list(map(total, zip(lefts, parts.terms("lengths", len(lefts)), strict=True)))
    return _each(op, lefts, terms[1:])


def lex(parts: Parts) -> Iterator[Expr]:
    """Where two lists agree so far, the next place is in order: one constraint for each place."""
    lists, op = parts.lists(), parts.operator()
    columns = [list(column) for column in zip(*lists, strict=True)] if parts.has("matrix") else []
    for rows in (lists, columns):
        for one, other in pairwise(rows):
            parts.variables.charge(len(one) ** 2)
            differ = list(_each("!=", one, other))
            for i, pair in enumerate(zip(one, other, strict=True)):
                yield any_of([*differ[:i], call(op if i == len(one) - 1 else op[0] + "=", *pair)])


def precedence(parts: Parts) -> Iterator[Expr]:
    terms = parts.terms("list")
    if parts.has("values"):
        values = parts.terms("values")
    else:
        domains = {parts.variables.domains[t.name] for t in terms if isinstance(t, Var)}
        parts.variables.charge(sum(10**9 if d.size is None else d.size for d in domains))
        every = {value for domain in domains for value in values_of(domain)}
        values = [Const(value) for value in sorted(v for v in every if isinstance(v, int))]
    parts.variables.charge(len(terms) ** 2 * len(values))
    for earlier, later in pairwise(values):
        seen = [call("=", term, earlier) for term in terms]
        yield from (any_of([call("!=", term, later), *seen[:i]]) for i, term in enumerate(terms))
    if values and parts.has("values") and parts.child("values").get("covered") == "true":
        yield any_of(call("=", term, values[-1]) for term in terms)


def weighted_terms(parts: Parts) -> tuple[list[Expr], list[Expr]]:
    terms = parts.terms("list")
    return terms, parts.terms("coeffs", len(terms)) if parts.has("coeffs") else [ONE] * len(terms)


def sum_(parts: Parts) -> Iterator[Expr]:
    yield parts.condition()(weighted(*weighted_terms(parts)))


def count(parts: Parts) -> Iterator[Expr]:
    terms, values = parts.terms("list"), parts.terms("values")
    parts.variables.charge(len(terms) * len(values))
    yield parts.condition()(total(among(term, values) for term in terms))


def distinct_values(parts: Parts, terms: Sequence[Expr]) -> Expr:
    """Counts each term that no earlier one equals."""
    excepted = parts.terms("except") if parts.has("except") else []
    parts.variables.charge(len(terms) * (len(terms) + len(excepted)))
    firsts = (
        [call("!=", t, other) for other in (*excepted, *terms[:i])] for i, t in enumerate(terms)
    )
    return total(all_of(tests) if tests else ONE for tests in firsts)


def n_values(parts: Parts) -> Iterator[Expr]:
    yield parts.condition()(distinct_values(parts, parts.terms("list")))


def cardinality(parts: Parts) -> Iterator[Expr]:
    terms, values, occurs = parts.terms("list"), parts.terms("values"), parts.tokens("occurs")
    if len(occurs) != len(values):
        raise PuzzleError(f"<occurs> has {len(occurs)} items, but needs {len(values)}")
    parts.variables.charge(2 * len(terms) * len(values))
    for value, token in zip(values, occurs, strict=True):
        yield parts.within(token)(total(call("=", term, value) for term in terms))
    if parts.child("values").get("closed") == "true":
        yield from (among(term, values) for term in terms)


def extreme(parts: Parts) -> Iterator[Expr]:
    """minimum and maximum, and with an index or as minimumArg and maximumArg, where it is."""
    terms, tag = parts.terms("list"), parts.element.tag
    if not terms:
        raise PuzzleError("<list> is empty")
    best = call(tag[:3], *terms)
    if tag.endswith("Arg") or parts.has("index"):
        parts.variables.charge(len(terms) ** 2)
    if tag.endswith("Arg"):
        places = _ranked(parts, terms, lambda term: call("=", term, best), parts.element)
        test = parts.condition()
        yield any_of(all_of([test(Const(k)), here]) for k, here in places)
        return
    if parts.has("index"):
        yield from _indexed(parts, terms, lambda term: call("=", term, best))
    if parts.has("condition") or not parts.has("index"):
        yield parts.condition()(best)


def element(parts: Parts) -> Iterator[Expr]:
    """One implication for each place, or a table where the list is all values."""
    value = None if parts.has("condition") else parts.terms("value", 1)[0]
    test: Test = parts.condition() if value is None else lambda term: call("=", term, value)
    if parts.has("matrix"):
        rows, indices = parts.rows("matrix"), parts.terms("index", 2)
        starts = parts.start("matrix", "startRowIndex"), parts.start("matrix", "startColIndex")
        spans = [range(s, s + n) for s, n in zip(starts, (len(rows), len(rows[0])), strict=True)]
        terms = [term for row in rows for term in row]
    elif not parts.has("index"):
        yield any_of(map(test, parts.terms("list")))
        return
    else:
        terms, indices = parts.terms("list"), parts.terms("index", 1)
        spans = [range(parts.start("list"), parts.start("list") + len(terms))]
        if parts.child("index").get("rank", "any") != "any":
            yield from _indexed(parts, terms, test)
            return
    cells = list(zip(product(*spans), terms, strict=True))
    fixed = [(*at, t.value) for at, t in cells if isinstance(t, Const) and isinstance(t.value, int)]
    if isinstance(value, Var) and len(fixed) == len(cells):
        yield Table((*indices, value), tuple(fixed))
        return
    for index, span in zip(indices, spans, strict=True):
        yield from in_range(parts, index, span)
    for at, term in cells:
        yield call("->", all_of(_each("=", indices, list(map(Const, at)))), test(term))


def _ranked(
    parts: Parts, terms: list[Expr], test: Test, own: Element
) -> Iterator[tuple[int, Expr]]:
    """Each index, and what holds if it is the one meant: any, the first or the last that fits."""
    rank, start = own.get("rank", "any"), parts.start("list")
    if rank not in ("any", "first", "last"):
        raise PuzzleError(f'rank="{rank[:20]}" is not supported', "use any, first or last")
    parts.variables.charge(
        len(terms) ** (2 if parts.element.tag == "element" else 3) * (rank != "any")
    )
    for i, term in enumerate(terms):
        others = {"first": terms[:i], "last": terms[i + 1 :]}.get(rank, [])
        yield start + i, all_of([test(term), *(negated(test(other)) for other in others)])


def _indexed(parts: Parts, terms: list[Expr], test: Test) -> Iterator[Expr]:
    (index,), start = parts.terms("index", 1), parts.start("list")
    yield from in_range(parts, index, range(start, start + len(terms)))
    for k, here in _ranked(parts, terms, test, parts.child("index")):
        yield call("->", call("=", index, Const(k)), here)


def in_range(parts: Parts, index: Expr, span: range) -> Iterator[Expr]:
    """Keeps an index within its list, unless its domain does."""
    match parts.variables.domains[index.name] if isinstance(index, Var) else None:
        case Interval(int(low), int(high)) if low in span and high in span:
            return
        case Listed(values) if all(isinstance(v, int) and v in span for v in values):
            return
    yield Member(index, Interval(span.start, span.stop - 1))


def channel(parts: Parts) -> Iterator[Expr]:
    elements = parts.element.find_all("list") or [parts.child("list")]
    if len(elements) > (1 if parts.has("value") else 2):
        raise PuzzleError("<channel> has too many lists")
    xs, ys = parts.terms(elements[0]), parts.terms(elements[-1])
    own, other = parts.start(elements[0]), parts.start(elements[-1])
    if parts.has("value"):
        (value,) = parts.terms("value", 1)
        yield from in_range(parts, value, range(own, own + len(xs)))
        for i, x in enumerate(xs, own):
            yield call("=", call("=", x, ONE), call("=", value, Const(i)))
        return
    parts.variables.charge(2 * len(xs) * len(ys))
    for x in xs:
        yield from in_range(parts, x, range(other, other + len(ys)))
    for (i, x), (j, y) in product(enumerate(xs, own), enumerate(ys, other)):
        if len(elements) == 2 or i < j:
            both = call("=", x, Const(j)), call("=", y, Const(i))
            yield call("=" if len(xs) == len(ys) else "->", *both)
