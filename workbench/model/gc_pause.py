"""Pauses the garbage collector while many objects are made."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MANY = 20_000


@contextmanager
def gc_paused() -> Iterator[None]:
    """Millions of new objects and no cycles: collecting would double the time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            if gc.get_count()[0] > _MANY and not gc.get_freeze_count():
                gc.freeze()  # with the next line, makes them old without a pass over them
                gc.unfreeze()
            gc.enable()
