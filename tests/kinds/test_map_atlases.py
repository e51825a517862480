import json
from pathlib import Path

import networkx as nx
import pytest

from workbench.kinds import recognise
from workbench.kinds.map import atlases, map_puzzle, palette

PUBLIC = Path(__file__).resolve().parents[3] / "shared" / "public"


def graph_of(atlas):
    network = map_puzzle(atlas, 4).network
    graph = nx.Graph(constraint.scope for constraint in network.constraints)
    graph.add_nodes_from(network.index)
    return graph


@pytest.mark.parametrize(
    ("atlas", "regions", "borders", "islands"),
    [("usa", 50, 105, {"AK", "HI"}), ("germany", 16, 29, set()), ("europe", 39, 79, {"IS"})],
)
def test_the_size_of_each_atlas(atlas, regions, borders, islands):
    graph = graph_of(atlas)
    assert (len(graph), graph.size(), set(nx.isolates(graph))) == (regions, borders, islands)


@pytest.mark.parametrize(
    ("atlas", "region", "neighbours"),
    [
        ("usa", "AZ", "CA NV UT NM"),
        ("usa", "UT", "AZ NV ID WY CO"),
        ("usa", "MI", "WI IN OH"),
        ("usa", "DE", "MD PA NJ"),
        ("germany", "NI", "SH HH HB MV BB ST TH HE NW"),
        ("germany", "BY", "BW HE TH SN"),
        ("europe", "RU", "NO FI EE LV LT PL BY UA"),
        ("europe", "ME", "HR BA RS XK AL"),
    ],
)
def test_the_borders_that_are_easy_to_get_wrong(atlas, region, neighbours):
    assert set(graph_of(atlas)[region]) == set(neighbours.split())


@pytest.mark.parametrize("atlas", atlases())
def test_an_atlas_is_known_by_its_network_and_its_nodes_keep_apart(atlas):
    document = map_puzzle(atlas, 4)
    assert recognise(document.network) == document
    places = list(document.positions.values())
    for i, (x, y) in enumerate(places):
        assert all(abs(x - u) > 110 or abs(y - v) > 70 for u, v in places[:i])


def test_colours_are_named_and_then_numbered():
    assert palette(10)[7:] == ("brown", "colour9", "colour10")
    assert len(set(palette(256))) == 256
    assert map_puzzle("germany", 10).network.title == "Germany, 10 colours"


@pytest.mark.skipif(not PUBLIC.is_dir(), reason="the public files are absent")
def test_the_borders_agree_with_other_sources():
    answers = json.loads((PUBLIC / "answers.json").read_bytes())
    germany = answers["geojson/germany-bundeslaender.geo.json"]
    assert graph_of("germany").size() == germany["borders_counting_overlaps"]
    assert graph_of("europe").size() == answers["geojson/ne_110m_europe_extract.json"]["borders"]
    # This copy of Knuth's list starts with a stray letter.
    lines = (
        (PUBLIC / "graphs" / "contiguous-usa.dat").read_text("utf-8").removeprefix("w").splitlines()
    )
    knuth = {frozenset(line.split()) for line in lines if line.strip() and "DC" not in line}
    assert set(map(frozenset, graph_of("usa").edges)) == knuth
