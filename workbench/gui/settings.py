"""What the program remembers between launches."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QSettings

from workbench.app.folders import state_folder

MOST_RECENT = 10


def settings() -> QSettings:
    return QSettings(str(state_folder() / "settings.ini"), QSettings.Format.IniFormat)


def recent_files() -> list[Path]:
    stored = settings().value("recent") or []
    names = [stored] if isinstance(stored, str) else stored
    return (
        [Path(name) for name in names if isinstance(name, str)] if isinstance(names, list) else []
    )


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path, *recent_files()])
    settings().setValue("recent", [str(each) for each in paths][:MOST_RECENT])


def appearance() -> str:
    return str(settings().value("appearance", "system"))
