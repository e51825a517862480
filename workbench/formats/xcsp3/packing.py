"""The global constraints that pack and schedule."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from workbench.formats.expressions import ZERO, all_of, any_of, call, total, weighted
from workbench.formats.xcsp3.comparing import in_range
from workbench.formats.xcsp3.parts import Parts
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr


def no_overlap(parts: Parts) -> Iterator[Expr]:
    boxes = parts.text("origins").startswith("(")
    origins, lengths = (
        parts.rows(tag) if boxes else [[term] for term in parts.terms(tag)]
        for tag in ("origins", "lengths")
    )
    if list(map(len, origins)) != list(map(len, lengths)):
        raise PuzzleError("<origins> and <lengths> differ in size")
    parts.variables.charge(3 * len(origins) * sum(map(len, origins)))
    ignored = parts.element.get("zeroIgnored", "true") == "true"
    for (xs, widths), (ys, heights) in combinations(zip(origins, lengths, strict=True), 2):
        options = []
        for x, width, y, height in zip(xs, widths, ys, heights, strict=True):
            options += [call("<=", total([x, width]), y), call("<=", total([y, height]), x)]
        for length in (*widths, *heights) if ignored else ():
            if length == ZERO or not isinstance(length, Const):
                options.append(call("=", length, ZERO))
        yield any_of(options)


def cumulative(parts: Parts) -> Iterator[Expr]:
    """The load is highest at some task's start, so an upper limit is tested only there."""
    origins = parts.terms("origins")
    lengths, heights = (parts.terms(tag, len(origins)) for tag in ("lengths", "heights"))
    ends = list(map(total, zip(origins, lengths, strict=True)))
    if parts.has("ends"):
        stated = parts.terms("ends", len(origins))
        yield from (call("=", *pair) for pair in zip(ends, stated, strict=True))
    test = parts.condition()
    if not (isinstance(idle := test(ZERO), Call) and idle.op in ("<", "<=")):
        raise PuzzleError("<cumulative> is only supported with an upper limit", "use le or lt")
    if any(isinstance(h, Const) and isinstance(h.value, int) and h.value < 0 for h in heights):
        raise PuzzleError("<cumulative> is not supported with a negative height")
    parts.variables.charge(6 * len(origins) ** 2)
    for time in origins:
        spans = zip(origins, ends, strict=True)
        running = [all_of([call("<=", start, time), call("<", time, end)]) for start, end in spans]
        yield test(weighted(running, heights))


def bin_packing(parts: Parts) -> Iterator[Expr]:
    bins = parts.terms("list")
    sizes = parts.terms("sizes", len(bins))
    given = [tag for tag in ("condition", "limits", "loads") if parts.has(tag)]
    if len(given) != 1:
        raise PuzzleError("<binPacking> needs one of <condition>, <limits> and <loads>")
    if given == ["condition"]:
        parts.variables.charge(3 * len(bins) ** 2)
        test = parts.condition()
        # Each bin in use is some item's bin.
        yield from (test(weighted([call("=", x, own) for x in bins], sizes)) for own in bins)
        return
    amounts = parts.terms(given[0])
    parts.variables.charge(3 * len(bins) * len(amounts))
    for x in bins:
        yield from in_range(parts, x, range(len(amounts)))
    for i, amount in enumerate(amounts):
        load = weighted([call("=", x, Const(i)) for x in bins], sizes)
        yield call("<=" if given == ["limits"] else "=", load, amount)


def knapsack(parts: Parts) -> Iterator[Expr]:
    terms, conditions = parts.terms("list"), parts.element.find_all("condition")
    if len(conditions) != 2:
        raise PuzzleError("<knapsack> needs a <condition> for its weights and one for its profits")
    for tag, condition in zip(("weights", "profits"), conditions, strict=True):
        yield parts.condition(condition)(weighted(terms, parts.terms(tag, len(terms))))
