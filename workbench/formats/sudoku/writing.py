"""A Sudoku as one line, as rows, or as a drawn grid of pencil marks."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations

from workbench.formats.losses import credit_losses
from workbench.formats.sudoku.cells import NO_MARKS, SYMBOLS
from workbench.kinds.grids import puzzle_of
from workbench.kinds.sudoku.clues import Grid
from workbench.kinds.sudoku.puzzle import box_for, box_of, units
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.document import Document
from workbench.model.domain import values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Expr, Member, Var


def write_grid(size: int, digits: Mapping[int, int]) -> str:
    cells = [str(digits.get(i, ".")).rjust(len(str(size))) for i in range(size * size)]
    return "".join(" ".join(cells[i : i + size]) + "\n" for i in range(0, size * size, size))


def write_line(document: Document) -> str:
    return "".join(map(_clue, _candidates(document))) + "\n"


def write_rows(document: Document) -> str:
    line, size = write_line(document), _grid(document).size
    return "".join(line[i : i + size] + "\n" for i in range(0, size * size, size))


def write_drawn(document: Document) -> str:
    return _drawn([*map(_clue, _candidates(document))], _grid(document), "")


def write_marks(document: Document) -> str:
    return _drawn([marks or NO_MARKS for marks in _candidates(document)], _grid(document), " ")


def line_losses(document: Document) -> list[str]:
    grid = _grid(document)
    turned = grid.box != box_for(grid.size)
    return drawn_losses(document) + (["The shape of the boxes is lost."] if turned else [])


def drawn_losses(document: Document) -> list[str]:
    sizes = set(map(len, _candidates(document))) - {1, _grid(document).size}
    return mark_losses(document) + (
        ["The candidates are lost. Pencil marks keep them."] if sizes else []
    )


def mark_losses(document: Document) -> list[str]:
    grid, network = _grid(document), document.network
    names = grid.names
    groups = [{names[i] for i in unit} for unit in units(grid.box)]

    def is_kept(expr: Expr) -> bool:
        match expr:
            case Member(Var(name), _, _):
                return name in names
            case Call("!=" | AllDifferent.name, args) if len(set(args)) == len(args):
                scope = {arg.name if isinstance(arg, Var) else "" for arg in args}
                pairs = [scope] if len(scope) == grid.size else map(set, combinations(scope, 2))
                return all(any(pair <= group for group in groups) for pair in pairs)
        return False

    lost = {
        "Constraints beyond the rules of Sudoku are lost.": not all(
            is_kept(constraint.expr) for constraint in network.constraints
        ),
        "Variables that are not cells are lost.": len(network.variables) > len(names),
        "The objective is lost.": network.objective,
        "Your assignments become clues.": document.assignments,
    }
    return [loss for loss, applies in lost.items() if applies] + credit_losses(document)


def _grid(document: Document) -> Grid:
    box = box_of(document)
    if box is None or 1 in box:
        if puzzle_of(document):
            cause = "this format is for a plain Sudoku, and can’t hold this puzzle’s rules"
            raise PuzzleError(cause, "save it as .puzzle or .csp")
        raise PuzzleError("this format is for a Sudoku, and the puzzle is not one")
    return Grid(box)


def _candidates(document: Document) -> list[str]:
    network, given = document.network, dict(document.given)
    cells = [network.variables[network.index[name]] for name in _grid(document).names]
    left = {c.name: [v for v in values_of(c.domain) if given.get(c.name, v) == v] for c in cells}
    for constraint in network.constraints:
        match constraint.expr:
            case Member(Var(name), domain, allowed) if name in left:
                left[name] = [value for value in left[name] if (value in domain) == allowed]
    return ["".join(SYMBOLS[int(value) - 1] for value in own) for own in left.values()]


def _clue(marks: str) -> str:
    return marks if len(marks) == 1 else "."


def _drawn(cells: list[str], grid: Grid, gap: str) -> str:
    size, across = grid.size, grid.box[1]
    widths = [max(map(len, cells[column::size])) for column in range(size)]
    lines = []
    for row in range(size):
        own = list(map(str.ljust, cells[row * size : (row + 1) * size], widths))
        boxes = [gap + gap.join(own[i : i + across]) + gap for i in range(0, size, across)]
        if row % grid.box[0] == 0 and (row or gap):
            lines.append(("+" if gap else "-").join("-" * len(box) for box in boxes))
        lines.append("|".join(boxes))
    if gap:
        lines = [f"+{line}+" if line[0] == "-" else f"|{line}|" for line in (*lines, lines[0])]
    return "\n".join(lines) + "\n"
