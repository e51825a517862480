"""A story as plain data, with the keys that ``--json`` prints."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from workbench.engine.analysis.witness import Witness, blamed_variable
from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.bits import bits
from workbench.engine.core.items import is_arc
from workbench.engine.levels.ac4 import Exhausted
from workbench.engine.levels.pairwise import TablesMatched, sides_of
from workbench.trace.narration.story import title
from workbench.trace.narration.witnesses import constraint_of
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import Moment
from workbench.trace.record.story import Move
from workbench.trace.results.answers import Result
from workbench.trace.results.revisions import plain_span


@dataclass(frozen=True)
class StoryResult(Result):
    """``pairs_left_out`` is ``None`` after a wipeout, and where the story is the run's own."""

    level: str
    status: str
    domains: dict[str, Any]
    moves: list[dict[str, Any]]
    pairs_left_out: int | None
    # For each move, how many of its steps come before those that merely follow.
    leads: list[int] = field(repr=False, compare=False)

    def _answer(self) -> dict[str, Any]:
        keys = ("level", "status", "domains", "moves", "pairs_left_out")
        return {key: getattr(self, key) for key in keys}


def plain_move(cursor: Cursor, move: Move) -> dict[str, Any]:
    steps = [step for index in move.leads + move.follows for step in _steps(cursor.seek(index))]
    return {"title": title(cursor, move), "steps": steps}


def _steps(moment: Moment) -> Iterator[dict[str, Any]]:
    """One for each value, pair or tuple that a step removes."""
    problem = moment.problem
    scope = tuple(sorted(moment.record.touched(moment.index)))
    about = {"variables": [problem.names[x] for x in scope]}
    fails_at = _fails_at(moment, scope)
    gone: list[tuple[int, ...]] = [*moment.pairs_now, *(row for _, row in moment.tuples_now)]
    gone += [(a,) for mask in moment.values_now.values() for a in bits(mask)]
    for row in gone:
        values = [problem.values[x][a] for x, a in zip(scope, row, strict=True)]
        yield {**about, "values": values, "fails_at": fails_at}
    for x in moment.spans_before:
        # What leaves a range is not listed.
        yield {
            **about,
            "values": [],
            "fails_at": fails_at,
            "leaves": plain_span(moment.state.spans[x]),
        }


def _fails_at(moment: Moment, scope: tuple[int, ...]) -> str | None:
    problem, reason = moment.problem, moment.reason
    if isinstance(reason, TablesMatched):
        matched = sides_of(reason.item)[1].links(moment.state)
        return " and ".join(dict.fromkeys(link.text for link in matched))
    item = reason.arc if isinstance(reason, Exhausted) else moment.item
    links = tuple(link.id for link in links_of(moment.state, item)) if is_arc(item) else ()
    witness = Witness(moment.phase.level, scope, reason=reason, constraints=links)
    blamed = blamed_variable(item, scope, reason)
    return constraint_of(problem, witness) or None if blamed is None else problem.names[blamed]
