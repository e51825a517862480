"""One question of each kind, made from a state of the run."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from workbench.engine.constraints.in_force import InForce, same_constraint
from workbench.engine.core.items import TRIPLE, Item, is_arc, triple
from workbench.engine.core.state import Snapshot, State
from workbench.model.plan import Conventions
from workbench.trace.narration.words import Phrase, Words, count, item_words, listed, values
from workbench.trace.practice.reasons import cited, item_text, reason, supports_of

FEW_OPTIONS, MOST_OPTIONS = 6, 12


class Option(NamedTuple):
    """``key`` is a value (a,), a pair (a, b), an item, or a variable (x,)."""

    key: tuple[int, ...]
    label: str
    right: bool
    why: str


@dataclass(frozen=True)
class Question:
    """``kind`` is values, pairs, queue or variable. Only the last has exactly one answer."""

    kind: str
    snapshot: Snapshot
    item: Item
    prompt: Words
    options: list[Option]
    hints: list[str]
    waiting: Sequence[Item] = ()

    @property
    def answer(self) -> set[int]:
        return {i for i, option in enumerate(self.options) if option.right}


def _giveaways(options: list[Option], noun: str, verb: str) -> list[str]:
    """The last two hints: how many, and then one of them worked through."""
    right = [option for option in options if option.right]
    how_many = f"{count(len(right), noun)} {verb}{'s' * (len(right) == 1)}."
    return [how_many if right else f"No {noun} {verb}s.", (right or options)[0].why]


def _styled(state: State, item: Item) -> list[Phrase]:
    roles = {x: min(i, 2 if item[0] == TRIPLE else 1) for i, x in enumerate(item[1:])}
    return item_words(state.problem, item, roles)


def on_revision(state: State, item: Item) -> Question:
    """``state`` is as it was before the revision."""
    problem, names = state.problem, [state.problem.names[x] for x in item[1:]]
    options = [
        Option(
            candidate,
            ", ".join(str(problem.values[x][a]) for x, a in zip(item[1:], candidate, strict=False)),
            support is None,
            reason(state, item, candidate, support),
        )
        for candidate, support in supports_of(state, item).items()
    ]
    prompt: list[Words] = ["Revise ", _styled(state, item), ". Which "]
    if item[0] == TRIPLE:
        u, v, w = names
        kind, prompt = "pairs", [*prompt, "pairs of R(", Phrase(u, 0), ", ", Phrase(v, 1), ") go?"]
        rule = (
            f"A pair (a, b) stays if some value of {w} has a dot both in row a of R({u}, {w}) "
            f"and in row b of R({v}, {w})."
        )
    else:
        kind, prompt = "values", [*prompt, "values of ", Phrase(names[0], 0), " go?"]
        some = "value" if len(names) == 2 else "choice of values"
        rule = (
            f"Take each value of {names[0]} in turn. It stays if at least one {some} left to "
            f"{listed(names[1:])} satisfies {cited(state, item)} with it."
        )
    hints = [rule, *_giveaways(options, kind[:-1], "disappear")]
    return Question(kind, state.snapshot(), item, prompt, options, hints)


def on_queue(
    state: State,
    item: Item,
    joined: Sequence[Item],
    waiting: Collection[Item],
    conventions: Conventions,
    both: bool,
) -> Question:
    """``state`` is after the revision. With ``both``, the queue holds arcs and triples."""
    names = state.problem.names
    changed = item[1:2] if is_arc(item) else item[1:3]
    what = names[item[1]] if is_arc(item) else f"R({names[item[1]]}, {names[item[2]]})"

    def why(other: Item) -> str:
        label = item_text(state, other)
        if other in joined:
            cause = "may have held its supports" if is_arc(item) else "is what it tests against"
            return f"{label} joins: {what} has shrunk, and {cause}."
        if other in waiting:
            return f"{label} doesn’t join: it is already waiting."
        if is_arc(other) and is_arc(item) and item[1] in other[2:]:
            if same_constraint(other, item) and not conventions.requeue_reverse:
                return f"{label} doesn’t join: what went had no support there, so it gave none."
            return f"{label} doesn’t join: {names[other[1]]} is assigned."
        if is_arc(other) and set(other[1:]) == set(changed):
            return f"{label} doesn’t join: {names[other[1]]} is assigned."
        if is_arc(other):
            needs = listed(names[y] for y in other[2:])
            return f"{label} doesn’t join: its supports are in {needs}, and none has gone."
        u, v, w = (names[x] for x in other[1:])
        return f"{label} doesn’t join: it tests against R({u}, {w}) and R({v}, {w}), not {what}."

    # The likely mistakes are the entries that mention what changed.
    others = [y for y in range(state.problem.size) if y not in changed][:MOST_OPTIONS]
    near: list[Item] = []
    if is_arc(item) or both:
        near += [arc for arc in InForce(state).arcs_around[item[1]] if set(changed) <= set(arc[1:])]
    for y in () if is_arc(item) else others:
        u, v = changed
        near += [triple(y, u, v), triple(y, v, u), triple(u, v, y)]
    if is_arc(item) and len(near) < FEW_OPTIONS:
        near += islice(
            (arc for arc in InForce(state).arcs() if arc not in near), FEW_OPTIONS - len(near)
        )
    shown = list(joined[: MOST_OPTIONS // 2 if len(near) > MOST_OPTIONS else MOST_OPTIONS - 2])
    shown += [other for other in near if other not in joined][: MOST_OPTIONS - len(shown)]
    shown.sort(key=lambda other: (not is_arc(other), other[1:], other[0]))
    options = [Option(o, item_text(state, o), o in joined, why(o)) for o in shown]
    rule = (
        f"An entry joins if it looks for its supports in {what}, unless it is already waiting."
        if is_arc(item)
        else f"⟨u, v, w⟩ tests against R(u, w) and R(v, w). It joins if either is {what}, unless "
        "it is already waiting." + " So do the relation’s own two arcs." * both
    )
    if is_arc(item) and not conventions.requeue_reverse:
        rule += " The arcs of the constraint just revised don’t."
    prompt: Words = [
        "Revising ",
        _styled(state, item),
        f" shrank {what}. Which of these join the queue?",
    ]
    hints = [rule, *_giveaways(options, "option", "join")]
    return Question("queue", state.snapshot(), item, prompt, options, hints, list(waiting))


def on_variable(state: State, chosen: int, order: Sequence[int]) -> Question:
    problem, free = state.problem, [x for x in order if state.assigned[x] < 0]
    best, fewest = problem.names[chosen], int(state.size(chosen))

    def why(x: int) -> str:
        has = f"{problem.names[x]} has {count(int(state.size(x)), 'value')} left"
        if x == chosen:
            return f"{has} ({values(problem, x, state.domains[x])}), and none has fewer."
        if state.size(x) == fewest:
            return f"{has} too, but {best} comes before it."
        return f"{has}, and {best} has only {fewest}."

    shown = free[:: -(-len(free) // (MOST_OPTIONS - 1))] if len(free) > MOST_OPTIONS else free
    shown = [x for x in free if x in shown or x == chosen]
    options = [Option((x,), problem.names[x], x == chosen, why(x)) for x in shown]
    hints = [
        "MRV takes the unassigned variable with the fewest values left. Count them for each.",
        f"The fewest that any has left is {fewest}.",
        why(chosen),
    ]
    prompt = "Which of these does MRV take next? A tie goes to the first listed."
    return Question("variable", state.snapshot(), (), prompt, options, hints)
