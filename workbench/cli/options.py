"""The options that subcommands share."""

from __future__ import annotations

import re
from argparse import (
    ArgumentParser,
    ArgumentTypeError,
    BooleanOptionalAction,
    Namespace,
    RawDescriptionHelpFormatter,
)
from collections.abc import Callable
from textwrap import fill
from typing import Any, NoReturn

from workbench.cli.console import say
from workbench.engine.levels import LEVELS
from workbench.formats import READERS
from workbench.model.errors import PuzzleError, one_of
from workbench.model.plan import QUEUE_ORDERS


class Parser(ArgumentParser):
    def __init__(self, prog: str, description: str, **more: Any) -> None:
        # An abbreviation that works today would break when a flag is added.
        super().__init__(
            prog,
            description=description,
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
            **more,
        )

    def error(self, message: str) -> NoReturn:
        raise PuzzleError(f"{self.prog}: {message}", f"see {self.prog} --help")

    def print_help(self, file: object = None) -> None:
        say(self.format_help().rstrip())


def add_puzzles(parser: Parser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="a puzzle file, queens:N, or - for standard input")
    add("--assign", action="append", default=[], metavar="X=v,Y=w", help="assign these first")
    add_reading(parser)
    add("--json", action="store_true", help="print one line of JSON for each puzzle")
    add("--time", action="store_true", help="add the time that the engine took")


def add_reading(parser: Parser) -> None:
    add, help = parser.add_argument, "colour a graph or map with K colours, or min for the fewest"
    add("--colours", "--colors", type=_colours, metavar="K", help=help)
    add("--puzzle", type=positive, metavar="N", help="take only the Nth puzzle of a collection")
    add_format(parser)


def add_format(parser: Parser) -> None:
    help = f"read the file as this, and don't guess: {', '.join(READERS)}"
    parser.add_argument("--as", dest="read_as", type=_format, metavar="FORMAT", help=help)


def add_level(parser: Parser, default: str | None, help: str) -> None:
    parser.add_argument("--level", type=chain, default=default, metavar="L", help=help)
    list_levels(parser)


def list_levels(parser: Parser) -> None:
    entries = (
        fill(f"  {name:<14}{level.summary}", 78, subsequent_indent=" " * 16)
        for name, level in LEVELS.items()
    )
    parser.epilog = "\n".join(["levels (join them with +, as in ac3+pc2):", *entries])


def add_conventions(parser: Parser) -> None:
    add = parser.add_argument_group("the order of work").add_argument
    add("--queue", choices=QUEUE_ORDERS, help="which waiting entry is taken next (default: fifo)")
    for flag, help in (
        ("--requeue-reverse", "after revising an arc, queue its constraint's other arcs too"),
        ("--skip-assigned", "never queue an arc whose tail is assigned"),
        ("--skip-trivial", "pc2: skip a triple that can remove nothing"),
    ):
        add(flag, action=BooleanOptionalAction, help=help)
    add("--first", type=_steps, metavar="X:Y,u:v:w", help="revise these arcs or triples first")
    add_definitions(add)


def add_definitions(add: Callable[..., object]) -> None:
    """The options that change what a level means, and not only its order of work."""
    merge = "merge the constraints that have the same variables"
    add("--normalise", action=BooleanOptionalAction, help=merge)
    add("--k", type=positive, metavar="K", help="the K of k and strong-k (default: 3)")
    add("--order", type=names, metavar="A,B", help="replace the declared order of the variables")


def conventions(args: Namespace) -> dict[str, Any]:
    """What ``add_conventions`` read, as the API's keyword arguments."""
    keys = ("queue", "requeue_reverse", "skip_assigned", "normalise", "skip_trivial")
    return {name: getattr(args, name) for name in (*keys, "first", "order", "k")}


def level(text: str) -> str:
    return one_of(text.strip().lower(), LEVELS, "level")


def chain(text: str) -> str:
    return "+".join(map(level, text.split("+")))


def positive(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text) or not int(text):
        raise ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
    return int(text)


def whole(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise ArgumentTypeError(f"{text!r} is not a whole number from 0 up")
    return int(text)


def _format(text: str) -> str:
    return one_of(text.strip().lower(), READERS, "format")


def _colours(text: str) -> int | str:
    if text.lower() == "min":
        return "min"
    try:
        return positive(text)
    except ArgumentTypeError as error:
        raise ArgumentTypeError(f"{error}, or min") from None


def seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number of seconds above 0")


def _split(text: str, mark: str) -> list[str]:
    """Splits at a mark, but not inside double quotes."""
    parts = re.findall(rf'(?:"[^"]*"|[^{mark}])+', text)
    return [part.strip() for part in parts if part.strip()]


def names(text: str, mark: str = ",") -> list[str]:
    return [re.sub(r'^"(.*)"$', r"\1", part) for part in _split(text, mark)]


def _steps(text: str) -> list[list[str]]:
    return [names(step, ":") for step in _split(text, ",")]
