"""The patterns that players have names for, wherever variables have to differ."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations

from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits, lowest, mask_of
from workbench.kinds.hinting import steps
from workbench.kinds.hinting.rules import Rules, Unit
from workbench.kinds.hinting.steps import CAUSE, EVERY, TARGET, Step, title_of
from workbench.kinds.sudoku.patterns import subsets
from workbench.trace.narration.words import Words, joined, listed, sentence

Masks = Sequence[int]
MOST_SPELLED = 3


def losses(rules: Rules, removes: Mapping[int, int], left: Masks = ()) -> Words:
    """``r1c1 and r1c2 lose 4, and r1c3 loses 5``. Given ``left``, what stays, if that is less."""
    alike: dict[tuple[str, str], list[int]] = {}  # by what is said of one, and of several
    for x, gone in removes.items():
        kept = left[x] & ~gone if left else 0
        if 0 < kept.bit_count() <= gone.bit_count():
            verb = "must" if kept.bit_count() == 1 else "can only"
            one = several = f" {verb} {rules.be} {rules.values(x, kept, ' or ')}"
        elif rules.logic:
            one = several = f" can’t go with {rules.values(x, gone, ' or ')}"
        else:
            one, several = (f" {verb} {rules.values(x, gone)}" for verb in ("loses", "lose"))
        alike.setdefault((one, several), []).append(x)
    if len(alike) > MOST_SPELLED:
        total = sum(gone.bit_count() for gone in removes.values())
        return [rules.names(removes, TARGET), f" lose {total} candidates between them"]
    parts = ([rules.names(cells, TARGET), said[len(cells) > 1]] for said, cells in alike.items())
    return joined(parts, ", and ")


def removal(
    rules: Rules,
    technique: str,
    why: Words,
    removes: Mapping[int, int],
    shown: Mapping[int, int],
    rests: Mapping[int, int],
    units: Sequence[Unit],
) -> Step:
    return Step(
        technique,
        sentence(title_of(technique), why, " So ", losses(rules, removes), ".", tone="removal"),
        listed(unit.name for unit in units) or listed(rules.problem.names[x] for x in shown),
        tuple(x for unit in units for x in unit.cells) or tuple(shown),
        dict.fromkeys(removes, TARGET) | dict.fromkeys(shown, CAUSE),
        shown,
        tuple(unit.cells for unit in units),
        tuple(i for unit in units for i in unit.constraints),
        removes=removes,
        rests=rests,
    )


def holding(left: Masks, cells: Iterable[int], a: int) -> list[int]:
    return [x for x in cells if left[x] >> a & 1]


def seeing(rules: Rules, left: Masks, cells: Iterable[int], a: int) -> list[int]:
    """Those that have the value, and differ from all these cells."""
    common = EVERY
    for x in cells:
        common &= rules.peers[x]
    return holding(left, bits(common), a)


def lone_values(left: Masks, unit: Unit) -> tuple[int, int]:
    """The values that fit somewhere in the unit, and those that fit in just one cell."""
    once = twice = 0
    for x in unit.cells:
        twice |= once & left[x]
        once |= left[x]
    return once, once & ~twice


def naked_singles(rules: Rules, left: Masks, unfilled: Iterable[int]) -> Iterator[Step]:
    technique = steps.LAST_BLANK if rules.logic else steps.NAKED_SINGLE
    for x in unfilled:
        if left[x].bit_count() == 1:
            words = [rules.names([x], TARGET), f" can only {rules.be} {rules.values(x, left[x])}"]
            units = rules.units_on[x] if rules.grid else []
            yield Step(
                technique,
                sentence(title_of(technique), words, ": everything else is ruled out."),
                units[0].name if units else rules.problem.names[x],
                units[0].cells if units else (x,),
                {x: TARGET},
                {x: left[x]},
                tuple(unit.cells for unit in units),
                places={x: lowest(left[x])},
                rests={x: EVERY},
            )


def hidden_singles(rules: Rules, left: Masks) -> Iterator[Step]:
    technique = steps.LAST_BLANK if rules.logic else steps.HIDDEN_SINGLE
    for unit in rules.units:
        lone = lone_values(left, unit)[1] if unit.full else 0
        for x in unit.cells:
            if left[x] & lone and left[x].bit_count() > 1:
                a = lowest(left[x] & lone)
                value, name = rules.values(x, 1 << a), rules.names([x], TARGET)
                words: Words = ["only ", name, f" can still {rules.be} {value}, and one has to."]
                if rules.grid:
                    words = [f"{value} fits only in ", name, "."]
                yield Step(
                    technique,
                    sentence(title_of(technique), f"In {unit.name}, ", words),
                    unit.name,
                    unit.cells,
                    {x: TARGET},
                    {x: 1 << a},
                    (unit.cells,),
                    unit.constraints,
                    places={x: a},
                    rests=dict.fromkeys(unit.cells, 1 << a),
                )


def _lines(rules: Rules) -> tuple[list[Unit], list[Unit]]:
    """The whole rows and the whole columns in which every value has to be used."""
    if not (grid := rules.grid):
        return [], []
    full = {unit.cells: unit for unit in rules.units if unit.full}
    cells, width = range(len(grid.cells)), grid.columns

    def among(lines: Iterable[range]) -> list[Unit]:
        keys = (tuple(sorted(grid.variables(line))) for line in lines)
        return [full[key] for key in keys if key in full]

    return among(cells[i : i + width] for i in cells[::width]), among(
        cells[i::width] for i in range(width)
    )


def locked(rules: Rules, left: Masks, technique: str) -> Iterator[Step]:
    """A value's places in one unit all see some other cell. From a line, that is claiming."""
    rows, columns = _lines(rules)
    for unit in rules.units:
        if not unit.full or (unit in rows or unit in columns) != (technique == steps.CLAIMING):
            continue
        once, lone = lone_values(left, unit)
        for a in bits(once & ~lone):
            cells = holding(left, unit.cells, a)
            if victims := seeing(rules, left, cells, a):
                value = rules.values(cells[0], 1 << a)
                why = [f"In {unit.name}, {value} fits only in ", rules.names(cells, CAUSE)]
                yield confined(rules, technique, why, unit, a, cells, victims, 1 << a)


def confined(
    rules: Rules,
    technique: str,
    why: Words,
    unit: Unit,
    a: int,
    cells: Sequence[int],
    victims: Sequence[int],
    rests: int,
) -> Step:
    """One of ``cells`` has the value, and each victim sees them all."""
    each = "both" if len(cells) == 2 else "all"
    for other in rules.units_on[cells[0]]:
        if {*cells} <= {*other.cells} and (inside := [x for x in victims if x in other.cells]):
            why, victims = [why, f", which are {each} in {other.name}."], inside
            break
    else:
        why = [why, ", and ", rules.names(victims, TARGET), f" must differ from {each} of them."]
    removes, shown = dict.fromkeys(victims, 1 << a), dict.fromkeys(cells, 1 << a)
    return removal(rules, technique, why, removes, shown, dict.fromkeys(unit.cells, rests), [unit])


def subsets_of(rules: Rules, left: Masks, size: int, hidden: bool) -> Iterator[Step]:
    for unit in rules.units:
        rules.poll()
        if hidden and not unit.full:
            continue
        for found in subsets(left, unit.name, unit.cells, size, hidden):
            cells, both = rules.names(found.cells, CAUSE), rules.values(unit.cells[0], found.digits)
            why: Words = [f"In {unit.name}, ", cells, f" use up {both} between them."]
            rests = dict.fromkeys(found.cells, ~found.digits)
            if hidden:
                why = [f"In {unit.name}, {both} fit only in ", cells, "."]
                rests = dict.fromkeys(unit.cells, found.digits)
            shown = {x: left[x] & found.digits for x in found.cells}
            yield removal(rules, found.name.lower(), why, found.removes, shown, rests, [unit])


def fish(rules: Rules, left: Masks, size: int) -> Iterator[Step]:
    """In so many lines a value fits only in as many crossing lines, and so it uses those up."""
    rows, columns = _lines(rules)
    technique = steps.X_WING if size == 2 else steps.SWORDFISH
    for bases, covers in ((rows, columns), (columns, rows)):
        crossing = {x: i for i, unit in enumerate(covers) for x in unit.cells}
        for a in bits(union([left[x] for x in crossing])):
            rules.poll()
            places = ((unit, holding(left, unit.cells, a)) for unit in bases)
            few = [p for p in places if 1 < len(p[1]) <= size and {*p[1]} <= crossing.keys()]
            for chosen in combinations(few, size):
                cells = [x for _, own in chosen for x in own]
                used = [covers[i] for i in bits(mask_of(crossing[x] for x in cells))]
                if len(used) != size:
                    continue
                others = (x for unit in used for x in unit.cells if x not in cells)
                if victims := holding(left, others, a):
                    units, value = [unit for unit, _ in chosen], rules.values(cells[0], 1 << a)
                    why = (
                        f"In {listed(unit.name for unit in units)}, {value} fits only in "
                        f"{listed(unit.name for unit in used)}, so it is used up there."
                    )
                    rests = {x: 1 << a for unit in units for x in unit.cells}
                    removes, shown = dict.fromkeys(victims, 1 << a), dict.fromkeys(cells, 1 << a)
                    yield removal(rules, technique, why, removes, shown, rests, units)


def xy_wings(rules: Rules, left: Masks) -> Iterator[Step]:
    twos = mask_of(x for x, own in enumerate(left) if own.bit_count() == 2)
    for x in bits(twos):
        rules.poll()
        wings = [y for y in bits(rules.peers[x] & twos) if (left[x] & left[y]).bit_count() == 1]
        for y, z in combinations(wings, 2):
            if left[y] ^ left[z] != left[x]:
                continue
            third = left[y] & left[z]
            if victims := seeing(rules, left, (y, z), lowest(third)):
                cases: list[Words] = [
                    [
                        rules.choice(x, lowest(left[x] & left[w]), CAUSE),
                        " forces ",
                        rules.choice(w, lowest(third), CAUSE),
                    ]
                    for w in (y, z)
                ]
                why = [rules.names([x], CAUSE), " has two candidates. ", joined(cases, ", and ")]
                why += [". Either way ", rules.names(victims, TARGET), " would clash with it."]
                shown, removes = {w: left[w] for w in (x, y, z)}, dict.fromkeys(victims, third)
                rests = dict.fromkeys(shown, EVERY)
                yield removal(rules, steps.XY_WING, why, removes, shown, rests, [])
