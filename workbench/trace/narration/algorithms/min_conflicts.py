"""The sentences of min-conflicts."""

from __future__ import annotations

from workbench.engine.algorithms.min_conflicts import Repair
from workbench.engine.core.events import Event
from workbench.trace.narration.search import solution
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, count, joined, sentence
from workbench.trace.record.repairs import conflicts_at, counts_at, moves_made


def narrate(say: Speaker) -> Sentence | None:
    moment = say.moment
    if isinstance(repair := moment.reason, Repair):
        x = moment.item[1]
        return _pick(say, x, repair) if repair.line == "pick" else _give(say, x, repair)
    moves = count(moves_made(moment), "move")
    if moment.event is Event.SOLUTION:
        when = f"after {moves}" if moves_made(moment) else "among the first values, so no move"
        return solution(say, f", with no conflict {when}")
    if moment.event is Event.STOP and (left := conflicts_at(moment).total):
        return sentence(
            "Gave up",
            f"{count(left, 'conflict')} left after {moves}. That proves nothing: there may be a "
            "solution. Try another seed, or backtracking, which can tell.",
        )
    return None


def _conflicts(number: int) -> str:
    return count(number, "conflict") if number else "no conflict"


def _pick(say: Speaker, x: int, repair: Repair) -> Sentence:
    conflicts = conflicts_at(say.moment)
    others = sorted({y for scope in conflicts.broken(x, repair.old) for y in scope})
    against: Words = [", with ", joined(map(say.name, others), ", ", 4)] if others else ""
    state: Words = [say.choice(x, repair.old), f" is in {_conflicts(conflicts.of[x])}", against]
    if repair.by_hand:
        return sentence("Your pick", state, ".")
    free = sum(n > 0 and y not in say.problem.given for y, n in enumerate(conflicts.of))
    how = f"It was drawn at random from the {free:,} in conflict"
    return sentence("Pick", state, f". {how if free > 1 else 'No other conflicted one can move'}.")


def _give(say: Speaker, x: int, repair: Repair) -> Sentence:
    a, counts = say.state.assigned[x], counts_at(say.moment, x)
    least = min(counts.values())
    tied = sum(number == least for number in counts.values())
    if counts[a] > least:
        why = f", where the best value has {least or 'none'}"
    elif tied > 1 and not repair.by_hand:
        why = f", drawn at random from the {tied:,} best values"
    else:
        why = ", and no value has fewer"
    headline = "First value" if repair.line == "start" else f"Move {moves_made(say.moment):,}"
    return sentence(
        "Your move" if repair.by_hand else headline,
        say.choice(x, a),
        f" {'stays, with' if a == repair.old else 'has'} {_conflicts(counts[a])}{why}.",
        f" That leaves {repair.total or 'none'} in all." if repair.line == "move" else "",
    )
