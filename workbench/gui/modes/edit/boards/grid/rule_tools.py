"""A tool for each gesture that draws a rule, and the tools that a puzzle is offered."""

from __future__ import annotations

from dataclasses import replace
from itertools import product

from workbench.gui.modes.edit.boards.grid.changes import cells_of, is_waiting, put, without
from workbench.gui.modes.edit.boards.grid.tool import (
    BlackCells,
    Digits,
    Eraser,
    Outcome,
    Queens,
    Stroke,
    Tool,
    cell_at,
    clue_spots,
    middle,
    open_cells,
    rules_at,
    spot_of,
)
from workbench.kinds.grids import GRID_KINDS, RULE_TYPES, GridPuzzle, Rule
from workbench.kinds.grids.rule_type import RuleType
from workbench.model.document import Point
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_GRID_NUMBER


class RuleTool(Tool):
    def __init__(self, own: RuleType) -> None:
        self.own, self.title, self.summary = own, own.title, own.summary
        self.hint = self.how()

    def how(self) -> str:
        raise NotImplementedError

    def at(self, puzzle: GridPuzzle, spot: Point) -> Rule | None:
        return next((rule for rule in rules_at(puzzle, spot) if rule.type == self.own.key), None)

    def typed(self, puzzle: GridPuzzle, spot: Point, held: Rule | None, number: int) -> Outcome:
        if held is None or self.own.number == "none" or self.own.numbers:
            return super().typed(puzzle, spot, held, number)
        key = self.type_for(puzzle, len(held.cells))
        return self.placed(puzzle, replace(held, type=key, value=number or None), held)

    def most(self, puzzle: GridPuzzle, held: Rule | None) -> int:
        if held is None or self.own.number == "none" or self.own.numbers:
            return super().most(puzzle, held)
        return MAX_GRID_NUMBER

    def type_for(self, puzzle: GridPuzzle, cells: int) -> str:
        """Its own, unless only another of its layer takes so many cells."""
        alike = (one for one in types_for(puzzle) if one.layer and one.layer == self.own.layer)
        fitting = (
            one.key
            for one in (self.own, *alike)
            if one.fewest_cells <= cells <= (one.most_cells or cells)
        )
        return next(fitting, self.own.key)

    def erased(self, puzzle: GridPuzzle, spot: Point) -> GridPuzzle:
        rule = self.at(puzzle, spot)
        return without(puzzle, [rule]) if rule in puzzle.rules else super().erased(puzzle, spot)

    def placed(self, puzzle: GridPuzzle, rule: Rule, instead: Rule | None = None) -> Outcome:
        if is_waiting(rule):
            return Outcome(without(puzzle, [instead] if instead else []), rule)
        return Outcome(put(puzzle, rule, instead), rule)


class Areas(RuleTool):
    drags = True

    def how(self) -> str:
        then = "" if self.own.number == "none" else ", then type its number"
        return f"Drag over cells{then}. Drag out of one to extend it. Ctrl starts anew."

    def at(self, puzzle: GridPuzzle, spot: Point) -> Rule | None:
        """Any of its layer, so that typing turns a sum into a product."""
        layer = self.own.layer
        alike = (rule for rule in rules_at(puzzle, spot) if RULE_TYPES[rule.type].layer == layer)
        return next(alike, None) if layer else super().at(puzzle, spot)

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        if not (cells := open_cells(puzzle, stroke.spots)):
            return Outcome(puzzle)
        old = None if stroke.fresh else self.at(puzzle, stroke.spots[0])
        if not stroke.fresh and stroke.held and cells[0] in stroke.held.cells:
            old = stroke.held
        if old and set(cells) <= set(old.cells):
            return Outcome(puzzle, old)
        rule = old or Rule(self.type_for(puzzle, len(set(cells))))
        return self.placed(puzzle, replace(rule, cells=tuple(sorted({*rule.cells, *cells}))), old)

    def typed(self, puzzle: GridPuzzle, spot: Point, held: Rule | None, number: int) -> Outcome:
        if held is None and self.own.number != "none" and (cells := open_cells(puzzle, (spot,))):
            held = Rule(self.own.key, cells)
        return super().typed(puzzle, spot, held, number)

    def erased(self, puzzle: GridPuzzle, spot: Point) -> GridPuzzle:
        """One with a number goes whole, since the number is for all its cells."""
        rule, cell = self.at(puzzle, spot), cell_at(puzzle, spot)
        if rule and self.own.number == "none" and len(rule.cells) > self.own.fewest_cells:
            return put(puzzle, replace(rule, cells=tuple(c for c in rule.cells if c != cell)), rule)
        return super().erased(puzzle, spot)


class Twins(RuleTool):
    drags = True

    def how(self) -> str:
        return "Drag over an area, then click where the first cell of its twin goes."

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        cells, first = open_cells(puzzle, stroke.spots), stroke.held
        if not (cells and first and is_waiting(first)):
            return Outcome(puzzle, Rule(self.own.key, tuple(sorted(set(cells)))) if cells else None)
        (x, y), (left, top) = stroke.spots[-1], spot_of(puzzle, first.cells[0])
        spots = (spot_of(puzzle, cell) for cell in first.cells)
        twin = open_cells(puzzle, tuple((i + x - left, j + y - top) for i, j in spots))
        if len(twin) < len(first.cells) or twin == first.cells:
            raise PuzzleError("its twin doesn’t fit there")
        return self.placed(puzzle, replace(first, others=twin))


class Paths(RuleTool):
    drags = is_line = True

    def how(self) -> str:
        if self.own.others == "bulb":
            return (
                "Drag from the circle to the tip. Then type 2 or 3 for a circle of so many cells."
            )
        then = "" if self.own.number == "none" else " A typed number becomes its own."
        return f"Drag along its cells, or from the end of one to extend it.{then}"

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        cells = open_cells(puzzle, stroke.spots)
        if len(cells) < 2:
            return Outcome(puzzle, self.at(puzzle, stroke.spots[0]))
        others = () if stroke.fresh else puzzle.of_type(self.own.key)
        if old := next((rule for rule in others if rule.cells[-1] == cells[0]), None):
            return self.placed(puzzle, replace(old, cells=old.cells + cells[1:]), old)
        if self.own.others != "bulb":
            return self.placed(puzzle, Rule(self.own.key, cells))
        bulb = next((rule.others for rule in others if cells[0] in rule.others), cells[:1])
        shaft = tuple(cell for cell in cells if cell not in bulb)
        return self.placed(puzzle, Rule(self.own.key, shaft, others=bulb))

    def typed(self, puzzle: GridPuzzle, spot: Point, held: Rule | None, number: int) -> Outcome:
        if held is None or self.own.others != "bulb":
            return super().typed(puzzle, spot, held, number)
        cells = cells_of(held)
        bulb = tuple(sorted(cells[: number or 1]))
        return self.placed(puzzle, replace(held, cells=cells[len(bulb) :], others=bulb), held)


class Marks(RuleTool):
    """Each click gives the next form of the mark, and after the last, none."""

    def forms(self, puzzle: GridPuzzle, spot: Point) -> list[Rule]:
        return [Rule(self.own.key, (cell,)) for cell in open_cells(puzzle, (spot,))]

    def how(self) -> str:
        return "Click a cell to mark it, and again to clear it."

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        forms, old = self.forms(puzzle, stroke.spots[0]), self.at(puzzle, stroke.spots[0])
        if old:
            forms = forms[forms.index(old) + 1 :] if old in forms else []
        if not forms:
            return Outcome(without(puzzle, [old] if old else []))
        return self.placed(puzzle, forms[0], old)


class Edges(Marks):
    step = 0.5

    def how(self) -> str:
        then = " Type a number, if it has its own." * (self.own.number == "optional")
        return f"Click between two cells, and again to change or clear it.{then}"

    def snap(self, puzzle: GridPuzzle, point: Point) -> Point | None:
        if (cell := cell_at(puzzle, point)) is None or cell in puzzle.blocked:
            return None
        spots = [spot_of(puzzle, cell, other) for other in puzzle.around(cell)]
        return min(spots, key=lambda s: abs(s[0] - point[0]) + abs(s[1] - point[1]), default=None)

    def forms(self, puzzle: GridPuzzle, spot: Point) -> list[Rule]:
        (x, y), own = spot, self.own
        pair = open_cells(puzzle, ((x - 0.25, y - 0.25), (x + 0.25, y + 0.25)))
        if own.numbers:
            return [Rule(own.key, pair, number) for number in own.numbers]
        return [Rule(own.key, cells) for cells in (pair, pair[::-1])[: 1 + own.directed]]


class DigitSets(RuleTool):
    takes_letters = True

    def how(self) -> str:
        return "Click a cell, and type each digit to add it or take it away."

    def most(self, puzzle: GridPuzzle, held: Rule | None) -> int:
        return 0

    def typed(self, puzzle: GridPuzzle, spot: Point, held: Rule | None, number: int) -> Outcome:
        old, cells = self.at(puzzle, spot), open_cells(puzzle, (spot,))
        if not (number and cells):
            return Outcome(puzzle, old)
        digits = tuple(sorted(set(old.others if old else ()) ^ {number}))
        return self.placed(puzzle, Rule(self.own.key, cells, others=digits), old)


class Clues(RuleTool):
    """A number written outside the cells that it is about. Another click picks the next of them."""

    in_margin = True

    def how(self) -> str:
        return "Click outside the grid and type the clue. Click again to turn one that can turn."

    def rays(self, puzzle: GridPuzzle, spot: Point) -> list[Rule]:
        """The rules that could have their clue there."""
        found = []
        for down, right in product((0, 1, -1), repeat=2):
            for cell in open_cells(
                puzzle, ((spot[0] + right, spot[1] + down),) * any((down, right))
            ):
                rule = Rule(self.own.key, puzzle.ray(cell, (down, right)), 1)
                if len(rule.cells) >= self.own.fewest_cells and not self.own.fault(rule, puzzle):
                    found += [replace(rule, value=None)] * (spot in clue_spots(rule, puzzle))
        return list(dict.fromkeys(found))

    def snap(self, puzzle: GridPuzzle, point: Point) -> Point | None:
        return middle(point) if self.rays(puzzle, middle(point)) else None

    def at(self, puzzle: GridPuzzle, spot: Point) -> Rule | None:
        return super().at(puzzle, spot) or next(iter(self.rays(puzzle, spot)), None)

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        held, rays = stroke.held, [rule.cells for rule in self.rays(puzzle, stroke.spots[0])]
        if held is None or held.cells not in rays:
            return Outcome(puzzle, self.at(puzzle, stroke.spots[0]))
        turned = replace(held, cells=rays[(rays.index(held.cells) + 1) % len(rays)])
        return self.placed(puzzle, turned, held)

    def placed(self, puzzle: GridPuzzle, rule: Rule, instead: Rule | None = None) -> Outcome:
        if not is_waiting(rule):
            there = [old for spot in clue_spots(rule, puzzle) for old in rules_at(puzzle, spot)]
            puzzle = without(puzzle, [old for old in there if old != instead])
        return super().placed(puzzle, rule, instead)


class Runs(Clues):
    """A black cell has two halves, for the run across and the run down."""

    drags, in_margin = True, False

    def how(self) -> str:
        return "Drag along a run, or click its half of a black cell, and type its total."

    def snap(self, puzzle: GridPuzzle, point: Point) -> Point | None:
        return Tool.snap(self, puzzle, point)

    def rays(self, puzzle: GridPuzzle, spot: Point) -> list[Rule]:
        inside, found = open_cells(puzzle, (spot,)), []
        for down, right in ((0, 1), (1, 0)):
            for cell in inside or open_cells(puzzle, ((spot[0] + right, spot[1] + down),)):
                cells = puzzle.ray(puzzle.ray(cell, (-down, -right))[-1], (down, right))
                same = (old for old in puzzle.of_type(self.own.key) if {*old.cells} == {*cells})
                found += [next(same, Rule(self.own.key, cells))] * (len(cells) > 1)
        return found

    def at(self, puzzle: GridPuzzle, spot: Point) -> Rule | None:
        return next(iter(self.rays(puzzle, spot)), None)

    def erased(self, puzzle: GridPuzzle, spot: Point) -> GridPuzzle:
        return Tool.erased(self, puzzle, spot)

    def drawn(self, puzzle: GridPuzzle, stroke: Stroke) -> Outcome:
        cells = set(open_cells(puzzle, stroke.spots))
        rays = [rule for rule in self.rays(puzzle, stroke.spots[0]) if cells <= set(rule.cells)]
        if not cells and stroke.lower is not None:
            rays = rays[::-1] if stroke.lower else rays
        elif stroke.held in rays:
            rays.sort(key=lambda rule: rule == stroke.held)
        return Outcome(puzzle, next(iter(rays), None))

    def placed(self, puzzle: GridPuzzle, rule: Rule, instead: Rule | None = None) -> Outcome:
        if rule.value is None:
            return Outcome(without(puzzle, [instead] if instead else []), rule)
        return Outcome(put(puzzle, rule, instead), rule)


_BY_GESTURE: dict[str, type[RuleTool]] = {
    "area": Areas,
    "run": Runs,
    "path": Paths,
    "edge": Edges,
    "cell": Marks,
    "margin": Clues,
}
_BY_OTHERS: dict[str, type[RuleTool]] = {"twin": Twins, "digits": DigitSets}


def types_for(puzzle: GridPuzzle) -> list[RuleType]:
    """The kind's own, and any other that the puzzle came with."""
    keys = (*GRID_KINDS[puzzle.kind].rule_types, *(rule.type for rule in puzzle.rules))
    return [RULE_TYPES[key] for key in dict.fromkeys(keys)]


def tools_for(puzzle: GridPuzzle) -> list[Tool]:
    kind = GRID_KINDS[puzzle.kind]
    drawn = [own for own in types_for(puzzle) if own.gesture != "whole"]
    if kind.has_queens:  # a type's own summary speaks of digits
        drawn = [replace(own, summary=kind.summary) for own in drawn]
    return [
        Queens() if kind.has_queens else Digits(),
        Eraser(),
        *([BlackCells()] if kind.has_black_cells else []),
        *((_BY_OTHERS.get(own.others) or _BY_GESTURE[own.gesture])(own) for own in drawn),
    ]
