"""Variable elimination's sentences."""

from __future__ import annotations

from math import prod

from workbench.engine.algorithms.elimination.order import width_of
from workbench.engine.algorithms.elimination.steps import (
    Counted,
    Emptied,
    Extended,
    Joined,
    Projected,
    Schedule,
    Withdrawn,
)
from workbench.engine.core.events import Event
from workbench.trace.narration.parts import about_parts
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, amount, count, joined, sentence, values


def narrate(say: Speaker) -> Sentence | None:
    match step := say.moment.reason:
        case Schedule():
            return _order(say, step)
        case Joined():
            return _join(say, step)
        case Emptied():
            x = say.name(step.turn.variable)
            return sentence("No solution", "No row is left in the join for ", x, ".", tone="bad")
        case Projected():
            return _project(say, step)
        case Counted():
            return _count(step)
        case Extended():
            return _assign(say, step)
        case Withdrawn():
            have = "has" if step.variables == 1 else "have"
            said = f"{count(step.variables, 'variable')} {have} no further value that fits"
            return sentence("Next solution", f"{said}, so go back to the latest that has.")
    return _end(say) if say.moment.event is Event.END else None


def _order(say: Speaker, step: Schedule) -> Sentence:
    order = joined((say.name(turn.variable) for turn in step.turns), ", ", 8)
    width, usual = width_of(step.turns), width_of(step.usual)
    if not step.turns:
        return sentence("Order", "Every variable has a value, so there is none to eliminate.")
    if not step.chosen:
        return sentence("Order", "Fewest fill edges first: ", order, f". Its width is {width}.")
    against = f", against {usual} by fewest fill edges" if step.usual and usual != width else ""
    return sentence("Order", "As chosen: ", order, f". Its width is {width}{against}.")


def _join(say: Speaker, step: Joined) -> Sentence:
    x, rows = say.name(step.turn.variable), count(step.joined.size, "row")
    if not step.tables:
        return sentence(
            "Join", x, f" is in no constraint, so its table is just its values: {rows}."
        )
    over = joined(map(say.name, step.joined.scope))
    if step.tables == 1:
        return sentence("Join", x, " is in just one table, on ", over, f". It has {rows}.")
    tables = f"The {step.tables:,} tables that mention "
    return sentence("Join", tables, x, " join into one on ", over, f", with {rows}.")


def _project(say: Speaker, step: Projected) -> Sentence:
    x, made, fill = say.name(step.turn.variable), step.made, len(step.turn.fill)
    if not made.scope:
        solutions = count(made.rows[0][1], "solution")
        return sentence("Project", x, f" is the last of its part, which has {solutions}.")
    edges = f" That adds {count(fill, 'fill edge')}." if fill else ""
    on = joined(map(say.name, made.scope))
    left = f", with {count(made.size, 'row')}.{edges}"
    return sentence("Project", "Dropping ", x, "’s column leaves a new constraint on ", on, left)


def _count(step: Counted) -> Sentence:
    total = count(prod(step.factors), "solution")
    said = f"Every variable is gone, and that counts {total}"
    if len(step.factors) > 1:
        times = f"{' × '.join(map(amount, step.factors))} = " if len(step.factors) <= 6 else ""
        said = f"The {len(step.factors):,} independent parts multiply: {times}{total}"
    return sentence("Count", f"{said}, with none listed yet.", tone="good")


def _assign(say: Speaker, step: Extended) -> Sentence:
    x, assigned = step.turn.variable, say.state.assigned
    given = joined((say.choice(y, assigned[y]) for y in step.turn.neighbours), most=4)
    allows = f" allows {values(say.problem, x, step.fitting, ' or ')}. Take "
    table = ["With ", given, ", the join for "] if given else "The join for "
    return sentence("Assign", table, say.name(x), allows, say.choice(x, step.value), ".")


def _end(say: Speaker) -> Sentence:
    moment = say.moment
    width = moment.algorithm.counts(moment.state, moment.counters)["induced width"]
    if not (number := moment.record.count((Event.SOLUTION,), moment.index)):
        return sentence("No solution", "That proves there is none, with no search.", tone="bad")
    said = f"{count(number, 'solution')}, with no dead end, at an induced width of {width}."
    return sentence("Finished", f"{said} {about_parts(say.problem)}".strip(), tone="good")
