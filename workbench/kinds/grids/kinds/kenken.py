"""KenKen: a Latin square cut into cages of arithmetic."""

from workbench.kinds.grids.grid_kind import GridKind


class KenKen(GridKind):
    key = "kenken"
    title = "KenKen"
    summary = "No digit repeats in a row or a column, and each cage makes its number."
    rule_types = ("sum", "difference-cage", "product", "quotient")


KIND = KenKen()
