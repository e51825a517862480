"""Names a move by its payoff, and says how the story ends."""

from __future__ import annotations

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.events import Event
from workbench.engine.core.outcome import is_solved
from workbench.engine.levels.ac3 import AC3
from workbench.engine.story.shortcut import Ending, Followed
from workbench.model.wording import capitalised
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import (
    Sentence,
    Words,
    count,
    listed,
    sentence,
    span_text,
    values,
)
from workbench.trace.record.counters import still_open
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import Moment
from workbench.trace.record.story import Move


def title(cursor: Cursor, move: Move) -> str:
    """It moves the cursor."""
    moment = cursor.seek(move.end if move.key is None else move.key)
    problem, state, level = moment.problem, moment.state, moment.level
    called = Speaker(moment).called
    if move.is_opening:
        by_arcs = level.removes_pairs or level.strength >= AC3.strength
        name = "Arc consistency" if by_arcs and level.revises_arcs else level.consistency
        name = name.format(k=moment.plan.k)
        if state.first_empty() is not None:
            return f"{name} leaves {called(state.first_empty() or 0)} no value"
        if level.replaces_arcs:
            return "The plainest removals come first"
        return f"{name} {'goes as far as it can' if move.follows else 'removes nothing'}"
    if move.key is None:
        scope = sorted(cursor.record.touched(move.end))
        noun = "pairs" if len(scope) == 2 else "tuples"
        return f"{listed(map(called, scope))} lose some {noun}"
    (x,) = cursor.record.touched(move.key)
    name, left = called(x), state.domains[x]
    if x in state.spans:
        return f"{name} is within {span_text(state.spans[x])}"
    said = f"{name} can’t be {values(problem, x, moment.values_now[x], ' or ')}"
    if left.bit_count() == 1:
        return f"{said}, so it is {problem.values[x][lowest(left)]}"
    return said if left else f"{said}, so it has no value"


def notes(ending: Ending) -> list[str]:
    said = []
    if ending.left_out and not ending.pairs:
        pairs = count(ending.left_out, "pair")
        said.append(f"Path consistency removes {pairs}, but that costs no value its last partner.")
    elif ending.left_out:
        total = count(ending.pairs + ending.left_out, "pair")
        said.append(
            f"After arc consistency, path consistency removes {total}. "
            f"The story needs {ending.pairs:,}, and leaves out {ending.left_out:,}."
        )
    elif ending.left_out == 0 and not ending.pairs:
        said.append("After arc consistency, path consistency has no pair to remove.")
    if ending.further:
        said.append("The story goes further than the run, which keeps values that have no partner.")
    return said


def own_sentence(say: Speaker) -> Sentence | None:
    """For the steps that only a shortcut has."""
    moment = say.moment
    detail = moment.record.details.get(moment.index)
    if isinstance(detail, Followed):
        return _followed(say, detail)
    if isinstance(detail, Ending) and moment.event is Event.VERDICT:
        return _ending(say, detail)
    if not moment.in_shortcut or not (move := moment.move):
        return None
    if moment.index == move.key:
        _, x, y = moment.focus
        gone = moment.values_now[x]
        lonely: Words = [say.choices(x, gone), " has no partner left in ", say.name(y), ". "]
        return sentence("Value removed", lonely, payoff(say, x, gone), tone="removal")
    return _in_one_unit(say) if moment.event is Event.PAIRS else None


def supposed(moment: Moment) -> list[tuple[int, int]]:
    """The two halves of the pair that a step removes, in the order of their colours."""
    halves = zip(moment.focus[1:3], moment.pairs_now[0], strict=True)
    return sorted(halves, key=lambda half: moment.roles[half[0]])


def pair_words(say: Speaker) -> Words:
    first, second = (say.choice(x, a) for x, a in supposed(say.moment))
    return [first, " with ", second, " leaves ", say.name(say.moment.focus[3]), " no value"]


def _in_one_unit(say: Speaker) -> Sentence | None:
    """Where the unit's rule, that no value repeats, is all there is to it."""
    moment, known = say.moment, say.problem.values
    w, unit = moment.focus[3], say.vocabulary.shared(moment.focus[1:])
    taken = {known[x][a] for x, a in supposed(moment)}
    if not unit or any(known[w][c] not in taken for c in bits(say.state.domains[w])):
        return None
    return sentence("Pair removed", pair_words(say), f": all three share {unit}.", tone="removal")


def payoff(say: Speaker, x: int, gone: int) -> Words:
    left, problem = say.state.domains[x] & ~gone, say.problem
    said: Words = ["So ", say.name(x), f" can’t be {values(problem, x, gone, ' or ')}."]
    if left.bit_count() == 1:
        return [said, f" It is {problem.values[x][lowest(left)]}."]
    return [said, "" if left else f" It has no value left, so {say.no_solution}."]


def open_words(moment: Moment, noun: str) -> str:
    number = still_open(moment.state)
    if not number:
        return f"every {noun} has one value"
    return f"{count(number, noun)} {'stays' if number == 1 else 'stay'} open"


def _followed(say: Speaker, done: Followed) -> Sentence:
    number = sum(mask.bit_count() for mask in done.gone.values())
    left, s = open_words(say.moment, say.vocabulary.variable), "s" if number == 1 else ""
    if done.move:
        said = f"{count(number, 'more value')} follow{s} by arc consistency, and {left}."
        return sentence("And so", said, tone="removal")
    if not number:
        return sentence("Arc consistency", f"Every value has a partner everywhere, and {left}.")
    said = (
        f"{count(number, 'value')} {'has' if s else 'have'} no partner, and can’t be. Now {left}."
    )
    return sentence("Arc consistency", said, tone="removal")


def _ending(say: Speaker, ending: Ending) -> Sentence:
    moment, pairs = say.moment, count(ending.pairs, "pair")
    if moment.wipeout:
        how = f"{pairs} proved" if ending.pairs else "That proves"
        return sentence(
            "No solution",
            say.wipeout(),
            f". {how} {say.no_solution}, with no search.",
            tone="bad",
        )
    if is_solved(moment.state):
        how = f"Arc consistency and {pairs} were" if ending.pairs else "Arc consistency alone was"
        return sentence("Solved", f"{how} enough, with no search.", tone="good")
    left = open_words(moment, say.vocabulary.variable)
    why = "No more pairs cost a value its last partner."
    if not ending.pairs:
        why = notes(ending)[0]
    return sentence("Search needed", f"{why} {capitalised(left)}.")
