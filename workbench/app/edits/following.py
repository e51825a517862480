"""Keeps the rest of a document in step with its network."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from workbench.model.document import Assignment, Document, Point
from workbench.model.network import Network
from workbench.model.plan import Plan


def fits(network: Network, name: str, value: object) -> bool:
    return name in network.index and value in network.variables[network.index[name]].domain


def plan_within(plan: Plan, network: Network, renamed: Mapping[str, str] | None = None) -> Plan:
    def follow(names: Iterable[str]) -> tuple[str, ...]:
        return tuple((renamed or {}).get(name, name) for name in names)

    known = network.index
    first = tuple(names for names in map(follow, plan.first) if all(n in known for n in names))
    return replace(plan, first=first, order=tuple(n for n in follow(plan.order) if n in known))


def with_network(
    document: Document,
    network: Network,
    renamed: Mapping[str, str] | None = None,
    placed: Mapping[str, Point] | None = None,
) -> Document:
    """Names follow ``renamed``, and whatever no longer exists or fits is dropped."""
    new = renamed or {}

    def follow(pairs: Iterable[Assignment]) -> tuple[Assignment, ...]:
        moved = ((new.get(name, name), value) for name, value in pairs)
        return tuple(pair for pair in moved if fits(network, *pair))

    old = document.network.index
    positions = {new.get(name, name): at for name, at in document.positions.items() if name in old}
    positions.update(placed or {})
    return replace(
        document,
        network=network,
        positions={name: at for name, at in positions.items() if name in network.index},
        clues=follow(document.clues),
        assignments=follow(document.assignments),
        play=document.play.following(lambda choice: next(iter(follow([choice])), None)),
        plan=plan_within(document.plan, network, new),
        step=0,
    )
