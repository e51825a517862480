"""``workbench compare``."""

from __future__ import annotations

from argparse import ArgumentTypeError, Namespace
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from workbench.api.compare import Compared, ComparedAlgorithms, compare, compare_algorithms
from workbench.api.options import plan_with
from workbench.cli import options
from workbench.cli.console import table
from workbench.cli.puzzles import answer_each
from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.algorithms.backtracking.ordering import VARIABLE_ORDERS
from workbench.engine.analysis.comparison import SECONDS_A_LEVEL, Entry, LevelComparison
from workbench.engine.analysis.contest import AlgorithmComparison
from workbench.engine.levels.none import NoPropagation
from workbench.model.document import Document
from workbench.model.errors import PuzzleError, one_of
from workbench.trace.narration.comparisons import difference, outcome
from workbench.trace.narration.words import count, listed

SUMMARY = "Set levels or algorithms side by side: what each does, at what cost."


def configure(parser: options.Parser) -> None:
    add = parser.add_argument
    add("--levels", type=_levels, metavar="L1,L2", help="the levels, or chains")
    each = "compare these, or all, each after the one level in --levels (default: none)"
    add("--algorithms", type=_algorithms, metavar="A1,A2", help=each)
    options.list_levels(parser)
    options.add_puzzles(parser)
    options.add_definitions(add)
    add = parser.add_argument_group("search", "It follows each level.").add_argument
    limit = f"give each level S seconds, search included (default: {SECONDS_A_LEVEL:g})"
    add("--timeout", type=options.seconds, default=SECONDS_A_LEVEL, metavar="S", help=limit)
    add("--maintain", type=options.level, metavar="M", help="maintain M, not the level compared")
    add("--variables", choices=VARIABLE_ORDERS, help="which is next (default: as saved, or static)")
    add("--count", action="store_true", help="search for every solution, not only the first")


def _levels(text: str) -> list[str]:
    if levels := [options.chain(part) for part in text.split(",") if part.strip()]:
        return levels
    raise ArgumentTypeError("name the levels, as in fc,ac3,pc2")


def _algorithms(text: str) -> list[str]:
    names = [part.strip().lower() for part in text.split(",")]
    try:
        return (
            [*ALGORITHMS]
            if names == ["all"]
            else [one_of(n, ALGORITHMS, "algorithm") for n in names]
        )
    except PuzzleError as error:
        raise ArgumentTypeError(str(error)) from None


def run(args: Namespace) -> int:
    if not (args.levels or args.algorithms):
        raise PuzzleError("there is nothing to compare", "give --levels or --algorithms")
    if args.algorithms and len(args.levels or ()) > 1:
        raise PuzzleError(
            "algorithms are compared after one level or chain", "name one in --levels"
        )

    def planned(document: Document) -> Document:
        plan = plan_with(document.plan, None, (), args.order, args.k, normalise=args.normalise)
        strategy = replace(plan.strategy, variables=args.variables or plan.strategy.variables)
        return replace(document, plan=replace(plan, strategy=strategy))

    def levels(document: Document) -> Compared:
        return compare(
            LevelComparison(planned(document), args.levels, args.timeout, args.count, args.maintain)
        )

    def algorithms(document: Document) -> ComparedAlgorithms:
        plan = plan_with(
            planned(document).plan, args.levels[0] if args.levels else NoPropagation.name
        )
        strategy = replace(plan.strategy, maintain=args.maintain or plan.strategy.maintain)
        document = replace(document, plan=replace(plan, strategy=strategy))
        return compare_algorithms(
            AlgorithmComparison(document, args.algorithms, args.timeout, args.count)
        )

    if args.algorithms:
        return answer_each(args, algorithms, partial(_describe_algorithms, timed=args.time))
    return answer_each(args, levels, partial(_describe, timed=args.time))


def _describe_algorithms(result: ComparedAlgorithms, timed: bool) -> Iterator[str]:
    rows = [["Algorithm", "Result", "Checks", *["Seconds"] * timed, "Its own counters"]]
    for each in result.attempts:
        own = ", ".join(f"{name} {number:,}" for name, number in each.counts.items())
        figures = [f"{each.checks:,}", *[f"{each.seconds:.3f}"] * timed, own]
        figures = ["-"] * len(figures) if each.status == "refused" else figures
        rows.append([each.algorithm, outcome(each), *figures])
    yield from (result.conclusion, "", *table(rows), "")
    yield from (f"{each.algorithm}: {each.why}." for each in result.attempts if each.why)


def _describe(result: Compared, timed: bool) -> Iterator[str]:
    head = ["Level", "Result", "Values", "Pairs", "Tuples", "Checks"]
    head += ["Search", "Nodes", "All checks", "Seconds"]
    unwanted = {"Seconds"} if not timed else set()
    if not any(entry.removed and entry.removed.tuples for entry in result.entries):
        unwanted.add("Tuples")
    rows = [head, *map(_cells, result.entries)]
    yield from (result.conclusion, "")
    yield from table([c for c, h in zip(r, head, strict=True) if h not in unwanted] for r in rows)
    yield ""
    for entry in result.entries:
        if entry.weaker or entry.why or (entry.removed and entry.removed.ranges):
            yield difference(entry)
        if extra := result.extra_values.get(entry.level):
            yield "  " + listed((f"{name} = {value}" for name, value in extra), most=8)
        if entry.search and entry.search.why:
            yield f"{entry.level}: {entry.search.why}."


def _cells(entry: Entry) -> list[str]:
    cells = [entry.level, entry.status]
    cells += [f"{number:,}" for number in entry.removed[:3]] if entry.removed else ["-"] * 3
    cells.append("-" if entry.status == "refused" else f"{entry.counters.checks:,}")
    search = entry.search
    if search is None or search.status == "refused":
        return [*cells, search.status if search else "-", "-", "-", "-"]
    found = count(search.solutions, "solution") if search.status == "solved" else search.status
    work = search.counters
    return [*cells, found, f"{work.nodes:,}", f"{work.checks:,}", f"{search.seconds:.3f}"]
