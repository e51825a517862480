"""``workbench export``: a trace table, tree, picture, slides, animation or replay page."""

from __future__ import annotations

import os
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from workbench.api.options import plan_with, search_options, with_search
from workbench.cli import options
from workbench.cli.console import complain
from workbench.cli.puzzles import read
from workbench.cli.solve import add_search
from workbench.exports.order import (
    FORMATS,
    PAINTED,
    PICTURES,
    SEARCH_VIEWS,
    TABLES,
    VIEWS,
    Extent,
    Order,
    PastLimit,
    key_path,
)
from workbench.exports.wording import titled
from workbench.formats import lesson
from workbench.formats.atomic import write_atomically
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Lesson
from workbench.model.panels import PANELS, SEARCH_PANELS, USUAL_PANELS, panels_named

SUMMARY = "Write a trace table, search tree, picture, slides, animation or replay page."

# The formats that each option means something for.
_SUITS = {
    "worksheet": (*TABLES,),
    "key": (*TABLES,),
    "slides": (".pdf",),
    "only_removals": (*TABLES, ".html", ".gif"),
    "tree": (".txt", *PICTURES),
    "view": (*PICTURES, ".gif"),
    "dark": (*PICTURES, ".gif"),
    "seconds": (".gif",),
}


def configure(parser: options.Parser) -> None:
    options.add_level(parser, None, "the level to enforce (default: the saved one, or ac3)")
    add = parser.add_argument
    add("file", metavar="FILE", help="a puzzle or lesson file, queens:N, or - for standard input")
    add("-o", "--output", metavar="OUT", help=f"the file to write: {' '.join(FORMATS)}")
    add("--assign", action="append", default=[], metavar="X=v,Y=w", help="assign these first")
    options.add_reading(parser)
    add = parser.add_argument_group("what to write").add_argument
    add("--worksheet", action="store_true", help="a blank table, with its answer key in OUT-key")
    add("--key", metavar="KEY", help="the same, with the answer key in this file")
    add("--slides", action="store_true", help="a PDF with a page for each step")
    add("--panels", metavar="P,Q", help=f"what a slide shows, of: {', '.join(PANELS)}")
    add("--hold", action="store_true", help="ask what goes, on a slide before each revision")
    add("--only-removals", action="store_true", help="leave out revisions that remove nothing")
    add("--story", action="store_true", help="the story, in place of every step")
    add("--tree", action="store_true", help="the whole search tree, as text or a picture")
    add("--view", choices=VIEWS, metavar="V", help=f"what a picture shows: {', '.join(VIEWS)}")
    add("--dark", action="store_true", help="paint in the dark colours")
    add(
        "--seconds", type=options.seconds, metavar="S", help="how long a frame lasts (default: 1.2)"
    )
    group = parser.add_argument_group("where to end", "By default, where propagation does.")
    add = group.add_mutually_exclusive_group().add_argument
    add("--step", type=_count, metavar="N", help="after revision N of the table; 0 is the start")
    add("--node", type=options.positive, metavar="N", help="as search tries its Nth value")
    add("--all", action="store_true", help="at the end of search")
    add("--limit", type=options.positive, metavar="N", help="at the Nth solution")
    add = parser.add_argument_group(
        "search",
        "Any of these adds search, to the first solution. Saved choices are kept.",
    ).add_argument
    add("--search", action="store_true", help="search as the file saved, or with forward checking")
    add_search(add)
    options.add_conventions(parser)


def _count(text: str) -> int:
    return 0 if text == "0" else options.positive(text)


def run(args: Namespace) -> int:
    paths = _paths(args)
    ending = paths[0].suffix.lower()
    try:
        if args.file.lower().endswith(lesson.EXTENSION):
            contents = _paint(lesson.load(args.file), _lesson_order(args, ending))
        else:
            document = _planned(read(args.file, args), args)
            document = titled(document, Path(args.file) if os.path.isfile(args.file) else None)
            contents = _make(document, _order(args, ending, document))
    except PuzzleError as error:
        if isinstance(error, PastLimit):
            error.advise("add --only-removals", "end at an earlier --step")
        raise error.in_file("<stdin>" if args.file == "-" else args.file) from None
    except MemoryError:
        raise PuzzleError("there is not enough memory for this run", file=args.file) from None
    for path, data in zip(paths, contents, strict=True):
        write_atomically(path, data)
    if args.worksheet and not args.key:
        complain(f"The answer key is in {paths[1]}")
    return 0


def _paths(args: Namespace) -> list[Path]:
    if not args.output:
        raise PuzzleError("no output file is named", "add -o OUT, such as -o trace.md")
    paths = [Path(args.output)]
    if (ending := paths[0].suffix.lower()) not in FORMATS:
        fix = f"end its name with one of {', '.join(FORMATS)}"
        raise PuzzleError("the name doesn't say what to export", fix, file=args.output)
    for option, endings in _SUITS.items():
        of_slides = args.slides and option == "only_removals"
        if getattr(args, option) and ending not in endings and not of_slides:
            flag = "--" + option.replace("_", "-")
            raise PuzzleError(
                f"{flag} doesn't apply to {ending}", f"it is for {', '.join(endings)}"
            )
    if (args.panels is not None or args.hold) and not args.slides:
        raise PuzzleError("--panels and --hold are for slides", "add --slides")
    if args.panels and (args.tree or args.view not in (None, "all")):
        raise PuzzleError("--panels and --view ask for different slides", "give one of them")
    if args.tree and args.view not in (None, "tree"):
        raise PuzzleError("--tree and --view ask for different pictures", "give one of them")
    if args.worksheet or args.key:
        paths.append(Path(args.key) if args.key else key_path(paths[0]))
        if paths[1].suffix.lower() != ending:
            raise PuzzleError("the key has the worksheet's format", f"end its name with {ending}")
    if len({os.path.realpath(path) for path in (*paths, args.file)}) <= len(paths):
        raise PuzzleError("one file would be written over another", "give each its own name")
    return paths


def _planned(document: Document, args: Namespace) -> Document:
    plan = plan_with(document.plan, args.level, **options.conventions(args))
    plan = with_search(plan, **search_options(vars(args)))
    # A file saved on its story exports that, unless another run is asked for.
    as_saved = replace(plan, story=document.plan.story) == document.plan
    told = args.story or args.view == "story"
    plan = replace(
        plan,
        story=told or (document.plan.story if as_saved else None),
    )
    same = plan == document.plan and not (args.assign or args.colours)
    if same:
        return document
    return replace(document, plan=plan, step=0, bookmarks=())


def _order(args: Namespace, ending: str, document: Document) -> Order:
    view = "tree" if args.tree else args.view or "all"
    panels = panels_named((args.panels or "").replace(",", " ").split()) or USUAL_PANELS
    searching = ending == ".txt" or bool({view, *panels} & {*SEARCH_VIEWS, *SEARCH_PANELS})
    searching |= args.search or bool(search_options(vars(args)))
    extent = Extent(None if args.all else args.limit or int(searching))
    if args.step is not None or args.node:
        solutions = None if searching or args.node else 0
        extent = Extent(solutions, 0 if args.step == 0 else None, args.step or None, args.node)
    elif ending in PICTURES and not args.slides and document.step and extent == Extent():
        extent = Extent(None, document.step)  # a picture of the step that the file was saved at
    worksheet = bool(args.worksheet or args.key)
    order = Order(ending, extent, args.only_removals, worksheet, view, args.dark)
    order = replace(order, slides=args.slides, panels=panels, hold=args.hold)
    return replace(order, seconds=args.seconds) if args.seconds else order


def _lesson_order(args: Namespace, ending: str) -> Order:
    if ending not in (".pdf", ".html"):
        raise PuzzleError("a lesson exports as slides or a replay page", "name a .pdf or .html")
    configure(parser := options.Parser("export", SUMMARY))
    for option, default in vars(parser.parse_args(["-"])).items():
        if option not in ("file", "output", "slides", "dark") and getattr(args, option) != default:
            flag = "--" + {"read_as": "as"}.get(option, option).replace("_", "-")
            raise PuzzleError(f"{flag} doesn't apply to a lesson", "its pages say what to show")
    return Order(ending, dark=args.dark, slides=ending == ".pdf")


def _make(document: Document, order: Order) -> list[bytes]:
    if order.format not in PAINTED:
        from workbench.app.jobs.exporting import written

        return written(document, order)
    return _paint(document, order)


def _paint(document: Document | Lesson, order: Order) -> list[bytes]:
    from workbench.startup.system_libraries import missing_libraries_message

    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if message := missing_libraries_message():
        raise PuzzleError(message)
    from workbench.gui.dialogs.export.painting import painted

    return painted(document, order)
