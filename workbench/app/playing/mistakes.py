"""“Where did I go wrong?”"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace

from workbench.app.playing.wording import wording_of
from workbench.app.playing.written import clues_of
from workbench.engine.core.problem import Problem
from workbench.engine.levels.none import NoPropagation
from workbench.engine.solving import Solving
from workbench.kinds import board_of
from workbench.model.document import Document
from workbench.model.pencil import with_claims
from workbench.model.plan import Plan
from workbench.model.play import PLACE, Claim


@dataclass(frozen=True)
class Finding:
    """``claim`` is the entry to blame, if one is. Going back to its move takes it back."""

    solvable: bool
    text: str
    claim: Claim | None = None


def first_mistake(document: Document, poll: Callable[[], object] = lambda: None) -> Finding:
    """Only marks that still stand count, so a slip that was mended is never blamed."""
    claims, clues = document.position.claims, clues_of(document)
    network = replace(document.network, objective=None)

    def is_lost(count: int) -> bool:
        poll()
        placed = [claim.marks[0].choices[0] for claim in claims[:count] if claim.what == PLACE]
        problem = Problem(with_claims(network, claims[:count]), [*clues, *placed])
        return not Solving(problem, Plan((NoPropagation.name,)), poll, quickest=True).find().count

    if not is_lost(len(claims)):
        return Finding(True, "Nothing is wrong so far: there is still a solution from here.")
    count = bisect_left(range(len(claims)), True, key=is_lost)
    if not count:
        return Finding(False, "No move is to blame: the puzzle itself has no solution.")
    claim = claims[count - 1]
    said = wording_of(document, board_of(document)).claim(claim)
    return Finding(False, f"{said}, at move {claim.move + 1}, left no solution.", claim)
