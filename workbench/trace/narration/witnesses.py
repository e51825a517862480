"""Says in one sentence why a witness shows that a consistency fails."""

from __future__ import annotations

from workbench.engine.analysis.witness import Witness
from workbench.engine.core.items import RELATION, TRIPLE, VARIABLE
from workbench.engine.core.problem import Problem
from workbench.engine.levels.gac import HallSet
from workbench.engine.levels.pairwise import TablesMatched, sides_of
from workbench.engine.levels.sac import Refuted
from workbench.engine.levels.singles import HiddenSingle
from workbench.engine.levels.whole import Shortage
from workbench.model.language import pretty
from workbench.model.wording import shortened
from workbench.trace.narration.speaker import LONGEST_CITED
from workbench.trace.narration.words import count, listed, number_text


def why(problem: Problem, witness: Witness) -> str:
    names, reason, item = problem.names, witness.reason, witness.item
    if not witness.values:
        return _emptiness(problem, witness)
    subject = listed(
        f"{names[x]} = {value if isinstance(value, str) else number_text(value)}"
        for x, value in zip(witness.variables, witness.values, strict=True)
    )
    several, cited = len(witness.values) > 1, _cited(problem, witness)
    blamed = "" if witness.fails_at is None else names[witness.fails_at]
    if isinstance(reason, Refuted):
        return f"Assigning {subject} makes AC-3 empty {blamed}."
    if isinstance(reason, HiddenSingle):
        place = listed(names[x] for x in reason.variables)
        return f"{subject} can't stand: {place} is the one place left for {reason.value}."
    if isinstance(reason, HallSet):
        users = listed(names[x] for x in reason.variables)
        verb = "use" if len(reason.variables) > 1 else "uses"
        return f"{subject} can't stand: {users} {verb} up {listed(map(str, reason.values))}."
    if isinstance(reason, TablesMatched):
        other = ", ".join(names[x] for x in sides_of(item)[1].scope)
        return f"{subject} match{'es' * (not several)} no tuple on ({other})."
    if cited and set(item[1:]) == set(witness.variables):
        return f"{subject} break{'s' * (not several)} {cited}."
    if blamed and (item[0] == TRIPLE or not cited):
        return f"{subject} leave{'s' * (not several)} {blamed} no value."
    support = f"no support in {blamed}" if blamed else "no support"
    return f"{subject} {'have' if several else 'has'} {support}{f' on {cited}' * bool(cited)}."


def constraint_of(problem: Problem, witness: Witness) -> str:
    """The constraints that were being revised, as written."""
    if isinstance(witness.reason, HiddenSingle | HallSet | Shortage):
        return problem.network.constraints[witness.reason.unit].text
    return " and ".join(dict.fromkeys(problem.links[link].text for link in witness.constraints))


def _emptiness(problem: Problem, witness: Witness) -> str:
    names, reason = [problem.names[x] for x in witness.variables], witness.reason
    if isinstance(reason, Shortage):
        short = listed(problem.names[x] for x in reason.variables)
        return f"{short} must differ, but have only {count(len(reason.values), 'value')}."
    if cited := _cited(problem, witness):
        return f"Nothing satisfies {cited}."
    if witness.item[:1] == (VARIABLE,) or len(names) == 1:
        return f"{names[0]} has no value left."
    kind = "pair" if len(names) == 2 and witness.item[:1] == (RELATION,) else "tuple"
    return f"No {kind} is allowed on {listed(names)}."


def _cited(problem: Problem, witness: Witness) -> str:
    return shortened(pretty(constraint_of(problem, witness)), LONGEST_CITED)
