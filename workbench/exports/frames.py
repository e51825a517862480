"""A run as plain data for the replay page. A frame holds only what differs from the one before."""

from __future__ import annotations

from typing import Any

from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.events import Event
from workbench.exports.queues import Queues
from workbench.exports.recorded import RecordedRun
from workbench.exports.wording import domain_text, item_text
from workbench.trace.narration.sentences import caption
from workbench.trace.narration.words import constraint_text
from workbench.trace.record.code import code_at
from workbench.trace.record.counters import counters_at
from workbench.trace.record.looks import cause_at, look_of
from workbench.trace.record.moment import Moment
from workbench.trace.record.tree import decision_text

MOST_CHIPS = 40  # a longer domain is written out, not drawn
MOST_IN_A_MATRIX = 25
MOST_IN_ALL_PAIRS = 64  # values, over all the variables
MOST_QUEUED = 14
_LOOKS = {"LIVE": "o", "LIT": "L", "CHOSEN": "C", "BACK": "b", "LONELY": "l"}
_LOOKS |= {"NOW": "X", "GONE": "x", "ASIDE": "-"}

Plain = dict[str, Any]


class Frames:
    def __init__(self, take: RecordedRun) -> None:
        self._take, self._cursor, self._queues = take, take.cursor(), Queues(take)
        problem = take.problem
        self.drawn = [
            x not in problem.wide and len(v) <= MOST_CHIPS for x, v in enumerate(problem.values)
        ]
        self._small = all(self.drawn) and sum(map(len, problem.values)) <= MOST_IN_ALL_PAIRS
        self._sources: dict[int, object] = {}
        self._relations: dict[str, tuple[str, bool]] = {}
        self.codes: list[list[str]] = []
        self.nodes: list[Plain] = []

    def frame(self, index: int) -> Plain:
        self._take.poll()
        moment = self._cursor.seek(index)
        said, (lines, lit) = caption(moment), code_at(moment)
        if (code := [line.text for line in lines]) not in self.codes:
            self.codes.append(code)
        queue, level = self._queues.after(index), moment.level
        joined = set() if moment.event is Event.BEGIN else set(self._queues.joined)
        front = queue.front(MOST_QUEUED) if queue else []
        node = moment.record.step(index).node
        if node == len(self.nodes):
            made = moment.record.node(node)
            value = moment.problem.values[made.variable][made.value] if made.value >= 0 else "½"
            text = decision_text(moment, node)
            self.nodes.append(
                {"parent": made.parent, "x": made.variable, "value": str(value), "text": text}
            )
        pairing = "pairs" in level.removes or bool(moment.state.banned)
        return {
            "event": moment.event.name,
            "level": moment.running,
            "headline": said.headline,
            "words": said.phrases,
            "tone": said.tone,
            "roles": moment.roles,
            "looks": self._looks(moment),
            "relations": self._all_pairs(moment) if pairing and self._small else None,
            "cause": cause_at(moment),
            "focus": self._focus(moment),
            "code": [
                self.codes.index(code),
                [i for i, line in enumerate(lines) if line.role and line.role in lit],
            ],
            "waiting": queue.length if queue else 0,
            "queue": [[item_text(moment.problem, level, item), item in joined] for item in front],
            "counters": {
                name: f"{n:,}" if n < 10**8 else f"{n:.1e}"
                for name, n in counters_at(moment).items()
            },
            "node": node,
            "nodes": len(self.nodes),
        }

    def _looks(self, moment: Moment) -> dict[int, str]:
        """For each variable that changed, a letter for each value, or the domain written out."""
        state, changed = moment.state, {}
        for x, values in enumerate(moment.problem.values):
            source = (
                *(state.domains[x], state.aside[x], state.assigned[x], state.spans.get(x)),
                *(moment.values_now.get(x), moment.values_back.get(x), moment.lit.get(x)),
                moment.lonely[x],
            )
            if self._sources.get(x) != source:
                self._sources[x] = source
                looks = (
                    _LOOKS[look_of(moment, x, a).name]
                    for a in range(len(values) if self.drawn[x] else 0)
                )
                changed[x] = "".join(looks) if self.drawn[x] else domain_text(state, x)
        return changed

    def _all_pairs(self, moment: Moment) -> dict[str, tuple[str, bool]]:
        table = moment.pairs
        now = {
            f"{u},{v}": (_matrix(moment, u, v), table.is_inferred(u, v)) for u, v in table.relations
        }
        changed = {key: made for key, made in now.items() if self._relations.get(key) != made}
        self._relations = now
        return changed

    def _focus(self, moment: Moment) -> Plain | None:
        if not moment.focus:
            return None
        problem, variables = moment.problem, moment.focus[1:]
        focus: Plain = {"variables": variables[:MOST_CHIPS], "label": ""}
        if moment.on_arc or moment.on_triple or moment.event in (Event.KEPT, Event.VALUES):
            focus["label"] = item_text(problem, moment.level, moment.focus)
        if moment.on_arc:
            focus["constraint"] = constraint_text(moment.state, moment.focus)[:200]
        if any(x in problem.wide or len(problem.values[x]) > MOST_IN_A_MATRIX for x in variables):
            return focus
        if moment.on_triple:
            u, v, w = variables
            focus["matrices"] = [[x, y, _matrix(moment, x, y)] for x, y in ((u, v), (u, w), (v, w))]
        elif moment.on_arc and len(variables) == 2:
            focus["supports"] = _supports(moment, *variables)
        elif moment.pairs_now and (pair := moment.record.touched(moment.index)):
            u, v = sorted(pair)
            focus["matrices"] = [[u, v, _matrix(moment, u, v)]]
        return focus


def _matrix(moment: Moment, u: int, v: int) -> str:
    """Row by row: o allowed, X removed now, x earlier, . never allowed, - a value is gone."""
    state, values = moment.state, moment.problem.values
    written, left = state.written_relation(u, v), state.relation(u, v)
    pair = (
        moment.focus[1:3]
        if moment.on_triple
        else tuple(sorted(moment.record.touched(moment.index)))
    )
    now = set(moment.pairs_now) if pair == (u, v) else set()
    now |= {(b, a) for a, b in moment.pairs_now} if pair == (v, u) else set()

    def cell(a: int, b: int) -> str:
        if not (state.domains[u] >> a & 1 and state.domains[v] >> b & 1):
            return "-"
        if left[a] >> b & 1:
            return "o"
        return "X" if (a, b) in now else "x" if written[a] >> b & 1 else "."

    return "".join(cell(a, b) for a in range(len(values[u])) for b in range(len(values[v])))


def _supports(moment: Moment, x: int, y: int) -> list[tuple[int, int]]:
    """The pairs of values left that the arc's own constraint allows."""
    state = moment.state
    links, banned = links_of(state, moment.focus), state.banned_rows(x, y)
    return [
        (a, b)
        for a in moment.domain_before(x)
        for b in moment.domain_before(y)
        if not banned[a] >> b & 1 and all(link.rows(x)[a] >> b & 1 for link in links)
    ]
