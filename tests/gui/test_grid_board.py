"""The one grid painter, on an image."""

import random
from dataclasses import replace
from itertools import combinations, product

import pytest
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter, QPainterPath, QPolygonF

from workbench import parse
from workbench.app.document.layout import PuzzleLayout
from workbench.app.watching.playback import opening
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, around
from workbench.gui.paint.theme import DARK, LIGHT
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.boards.grid_figures import CAGE_INSET, HUES
from workbench.gui.pictures.boards.grid_geometry import GridGeometry, outline
from workbench.kinds.grid import (
    Cage,
    GridBoard,
    Line,
    MarginClue,
    Mark,
    Note,
    Region,
    RunSum,
    Shape,
)

PLAIN = GridBoard(3, 4, tuple(range(12)), tuple(range(1, 10)))
both = pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
pytestmark = pytest.mark.usefixtures("qapp")


class Painted:
    def __init__(self, board, theme=LIGHT, first="1..9", size=(500, 400), pixels=0):
        others = ", ".join(f"x{i}" for i in range(1, 12))
        document = parse(f"x0 in {first}\n{others} in 1..9")
        layout = replace(PuzzleLayout.of(document), board=board)
        scene = Scene(document, layout, opening(layout.problem, document).seek(0))
        self.image = QImage(*size, QImage.Format.Format_RGB32)
        self.image.fill(QColor(theme.card))
        self.paper = QColor(theme.card)
        with QPainter(self.image) as painter:
            sheet = Sheet(painter, theme)
            sheet.pixels = pixels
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
    assert seen.ink(seen.edge(0, 2)) > 25  # in the dark, black is not far from the paper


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
    styles = ("plain", "thermometer", "arrow", "palindrome", "renban", "whisper")
    every = [Painted(replace(PLAIN, lines=(Line((0, 1, 6), s),)), theme) for s in styles]
    for seen in every:
        beside = seen.edge(0, 1) + QPointF(3, 0)
        assert seen.ink(beside, 1) > 10 and Painted(PLAIN, theme).ink(beside, 1) == 0
    assert all(one.image != other.image for one, other in combinations(every, 2))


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


def test_an_outline_holds_just_its_cells():
    rng = random.Random(1)
    for _ in range(200):
        cells = tuple(rng.sample(range(25), rng.randint(1, 22)))
        path = QPainterPath()
        for loop in outline(cells, 5, 0.1):
            path.addPolygon(QPolygonF([QPointF(*corner) for corner in (*loop, loop[0])]))
        inside = {(cell % 5, cell // 5) for cell in cells}
        for x, y in product([i + part for i in range(5) for part in (0.05, 0.5, 0.95)], repeat=2):
            near = {((x + dx) // 1, (y + dy) // 1) for dx, dy in product((-0.1, 0.1), repeat=2)}
            assert path.contains(QPointF(x, y)) == (near <= inside), (cells, x, y)


def test_a_point_finds_its_cell():
    grid = GridGeometry(PLAIN, QRectF(100, 100, 400, 300))
    assert [grid.cell_at(place.center()) for place in grid.places] == list(range(12))
    assert grid.cell_at(QPointF(99, 150)) is grid.cell_at(QPointF(500, 150)) is None


@both
def test_a_heavy_cage_is_drawn_on_its_borders(theme):
    seen = Painted(replace(PLAIN, cages=(Cage((0, 1), "6×", heavy=True),)), theme)
    assert seen.ink(seen.edge(1, 2)) > 100 > seen.ink(seen.edge(0, 1))


@both
def test_every_shape_and_tint_looks_its_own(theme):
    figures = [Shape(5, style) for style in ("odd", "even", "minimum", "maximum", "clone")]
    figures += [Region("a region", (5,), tint=tint) for tint in range(len(HUES) + 1)]
    every = [Painted(PLAIN.with_figures(each), theme) for each in [[], *zip(figures)]]
    assert all(one.image != other.image for one, other in combinations(every, 2))


@both
@pytest.mark.parametrize("down", [False, True])
def test_a_sum_is_on_the_side_of_its_run(theme, down):
    blocked = replace(PLAIN, cells=(None, *range(1, 12)))
    seen = Painted(blocked.with_figures([RunSum(0, "38", down)]), theme)
    side = seen.cell(1).width()
    centre, reach = seen.cell(1).center() - QPointF(side, 0), QPointF(0.21, -0.21) * side
    seen.paper = seen.image.pixelColor((centre - QPointF(side * 0.4, 0)).toPoint())
    assert [seen.ink(centre + reach * way, 20) > 100 for way in (1, -1)] == [not down, down]


@pytest.mark.parametrize("slant", [-1, 1])
def test_a_slanted_clue_points_at_the_corner_where_its_diagonal_enters(slant):
    seen = Painted(replace(PLAIN, margin=(MarginClue("top", 1, "8", slant),)))
    cell = seen.cell(1)
    arrows = [cell.center() + QPointF(way * 0.38, -0.62) * cell.width() for way in (slant, -slant)]
    assert [seen.ink(at) > 60 for at in arrows] == [True, False]


def test_a_note_outside_the_grid_is_given_room():
    seen = Painted(replace(PLAIN, notes=(Note((2, 3.5), "88"),)))
    at = seen.cell(9).bottomRight() + QPointF(0, seen.cell(9).width() / 2)
    assert at.y() + 15 < seen.image.height() and seen.ink(at, 30) > 60


def test_the_paper_that_is_kept_follows_the_board_and_the_theme():
    boards = [replace(PLAIN, cages=(Cage((0, 1), label),)) for label in ("17", "23")]
    first = [Painted(b, theme, pixels=1).image for b in boards for theme in (LIGHT, DARK)]
    assert all(one != other for one, other in combinations(first, 2))
    assert Painted(boards[0], DARK, pixels=1).image == first[1]
    assert Painted(boards[0], DARK, pixels=1).ink(QPointF(40, 40), 40) > 100


def test_among_too_many_symbols_the_last_few_candidates_close_up():
    seen = Painted(replace(PLAIN, symbols=tuple(range(1, 901))), first="1..900")
    assert targets.Value(0, 0) not in seen.spots and seen.ink(seen.cell(0).center(), 30) > 40
    slots = [seen.spots[targets.Value(1, a)] for a in range(9)]
    assert all(seen.cell(1).contains(slot) and slot.width() > 20 for slot in slots)
