"""What to export, and how much of the run."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from workbench.model.errors import PuzzleError
from workbench.model.panels import USUAL_PANELS

TABLES = {".md": "Markdown", ".csv": "CSV", ".tex": "LaTeX"}
PICTURES = {".svg": "SVG", ".pdf": "PDF", ".png": "PNG"}
FORMATS = {**TABLES, ".txt": "Text", ".html": "Web page", **PICTURES, ".gif": "Animated GIF"}
PAINTED = (*PICTURES, ".gif", ".html")  # these need Qt
VIEWS = {
    "all": "All panels",
    "board": "Board",
    "graph": "Graph",
    "story": "The story",
    "step": "This step",
    "triangle": "Triangle",
    "pairs": "All pairs",
    "algorithm": "Algorithm and queue",
    "domains": "Domains at each assignment",
    "solutions": "Solutions",
    "tree": "Search tree, whole",
}
SEARCH_VIEWS = ("domains", "solutions", "tree")


@dataclass(frozen=True)
class Extent:
    """Where the run ends: after so many ``solutions`` (0 for no search, ``None`` for all).

    It ends sooner at a ``step`` of the record, or at a ``revision`` or ``node`` counted from 1.
    """

    solutions: int | None = 0
    step: int | None = None
    revision: int | None = None
    node: int | None = None


@dataclass(frozen=True)
class Order:
    """``format`` is a key of ``FORMATS``. A ``worksheet`` makes two files: it, then its key."""

    format: str
    extent: Extent = Extent()
    only_removals: bool = False
    worksheet: bool = False
    view: str = "all"
    dark: bool = False
    seconds: float = 1.2  # for each frame of an animation
    slides: bool = False  # a PDF with a page for each step
    panels: tuple[str, ...] = USUAL_PANELS  # of a slide
    hold: bool = False  # a slide before each revision asks what goes


class PastLimit(PuzzleError):
    """Too much to export. The window and the command line each name their own way out."""

    _otherwise, _could_skip = "", False

    @classmethod
    def of(
        cls, most: int, what: str, otherwise: str = "choose another level", could_skip: bool = False
    ) -> PastLimit:
        error = cls(f"this run is past the limit of {most:,} {what}")
        error._otherwise, error._could_skip = otherwise, could_skip
        error.advise("keep only the removals", "end at an earlier step")
        return error

    def advise(self, skip: str, end_sooner: str) -> None:
        ways = [skip, end_sooner] if self._could_skip else [end_sooner]
        self.fix = f"{', '.join(ways)}, or {self._otherwise}"


def key_path(worksheet: Path) -> Path:
    return worksheet.with_name(f"{worksheet.stem}-key{worksheet.suffix}")
