"""The window's modes, a package each."""

from collections.abc import Callable

from workbench.gui.mode import Mode
from workbench.gui.modes.edit.mode import EditMode
from workbench.gui.modes.solve.mode import SolveMode
from workbench.gui.modes.watch.mode import WatchMode
from workbench.gui.session import Session

# In the order of the header's switch.
MODES: list[Callable[[Session], Mode]] = [
    EditMode,
    SolveMode,
    WatchMode,
]
