"""The command line. A new subcommand is one module and one line in ``COMMANDS``."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from difflib import get_close_matches
from importlib import import_module
from typing import TYPE_CHECKING, Protocol, cast

from workbench.cli.console import OutputClosed, complain, say
from workbench.model.errors import PuzzleError
from workbench.model.gc_pause import gc_paused
from workbench.startup.no_terminal import report_failure, supply_streams

if TYPE_CHECKING:
    from workbench.cli.options import Parser

__all__ = ["main"]


class Command(Protocol):
    SUMMARY: str

    def configure(self, parser: Parser) -> None:
        """Adds the subcommand's arguments."""

    def run(self, args: Namespace) -> int:
        """Returns the exit status."""


COMMANDS = (
    "propagate",
    "solve",
    "story",
    "check",
    "grade",
    "compare",
    "explain",
    "convert",
    "export",
    "homework",
    "mark",
    "install-launcher",
)


def _command(name: str) -> Command:
    """Imported only when wanted, as is all that the window's first screen can do without."""
    return cast(Command, import_module(f"{__name__}.{name.replace('-', '_')}"))


def main(argv: Sequence[str] | None = None) -> int:
    """Runs a subcommand, or opens the window. Returns the exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    unheard = supply_streams()
    try:
        if not words:
            return _open_window(None, None)
        if words[0] in COMMANDS:
            from workbench.cli.options import Parser

            command = _command(words[0])
            parser = Parser(f"workbench {words[0]}", command.SUMMARY)
            command.configure(parser)
            status = command.run(parser.parse_intermixed_args(words[1:]))
            _report_failed_compile()
            return status
        return _without_subcommand(words)
    except PuzzleError as error:
        complain(str(error))
        if unheard:
            report_failure(str(error))
        return 2
    except SystemExit as ending:  # how argparse ends --help
        return int(ending.code or 0)
    except OutputClosed:
        return 0
    except KeyboardInterrupt:
        return 130


def _report_failed_compile() -> None:
    # Only a long job imports the compiler, and a short one shouldn't pay to ask.
    compiler = sys.modules.get("workbench.engine.fast.compiler")
    if compiler and (failure := compiler.new_failure()):
        complain(f"warning: {failure}")


def _without_subcommand(words: list[str]) -> int:
    from workbench.cli.options import Parser, add_format
    from workbench.formats.pairs import paired

    _refuse_mistyped(words)
    words = paired(words)
    listed = "\n".join(f"  {name:<18}{_command(name).SUMMARY}" for name in COMMANDS)
    parser = Parser(
        "workbench",
        "Watch constraint propagation and search. With no subcommand, the window opens.",
        usage="workbench [FILE [--as FORMAT]]\n       workbench SUBCOMMAND FILE... [options]",
        epilog=f"subcommands:\n{listed}\n\nworkbench SUBCOMMAND --help lists its options.",
    )
    parser.add_argument("file", nargs="?", metavar="FILE", help="a file, link, game ID or queens:N")
    add_format(parser)
    parser.add_argument("--version", action="store_true", help="show the version and exit")
    args = parser.parse_args(words)
    if args.version:
        say(f"Constraint Workbench {_version()}")
        return 0
    return _open_window(args.file, args.read_as)


def _refuse_mistyped(words: list[str]) -> None:
    if os.path.exists(word := words[0]):
        return
    if late := [other for other in words[1:] if other in COMMANDS]:
        raise PuzzleError(f"{late[0]} must come first", f"write workbench {late[0]} FILE [options]")
    if not word[:1].isalpha() or any(mark in word for mark in "./\\:<>^`"):
        return
    near = get_close_matches(word.lower(), COMMANDS, n=1)
    fix = f"did you mean {near[0]}?" if near else f"the subcommands are {', '.join(COMMANDS)}"
    raise PuzzleError(f"there is no subcommand or file called {word!r}", fix)


def _open_window(file: str | None, read_as: str | None) -> int:
    from workbench.startup.system_libraries import missing_libraries_message

    if message := missing_libraries_message():
        complain(message)
        report_failure(message)
        return 2
    try:
        with gc_paused():
            from workbench.gui.shell.application import run

        if not read_as:
            return run(file, None)
        from workbench.formats import READERS

        return run(file, READERS[read_as])
    except Exception as error:
        from traceback import format_exc

        complain(format_exc())
        report_failure(f"Constraint Workbench could not start.\n\n{error}", format_exc())
        return 1


def _version() -> str:
    import tomllib
    from importlib.metadata import PackageNotFoundError, version
    from pathlib import Path

    # A checkout runs without being installed, and is newer than any installed copy.
    project = Path(__file__).parents[2] / "pyproject.toml"
    if project.is_file():
        return str(tomllib.loads(project.read_text(encoding="utf-8"))["project"]["version"])
    try:
        return version("constraint-workbench")
    except PackageNotFoundError:
        return "(version unknown)"
