from itertools import combinations
from random import Random

import networkx as nx
import pytest
from outlines import inside, sides

from workbench import formats
from workbench.kinds import board_of
from workbench.kinds.map.painted import Painting, painted_map, painting_of
from workbench.kinds.map.random import random_map
from workbench.model.errors import PuzzleError


def painting(*rows):
    made = Painting()
    for y, row in enumerate(rows):
        for x, name in enumerate(row):
            made = made.painted((x, y), None if name == "." else name)
    return made


def borders(document):
    return {frozenset(constraint.scope) for constraint in document.network.constraints}


def shared_sides(document):
    outlines = {r.title: set(map(frozenset, sides(r))) for r in board_of(document).regions}
    return {frozenset((a, b)) for a, b in combinations(outlines, 2) if outlines[a] & outlines[b]}


def test_a_corner_is_no_border_and_an_enclave_has_one_neighbour():
    assert borders(painted_map(painting("A.", ".B"), 3)) == set()
    ringed = painted_map(painting("AAAC", "ABAC", "AAAC"), 3)
    assert borders(ringed) == {frozenset("AB"), frozenset("AC")}


@pytest.mark.parametrize("seed", range(40))
def test_any_painting_has_the_outlines_and_borders_of_its_cells(seed):
    random = Random(seed)
    inks = "AAA." + "BCDEFGHIJK"[: seed % 10]
    made = painting("A", *("".join(random.choices(inks, k=6)) for _ in range(5)))
    document, cells = painted_map(made, 4), made.cells
    touching = {
        frozenset((cells[a], cells[b]))
        for a, b in combinations(cells, 2)
        if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1 and cells[a] != cells[b]
    }
    assert borders(document) == touching == shared_sides(document)
    for region in board_of(document).regions:
        covered = {(x, y) for x in range(6) for y in range(6) if inside((x + 0.5, y + 0.5), region)}
        assert covered == {cell for cell, name in cells.items() if name == region.title}
        assert inside(region.anchor, region)
    assert painting_of(document) == made


@pytest.mark.parametrize(("regions", "seed"), [(2, 0), (5, 1), (16, 2), (16, 3), (40, 4), (200, 5)])
def test_a_random_map_is_planar_and_bordered_as_it_is_drawn(regions, seed):
    document = random_map(regions, 4, seed)
    graph = nx.Graph(map(tuple, borders(document)))
    assert len(graph) == regions and nx.is_connected(graph) and nx.is_planar(graph)
    assert borders(document) == shared_sides(document)
    assert all(inside(region.anchor, region) for region in board_of(document).regions)
    assert painting_of(document) is None


def test_the_seed_fixes_a_random_map():
    first = random_map(12, 4, 7)
    others = [random_map(12, 4, seed).board for seed in range(6)]  # more than are cached
    assert first.board not in others and random_map(12, 4, 7) == first


@pytest.mark.parametrize("name", ["North Sea", "and", 'a"b', "12", "red", "<b>é"])
def test_drawn_maps_are_saved_whole(name, tmp_path):
    painted = painted_map(painting("AAB", "CAB").renamed("A", name), 10)
    for document in (painted, random_map(5, 3, 1)):
        formats.save(document, tmp_path / "map.puzzle")
        assert formats.load(str(tmp_path / "map.puzzle")) == document


def test_bad_requests_are_refused():
    for attempt, message in (
        (lambda: random_map(201, 4, 1), "2 to 200"),
        (lambda: painted_map(Painting(), 4), "no regions"),
        (lambda: painting("AB").renamed("A", "B"), "already"),
        (lambda: painting("AB").renamed("A", ""), "1 to 40"),
    ):
        with pytest.raises(PuzzleError, match=message):
            attempt()
