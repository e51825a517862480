"""Turns a hint into pages: each a sentence, and what is marked on the board meanwhile."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.problem import Problem
from workbench.gui.paint.hinting import Arrow, Chip, Cited, Sketch
from workbench.gui.paint.scene import Scene
from workbench.kinds.grid import GridBoard
from workbench.kinds.hinting import steps
from workbench.kinds.hinting.steps import CAUSE, TARGET, VICTIM, Choice, Hint, Link, Step
from workbench.kinds.logic.reading import LogicBoard
from workbench.trace.narration.words import Sentence
from workbench.trace.record.faults import constraint_of

MOST_ARROWS_A_LINK, MOST_ARROWS_AT_ONCE = 4, 6
SINGLES = (steps.NAKED_SINGLE, steps.HIDDEN_SINGLE)


class Page(NamedTuple):
    said: Sentence
    sketch: Sketch
    place: str = ""  # as in “Link 2 of 5”
    leads_on: bool = False  # to a later step, whose move is the one that is made


def nudge_of(hint: Hint) -> Page:
    first = hint.steps[0]
    return Page(hint.nudge, Sketch([hint.look], () if first.units else first.constraints))


def pages_of(hint: Hint, scene: Scene) -> list[Page]:
    """Each step as a whole, and after a chain, its links one by one."""
    pages = []
    for number, step in enumerate(hint.steps, 1):
        place = f"Step {number} of {len(hint.steps)}" if hint.steps[1:] else ""
        page = partial(Page, leads_on=number < len(hint.steps))
        if not step.links:
            pages.append(page(step.said, _pattern(step, scene), place))
            continue
        links, last = list(_links(step)), len(step.links) - 1
        chips = {**links[-1].chips, **dict.fromkeys(_choices(step.removes), Chip.DOOMED)}
        whole = replace(links[-1], roles=step.roles, chips=chips, link=None)
        if len(whole.arrows) > MOST_ARROWS_AT_ONCE:
            first = links[min(1, last)]
            faint = chips.keys() - first.chips.keys()
            whole = replace(whole, roles=first.roles, link=first.link, ahead=True, faint=faint)
        pages.append(page(step.said, whole, place or "Follow it link by link"))
        for i, (link, sketch) in enumerate(zip(step.links, links, strict=True)):
            pages.append(page(link.said, sketch, f"Link {i} of {last}" if i else "The start"))
    return pages


def _choices(masks: Mapping[int, int]) -> list[Choice]:
    return [(x, a) for x, mask in masks.items() for a in bits(mask)]


def digit_grid(scene: Scene) -> GridBoard | None:
    board = scene.layout.board
    return board if isinstance(board, GridBoard) and not board.queens else None


def _pattern(step: Step, scene: Scene) -> Sketch:
    chips = dict.fromkeys(_choices(step.shown), Chip.RESTS)
    chips |= dict.fromkeys(_choices(step.removes), Chip.GOES)
    chips |= dict.fromkeys(step.places.items(), Chip.PLACED)
    sketch = Sketch(
        step.units,
        step.constraints,
        step.cages,
        roles=step.roles,
        chips=chips,
        crosses=step.crosses,
        ticks=step.ticks,
        washed=not step.cages,  # gold over blue would be green
        candidates=step.candidates,
    )
    grid = digit_grid(scene)
    if step.technique == steps.XY_WING:
        return replace(sketch, arrows=list(_wings(step, scene.moment.problem)))
    if grid and step.technique in SINGLES:
        return _single(sketch, step, scene, grid)
    if grid and step.technique in (steps.X_WING, steps.SWORDFISH, steps.POINTING, steps.CLAIMING):
        return _confined(sketch, step, grid)
    return sketch


def _regions(grid: GridBoard) -> list[set[int]]:
    """The sets of variables that a rule keeps different, as far as the board shows it."""
    return [set(grid.variables(region.cells)) for region in grid.regions]


def _single(sketch: Sketch, step: Step, scene: Scene, grid: GridBoard) -> Sketch:
    """Rings the digits that rule out the cell's other values, or the value's other cells."""
    values, filled = scene.moment.problem.values, scene.solving.filled if scene.solving else {}
    ((x, a),) = step.places.items()
    if step.technique == steps.NAKED_SINGLE:
        seen = {values[y][filled[y]]: y for unit in step.units[::-1] for y in unit if y in filled}
        return replace(sketch, witnesses=[(y, filled[y]) for y in seen.values()])
    value, regions = values[x][a], _regions(grid)
    empty = {y for y in step.look if y != x and y not in filled and value in values[y]}
    sees = {
        y: {z for region in regions if y in region for z in region}
        for y, b in filled.items()
        if values[y][b] == value
    }
    lost = {(y, values[y].index(value)): Chip.LOST for y in empty}
    witnesses = []
    while sees and empty & sees[y := max(sees, key=lambda y: len(sees[y] & empty))]:
        witnesses.append((y, filled[y]))
        empty -= sees[y]
    return replace(sketch, chips={**lost, **sketch.chips}, witnesses=witnesses)


def _confined(sketch: Sketch, step: Step, grid: GridBoard) -> Sketch:
    """Marks the units in which the value is used up."""
    places = step.shown
    if len(step.units) < 2:
        crossing = [r for r in _regions(grid) if r >= {*places, *step.removes}][:1]
        return replace(sketch, crossing=[sorted(region) for region in crossing])
    width, cells = grid.columns, grid.cell_of
    axis = int(len({cells[x] // width for x in step.units[0]}) == 1)
    lines = sorted({divmod(cells[x], width)[axis] for x in places})
    crossing = [{x for x in cells if divmod(cells[x], width)[axis] == line} for line in lines]
    return replace(sketch, crossing=[sorted(line) for line in crossing])


def _wings(step: Step, problem: Problem) -> Iterator[Arrow]:
    """From the pivot to each wing, and from both wings to what they remove."""
    pivot, *wings = step.shown
    for wing in wings:
        for b in bits(step.shown[wing]):
            for x, a in _choices({pivot: step.shown[pivot], **step.removes}):
                if problem.values[x][a] == problem.values[wing][b]:
                    yield Arrow((x, a), (wing, b)) if x == pivot else Arrow((wing, b), (x, a))


def _links(step: Step) -> Iterator[Sketch]:
    """Each has all the chain's arrows, so that none moves as the reader steps along it."""
    left, chips, arrows = list(step.candidates), dict[Choice, Chip](), list[Arrow]()
    supposed = dict.fromkeys(step.links[0].keeps, TARGET)
    for number, link in enumerate(step.links):
        # A value with no other place in a unit follows from candidates that have gone.
        by_absence = not any(left[x] >> a & 1 for x, a in link.sources)
        lost = {} if by_absence else {x: left[x] & ~kept for x, kept in link.keeps.items()}
        forced = _choices({x: kept for x, kept in link.keeps.items() if kept.bit_count() == 1})
        ends = forced if by_absence else [(x, lowest(gone)) for x, gone in lost.items() if gone]
        if crossed := {choice for arrow in arrows if arrow.crossed for choice in arrow[:2]}:
            ends = [choice for choice in _choices(lost) if choice not in crossed]
        arrows += _arrows(link, ends, number)
        earlier = {choice for choice in chips if choice[0] not in supposed} - {*link.sources}
        chips |= dict.fromkeys(_choices(lost), Chip.LOST) | dict.fromkeys(forced, Chip.RESTS)
        chips |= {choice: Chip.RESTS for pair in link.crosses for choice in pair}
        for x, kept in link.keeps.items():
            left[x] = kept
        roles = {x: CAUSE for x, _ in link.sources}
        roles |= {x: CAUSE if kept else VICTIM for x, kept in link.keeps.items()}
        yield Sketch(
            constraints=link.constraints,
            roles=supposed | roles | {x: TARGET for x in supposed if left[x]},
            chips=dict(chips),
            arrows=arrows,
            link=number,
            faint=earlier - {*forced, *_choices(lost), *(c for pair in link.crosses for c in pair)},
            candidates=step.candidates,
        )


def _arrows(link: Link, ends: Sequence[Choice], number: int) -> list[Arrow]:
    if link.crosses:
        return [Arrow(*pair, number, crossed=True) for pair in link.crosses]
    starts = list(dict(link.sources).items())
    if len(starts) * len(ends) > MOST_ARROWS_A_LINK:  # the rule is lit, and says the rest
        starts = starts[-1:]
    found = [Arrow(start, end, number) for end in ends for start in starts if start[0] != end[0]]
    return found[: 2 * MOST_ARROWS_A_LINK]


@lru_cache(maxsize=8)
def _cited(problem: Problem, constraints: tuple[int, ...]) -> Cited:
    ids = (link.id for link in problem.links) if constraints else ()
    return Cited(tuple(i for i in ids if constraint_of(problem, i) in constraints))


def sketched(scene: Scene, sketch: Sketch) -> Scene:
    """With the candidates that the idea starts from, even where the help shows none."""
    moment, solving = scene.moment, scene.solving
    if sketch.constraints or sketch.candidates:
        scene = replace(scene, hover=_cited(moment.problem, tuple(sketch.constraints)))
    if not (solving and sketch.candidates):
        return scene
    state = copy(moment.state)
    state.domains = [
        own if x in solving.filled else sketch.candidates[x] for x, own in enumerate(state.domains)
    ]
    notes = {x: state.domains[x] for x in sketch.roles if not sketch.witnesses}
    for x, a in sketch.chips:
        notes[x] = notes.get(x, solving.notes.get(x, 0)) | 1 << a
    if digit_grid(scene):
        for x, a in sketch.chips if solving.helped else ():
            state.domains[x] |= 1 << a  # or it would have no place in its cell
        solving = replace(solving, notes={**solving.notes, **notes})
    elif not isinstance(scene.layout.board, LogicBoard):  # there it would enter every clue
        solving = replace(solving, helped=True)
    moment = replace(moment, state=state, values_now={})
    return replace(scene, moment=moment, solving=replace(solving, roles=sketch.roles))
