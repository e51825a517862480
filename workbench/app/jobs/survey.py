"""The job that tests one state of a network for every consistency."""

from __future__ import annotations

import time
from dataclasses import dataclass, replace
from typing import NamedTuple

from workbench.app.jobs.worker_process import Channel
from workbench.engine.analysis.witness import Witness, find_witness
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import Snapshot
from workbench.engine.levels import LEVELS
from workbench.model.errors import PuzzleError
from workbench.model.network import Network
from workbench.model.plan import Plan
from workbench.trace.narration.witnesses import why

SECONDS_A_LEVEL = 3.0
SURVEYED = [name for name, level in LEVELS.items() if not level.variant]


class Finding(NamedTuple):
    """``verdict`` is holds, fails or unknown."""

    level: str
    verdict: str
    text: str = ""
    witness: Witness | None = None


class _OutOfTime(Exception):
    pass


@dataclass(frozen=True)
class Survey:
    """Reports a ``Finding`` for each level, as it comes."""

    network: Network
    plan: Plan
    snapshot: Snapshot
    seconds: float = SECONDS_A_LEVEL

    def __call__(self, channel: Channel) -> None:
        problem = Problem(self.network)
        for level in SURVEYED:
            channel.send(self._test(problem, level, channel))

    def _test(self, problem: Problem, level: str, channel: Channel) -> Finding:
        deadline = time.monotonic() + self.seconds

        def poll() -> None:
            channel.poll()
            if time.monotonic() > deadline:
                raise _OutOfTime

        try:
            found = find_witness(problem, replace(self.plan, levels=(level,)), self.snapshot, poll)
        except _OutOfTime:
            return Finding(level, "unknown", f"No witness turned up in {self.seconds:g} seconds.")
        except PuzzleError as error:
            return Finding(level, "unknown", f"{error.cause}.")
        if found.witness is None:
            return Finding(level, "holds", " ".join(found.notes))
        return Finding(level, "fails", why(problem, found.witness), found.witness)
