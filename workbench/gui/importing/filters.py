"""The kinds of file that the Open dialog offers."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.formats import FORMATS, compressed


def open_filters() -> list[str]:
    readers = [format for format in FORMATS if format.read]
    every = [ending for format in readers for ending in format.extensions]
    return [
        _filter("Puzzles", [*every, *compressed.EXTENSIONS]),
        *sorted(_filter(format.title, format.extensions) for format in readers),
        "All files (*)",
    ]


def _filter(title: str, endings: Iterable[str]) -> str:
    return f"{title} ({' '.join(f'*{ending}' for ending in dict.fromkeys(endings))})"
