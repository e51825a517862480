"""What a verdict says and offers, and going on from it."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from workbench import load, parse
from workbench.engine.core.events import Event
from workbench.engine.levels import LEVELS
from workbench.gui.dialogs.result import ResultDialog
from workbench.model.plan import Plan, Strategy

SOLVABLE = "A, B, C in 1..3\nA < B\nB < C"
# PC-2 leaves out the constraint on three variables.
HOPELESS = SOLVABLE + "\nA + B + C = 7"


def at_verdict(user, document, *levels, story=False):
    user.session.open(replace(document, plan=Plan(levels, story=story)))
    user.settle()
    user.session.seek(user.session.playback.record.previous((Event.VERDICT,), 2**30))
    user.until(user.narration.continue_with.isVisible)


def choose_level(user, name):
    actions = user.narration.continue_with.menu().actions()
    action = next(action for action in actions if action.text() == LEVELS[name].title)
    assert action.isVisible()
    action.trigger()


@pytest.mark.parametrize(
    ("text", "headline", "label", "outcome"),
    [
        (SOLVABLE, "AC-3 would solve it", "Solve it with AC-3", "Solved"),
        (HOPELESS, "AC-3 would wipe it out", "Wipe it out with AC-3", "No solution"),
    ],
)
def test_the_good_news_is_the_headline_and_the_main_button(user, text, headline, label, outcome):
    at_verdict(user, parse(text), "pc2")
    offer, backtrack = user.narration.offer, user.narration.backtrack
    assert user.said.startswith(headline) and offer.text() == label
    assert (offer.objectName(), backtrack.objectName()) == ("primary", "")
    user.until(lambda: offer.x() > backtrack.x())
    user.window.watch.player.set_speed(400)
    user.click(offer)
    user.until(lambda: user.said.startswith(outcome))

    at_verdict(user, load("queens:4"), "pc2")
    assert user.said.startswith("Search needed")
    assert (offer.objectName(), backtrack.objectName()) == ("", "primary")
    user.until(lambda: offer.x() < backtrack.x())


def test_the_result_dialog_tells_the_good_news(user):
    at_verdict(user, parse(SOLVABLE), "pc2")
    dialog = ResultDialog(user.window, user.session, counting=False)
    dialog.open()
    user.until(dialog.removed.isVisible)
    assert dialog.removed.text().endswith("no partner then solves it, with no search.")


def test_continuing_undoing_and_another_strategy_keep_the_record(user):
    at_verdict(user, load("queens:5"), "pc2")
    session, playback = user.session, user.session.playback
    verdict = session.moment.index
    for change in (
        lambda: choose_level(user, "sac"),
        session.undo,
        lambda: session.set_search(
            replace(session.document.plan, strategy=Strategy(variables="mrv"))
        ),
    ):
        before = session.document.plan
        change()
        # Nothing has come from the worker yet.
        assert replace(session.moment.plan, story=None) == session.document.plan != before
        assert session.moment.index == verdict == playback.recorded - 1
        user.settle()
        assert Event.SOLUTION in playback.record.events


def test_a_story_goes_on_from_its_end(user):
    at_verdict(user, load("queens:4"), "ac3", "pc2", story=True)
    session, narration = user.session, user.narration
    domains = session.moment.state.domains[:]
    offered = {a.text() for a in narration.continue_with.menu().actions() if a.isVisible()}
    assert not narration.offer.isVisible() and LEVELS["ac3"].title not in offered
    choose_level(user, "sac")
    user.settle()
    assert session.document.plan.levels == ("ac3", "pc2", "ac3", "sac")
    assert session.moment.event is Event.VERDICT and session.moment.state.domains == domains
    assert session.playback.record.phase(session.moment.index + 1).level == "sac"

    user.press(Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    user.settle()
    user.window.watch.player.set_speed(400)
    user.click(narration.backtrack)
    user.until(lambda: user.said.startswith("Solution 1: Q1 = 2"))


def test_a_long_run_goes_on_step_by_step(user):
    chain = "\n".join(f"x{i} < x{i + 1}" for i in range(13))
    document = parse(f"{', '.join(f'x{i}' for i in range(14))} in 1..14\n{chain}")
    # A saved step opens on the run itself, though nobody has chosen that.
    at_verdict(user, replace(document, step=1), "pc2", story=None)
    verdict = user.session.moment.index
    user.click(user.narration.offer)
    assert not user.session.in_shortcut and user.session.playback.recorded == verdict + 1
    user.until(lambda: user.session.moment.index > verdict)
