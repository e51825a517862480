"""The trace table that courses ask for, and its blank worksheet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count, islice
from typing import NamedTuple

from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.core.bits import bits
from workbench.engine.core.events import MILESTONES, Event
from workbench.engine.core.items import TRIPLE, is_arc
from workbench.engine.core.state import ASIDE, PAIRS, SPAN, TUPLES, VALUES, split_key
from workbench.engine.story.shortcut import takes_shortcut
from workbench.exports import wording
from workbench.exports.queues import Queues
from workbench.exports.recorded import Limit, RecordedRun, ends_revision, events_shown
from workbench.exports.wording import Fact, cut, domain_text, item_text, values_text
from workbench.model.limits import MAX_TABLE_ROWS
from workbench.model.wording import capitalised
from workbench.trace.narration.phrases import plain_text
from workbench.trace.narration.sentences import narrate
from workbench.trace.narration.speaker import LONGEST_CITED, Speaker
from workbench.trace.narration.story import title
from workbench.trace.narration.verdict import verdict_of
from workbench.trace.narration.words import span_text
from workbench.trace.record.moment import REVISIONS, Moment
from workbench.trace.record.tree import decision_text

MOST_IN_FULL = 10  # with more variables, a row has only the domains that changed
MOST_LISTED = 60  # entries of a queue, or tuples, in one cell
BY_HAND = " (by hand)"

Cell = tuple[str, ...]


class Row(NamedTuple):
    """A cell is a list of parts. A row with a ``remark`` has nothing else."""

    step: Cell = ()
    action: Cell = ()
    constraint: Cell = ()
    removed: Cell = ()
    domains: Cell = ()
    relation: Cell = ()
    queue: Cell = ()
    remark: str = ""
    deed: Cell = ()
    effect: Cell = ()


HEADINGS = {
    "step": "Step",
    "action": "Arc or triple",
    "constraint": "Constraint",
    "removed": "Removed",
    "domains": "Domains after",
    "relation": "Relation after",
    "queue": "Queue after",
    "deed": "Action",
    "effect": "What happens",
}
OWN_COLUMNS = ["step", "deed", "effect"]


@dataclass(frozen=True)
class Table:
    """An algorithm that revises no arcs has a ``sequel``, with columns of its own."""

    title: str
    facts: list[Fact]
    columns: list[str]
    rows: list[Row]
    blank: bool = False
    sequel: Table | None = None

    @property
    def parts(self) -> list[Table]:
        return [self, self.sequel] if self.sequel else [self]

    @property
    def remark_column(self) -> int:
        """For a format whose cells can't span a row."""
        return 2 if self.columns == OWN_COLUMNS else 1

    def cells(self, row: Row) -> list[Cell]:
        return [getattr(row, column) for column in self.columns]


def row_limit(only_removals: bool) -> Limit:
    return Limit(MAX_TABLE_ROWS, "rows in a table", events_shown(only_removals), whole=True)


def table_of(run: RecordedRun, only_removals: bool = False) -> Table:
    plan = run.document.plan
    only_removals = only_removals or bool(plan.story and not takes_shortcut(plan))
    rows = list(_Rows(run, only_removals))
    facts = [*wording.puzzle_facts(run), *wording.convention_facts(run)]
    if only_removals:
        facts.append(("Left out", "Revisions that remove nothing. The others keep their numbers."))
    if run.problem.size > MOST_IN_FULL:
        facts.append(("Domains", "Each row lists only those that changed."))
    if run.record.event(run.last) not in (*MILESTONES, Event.NOTE):
        facts.append(("Extent", "The table ends before the run does."))
    sequel = None
    if any(row.deed for row in rows):
        start = next(i for i, row in enumerate(rows) if row.deed)
        name = capitalised(ALGORITHMS[plan.algorithm].title)
        rows, sequel = rows[:start], Table(name, [], OWN_COLUMNS, rows[start:])
    optional = (
        "constraint",
        "relation",
        "deed",
        "effect",
        *(["queue"] if takes_shortcut(plan) else []),
    )
    columns = [c for c in HEADINGS if c not in optional or any(getattr(row, c) for row in rows)]
    return Table(wording.title_of(run), facts, columns, rows, sequel=sequel)


def worksheet_of(table: Table, only_removals: bool = False) -> tuple[Table, Table]:
    """The sheet and its key. The sheet gives the start, and each choice that no rule implies."""
    rows, begun = [table.rows[0]], False
    for row in table.rows[1:]:
        told = (only_removals and row.step) or "".join(row.action).endswith(BY_HAND)
        if row.action and row.action[0].startswith("Begin ") and not row.step:
            rows.append(Row(action=row.action, queue=() if begun else row.queue))
            begun = True
        elif not row.remark:
            rows.append(Row(row.step, row.action if told else ()))
    result, sequel = [Row(remark="Result:")], table.sequel
    if sequel:
        steps = [Row(row.step, deed=row.deed) for row in sequel.rows if row.step]
        sequel = replace(sequel, rows=steps + result, blank=True)
    title = f"{table.title} (worksheet)"
    sheet = replace(table, title=title, rows=rows + result, blank=True, sequel=sequel)
    return sheet, replace(table, title=f"{table.title} (answer key)")


class _Rows:
    def __init__(self, run: RecordedRun, only_removals: bool) -> None:
        self._run, self._record, self._problem = run, run.record, run.problem
        self._shown = events_shown(only_removals)
        self._cursor, self._queues = run.cursor(), Queues(run)
        plan = run.document.plan
        self._steered = bool(plan.first or plan.revisions) and not takes_shortcut(plan)
        self._own_steps = count(1)
        self._decisions = {decision.after: decision for decision in plan.decisions}

    def __iter__(self) -> Iterator[Row]:
        record, number, first = self._record, 0, 0
        story = self._cursor.story
        moves = {move.start: move for move in story.moves if move.start} if story else {}
        end = self._run.last + 1 if story else len(record)
        for index, event in enumerate(record.events[:end]):
            if index in moves:
                yield Row(remark=f"Move: {title(self._cursor, moves[index])}.")
            if event in REVISIONS:
                if event != Event.KEPT and not ends_revision(record, index):
                    continue
                number += 1
            if event in self._shown:
                self._run.poll()
                if event in REVISIONS:
                    yield self._revision(number, first, index)
                else:
                    yield self._other(self._cursor.seek(index))
            first = index + 1

    def _revision(self, number: int, first: int, last: int) -> Row:
        record = self._record
        before = self._queues.after(first - 1) if self._steered else None
        moment = self._cursor.seek(last)
        item = moment.item
        same = record.step(first - 1).queue == record.step(last).queue
        by_hand = before and same and before.front(1) != [item]
        changes = range(record.changes_of(first).start, record.step(last).changes)
        removed, changed, pair = self._removed(changes)
        pair = item[1:3] if item[0] == TRIPLE else pair
        return Row(
            (str(number),),
            (item_text(self._problem, moment.level, item) + BY_HAND * bool(by_hand),),
            self._cited(moment),
            removed or ("nothing",),
            self._domains(moment, changed, moment.level.removes_values and not pair),
            self._relation(moment, *pair) if pair else (),
            self._queue(moment),
        )

    def _other(self, moment: Moment) -> Row:
        event, record = moment.event, self._record
        removed, changed, _ = self._removed(record.changes_of(moment.index))
        if event is Event.START:
            many = self._problem.size > MOST_IN_FULL
            return Row((), ("Start",), domains=("as given",) if many else self._domains(moment, []))
        if event is Event.UNARY:
            action = (f"Unary, on {self._problem.names[moment.item[1]]}",)
            return Row((), action, self._cited(moment), removed, self._domains(moment, changed))
        if event in (Event.BEGIN, Event.SEED):
            name = f"Begin {moment.level.short}" if event is Event.BEGIN else "Propagate"
            domains = self._domains(moment, changed) if changed else ()
            return Row((), (name,), domains=domains, queue=self._queue(moment))
        if event is Event.ASSIGN:
            return Row((), (self._decision(moment),), domains=self._domains(moment, changed))
        if event is Event.VERDICT and not moment.in_shortcut:
            verdict, found = "search is needed", verdict_of(moment)
            if moment.wipeout:
                verdict = "there is no solution"
            elif found.status == "solved":
                verdict = "solved, with one value left for each variable"
            elif found.following:
                verdict = "nothing more can be removed"
            elif found.outlook:
                payoff = "solves it" if found.bound_for == "solved" else "wipes it out"
                verdict = f"open, but removing the values with no partner {payoff}"
            return Row(remark=f"Result of {moment.level.short}: {verdict}.")
        if moment.rejected:
            why = plain_text(Speaker(moment).wipeout())
            return Row((), (self._decision(moment),), removed=(f"Dead end: {why}",))
        said = narrate(moment)
        if not (moment.algorithm.follows_strategy or moment.algorithm.chooses_arcs):
            if event in (Event.MOVE, Event.REMARK):
                step = (str(next(self._own_steps)),)
                return Row(step, deed=(said.headline,), effect=(said.text,))
        elif event is Event.MOVE and (a := moment.state.assigned[x := moment.item[1]]) >= 0:
            choice = f"{said.headline} {self._problem.names[x]} = {self._problem.values[x][a]}"
            return Row((), (choice,), domains=self._domains(moment, changed))
        return Row(remark=f"{said.headline}: {said.text}")

    def _decision(self, moment: Moment) -> str:
        node = self._record.step(moment.index).node
        made, chosen = self._record.node(node), self._decisions.get(node)
        by_hand = (
            chosen is not None
            and chosen.variable == self._problem.names[made.variable]
            and (chosen.split or chosen.value == made.value)
        )
        return f"Try {decision_text(moment, node)}" + BY_HAND * by_hand

    def _removed(self, changes: range) -> tuple[Cell, list[int], tuple[int, ...]]:
        """What went, the variables whose domains changed, and the pair whose relation did."""
        problem, record = self._problem, self._record
        values: dict[int, int] = {}
        tuples: dict[tuple[int, ...], list[tuple[int, ...]]] = {}
        parts, changed = [], set()
        for change in changes:
            (op, x, y, a), payload = split_key(record.keys[change]), record.payloads[change]
            if op in (VALUES, ASIDE, SPAN):
                changed.add(x)
            if op == VALUES:
                values[x] = values.get(x, 0) ^ payload
            elif op == PAIRS:
                tuples.setdefault((x, y), []).extend((a, b) for b in bits(payload))
            elif op == TUPLES:
                tuples.setdefault(payload[0], []).append(payload[1])
            elif op == SPAN:
                left = span_text(payload[1])
                parts.append(f"{problem.names[x]}: {'all' if left == '∅' else f'all but {left}'}")
        parts += [f"{problem.names[x]}: {values_text(problem, x, m)}" for x, m in values.items()]
        for scope, rows in tuples.items():
            listed = [self._tuple(scope, row) for row in sorted(rows)[:MOST_LISTED]]
            parts.append(f"{self._name(scope)}: {', '.join(cut(listed, MOST_LISTED, len(rows)))}")
        pair = next((scope for scope in tuples if len(scope) == 2), ())
        return tuple(cut(parts, MOST_LISTED)), sorted(changed), pair

    def _name(self, scope: tuple[int, ...]) -> str:
        return f"R({', '.join(self._problem.names[x] for x in scope)})"

    def _tuple(self, scope: tuple[int, ...], row: tuple[int, ...]) -> str:
        values = self._problem.values
        return f"({', '.join(str(values[x][a]) for x, a in zip(scope, row, strict=True))})"

    def _cited(self, moment: Moment) -> Cell:
        if not is_arc(moment.item):
            return ()
        text = Speaker(moment).heading(moment.item) or "inferred"
        return (text if len(text) <= LONGEST_CITED else Speaker(moment).constraint(moment.item),)

    def _domains(self, moment: Moment, changed: list[int], in_full: bool = True) -> Cell:
        size = self._problem.size
        listed = range(size) if size <= MOST_IN_FULL and (in_full or changed) else changed
        names = self._problem.names
        parts = [f"{names[x]} ∈ {domain_text(moment.state, x)}" for x in listed[:MOST_LISTED]]
        return tuple(cut(parts, MOST_LISTED, len(listed))) or ("unchanged",)

    def _relation(self, moment: Moment, u: int, v: int) -> Cell:
        state = moment.state
        rows, total = state.relation(u, v), state.pairs_left(u, v)
        pairs = ((a, b) for a in bits(state.domains[u]) for b in bits(rows[a] & state.domains[v]))
        listed = [self._tuple((u, v), pair) for pair in islice(pairs, MOST_LISTED)]
        left = f"{{{', '.join(cut(listed, MOST_LISTED, total))}}}" if total else "∅"
        return (f"{self._name((u, v))} = {left}",)

    def _queue(self, moment: Moment) -> Cell:
        if moment.in_shortcut:
            return ()
        queue = self._queues.after(moment.index)
        if not (queue and queue.length):
            return ("empty",)
        front = [item_text(self._problem, moment.level, item) for item in queue.front(MOST_LISTED)]
        return tuple(cut(front, MOST_LISTED, queue.length))
