"""The window offers, runs and shows whatever algorithm is registered."""

import pytest
from PySide6.QtCore import Qt
from toy_algorithms import ToyRecording, registered

from workbench.app.watching import playback
from workbench.trace.record.counters import counters_at


@pytest.fixture
def toys(monkeypatch):
    monkeypatch.setattr(playback, "Recording", ToyRecording)
    with registered():
        yield


def test_hill_climbing_is_chosen_watched_and_stepped_back(toys, user):
    header = user.window.header
    user.open("queens:4")
    user.choose(header.level, "none")
    user.choose(header.search, "hill-climbing")
    user.settle()
    assert header.search.currentText() == "Hill climbing"
    user.press(Qt.Key.Key_End)
    assert user.said == "Solution 1: Q1 = 2, Q2 = 4, Q3 = 1, Q4 = 3."
    assert user.panels.whole.view.picture.title == "Solutions"
    assert user.panels.step.view.picture.title == "This step"
    user.press(Qt.Key.Key_Left, times=2)
    assert user.said == "Climb: Q1 = 2 leaves 1 broken, in place of 3."
    assert user.session.moment.state.assigned == [1, 3, 0, 0]
    assert counters_at(user.session.moment) == {"moves": 2, "checks": 204}

    user.choose(header.search, "fc")
    user.settle()
    user.press(Qt.Key.Key_End)
    assert "nodes" in counters_at(user.session.moment)
