"""``workbench homework``."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Mapping
from pathlib import Path

from workbench.cli import options
from workbench.cli.console import complain, say
from workbench.engine.levels import LEVELS
from workbench.formats import load
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan

SUMMARY = "Write a different puzzle, sheet and key for each name on a list."


def configure(parser: options.Parser) -> None:
    options.add_level(parser, None, "the level to work (default: the one saved in --from, or ac3)")
    add = parser.add_argument
    add("--roster", required=True, metavar="FILE", help="a name a line, or a CSV of the class")
    add("--seed", type=int, default=1, metavar="N", help="which variants to make (default: 1)")
    add("-o", "--output", required=True, metavar="FOLDER", help="the folder to write in")
    add("--from", dest="original", metavar="FILE", help="rename and reorder this puzzle")
    add("--question", default="", metavar="TEXT", help="the task, in your own words")
    add("--force", action="store_true", help="replace files that are there already")


def write(folder: Path, files: Mapping[str, bytes], force: bool) -> None:
    from workbench.app.teaching.homework import clashes, write_files

    if not force and (found := clashes(folder, files)):
        others = f", and so would {len(found) - 1:,} more" * (len(found) > 1)
        fix = "choose another place, or add --force"
        raise PuzzleError(f"this file would be replaced{others}", fix, file=str(folder / found[0]))
    write_files(folder, files)


def run(args: Namespace) -> int:
    from workbench.app.teaching.homework import Homework
    from workbench.formats.roster import read_roster
    from workbench.startup.system_libraries import missing_libraries_message
    from workbench.trace.narration.words import count
    from workbench.trace.practice.working import level_of

    students = read_roster(args.roster)
    original = load(args.original) if args.original else None
    saved = original.plan.levels if original else ()
    levels = saved if any(LEVELS[name].propagates for name in saved) else Plan().levels
    levels = tuple(args.level.split("+")) if args.level else levels
    question = args.question.encode(errors="replace").decode()
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if message := missing_libraries_message():
        raise PuzzleError(message)
    from workbench.gui.dialogs.export.handouts import font_warning, handouts

    homework = Homework(tuple(students), levels, args.seed, question, original)
    write(Path(args.output), handouts(homework), args.force)
    say(f"Wrote a puzzle, a sheet and a key for {count(len(students), 'name')} in {args.output}")
    for name, stem in students:
        if name != stem:
            say(f"  {name} is filed as {stem}")
    if warning := font_warning(homework):
        complain(f"warning: {warning}")
    try:
        for level in levels:
            level_of(Plan((level,)))
    except PuzzleError as error:
        complain(f"warning: {error.cause} by workbench mark")
    return 0
