"""A graph as JSON or as Python data: nodes and links, a dict of neighbours, or a list of pairs."""

from __future__ import annotations

import json
import re
from itertools import islice
from typing import Any

from workbench.formats import domains
from workbench.formats.format import SAMPLE, SURE, UNLIKE, Evidence
from workbench.formats.graphs.settings import COLOURS, Settings, is_whole, size_of
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.json_text import parse_json
from workbench.formats.literals import merged, parse_literals
from workbench.formats.names import tidy
from workbench.formats.titles import require_title
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_GAP = r"(?:\s++|\#.*+|//.*+)*+"
_ATOM = r"""(?:"[^"\n]{0,200}+"|'[^'\n]{0,200}+'|[‘“][^’”\n]{0,200}+[’”]|-?\d++)"""
_NAMED = r"(?:(?:const|let|var)\s)?\w++(?::\s?[\w.]++(?:\[[^=\n]{1,80}+)?)?\s*+=\s*+"
_NEIGHBOURS = r"\w{0,20}?(?:neighbou?r|adj|graph|border)\w*+|g|map"
_PAIR = rf"[\[({{]\s*+(?:{_ATOM}|\w++)\s*+,\s*+(?:{_ATOM}|\w++)\s*+[\])}}]"
_KEY = rf"(?:{_ATOM}\s*+:|\w++\s*+:\s*+\[|\(\d[\d, ]*+\):)"
_STARTS = (
    rf"(?:{_NAMED})?(?:\{{{_GAP}{_KEY}|dict\()",
    rf"(?:(?i:{_NEIGHBOURS})\s*+=\s*+)?\{{{_GAP}\w++\s*+:",
    rf"(?i:{_NEIGHBOURS})\s*+=\s*+(?:parse_neighbors|[\"']++\s*+\w++:)",
    rf"(?:(?i:\w{{0,20}}?(?:edge|link|border|graph)\w*+|e)\s*+=\s*+[\[{{]|\[){_GAP}{_PAIR}",
    rf"(?i:edge)\w*+\s*+=\s*+\[{_GAP}[\[(]",
    r"\[\s*+\{[^{}]{0,200}?[\"'](?:source|from|src)[\"']\s*+:",
)
_DATA = re.compile(rf"[^\S\n]*+(?:{'|'.join(_STARTS)})").match
_STATEMENT = re.compile(rf"^[^\S\n]*+(?:{_NAMED}|[\[{{]|dict\()", re.M)
_OTHER_JSON = re.compile('"(?:FeatureCollection|Feature|Topology|constraint-workbench)"').search
_ROLES = {
    "colours": rf"{COLOURS}|k|palette",
    "nodes": r"nodes|vertices|variables|regions|states|countries|v",
    "size": r"n|num_?(?:nodes|vertices)",
    "links": r"links|edges?(?:_?list)?|e",
    "domains": r"domains?",
    "title": r"title|name",
    "remark": r"directed|multigraph|description|comment|version|meta(?:data)?|options|attributes",
    "neighbours": _NEIGHBOURS,
}
_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"))
_RULES = ("domain", "constraint", "op", "operator", "allowed")
_WANTED = 'give neighbours as {"A": ["B", "C"]}, or "nodes" and "links"'


def matches_node_link(text: str) -> bool:
    def has(keys: str) -> bool:
        return bool(re.search(rf'"(?:{keys})"\s*+:\s*+\[', text))

    starts = re.match(r"\s*+\{", text) and not _OTHER_JSON(text, 0, SAMPLE)
    return bool(starts) and has("nodes") and has("links|edges|adjacency")


def weigh(text: str) -> Evidence:
    sample = text[:SAMPLE]
    starts = [found.start() for found in islice(_STATEMENT.finditer(sample), 12)]
    # A bracket below the first may be inside a grid or a table.
    starts = [at for at in starts if at == starts[0] or sample[at:].lstrip()[0] not in "[{"]
    if any(_DATA(sample, at) for at in starts) and sample.count("\n", 0, starts[0]) < 200:
        return SURE
    return SURE if re.fullmatch(r"\s*+\{\s*+\}?\s*+", sample) else UNLIKE


def describe(document: Document) -> str:
    if domains.has_only_domains(document):
        return domains.describe(document)
    return f"a graph: {size_of(document)}"


def read(text: str) -> Document:
    sketch, settings = Sketch(), Settings()
    fields = _fields(text, settings)
    parts = _parts(fields)
    if "domains" in parts and not parts.keys() & {"links", "neighbours"}:
        return domains.document(_lists(parts["domains"]))
    _set_colours(parts, settings)
    sketch.title = str(parts.get("title", ""))
    nodes, links, lists = parts.get("nodes", []), parts.get("links"), parts.get("neighbours")
    if type(size := parts.get("size", nodes)) is int:
        settings.counts["vertices"], nodes = (size, 0), [] if nodes == size else nodes
    if not isinstance(nodes, list):
        raise _unknown("its nodes are not a list")
    ids = _nodes(nodes, sketch)
    if isinstance(lists, list) and ids and len(lists) == len(ids):  # networkx's adjacency_data
        lists = dict(zip(ids, lists, strict=True))
    if isinstance(links, list):
        _links(links, nodes, ids, sketch)
    elif links is not None:
        raise _unknown("its edges are not a list")
    if lists is not None:
        table = _lists(lists)
        if "unnamed" in parts and "colours" not in parts and domains.are_numbers(table):
            return domains.document(table)
        if "unnamed" in parts and (doubt := _doubt(table, lists)):
            raise doubt
        for name, others in table.items():
            a = sketch.vertex(name)
            for other in others:
                sketch.edge(a, sketch.vertex(other))
    elif links is None:
        raise _unknown("it has no edges or neighbours")
    return settings.document(sketch)


def read_domains(text: str) -> Document:
    """As a dict, or else a line each."""
    if weigh(text).doubt:
        return domains.read(text)
    fields = _fields(text, Settings())
    if len(fields) == 1:
        return domains.document(_lists(*fields.values()))
    if not domains.has_only_domains(document := read(text)):
        raise PuzzleError("this holds more than domains", "choose another format, or none")
    return document


def _fields(text: str, settings: Settings) -> dict[str, Any]:
    fields = _statements(text, settings)
    return fields[""] if list(fields) == [""] and _is_record(fields[""]) else fields


def _statements(text: str, settings: Settings) -> dict[str, Any]:
    if re.match(r'\s*+[\[{]\s*+[\[{]?\s*+"', text):
        if len(text) > 16 * SAMPLE:
            return {"": parse_json(text, object_pairs_hook=merged)}
        try:
            return {"": json.loads(text, object_pairs_hook=merged)}
        except (ValueError, RecursionError):
            pass  # Python's own form allows more
    first = _STATEMENT.search(text, 0, SAMPLE)
    start = first.start() if first else 0
    for number, line in enumerate(text[:start].split("\n"), 1):
        if not (line.lstrip().startswith(("#", "//", "```")) or settings.take(line, number)):
            require_title(line, number)
            settings.take_title(line, number)
    return parse_literals(text, start)


def _role(key: str) -> str | None:
    return next((role for role, keys in _ROLES.items() if re.fullmatch(keys, key, re.I)), None)


def _is_record(value: Any) -> bool:
    """Whether the keys name the parts of a graph, and not its vertices."""
    if not isinstance(value, dict) or len(value) > 50:
        return False
    roles = {key: _role(key) for key in value if len(key) > 1 and key.lower() != "map"}
    return any(
        role in ("links", "domains") or (role == "neighbours" and isinstance(value[key], dict))
        for key, role in roles.items()
    ) or ("nodes" in roles.values() and "neighbours" in roles.values())


def _parts(fields: dict[str, Any]) -> dict[str, Any]:
    """By role. ``unnamed`` is there if nothing says that the dict holds neighbours."""
    parts: dict[str, Any] = {}
    for key, value in fields.items():
        role = _role(key)
        if role == "neighbours" and _is_record(value) and len(fields) == 1:
            return _parts(value)
        if (
            key == "graph"
            and isinstance(value, dict | list)
            and fields.keys() & {"multigraph", "links", "edges", "adjacency"}
        ):
            continue  # networkx keeps the graph's own attributes here
        if role is None and isinstance(value, dict) and not parts.keys() & {"links", "neighbours"}:
            role, parts["unnamed"] = "neighbours", True
        elif isinstance(value, list) and (not key or (role == "neighbours" and key != "adjacency")):
            role = "links"
        elif role == "links" and isinstance(value, dict):
            role = "neighbours"
        if role is None or (role in parts and role not in ("remark", "title")):
            raise _unknown(f"“{key[:40]}” is not a setting that I know")
        parts[role] = value
    if isinstance(lists := parts.get("neighbours"), dict):
        for key in [key for key in lists if len(key) > 1 and _role(key) == "colours"]:
            if "colours" in parts:
                raise PuzzleError("this is a second number of colours", "keep only one")
            parts["colours"] = lists.pop(key)
    return parts


def _set_colours(parts: dict[str, Any], settings: Settings) -> None:
    given = [parts["colours"]] if "colours" in parts else []
    if "domains" in parts:
        own = parts["domains"]
        given += list(own.values()) if isinstance(own, dict) else [own]
        if any(each != given[-1] for each in given if not isinstance(each, int)):
            fix = "write it in the text language, as in A in {1, 2} and A != B"
            raise PuzzleError("the vertices have different domains", fix)
    for colours in given[:1] + given[-1:]:
        if isinstance(colours, list):
            settings.set_colours([_name(colour) for colour in colours])
        elif type(colours) is int:
            settings.set_colours(colours)
        else:
            raise PuzzleError("the colours are neither a number nor a list", "write colours = 3")


def _name(value: Any) -> str:
    if isinstance(value, list) and value and all(type(part) in (int, str) for part in value):
        return f"({', '.join(map(str, value))})"
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if type(value) not in (int, str):
        what = f"a {type(value).__name__}" if isinstance(value, dict | list) else json.dumps(value)
        raise _unknown(f"{what} stands where a name should")
    return tidy(str(value))


def _id(node: Any) -> str:
    if isinstance(node, dict):
        node = next((node[key] for key in ("id", "key", "name", "label") if key in node), node)
    return _name(node)


def _lists(value: Any) -> dict[str, list[str]]:
    if isinstance(value, str) and ":" in value:
        entries = (entry.partition(":") for entry in value.split(";") if entry.strip())
        value = merged([(name.strip(), others) for name, _, others in entries])
    if not isinstance(value, dict):
        raise _unknown("its neighbours are not a dict")
    table: dict[str, list[str]] = {}
    for key, others in value.items():
        if isinstance(others, str):
            whole = [others] if others in value else None
            letters = [*others] if all(letter in value for letter in others) else None
            others = whole or letters or re.findall(r"[^\s,]++", others)
        elif isinstance(others, dict) and any(
            x and isinstance(x, str | list) for x in others.values()
        ):
            raise _unknown(f"“{key[:40]}” gives more than neighbours and weights")
        elif not isinstance(others, list | dict | None):
            raise _unknown(f"“{key[:40]}” has no list of neighbours")
        names = table.setdefault(tidy(key), [])
        for other in others or ():
            weighted = (
                isinstance(other, list) and len(other) == 2 and _name(other[:1]) and key[:1] != "("
            )
            if weighted and type(other[1]) not in (int, float):
                raise _unknown(f"“{key[:40]}” has no list of neighbours")
            names.append(_id(other[0] if weighted else other))
    return table


def _doubt(table: dict[str, list[str]], written: Any) -> PuzzleError | None:
    """Why a dict that could hold anything is not taken to hold neighbours."""
    names = [name for others in table.values() for name in others]
    plain = all(isinstance(others, list) for others in written.values())
    short = all(len(name) < 4 or is_whole(name) for name in (*table, *names))
    short &= len(set(names)) == len(names) or all(map(is_whole, (*table, *names)))
    if not domains.are_values(table) and (
        any(name in table for name in names) or (plain and short)
    ):
        return None
    return _unknown("nothing shows that its lists are neighbours", "put neighbours = before it")


def _nodes(nodes: list[Any], sketch: Sketch) -> list[str]:
    ids = []
    for i, node in enumerate(nodes):
        own = node if isinstance(node, dict) else {"id": node}
        _refuse_rules(own, f"node {i + 1}")
        name = _id(own) if own.keys() & {"id", "key", "name", "label"} else str(i)
        if name in sketch.ids and "id" in own:
            raise PuzzleError(f"two nodes have the id “{name[:40]}”", "give each its own")
        while name in sketch.ids:
            name = f"{name} ({i + 1})"
        x = sketch.vertex(name)
        ids.append(name)
        if isinstance(label := own.get("label", own.get("name")), str):
            sketch.labels[x] = label
        if "x" in own and "y" in own:
            sketch.place(x, str(own["x"]), str(own["y"]))
    return ids


def _links(links: list[Any], nodes: list[Any], ids: list[str], sketch: Sketch) -> None:
    pairs = [_ends(link, i) for i, link in enumerate(links, 1)]
    if len({len(link) for link in links if isinstance(link, list)}) > 1:
        raise _unknown("its edges are lists of different lengths")
    ends = [end for pair in pairs for end in pair]
    own = [node.get("id", node.get("key")) if isinstance(node, dict) else node for node in nodes]
    named = any(x is not None for x in own) and all(_name(end) in sketch.ids for end in ends)
    counted = all(type(end) is int and 0 <= end < len(ids) for end in ends)
    by_place = counted and not named and not any(type(x) is int for x in own)
    if by_place and ends:
        sketch.notes.append("the links are taken to count the nodes from 0")
    for i, pair in enumerate(pairs, 1):
        names = [ids[end] if by_place else _name(end) for end in pair]
        for name in names:
            if ids and name not in sketch.ids:
                cause = f"link {i:,} ends at “{name[:40]}”, and there is no such node"
                raise PuzzleError(cause, "add the node, or correct the link")
        sketch.edge(*map(sketch.vertex, names))


def _ends(link: Any, number: int) -> list[Any]:
    if isinstance(link, dict):
        _refuse_rules(link, f"link {number}")
        link = next(([link[a], link[b]] for a, b in _ENDS if a in link and b in link), None)
    if (
        not isinstance(link, list)
        or len(link) not in (2, 3)
        or any(isinstance(x, str) for x in link[2:])
    ):
        raise _unknown(f"edge {number:,} is not a pair of vertices")
    return [_id(end) if isinstance(end, dict) else end for end in link[:2]]


def _refuse_rules(fields: dict[str, Any], what: str) -> None:
    if key := next((key for key in _RULES if key in fields), None):
        cause = f"{what} has a “{key}”, and a graph to colour has no place for it"
        raise PuzzleError(cause, "write the puzzle in the text language")


def _unknown(cause: str, fix: str = _WANTED) -> PuzzleError:
    nearest = "The nearest is a graph in JSON or Python"
    return PuzzleError(f"this is not a format that I know. {nearest}, but {cause}", fix)
