from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QRectF, Qt
from user import LEFT

from workbench.gui.dialogs.builders.map import MapDialog, build_map
from workbench.gui.live_view import LiveView
from workbench.gui.paint import targets
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.boards.map_tags import Land
from workbench.kinds import board_of
from workbench.kinds.map import atlases, map_puzzle
from workbench.kinds.map.random import random_map

Key, Modifier = Qt.Key, Qt.KeyboardModifier


def start(user, source):
    build_map(user.window, user.session)
    dialog = user.dialog(MapDialog)
    user.choose(dialog.source, source)
    dialog.activateWindow()
    user.until(dialog.isActiveWindow)
    return dialog


def drag(user, canvas, *cells, button=LEFT):
    points = [canvas.rect_of(cell).center().toPoint() for cell in cells]
    user.qtbot.mousePress(canvas, button, pos=points[0])
    for point in points[1:]:
        user.qtbot.mouseMove(canvas, point)
    user.qtbot.mouseRelease(canvas, button, pos=points[-1])


def create(user, dialog):
    user.click_to_open(dialog.create_button)
    user.settle()
    return user.session.document


def type_in(user, field, text):
    field.selectAll()
    user.qtbot.keyClicks(field, text)


def test_an_atlas_with_many_colours(user):
    dialog = start(user, "germany")
    assert (dialog.status.text(), dialog.colours.value()) == ("16 regions and 29 borders.", 4)
    type_in(user, dialog.colours, "11")
    user.until(lambda: "11 colours" in dialog.preview.scene.document.network.title)
    assert create(user, dialog).network == map_puzzle("germany", 11).network


def test_a_random_map(user):
    dialog = start(user, "random")
    type_in(user, dialog.regions, "9")
    type_in(user, dialog.seed, "42")
    assert create(user, dialog).board == random_map(9, 4, 42).board


def test_painting_with_the_mouse(user):
    dialog = start(user, "painted")
    canvas = dialog.canvas
    assert not dialog.create_button.isEnabled()
    drag(user, canvas, (1, 1), (5, 1))
    drag(user, canvas, (1, 2), (2, 2))
    drag(user, canvas, (6, 2))  # meets A at a corner only
    assert dialog.status.text() == "3 regions and 1 border."
    drag(user, canvas, (2, 2), (5, 2))
    assert dialog.status.text() == "3 regions and 2 borders."
    drag(user, canvas, (6, 2), button=Qt.MouseButton.RightButton)
    assert canvas.painting.names == ("A", "B")
    user.click(dialog.undo_button)
    user.choose(dialog.region, "C")
    drag(user, canvas, (0, 1))  # a second piece
    user.click(dialog.tools["new"])
    drag(user, canvas, (3, 1))
    painting = canvas.painting
    scopes = {"".join(c.scope) for c in create(user, dialog).network.constraints}
    assert scopes == {"AB", "AC", "AD", "BC", "BD"}
    assert start(user, "painted").canvas.painting == painting


def test_painting_and_renaming_with_the_keys(user):
    dialog = start(user, "painted")
    canvas, press = dialog.canvas, user.qtbot.keyClick
    press(canvas, Key.Key_Right, Modifier.ShiftModifier)
    press(canvas, Key.Key_Down)
    press(canvas, Key.Key_Space)
    assert canvas.painting.cells == {(12, 9): "A", (13, 9): "A", (13, 10): "B"}
    press(canvas, Key.Key_F2)
    user.qtbot.keyClicks(dialog.name, "A\r")
    assert "already a region called A" in dialog.status.text()
    type_in(user, dialog.name, "Isle\r")
    assert dialog.isVisible() and canvas.hasFocus() and canvas.painting.names == ("A", "Isle")
    press(canvas, Key.Key_Delete)
    assert canvas.painting.names == ("A",)
    press(canvas, Key.Key_Z, Modifier.ControlModifier)
    assert canvas.painting.names == ("A", "Isle")
    user.answering(lambda: press(canvas, Key.Key_Escape), "Cancel")
    assert dialog.isVisible()
    user.click(dialog.clear_button)


@pytest.mark.parametrize("atlas", atlases())
def test_every_colour_of_every_region_is_shown_apart_and_can_be_clicked(user, atlas):
    user.window.resize(1280, 720)
    document = map_puzzle(atlas, 4)
    user.open(replace(document, plan=replace(document.plan, levels=("ac3",))))
    view = next(v for v in user.window.findChildren(LiveView) if v.picture.title == "Board")
    view.repaint()
    size = len(document.network.variables)
    rects = {spot.target: spot.rect for spot in view.spots if isinstance(spot.target, Target)}
    tags = [rects[targets.Variable(x)] for x in range(size)]
    assert not any(a.intersects(b) for a, b in combinations(tags, 2))
    for x in range(size):
        assert all(tags[x].contains(rects[targets.Value(x, a)].center()) for a in range(4))
    smallest = min(user.session.layout.board.regions, key=lambda region: region.room).variable
    user.click_target(view, targets.Value(smallest, 2))
    name = document.network.variables[smallest].name
    user.until(lambda: user.session.document.assignments == ((name, "blue"),))


@pytest.mark.parametrize("atlas", atlases())
def test_no_region_loses_its_tag_at_any_size(qapp, atlas):
    document = map_puzzle(atlas, 4)
    land, labels = Land(board_of(document)), tuple((name, 4) for name in document.network.index)
    for width in range(380, 800, 25):
        scale = width / land.board.width
        frame = QRectF(-4, -4, width + 8, land.board.height * scale + 8)
        assert all(land.tags(scale, frame, labels)), width
