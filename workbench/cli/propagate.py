"""``workbench propagate``."""

from __future__ import annotations

from argparse import Namespace
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from workbench.api.options import plan_from
from workbench.api.propagate import propagation
from workbench.cli import options
from workbench.cli.console import table
from workbench.cli.puzzles import answer_each
from workbench.engine.core.items import Item, is_arc, own_number
from workbench.model.document import Document
from workbench.model.limits import MAX_LISTED_VALUES
from workbench.trace.narration.words import item_label
from workbench.trace.results.answers import Propagation
from workbench.trace.results.revisions import Working

SUMMARY = "Enforce a consistency level, and show what it removes."

_VERDICTS = {
    "wipeout": "wipeout, so there is no solution",
    "solved": "solved, with one value left for each variable",
    "open": "open, so search is needed",
}
_GOOD_NEWS = {
    "wipeout": "open, but removing the values with no partner (+ac3) wipes it out",
    "solved": "open, but removing the values with no partner (+ac3) solves it",
}
_MOST_QUEUED = 6
_LONGEST_CITED = 40


def configure(parser: options.Parser) -> None:
    options.add_level(parser, None, "the level to enforce (default: the saved one, or ac3)")
    parser.add_argument("--trace", action="store_true", help="show each revision")
    options.add_puzzles(parser)
    options.add_conventions(parser)


def run(args: Namespace) -> int:
    arguments = {"level": args.level, **options.conventions(args)}
    answer = partial(_answer, arguments, args.trace, not args.json)
    return answer_each(args, answer, _describe, spread=not args.trace)


def _answer(arguments: dict[str, Any], trace: bool, ahead: bool, document: Document) -> Propagation:
    return propagation(document, plan_from(document.plan, arguments), trace, ahead)


def _describe(result: Propagation) -> Iterator[str]:
    yield f"{result.level}: {_GOOD_NEWS.get(result.outlook) or _VERDICTS[result.status]}"
    if result.trace:
        yield from ("", *table(_trace(result)))
    yield from ("", *table(_domains(result)), "")
    if result.removed_tuples:
        yield from (*table(_tuples(result)), "")


def _trace(result: Propagation) -> Iterator[Sequence[str]]:
    names = list(result.domains)

    def label(work: Working, item: Item) -> str:
        return item_label(names, item, ",") if own_number(item) is None else work.label(item)

    cited = any(work.constraint for work in result.working)
    yield ("#", "Revise", *(["Constraint"] if cited else []), "Removed", "Queued")
    entries = zip(result.trace or (), result.working, strict=True)
    for number, (entry, work) in enumerate(entries, 1):
        queued = [label(work, item) for item in work.joined[:_MOST_QUEUED]]
        if len(work.joined) > _MOST_QUEUED:
            queued.append(f"and {len(work.joined) - _MOST_QUEUED:,} more")
        removed = _removed(entry, work.item) or "-"
        text = work.constraint
        if len(text) > _LONGEST_CITED:
            text = text[: _LONGEST_CITED - 3] + "..."
        revised = "  " * work.in_trial + label(work, work.item)
        yield (str(number), revised, *([text] if cited else []), removed, "; ".join(queued))


def _removed(entry: dict[str, Any], item: Item) -> str:
    if "left" in entry:
        low, high = entry["left"].values()
        empty = None not in (low, high) and low > high
        return "all" if empty else f"all but {_range(entry['left'])}"
    removed = entry["removed"]
    if is_arc(item) and len(removed) > MAX_LISTED_VALUES:
        return f"{len(removed):,} values"
    return _listed(removed)


def _range(ends: dict[str, Any]) -> str:
    low, high = ends["min"], ends["max"]
    return f"{'-inf' if low is None else low}..{'inf' if high is None else high}"


def _domains(result: Propagation) -> Iterator[Sequence[str]]:
    removed = defaultdict(list)
    for name, value in result.removed_values:
        removed[name].append(value)
    yield ("Variable", "Values left", "Removed" if removed else "")
    for name, left in result.domains.items():
        shown = _range(left) if isinstance(left, dict) else _listed(left)
        yield (name, shown or "(none)", _listed(removed[name]))


def _tuples(result: Propagation) -> Iterator[Sequence[str]]:
    removed = defaultdict(list)
    for entry in result.removed_tuples:
        removed[tuple(entry["variables"])].append(entry["values"])
    yield ("Relation", "Removed")
    for names, rows in removed.items():
        yield (f"R({', '.join(names)})", _listed(rows))


def _listed(values: Sequence[Any]) -> str:
    return ", ".join(f"({_listed(v)})" if isinstance(v, list) else str(v) for v in values)
