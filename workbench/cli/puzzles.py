"""Reads each puzzle named on the command line, and prints its answer."""

from __future__ import annotations

import glob
import json
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import TypeVar

from workbench import formats
from workbench.cli.console import any_number_of_digits, complain, say
from workbench.cli.parallel import in_order
from workbench.formats.pairs import paired
from workbench.kinds.colouring import Colours, recoloured
from workbench.kinds.map import MAX_COLOURS
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse_assignments
from workbench.model.limits import MAX_FILE_BYTES
from workbench.trace.narration.words import count
from workbench.trace.results.answers import Result

R = TypeVar("R", bound=Result)


def answer_each(
    args: Namespace,
    answer: Callable[[Document], R],
    describe: Callable[[R], Iterable[str]],
    spread: bool = False,
) -> int:
    """A bad puzzle is reported, and the others are still answered. Returns the exit status.

    With ``spread``, other processes may get ``answer`` and share a collection.
    """
    status, gap = 0, ""
    args.files = paired([file for word in args.files for file in _matches(word)])
    for file in args.files:
        name = _name(file)
        for result in _results(file, args, answer, spread):
            if isinstance(result, PuzzleError):
                complain(str(result.in_file(name)))
                status = 2
                continue
            with any_number_of_digits():
                if args.json:
                    say(json.dumps(result.to_json(timed=args.time)))
                else:
                    say(gap + _for_people(result, name, args, describe(result)))
                    gap = "\n"
    return status


def _matches(word: str) -> list[str]:
    """Windows shells leave ``*`` and ``?`` to the program. There, brackets are ordinary."""
    if not {"*", "?"} & set(word) or os.path.exists(word) or formats.is_puzzle_itself(word):
        return [word]
    return sorted(glob.glob(word.replace("[", "[[]"))) or [word]


def _for_people(result: Result, file: str, args: Namespace, described: Iterable[str]) -> str:
    title = result.name or file
    if len(args.files) > 1 and title != file:
        title = f"{file}: {title}"
    cost = _cost(result.stats)
    if args.time:
        cost.append(f"in {result.seconds:.3f} s")
    notes = [f"Note: {note}" for note in result.notes]
    return "\n".join([title, *described, *notes, ", ".join(cost)]).rstrip()


def _results(
    file: str, args: Namespace, answer: Callable[[Document], R], spread: bool
) -> Iterator[R | PuzzleError]:
    try:
        puzzles = load_all(file, args)
    except (PuzzleError, MemoryError) as error:
        yield _placed(error, None)
        return
    remake = partial(_reopened, file, args, answer) if spread and os.path.isfile(file) else None
    yield from in_order(len(puzzles), partial(_result, puzzles, answer), remake)


def _reopened(
    file: str, args: Namespace, answer: Callable[[Document], R]
) -> Callable[[int], R | PuzzleError]:
    return partial(_result, load_all(file, args, again=True), answer)


def _result(
    puzzles: formats.Collection, answer: Callable[[Document], R], index: int
) -> R | PuzzleError:
    try:
        return answer(puzzles[index])
    except (PuzzleError, MemoryError) as error:
        return _placed(error, puzzles.line(index) if len(puzzles) > 1 else None)


def _placed(error: PuzzleError | MemoryError, line: int | None) -> PuzzleError:
    if isinstance(error, MemoryError):
        return PuzzleError("there is not enough memory for this run", line=line)
    return PuzzleError(error.cause, error.fix, error.line or line, error.column, error.file)


def load_all(file: str, args: Namespace, again: bool = False) -> formats.Collection:
    """The puzzles that ``--puzzle`` leaves, with their colours and assignments.

    Each of the reader's notes is told once. A worker that reads the file ``again`` leaves out
    what it was read as.
    """
    name, told = _name(file), set[str]()
    read_as = formats.READERS.get(args.read_as)
    if file == "-":
        data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if sys.stdin else b""
        puzzles = formats.loads_all(data, name, read_as).puzzles
    else:
        puzzles = formats.load_all(file, read_as).puzzles
    chosen = range(len(puzzles))
    if number := getattr(args, "puzzle", None):
        if number > len(puzzles):
            cause = f"there is no puzzle {number:,}: the file has {count(len(puzzles), 'puzzle')}"
            raise PuzzleError(cause, file=name)
        chosen = chosen[number - 1 : number]

    def build(index: int) -> Document:
        document = puzzles[chosen[index]]
        for note in document.notes:
            guess = note.startswith(formats.READ_AS)
            if note not in told and not (guess and again):
                told.add(note)
                complain(f"{name}: {note}" if guess else f"{name}: warning: {note}")
        with formats.naming(name):
            return _prepared(document, args.colours, ",".join(getattr(args, "assign", ())))

    return formats.Collection(len(chosen), build, lambda index: puzzles.line(chosen[index]))


def read(file: str, args: Namespace) -> Document:
    """For a subcommand that takes one puzzle."""
    return first_of(load_all(file, args), file)


def first_of(puzzles: formats.Collection, file: str) -> Document:
    if len(puzzles) > 1:
        first = f"only the first of {len(puzzles):,} puzzles is used; choose with --puzzle N"
        complain(f"{_name(file)}: warning: {first}")
    return puzzles[0]


def _name(file: str) -> str:
    return "<stdin>" if file == "-" else formats.shown_name(file)


def _prepared(document: Document, colours: Colours | None, assign: str) -> Document:
    if colours == "min" and assign:
        # How many colours are enough depends on the assignments, which may name any.
        roomy = recoloured(recoloured(document, "min"), MAX_COLOURS)
        assigned = parse_assignments(assign, roomy.network)
        return recoloured(replace(roomy, assignments=roomy.assignments + assigned), "min")
    if colours:
        document = recoloured(document, colours)
    assigned = parse_assignments(assign, document.network)
    return replace(document, assignments=document.assignments + assigned)


def _cost(stats: Mapping[str, int]) -> list[str]:
    named = ((name.replace("_", " "), number) for name, number in stats.items())
    return [count(n, name[:-1]) if name.endswith("s") else f"{name} {n:,}" for name, n in named]
