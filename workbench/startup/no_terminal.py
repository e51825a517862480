"""Reports a failure to start where there is no terminal, and Qt itself may be what failed.

Like ``bootstrap``, it must work with only the standard library.
"""

from __future__ import annotations

import os
import sys
import textwrap
from contextlib import suppress

TITLE = "Constraint Workbench"
_ALERT = "display alert (item 1 of argv) message (item 2 of argv) as critical"


def supply_streams() -> bool:
    """Windows gives a windowed program no standard streams. True if errors had nowhere to go."""
    unheard = sys.stderr is None
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8", errors="replace"))  # noqa: SIM115
    return unheard


def has_terminal() -> bool:
    # Windows calls its null device a terminal.
    stream = sys.stderr
    return stream is not None and stream.isatty() and stream.name != os.devnull


def wants_a_box() -> bool:
    """A box that nobody can see would wait for ever."""
    return not has_terminal() and os.environ.get("QT_QPA_PLATFORM") not in ("offscreen", "minimal")


def report_failure(message: str, details: str = "") -> None:
    """Logs it, and shows it in the system's own message box unless a terminal shows it."""
    with suppress(ImportError):  # set-up may have failed before platformdirs was installed
        from workbench.app.system.log import log, log_path

        if log(details or message) and details:
            message += f"\n\nThe details are in {log_path()}."
    if wants_a_box():
        _show(message)


def system_environment() -> dict[str, str]:
    """For the system's programs, which a frozen app's own libraries could break."""
    environment = dict(os.environ)
    if getattr(sys, "frozen", False):
        environment.pop("LD_LIBRARY_PATH", None)
        if original := environment.pop("LD_LIBRARY_PATH_ORIG", None):
            environment["LD_LIBRARY_PATH"] = original
    return environment


def _show(message: str) -> None:
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, TITLE, 0x10)  # MB_ICONERROR
        return
    import subprocess

    for command in _boxes(message):
        with suppress(OSError):
            subprocess.run(command, env=system_environment(), capture_output=True)
            return


def _boxes(message: str) -> list[list[str]]:
    if sys.platform == "darwin":
        return [["osascript", "-e", "on run argv", "-e", _ALERT, "-e", "end run", TITLE, message]]
    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        return []
    wrapped = "\n".join(textwrap.fill(line, 90) for line in message.splitlines())
    return [
        ["zenity", "--error", "--no-markup", f"--title={TITLE}", f"--text={message}"],
        ["kdialog", "--title", TITLE, "--error", message],
        ["xmessage", "-center", "-title", TITLE, "-default", "okay", wrapped],
        ["notify-send", "--urgency=critical", "--", TITLE, message],
    ]
