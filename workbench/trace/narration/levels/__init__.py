"""The levels that have words of their own. A narrator returns ``None`` for the usual sentence."""

from __future__ import annotations

from collections.abc import Callable

from workbench.trace.narration.levels import (
    ac1,
    ac4,
    ac2001,
    bounds,
    dac,
    fc_singletons,
    gac,
    k,
    pairwise,
    sac,
    singles,
)
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence

NARRATORS: dict[str, Callable[[Speaker], Sentence | None]] = {
    "fc-singletons": fc_singletons.narrate,
    "dac": dac.narrate,
    "ac1": ac1.narrate,
    "ac4": ac4.narrate,
    "ac2001": ac2001.narrate,
    "singles": singles.narrate,
    "gac": gac.narrate,
    "bounds": bounds.narrate,
    "sac": sac.narrate,
    "pairwise": pairwise.narrate,
    "k": k.narrate,
    "strong-k": k.narrate,
}
