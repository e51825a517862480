"""``workbench solve``."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from textwrap import fill

from workbench.api.options import search_options
from workbench.api.solve import solve
from workbench.cli import options
from workbench.cli.console import table
from workbench.cli.puzzles import answer_each
from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.algorithms.backtracking.ordering import VALUE_ORDERS, VARIABLE_ORDERS
from workbench.engine.core.problem import Problem
from workbench.engine.levels.none import NoPropagation
from workbench.kinds import board_of
from workbench.model.document import Document
from workbench.model.pencil import posed
from workbench.model.plan import BRANCHES
from workbench.trace.narration.parts import about_parts
from workbench.trace.results.answers import SearchResult

SUMMARY = "Search for solutions, or count them."

_LINE = 80
_MOST_ON_A_BOARD = 50_000  # constraints: a larger board is slow to find, and fits no terminal


def configure(parser: options.Parser) -> None:
    options.add_level(parser, NoPropagation.name, "a level to enforce once, before search")
    options.add_puzzles(parser)
    add_search(
        parser.add_argument_group(
            "search", "With none of these and no --order, any strategy may be used."
        ).add_argument
    )
    group = parser.add_argument_group("how many", "By default, the first solution.")
    add = group.add_mutually_exclusive_group().add_argument
    add("--all", action="store_true", help="list every solution")
    add("--limit", type=options.positive, metavar="N", help="list up to N solutions")
    add("--count", action="store_true", help="count every solution, and list none")
    group.add_argument(
        "--timeout", type=options.seconds, metavar="S", help="stop after S seconds on a puzzle"
    )
    options.add_conventions(parser)


def add_search(add: Callable[..., object]) -> None:
    add("--algorithm", choices=ALGORITHMS, help="what runs after the level (default: backtracking)")
    add("--maintain", type=options.level, metavar="M", help="the level run after each assignment")
    add("--variables", choices=VARIABLE_ORDERS, help="which variable is next (default: static)")
    add("--values", choices=VALUE_ORDERS, help="which value is tried first (default: static)")
    add("--branch", choices=BRANCHES, help="try each value, or each half (default: assign)")
    add("--backjump", action="store_true", help="use conflict-directed backjumping")
    add("--no-root-propagation", action="store_true", help="maintain only after assignments")
    add("--cutset", type=options.names, metavar="A,B", help="cutset: use these variables")
    add("--seed", type=options.whole, metavar="N", help="min-conflicts: fixes the run (default: 0)")
    most = "min-conflicts: give up after N moves (default: 100000)"
    add("--max-steps", type=options.whole, metavar="N", help=most)


def run(args: Namespace) -> int:
    answer = partial(
        solve,
        level=args.level,
        limit=None if args.all else args.limit or 1,
        count=args.count,
        timeout=args.timeout,
        **search_options(vars(args)),
        **options.conventions(args),
    )
    exhaustive = not args.algorithm or ALGORITHMS[args.algorithm].exhaustive
    answer = answer if args.json else partial(_for_reading, answer)
    return answer_each(args, answer, partial(_describe, exhaustive), spread=True)


def _for_reading(answer: Callable[[Document], SearchResult], document: Document) -> SearchResult:
    """With what only the text has: the independent parts, and the boards."""
    result = answer(document)
    if apart := about_parts(Problem(posed(document), document.given)):
        result = replace(result, notes=[*result.notes, fill(apart, _LINE - len("Note: "))])
    small = len(document.network.constraints) <= _MOST_ON_A_BOARD
    if not (result.solutions and small and (board := board_of(document))):
        return result
    names = list(document.network.index)
    boards = [board.written([solution[name] for name in names]) for solution in result.solutions]
    off_board = [name for x, name in enumerate(names) if not board.shows(x)]
    return replace(result, boards=boards, off_board=off_board) if boards[0] else result


def _describe(exhaustive: bool, result: SearchResult) -> Iterator[str]:
    found = "1 solution" if result.count == 1 else f"{result.count:,} solutions"  # never rounded
    if result.status == "unsatisfiable":
        yield "unsatisfiable: there is no solution"
    elif result.status == "unbounded":
        yield "unbounded: the objective can be improved without limit"
    elif result.status == "optimal":
        ties = f", in {found}" if result.count > 1 else ""
        yield f"optimal: the objective is {result.objective}{ties}"
    elif result.status == "stopped" and not exhaustive:
        yield "stopped: no solution was found"
    elif result.status == "stopped" and result.objective is not None:
        yield f"stopped: time ran out, and the best objective so far is {result.objective}"
    elif result.status == "stopped":
        yield f"stopped: time ran out, with {found} found so far"
    else:
        yield f"{result.status}: {found}{' in all' if result.complete else '; there may be more'}"
    if result.solutions:
        yield from ("", *_solutions(result), "")


def _solutions(result: SearchResult) -> Iterator[str]:
    """One solution goes on its board. Several get a row each if that fits, or else a block."""
    names = list(result.solutions[0])
    rows = [[str(value) for value in solution.values()] for solution in result.solutions]
    fits = sum(max(map(len, column)) + 2 for column in zip(names, *rows, strict=True)) <= _LINE
    if fits and (len(rows) > 1 or not result.boards):
        yield from table([names, *rows])
        return
    for number, solution in enumerate(result.solutions):
        if number:
            yield ""
        if result.boards:
            yield from table([line] for line in result.boards[number])
            names = list(result.off_board)
            if names:
                yield ""
        if cells := [f"{name} = {solution[name]}" for name in names]:
            across = max(1, _LINE // (max(map(len, cells)) + 2))
            cells += [""] * (-len(cells) % across)
            yield from table(cells[i : i + across] for i in range(0, len(cells), across))
