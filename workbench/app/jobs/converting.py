"""A document in another format, as a job for a worker."""

from __future__ import annotations

from typing import NamedTuple

from workbench import formats
from workbench.app.jobs.worker_process import Channel
from workbench.kinds import kind_of
from workbench.model.document import Document
from workbench.trace.results.tightened import propagated


class Conversion(NamedTuple):
    data: bytes
    losses: list[str]


def converted(document: Document, ending: str, propagate: bool, channel: Channel) -> Conversion:
    format = formats.writer_of(f"puzzle{ending}")
    if propagate:
        document = propagated(document, kind_of(document).needs_whole_domains)
    return Conversion(formats.encoded([document], format), format.leaves_out(document))
