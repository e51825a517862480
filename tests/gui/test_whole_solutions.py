"""However a network is solved, the window shows every value, and a colouring in colour."""

from PySide6.QtCore import Qt

from workbench import parse
from workbench.gui.paint import targets
from workbench.gui.pictures.solution_list import Page
from workbench.kinds.colouring import recoloured

RING = "A, B, C, D, E in {red, green, blue}\nA != B\nB != C\nC != D\nD != E\nE != A"


def listed(panel):
    panel.view.repaint()
    return {s.target: s.tip for s in panel.view.spots if isinstance(s.target, targets.Variable)}


def to_the_end(user):
    for _ in range(2):
        user.press(Qt.Key.Key_End)
        user.settle()


def test_a_solution_lists_every_variable_a_page_at_a_time(user):
    names = [f"lecture{i}" for i in range(70)]
    user.open(parse(", ".join(names) + " in 1..2"))
    to_the_end(user)
    panel = user.panels.step
    seen, page = listed(panel), 1
    while point := panel.view.point_of(Page(page)):
        user.qtbot.mouseClick(panel.view, Qt.MouseButton.LeftButton, pos=point.toPoint())
        seen, page = seen | listed(panel), page + 1
    assert page > 1 and list(seen.values()) == [f"{name} = 1" for name in names]
    user.press(Qt.Key.Key_Left)
    assert panel.view.picture.title == "Table"


def test_the_fewest_colours_end_on_a_coloured_graph(user):
    user.open(recoloured(parse(RING), "min"))
    to_the_end(user)
    scene = user.session.scene()
    colours = [scene.swatch(x, a) for x, a in enumerate(scene.moment.state.assigned) if a >= 0]
    assert len(colours) == 5 and len({*colours} - {None}) == 3
    assert all(colours[i] != colours[i - 1] for i in range(5))
    assert len(listed(user.panels.step)) == 5


def test_a_plain_grid_is_not_offered_as_a_plain_graph(user):
    user.open(parse("r1c1, r1c2, r2c1, r2c2 in 1..2"))
    assert user.panels.board.isVisible()
    assert not user.window.menus.actions["Make it a plain graph"].isEnabled()
