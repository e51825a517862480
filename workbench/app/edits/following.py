"""Keeps the rest of a document in step with its network."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from workbench.model.document import Assignment, Document, Point
from workbench.model.network import Network
from workbench.model.plan import Plan
from workbench.model.play import Play


def plan_within(plan: Plan, network: Network, renamed: Mapping[str, str] | None = None) -> Plan:
    def follow(names: Iterable[str]) -> tuple[str, ...]:
        return tuple((renamed or {}).get(name, name) for name in names)

    known = network.index
    first = tuple(names for names in map(follow, plan.first) if all(n in known for n in names))
    order = tuple(n for n in follow(plan.order) if n in known)
    cutset = plan.cutset and tuple(n for n in follow(plan.cutset) if n in known)
    return replace(plan, first=first, order=order, cutset=cutset)


def play_within(play: Play, network: Network, renamed: Mapping[str, str] | None = None) -> Play:
    def follow(choice: Assignment) -> Assignment | None:
        name = (renamed or {}).get(choice[0], choice[0])
        return (name, choice[1]) if network.offers(name, choice[1]) else None

    return play.following(follow)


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
        return tuple(pair for pair in moved if network.offers(*pair))

    old = document.network.index
    positions = {new.get(name, name): at for name, at in document.positions.items() if name in old}
    positions.update(placed or {})
    return replace(
        document,
        network=network,
        positions={name: at for name, at in positions.items() if name in network.index},
        clues=follow(document.clues),
        assignments=follow(document.assignments),
        play=play_within(document.play, network, new),
        plan=plan_within(document.plan, network, new),
        step=0,
    )
