"""The job that looks for a minimal conflict."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.api.explain import solution_of
from workbench.app.jobs.worker_process import Channel
from workbench.engine.analysis.conflict import Part, conflict_in
from workbench.model.document import Document


@dataclass(frozen=True)
class FindConflict:
    document: Document

    def __call__(self, channel: Channel) -> list[Part] | None:
        return conflict_in(self.document, solution_of)
