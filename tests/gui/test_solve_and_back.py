"""What the rest of the window makes of a solver's position."""

from dataclasses import replace

import pytest

from workbench import load, solve
from workbench.app.document.dropped import dropped
from workbench.engine.core.bits import bits
from workbench.gui.paint import targets
from workbench.kinds.setting.review import reviews
from workbench.kinds.setting.words import graded
from workbench.model.plan import Plan
from workbench.model.play import PLACE, STRIKE, Mark
from workbench.paths import PUZZLES
from workbench.trace.narration.sentences import narrate

LINE = "984........25...4...19.4..2..6.9723...36.2...2.9.3561.195768423427351896638..9751"


def solving(user, tmp_path):
    (path := tmp_path / "one.txt").write_text(LINE)
    user.open(path)
    user.click(user.window.header.modes["Solve"])
    return user.session.mode.desk


def watch(user):
    user.click(user.window.header.modes["Watch"])
    user.until(lambda: not user.session.playback.waiting)
    return user.session.moment


def test_watch_names_and_marks_a_clash(user, tmp_path):
    solving(user, tmp_path).make([Mark(PLACE, (("r1c9", 9),))])
    said = narrate(watch(user))
    assert said.headline == "Given values clash"
    assert "r1c9 = 9" in said.text and "row 1" in said.text
    assert user.session.scene().clashing == {8}


@pytest.mark.parametrize("level", ["fc", "ac3"])
def test_watch_opens_past_the_steps_that_apply_the_marks(user, tmp_path, level):
    desk = solving(user, tmp_path)
    user.session.set_plan(Plan((level,)))
    desk.make([Mark(STRIKE, (("r3c7", 5),))])
    left = list(desk.standing.state.domains)
    domains = watch(user).state.domains
    assert 4 not in bits(domains[24]) and domains[3] == left[3]
    assert all(not own & ~now for own, now in zip(left, domains, strict=True))


def test_a_solved_grid_lights_no_row_and_no_digit(user, tmp_path):
    desk, view = solving(user, tmp_path), user.session.mode.page.view
    (solution,) = solve(user.session.document).solutions
    user.session.set_play(desk.play.placing(solution.items() - {*user.session.document.clues}))
    user.session.rerun()
    assert desk.standing.finished

    def colours():
        image = view.grab().toImage()
        cells = (rect for rect, target, _ in view.spots if isinstance(target, targets.Variable))
        return [image.pixelColor(int(r.left() + 8), int(r.center().y())).name() for r in cells]

    plain = colours()
    desk.select((3,))
    assert len(plain) == 81 and colours() == plain


def test_with_no_move_watch_opens_at_the_start(user, tmp_path):
    solving(user, tmp_path)
    assert watch(user).index == 0


def test_how_a_paste_was_read_takes_no_room_in_solve(user):
    document = load(PUZZLES / "sudoku-easy.puzzle")
    user.open(replace(document, notes=("read as a Sudoku",)))
    assert user.window.source_bar.isVisible()
    user.click(user.window.header.modes["Solve"])
    assert not user.window.source_bar.isVisible()


def test_a_clue_that_was_erased_is_not_dropped():
    before = load(PUZZLES / "sudoku-beyond-pairs.puzzle").toggled("r3c1", 2)
    after = replace(before, network=replace(before.network), clues=before.clues[1:])
    assert dropped(before, after) == ""
    assert dropped(before, replace(after, assignments=())) == "1 assigned value"


def test_a_setters_grade_has_the_weakest_level():
    *_, review = reviews(load(PUZZLES / "sudoku-hard.puzzle"))
    assert graded(review).text.endswith("GAC solves it without search.")
