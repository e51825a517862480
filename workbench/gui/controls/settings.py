"""What the program remembers between launches. Whatever is damaged falls back to its default."""

from __future__ import annotations

import json
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from workbench.app.system.folders import state_folder
from workbench.model.errors import PuzzleError

MOST_RECENT = 10

Option = TypeVar("Option")


def settings_path() -> Path:
    # Not QSettings, which unpickles what it finds in its file.
    return state_folder() / "settings.json"


def _read() -> dict[str, Any]:
    try:
        stored = json.loads(settings_path().read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    return stored if isinstance(stored, dict) else {}


def _write(stored: dict[str, Any]) -> None:
    from workbench.formats.atomic import write_atomically  # its package would slow the launch

    with suppress(OSError, PuzzleError):  # Settings are not worth interrupting anyone for.
        state_folder().mkdir(parents=True, exist_ok=True)
        write_atomically(settings_path(), json.dumps(stored, indent=1).encode())


def recall(key: str) -> object:
    return _read().get(key)


def recall_one_of(key: str, options: Collection[Option], default: Option) -> Option:
    stored = recall(key)
    return next((option for option in options if option == stored), default)


def remember(key: str, value: object) -> None:
    stored = _read()
    if stored.get(key) != value:
        _write(stored | {key: value})


def forget_settings() -> None:
    """All but the recent files."""
    _write({"recent": recall("recent")})


def recent_files() -> list[Path]:
    names = recall("recent")
    return [Path(n) for n in names if isinstance(n, str)] if isinstance(names, list) else []


def remember_file(path: Path) -> None:
    paths = dict.fromkeys([path, *recent_files()])
    remember("recent", [str(each) for each in paths][:MOST_RECENT])


def appearance() -> str:
    return recall_one_of("appearance", ("light", "dark"), "system")


def shows_struck() -> bool:
    return recall("struck") is True
