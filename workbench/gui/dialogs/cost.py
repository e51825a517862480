"""The question before a level that needs much memory."""

from __future__ import annotations

from PySide6.QtWidgets import QWidget

from workbench.gui.controls.level_choice import chain_title, estimate, size_text
from workbench.gui.controls.messages import ask
from workbench.gui.session import Session
from workbench.model.limits import MAX_TABLE_BYTES

COSTLY_BYTES = 400 * 2**20


def accepts_cost(parent: QWidget, session: Session, chain: str) -> bool:
    """Asks before a level that is costly. One past the limit is refused by the run, with advice."""
    size = estimate(session, chain)
    if not COSTLY_BYTES < size <= MAX_TABLE_BYTES:
        return True
    headline = f"{chain_title(chain)} needs {size_text(size)} of memory on this puzzle."
    return bool(ask(parent, headline, "It may take minutes. Stop works at any time.", "Run it"))
