"""Replays one revision check by check. Single checks are too many to record."""

from __future__ import annotations

from contextlib import suppress

from workbench.engine.core.driver import Stopped
from workbench.engine.core.items import Arc, Item, Triple
from workbench.engine.core.state import State
from workbench.engine.levels import ac3, pc2
from workbench.engine.levels.checker import Checker


def checks_of(state: State, item: Item, most: int) -> list[tuple[tuple[int, ...], bool]]:
    """The first tuples that revising this item tests, and whether each passes."""
    network = Checker(state, most)
    with suppress(Stopped):
        if isinstance(item, Arc):
            ac3.revise(network, item)
        elif isinstance(item, Triple):
            pc2.revise(network, item)
    return network.checks
