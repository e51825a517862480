"""Text made to be slow or deep is refused. Were a reader quadratic, these would take hours."""

from contextlib import suppress

import pytest
from samples import ALL, xcsp3

from workbench.formats import aispace, geojson
from workbench.formats import xcsp3 as instances
from workbench.formats.graphs import dimacs, dot, gml, graphml
from workbench.formats.sudoku import opensudoku
from workbench.model.errors import PuzzleError

READERS = (aispace, dimacs, dot, geojson, gml, graphml, instances, opensudoku)


@pytest.mark.parametrize("unit", ["[", "<", "{", "/*", '"', '\\"', " ", "\n", "<!--", "<?", "#"])
def test_a_long_run_is_claimed_by_no_reader_and_refused_by_each(unit):
    text = unit * 200_000
    for reader in READERS:
        assert not reader.matches(text)
        with pytest.raises(PuzzleError):
            reader.read(text)


@pytest.mark.parametrize(
    ("reader", "text"),
    [
        (dot, "graph {" + "subgraph s {" * 20_000 + "}" * 20_001),
        (dot, "graph {" + "a -- {" * 20_000 + "}" * 20_001),
        (gml, "graph [ " + "a [ " * 20_000 + "]" * 20_001),
        (graphml, "<graphml>" + "<graph><node>" * 20_000),
        (geojson, '{"type": "Topology", "arcs": ' + "[" * 200_000),
    ],
    ids=range(5),
)
def test_deep_nesting_is_refused(reader, text):
    with pytest.raises(PuzzleError, match="deep"):
        reader.read(text)


def test_a_large_subgraph_may_be_opened_again_and_again():
    nodes = " ".join(map(str, range(10_000)))
    text = f"graph {{ subgraph s {{ {nodes} }} {'subgraph s {} -- {} ' * 10_000} }}"
    assert len(dot.read(text).network.variables) == 10_000


def test_a_long_row_of_a_matrix():
    rule = f"<allDifferent><matrix>({',' * 200_000}neg(x))</matrix></allDifferent>"
    with pytest.raises(PuzzleError, match="not a variable"):
        instances.read(xcsp3('<var id="x"> 0 1 </var>', rule))


@pytest.mark.parametrize("reader", READERS)
def test_another_format_given_to_a_reader_is_our_own_error(reader):
    for text in (*ALL.values(), "5", "null", '"a"', "[1]", "{}", "<a/>"):
        with suppress(PuzzleError):
            assert reader.read(text) and reader.matches(text), text
