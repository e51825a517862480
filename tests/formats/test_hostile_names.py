"""Whatever the names and the title, a file that we write opens as the same graph."""

import random
import subprocess
from dataclasses import replace
from itertools import combinations

import networkx
import pytest
from effort import needs

from workbench import formats
from workbench.kinds.colouring import Graph, colouring, recoloured
from workbench.model.document import Document

PIECES = [
    *"\0\x01\x08\t\n\x0b\x0c\r\x1a\x1b\x1c\x7f\x85\xa0\u2028\ufeff\ufffd\ufffe\uffff\ud800",
    *" \"'\\<>&{}[]#%-aaa1é😀",
    *("", "", "unnamed", "a (2)", "e\u0301", "--", "]]>", "&amp;", "/*", "\\N", "x[0]", "add"),
    *("\np edge 1 0\n", "\np cnf 1 1\n", "\ngraph {", '"x" graph [ ]', '"constraint-workbench"'),
    *("charset=big5", "colors = 2"),
]


def hostile(seed):
    rng = random.Random(seed)
    title, *names = ("".join(rng.choices(PIECES, k=rng.randint(0, 3))) for _ in range(9))
    names = list(dict.fromkeys(["plain name", "plain\tname", *names]))[::-1]
    pairs = rng.sample(list(combinations(range(len(names)), 2)), len(names))
    network = colouring(Graph(names, pairs))
    rules = tuple(replace(c, name=rng.choice(PIECES)) for c in network.constraints)
    return Document(replace(network, title=title, constraints=rules))


def shape(document):
    index = document.network.index
    return len(index), {frozenset(map(index.get, c.scope)) for c in document.network.constraints}


def written(document, ending):
    return formats.encoded([document], formats.writer_of(f"a{ending}"))


@pytest.mark.parametrize("ending", [".col", ".graphml", ".dot", ".xml"])
def test_round_trip(ending):
    for seed in range(150):
        document = hostile(seed)
        back = formats.loads(written(document, ending))
        size, edges = shape(back)
        assert (size, {edge for edge in edges if len(edge) > 1}) == shape(document), seed
        if ending in (".graphml", ".dot"):
            assert list(back.network.index)[-1] == "plain name"
        assert any(
            "names change" in loss for loss in formats.writer_of(f"a{ending}").losses(document)
        )


def test_networkx_reads_our_graphml():
    for seed in range(40):
        graph = networkx.parse_graphml(written(hostile(seed), ".graphml"))
        size, edges = shape(hostile(seed))
        assert (len(graph), graph.number_of_edges()) == (size, len(edges))


@needs("gc")
def test_graphviz_reads_our_dot():
    documents = [hostile(seed) for seed in range(100)]
    data = b"".join(written(document, ".dot") for document in documents)
    rows = subprocess.run(["gc", "-n", "-e"], input=data, capture_output=True).stdout.splitlines()
    expected = [(size, len(edges)) for size, edges in map(shape, documents)]
    assert [tuple(map(int, row.split()[:2])) for row in rows[:-1]] == expected


def test_the_header_is_found_below_a_megabyte_of_names():
    document = Document(colouring(Graph([f"{x} {'n' * 1000}" for x in range(1100)], [(0, 1)])))
    assert shape(formats.loads(written(document, ".col"))) == shape(document)


@pytest.mark.parametrize("ending", [".cnf", ".mzn"])
def test_comments_hold_no_control_characters(ending):
    for seed in range(150):
        text = written(recoloured(hostile(seed), 2), ending)
        assert not any(byte < 32 and byte != 10 for byte in text), seed
        assert ending == ".mzn" or formats.loads(text).network.variables
