"""Skyscrapers: a Latin square of heights, seen from outside."""

from workbench.kinds.grids.grid_kind import GridKind


class Skyscrapers(GridKind):
    key = "skyscrapers"
    title = "Skyscrapers"
    summary = "No height repeats in a row or a column, and a clue counts the buildings it sees."
    sizes = range(3, 13)
    rule_types = ("skyscraper",)


KIND = Skyscrapers()
