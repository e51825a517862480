"""The lessons that come with the program. Their files' names give their order."""

from __future__ import annotations

import json
from pathlib import Path

from workbench.paths import COURSE

FINISHED = "lesson finished"  # the setting that names the last one read to its end


def lessons() -> list[Path]:
    return sorted(COURSE.glob("*.lesson"))


def title_of(path: Path) -> str:
    """With its number. It builds no puzzle, since the first screen lists them all."""
    return f"{path.name.partition('-')[0]}. {json.loads(path.read_bytes())['title']}"


def is_shipped(path: Path | None) -> bool:
    return path is not None and path.resolve().parent == COURSE.resolve()


def following(path: Path | None) -> Path | None:
    """The lesson that the course goes on to, if ``path`` is one of its own."""
    if path is None or not is_shipped(path):
        return None
    return next((each for each in lessons() if each.name > path.name), None)
