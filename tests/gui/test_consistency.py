"""The panel that says which consistencies hold now."""

import multiprocessing

from PySide6.QtCore import Qt

from workbench import load
from workbench.app.jobs.survey import SURVEYED, Survey
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.gui.dialogs.consistency import show_consistencies
from workbench.gui.paint import targets
from workbench.paths import PUZZLES


def verdicts(user, panel):
    user.until(lambda: not any(row.stale for row in panel.rows.values()))
    return {level: row.finding.verdict for level, row in panel.rows.items()}


def is_running(pid):
    return pid in [child.pid for child in multiprocessing.active_children()]


def test_it_follows_the_run_and_lights_a_witness(user):
    user.pick("Chain")
    panel = show_consistencies(user.window, user.session)
    assert show_consistencies(user.window, user.session) is panel
    assert not panel.isModal()
    failing = {level for level, verdict in verdicts(user, panel).items() if verdict != "holds"}
    assert failing == {"pc2", "strong-pc", "k", "strong-k"}
    assert panel.rows["pc2"].finding.text == "x1 = 1 and x3 = 2 leave x2 no value."
    assert not panel.rows["ac3"].isEnabled()

    user.click(panel.rows["pc2"])
    assert (user.session.selected, user.session.hover) == ((0, 2), targets.Pair(0, 0, 2, 1))
    user.window.repaint()

    while not user.session.moment.state.banned:
        user.press(Qt.Key.Key_Right)
    assert user.session.hover is None
    assert not panel.rows["pc2"].isEnabled()
    verdicts(user, panel)
    assert panel.rows["pc2"].finding.text == "x1 = 2 and x3 = 1 leave x2 no value."
    user.press(Qt.Key.Key_Right)
    assert set(verdicts(user, panel).values()) == {"holds"}

    user.pick("A < B < C")
    assert verdicts(user, panel)["ac3"] == "fails"
    pid = panel.worker.pid
    assert is_running(pid)
    user.qtbot.keyClick(panel, Qt.Key.Key_Escape)
    assert not is_running(pid)
    user.press(Qt.Key.Key_Right)


def test_k_can_be_changed_and_the_worker_ends_with_the_window(user):
    user.pick("Wheel")
    panel = show_consistencies(user.window, user.session)
    assert (verdicts(user, panel)["k"], panel.rows["k"].text()) == ("fails", "4-consistency")
    user.qtbot.keyClick(panel.rows["k"], Qt.Key.Key_Return)
    assert len(user.session.scene().pointed) == 3
    user.window.repaint()
    user.qtbot.keyClick(panel.k, Qt.Key.Key_Down)
    assert (verdicts(user, panel)["k"], panel.rows["k"].text()) == ("holds", "3-consistency")
    pid = panel.worker.pid
    user.window.close()
    assert not is_running(pid)


class Listener(list):
    send = list.append

    def poll(self):
        return False


def survey(document, seconds):
    heard, start = Listener(), State(Problem(document.network)).snapshot()
    Survey(document.network, document.plan, start, seconds)(heard)
    assert [finding.level for finding in heard] == SURVEYED
    return {finding.level: finding for finding in heard}


def test_a_level_out_of_time_is_not_known():
    found = survey(load("queens:6"), -1)
    assert (found["node"].verdict, found["pc2"].verdict) == ("holds", "unknown")


def test_a_refusal_leaves_the_other_levels_to_answer():
    found = survey(load(PUZZLES / "telescope.puzzle"), 60)
    assert (found["ac3"].verdict, found["bounds"].verdict) == ("unknown", "fails")
