"""The levels that have words of their own. A narrator returns ``None`` for the usual sentence."""

from __future__ import annotations

from collections.abc import Callable

from workbench.trace.speaker import Speaker
from workbench.trace.words import Sentence

NARRATORS: dict[str, Callable[[Speaker], Sentence | None]] = {}
