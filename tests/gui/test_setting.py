"""The setter's panel and the generator, in the window."""

from dataclasses import replace

import pytest

from tests.gui.test_builders import CTRL, Key, create, keys, start
from tests.gui.test_grid_editor import Setter
from tests.kinds.test_setting import PUZZLES, typed_in
from workbench import load
from workbench.gui.paint import theme
from workbench.kinds.grids import blank, document_of, puzzle_of
from workbench.kinds.setting.generator import Order, generate

pytestmark = pytest.mark.usefixtures("kernel")


def reviewed(user):
    panel = user.session.mode.page.board.review
    user.until(lambda: not panel.is_working and not panel.stop_button.isVisible())
    return panel.headline.text(), panel.details.text()


def inked(setter, colour):
    """The cells that have something drawn in it, to judge by the hue."""
    image, places = setter.canvas.grab().toImage(), setter.canvas.geometry_now().places
    ratio, found = image.devicePixelRatio(), set()
    for cell in range(16):
        rect = places[cell].toRect().adjusted(6, 6, -6, -6)
        xs, ys = range(rect.left(), rect.right(), 2), range(rect.top(), rect.bottom(), 2)
        if any(
            image.pixelColor(int(x * ratio), int(y * ratio)).name() == colour
            for x in xs
            for y in ys
        ):
            found.add(cell)
    return found


def test_the_panel_and_the_board_follow_each_edit(user):
    digits = "..343412..434321"
    givens = tuple((cell, int(digit)) for cell, digit in enumerate(digits) if digit != ".")
    setter = Setter(user, document=document_of(replace(blank("sudoku", 4), givens=givens)))
    colours = theme.current()
    headline, details = reviewed(user)
    assert headline == "2 solutions." and "4 cells are ambiguous" in details
    assert "r3c2: 1 or 2" in details and inked(setter, colours.purple) == {0, 1, 8, 9}
    setter.click(1, 1)
    keys(user, "1")
    assert setter.canvas.review is None
    headline, details = reviewed(user)
    assert headline == "Exactly one solution." and "Easy" in details
    assert inked(setter, colours.amber) == {cell for cell, _ in givens}
    setter.click(3, 2)
    keys(user, "2")
    headline, details = reviewed(user)
    conflict = {clue.cells[0] for clue in setter.canvas.review.conflict}
    assert headline == "No solution." and "the 2 at r3c2" in details
    assert inked(setter, colours.removal) == conflict >= {9}
    user.press(Key.Key_Z, CTRL)
    assert reviewed(user)[0] == "Exactly one solution."


def test_it_can_be_stopped_and_switched_off(user):
    setter = Setter(user, size=16)
    panel = setter.editor.review
    user.until(lambda: panel.review is not None)
    user.click(panel.stop_button)
    assert not panel.is_working and panel.status.text().startswith("Stopped")
    setter.click(1, 1)
    keys(user, "5")
    assert panel.is_working
    panel.live.setFocus()
    keys(user, Key.Key_Space)
    setter.click(2, 2)
    keys(user, "6")
    assert not panel.is_working and panel.headline.text() == "Not checked."


@pytest.mark.parametrize(
    ("name", "line", "said"),
    [
        ("zebra", "Milk = 1", "clues conflict"),
        ("send-more", "M < 2", "“M &lt; 2”"),
        ("crossword", "", "Exactly one solution."),
    ],
)
def test_every_board_has_the_panel(user, name, line, said):
    user.open(typed_in(load(PUZZLES / f"{name}.puzzle"), line), settle=False)
    user.press(Key.Key_E, CTRL)
    assert said in "".join(reviewed(user))


def test_generating_stopping_and_asking_for_another(user):
    dialog = start(user, "&Generate a puzzle…")
    user.choose(dialog.styles, "futoshiki")
    assert not (dialog.symmetries.isEnabled() or dialog.create_button.isEnabled())
    dialog.stop_button.click()  # before any report can be heard
    user.until(lambda: not dialog.worker.busy)
    assert (dialog.status.text(), dialog.made) == ("Stopped.", None)
    user.click(dialog.stop_button)
    user.until(lambda: dialog.made is not None)
    assert dialog.made == generate(Order("futoshiki", 5, "Medium", 1))
    user.click(dialog.another_button)
    user.until(lambda: dialog.made is not None)
    assert dialog.status.text() == "Medium, with exactly one solution."
    assert puzzle_of(create(user, dialog)) == generate(Order("futoshiki", 5, "Medium", 2))


def test_the_generator_says_when_it_cannot_reach_a_grade(user):
    dialog = start(user, "&Generate a puzzle…")
    user.choose(dialog.sizes, 4)
    user.choose(dialog.grades, "Extreme")
    user.until(lambda: not dialog.worker.has_job)
    assert dialog.status.text().startswith("None of 200 puzzles of this size came out extreme")
    assert not dialog.create_button.isEnabled()


def test_a_logic_grid_colours_the_clues_that_conflict(user):
    user.open(typed_in(load(PUZZLES / "zebra.puzzle"), "Milk = 1"), settle=False)
    user.press(Key.Key_E, CTRL)
    assert "Clue 9 and clue 15." in reviewed(user)[1]
    clues, red = user.session.mode.page.board.clues, theme.current().removal
    assert [n + 1 for n in range(15) if clues.item(n).foreground().color().name() == red] == [9, 15]
