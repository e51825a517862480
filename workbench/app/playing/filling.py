"""The job that works out a slow level of help."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from workbench.app.jobs.worker_process import Channel
from workbench.app.playing.carrying import Carrier, Claims, Reached
from workbench.engine.core.problem import Problem
from workbench.engine.levels.base import Level
from workbench.model.document import Assignment
from workbench.model.network import Network


def nearest(known: Iterable[Reached], claims: Claims) -> Reached | None:
    """The state that has come furthest towards these claims."""
    ordered = sorted(known, key=lambda each: -len(each.claims))
    return next((each for each in ordered if claims[: len(each.claims)] == each.claims), None)


@dataclass(frozen=True)
class FillIn:
    """Carries a level on from what is ``known`` to each position in turn, and sends each state."""

    network: Network
    clues: tuple[Assignment, ...]
    level: type[Level]
    known: tuple[Reached, ...]
    wanted: tuple[Claims, ...]

    def __call__(self, channel: Channel) -> None:
        carrier, known = Carrier(Problem(self.network, self.clues), self.level), [*self.known]
        for claims in self.wanted:
            if not (start := nearest(known, claims)):
                known.append(start := carrier.opening(channel.poll))
                channel.send(start)
            if start.claims != claims and not start.impossible:
                known.append(carrier.carry(start, claims[len(start.claims) :], channel.poll))
                channel.send(known[-1])
