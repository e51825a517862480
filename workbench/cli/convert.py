"""``workbench convert``: from one file format to another."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from workbench import formats
from workbench.cli.console import complain
from workbench.cli.options import Parser
from workbench.cli.puzzles import load
from workbench.kinds import recognise
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

SUMMARY = "Save a puzzle in another format: .csp or .puzzle."


def configure(parser: Parser) -> None:
    parser.add_argument("source", metavar="IN", help="a puzzle file, queens:N, or - for stdin")
    parser.add_argument("target", metavar="OUT", help="the file to write; its ending is the format")


def run(args: Namespace) -> int:
    try:
        document = load(args.source)
    except PuzzleError as error:
        raise error.in_file("<stdin>" if args.source == "-" else args.source) from None
    formats.save(document, args.target)
    if Path(args.target).suffix.lower() == ".csp":
        if lost := _lost_in_text(document):
            complain(f"{args.target}: warning: a .csp file does not keep {', '.join(lost)}")
        if document.given:
            complain(f"{args.target}: warning: clues and assignments became unary constraints")
    return 0


def _lost_in_text(document: Document) -> list[str]:
    # A known puzzle gets its board back when it is opened.
    back = recognise(document.network)
    parts = {
        "the board": document.kind != "graph"
        and (document.kind, document.board) != (back.kind, back.board),
        "the positions": document.positions and document.positions != back.positions,
        "the caption": document.caption and document.caption != back.caption,
        "the level and its options": document.plan != back.plan,
        "the step": document.step,
    }
    return [name for name, lost in parts.items() if lost]
