"""Links and game IDs, pasted or dropped on the window."""

import pytest
from grid_samples import IDS, LINK, fpuzzle, packed
from PySide6.QtCore import QMimeData, Qt, QUrl


def opened(user, title):
    user.until(lambda: user.session.document.network.title == title)


@pytest.mark.parametrize(
    ("text", "title"), [(LINK, "Mixed"), (IDS["keen"], "Keen 4×4")], ids=["link", "ID"]
)
def test_a_dropped_link_or_id_opens(user, text, title):
    data = QMimeData()
    if text == LINK:
        data.setUrls([QUrl(text)])
    else:
        data.setText(text)
    user.drop(data)
    opened(user, title)
    assert user.window.setter_bar.isVisible() == (text == LINK)


def test_long_rules_unfold_as_plain_text_and_leave_room_for_the_board(user):
    rules = "<b>Bold</b>\n" + "Normal rules apply.\n" * 200
    size, bar = user.window.size(), user.window.setter_bar
    user.paste(packed(fpuzzle(title="Long", author="<i>Me</i>", ruleset=rules)))
    opened(user, "Long")
    assert bar.setter.text() == "Set by <i>Me</i>"
    assert not bar.rules.isVisible()
    user.click(bar.fold)
    user.until(lambda: bar.card.isVisible())
    assert (bar.rules.text(), bar.rules.textFormat()) == (rules.strip(), Qt.TextFormat.PlainText)
    assert bar.height() < 50 < bar.card.height() < size.height() / 2
    assert user.window.size() == size
    user.pick("Chain")
    assert not bar.isVisible()
    assert not bar.card.isVisible()


def test_a_missing_rule_is_named_and_the_puzzle_opens_without_it(user):
    link = packed(fpuzzle(title="Fours", antiknight=True, quadruple=[{}]))
    (said,) = user.answering(lambda: user.paste(link), "Open without it")
    assert "quadruple" in said
    opened(user, "Fours")
    assert "without quadruple" in user.window.source_bar.notes.text()


def test_a_short_link_leaves_the_open_puzzle_alone(user):
    user.pick("Chain")
    before = user.session.document
    (said,) = user.answering(lambda: user.paste("https://sudokupad.app/abc"), "OK")
    assert "holds no puzzle" in said
    assert user.session.document is before


@pytest.mark.parametrize("first", [LINK, "title: Mixed\nA, B in 1..2"], ids=["board", "graph"])
def test_an_id_pasted_while_editing_opens(user, first):
    user.paste(first)
    opened(user, "Mixed")
    user.click(user.window.header.modes["Edit"])
    user.paste(IDS["keen"])
    opened(user, "Keen 4×4")
