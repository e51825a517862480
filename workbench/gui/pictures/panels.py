"""The named panels: their pictures, which have something to show, and where each goes."""

from __future__ import annotations

from collections.abc import Collection
from typing import TypeVar

from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.pictures.algorithm import AlgorithmPicture
from workbench.gui.pictures.algorithms import WorkingPicture
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.overview import OverviewPicture
from workbench.gui.pictures.solutions import SolutionsPicture
from workbench.gui.pictures.step import StepPicture, TrianglePicture
from workbench.gui.pictures.story import StoryPicture
from workbench.gui.pictures.table import TablePicture
from workbench.gui.pictures.tree import TreePicture
from workbench.model.panels import PANELS, USUAL_PANELS

T = TypeVar("T")

PICTURES: dict[str, type[Picture]] = {
    "board": BoardPicture,
    "graph": GraphPicture,
    "story": StoryPicture,
    "pairs": OverviewPicture,
    "working": WorkingPicture,
    "tree": TreePicture,
    "solutions": SolutionsPicture,
    "step": StepPicture,
    "triangle": TrianglePicture,
    "table": TablePicture,
    "algorithm": AlgorithmPicture,
}


def in_columns(panels: list[T], told: bool) -> list[list[T]]:
    """The first has a column to itself while the others fit two to one. A story's are tall."""
    if told and len(panels) == 3:
        return [[panel] for panel in panels]
    if len(panels) <= 3:
        return [column for column in (panels[:1], panels[1:]) if column]
    first, last = max(1, len(panels) // 3), max(2, -(-len(panels) // 3))
    return [panels[:first], panels[first:-last], panels[-last:]]


def on_show(names: Collection[str], scene: Scene) -> tuple[str, ...]:
    """Never none. The graph stands in for a board that the puzzle doesn't have."""
    moment, has_board = scene.moment, scene.layout.board is not None
    able = {
        "board": has_board,
        "story": moment.story is not None,
        "working": "working" in moment.panels,
        "tree": "tree" in moment.panels,
        "solutions": "solutions" in moment.panels,
        "table": "domains" in moment.panels,
        "algorithm": not moment.in_shortcut,
    }
    wanted = {*names, *(["graph"] if "board" in names and not has_board else [])}
    if tuple(names) == USUAL_PANELS:
        wanted.add("working")
    shown = tuple(name for name in PANELS if name in wanted and able.get(name, True))
    return shown or ("board" if has_board else "graph",)
