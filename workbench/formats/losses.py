"""What every format for another program leaves out."""

from __future__ import annotations

from workbench.kinds import board_of
from workbench.model.document import Document


def credit_losses(document: Document) -> list[str]:
    board = board_of(document)
    words = " and the wording of the rules are" if document.caption else " is"
    return [f"The setter’s name{words} lost."] if board and board.setter else []


def picture_losses(document: Document) -> list[str]:
    lost = {
        "The board is not kept, only the network.": document.kind != "graph",
        "The positions of the variables are lost.": document.kind == "graph" and document.positions,
        "Your assignments become constraints, which a click can’t take back.": document.assignments,
    }
    return [loss for loss, applies in lost.items() if applies] + credit_losses(document)
