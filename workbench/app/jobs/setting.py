"""A setter's slow work, as jobs for a worker."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.app.jobs.worker_process import Channel
from workbench.kinds.grids import GridPuzzle
from workbench.kinds.setting.generator import Order, generate
from workbench.kinds.setting.review import reviews
from workbench.model.document import Document


@dataclass(frozen=True)
class Reviewing:
    """Reports each ``Review``."""

    document: Document

    def __call__(self, channel: Channel) -> None:
        for review in reviews(self.document, channel.poll):
            channel.send(review)


@dataclass(frozen=True)
class Generating:
    """Reports how many puzzles it has tried."""

    order: Order

    def __call__(self, channel: Channel) -> GridPuzzle:
        return generate(self.order, channel.poll, channel.send)
