"""All text can be read: it is whole, apart, large enough and stands out."""

from collections import Counter
from dataclasses import replace

import pytest
from legibility import findings, heard
from legibility_tour import SECTIONS, document_of, report, tour
from logic_grids import zebra_graph
from PySide6.QtWidgets import QStyleOptionComboBox

from workbench.engine.core.events import Event
from workbench.gui.paint.view import View
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.step import StepPicture, TrianglePicture
from workbench.model.plan import Plan
from workbench.trace.narration.sentences import narrate


def show(user, document):
    user.session.open(document)
    user.settle()


def written(view):
    return [each.text for each in heard(view)[0]]


@pytest.mark.parametrize("section", SECTIONS)
def test_every_picture_of_every_puzzle_is_legible(user, section):
    lines = [line for name in SECTIONS[section] for line in report(user.window, name, user.until)]
    assert not lines, "\n".join(lines)


def test_the_tour_hears_each_panel_and_tab_at_each_size(user):
    places = {
        place for place, view in tour(user.window, "courses-pc2", user.until) if written(view)
    }
    tabs = "Graph", "All pairs", "Search tree", "This step", "Table", "Algorithm"
    ends = [f"end {tab}" for tab in ("Solutions", "Timeline", "SentencePicture", "CountersPicture")]
    stops = ["start Graph", "propagation Triangle", "solve GraphPicture", *ends]
    stops += [f"search {tab}" for tab in tabs]
    assert places >= {f"courses-pc2 {size} {stop}" for size in (720, 1080) for stop in stops}


@pytest.mark.parametrize("name", ["killer", "sudoku-hard"])
def test_a_full_sized_grid_keeps_every_candidate_as_a_digit(user, name):
    show(user, document_of(name))
    left = Counter(v for x in user.session.layout.problem.names for v in user.domain(x))
    assert user.window.size().toTuple() == (1280, 720)
    assert Counter(written(user.panels.board.view)) >= Counter({str(v): n for v, n in left.items()})


def test_long_names_are_legible_at_every_step_of_path_consistency(user):
    show(user, document_of("timetable-pc2"))
    for picture, size in ((GraphPicture(), (464, 478)), (TrianglePicture(), (464, 230))):
        view = View(picture)
        view.resize(*size)
        for index in range(user.session.playback.record.next([Event.SEARCH], -1)):
            user.session.seek(index)
            view.show_scene(user.session.scene())
            assert not findings(view), (picture.title, index)


def test_a_narrow_arc_shortens_its_values_before_it_leaves_any_out(user):
    show(user, document_of("week"))
    user.session.go_to_next(Event.KEPT)
    view = View(StepPicture())
    view.resize(340, 230)
    view.show_scene(user.session.scene())
    assert {"Mon", "Tue", "Wed", "Thu", "Fri"} <= set(written(view))
    assert not findings(view)


def test_the_zebras_labels_keep_off_each_other(user):
    show(user, replace(zebra_graph(), plan=Plan(("ac3", "pc2"), story=True)))
    user.session.go_to_next(Event.PAIRS)
    view = View(GraphPicture(), margins=(0, 0, 0, 0))
    view.show_scene(user.session.scene())
    for width in range(380, 455, 5):  # any wider, and the dots are cards
        view.resize(width, 530)
        assert len(written(view)) > 8
        assert not findings(view), width


def test_a_long_chain_of_levels_gives_way_and_is_whole_in_its_tip(user):
    user.open("queens:4")
    box = user.window.header.level
    option = QStyleOptionComboBox()
    for chain, shown in (("ac3+pc2", "AC-3, then PC-2"), ("ac3+pc2+ac3", "AC-3 → PC-2 → AC-3")):
        box.show_chain(chain)
        box.initStyleOption(option)
        assert option.currentText == shown
    assert box.toolTip().count(", then ") == 2


def test_long_names_leave_a_trials_values_whole(user):
    show(user, document_of("timetable-sac"))
    user.session.go_to_next(Event.REFUTED)
    whole = {"= Monday morning", "= Friday", "∅", "Medieval European History"}
    assert whole <= set(written(user.panels.step.view))


def test_the_forest_and_the_order_fold_long_names(user):
    for name in ("timetable-tree", "timetable-elimination"):
        show(user, document_of(name))
        user.session.seek(len(user.session.playback.record) - 1)
        (view,) = [
            panel.view
            for panel in user.panels.all
            if panel.view.picture.title in ("Forest", "Order")
        ]
        said = " ".join(written(view))
        assert all(name in said for name in user.session.layout.problem.names), said


@pytest.mark.parametrize("name", ["courses", "week-ac2001", "queens-4", "timetable-cutset"])
def test_this_step_never_repeats_the_narration(user, name):
    show(user, document_of(name))
    view = View(StepPicture())
    view.resize(460, 230)
    for index in range(len(user.session.playback.record)):
        user.session.seek(index)
        view.show_scene(user.session.scene())
        said = "".join(written(view)).replace(" ", "")
        assert said
        assert narrate(user.session.moment).text.replace(" ", "") not in said, index
        assert not findings(view), index
