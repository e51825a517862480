"""GML and GraphML as yEd and others write them, and what every graph reader warns of."""

import pytest

from workbench import formats
from workbench.formats.graphs.lookalikes import lookalikes
from workbench.model.errors import PuzzleError


def read(text):
    return formats.loads(text.encode())


def gml(body):
    return read(f'Creator "yFiles" Version 2.2 graph # drawn\n[ hierarchic 1 {body} ]')


def graphml(body):
    return read(f'<graphml xmlns:y="y"><graph>{body}</graph></graphml>')


def drawn(name, label, more="", inside=""):
    data = f'<data key="d"><y:ShapeNode><y:NodeLabel>{label}</y:NodeLabel></y:ShapeNode></data>'
    return f'<node id="{name}" {more}>{data}{inside}</node>'


GML_GROUP = 'node [ id 0 label "A" gid 2 ] node [ id 2 label "Box" isGroup 1 ]'
GRAPHML_GROUPS = [
    drawn(2, "Box", inside=f"<graph>{drawn(0, 'A')}</graph>"),
    drawn(0, "A") + drawn(2, "Box", 'yfiles.foldertype="folder"'),
]


def test_a_group_is_no_vertex():
    for document in (gml(GML_GROUP), *map(graphml, GRAPHML_GROUPS)):
        assert list(document.network.index) == ["A"]
        assert document.notes == ("left out 1 group of nodes: Box",)


def test_a_group_with_an_edge_is_one():
    edge = '<edge source="0" target="2"/>'
    others = (graphml(body + edge) for body in GRAPHML_GROUPS)
    for document in (gml(f"{GML_GROUP} edge [ source 0 target 2 ]"), *others):
        assert [{*c.scope} for c in document.network.constraints] == [{"A", "Box"}]
        assert document.notes[0].endswith("one vertex: Box")


@pytest.mark.parametrize(
    ("fields", "name"),
    [
        ('LabelGraphics [ text "First" ] LabelGraphics [ text "Second" ]', "First"),
        ('label "Z&#xfc;rich &quot;&auml;&quot; R&notes"', 'Zürich "ä" R&notes'),
        ('label "&#%s;"' % ("9" * 5000), "&#%s;" % ("9" * 5000)),
        ('label "<html><b>B</b>old<br>face</html>"', "Bold face"),
        (r'label "say \"hi\" now"', 'say "hi" now'),
        (r'label "C:\" weight 2', "C:\\"),
        ('label "a ] # b" edge "none"', "a ] # b"),
        ('label ""', "7"),
    ],
    ids=range(8),
)
def test_gml_labels(fields, name):
    assert list(gml(f"node [ id 7 {fields} ]").network.index) == [name]


def test_an_html_label_in_graphml():
    assert list(graphml(drawn(0, "&lt;html>&lt;i>A&lt;/i> &amp;amp; B")).network.index) == ["A & B"]


def test_gml_ids_are_numbers_and_a_lone_node_needs_none():
    document = gml('edge [ source +1 target 2.0 ] node [ id 01 ] node [ id 2 ] node [ label "X" ]')
    assert list(document.network.index) == ["1", "2", "X"]
    assert [c.scope for c in document.network.constraints] == [("1", "2")]


def test_a_second_gml_graph_on_the_same_line_is_noted():
    assert "several graphs" in read("graph [ node [ id 1 ] ] graph [ node [ id 2 ] ]").notes[0]


@pytest.mark.parametrize(
    ("reader", "body", "message"),
    [
        (gml, "node [ id 1 id 2 ]", "this node has a second id"),
        (gml, "node [ id 1 ] edge [ source 1 target 1 target 2 ]", "second target"),
        (gml, "node [ id 1 ] edge [ source 1 ]", "no target"),
        (graphml, '<node id=""/><edge source=""/>', "no target"),
        (graphml, '<node id="a"><locator/></node>', "locator"),
    ],
)
def test_refusals(reader, body, message):
    with pytest.raises(PuzzleError, match=message):
        reader(body)


@pytest.mark.parametrize(
    "pair",
    [
        "North|north",
        "St. Louis|St Louis",
        "New York|new_york",
        "NewYork|New-York",
        "O'Brien|O’Brien",
        "N.S.W.|NSW",
        "Perth|Perth,",
        "'A'|A",
        "room-1|Room 1",
        "(1, 2)|(1,2)",
        "Straße|STRASSE",
    ],
)
def test_lookalikes(pair):
    assert lookalikes(["other", *pair.split("|")]) == [(1, 2)]


def test_punctuation_that_means_something_raises_no_alarm():
    names = (
        "1-11|11-1|111|1 11|1.11|-1|1|+1|.1|(0,1)|(0,-1)|(-1,0)|(1,0)|x|x'|x''|-x|!x|x_1|x_-1|"
        "C|C#|C++|A+|A-|A|a-bc|ab-c|-|.|?|का|कि|x1_11|x11_1"
    )
    assert lookalikes(names.split("|")) == []


def test_every_graph_reader_warns_of_lookalikes():
    documents = [
        read("graph { North -- north }"),
        read("Source,Target\nNorth,South\nnorth,East\n"),
        gml('node [ id 1 label "North" ] node [ id 2 label "north" ]'),
        graphml('<node id="North"/><node id="north"/>'),
    ]
    assert all(any("“North” and “north”" in note for note in d.notes) for d in documents)
