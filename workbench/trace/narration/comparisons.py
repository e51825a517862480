"""What a comparison shows, in sentences. ``name`` says how a level is called."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.analysis.comparison import Entry, Removed, by_strength, weakest
from workbench.engine.analysis.contest import Attempt
from workbench.model.wording import capitalised
from workbench.trace.narration.words import count, listed

Namer = Callable[[str], str]


def amounts(removed: Removed | None) -> str:
    *numbers, ranges = removed or Removed()
    nouns = zip(numbers, ("value", "pair", "tuple"), strict=True)
    parts = [count(number, noun) for number, noun in nouns if number]
    if ranges:
        parts.append(f"the ends of {count(ranges, 'range')}")
    return listed(parts)


def conclusion(entries: Sequence[Entry], k: int, name: Namer = str) -> str:
    found = weakest(entries, k)
    order = by_strength((entry.level for entry in entries), k)
    below = order[: order.index(found.level)] if found else order
    unfinished = listed(name(e.level) for e in entries if e.level in below and not e.snapshot)
    aside = f" That leaves out {unfinished}, which gave no result." if unfinished else ""
    if not any(entry.snapshot for entry in entries):
        return "No level gave a result."
    if found is None:
        return f"None of these levels solves it without search.{aside}"
    does = "solves it" if found.status == "solved" else "proves there is no solution"
    return f"The weakest of these that {does} without search is {name(found.level)}.{aside}"


def difference(entry: Entry, name: Namer = str) -> str:
    """What a level does that the weaker one doesn't."""
    level = name(entry.level)
    if entry.snapshot is None:
        return f"{level} {'is refused' if entry.status == 'refused' else 'stopped'}: {entry.why}."
    weaker = name(entry.weaker) if entry.weaker else ""
    gone = amounts(entry.extra if weaker else entry.removed)
    missing = f" that {weaker} misses" if weaker else ""
    spent = entry.all_pairs - (entry.removed.pairs if entry.removed else 0)
    whose = "which then loses" if spent == 1 else "each of which then loses"
    way = f" On the way it removes {count(spent, 'pair')}, {whose} a value." if spent else ""
    if entry.status == "wipeout":
        first = f"removes {gone}{missing}, and " if gone else ""
        return f"{level} {first}finds a wipeout, so there is no solution.{way}"
    if kept := amounts(entry.missed):
        missing += f", and keeps {kept} that {weaker} removes"
    return f"{level} removes {gone or 'nothing'}{missing}.{way}"


def outcome(attempt: Attempt) -> str:
    if attempt.status == "solved":
        return count(attempt.solutions, "solution") if attempt.complete else "solved"
    return "no solution" if attempt.status == "unsatisfiable" else attempt.status


def reason(attempt: Attempt) -> str:
    return f"{capitalised(attempt.why)}."


def who_answers(attempts: Sequence[Attempt]) -> str:
    """Their counters measure different work, so none is called the best."""
    titles = [
        ALGORITHMS[a.algorithm].title for a in attempts if a.status not in ("refused", "stopped")
    ]
    if len(titles) < 2:
        return f"Only {titles[0]} gave an answer." if titles else "No algorithm gave an answer."
    if len(titles) == len(attempts):
        return "Each algorithm gave an answer."
    return f"{len(titles)} of the {len(attempts)} gave an answer: {listed(titles)}."
