"""Pictures of networks with long names, word values and colours."""

from dataclasses import replace
from itertools import pairwise

import pytest
from legibility import findings, heard
from legibility_tour import COURSES, WEEK
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

import workbench
from workbench.app.document.layout import PuzzleLayout
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.exports.order import Extent
from workbench.exports.recorded import record_run
from workbench.gui.paint import theme
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.theme import BOTH, DARK, LIGHT, SWATCHES
from workbench.gui.paint.view import View
from workbench.gui.pictures.algorithms import WorkingPicture
from workbench.gui.pictures.counters import CountersPicture, counters_width
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.graph_labels import foldings
from workbench.gui.pictures.solutions import SolutionsPicture
from workbench.gui.pictures.step import StepPicture
from workbench.gui.pictures.table import TablePicture
from workbench.gui.pictures.tree import TreePicture
from workbench.gui.pictures.values import labels_of
from workbench.model.plan import Plan, Strategy
from workbench.paths import PUZZLES
from workbench.trace.narration.sentences import narrate

pytestmark = pytest.mark.usefixtures("qapp")
NAMES = {"MachineLearning", "ComputerVision", "Databases", "OperatingSystems", "Compilers"}
COLOURS = "X, Y, Z in {red, green, blue}\nX != Y\nY != Z\nX != Z\nX = blue"


def scenes(text, plan, *events):
    """At each such step, up to the first solution."""
    document = replace(workbench.parse(text), plan=plan)
    run, layout = record_run(document, Extent(solutions=1)), PuzzleLayout.of(document)
    steps = [i for i, event in enumerate(run.record.events) if event in events]
    assert steps
    return (Scene(document, layout, run.cursor().seek(i)) for i in steps)


def shown(picture, scene, width, height):
    view = View(picture)
    view.resize(width, height)
    view.show_scene(scene)
    return view


def written(picture, scene, width, height):
    """The texts, all of which can be read."""
    view = shown(picture, scene, width, height)
    assert not findings(view)
    return [text.text for text in heard(view)[0]]


def boxes(monkeypatch, picture, scene):
    drawn = []
    monkeypatch.setattr(Sheet, "box", lambda _, *what, **more: drawn.append(what))
    shown(picture, scene, 440, 400).grab()
    return drawn


@pytest.mark.parametrize(
    ("text", "usual", "brief"),
    [
        ("X in {red, blue}", "R B", "R B"),
        ("B in {red, blue}", "red blue", "r b"),
        ("B, b in {red, blue}", "red blue", "red blue"),
        ("X in {brown, blue}", "Br Bl", "Br Bl"),
        ("X in {Prof_A, Prof_B}", "Prof_A Prof_B", "A B"),
        ("A in {Prof_A, Prof_B}", "Prof_A Prof_B", "Prof_A Prof_B"),
        ("X in {Monday, Tuesday}", "Monday Tuesday", "Mon Tue"),
        ("X in {Marcus, Martha}", "Marcus Martha", "Marc Mart"),
        ("X in {1000, 1001}", "1000 1001", "1000 1001"),
    ],
)
def test_a_short_label_is_no_other_values_and_no_variables_name(text, usual, brief):
    problem = Problem(workbench.parse(text).network)
    assert labels_of(problem, 0) == usual.split()
    assert labels_of(problem, 0, brief=True) == brief.split()
    assert labels_of(problem, 0, [1]) == usual.split()[1:]


@pytest.mark.parametrize("swatch", SWATCHES.values())
def test_text_can_be_read_on_every_colour(swatch):
    assert theme.contrast("#000000", "#ffffff") == pytest.approx(21)
    assert theme.contrast(*theme.solid(swatch)) >= 4.5
    for share in (0.25, 0.55):
        fills = [theme.tint(swatch, each.card, share) for each in (LIGHT, DARK)]
        assert theme.tint(swatch, BOTH.card, share) == " ".join(fills)
        for fill, each in zip(fills, (LIGHT, DARK), strict=True):
            assert theme.contrast(theme.ink_on(fill), fill) >= 4.5
            assert theme.contrast(theme.legible(each.amber, fill), fill) >= 4.5


@pytest.mark.parametrize("share", [0.25, 0.55])
def test_yellow_is_not_olive_in_the_dark(share):
    fill = QColor(theme.tint(SWATCHES["yellow"], DARK.card, share))
    assert 45 <= fill.hue() <= 60 and fill.valueF() > 0.8


@pytest.mark.parametrize("picture", [GraphPicture, StepPicture])
def test_a_blue_value_stays_blue_as_it_goes(picture, monkeypatch):
    scene = next(scenes(COLOURS, Plan(), Event.VALUES))
    assert [scene.value(x, 2) for x, mask in scene.moment.values_now.items() if mask == 4] == [
        "blue"
    ]
    strong = [box[1:3] for box in boxes(monkeypatch, picture(), scene) if box[4:] == (1.8,)]
    assert strong == [(theme.mix(SWATCHES["blue"], theme.current().card, 0.3), SWATCHES["blue"])]


def test_a_node_of_the_tree_is_in_its_values_colour(monkeypatch):
    *_, scene = scenes(COLOURS, Plan(), Event.ASSIGN)
    fills = [box[1] for box in boxes(monkeypatch, TreePicture(), scene)]
    assert {theme.solid(SWATCHES[name])[0] for name in ("red", "green")} <= {*fills}
    assert theme.current().blue not in fills


def test_the_tree_the_table_and_the_solutions_spell_names_out():
    (scene,) = scenes(COURSES, Plan(), Event.SOLUTION)
    tree = written(TreePicture(), scene, 320, 470)
    assert {*tree} == NAMES | {"Prof_A", "Prof_B", "Prof_C"} and len(tree) == 10
    table = written(TablePicture(), scene, 455, 240)
    assert {"OperatingSystems = Prof_C", "Operating", "Systems", "Prof_B", "B"} <= {*table}
    assert not [text for text in table if "…" in text or "variables" in text]
    assert {*written(SolutionsPicture(), scene, 320, 470)} >= NAMES


@pytest.mark.parametrize(
    ("text", "halves"),
    [(WEEK, {"Monday..Wednesday", "Monday..Tuesday"}), ("X in 1..16", {"1..8", "1..4", "1..2"})],
)
def test_a_split_names_its_half(text, halves):
    (scene,) = scenes(text, Plan(strategy=Strategy(branch="split")), Event.SOLUTION)
    assert halves <= {*written(TreePicture(), scene, 320, 470)}


@pytest.mark.parametrize("width", [300, 380, 460, 730])
def test_the_graph_shows_every_constraint(width):
    rules = ["abs(Ann - Bob) = 1", "abs(Cy - Di) > 1 or Cy = 1", "Bob < Cy", "Bob != 3", "Di > 1"]
    scene = next(scenes("\n".join(["Ann, Bob, Cy, Di in 1..4", *rules]), Plan(), Event.UNARY))
    said = " ".join(written(GraphPicture(), scene, width, 470))
    for rule in rules:
        assert rule.replace("-", "−").replace("!=", "≠") in said


def test_a_label_folds_between_conditions_and_loses_nothing():
    text = "Shopping = Wednesday or Dentist = Wednesday"
    assert foldings(text)[0] == ("Shopping = Wednesday", "or Dentist = Wednesday")
    assert {" ".join(lines) for lines in foldings(text)} == {text}


@pytest.mark.parametrize("algorithm", ["cutset", "elimination"])
def test_an_algorithms_panels_cut_no_name_and_never_just_repeat_the_sentence(algorithm):
    for scene in scenes(COURSES, Plan(algorithm=algorithm), Event.REMARK, Event.MOVE, Event.SEED):
        if not scene.moment.phase.searching:
            continue
        step = written(StepPicture(), scene, 455, 240)
        own = written(WorkingPicture(), scene, 320, 470)
        assert not [text for text in step + own if text.endswith("…")]
        if algorithm == "cutset":
            assert narrate(scene.moment).text[:20] not in "".join(step)


def test_the_counters_captions_keep_apart():
    (scene,) = scenes(COURSES, Plan(algorithm="cutset"), Event.SOLUTION)
    view = shown(CountersPicture(), scene, round(counters_width(scene)) + 28, 80)
    captions = [text for text in heard(view)[0] if text.text[0].isalpha()]
    assert len(captions) == 6 and {text.pixels for text in captions} == {11}
    assert min(b.box[0] - a.box[2] for a, b in pairwise(captions)) >= 14


def test_the_verdict_names_the_cycle_that_the_tree_solver_will_refuse(user):
    user.open(str(PUZZLES / "australia.puzzle"))
    user.choose(user.window.header.search, "tree")
    user.settle()
    user.session.go_to_next(Event.VERDICT)
    user.until(lambda: user.session.moment.event is Event.VERDICT)
    assert user.said.endswith("The tree solver can't take the cycle WA – NT – SA – WA.")
    assert user.narration.backtrack.text() == "Show where"
    user.click(user.narration.backtrack)
    user.settle()
    assert user.panels.whole.view.picture.hint(user.session.scene()) == "4 cycles left"
    user.press(Qt.Key.Key_End)
    assert user.narration.way_on.isVisible()
