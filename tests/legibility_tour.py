"""Takes the window through a puzzle's run, and lists the text that can't be read on the way.

    python tests/legibility_tour.py zebra timetable-pc2 --shots FOLDER

With no names it takes every puzzle. A shot is saved of each view, with any faults ringed.
"""

import argparse
import json
import os
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from pathlib import Path

ROOT = Path(__file__).parents[1]
sys.path.insert(0, str(ROOT))

from legibility import findings, painted  # noqa: E402
from logic_grids import categories  # noqa: E402
from PySide6.QtCore import QPointF, QRectF  # noqa: E402
from PySide6.QtGui import QColor, QPainter  # noqa: E402
from PySide6.QtWidgets import QApplication  # noqa: E402

import workbench  # noqa: E402
from workbench.engine.core.events import CHOICES, Event  # noqa: E402
from workbench.gui.mode import SOLVE  # noqa: E402
from workbench.gui.modes.watch.timeline import Timeline  # noqa: E402
from workbench.gui.paint import theme  # noqa: E402
from workbench.gui.paint.theme import DARK, LIGHT  # noqa: E402
from workbench.gui.paint.view import View  # noqa: E402
from workbench.gui.shell.window import Window  # noqa: E402
from workbench.kinds.logic import encoding  # noqa: E402
from workbench.kinds.logic.puzzle import Clue, LogicPuzzle  # noqa: E402
from workbench.model.plan import Plan, Strategy  # noqa: E402

SIZES = (1280, 720), (1920, 1080)
COURSES = """\
MachineLearning, ComputerVision, Databases, OperatingSystems, Compilers in {Prof_A, Prof_B, Prof_C}
MachineLearning != ComputerVision
ComputerVision != Databases
ComputerVision != OperatingSystems
Databases != OperatingSystems
OperatingSystems != Compilers
Databases != Compilers
MachineLearning != Prof_A
Databases != Prof_C
Compilers != Prof_B
"""
WEEK = """\
Dentist, Shopping, Swimming, Laundry in {Monday, Tuesday, Wednesday, Thursday, Friday}
Dentist != Shopping
Shopping != Swimming
Swimming = Laundry
Dentist != Laundry
Laundry != Monday
Shopping = Wednesday or Dentist = Wednesday
"""
TIMETABLE = """\
"Introduction to Thermodynamics", "Advanced Organic Chemistry" in {"Monday morning", "Friday"}
"Medieval European History" in {"Monday morning", "Friday", "Thursday evening"}
"Introduction to Thermodynamics" != "Advanced Organic Chemistry"
"Introduction to Thermodynamics" != "Medieval European History"
"Advanced Organic Chemistry" != "Medieval European History"
"""
SEATING = """\
Annabelle, Bartholomew, Christopher, Dominique in 1..5
alldifferent(Annabelle, Bartholomew, Christopher, Dominique)
abs(Annabelle - Bartholomew) = 1
Christopher + Dominique < Annabelle
Bartholomew != 3
"""
WORDY = {
    "courses": (COURSES, Plan()),
    "courses-pc2": (COURSES, Plan(("pc2",))),
    "courses-story": (COURSES, Plan(("strong-pc",), story=True)),
    "courses-ac4": (COURSES, Plan(("ac4",), algorithm="cutset")),
    "week": (WEEK, Plan(strategy=Strategy(branch="split"))),
    "week-ac2001": (WEEK, Plan(("ac2001",), algorithm="elimination")),
    "timetable-pc2": (TIMETABLE, Plan(("pc2",))),
    "timetable-sac": (TIMETABLE, Plan(("sac",), algorithm="min-conflicts")),
    "timetable-dac": (TIMETABLE, Plan(("dac",), strategy=Strategy("ac3", "mrv-degree", "lcv"))),
    "timetable-cutset": (TIMETABLE, Plan(algorithm="cutset")),
    "timetable-elimination": (TIMETABLE, Plan(algorithm="elimination")),
    "timetable-tree": (TIMETABLE.rsplit("\n", 2)[0], Plan(algorithm="tree")),
    "seating": (SEATING, Plan(("gac",))),
    "seating-bounds": (SEATING, Plan(("bounds", "singles"))),
}
SHOW = (
    "Finishing place: First, Second, Third, Fourth",
    "Gardener: Mrs Featherstonehaugh, Colonel O'Shaughnessy, Dr. Anne-Marie Dubois, Bartholomew",
    "Vegetable: Purple sprouting broccoli, Jerusalem artichoke, Butternut squash, Peas and beans",
)
SHOW_CLUES = (
    Clue("Bartholomew", "same", "Butternut squash"),
    Clue("Peas and beans", "same", "Fourth"),
    Clue("Bartholomew", "before", "Mrs Featherstonehaugh"),
    Clue("Purple sprouting broccoli", "before", "Dr. Anne-Marie Dubois"),
)
SECTIONS = {
    part["section"]: [Path(name).stem for name in part["files"]]
    for part in json.loads((ROOT / "puzzles/gallery.json").read_text(encoding="utf-8"))
} | {"Long names": [*WORDY, "village-show"]}


def document_of(name):
    if name == "village-show":
        return encoding.document_of(LogicPuzzle(categories(*SHOW), True, SHOW_CLUES))
    if name in WORDY:
        text, plan = WORDY[name]
        return replace(workbench.parse(text), plan=plan)
    return workbench.load(ROOT / f"puzzles/{name}.puzzle")


def _moments(record):
    """The middles are steps at which something goes, where there are any."""
    search, last = record.next([Event.SEARCH], -1), len(record) - 1
    verdict = last if search is None else search

    def middle(events, start, end):
        later = record.next(events, (start + end) // 2, end)
        earlier = record.previous(events, end) or 0
        return later or (earlier if earlier > start else (start + end) // 2)

    moments = {0: "start", last: "end"}
    moments.setdefault(middle([Event.VALUES, Event.PAIRS, Event.TUPLES], 0, verdict), "propagation")
    moments.setdefault(middle([*CHOICES, Event.VALUES], verdict, last), "search")
    moments.setdefault(last // 4, "early")
    moments.setdefault(last * 5 // 6, "late")
    return sorted(moments.items())


def _views(window):
    """Each view on show, and then each with its other tabs."""
    QApplication.processEvents()
    panels = [panel for panel in window.watch.panels.all if panel.isVisible()]
    for view in (*window.findChildren(View), *window.findChildren(Timeline)):
        if view.isVisible() and view not in [panel.view for panel in panels]:
            yield getattr(view, "picture", view).__class__.__name__.strip("_"), view
    for panel in panels:
        current = panel.tabs.currentIndex()
        for tab in filter(panel.tabs.isTabVisible, range(panel.tabs.count())):
            panel.tabs.setCurrentIndex(tab)
            yield panel.view.picture.title, panel.view
        panel.tabs.setCurrentIndex(current)


def tour(window, name, until):
    """Yields where it is, and a view to look at."""
    session = window.session
    window.setUpdatesEnabled(False)  # the checker paints each view itself
    session.open(document_of(name))
    until(lambda: session.playback.status != "recording")
    assert session.playback.status in ("done", "paused"), session.playback.refusal
    for size in SIZES:
        window.resize(*size)
        for index, moment in _moments(session.playback.record):
            session.seek(index)
            for title, view in _views(window):
                yield f"{name} {size[1]} {moment} {title}", view
    session.set_mode(SOLVE)
    for size in SIZES:
        window.resize(*size)
        for title, view in _views(window):
            yield f"{name} {size[1]} solve {title}", view


def report(window, name, until, shots=None):
    """A line for each rule that a view breaks."""
    lines = []
    for place, view in tour(window, name, until):
        for shade, colours in (("light", LIGHT), ("dark", DARK)):
            found = findings(view, colours)
            if shade == "dark":  # the rest is as it was in the light
                found = [each for each in found if each.rule == "contrast"]
            for rule, count in Counter(each.rule for each in found).items():
                first = next(each.said for each in found if each.rule == rule)
                lines.append(f"{place} {shade}: {rule} ×{count}: {first}")
            if shots and (found or colours is LIGHT):
                _ringed(view, colours, found).save(f"{shots}/{place} {shade}.png".replace(" ", "_"))
    return lines


def _ringed(view, colours, found):
    image = painted(view, colours)
    with QPainter(image) as painter:
        painter.setPen(QColor("magenta"))
        for left, top, right, bottom in (each.box for each in found):
            painter.drawRect(QRectF(QPointF(left - 2, top - 2), QPointF(right + 1, bottom + 1)))
    return image


def _until(condition):
    while not condition():
        QApplication.processEvents()
        time.sleep(0.01)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("names", nargs="*", default=[n for part in SECTIONS.values() for n in part])
    parser.add_argument("--shots")
    asked = parser.parse_args()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["WORKBENCH_STATE"] = tempfile.mkdtemp()
    application = QApplication([])
    theme.apply("light")
    window = Window()
    window.show()
    for name in asked.names:
        for line in report(window, name, _until, asked.shots):
            print(line, flush=True)
    window.session.close()
    application.quit()


if __name__ == "__main__":
    main()
