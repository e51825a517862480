"""Which of the named panels have something to show."""

from __future__ import annotations

from collections.abc import Collection

from workbench.gui.paint.scene import Scene
from workbench.model.panels import PANELS


def on_show(names: Collection[str], scene: Scene) -> tuple[str, ...]:
    """Never none. The graph stands in for a board that the puzzle doesn't have."""
    moment, has_board = scene.moment, scene.layout.board is not None
    able = {
        "board": has_board,
        "story": moment.story is not None,
        "tree": "tree" in moment.panels,
        "solutions": "solutions" in moment.panels,
        "table": "domains" in moment.panels,
        "algorithm": not moment.in_shortcut,
    }
    wanted = {*names, *(["graph"] if "board" in names and not has_board else [])}
    shown = tuple(name for name in PANELS if name in wanted and able.get(name, True))
    return shown or ("board" if has_board else "graph",)
