"""What a screen reader says of the place that the keys are at."""

from __future__ import annotations

from workbench.gui.modes.solve.desk import Desk
from workbench.gui.paint.speech import sentences
from workbench.gui.pictures.values import domain_text

MOST_SELECTED = 9


def selection_words(desk: Desk) -> str:
    selected = desk.selected
    if len(selected) > MOST_SELECTED:
        return sentences(f"{len(selected)} selected", variable_words(desk, selected[-1]))
    return sentences(*(variable_words(desk, x) for x in selected))


def variable_words(desk: Desk, x: int) -> str:
    """No more than the board shows, so with no help there are no candidates."""
    scene, name = desk.scene(), desk.problem.names[x]
    notes = scene.solving.notes.get(x) if scene.solving else None
    if (value := desk.value(x)) is not None:
        state = f"{value}, a clue" if name in dict(scene.document.clues) else f"{value}"
    elif desk.helped:
        left = None if x in desk.problem.wide else desk.standing.state.domains[x]
        state = f"empty, candidates {domain_text(scene.moment, x, left)}"
    else:
        state = f"empty, notes {domain_text(scene.moment, x, notes)}" if notes else "empty"
    clash = desk.clashes.get(x)
    return sentences(f"{name}: {state}", f"A clash: {clash}" if clash else "")
