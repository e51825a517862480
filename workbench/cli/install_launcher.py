"""``workbench install-launcher``: the application menu, and puzzles that open on a double click."""

from __future__ import annotations

from argparse import Namespace

from workbench.cli.console import say
from workbench.cli.options import Parser

SUMMARY = "Add the app and its file types to your desktop."


def configure(parser: Parser) -> None:
    parser.add_argument("--remove", action="store_true", help="undo it")


def run(args: Namespace) -> int:
    from workbench.app.system import launcher

    say(launcher.remove() if args.remove else launcher.install())
    return 0
