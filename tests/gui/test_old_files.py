import json
from pathlib import Path
from shutil import copy

import pytest
from user import User

from workbench.formats import puzzle
from workbench.gui.controls import settings
from workbench.gui.dialogs.options import kept_conventions
from workbench.gui.mode import EDIT
from workbench.gui.modes.watch.player import Player
from workbench.gui.shell.autosave import autosave_folder
from workbench.model.language import parse
from workbench.model.plan import Conventions

FIXTURES = Path(__file__).parents[1] / "formats" / "fixtures"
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


def test_the_first_releases_autosave_is_recovered_at_its_step(user):
    autosave_folder().mkdir()
    file = Path(copy(FIXTURES / "autosave-1.json", autosave_folder()))
    saved = puzzle.read(json.loads(file.read_text("utf-8"))["puzzle"])
    user.answering(user.window.recover, "Recover")
    user.until(lambda: user.session.as_viewed() == saved)
    user.settle()
    assert user.session.moment.index == 73 and user.session.document.assignments == (("D", 2),)


def test_the_first_releases_settings_still_apply(qtbot, qapp):
    copy(FIXTURES / "settings-1.json", settings.settings_path())
    user = User(qtbot)
    try:
        player = user.window.findChild(Player)
        assert (player.speed, player.size, player.is_pausing("pause on failure")) == (
            4,
            "node",
            True,
        )
        assert settings.appearance() == "dark"
        assert kept_conventions() == {"My course": Conventions("lifo", True, name="My course")}
    finally:
        user.leave()
