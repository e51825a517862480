"""The numbers on one screen of a story agree, and its panel says what is left."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from logic_grids import zebra_graph
from PySide6.QtWidgets import QApplication

from workbench import formats, load
from workbench.app.edits import as_graph
from workbench.engine.core.events import Event
from workbench.gui.paint.sheet import Sheet, text_width
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.counters import counters_shown, figure
from workbench.model.plan import Plan

PUZZLES = Path(__file__).parents[2] / "puzzles"


@pytest.fixture
def tell(user, tmp_path):
    def tell(name, *levels):
        source = name if ":" in name else PUZZLES / f"{name}.puzzle"
        document = zebra_graph() if name == "zebra" else load(source)
        if name == "send-more":  # with a board, the panel lists no variables at the end
            document = as_graph(document)
        formats.save(replace(document, plan=Plan(levels)), tmp_path / "told.puzzle")
        user.open(tmp_path / "told.puzzle")
        user.click(user.transport.story)
        user.settle()
        return user.session.moment.story

    return tell


@pytest.fixture
def written(user, monkeypatch):
    """The lines of text that a widget paints, by default the panel of this step."""
    lines, write = [], Sheet._write

    def spy(sheet, start, text, *rest):
        lines.append(text)
        write(sheet, start, text, *rest)

    def written(widget=None):
        QApplication.processEvents()
        steps = (p.view for p in user.panels.all if p.view.picture.title == "This step")
        widget = widget or next(view for view in steps if view.isVisible())
        lines.clear()
        widget.grab()
        return [line for line in lines if line]

    monkeypatch.setattr(Sheet, "_write", spy)
    return written


def test_the_cells_left_unlisted_are_not_called_settled(user, tell, written):
    user.session.seek(tell("sudoku-medium", "ac3", "pc2").moves[0].end)
    lines = written()
    assert sum(bool(re.fullmatch(r"r\dc\d is \d", line)) for line in lines) == 19
    listed = sum(bool(re.match(r"r\dc\d ", line)) for line in lines)
    assert listed > 19 and f"and {50 - listed} more narrowed, but still open" in lines


def test_a_shortcut_counts_unary_removals_apart(user, tell, written):
    story = tell("send-more", "ac3", "pc2")
    user.session.seek(story.end)
    lines = written()
    assert lines[lines.index("values removed") - 1] == str(story.moves[0].followed) == "42"
    assert lines[lines.index("by unary rules") - 1] == "2"
    assert {"M is 1", "E is 2, 3, 4, 5, 6, 7 or 8", "pairs used"} <= {*lines}


def test_the_counter_adds_up_the_moves(user, tell):
    user.session.seek(tell("zebra", "sac").moves[1].key)
    counters = counters_shown(user.session.scene())
    assert (counters["values gone"], counters["by unary rules"]) == (32, 8)


@pytest.mark.parametrize("levels", [("ac3", "pc2"), ("sac",)])
def test_the_zebras_story_ends_on_its_answer(user, tell, written, levels):
    user.session.seek(tell("zebra", *levels).end)
    lines = written()
    shown = {lines[i - 1]: lines[i + 1] for i, line in enumerate(lines) if line == "="}
    assert shown.items() >= {("Zebra", "5"), ("Japanese", "5"), ("Water", "1")}
    assert len(shown) == 25


def test_where_no_value_goes_the_panel_shows_what_stays(user, tell, written):
    user.session.seek(tell("queens-4", "ac3", "pc2").moves[0].end)
    assert {"No value lacks a partner", "Q1 is 1, 2, 3 or 4"} <= {*written()}


def test_a_wipeout_shows_why_the_last_value_goes(user, tell, written):
    user.session.seek(tell("triangle", "pc2").end)
    assert {"Suppose this…", "…and no partner is left in B"} <= {*written()}


def test_the_boards_hint_counts_only_the_pairs_still_on_it(user, tell):
    end = tell("queens:5", "pc2").end
    user.session.seek(end)
    assert counters_shown(user.session.scene())["pairs used"] == 0
    user.click(user.transport.every_step)
    user.settle()
    user.session.seek(user.session.moment.record.next((Event.VERDICT,), 0))
    assert (
        BoardPicture().hint(user.session.scene()).startswith("40 removed pairs still on the board")
    )


@pytest.mark.parametrize("number", [7, 4_654, 470_474, 9_203_680, 123_456_789, 10**11])
def test_a_counter_keeps_to_its_room(qapp, number):
    text, size = figure(number, 52)
    assert text_width(text, size, 700) <= 52
    scale = {"k": 1e3, "M": 1e6, "G": 1e9}.get(text[-1], 1)
    assert float(text.rstrip("kMG").replace(",", "")) * scale == pytest.approx(number, rel=0.05)


def test_the_timeline_shortens_or_drops_a_label_but_never_cuts_it(user, tell, written):
    tell("queens-4", "ac3", "sac")
    user.click(user.transport.every_step)
    user.settle()
    seen = set()
    for width in range(120, 700, 20):
        user.transport.timeline.setFixedWidth(width)
        seen.update(written(user.transport.timeline))
    assert {"AC-3", "Singleton arc", "Singleton arc consistency"} <= seen
    assert not any("…" in label for label in seen)
