from dataclasses import replace
from itertools import combinations
from math import dist

import pytest
from outlines import inside, sides

from workbench.kinds import board_of, recognise
from workbench.kinds.map import atlases, map_puzzle
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse

BORDERS = ["WA NT", "WA SA", "NT SA", "NT Q", "SA Q", "SA NSW", "SA V", "Q NSW", "NSW V"]
TEXTBOOK = "title: Australia, three colours\nWA, NT, Q, NSW, V, SA, T in {red, green, blue}\n"
TEXTBOOK += "\n".join(border.replace(" ", " != ") for border in BORDERS)


def test_australia_is_the_textbook_network():
    assert recognise(parse(TEXTBOOK)) == map_puzzle("australia", 3)


def test_a_map_with_a_border_or_region_missing_has_no_board():
    document = map_puzzle("australia", 3)
    for text in (TEXTBOOK.replace("SA != V", ""), TEXTBOOK.replace(", T in", " in")):
        assert board_of(replace(document, network=parse(text))) is None
        assert recognise(parse(text)) == Document(parse(text))


def test_regions_follow_their_variables():
    text = TEXTBOOK.replace("WA, NT", "X, NT, WA") + "\nX != T"
    regions = board_of(recognise(parse(text))).regions
    assert (regions[0].title, regions[0].variable) == ("Western Australia", 2)


@pytest.mark.parametrize("atlas", atlases())
def test_regions_share_a_side_exactly_where_there_is_a_constraint(atlas):
    document = map_puzzle(atlas, 4)
    network, board = document.network, board_of(document)
    assert {frozenset(map(network.index.get, c.scope)) for c in network.constraints} == {
        frozenset((a.variable, b.variable))
        for a, b in combinations(board.regions, 2)
        if set(map(frozenset, sides(a))) & set(map(frozenset, sides(b)))
    }
    for region in board.regions:
        corners = [corner for corner, _ in sides(region)]
        assert all(0 <= x <= board.width and 0 <= y <= board.height for x, y in corners)
        assert inside(region.anchor, region)
        assert 0 < region.room <= min(dist(region.anchor, corner) for corner in corners) + 0.2


def test_no_edge_of_australia_passes_through_a_node():
    document = map_puzzle("australia", 3)
    for constraint in document.network.constraints:
        (ax, ay), (bx, by) = (document.positions[name] for name in constraint.scope)
        line = [(ax + (bx - ax) * t / 50, ay + (by - ay) * t / 50) for t in range(51)]
        for name, (x, y) in document.positions.items():
            crossed = any(abs(px - x) < 65 and abs(py - y) < 38 for px, py in line)
            assert crossed == (name in constraint.scope)


@pytest.mark.parametrize(
    ("atlas", "colours", "message"), [("mars", 3, "australia"), ("australia", 0, "1 to 256")]
)
def test_bad_requests_say_what_there_is(atlas, colours, message):
    with pytest.raises(PuzzleError, match=message):
        map_puzzle(atlas, colours)
