"""``workbench story``."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from typing import Any

from workbench.api.story import story
from workbench.cli import options
from workbench.cli.puzzles import answer_each
from workbench.trace.narration.words import count, listed
from workbench.trace.results.story import StoryResult

SUMMARY = "Tell a short way to a level's result: only the removals that lead somewhere."


def configure(parser: options.Parser) -> None:
    options.add_level(
        parser, None, "the level whose story to tell (default: the saved one, or ac3)"
    )
    options.add_puzzles(parser)
    parser.add_argument("--trace", action="store_true", help="also list the values that follow")
    options.add_definitions(parser.add_argument)


def run(args: Namespace) -> int:
    answer = partial(story, level=args.level, order=args.order, normalise=args.normalise, k=args.k)
    return answer_each(args, answer, partial(_describe, args.trace), spread=True)


def _describe(unfolded: bool, result: StoryResult) -> Iterator[str]:
    left = sum(not isinstance(own, list) or len(own) > 1 for own in result.domains.values())
    ending = f", with {count(left, 'variable')} undecided" if result.status == "open" else ""
    yield f"{result.level}: {result.status}{ending}"
    first = 1 if result.leads and result.leads[0] else 0  # an opening by arcs has no number
    for number, (move, leads) in enumerate(zip(result.moves, result.leads, strict=True), first):
        yield from ("", f"  {number}. {move['title']}" if number else f"  {move['title']}")
        shown = move["steps"] if unfolded else move["steps"][:leads]
        yield from (f"     {_step(step, result)}" for step in shown)
        if rest := len(move["steps"]) - len(shown):
            follow = f"{count(rest, 'more removal')} {'follows' if rest == 1 else 'follow'}"
            yield f"     {follow if leads else count(rest, 'plain removal')}."
    yield ""


def _step(step: dict[str, Any], result: StoryResult) -> str:
    chosen = [f"{x} = {a}" for x, a in zip(step["variables"], step["values"], strict=False)]
    blamed = step["fails_at"]
    if not chosen:
        return f"{step['variables'][0]} is narrowed by {blamed}."
    if blamed not in result.domains:
        return f"{listed(chosen)} has no support" + (f" under {blamed}." if blamed else ".")
    if len(chosen) == 1:
        return f"{chosen[0]} leaves {blamed} no value."
    return f"{chosen[0]} with {listed(chosen[1:])} leaves {blamed} no value."
