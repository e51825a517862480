"""``workbench check``."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from functools import partial

from workbench.api.check import Consistency, check
from workbench.cli import options
from workbench.cli.puzzles import answer_each

SUMMARY = "Say whether a network already has a consistency, and if not, why."


def configure(parser: options.Parser) -> None:
    options.add_level(parser, None, "the level to test for (default: the saved one, or ac3)")
    options.add_puzzles(parser)
    options.add_definitions(parser.add_argument)


def run(args: Namespace) -> int:
    settings = {"order": args.order, "normalise": args.normalise, "k": args.k}
    return answer_each(args, partial(check, level=args.level, **settings), _describe)


def _describe(result: Consistency) -> Iterator[str]:
    yield f"{result.level}: {'consistent' if result.consistent else 'not consistent'}"
    yield from ("", f"  {result.why}", "") if result.why else ()
