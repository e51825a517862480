"""``workbench mark``."""

from __future__ import annotations

import json
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from workbench.cli import options
from workbench.cli.console import say
from workbench.cli.homework import write
from workbench.formats import load, naming
from workbench.model.errors import PuzzleError

if TYPE_CHECKING:
    from workbench.app.teaching.marking import Scheme
    from workbench.trace.practice.marker import Marking

SUMMARY = "Mark a student's working, or a folder of answers."


def configure(parser: options.Parser) -> None:
    add = parser.add_argument
    add("puzzle", metavar="PUZZLE", help="a puzzle, or a folder of them")
    add("working", metavar="WORKING", help="the working as text, or a folder of answers")
    add("--level", type=options.level, metavar="L", help="the level (default: the saved one)")
    add("--queue", action="store_true", help="check the queue as well")
    add("--search", action="store_true", help="it is backtracking, which maintains the level")
    add("--json", action="store_true", help="print a line of JSON for each answer")
    add("-o", "--output", metavar="OUT", help="write a folder's CSV here, and don't print it")
    add("--force", action="store_true", help="replace OUT if it is there already")


def run(args: Namespace) -> int:
    from workbench.app.teaching.marking import Scheme, read_working

    scheme = Scheme(args.level, args.queue, args.search)
    if Path(args.puzzle).is_dir():
        return _folders(args, scheme)
    if args.output or Path(args.working).is_dir():
        raise PuzzleError(
            "a CSV of marks needs two folders", "name the puzzles', then the answers'"
        )
    document, text = load(args.puzzle), read_working(args.working)
    with naming(args.working):
        marking = scheme.mark(document, text)
    if args.json:
        say(json.dumps(_answer(marking)))
        return 0
    say(f"Score: {marking.score} out of {marking.out_of}")
    for mistake in marking.mistakes:
        say(f"Line {mistake.line}{' (not read)' * (not mistake.understood)}: {mistake.why}")
    if not marking.finished:
        say(f"Not finished: {marking.ending}")
    elif not marking.mistakes:
        say(marking.ending)
    return 0


def _answer(marking: Marking) -> dict[str, Any]:
    return {
        "right": marking.status == "right",
        "score": marking.score,
        "out_of": marking.out_of,
        "mistakes": [
            {"line": own.line, "why": own.why, "understood": own.understood}
            for own in marking.mistakes
        ],
        "needed": marking.needed,
    }


def _folders(args: Namespace, scheme: Scheme) -> int:
    from workbench.app.teaching.marking import mark_folder, marks_table, summary

    results = list(mark_folder(Path(args.puzzle), Path(args.working), scheme))
    if args.output:
        path = Path(args.output)
        write(path.parent, {path.name: marks_table(results)}, args.force)
    if args.json:
        for own in results:
            told = _answer(own.marking) if own.marking else {"right": False, "why": own.remark}
            say(json.dumps({"name": own.name, "status": own.status, **told}))
    elif args.output:
        say(f"Wrote {args.output} ({summary(results)})")
    else:
        say("\n".join(marks_table(results).decode("utf-8-sig").splitlines()))
    return 0
