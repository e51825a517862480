"""Makes the exports that need no Qt, and runs any export as a job."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from workbench.engine.core.driver import Poll
from workbench.exports import outline, plain
from workbench.exports.latex import latex
from workbench.exports.order import Order
from workbench.exports.recorded import record_run
from workbench.exports.table import row_limit, table_of, worksheet_of
from workbench.model.document import Document

if TYPE_CHECKING:
    from workbench.app.jobs.worker_process import Channel

Source = TypeVar("Source")  # a document or a lesson

_WRITERS = {".md": plain.markdown, ".csv": plain.comma_separated, ".tex": latex}


def written(document: Document, order: Order, poll: Poll = lambda: None) -> list[bytes]:
    """The contents of each file."""
    extent, only_removals = order.extent, order.only_removals
    if order.format == ".txt":
        return [outline.outline(record_run(document, extent, outline.NODE_LIMIT, poll))]
    table = table_of(record_run(document, extent, row_limit(only_removals), poll), only_removals)
    tables = (
        worksheet_of(table, only_removals or bool(document.plan.story))
        if order.worksheet
        else (table,)
    )
    return [_WRITERS[order.format](each) for each in tables]


@dataclass(frozen=True)
class Exporting(Generic[Source]):
    """The worker only makes the bytes, so a job that is cancelled leaves no file behind."""

    make: Callable[[Source, Order, Poll], list[bytes]]
    document: Source
    order: Order

    def __call__(self, channel: Channel) -> list[bytes]:
        return self.make(self.document, self.order, channel.poll)
