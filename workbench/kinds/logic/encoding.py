"""A logic puzzle as a network of binary constraints.

Each item is a variable, whose value is its place. That alone hides the last blank in a row from
every level of pairs, so each place also has a *dual* variable for each category, whose value is
the item there. The items fix the duals, so the number of solutions is the same.
"""

from __future__ import annotations

from dataclasses import dataclass

from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.strong_pc import StrongPC
from workbench.kinds.logic.puzzle import PATTERNS, Clue, LogicPuzzle
from workbench.kinds.plain_data import to_plain
from workbench.model.document import Document
from workbench.model.domain import Value
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, quote, write_label, write_title
from workbench.model.plan import Plan, Strategy

PLAN = Plan((StrongPC.name,), strategy=Strategy(AC3.name, "mrv"))
REMARKS = (
    "# Each item is a variable, and its value is what it goes with in the first category.",
    "# The clues.",
    "# The same grid, read the other way: this finds the last blank in a row.",
)


@dataclass(frozen=True)
class Wording:
    """What the network doesn't say. A clue here counts only while a constraint means the same."""

    key: str = "Place"
    ordered: bool = False
    clues: tuple[Clue, ...] = ()


def dual_name(category: str, place: Value) -> str:
    return f"{category}[{place}]"


def _listed(value: Value) -> str:
    return quote(value) if isinstance(value, str) else str(value)


def _term(puzzle: LogicPuzzle, item: str) -> str:
    is_place = item in puzzle.places
    return _listed(puzzle.values[puzzle.places.index(item)] if is_place else item)


def _is_counted(puzzle: LogicPuzzle) -> bool:
    values = puzzle.values
    return isinstance(values[0], int) and values == (*range(values[0], values[0] + len(values)),)


def clue_text(puzzle: LogicPuzzle, clue: Clue) -> str:
    pattern, ends = PATTERNS[clue.pattern], [*clue.ends]
    if not (pattern.needs_order or clue.other):
        ends.sort(key=lambda end: end in puzzle.places)
    two_places = len({*ends} & {*puzzle.places}) == 2
    if (_is_counted(puzzle) or not pattern.needs_order) and not two_places:
        return pattern.formula.format(*(_term(puzzle, end) for end in ends))
    scope, allowed = puzzle.meaning(clue)

    def row(parts: list[str]) -> str:
        return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"

    if not allowed:
        return f"{quote(scope[0])} not in {{{', '.join(map(_listed, puzzle.values))}}}"
    rows = (row([_listed(puzzle.values[a]) for a in places]) for places in sorted(allowed))
    return f"{row([*map(quote, scope)])} in {{{', '.join(rows)}}}"


def text_of_puzzle(puzzle: LogicPuzzle) -> str:
    puzzle.check()
    values, others = puzzle.values, puzzle.categories[1:]
    domain = f"{{{', '.join(map(_listed, values))}}}"
    domain = f"{values[0]}..{values[-1]}" if _is_counted(puzzle) else domain
    lists = [", ".join(map(quote, category.items)) for category in others]
    lines = [write_title(puzzle.title)] if puzzle.title else []
    lines += [REMARKS[0], *(f"{items} in {domain}" for items in lists), ""]
    for category, items in zip(others, lists, strict=True):
        lines.append(f"{write_label(category.name)}alldifferent({items})")
    lines += ["", REMARKS[1], *(clue_text(puzzle, clue) for clue in puzzle.clues), "", REMARKS[2]]
    for category, items in zip(others, lists, strict=True):
        names = [dual_name(category.name, value) for value in values]
        for name in {*names} & {*puzzle.items}:
            raise PuzzleError(f"the grid needs the name {name} for itself", "rename that item")
        lines.append(f"{', '.join(map(quote, names))} in {{{items}}}")
        lines += [
            f"({item} = {_listed(value)}) = ({quote(name)} = value({item}))"
            for name, value in zip(names, values, strict=True)
            for item in map(quote, category.items)
        ]
    return "\n".join(lines) + "\n"


def data_of(puzzle: LogicPuzzle) -> dict[str, object]:
    return dict(to_plain(Wording(puzzle.categories[0].name, puzzle.ordered, puzzle.clues)))


def document_of(puzzle: LogicPuzzle) -> Document:
    return Document(parse(text_of_puzzle(puzzle)), "logic", data_of(puzzle), plan=PLAN)
