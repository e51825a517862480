"""The pictures agree with the words beside them, and show nothing that has no bearing."""

from dataclasses import replace
from itertools import combinations, permutations

import pytest
from legibility import findings, heard, painted
from legibility_tour import document_of
from PySide6.QtCore import QLineF, QPointF, QRectF
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication

from workbench import parse
from workbench.app.document.positions import positions_of
from workbench.engine.core.events import Event
from workbench.engine.levels.gac import HallSet
from workbench.gui.mode import EDIT
from workbench.gui.modes.edit.canvas import Canvas
from workbench.gui.modes.edit.text_pane import TextPane
from workbench.gui.paint import targets
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.theme import LIGHT, mix
from workbench.gui.paint.view import View
from workbench.gui.pictures.boards.map_tags import land_of
from workbench.gui.pictures.counters import CountersPicture, caption_of
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.graph_labels import foldings
from workbench.gui.pictures.step import StepPicture
from workbench.kinds import board_of
from workbench.model.plan import Plan
from workbench.model.play import STRIKE, Mark

CHAIN = "A, B, C in 1..3\nA < B\nB < C"


def show(user, document, *levels, **plan):
    user.session.open(replace(document, plan=Plan(levels, **plan)) if levels else document)
    user.settle()


def view_of(picture, scene, size=(460, 300)):
    view = View(picture)
    view.resize(*size)
    view.show_scene(scene)
    return view


def written(view):
    QApplication.processEvents()
    return [each.text for each in heard(view)[0]]


def steps(session):
    for index in range(session.playback.record.next([Event.VERDICT], -1)):
        session.seek(index)
        yield session.moment


@pytest.mark.parametrize(
    ("level", "step", "queued"), [("ac3", 0, False), ("ac3", 1, True), ("fc", 1, False)]
)
def test_arrowheads_show_a_queue_or_wait_for_the_pointer(user, monkeypatch, level, step, queued):
    show(user, parse(CHAIN), level)
    user.session.seek(step)
    scene, drawn = user.session.scene(), []
    monkeypatch.setattr(Sheet, "polygon", lambda *shape: drawn.append(shape))
    for hover, arrows in ((None, 0), (targets.Edge((0, 1)), 2)):
        drawn.clear()
        painted(view_of(GraphPicture(), replace(scene, hover=hover)), LIGHT)
        assert len(drawn) == (4 if queued else arrows)
    assert ("queued" in GraphPicture().hint(scene)) == queued


def test_the_board_marks_the_cells_that_the_sentence_names_in_purple(user):
    show(user, document_of("killer"), "gac", story=True)
    session, view, seen = user.session, user.panels.board.view, set()
    purple = QColor(mix(LIGHT.purple, LIGHT.card, 0.14))
    for moment in steps(session):
        if not isinstance(moment.reason, HallSet) or len(moment.roles) < 3:
            continue
        said = user.narration.sentence
        if said.headline in seen or not said.headline.startswith(("Naked", "Hidden single")):
            continue
        seen.add(said.headline)
        QApplication.processEvents()
        image, marked = painted(view, LIGHT), set()
        for spot in view.spots:
            if type(spot.target) is targets.Variable:
                cell = image.copy(spot.rect.toRect())
                if sum(cell.pixelColor(i, i) == purple for i in range(cell.width())) > 5:
                    marked.add(moment.problem.names[spot.target.x])
        assert marked == {phrase.text for phrase in said.phrases if phrase.role == 1}, said.text
        assert f"{StepPicture().hint(session.scene())}," in said.text
    assert {"Naked pair", "Hidden single"} <= seen


def test_a_logic_grids_long_names_are_whole_in_watch_and_edit(user):
    show(user, document_of("village-show"))
    for mode in ("Watch", "Edit"):
        user.session.choose_mode(mode)
        QApplication.processEvents()
        views = [view for view in user.window.findChildren(View) if view.isVisible()]
        (texts,) = [texts for texts in map(written, views) if "Finishing place" in texts]
        assert not [text for text in texts if text.endswith("…")], mode


def test_a_counter_of_one_is_singular(user):
    show(user, document_of("queens-4"))
    user.session.seek(user.session.playback.record.next([Event.ASSIGN], -1))
    assert {"node", "dead ends"} <= {*written(view_of(CountersPicture(), user.session.scene()))}
    names = "dead ends", "tries", "values gone", "induced width", "by unary rules"
    ones = ["dead end", "try", "value gone", "induced width", "by unary rules"]
    assert [caption_of(name, 1) for name in names] == ones


@pytest.mark.parametrize(("level", "counted"), [("ac3", False), ("pc2", True)])
def test_only_a_level_that_removes_pairs_counts_them(user, level, counted):
    show(user, parse("A, B, C in 1..3\nA != B\nB != C"), level)
    user.session.go_to_next(Event.VERDICT)
    assert ("pairs removed" in written(view_of(StepPicture(), user.session.scene()))) == counted


def test_a_storys_panels_leave_its_total_to_the_sentence(user):
    show(user, document_of("killer"), "gac", story=True)
    user.session.go_to_next(Event.VERDICT)
    assert user.said.startswith("Solved: GAC removed 648 values")
    said = " ".join(
        t for panel in user.panels.all if panel.isVisible() for t in written(panel.view)
    )
    assert said.count("Solved") == 1 and "648" not in said and "81 cells settled" in said


def test_many_pencil_marks_are_headed_by_their_variable(user):
    document = parse("A, B in 1..9\nA != B")
    show(user, document.after(tuple(Mark(STRIKE, (("A", a),)) for a in range(1, 7))))
    user.session.choose_mode("Watch")
    user.settle()
    user.session.seek(user.session.playback.record.next([Event.UNARY], -1))
    assert written(view_of(StepPicture(), user.session.scene()))[0] == "Your pencil marks on A"


@pytest.mark.parametrize("size", [4, 5, 6])
def test_a_cycle_is_laid_out_uncrossed_however_it_is_declared(size):
    names = "ABCDEF"[:size]
    for order in permutations(range(1, size)):
        edges = list(zip((0, *order), (*order, 0), strict=True))
        rules = "".join(f"\n{names[u]} != {names[v]}" for u, v in edges)
        document = parse(f"{', '.join(names)} in 1..3{rules}")
        at = [QPointF(*point) for point in positions_of(document, None)]
        for (a, b), (c, d) in combinations(edges, 2):
            meeting, _ = QLineF(at[a], at[b]).intersects(QLineF(at[c], at[d]))
            assert {a, b} & {c, d} or meeting != QLineF.IntersectionType.BoundedIntersection
    saved = {name: (100.0 * x, 100.0 * (x % 2)) for x, name in enumerate(names)}
    assert positions_of(replace(document, positions=saved), None) == [*saved.values()]


def test_no_label_sits_where_a_squares_diagonals_cross(user):
    rules = "".join(f"\n{u} != {v}" for u, v in combinations("ABCD", 2))
    show(user, parse(f"A, B, C, D in 1..4{rules}"))
    view = view_of(GraphPicture(), user.session.scene(), (600, 480))
    painted(view, LIGHT)
    labels = [spot.rect for spot in view.spots if isinstance(spot.target, targets.Edge)]
    cards = [spot.rect.center() for spot in view.spots if type(spot.target) is targets.Variable]
    middle = sum(cards, QPointF()) / len(cards)
    assert len(labels) == 6 and not any(label.contains(middle) for label in labels)


def test_a_label_never_breaks_inside_short_brackets():
    assert foldings("abs(Ann − Bob) = 1") == [("abs(Ann − Bob) = 1",), ("abs(Ann − Bob)", "= 1")]


def test_edit_keeps_the_drawing_whole_until_the_user_moves_it(user):
    show(user, parse(CHAIN))
    user.session.set_mode(EDIT)
    (canvas,) = user.window.findChildren(Canvas)
    (pane,) = [pane for pane in user.window.findChildren(TextPane) if pane.isVisible()]
    user.activate()
    pane.setFocus()
    user.qtbot.wait(20)
    QApplication.clipboard().setText("\nC != 1\nC != 2\nC != 4\nC != 5\nC != 6\nC != 7\n")
    pane.editor.moveCursor(pane.editor.textCursor().MoveOperation.End)
    pane.editor.paste()
    user.until(lambda: len(canvas.diagram.marks) == 8)
    assert canvas.sight().contains(canvas.diagram.extent())
    canvas.resize(canvas.width(), canvas.height() - 150)
    assert canvas.sight().contains(canvas.diagram.extent())
    canvas.zoom_by(2)
    zoom = canvas.zoom
    canvas.resize(canvas.width(), canvas.height() - 10)
    assert canvas.zoom == zoom


def test_tasmanias_tag_keeps_to_one_side_of_it(qapp):
    board = board_of(document_of("australia"))
    land, labels = (
        land_of(board),
        tuple((name, 3) for name in ["WA", "NT", "Q", "NSW", "V", "SA", "T"]),
    )
    for width in range(260, 700, 20):
        scale = width / board.width
        island = QRectF(*(side * scale for side in land.paths[-1].boundingRect().getRect()))
        for spare in (4, 120):
            frame = QRectF(-4, -spare, width + 8, board.height * scale + 2 * spare)
            tag = land.tags(scale, frame, labels)[-1].rect
            assert tag.right() < island.left() and tag.top() < island.center().y() < tag.bottom()


def test_the_introduction_keeps_back_the_verdict_and_clear_of_its_key(user):
    show(user, document_of("australia-wa-q"))
    user.session.seek(0)
    for height in range(190, 300, 10):
        view = view_of(StepPicture(), user.session.scene(), (400, height))
        texts = heard(view)[0]
        said = " ".join(each.text for each in texts)
        assert "T shares no constraint" in said and "no solution" not in said
        assert not findings(view)
        if key := next((i for i, each in enumerate(texts) if each.text == "left"), None):
            assert texts[key].box[1] - texts[key - 2].box[3] >= 12


def test_pair_tables_grow_with_their_panel(user):
    show(user, document_of("pairs-and-values"), "pc2")
    user.session.go_to_next(Event.PAIRS)
    view = view_of(StepPicture(), user.session.scene(), (620, 480))
    painted(view, LIGHT)
    assert [spot.rect.width() > 120 for spot in view.spots if callable(spot.target)] == [True] * 3


def test_a_line_on_the_map_passes_behind_a_name(user):
    show(user, document_of("australia-wa-q"))
    user.session.go_to_next(Event.VALUES)
    view = user.panels.board.view
    QApplication.processEvents()
    left, top, right, bottom = map(round, next(t.box for t in heard(view)[0] if t.text == "WA"))
    image, red = painted(view, LIGHT), QColor(LIGHT.removal)
    across, down = range(left, right), range(top, bottom)
    assert not [(x, y) for x in across for y in down if image.pixelColor(x, y) == red]


@pytest.mark.parametrize(("size", "width"), [(20, 1), (80, 0)])
def test_a_crowd_of_edges_is_drawn_in_hairlines(user, monkeypatch, size, width):
    rules = (f"V{i} != V{(i + gap) % size}" for i in range(size) for gap in (1, 2, 3))
    names = ", ".join(f"V{i}" for i in range(size))
    show(user, parse("\n".join([f"{names} in 1..4", *rules])))
    drawn = []
    monkeypatch.setattr(
        Sheet, "lines", lambda _, lines, ink, wide: drawn.append((len(lines), wide))
    )
    painted(view_of(GraphPicture(), user.session.scene()), LIGHT)
    assert drawn == [(3 * size, width)]
