"""``workbench convert``: from one file format to another."""

from __future__ import annotations

from argparse import Namespace
from dataclasses import replace

from workbench import formats
from workbench.api.options import plan_with
from workbench.cli.console import complain
from workbench.cli.options import Parser, add_reading, chain
from workbench.cli.puzzles import first_of, load_all
from workbench.kinds import kind_of
from workbench.model.document import Document
from workbench.trace.results.tightened import propagated

SUMMARY = "Save a puzzle in another format."


def configure(parser: Parser) -> None:
    parser.add_argument("source", metavar="IN", help="a puzzle file, queens:N, or - for stdin")
    parser.add_argument("target", metavar="OUT", help="the file to write; its ending is the format")
    add_reading(parser)
    parser.add_argument(
        "--level", type=chain, metavar="L", help="save the network as this level leaves it"
    )
    writers = (f"  {' '.join(f.extensions):<22}{f.title}" for f in formats.FORMATS if f.write)
    parser.epilog = "\n".join(["endings:", *writers])


def run(args: Namespace) -> int:
    format, puzzles = formats.writer_of(args.target), load_all(args.source, args)
    losses: dict[str, None] = {}

    def ready(document: Document) -> Document:
        if args.level:
            document = replace(document, plan=plan_with(document.plan, args.level))
            document = propagated(document, kind_of(document).needs_whole_domains)
        losses.update(dict.fromkeys(format.leaves_out(document)))
        return document

    documents = puzzles if format.joins else [first_of(puzzles, args.source)]
    formats.save_all(map(ready, documents), args.target, format)
    for loss in losses:
        complain(f"{args.target}: warning: {loss}")
    return 0
