from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication
from user import LEFT

import workbench
from workbench.engine.core.events import Event
from workbench.gui.modes.watch import why
from workbench.gui.paint.targets import Value
from workbench.model.plan import Plan
from workbench.paths import PUZZLES


@pytest.fixture(params=[60, -1], ids=["at once", "in the worker"])
def panel(request, user, monkeypatch):
    monkeypatch.setattr(why, "SECONDS_HERE", request.param)
    return user.panels.why


def ask(user, panel, target):
    user.session.asked.emit(target)
    assert panel.is_working == (why.SECONDS_HERE < 0)
    user.until(lambda: not panel.is_working)
    return panel.tree.topLevelItem(0)


def click(user, panel, item):
    QApplication.processEvents()
    panel.tree.scrollToItem(item)
    user.qtbot.mouseClick(panel.tree.viewport(), LEFT, pos=panel.tree.visualItemRect(item).center())


def test_the_shortest_reason_comes_first_and_the_runs_own_is_a_click_away(user, panel):
    names = "BCDFGHIJKLMNOP"
    equal = [f"{x} = {y}" for x, y in zip(names, "A" + names, strict=False)][::-1]
    lines = [f"A, E, {', '.join(names)} in 1..3", "P < 3", *equal, "A < E"]
    user.open(workbench.parse("\n".join(lines)))
    user.click(user.transport.end)
    step = user.session.moment.index
    root = ask(user, panel, Value(0, 2))
    assert root.text(0) == "A = 3 goes: no value of E satisfies A < E with it."
    click(user, panel, root)
    scene = user.session.scene()
    assert (scene.pointed, scene.marked, scene.moment.index) == ({(0, 2)}, {0, 1}, step)

    user.click(panel.other)
    item, depth = panel.tree.topLevelItem(0), 0
    while not item.text(0).startswith("P = 3 breaks"):
        item.setExpanded(True)
        user.until(item.childCount)
        item, depth = item.child(0), depth + 1
    assert depth == len(names)
    click(user, panel, item)
    assert "P = 3 breaks" in user.said
    user.click(panel.close_button)
    assert not user.session.scene().pointed


def test_on_a_shortcut_the_storys_own_chain_comes_first(user, panel):
    user.open(workbench.load(PUZZLES / "sudoku-medium.puzzle"))
    user.session.set_plan(Plan(("ac3", "pc2")))
    user.settle()
    assert user.session.in_shortcut
    user.session.seek(user.session.moment.record.events.rindex(Event.PAIRS))
    root = ask(user, panel, None)
    assert not root.about.source and "shortest" not in panel.hint.text()
    assert root.child(root.childCount() - 1).text(0).startswith("By arc consistency")


def test_what_follows_from_the_clues_is_folded_and_unfolds_down_to_them(user, panel):
    puzzle = workbench.parse("A, B, C, D in 1..3\nalldifferent(A, B, C)\nA != D\nB != D")
    user.open(replace(puzzle, assignments=(("D", 3),), plan=Plan(("ac3", "pc2"))))
    user.session.seek(user.session.moment.record.events.rindex(Event.VERDICT))
    root = ask(user, panel, Value(2, 0))
    assert panel.title.text() == "Why does C = 1 have no partner?"
    assert root.text(0).startswith("C = 1 has no partner in ")
    fold = root.child(root.childCount() - 1)
    assert fold.text(0).startswith("By arc consistency") and not fold.isExpanded()
    fold.setExpanded(True)
    fold.child(0).setExpanded(True)
    user.until(fold.child(0).childCount)
    assert fold.child(0).child(0).text(0) == "D = 3 is given."
