"""Reads each puzzle named on the command line, and prints its answer."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import TypeVar

from workbench import formats
from workbench.cli.colours import recoloured
from workbench.cli.console import complain, say
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse_assignments
from workbench.model.limits import MAX_FILE_BYTES
from workbench.trace.results import Result
from workbench.trace.words import count

R = TypeVar("R", bound=Result)


def answer_each(
    args: Namespace, answer: Callable[[Document], R], describe: Callable[[R], Iterable[str]]
) -> int:
    """A bad puzzle is reported, and the others are still answered. Returns the exit status."""
    status, gap = 0, ""
    for file in args.files:
        name = "<stdin>" if file == "-" else file
        try:
            result = answer(_read(file, args))
        except PuzzleError as error:
            complain(str(error.in_file(name)))
            status = 2
            continue
        except MemoryError:
            complain(f"{name}: there is not enough memory for this run")
            status = 2
            continue
        if args.json:
            say(json.dumps(result.to_json(timed=args.time)))
            continue
        title = result.name or name
        if len(args.files) > 1 and title != name:
            title = f"{name}: {title}"
        cost = _cost(result.stats) + (f", in {result.seconds:.3f} s" if args.time else "")
        notes = [f"Note: {note}" for note in result.notes]
        say("\n".join([gap + title, *describe(result), *notes, cost]))
        gap = "\n"
    return status


def load(file: str) -> Document:
    if file != "-":
        return formats.load(file)
    return formats.loads(sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if sys.stdin else b"")


def _read(file: str, args: Namespace) -> Document:
    document = load(file)
    if args.colours:
        document = recoloured(document, args.colours)
    assigned = parse_assignments(",".join(args.assign), document.network)
    return replace(document, assignments=document.assignments + assigned)


def _cost(stats: Mapping[str, int]) -> str:
    return ", ".join(count(number, name[:-1].replace("_", " ")) for name, number in stats.items())
