"""What every format for another solver leaves out."""

from __future__ import annotations

from workbench.model.document import Document


def picture_losses(document: Document) -> list[str]:
    lost = {
        "The board is not kept, only the network.": document.kind != "graph",
        "The positions of the variables are lost.": document.kind == "graph" and document.positions,
        "Your assignments become constraints, which a click can’t take back.": document.assignments,
    }
    return [loss for loss, applies in lost.items() if applies]
