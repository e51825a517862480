"""A Start menu shortcut, and file types in the user's own part of the registry."""

from __future__ import annotations

import ctypes
import importlib
import os
import subprocess
from contextlib import suppress
from pathlib import Path
from typing import Any

from workbench.app.system.launcher.names import FILE_TYPES, NAME, SUMMARY
from workbench.model.errors import PuzzleError
from workbench.paths import RESOURCES

_CLASSES = r"Software\Classes"
# Values arrive in the environment, so that no path is ever read as PowerShell.
_MAKE_SHORTCUT = (
    "$ErrorActionPreference = 'Stop';"
    "$link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:LINK_FILE);"
    "$link.TargetPath = $env:LINK_TARGET; $link.Arguments = [string]$env:LINK_ARGUMENTS;"
    "$link.IconLocation = $env:LINK_ICON; $link.Description = $env:LINK_SUMMARY; $link.Save()"
)
_CREATE_NO_WINDOW = 0x08000000
_ASSOCIATIONS_CHANGED = 0x08000000


def install(command: list[str]) -> None:
    icon = f"{RESOURCES / 'icons' / 'app.ico'},0"
    _make_shortcut(command, icon)
    opens = " ".join(f'"{word}"' for word in [*command, "%1"])
    for kind in FILE_TYPES:
        _set(kind.key, "", kind.title)
        _set(rf"{kind.key}\DefaultIcon", "", icon)
        _set(rf"{kind.key}\shell\open", "FriendlyAppName", NAME)
        _set(rf"{kind.key}\shell\open\command", "", opens)
        if (previous := _get(f".{kind.extension}", "")) not in ("", kind.key):
            _set(kind.key, "Previous", previous)
        _set(f".{kind.extension}", "", kind.key)
        _set(rf".{kind.extension}\OpenWithProgids", kind.key, "")
    _tell_explorer()


def remove() -> None:
    _shortcut().unlink(missing_ok=True)
    for kind in FILE_TYPES:
        extension = f".{kind.extension}"
        if _get(extension, "") == kind.key:  # another program may have taken it since
            if previous := _get(kind.key, "Previous"):
                _set(extension, "", previous)
            else:
                _unset(extension, "")
        _unset(rf"{extension}\OpenWithProgids", kind.key)
        winreg = _winreg()
        for part in (r"\shell\open\command", r"\shell\open", r"\shell", r"\DefaultIcon", ""):
            with suppress(FileNotFoundError):
                winreg.DeleteKey(winreg.HKEY_CURRENT_USER, rf"{_CLASSES}\{kind.key}{part}")
    _tell_explorer()


def is_installed() -> bool:
    return _shortcut().exists() or any(_get(kind.key, "") for kind in FILE_TYPES)


def _winreg() -> Any:
    return importlib.import_module("winreg")  # only Windows has it


def _set(key: str, name: str, value: str) -> None:
    winreg = _winreg()
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, rf"{_CLASSES}\{key}") as opened:
        winreg.SetValueEx(opened, name, 0, winreg.REG_SZ, value)


def _open(key: str, access: int) -> Any:
    winreg = _winreg()
    return winreg.OpenKey(winreg.HKEY_CURRENT_USER, rf"{_CLASSES}\{key}", 0, access)


def _get(key: str, name: str) -> str:
    winreg = _winreg()
    with suppress(FileNotFoundError), _open(key, winreg.KEY_READ) as opened:
        return str(winreg.QueryValueEx(opened, name)[0] or "")
    return ""


def _unset(key: str, name: str) -> None:
    winreg = _winreg()
    with suppress(FileNotFoundError), _open(key, winreg.KEY_SET_VALUE) as opened:
        winreg.DeleteValue(opened, name)


def _shortcut() -> Path:
    roaming = Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
    return roaming / "Microsoft" / "Windows" / "Start Menu" / "Programs" / f"{NAME}.lnk"


def _make_shortcut(command: list[str], icon: str) -> None:
    _shortcut().parent.mkdir(parents=True, exist_ok=True)
    values = {
        "LINK_FILE": str(_shortcut()),
        "LINK_TARGET": command[0],
        "LINK_ARGUMENTS": subprocess.list2cmdline(command[1:]),
        "LINK_ICON": icon,
        "LINK_SUMMARY": SUMMARY,
    }
    system = Path(os.environ.get("SYSTEMROOT", r"C:\Windows")) / "System32"
    powershell = system / "WindowsPowerShell" / "v1.0" / "powershell.exe"
    done = subprocess.run(
        [powershell, "-NoProfile", "-NonInteractive", "-Command", _MAKE_SHORTCUT],
        env=os.environ | values,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        errors="replace",
        creationflags=_CREATE_NO_WINDOW,
    )
    if done.returncode:
        cause = done.stderr.strip().partition("\n")[0]
        raise PuzzleError(f"the shortcut can't be made: {cause}", file=str(_shortcut()))


def _tell_explorer() -> None:
    ctypes.CDLL("shell32").SHChangeNotify(_ASSOCIATIONS_CHANGED, 0, None, None)
