"""What an autosave holds: the unsaved work, and where it belongs."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from workbench.formats import lesson, puzzle
from workbench.formats.atomic import write_atomically
from workbench.kinds.plain_data import from_plain
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Lesson


@dataclass(frozen=True)
class Rescue:
    name: str
    path: str  # the user's file, if there is one
    fingerprint: str  # of that file, when it was opened or saved
    editing: bool = False
    typed: str = ""  # text with an error in it, which is not in the puzzle
    puzzle: str = ""  # in the .puzzle format, which carries its own version
    read_as: str = ""  # the name of the file's format, if that was chosen or is not ours
    lesson: str = ""  # in the .lesson format, in place of a puzzle

    def write(self, work: Document | Lesson, file: Path) -> None:
        data = asdict(self)
        if isinstance(work, Lesson):
            data["lesson"] = lesson.write(work)
        else:
            data["puzzle"] = puzzle.write(work)
        write_atomically(file, json.dumps(data).encode())

    @classmethod
    def read(cls, file: Path) -> Rescue:
        try:
            return from_plain(cls, json.loads(file.read_bytes()))
        except OSError as error:
            raise PuzzleError(f"it can't be read: {error.strerror}") from None
        except (ValueError, RecursionError):
            raise PuzzleError("the file is damaged") from None

    def document(self) -> Document:
        return puzzle.read(self.puzzle)
