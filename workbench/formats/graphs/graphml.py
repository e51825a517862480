"""GraphML, with the labels and positions that yEd, Gephi, igraph and networkx give it."""

from __future__ import annotations

from contextlib import suppress
from html import escape

from workbench.formats.graphs import drawing
from workbench.formats.graphs.markup import caption
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.names import tidy
from workbench.formats.xml_tree import Element, parse_xml, root_tag
from workbench.model.document import Document

_LABELS = ("NodeLabel", "Label", "Label.Text")
_START = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="name" for="graph" attr.name="name" attr.type="string"/>
  <key id="x" for="node" attr.name="x" attr.type="double"/>
  <key id="y" for="node" attr.name="y" attr.type="double"/>
  <key id="constraint" for="edge" attr.name="constraint" attr.type="string"/>
  <graph edgedefault="undirected">"""


def matches(text: str) -> bool:
    return root_tag(text) == "graphml"


def read(text: str) -> Document:
    root = parse_xml(text)
    keys = {k.get("id"): k.get("attr.name", k.get("id")).lower() for k in root.find_all("key")}
    graphs = root.find_all("graph")
    if not graphs:
        raise root.error("there is no <graph> in the file")
    sketch = Sketch(_data(graphs[0], keys).get("name", ""))
    if len(graphs) > 1:
        sketch.notes.append(f"the file has {len(graphs)} graphs, and only the first is read")
    members = _members(graphs[0])
    edges = [element for element in members if element.tag == "edge"]
    ends = {edge.get(end) for edge in edges for end in ("source", "target")}
    for element in members:
        if element.tag in ("hyperedge", "locator"):
            raise element.error(f"<{element.tag}> is not read", "use plain nodes and edges")
        if element.tag == "node":
            _node(element, keys, sketch, element.get("id") in ends)
    for edge in edges:
        for end in ("source", "target"):
            if end not in edge.attributes:
                raise edge.error(f"this edge has no {end}")
            if edge.get(end) not in sketch.ids:
                raise edge.error(f"this edge's {end}, “{edge.get(end)[:40]}”, is not a node")
        sketch.edge(sketch.ids[edge.get("source")], sketch.ids[edge.get("target")])
    return sketch.document()


def _members(graph: Element) -> list[Element]:
    found = []
    for child in graph.children:
        found.append(child)
        for inner in child.find_all("graph"):
            found += _members(inner)
    return found


def _data(element: Element, keys: dict[str, str]) -> dict[str, str]:
    return {keys.get(d.get("key"), d.get("key")): d.text for d in element.find_all("data")}


def _node(node: Element, keys: dict[str, str], sketch: Sketch, has_edges: bool) -> None:
    name, data = node.get("id"), _data(node, keys)
    if "id" not in node.attributes:
        raise node.error("this node has no id")
    if name in sketch.ids:
        raise node.error(f"two nodes have the id “{name[:40]}”")
    if elsewhere := node.find("locator"):
        raise elsewhere.error("<locator> is not read", "use plain nodes and edges")
    drawn = [inner for each in node.find_all("data") for inner in each.walk()]
    labels = (e.text or e.get("Text") for e in drawn if e.tag in _LABELS)
    label = (
        next(filter(None, map(caption, labels)), "") or data.get("label") or data.get("name", "")
    )
    is_group = node.find("graph") or node.get("yfiles.foldertype") in ("group", "folder")
    if is_group and not sketch.keeps_group(label or name, has_edges):
        return
    x = sketch.vertex(name)
    sketch.labels[x] = label
    sketch.place(x, data.get("x", ""), data.get("y", ""))
    for box in [element for element in drawn if element.tag in ("Geometry", "RectD")][:1]:
        with suppress(ValueError, KeyError):
            at = {key.lower(): float(value) for key, value in box.attributes.items()}
            sketch.place(x, str(at["x"] + at["width"] / 2), str(at["y"] + at["height"] / 2))


def write(document: Document) -> str:
    network, lines = document.network, [_START]
    names = [_escaped(name) for name in drawing.names_of(network)]
    if network.title:
        lines.append(f'    <data key="name">{_escaped(network.title)}</data>')
    for name, shown in zip(network.index, names, strict=True):
        at = document.positions.get(name)
        place = f'<data key="x">{at[0]}</data><data key="y">{at[1]}</data>' if at else ""
        lines.append(f'    <node id="{shown}">{place}</node>')
    for (a, b), texts in drawing.edges_of(network).items():
        label = f'<data key="constraint">{_escaped("; ".join(texts))}</data>' if texts else ""
        lines.append(f'    <edge source="{names[a]}" target="{names[b]}">{label}</edge>')
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _escaped(text: str) -> str:
    return escape(tidy(text))
