"""For a network with no solution, a minimal set of constraints and assignments that conflict."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from workbench.engine.analysis.minimal import minimal
from workbench.engine.analysis.rotation import Rotation
from workbench.model.document import Assignment, Document
from workbench.model.expression import Call, Const, Var
from workbench.model.language import pretty, quote
from workbench.model.network import Constraint, Network
from workbench.model.pencil import posed

Part = Constraint | Assignment
Solution = Mapping[str, Any]

_FEW_PARTS = 16


def conflict_in(
    document: Document, solution_of: Callable[[Document], Solution | None]
) -> list[Part] | None:
    """``None`` if there is a solution. An empty list means that a domain is empty."""

    def solved(places: Sequence[int]) -> Solution | None:
        chosen = [parts[i] for i in places]
        constraints = tuple(part for part in chosen if isinstance(part, Constraint))
        given = tuple(part for part in chosen if not isinstance(part, Constraint))
        # A variable in no constraint would only multiply the search.
        used = {name for c in constraints for name in c.scope} | {name for name, _ in given}
        variables = tuple(v for v in declared if v.name in used or v.domain.size == 0)
        network = Network("", variables, constraints)
        return solution_of(replace(Document(network), assignments=given))

    def conflicting(places: Sequence[int]) -> bool:
        """QuickXplain only ever asks about a part of the last conflict that it found."""
        if not rotation.necessary.issubset(places):
            return False
        if (solution := solved(places)) is None:
            conflict.intersection_update(places)
        else:
            rotation.learn(conflict, solution)
        return solution is None

    declared = document.network.variables
    parts: list[Part] = [*posed(document).constraints, *document.given]
    everything = range(len(parts))
    if solved(everything) is not None:
        return None
    conflict, rotation = set(everything), Rotation(declared, [*map(_as_constraint, parts)])
    # Rotation may only run one way along a chain, so it is given a start at each end.
    for places in (everything[1:], everything[:-1]) if len(parts) > _FEW_PARTS else ():
        if len(rotation.necessary) < len(parts) and (solution := solved(places)) is not None:
            rotation.learn(conflict, solution)
    return [parts[i] for i in minimal(everything, conflicting)]


def _as_constraint(part: Part) -> Constraint:
    if isinstance(part, Constraint):
        return part
    return Constraint(Call("=", (Var(part[0]), Const(part[1]))), "")


def part_text(part: Part) -> str:
    if isinstance(part, Constraint):
        return (f"{part.name}: " if part.name else "") + pretty(part.text)
    return f"{quote(part[0])} = {part[1]} (assigned)"
