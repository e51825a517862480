"""Puts the program in the user's application menu, and has puzzle files open with it."""

from __future__ import annotations

import sys
from pathlib import Path

from workbench.app.system.launcher import linux, windows
from workbench.app.system.launcher.names import NAME
from workbench.model.errors import PuzzleError

_ADDED = (
    f"{NAME} is now in your application menu, and .puzzle, .csp and .lesson files open with it. "
    "If you move the program, add it again."
)
_MAC_ADD = (
    f"On macOS, drag {NAME}.app to the Applications folder and open it once. "
    "After that, .puzzle, .csp and .lesson files open with it."
)
_MAC_BUILD = " To make the app from the source, run python3 packaging/build.py."
_MAC_REMOVE = f"On macOS, drag {NAME}.app to the Trash. Its file types go with it."


def install() -> str:
    """Returns what to tell the user."""
    if sys.platform == "darwin":
        return _MAC_ADD + ("" if getattr(sys, "frozen", False) else _MAC_BUILD)
    try:
        (windows if sys.platform == "win32" else linux).install(command())
    except OSError as error:
        raise _refusal(error) from error
    return _ADDED


def remove() -> str:
    if sys.platform == "darwin":
        return _MAC_REMOVE
    if not is_installed():
        return f"{NAME} was not in your application menu."
    try:
        (windows if sys.platform == "win32" else linux).remove()
    except OSError as error:
        raise _refusal(error) from error
    return f"{NAME} is no longer in your application menu, and its file types are forgotten."


def is_installed() -> bool:
    if sys.platform == "darwin":
        return False
    return windows.is_installed() if sys.platform == "win32" else linux.is_installed()


def command() -> list[str]:
    """What opens this very copy of the program, from any folder and with no console."""
    # Not resolved: an environment's Python is a link to one that lacks its packages.
    program = Path(sys.executable)
    frozen = getattr(sys, "frozen", False)
    windowed = program.with_name(f"{NAME}.exe" if frozen else "pythonw.exe")
    if windowed.is_file():
        program = windowed
    if frozen:
        return [str(program)]
    checkout = Path(__file__).resolve().parents[4]
    if (checkout / "main.py").is_file() and (checkout / "pyproject.toml").is_file():
        return [str(program), str(checkout / "main.py")]
    # -P, or Python files in the puzzle's folder could be imported in place of ours.
    return [str(program), "-P", "-m", "workbench"]


def _refusal(error: OSError) -> PuzzleError:
    cause = f"the application menu can't be changed: {(error.strerror or str(error)).lower()}"
    return PuzzleError(cause, "check that it is yours to write to", file=str(error.filename or ""))
