import random
from itertools import combinations

import pytest
from samples import GRAPHS, OTHERS, box, geojson

from workbench import formats, parse, solve
from workbench.kinds.colouring import Graph, colouring, recoloured
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

YED = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns"
 xmlns:y="http://www.yworks.com/xml/graphml">
<key for="node" id="d6" yfiles.type="nodegraphics"/><graph edgedefault="directed">
<node id="n0"><data key="d6"><y:ShapeNode><y:Geometry height="30" width="30" x="0" y="90"/>
<y:NodeLabel>Log in</y:NodeLabel></y:ShapeNode></data></node>
<node id="n1"><data key="d6"><y:ShapeNode><y:Geometry height="30" width="30" x="0" y="0"/>
<y:NodeLabel>Start</y:NodeLabel></y:ShapeNode></data></node>
<edge source="n1" target="n0"/><edge source="n0" target="n0"/></graph></graphml>"""


def read(text):
    return formats.loads(text.encode())


def edges(document):
    return sorted(tuple(sorted(c.scope)) for c in document.network.constraints if c.scope[1:])


@pytest.mark.parametrize("name", GRAPHS)
def test_every_way_of_writing_it_gives_the_same_graph(name):
    document = read(GRAPHS[name])
    assert edges(document) == [("1", "2"), ("1", "3"), ("2", "3"), ("3", "4")]
    assert solve(recoloured(document, "min")).objective == 3
    assert solve(recoloured(document, 3), count=True).count == 12


def test_yed_gives_names_and_positions_and_a_loop_is_dropped_with_a_warning():
    document = read(YED)
    assert edges(document) == [("Log in", "Start")]
    assert document.positions["Start"][1] < document.positions["Log in"][1]
    assert "1 self loop, at Log in" in document.notes[0]


@pytest.mark.parametrize("cell", ["1E+00", "#REF!", "n/a"])
def test_a_spoilt_number_in_an_edge_list_is_pointed_out(cell):
    assert read(GRAPHS["gephi.csv"].replace("\n1,2", f"\n{cell},2")).notes[1].endswith(cell)


def test_f_lines_restrict_the_colours():
    document = read("p edges 2 1\ne 1 2\nf 1 2\nf 2 2 3")
    assert solve(document, limit=None).solutions == [{"1": 2, "2": 3}]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 3 3\ne 1 2\n", "ends too soon"),
        ("p edge 3 1\ne 1 4\n", ":2: there is no vertex 4"),
        ("p edge 1000000000 1\ne 1 2", "more than 100,000 vertices"),
        ("graph { a -- b", "end"),
    ],
)
def test_damage_is_named(text, message):
    with pytest.raises(PuzzleError, match=message):
        formats.loads(text.encode(), "a")


@pytest.mark.parametrize("ending", [".col", ".graphml", ".dot"])
def test_round_trip(ending):
    awkward = ["<b>&x_1%", "=1+1", 'say "hi"', "a\\b", "graph", "Zürich", "a -- b", "7"]
    for seed in range(25):
        rng = random.Random(seed)
        names = [str(x + 1) for x in range(8)] if ending == ".col" else rng.sample(awkward, 8)
        pairs = rng.sample(list(combinations(range(8), 2)), rng.randint(0, 14))
        document = Document(colouring(Graph(names, pairs)))
        back = formats.loads(formats.encoded([document], formats.writer_of(f"a{ending}")))
        assert (list(back.network.index), edges(back)) == (names, edges(document))


@pytest.mark.parametrize("ending", [".col", ".graphml", ".dot"])
def test_a_graph_format_warns_of_the_rules_it_loses(ending):
    lost = formats.writer_of(f"a{ending}").losses(parse("A, B in 1..4\nA < B"))
    assert "Constraints other than != are lost" in lost[0]


def test_a_corner_is_no_border():
    assert edges(read(OTHERS["corners.json"])) == [
        ("Nord", "Ost"),
        ("Nord", "West"),
        ("Ost", "Süd"),
        ("Süd", "West"),
    ]


def test_holes_islands_and_outlines_that_nearly_meet():
    document = read(
        geojson(
            Ring=[[box(0, 0, 3, 3), box(1, 1, 2, 2)], [box(8, 0, 9, 1)]],
            Enclave=[[box(1, 1, 2, 2)]],
            Overlap=[[box(2.99, 0, 5, 3)]],
            Gap=[[box(9.0001, 0, 10, 1)]],
            Island=[[box(6, 5, 7, 6)]],
        )
    )
    assert edges(document) == [("Enclave", "Ring"), ("Gap", "Ring"), ("Overlap", "Ring")]


def test_a_map_across_the_antimeridian_is_drawn_in_one_piece():
    document = read(geojson(West=[[box(170, 0, 180, 9)]], East=[[box(-180, 0, -170, 9)]]))
    west, east = (document.board["regions"][name] for name in ("West", "East"))
    assert edges(document) == [("East", "West")]
    assert west["anchor"][0] < east["anchor"][0] and min(west["room"], east["room"]) > 150
