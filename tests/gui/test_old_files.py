import json

import pytest

from workbench.gui.mode import EDIT
from workbench.model.language import parse

TEXT = ["A, B in {Mon, Tue, Fri}", "A < B"]


@pytest.fixture
def old_file(tmp_path):
    path = tmp_path / "old.puzzle"
    data = {"format": "constraint-workbench", "version": 1, "network": TEXT, "step": 3}
    path.write_text(json.dumps(data))
    return path


def test_todays_reading_is_one_click_away_and_can_be_undone(user, old_file):
    bar = user.window.source_bar
    user.open(old_file)
    opened = user.session.document.network
    assert "alphabetically" in bar.notes.text() and bar.offer.isVisible()
    assert not user.session.history.modified

    user.click(bar.offer)
    assert user.session.document.network == parse("\n".join(TEXT)) != opened
    assert "natural order" in bar.notes.text() and not bar.offer.isVisible()

    user.session.undo()
    assert user.session.document.network is opened and bar.offer.isVisible()
    user.click(bar.dismiss)
    assert not bar.isVisible()


def test_a_warning_shows_under_the_text(user, tmp_path):
    path = tmp_path / "a.csp"
    path.write_text("A, B in {low, high}\nA < B\n")
    user.open(path)
    assert not user.window.source_bar.offer.isVisible()
    user.session.set_mode(EDIT)
    assert "ordered {low, high}" in user.window.edit.text.message.text()
