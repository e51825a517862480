"""Watch takes over from a solver's position."""

from workbench import parse
from workbench.engine.core.bits import bits
from workbench.model.play import CROSS, STRIKE, Mark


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
    session.seek(len(session.playback.record) - 1)
    assert domains(session) == [[2], [1], [2]]
    session.undo()
    user.settle()
    assert not session.document.position.marks
    assert len(session.moment.problem.links) == 1
