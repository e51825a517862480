"""The puzzle, the conventions, domains and queue entries, in the words that exports print."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.core.bits import bits
from workbench.engine.core.items import Item, own_number
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.levels import LEVELS
from workbench.engine.levels.base import Level
from workbench.engine.levels.none import NoPropagation
from workbench.engine.story.shortcut import takes_shortcut
from workbench.exports.recorded import RecordedRun
from workbench.kinds import board_of, vocabulary_of
from workbench.model.document import Document
from workbench.model.language import pretty, write_domain
from workbench.model.pencil import posed
from workbench.trace.narration.words import item_label, span_text

MOST_STATED = 200
MOST_VALUES = 30
_QUEUES = {
    "fifo": "first in, first out",
    "lifo": "last in, first out",
    "alphabetical": "the entry whose names sort first is taken",
}
_TRIPLES = "⟨u, v, w⟩ removes pairs from R(u, v) that no value of w suits."

Fact = tuple[str, str]


def cut(parts: Sequence[str], most: int, total: int | None = None) -> list[str]:
    """The first few, and how many more there are."""
    more = (len(parts) if total is None else total) - most
    return [*parts[:most], *([f"and {more:,} more"] if more > 0 else [])]


def item_text(problem: Problem, level: type[Level], item: Item) -> str:
    if own_number(item) is not None:
        return level.label(problem, item)
    return item_label(problem.names, item)


def values_text(problem: Problem, x: int, mask: int) -> str:
    """Many numbers are given as runs: ``1..40, 42``."""
    values, places = problem.values[x], bits(mask)
    if len(places) <= 12 or not isinstance(values, range):
        return ", ".join(
            cut([str(values[a]) for a in places[:MOST_VALUES]], MOST_VALUES, len(places))
        )
    runs = []
    for _, group in groupby(enumerate(places), lambda pair: pair[1] - pair[0]):
        first, *others = (values[a] for _, a in group)
        runs.append(f"{first}..{others[-1]}" if others else str(first))
    return ", ".join(cut(runs, MOST_VALUES))


def domain_text(state: State, x: int) -> str:
    if x in state.spans:
        return span_text(state.spans[x])
    return f"{{{values_text(state.problem, x, state.domains[x])}}}" if state.domains[x] else "∅"


def title_of(run: RecordedRun) -> str:
    levels = ", then ".join(LEVELS[name].short for name in run.document.plan.levels)
    if run.document.plan.story:
        levels = f"the story of {levels}"
    if run.record.phase(run.last).searching:
        title = ALGORITHMS[run.document.plan.algorithm].title
        levels = title if levels == NoPropagation.short else f"{levels}, then {title}"
    return f"{credited(run.document)}: {levels}"


def titled(document: Document, path: Path | None) -> Document:
    """A puzzle with no title goes by its file's name."""
    if document.network.title or not path:
        return document
    # A name that isn't UTF-8 couldn't be written out.
    title = path.stem.encode(errors="replace").decode()
    return replace(document, network=replace(document.network, title=title))


def credited(document: Document) -> str:
    """The title, with the setter's name if there is one."""
    title, board = document.network.title or "Untitled", board_of(document)
    return f"{title}, by {board.setter}" if board and board.setter else title


def puzzle_facts(run: RecordedRun) -> Iterator[Fact]:
    network = run.document.network
    declared = [
        f"{', '.join(cut([variable.name for variable in group], MOST_STATED))} ∈ {domain}"
        for domain, group in groupby(network.variables, lambda v: write_domain(v.domain))
    ]
    words, written = vocabulary_of(run.document), []
    for i, constraint in enumerate(network.constraints[:MOST_STATED]):
        rule = words.rule(i) if words else ""
        written.append(f"{rule}: " * bool(rule) + pretty(constraint.text))
    yield "Variables", "; ".join(cut(declared, MOST_STATED)) or "none"
    yield "Constraints", "; ".join(cut(written, MOST_STATED, len(network.constraints))) or "none"
    if network.objective:
        yield "Objective", f"{network.objective.sense} {pretty(network.objective.text)}"
    if given := [f"{name} = {value}" for name, value in run.document.given]:
        yield "Assigned", "; ".join(cut(given, 1000))
    if marks := posed(run.document).constraints[len(network.constraints) :]:
        yield "Pencil marks", "; ".join(cut([pretty(each.text) for each in marks], 1000))


def convention_facts(run: RecordedRun) -> Iterator[Fact]:
    """All that someone needs to arrive at the same trace."""
    plan, searching = run.document.plan, run.record.phase(run.last).searching
    conventions, algorithm = plan.conventions, ALGORITHMS[plan.algorithm]
    maintained = [algorithm.maintains(plan)] if searching else []
    levels = [LEVELS[name] for name in (*plan.levels, *maintained)]
    with_k = f", with K = {plan.k}" if any(level.uses_k for level in levels) else ""
    yield "Level", ", then ".join(LEVELS[name].title for name in plan.levels) + with_k
    if takes_shortcut(plan):
        yield "Story", "A short way to the result, and not the order that the algorithm works in."
        yield "Arcs", "X → Y removes values from X."
        yield "Triples", _TRIPLES
        yield "Constraints on the same variables", "merged"
        yield from [("Search", algorithm.settings(plan))] if searching else ()
        return
    if conventions.name:
        yield "Conventions", conventions.name
    if any(level.revises_arcs for level in levels):
        yield "Arcs", "X → Y removes values from X. Arcs are in the order of their constraints."
    if any(level.removes_pairs for level in levels):
        skipped = " Triples that can remove nothing are skipped." * conventions.skip_trivial
        yield "Triples", _TRIPLES + skipped
    if queued := [level for level in levels if level.has_queue]:
        rules = [_QUEUES[conventions.queue], "no entry waits twice"]
        if any(level.revises_arcs for level in queued):
            rules.append(
                f"the reverse arc is {'' if conventions.requeue_reverse else 'not '}queued again"
            )
            rules += (
                ["the arcs of assigned variables are skipped"] if conventions.skip_assigned else []
            )
        yield "Queue", f"Listed with the next entry first: {'; '.join(rules)}."
    merging = next((level for level in levels if conventions.normalise or level.merges), None)
    apart = "taken one at a time" + (f" until {merging.short} merges them" if merging else "")
    yield "Constraints on the same variables", "merged" if merging in levels[:1] else apart
    if plan.order:
        yield "Order of the variables", ", ".join(plan.order)
    if plan.first:
        yield "Revised first", "; ".join(":".join(entry) for entry in plan.first)
    if plan.first or plan.revisions or (searching and plan.decisions):
        yield "By hand", "A step taken out of its turn is marked “by hand”."
    if searching:
        yield "Search", algorithm.settings(plan)
    for note in dict.fromkeys(note for level in levels for note in level.notes(run.problem)):
        yield "Note", note
