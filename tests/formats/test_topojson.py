import json
import random

import pytest

from workbench import formats
from workbench.model.errors import PuzzleError


def topology(layers, transform=None):
    """Each layer gives its regions as unit squares, whose sides are the arcs."""
    arcs, objects = {}, {}

    def ring(x, y):
        corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1), (x, y)]
        sides = zip(corners, corners[1:], strict=False)  # noqa: RUF007
        return [
            ~arcs[b, a] if (b, a) in arcs else arcs.setdefault((a, b), len(arcs)) for a, b in sides
        ]

    for layer, regions in layers.items():
        members = [
            {"type": "MultiPolygon", "arcs": [[ring(*at)] for at in own], "properties": {"name": n}}
            for n, own in regions.items()
        ]
        objects[layer] = {"type": "GeometryCollection", "geometries": members}
    listed = [[a, (b[0] - a[0], b[1] - a[1]) if transform else b] for a, b in arcs]
    extra = {"transform": transform} if transform else {}
    return {"arcs": listed, "objects": objects, "type": "Topology"} | extra


def read(data):
    return formats.loads(json.dumps(data).encode())


def borders(document):
    return {frozenset(c.scope) for c in document.network.constraints}


@pytest.mark.parametrize("transform", [None, {"scale": [0.3, 0.7], "translate": [-20.1, 40]}])
def test_regions_that_share_an_arc_are_neighbours(transform):
    for seed in range(8):
        rng, regions = random.Random(seed), {}
        owners = {(x, y): rng.choice("ABCDEFGHIJ") for x in range(4) for y in range(3)}
        for at, name in owners.items():
            regions.setdefault(name, []).append(at)
        beside = [
            (n, owners.get(at, n))
            for (x, y), n in owners.items()
            for at in ((x + 1, y), (x, y + 1))
        ]
        document = read(topology({"land": regions}, transform))
        assert borders(document) == {frozenset(pair) for pair in beside if pair[0] != pair[1]}
        assert (document.kind, {*document.board["regions"]}) == ("map", {*regions})


TWO = {"West": [(0, 0)], "East": [(1, 0)]}


def test_of_layers_that_overlap_the_finest_is_read():
    document = read(topology({"nation": {"All": [(0, 0), (1, 0)]}, "states": TWO}))
    assert list(document.network.index) == ["West", "East"]
    assert document.notes == ("the file's objects overlap: read states, and left out nation",)


def test_objects_side_by_side_make_one_map():
    data = topology({"states": TWO, "Isle": {"": [(2, 0)]}})
    data["objects"]["Isle"] = data["objects"]["Isle"]["geometries"][0] | {"properties": {}}
    data["objects"]["roads"] = {"type": "LineString", "arcs": [0]}
    assert borders(read(data)) == {frozenset(("West", "East")), frozenset(("East", "Isle"))}


def test_a_hole_is_a_border_and_a_flattened_region_is_left_out():
    rings = [[[0, 0], [3, 0], [3, 3], [0, 3], [0, 0]], [[1, 1], [1, 2], [2, 2], [2, 1], [1, 1]]]
    shapes = {"Ring": [[0], [1]], "Enclave": [[-2]], "Speck": [[2, -3]]}
    objects = {name: {"type": "Polygon", "arcs": arcs} for name, arcs in shapes.items()}
    members = [shape | {"id": name} for name, shape in objects.items()]
    for layers in (objects, {"all": {"type": "GeometryCollection", "geometries": members}}):
        document = read({"type": "Topology", "objects": layers, "arcs": [*rings, [[5, 5], [6, 6]]]})
        assert borders(document) == {frozenset(("Ring", "Enclave"))}
    assert document.notes == ("left out 1 feature with no polygon",)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"arcs": []}, "the object “land” uses arc 0, which is not in the file"),
        ({"arcs": [[[0, "x"]]]}, "arc 0 is not"),
        ({"transform": {"scale": 1}}, "transform"),
        ({"objects": None}, "no .objects"),
        ({"objects": {}}, "no polygons"),
        ({"objects": {"a": {"type": "Polygon", "arcs": [0]}}}, "nests it wrongly"),
        ({"objects": {"a": {"type": "Polygon", "arcs": [[0] * 60_000]}}}, "limit"),
    ],
)
def test_damage_is_named(change, message):
    with pytest.raises(PuzzleError, match=message):
        read(topology({"land": TWO}) | change)
