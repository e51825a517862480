"""Testing a pair along a path."""

from itertools import pairwise, permutations

import brute
from networks import networks, parsed
from PySide6.QtCore import Qt

from workbench.engine.algorithms.run import Run
from workbench.engine.analysis.paths import failing_pair, walk
from workbench.engine.core.problem import Problem
from workbench.gui.dialogs.paths import HELP, show_path_test
from workbench.gui.paint import targets
from workbench.model.plan import Plan


def after(net, level):
    run = Run(Problem(parsed(net).network, net.assign.items()), Plan((level,)))
    return run.store if run.propagate() else None


def test_a_walk_finds_a_chain_just_when_there_is_one():
    outcomes = set()
    for net in networks(60)[::2]:
        state, names = brute.enforce(net, "node"), list(net.domains)
        store = after(net, "node")
        for a, first in enumerate(net.domains[names[0]]):
            for b, last in enumerate(net.domains[names[-1]]):
                chains = [
                    list(values.values())
                    for values in state.tuples(names)
                    if (values[names[0]], values[names[-1]]) == (first, last)
                    and all(state.allows({x: values[x], y: values[y]}) for x, y in pairwise(names))
                ]
                found = walk(store, range(len(names)), a, b).chain
                chain = [net.domains[names[x]][c] for x, c in enumerate(found)]
                assert chain in chains if chains else not chain
                outcomes.add(bool(chain))
    assert outcomes == {False, True}


def test_triples_are_enough():
    failed_before = 0
    for net in networks(60)[::2]:
        if store := after(net, "pc2"):
            for path in permutations(range(len(net.domains))):
                assert failing_pair(store, path) is None, net
                failed_before += failing_pair(after(net, "node"), path) is not None
    assert failed_before
    assert "Montanari" in HELP


def click_value(user, panel, x, a):
    user.click_target(panel.view, targets.Value(x, a))


def test_a_path_is_built_and_its_ends_are_clicked(user):
    user.pick("Ring of five")
    panel = show_path_test(user.window, user.session)
    user.until(lambda: panel.view.spots)
    said = panel.view.accessibleDescription
    user.click(panel.clear)
    panel.view.repaint()
    for x in range(4):
        user.click(panel.adder)
        items = panel.adder.view()
        items.setCurrentIndex(items.model().index(panel.adder.findData(x), 0))
        user.qtbot.keyClick(items, Qt.Key.Key_Return)
    user.qtbot.keyPress(panel.adder, Qt.Key.Key_Down)
    assert said() == (
        "It doesn't extend. Every chain from A = red dies: "
        "E = blue goes with no value that it reaches in D."
    )
    click_value(user, panel, 4, 0)
    assert said().startswith("Not a pair. A = red with E = red clashes")
    assert not user.session.document.assignments
    user.click(panel.shorten)
    click_value(user, panel, 0, 1)
    assert said() == "It extends. A = blue gets to D = red through B = red and C = blue."
    user.click(panel.find_failing)
    assert said().startswith("It doesn't extend. Every chain from A = red dies: D = red")


def test_it_follows_the_run_and_the_document(user):
    user.pick("Chain")
    panel = show_path_test(user.window, user.session)
    user.until(lambda: panel.view.spots)
    user.click(panel.find_failing)
    while user.session.moment.state.pairs_left(0, 2) > 2:
        user.press(Qt.Key.Key_Right)
    assert "x1 = 1 with x3 = 2 was removed" in panel.view.accessibleDescription()
    assert not panel.find_failing.isEnabled()

    user.pick("Staircase")
    click_value(user, panel, 0, 1)
    assert "no value of C goes with any that it reaches in B" in panel.view.accessibleDescription()
    user.pick("A long horizon")
    panel.view.repaint()
    assert "there are none" in panel.summary.text()
    panel.close()
    user.press(Qt.Key.Key_Right)
