"""The open document, where it is saved, and its undo list."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from workbench.app.document.versions import Versions
from workbench.formats import TEXT
from workbench.model.document import Document
from workbench.model.plan import Plan


class History(Versions[Document]):
    def __init__(self, document: Document, path: Path | None = None, unsaved: bool = False) -> None:
        super().__init__(document, path, unsaved)
        # Positions that came with a text file were found for it, and will be again.
        from_text = path is not None and path.suffix.lower() == ".csp" and not unsaved
        self._moved = bool(document.positions) and not from_text

    @property
    def modified(self) -> bool:
        """Whether closing would lose work. Stepping, or trying a level or option, is not work."""
        saved, now = self._saved, self.document
        if saved is None:
            return True
        plan = replace(saved.plan, revisions=now.plan.revisions, decisions=now.plan.decisions)
        now = replace(now, step=saved.step, plan=plan)
        return now != saved or now.network.source != saved.network.source

    @property
    def arranged(self) -> bool:
        """Whether someone chose the positions. Any edit pins them, which is not a choice."""
        return self._moved and bool(self.document.positions)

    def text_losses(self) -> list[str]:
        """What a .csp file would lose of the work. Nobody would miss the run, or a found layout."""
        document, plan = self.document, self.document.plan
        positions = document.positions if self.arranged else {}
        bare = replace(document, positions=positions, caption="", plan=Plan(), step=0, bookmarks=())
        lost = {
            "The steps chosen by hand are lost.": plan.revisions or plan.decisions,
            "The bookmarks are lost.": document.bookmarks,
        }
        return [*TEXT.leaves_out(bare), *(loss for loss, applies in lost.items() if applies)]

    def change(self, document: Document, amend: bool = False) -> None:
        before = self.document
        self._moved |= document.network is before.network and document.positions != before.positions
        super().change(document, amend)
