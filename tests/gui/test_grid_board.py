"""The one grid painter, on an image."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from workbench import parse
from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, around
from workbench.gui.paint.theme import DARK, LIGHT
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.boards.grid_paper import CAGE_INSET
from workbench.kinds.grid import Cage, GridBoard, Line, MarginClue, Mark, Region

PLAIN = GridBoard(3, 4, tuple(range(12)), tuple(range(1, 10)))
both = pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
pytestmark = pytest.mark.usefixtures("qapp")


class Painted:
    def __init__(self, board, theme=LIGHT, first="1..9", size=(500, 400)):
        others = ", ".join(f"x{i}" for i in range(1, 12))
        document = parse(f"x0 in {first}\n{others} in 1..9")
        layout = replace(PuzzleLayout.of(document), board=board)
        scene = Scene(document, layout, opening(layout.problem, document).seek(0))
        self.image = QImage(*size, QImage.Format.Format_RGB32)
        self.image.fill(QColor(theme.card))
        self.paper = QColor(theme.card)
        with QPainter(self.image) as painter:
            sheet = Sheet(painter, theme)
            BoardPicture().paint(sheet, QRectF(self.image.rect()), scene)
        self.spots = {spot.target: spot.rect for spot in sheet.spots}

    def cell(self, x):
        return self.spots[targets.Variable(x)]

    def edge(self, x, y):
        return (self.cell(x).center() + self.cell(y).center()) / 2

    def ink(self, centre, width=4, height=None):
        """How far the strongest pixel there is from the paper."""
        part = self.image.copy(around(centre, width, height).toAlignedRect())
        pixels = (part.pixelColor(x, y) for x in range(part.width()) for y in range(part.height()))
        return max(abs(pixel.lightness() - self.paper.lightness()) for pixel in pixels)


def test_cells_are_square_in_any_shape_of_grid():
    seen = Painted(PLAIN)
    first = seen.cell(0)
    assert first.width() == first.height() > 100
    assert seen.cell(6).topLeft() == first.topLeft() + QPointF(2, 1) * first.width()


def test_a_candidate_keeps_its_place_whatever_else_the_domain_has():
    whole, marked = Painted(PLAIN), Painted(PLAIN, first="{5, 9}")
    assert marked.spots[targets.Value(0, 0)] == whole.spots[targets.Value(0, 4)]
    assert marked.spots[targets.Value(0, 1)] == whole.spots[targets.Value(0, 8)]
    one = whole.spots[targets.Value(0, 0)]
    assert whole.ink(one.center(), 20) > 100 and marked.ink(one.center(), 20) == 0


@both
def test_a_blocked_cell_is_filled_and_takes_no_click(theme):
    seen = Painted(replace(PLAIN, cells=(0, None, *range(2, 12))), theme)
    assert targets.Variable(1) not in seen.spots
    assert seen.ink(seen.edge(0, 2)) > 60


@both
def test_a_heavy_line_runs_just_where_regions_meet(theme):
    bent = (0, 1, 5, 9, 10)
    seen = Painted(replace(PLAIN, regions=(Region("region 1", bent, outlined=True),)), theme)
    neighbours = [(x, x + 4) for x in range(8)] + [(x, x + 1) for x in range(12) if x % 4 < 3]
    for x, y in neighbours:
        assert (seen.ink(seen.edge(x, y)) > 60) == ((x in bent) != (y in bent)), (x, y)


@both
def test_a_cage_goes_round_its_cells_and_its_label_clears_the_candidates(theme):
    cells = (0, 1, 4)
    seen, other = (Painted(replace(PLAIN, cages=(Cage(cells, n),)), theme) for n in ("17", "23"))
    inset = seen.cell(0).width() * CAGE_INSET
    assert seen.ink(seen.edge(1, 2) - QPointF(inset, 0), 2, 12) > 40
    assert seen.ink(seen.edge(0, 1) - QPointF(inset, 0), 2, 12) == 0
    assert seen.ink(seen.edge(2, 3) - QPointF(inset, 0), 2, 12) == 0
    assert seen.image != other.image
    for a in range(9):
        slot = seen.spots[targets.Value(0, a)].toRect()
        assert seen.image.copy(slot) == other.image.copy(slot)


@both
@pytest.mark.parametrize("pair", [(5, 6), (6, 5), (1, 5), (5, 1)])
def test_a_sign_points_at_the_lesser_cell(theme, pair):
    seen = Painted(replace(PLAIN, marks=(Mark(*pair, "<"),)), theme)
    along = (seen.cell(pair[1]).center() - seen.cell(pair[0]).center()) * 0.06
    assert seen.ink(seen.edge(*pair) - along, 2) > 100
    assert seen.ink(seen.edge(*pair) + along, 2) == 0


@both
def test_a_black_dot_is_black_and_a_white_one_white(theme):
    seen = Painted(replace(PLAIN, marks=(Mark(0, 1, "●"), Mark(1, 2, "○"), Mark(2, 3, "X"))), theme)
    black, white = (seen.image.pixelColor(seen.edge(x, x + 1).toPoint()) for x in (0, 1))
    assert black.lightness() < 60 and white.lightness() > 200
    assert seen.ink(seen.edge(2, 3)) > 100


@both
def test_each_style_of_line_passes_through_its_cells(theme):
    styles = ("plain", "thermometer", "arrow")
    every = [Painted(replace(PLAIN, lines=(Line((0, 1, 6), s),)), theme) for s in styles]
    for seen in every:
        beside = seen.edge(0, 1) + QPointF(3, 0)
        assert seen.ink(beside, 1) > 10 and Painted(PLAIN, theme).ink(beside, 1) == 0
    assert every[0].image != every[1].image != every[2].image


@both
@pytest.mark.parametrize(
    ("side", "x", "out"),
    [("top", 1, (0, -1)), ("bottom", 9, (0, 1)), ("left", 4, (-1, 0)), ("right", 7, (1, 0))],
)
def test_a_clue_in_the_margin_is_beside_its_line(theme, side, x, out):
    seen = Painted(replace(PLAIN, margin=(MarginClue(side, 1, "8"),)), theme)
    place = around(seen.cell(x).center() + QPointF(*out) * seen.cell(x).width() * 0.85, 40)
    assert QRectF(seen.image.rect()).contains(place)
    assert seen.ink(place.center(), 20) > 100


@pytest.mark.parametrize("size", [(1, 1), (24, 24), (60, 400)])
def test_a_tiny_board_still_has_its_cells(size):
    marks, margin = (Mark(0, 1, "V"),), (MarginClue("top", 0, "12"),)
    seen = Painted(replace(PLAIN, cages=(Cage((0,), "3"),), marks=marks, margin=margin), size=size)
    assert {targets.Variable(x) for x in range(12)} <= seen.spots.keys()
