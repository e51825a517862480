"""The toys in the architecture page, added to a copy of the source as the page says."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from workbench.startup.environment import ROOT

# For each heading: the new file, and the list that it joins, with the text to find and to add.
TOYS = {
    "A level": (
        "engine/levels/sweep.py",
        [('    "none.NoPropagation",\n', '    "sweep.Sweep",\n')],
    ),
    "An algorithm": (
        "engine/algorithms/hill_climbing.py",
        [('.Backtracking",', '"hill_climbing.HillClimbing",')],
    ),
    "A global constraint": (
        "model/constraints/increasing.py",
        [
            ("import AllDifferent\n", "from .increasing import Increasing\n"),
            ("        AllDifferent,\n", "        Increasing,\n"),
        ],
    ),
    "A grid puzzle": ("kinds/grids/kinds/dots.py", [("_NAMES = (", '"dots", ')]),
    "A mode": (
        "gui/modes/tally.py",
        [
            ("import WatchMode\n", "from .tally import TallyMode\n"),
            ("WatchMode,\n", "TallyMode,\n"),
        ],
    ),
}


@pytest.fixture(scope="module")
def grown(tmp_path_factory):
    root = tmp_path_factory.mktemp("grown")
    for folder in ("workbench", "resources", "puzzles", "docs"):
        shutil.copytree(ROOT / folder, root / folder)
    page = (ROOT / "docs" / "extending.md").read_text("utf-8")
    for heading, (name, entries) in TOYS.items():
        file = root / "workbench" / name
        file.write_text(re.search(rf"## {heading}\n.*?```python\n(.*?)```", page, re.S)[1], "utf-8")
        registry = file.with_name("__init__.py")
        text = registry.read_text("utf-8")
        for found, added in entries:
            assert text.count(found) == 1, heading
            text = text.replace(found, found + added)
        registry.write_text(text, "utf-8")
    (root / "a.csp").write_text("A, B, C in 1..4\nincreasing(A, B, C)\n")
    return root


def python(root, *words):
    command = [sys.executable, "-X", "utf8", *words]
    done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8", timeout=240)
    assert done.returncode == 0, done.stderr
    return done.stdout


def answer(root, line):
    return json.loads(python(root, "-m", "workbench", *line.split(), "--json"))


def test_the_level_and_the_constraint(grown):
    swept = answer(grown, "propagate a.csp --level sweep")
    assert (swept["domains"]["A"], swept["stats"]["revisions"]) == ([1, 2], 3)
    assert answer(grown, "solve a.csp --maintain sweep --count")["count"] == 4
    assert "no room for A < B < C" in python(grown, "-m", "workbench", "explain", "a.csp", "A=4")
    python(grown, "-m", "workbench", "convert", "a.csp", "a.xml")
    assert answer(grown, "solve a.xml --count")["count"] == 4


def test_the_algorithm(grown):
    (grown / "b.csp").write_text("A, B in 1..3\nA > B\n")
    assert answer(grown, "solve b.csp --algorithm hill-climbing")["solutions"] == [{"A": 2, "B": 1}]


MADE = """
import json, sys
from workbench.formats import save
from workbench.kinds.grids import GridPuzzle, Rule, document_of

rules = tuple(Rule(one["type"], tuple(one["cells"])) for one in json.loads(sys.argv[1]))
save(document_of(GridPuzzle("dots", 4, 4, rules)), "latin.puzzle")
"""
WINDOW = """
from PySide6.QtWidgets import QApplication, QAbstractButton
from workbench.engine.analysis.comparison import by_strength
from workbench.gui.shell.window import Window

application, window = QApplication([]), Window()
window.show()
window.files.open("latin.puzzle")
while not window.session.layout.board:
    application.processEvents()
print(len(window.session.layout.board.marks), window.header.level.findData("sweep") >= 0)
print(*by_strength(["ac3", "sweep", "dac"]))
next(each for each in window.header.findChildren(QAbstractButton) if each.text() == "Tally").click()
window.grab()
print(window.session.mode.name)
window.session.close()
"""


def test_the_grid_and_the_mode_in_the_window(grown):
    rules = [{"type": "ratio", "cells": [cell, cell + 1]} for cell in (0, 5, 10)]
    python(grown, "-c", MADE, json.dumps(rules))
    assert python(grown, "-c", WINDOW).splitlines() == ["3 True", "dac sweep ac3", "Tally"]
    python(grown, "-m", "workbench", "export", "latin.puzzle", "--view", "board", "-o", "a.svg")
    assert "<text" in (grown / "a.svg").read_text("utf-8")
