"""The levels that have a picture of their own. A painter returns False for the usual one."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import QRectF

from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.pictures.levels import (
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

PAINTERS: dict[str, Callable[[Sheet, QRectF, Scene], bool]] = {
    "fc-singletons": fc_singletons.paint,
    "dac": dac.paint,
    "ac1": ac1.paint,
    "ac4": ac4.paint,
    "ac2001": ac2001.paint,
    "singles": singles.paint,
    "gac": gac.paint,
    "bounds": bounds.paint,
    "sac": sac.paint,
    "pairwise": pairwise.paint,
    "k": k.paint,
    "strong-k": k.paint,
}
