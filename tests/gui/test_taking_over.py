"""Watch takes over from a solver's position."""

from dataclasses import replace
from pathlib import Path

import pytest

from workbench import load, parse, solve
from workbench.engine.core.bits import bits
from workbench.model.domain import values_of
from workbench.model.pencil import PENCIL_MARKS
from workbench.model.plan import Plan
from workbench.model.play import CROSS, PLACE, STRIKE, Mark
from workbench.trace.narration.sentences import narrate
from workbench.trace.record.faults import rules_in_play

PUZZLES = Path(__file__).parents[2] / "puzzles"


def domains(session):
    state = session.moment.state
    return [[a + 1 for a in bits(mask)] for mask in state.domains]


def test_strikes_and_crosses_reach_the_run_and_undo_takes_them_back_together(user):
    session = user.session
    session.open(parse("A, B, C in 1..2\nA != B"))
    session.choose_mode("Solve")
    for mark in Mark(STRIKE, (("A", 1),)), Mark(CROSS, (("B", 1), ("C", 1))):
        session.set_play(session.document.after((mark,)).played)
    session.choose_mode("Watch")
    user.settle()
    session.seek(0)
    assert "3 constraints, 2 from your pencil marks" in narrate(session.moment).text
    session.seek(len(session.playback.record) - 1)
    assert domains(session) == [[2], [1], [2]]
    session.undo()
    user.settle()
    assert not session.document.position.marks
    assert len(session.moment.problem.links) == 1


@pytest.mark.parametrize(
    "name", ["australia", "zebra", "queens-4", "killer-small", "send-more", "crossword", "chain"]
)
def test_every_board_shows_the_steps_that_rest_on_pencil_marks(user, name):
    document, session = load(PUZZLES / f"{name}.puzzle"), user.session
    (solution,) = solve(document).solutions
    free = [v for v in document.network.variables if v.name not in dict(document.given)]
    one, other = [v for v in free if v.domain.size > 1][-1], free[0]
    wrong = [value for value in values_of(one.domain) if value != solution[one.name]]
    crosses = [((one.name, wrong[-1]), (other.name, value)) for value in values_of(other.domain)]
    document = document.after(tuple(Mark(CROSS, pair) for pair in crosses))
    document = document.after((Mark(STRIKE, ((one.name, wrong[0]),)),))
    session.open(replace(document, plan=Plan(story=False)))
    session.choose_mode("Watch")
    user.settle()
    said = []
    for step in range(len(session.playback.record)):
        session.playback.seek(step)
        links = rules_in_play(session.moment)
        if any(link.written.name == PENCIL_MARKS for link in links) and len(said) < 6:
            session.seek(step)
            user.window.grab()
            said.append(narrate(session.moment).text)
    assert any(PENCIL_MARKS in sentence for sentence in said)


@pytest.mark.parametrize(
    "name, chosen, told", [("killer", None, True), ("killer", False, False), ("chain", None, False)]
)
def test_a_solver_of_a_large_puzzle_gets_the_story(user, name, chosen, told):
    document, session = load(PUZZLES / f"{name}.puzzle"), user.session
    session.open(replace(document, plan=replace(document.plan, story=chosen)))
    assert not session.telling.on
    session.choose_mode("Solve")
    variable, value = next(iter(solve(document).solutions[0].items()))
    session.set_play(session.document.after((Mark(PLACE, ((variable, value),)),)).played)
    session.choose_mode("Watch")
    user.settle()
    assert session.telling.on == told
