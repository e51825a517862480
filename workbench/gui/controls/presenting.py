"""What the lecturer chose for Present. Slides start from the same choices."""

from __future__ import annotations

from workbench.gui.controls.settings import recall, remember
from workbench.model.panels import PANELS, USUAL_PANELS


def chosen_panels() -> tuple[str, ...]:
    stored = recall("present panels")
    known = (name for name in PANELS if isinstance(stored, list) and name in stored)
    return tuple(known) or USUAL_PANELS


def choose_panel(name: str, on: bool) -> None:
    """The last one stays."""
    if chosen := [each for each in PANELS if (on if each == name else each in chosen_panels())]:
        remember("present panels", chosen)


def holds_back() -> bool:
    return recall("hold back") is True


def hold_back(on: bool) -> None:
    remember("hold back", on)
