"""Futoshiki: a Latin square with signs between neighbours."""

from workbench.kinds.grids.grid_kind import GridKind


class Futoshiki(GridKind):
    key = "futoshiki"
    title = "Futoshiki"
    summary = "No digit repeats in a row or a column, and each sign points at the smaller digit."
    sizes = range(3, 33)
    rule_types = ("less", "adjacent", "negative-adjacent")


KIND = Futoshiki()
