"""What singles, gac and sac say, on a Sudoku and off it."""

from dataclasses import replace
from itertools import combinations

import pytest
from sudokus import needing

from workbench import parse, solve
from workbench.api.explain import explain
from workbench.engine.algorithms.run import Run
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.exports.recorded import Extent, record_run
from workbench.kinds import vocabulary_of
from workbench.kinds.sudoku import units, with_marks
from workbench.model.plan import Plan
from workbench.trace.narration.sentences import narrate
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder


def moments(document, level, events=tuple(Event)):
    problem, plan, recorder = Problem(document.network, document.given), Plan((level,)), Recorder()
    Run(problem, plan, recorder).propagate()
    record = Record(vocabulary_of(document))
    record.extend(recorder.flush())
    cursor = Cursor(record, problem, plan)
    return (cursor.seek(i) for i in range(len(record)) if record.event(i) in events)


def story(text, level):
    return [f"{said.headline}: {said.text}" for said in map(narrate, moments(parse(text), level))]


def test_a_hall_set():
    assert story("a, b in {3, 7}\nc in 3..7\nu: alldifferent(a, b, c)", "gac")[2] == (
        "Hall set: In u, a and b use up 3 and 7 between them, so c = 3 and 7 go."
    )


@pytest.mark.parametrize("level", ["singles", "gac"])
def test_a_shortage(level):
    assert story("a, b, c in 1..2\nalldifferent(a, b, c)", level)[-3] == (
        "Too few values: a, b and c need 3 different values, and have only 1 and 2 between them."
    )


def test_a_trial_is_told_from_assignment_to_removal():
    said = story("a, b, c in 1..2\nalldifferent(a, b, c)", "sac")
    start = said.index("Trial: Suppose a = 1, and see whether AC-3 then wipes out.")
    assert [line for line in said[start + 1 :] if not line.startswith("In the trial")][:3] == [
        "Trial fails: c has no value left, so a = 1 can't be right.",
        "Undo: Take back a = 1. The 3 values it ruled out come back.",
        "Value removed: a = 1 goes: assigning it forces b = 2, and then leaves c no value.",
    ]


@pytest.mark.parametrize("level", ["ac3", "ac2001", "fc-singletons", "gac"])
def test_each_cell_of_an_easy_sudoku_is_named_once(level):
    grid = needing("ac3")
    names = [narrate(moment).headline for moment in moments(grid.document(), level, [Event.VALUES])]
    assert sum(name.endswith(" single") for name in names) == 81 - len(grid.clues)


def test_a_named_subset_is_there():
    seen = set()
    for seed in range(4):
        if len(seen) == 4:
            break
        for moment in moments(needing("gac", seed).document(), "gac", [Event.VALUES]):
            kind, _, size = narrate(moment).headline.partition(" ")
            if size not in ("pair", "triple"):
                continue
            seen.add((kind, size))
            (x,) = moment.values_now
            left = {y: set(moment.domain_before(y)) for y in units((3, 3))[moment.reason.unit]}
            k, gone = 2 + (size == "triple"), {a for a in left[x] if moment.values_now[x] >> a & 1}
            found = False
            for cells in combinations(left, k):
                inside = set().union(*(left[y] for y in cells))
                only = inside.difference(*(left[y] for y in left if y not in cells))
                if kind == "Naked":
                    found |= x not in cells and len(inside) == k and gone <= inside
                else:
                    found |= x in cells and len(only) == k and not gone & only
            assert found
    assert len(seen) == 4


def test_a_failed_trial_on_a_sudoku_is_a_forcing_chain():
    puzzle = needing("singles").document()
    assert any(
        narrate(m).headline == "Forcing chain" for m in moments(puzzle, "sac", [Event.VALUES])
    )


def told(document, level):
    return [narrate(moment) for moment in moments(document, level, [Event.VALUES])]


@pytest.mark.parametrize("level", ["singles", "gac"])
@pytest.mark.parametrize("name", ["", "row1", "unit"])
def test_the_words_owe_nothing_to_the_constraints_names(level, name):
    puzzle = needing("gac").document()
    constraints = tuple(replace(c, name=name) for c in puzzle.network.constraints)
    renamed = replace(puzzle, network=replace(puzzle.network, constraints=constraints))
    said = told(renamed, level)
    assert said == told(puzzle, level)
    assert any(each.text.startswith(("In row ", "In column ", "In box ")) for each in said)


def test_the_words_name_the_right_digits_among_pencil_marks():
    grid = needing("singles")
    solution = list(solve(grid.document()).solutions[0].values())
    # As a player starts: each open cell has the digits that no clue beside it has.
    marks = {x: list(range(1, 10)) for x in range(81) if x not in grid.clues}
    for unit in units((3, 3)):
        for x in marks.keys() & unit:
            marks[x] = [d for d in marks[x] if d not in map(grid.clues.get, unit)]
    hidden = 0
    for moment in moments(with_marks(grid.document(), marks), "singles", [Event.VALUES]):
        (x,), said = moment.values_now, narrate(moment)
        if said.headline == "Hidden single":
            hidden += marks[x].index(solution[x]) != solution[x] - 1
            assert f"the digit {solution[x]} fits only in {grid.names[x]}, " in said.text
    assert hidden


def test_an_added_constraint_keeps_its_name_and_the_regions_theirs():
    puzzle = needing("singles").document()
    cells = [f"r{i}c{i}" for i in range(1, 10)]
    text = f"{', '.join(cells)} in 1..9\nrow7: alldifferent({', '.join(cells)})"
    constraints = parse(text).network.constraints + puzzle.network.constraints
    added = replace(puzzle, network=replace(puzzle.network, constraints=constraints), clues=())
    starts = {said.text[:9] for said in told(replace(added, clues=(("r1c1", 1),)), "gac")}
    assert starts == {"In row7, ", "In row 1,", "In column", "In box 1,"}


def test_explain_has_the_words():
    grid = needing("singles")
    puzzle = replace(grid.document(), plan=Plan(("singles",)))
    moment = next(m for m in moments(puzzle, "singles") if narrate(m).headline == "Hidden single")
    ((x, gone),) = moment.values_now.items()
    assert "fits only in" in str(explain(puzzle, [(grid.names[x], gone.bit_length())]))


def test_an_export_has_the_words():
    puzzle = replace(needing("singles").document(), plan=Plan(("singles",)))
    run = record_run(puzzle, Extent())
    cursor = run.cursor()
    assert any("fits only in" in narrate(cursor.seek(i)).text for i in run.steps(True))
