"""The search tree as it stood at a step. Nodes are numbered in the order they were made."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from workbench.engine.algorithms.backtracking.backtracking import Jump
from workbench.engine.algorithms.backtracking.branches import Half
from workbench.engine.core.events import DEAD_ENDS, Event
from workbench.engine.core.state import ASIDE, VALUES, split_key
from workbench.trace.record.moment import Moment
from workbench.trace.record.record import Record

ROOT = -1
MOST_SIBLINGS = 600
_AFTER_PROPAGATION = (Event.ASSIGN, Event.REJECT, Event.UNDO, Event.BACKTRACK, Event.SOLUTION)


@dataclass
class Branch:
    """``fate`` is choice, failed or solved. A folded branch stands for ``size`` nodes."""

    node: int
    fate: str
    size: int
    on_path: bool
    folded: bool = False
    children: list[Branch] = field(default_factory=list)


class Row(NamedTuple):
    """The domains once a node's propagation is done."""

    node: int
    domains: list[int]
    aside: list[int]


def path_of(moment: Moment) -> list[int]:
    """The nodes from the root down to the current one."""
    path, node = [], moment.record.step(moment.index).node
    while node != ROOT:
        path.append(node)
        node = moment.record.node(node).parent
    return path[::-1]


def jumped_from(moment: Moment) -> list[int]:
    """At a backjump, the nodes that it passed over, deepest first, then the one taken back."""
    record, nodes = moment.record, []
    if isinstance(moment.reason, Jump):
        node = exhausted_below(moment)
        while node != record.step(moment.index).node:
            nodes.append(node)
            node = record.node(node).parent
    return nodes


def exhausted_below(moment: Moment) -> int:
    """At a backtrack, the node whose children ran out. A rejected child is undone with no step."""
    record, before = moment.record, moment.index - 1
    node = record.step(before).node
    return record.node(node).parent if record.event(before) is Event.REJECT else node


def last_node(moment: Moment) -> int:
    """The node that was made last."""
    return moment.counters.nodes - 1


def values_kept(record: Record, node: int) -> tuple[int, ...]:
    """A node's value, or the first and last of its half of a domain."""
    made = record.node(node)
    half = record.details.get(made.step)
    return half if isinstance(half, Half) else (made.value,)


def decision_text(moment: Moment, node: int) -> str:
    """``X = 3``, or for half of a domain ``X in 1..4``."""
    x, kept = moment.record.node(node).variable, values_kept(moment.record, node)
    values = "..".join(str(moment.problem.values[x][a]) for a in kept)
    return f"{moment.problem.names[x]} {'in' if kept[1:] else '='} {values}"


def tree_of(
    moment: Moment, unfold_below: int, opened: Collection[int] = (), siblings: int = MOST_SIBLINGS
) -> Branch:
    """Once it has ``unfold_below`` nodes, the finished subtrees are folded, but for ``opened``."""
    record, made = moment.record, moment.counters.nodes
    path = set(path_of(moment))

    def step_of(node: int) -> int:
        return record.node(node).step if node < made else moment.index + 1

    root = Branch(ROOT, "choice", made + 1, on_path=True)
    pending = [(root, made)]
    while pending:
        branch, end = pending.pop()
        child = end - 1
        while child > branch.node and record.node(child).parent != branch.node:
            child = record.node(child).parent
        while child > branch.node and len(branch.children) < siblings:
            first, last, size = step_of(child), step_of(end), end - child
            solved = record.events.find(Event.SOLUTION, first, last) >= 0
            failed = record.next(DEAD_ENDS, first - 1, last) is not None
            shown = made < unfold_below or child in path or child in opened or size == 1
            fate = "solved" if solved else "failed" if failed else "choice"
            twig = Branch(child, fate, size, child in path, folded=not shown)
            if shown and size > 1:
                twig.fate = "choice"
                pending.append((twig, end))
            branch.children.append(twig)
            child, end = record.node(child).previous, child
        branch.children.reverse()
    return root


def rows_of(moment: Moment, most: int) -> list[Row]:
    """The last rows of the table that slides use: the start, then each assignment on the path."""
    record = moment.record
    domains, aside = moment.state.domains[:], moment.state.aside[:]
    done = record.step(moment.index - 1 if moment.check else moment.index).changes
    rows = []
    for node in [*reversed(path_of(moment)), ROOT][:most]:
        rows.append(Row(node, domains[:], aside[:]))
        if node == ROOT:
            break
        made = record.node(node)
        after = record.next(_AFTER_PROPAGATION, made.step, moment.index + 1)
        for change in range(
            made.changes, done if after is None else record.step(after - 1).changes
        ):
            op, x, _, _ = split_key(record.keys[change])
            if op in (VALUES, ASIDE):
                domains[x] ^= record.payloads[change]
            if op == ASIDE:
                aside[x] ^= record.payloads[change]
    return rows[::-1]
