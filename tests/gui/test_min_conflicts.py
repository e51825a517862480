"""Min-conflicts in the window, and what is offered when a search runs long."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from workbench import solve
from workbench.app.watching import playback
from workbench.engine.core.events import Event
from workbench.gui.dialogs.options import OptionsDialog
from workbench.gui.modes.watch.quicker import QuickerWays
from workbench.gui.paint import targets
from workbench.gui.pictures.tips import tip_for
from workbench.paths import PUZZLES
from workbench.trace.record import repairs
from workbench.trace.record.code import code_at

QUEENS = PUZZLES / "queens-16.puzzle"


def go(user, step):
    user.session.go_to(step)
    user.until(lambda: user.session.moment.index == step)


def filled(user):
    """Opens the gallery's puzzle, at the last of its first values."""
    user.open(QUEENS)
    go(user, step := user.session.moment.record.next((Event.SEARCH,), 0) + 16)
    return step


def attacks(rows, x, a):
    return sum(y != x and abs(a - b) in (0, abs(x - y)) for y, b in enumerate(rows))


def options(user):
    user.click(user.window.header.options)
    return user.window.findChild(OptionsDialog)


def test_the_counts_and_the_plot_are_true_at_every_step_both_ways(user):
    first, totals = filled(user), {}
    last = user.session.moment.record.next((Event.SOLUTION,), 0)
    for step in [*range(first, last), *range(last - 1, first - 1, -1)]:
        go(user, step)
        moment = user.session.moment
        rows, x = moment.state.assigned, moment.item[1]
        assert repairs.counts_at(moment, x) == {a: attacks(rows, x, a) for a in range(16)}
        total = sum(attacks(rows, y, b) for y, b in enumerate(rows)) // 2
        assert len(repairs.broken_pairs(moment)) == total
        totals[moves := (step - first) // 2] = total
        assert repairs.history(moment, 400) == {m: totals[m] for m in range(moves + 1)}
    user.press(Qt.Key.Key_Right)
    assert user.said.startswith("Pick: Q")
    user.press(Qt.Key.Key_Right)
    assert user.said.startswith("Move 1: Q")


def test_a_click_on_the_board_is_the_next_move(user):
    step = filled(user)
    rows = user.session.moment.state.assigned[:]
    a = max(range(16), key=partial(attacks, rows, 2))
    tip = tip_for(user.session.scene(), targets.Value(2, a))
    assert tip.startswith(f"Q3 = {a + 1}: {attacks(rows, 2, a)} conflicts. Click to make")
    user.click_on(user.panels.board, "value", 2, a)
    user.until(lambda: user.session.moment.index == step + 2)
    assert user.said.startswith(
        f"Your move: Q3 = {a + 1} has {attacks(rows, 2, a)} conflicts, where"
    )
    assert user.session.moment.state.assigned == [*rows[:2], a, *rows[3:]]
    assert not user.session.document.assignments
    assert "move" not in code_at(user.session.moment)[1]
    user.click_on(user.panels.step, "value", 2, rows[2])
    user.until(lambda: user.session.moment.index == step + 4)
    assert user.session.moment.state.assigned == rows


def test_another_seed_is_the_run_that_the_command_line_makes(user):
    filled(user)
    view, seed = user.panels.whole.view, user.session.document.plan.seed
    QApplication.processEvents()
    view.repaint()
    target = next(spot.target for spot in view.spots if isinstance(spot.target, targets.Replan))
    user.click_target(view, target)
    user.settle()
    go(user, user.session.moment.record.next((Event.SOLUTION,), 0))
    (wanted,) = solve(QUEENS, algorithm="min-conflicts", seed=seed + 1).solutions
    assert [a + 1 for a in user.session.moment.state.assigned] == [*wanted.values()]


def test_giving_up_is_said_to_prove_nothing(user):
    user.open(QUEENS)
    dialog = options(user)
    dialog.max_steps.selectAll()
    user.qtbot.keyClicks(dialog.max_steps, "x2")
    user.click(dialog.ok)
    user.settle()
    go(user, len(user.session.moment.record) - 1)
    assert "after 2 moves. That proves nothing" in user.said


def test_options_turn_off_propagation_at_the_root(user):
    user.open("queens:4")
    dialog = options(user)
    assert not dialog.seed.isVisible()
    user.qtbot.keyClick(dialog.no_root, Qt.Key.Key_Space)
    user.click(dialog.ok)
    assert user.session.document.plan.strategy.no_root_propagation


def test_a_long_search_is_offered_what_ended_in_a_trial(user, monkeypatch):
    monkeypatch.setattr(playback, "Recording", partial(playback.Recording, most_steps=40_000))
    user.open("queens:22")
    quicker = user.window.findChild(QuickerWays)
    assert not quicker.isVisible()
    go(user, len(user.session.moment.record) - 1)
    user.until(lambda: {"MRV", "min-conflicts"} <= {each.name for each in quicker.advice})
    assert "In a trial, " in user.said and "stronger" not in user.said and quicker.isVisible()
    advice = next(each for each in quicker.advice if each.name == "MRV")
    menu, before = quicker.menu(), user.session.document.plan
    menu.setActiveAction(next(a for a in menu.actions() if a.text().startswith("Use MRV:")))
    user.qtbot.keyClick(menu, Qt.Key.Key_Return)
    user.settle()
    plan, record = user.session.document.plan, user.session.moment.record
    assert plan == replace(before, strategy=replace(before.strategy, variables="mrv"))
    assert record.next((Event.SOLUTION,), 0) - record.next((Event.VERDICT,), 0) == advice.steps
    assert not quicker.isVisible()
