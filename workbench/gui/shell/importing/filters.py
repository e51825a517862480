"""The Open dialog, and the kinds of file that it offers."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from workbench.formats import FORMATS, compressed, lesson

_ANY = "All files (*)"


def choose_to_open(parent: QWidget, folder: Path, any_file: bool = False) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(
        parent,
        "Open",
        str(folder),
        _ANY if any_file else ";;".join(open_filters()),
        # The list of every ending would make the dialog wider than the screen.
        options=QFileDialog.Option.HideNameFilterDetails,
    )
    return Path(name) if name else None


def open_filters() -> list[str]:
    readers = [format for format in FORMATS if format.read]
    every = [ending for format in readers for ending in format.extensions]
    return [
        _filter("Puzzles and lessons", [*every, *compressed.EXTENSIONS, lesson.EXTENSION]),
        _filter("Lesson", [lesson.EXTENSION]),
        *sorted(_filter(format.title, format.extensions) for format in readers),
        _ANY,
    ]


def _filter(title: str, endings: Iterable[str]) -> str:
    return f"{title} ({' '.join(f'*{ending}' for ending in dict.fromkeys(endings))})"
