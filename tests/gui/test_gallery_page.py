"""Finding a puzzle on the first page."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication


def shown(gallery):
    QApplication.processEvents()
    cards = [card for card in gallery.cards if card.isVisible()]
    places = [card.mapTo(gallery, card.rect().center()).toTuple() for card in cards]
    assert len(set(places)) == len(cards)
    return [card.text() for card in cards]


def test_a_kind_shows_only_its_puzzles_and_all_brings_the_rest_back(user):
    gallery = user.window.gallery
    everything = shown(gallery)
    user.click(gallery.families["Queens"])
    user.click(gallery.families["Maps"])
    maps = shown(gallery)
    assert len(maps) == 5 and {"USA, four colours", "Europe, three colours"} < set(maps)
    assert gallery.focusWidget().text() == maps[0]
    user.window.resize(1000, 700)
    assert shown(gallery) == maps
    user.pick("USA, four colours")
    assert user.session.document.kind == "map"
    user.window.show_gallery()
    user.click(gallery.families["All"])
    assert shown(gallery) == everything and len(everything) == len(gallery.cards)


def test_a_recent_file_is_a_click_away(user, tmp_path):
    gallery = user.window.gallery
    assert gallery.recent == []
    for name in ("R&D", "later"):
        (tmp_path / f"{name}.csp").write_text(f"title: {name}\nA in 1..2\n")
        user.open(tmp_path / f"{name}.csp")
    user.window.show_gallery()
    assert [each.text() for each in gallery.recent] == ["later.csp", "R&&D.csp"]
    QApplication.processEvents()
    user.click(gallery.recent[1])
    user.until(lambda: user.session.document.network.title == "R&D")


def test_an_exercise_pasted_there_opens_and_is_warned_of_once(user):
    QApplication.clipboard().setText(
        "Tutorial on exams\nVariables: Fine Art, Law\nEach exam is on Mon or Tue.\n"
        "- Fine Art must be before Law."
    )
    user.press(Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    bar = user.window.source_bar
    user.until(bar.isVisible)
    assert bar.notes.text().startswith("Line 1: left out")
    assert user.session.document.network.constraints[0].text == "Fine_Art < Law"
    user.press(Qt.Key.Key_E, Qt.KeyboardModifier.ControlModifier)
    assert not bar.isVisible()
