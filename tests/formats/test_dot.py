"""DOT, against Graphviz's own reading of the same files."""

import random
import subprocess

import pytest
from effort import examples, needs

from workbench import formats
from workbench.formats.graphs import dot, sketch
from workbench.model.errors import PuzzleError

needs_graphviz = needs("gvpr")
LISTING = """
BEG_G { printf("G\\036"); }
N { printf("N\\037%s\\037%s\\036", $.name, aget($, "label")); }
E { printf("E\\037%s\\037%s\\036", $.tail.name, $.head.name); }
"""
NAMES = [
    *"a b c d A _x x1 é 東京 nodes Graph1 1 01 1. 1.0 .5 -1 -.5 1a 2.3.4 ٣ ٣a".split(),  # noqa: SIM905
    *('"a"', '"1"', '"a b"', '"a  b"', '""', '"node"', '"a--b"', '"{"', '"// x"', '"/*"', '"#"'),
    *(r'"a\"b"', r'"a\\"', r'"a\\b"', r'"a\b"', r'"a\nb"', '"a\nb"', '"a\\\nb"', '"ab"'),
    *('"a" + "b"', '"x"+"1"', '"a" /* + */ + <b>', "<a>", "<<b>a</b>>", "<<i>a</i>>", '<">'),
    *('"<b>a</b>"', "<a // b>", "<&amp;>", '"&"'),
]
GAPS = [" "] * 8 + ["\n", "\t", " /* a -- b } */ ", " // a -- {\n", "\n# 1 x\n", "/**/"]


class Maker:
    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        self.names = rng.sample(NAMES, 7)
        self.kind, self.arrow = rng.choice([("graph", "--"), ("DiGraph", "->")])

    def maybe(self, chance, *tokens):
        return list(tokens) if self.rng.random() < chance else []

    def text(self):
        title = self.rng.choice(["", "G", '"a {" + "b"', "<<b>t</b>>", "-1.5", "é"])
        tokens = [*self.maybe(0.3, "strict"), self.kind, title, "{", "z", *self.body(3), "}"]
        return "".join(token + self.rng.choice(GAPS) for token in tokens) + "\n"

    def body(self, depth):
        statements = [self.statement(depth) for _ in range(self.rng.randint(0, 2 + depth))]
        return [token for tokens in statements for token in tokens + self.maybe(0.5, ";")]

    def statement(self, depth):
        kind = self.rng.random()
        if kind < 0.15:
            return [self.rng.choice(["node", "NODE", "edge", "graph"]), *self.attributes()]
        if kind < 0.2:
            return ["rank", "=", '"same"']
        tokens = self.end(depth)
        for _ in range(self.rng.choice([0, 0, 1, 1, 2])):
            tokens += [self.arrow, *self.end(depth)]
        return tokens + self.maybe(0.3, *self.attributes())

    def attributes(self):
        key = self.rng.choice(["label", '"label"', "Label", "color"])
        pair = [key, "=", f"L{self.rng.randrange(99)}", self.rng.choice(["", ",", ";"])]
        return ["[", *self.maybe(0.3, "w", "=", "-1.5"), *pair, "]", *self.maybe(0.2, "[", "]")]

    def end(self, depth):
        rng = self.rng
        if depth and rng.random() < 0.4:
            name = rng.choice(["s", '"s"', "s", "t", ""])
            return [*self.maybe(0.8, "subgraph", name), "{", *self.body(depth - 1), "}"]
        port = rng.choice([[], [], [], [":", "p"], [":", '"p q"', ":", "ne"]])
        return [rng.choice(self.names), *port, *self.maybe(0.2, ",", rng.choice(self.names))]


def by_graphviz(texts):
    """Each graph's nodes in order, with their labels, and its edges."""
    run = subprocess.run(["gvpr", LISTING], input="".join(texts).encode(), capture_output=True)
    graphs = []
    for kind, *fields in (row.split("\x1f") for row in run.stdout.decode().split("\x1e")[:-1]):
        if kind == "G":
            graphs.append(([], set()))
        elif kind == "N":
            graphs[-1][0].append(tuple(fields))
        elif fields[0] != fields[1]:
            graphs[-1][1].add(frozenset(fields))
    assert len(graphs) == len(texts), run.stderr[-500:]
    return graphs


def by_us(text, monkeypatch):
    seen, finish = [], sketch.Sketch.document
    with monkeypatch.context() as patch:
        patch.setattr(sketch.Sketch, "document", lambda self: seen.append(self) or finish(self))
        network = formats.loads(text.encode(), "a.dot").network
    ids = dict(zip(network.index, seen[0].ids, strict=True))
    nodes = [(name, seen[0].labels.get(x, "")) for name, x in seen[0].ids.items()]
    return nodes, {frozenset(map(ids.get, c.scope)) for c in network.constraints}


@needs_graphviz
def test_graphviz_finds_the_same_nodes_labels_and_edges(monkeypatch):
    texts = [Maker(seed).text() for seed in range(examples(400))]
    for text, expected in zip(texts, by_graphviz(texts), strict=True):
        assert by_us(text, monkeypatch) == expected, text


def graph(text):
    network = formats.loads(text if isinstance(text, bytes) else text.encode()).network
    return list(network.index), sorted("-".join(sorted(c.scope)) for c in network.constraints)


@pytest.mark.parametrize(
    ("body", "names", "edges"),
    [
        ("subgraph s {a} subgraph t { subgraph s {b} } subgraph s {} -- c", "a b c", "a-c"),
        ("subgraph s {a} -- c -- subgraph s {b}", "a c b", "a-c b-c"),
        ("a, b -- c:p:n", "a b c", "a-c b-c"),
        ('"a" + "b" -- ab -- <c>', "ab c", "ab-c"),
        (r'node [label="v\N"] a -- b; b [label=<x<sub>1</sub>>]', "va x1", "va-x1"),
        ('a [label="R&amp;D"]; b [label="R&notes"]', "R&D R&notes", ""),
        ('a [shape=record label="<f> x"]; b [label=c]; c', "a b c", ""),
        ("a [width=2in label=2nd]", "2nd", ""),
    ],
)
def test_the_grammar(body, names, edges):
    assert graph(f"graph {{ {body} }}") == (names.split(), edges.split())


def test_names_that_only_look_alike_stay_apart():
    assert graph("graph { <<b>a</b>> -- <<i>a</i>> }") == (["a", "a (2)"], ["a-a (2)"])
    assert dot.read('graph { "a b" "a  b" }').notes[0].endswith("are numbered: a b")


def test_a_no_break_space_within_a_name_is_a_letter():
    assert graph("graph { New\xa0York -- Boston }")[0] == ["New York", "Boston"]


def test_a_number_that_runs_into_a_name_is_pointed_out():
    document = dot.read("graph { 1a -- b; c-1 }")
    assert list(document.network.index) == ["1", "a", "b", "c", "-1"]
    assert document.notes[0].endswith("1a, c-1")


@pytest.mark.parametrize(
    ("charset", "codec", "name"), [("latin1", "latin-1", "Åsa"), ("big-5", "big5", "台北")]
)
def test_charset(charset, codec, name):
    assert graph(f'graph {{ charset="{charset}"; {name} }}'.encode(codec))[0] == [name]


def test_only_the_first_graph_is_read_and_a_note_says_so():
    document = dot.read("graph { a } digraph { b }")
    assert list(document.network.index) == ["a"] and "several graphs" in document.notes[0]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("a --\nnode [shape=box]", "line 2: node is a keyword"),
        ("Edge -- a", "Edge is a keyword"),
        ("a = b -- c", "found “--”"),
        ("subgraph s -- a", "where { should come"),
        ("a -- <b", "never closed"),
        ("{%s} -- {%s}" % ((" ".join(map(str, range(1500))),) * 2), "1,000,000 edges"),
    ],
    ids=range(6),
)
def test_refusals(body, message):
    with pytest.raises(PuzzleError, match=message):
        dot.read(f"graph {{ {body} }}")
