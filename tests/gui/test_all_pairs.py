"""All pairs, the graph's pairs, and stepping to a value's last partner."""

from PySide6.QtCore import Qt

Key = Qt.Key


def test_stepping_to_each_value_that_loses_its_last_partner(user):
    user.pick("4 queens")
    choice = user.transport.size_choice
    user.choose(choice, "partner")
    user.press(Key.Key_Right)
    first = user.session.moment.index
    assert user.said.endswith("Now Q2 = 3 has no partner in Q1.")
    user.press(Key.Key_Right)
    assert user.session.moment.index > first and " Now " in user.said
    user.press(Key.Key_Left)
    assert user.session.moment.index == first
    user.open("puzzles/australia.puzzle")
    assert choice.findData("partner") < 0 and choice.currentData() == "removal"
