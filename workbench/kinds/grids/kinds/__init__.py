"""The kinds of grid puzzle, a module each."""

from importlib import import_module

from workbench.kinds.grids.grid_kind import GridKind

_NAMES = (
    "sudoku",
    "kenken",
    "futoshiki",
    "skyscrapers",
    "kakuro",
    "magic_square",
    "region_queens",
)
_FOUND = (import_module(f"{__name__}.{name}").KIND for name in _NAMES)
GRID_KINDS: dict[str, GridKind] = {kind.key: kind for kind in _FOUND}
