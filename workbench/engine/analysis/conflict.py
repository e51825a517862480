"""For a network with no solution, a minimal set of constraints and assignments that conflict."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from workbench.engine.analysis.minimal import minimal
from workbench.model.document import Assignment, Document
from workbench.model.language import pretty, quote
from workbench.model.network import Constraint, Network
from workbench.model.pencil import posed

Part = Constraint | Assignment


def conflict_in(document: Document, solvable: Callable[[Document], bool]) -> list[Part] | None:
    """``None`` if there is a solution. An empty list means that a domain is empty."""

    def conflicting(parts: Sequence[Part]) -> bool:
        constraints = tuple(part for part in parts if isinstance(part, Constraint))
        given = tuple(part for part in parts if not isinstance(part, Constraint))
        # A variable in no constraint would only multiply the search.
        used = {name for c in constraints for name in c.scope} | {name for name, _ in given}
        variables = tuple(v for v in declared if v.name in used or v.domain.size == 0)
        network = Network("", variables, constraints)
        return not solvable(replace(Document(network), assignments=given))

    declared = document.network.variables
    parts: list[Part] = [*posed(document).constraints, *document.given]
    return minimal(parts, conflicting) if conflicting(parts) else None


def part_text(part: Part) -> str:
    if isinstance(part, Constraint):
        return (f"{part.name}: " if part.name else "") + pretty(part.text)
    return f"{quote(part[0])} = {part[1]} (assigned)"
