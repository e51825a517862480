"""A scene of a state that is not the run's, for the windows that work apart from it."""

from __future__ import annotations

from dataclasses import replace

from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.engine.analysis.comparison import state_of
from workbench.engine.core.events import Event
from workbench.engine.core.items import Item
from workbench.engine.core.state import Snapshot
from workbench.engine.levels.ac3 import AC3
from workbench.gui.paint.scene import Scene
from workbench.model.document import Document
from workbench.trace.record.record import Phase


def still(
    document: Document,
    layout: PuzzleLayout,
    snapshot: Snapshot | None = None,
    level: str = AC3.name,
    focus: Item = (),
) -> Scene:
    """A scene that no step led to. With no snapshot, it is the puzzle as given."""
    start = opening(layout.problem, document).seek(0)
    state = state_of(start.problem, snapshot) if snapshot else start.state
    moment = replace(start, state=state, event=Event.KEPT, item=focus, focus=focus)
    moment.phase = Phase(0, level, searching=True)  # as in search, no arc is offered for revising
    return Scene(document, layout, moment)
