"""What a file says beside its edges: how many colours, and which vertices."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from workbench.formats.graphs.sketch import Sketch
from workbench.formats.sizes import too_many
from workbench.formats.titles import shown
from workbench.kinds.colouring import recoloured
from workbench.kinds.map import COLOURS as COLOUR_NAMES
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.domain import Listed, Value
from workbench.model.errors import PuzzleError
from workbench.model.network import Variable
from workbench.trace.narration.words import count

_HOW_MANY = r"(?:(?:n|no\.?|nb|num|number|max)[ _]?(?:of[ _])?)?"
COLOURS = rf"{_HOW_MANY}colou?rs?(?:[ _]count)?"
_SETTING = re.compile(
    rf"(?i)\s*+\"?(?:(?P<colours>{COLOURS}|k(?=\s*+=)|domains?(?=\s*+[=:]\s*+[^\s,]++[ ,]++\w)"
    r"|(?-i:k)(?=\s*+:\s*+\d++\s*+$))"
    rf"|(?P<vertices>{_HOW_MANY}(?:vertices|nodes)|(?:variables|regions|states|countries)(?=\s*+[=:])"
    r"|[nv](?=\s*+=))"
    rf"|(?P<edges>{_HOW_MANY}edges|[me](?=\s*+=)))"
    r"(?:\s*+[=:]\s*+(?=\S)|[\s,;]++(?=\d++[\s,;]*+$))"
).match
_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_COLOURS_IN_TITLE = re.compile(rf"(?i)\b(\d{{1,9}}|{'|'.join(_NUMBERS)})[ -]colou?r").search
_VERTICES_IN_TITLE = re.compile(r"(?i)(?<![\w,.])(\d{1,9}) (?:nodes|vertices)\b").search
_COLOUR_NAMES = {*COLOUR_NAMES, "black", "white"}


class Settings:
    def __init__(self) -> None:
        self.colours: int | tuple[Value, ...] | None = None
        self.listed: list[str] = []
        self.counts: dict[str, tuple[int, int]] = {}  # the number, and its line

    def take(self, line: str, number: int) -> bool:
        """Whether the line is a setting, which is then kept."""
        found = _SETTING(line)
        if not found:
            return False
        value = line[found.end() :].partition("#")[0].strip().strip('{}[](),;". \t')
        value = re.sub(r",? (?:and|or) (?=\S++$)", ", ", value)
        parts = re.split("[,;]", value) if re.search("[,;]", value) else value.split()
        names = [name for part in parts if (name := part.strip().strip("\"'"))]
        amount = int(value) if re.fullmatch("[0-9]{1,18}", value) else None
        if found["colours"] and (amount is not None or len(names) > 1):
            self.set_colours(names if amount is None else amount, number)
        elif amount is not None and found.lastgroup:
            self.counts[found.lastgroup] = amount, number
        elif found["vertices"] and names and not re.search(r"\.\.|…", value):
            self.listed += names
        elif found["edges"]:
            return False
        else:
            raise PuzzleError(f"{shown(line)} gives no number or list", "write colours = 3", number)
        return True

    def take_title(self, line: str, number: int) -> None:
        words = re.findall(r"\w++", line[:300])
        if words[1:] and _COLOUR_NAMES.issuperset(word.lower() for word in words):
            self.set_colours(words, number)
        if found := _VERTICES_IN_TITLE(line[:300]):
            self.counts["vertices"] = int(found[1]), number
        if found := _COLOURS_IN_TITLE(line[:300]):
            word = found[1].lower()
            self.set_colours(_NUMBERS.index(word) + 1 if word in _NUMBERS else int(word), number)

    def set_colours(self, given: int | Sequence[Value], line: int | None = None) -> None:
        colours = given if isinstance(given, int) else tuple(dict.fromkeys(map(_value, given)))
        size = _size(colours)
        if not 1 <= size <= limits.MAX_GRAPH_COLOURS:
            most = limits.MAX_GRAPH_COLOURS
            raise PuzzleError(f"a graph takes from 1 to {most:,} colours, not {size}", line=line)
        if self.colours and _size(self.colours) != size:
            raise PuzzleError("this is a second number of colours", "keep only one", line)
        if not isinstance(self.colours, tuple):
            self.colours = colours

    def document(self, sketch: Sketch) -> Document:
        """Numbered vertices are put in order."""
        for name in self.listed:
            sketch.vertex(name)
        odd = [name for name in sketch.ids if not is_whole(name)]
        if "vertices" in self.counts:
            _fill(sketch, not odd, *self.counts["vertices"])
        if not odd and not (sketch.labels or sketch.places):
            sketch.sort(int)
        document = sketch.document()
        notes = list(document.notes)
        stated, line = self.counts.get("edges", (0, 0))
        if line and stated not in (edges := len(document.network.constraints), 2 * edges):
            notes.append(f"line {line} promises {stated:,} edges, and the file has {edges:,}")
        if self.colours:
            document = recoloured(document, _size(self.colours))
            notes.append(f"the file asks for {count(_size(self.colours), 'colour')}")
        if isinstance(self.colours, tuple):
            domain, network = Listed(self.colours), document.network
            variables = tuple(Variable(name, domain) for name in network.index)
            document = replace(document, network=replace(network, variables=variables))
        return replace(document, notes=tuple(notes))


def is_setting(line: str) -> bool:
    try:
        return Settings().take(line, 0)
    except PuzzleError:
        return True


def is_whole(name: str) -> bool:
    return name.isascii() and name.isdecimal() and len(name) < 19


def size_of(document: Document) -> str:
    vertices, edges = len(document.network.variables), len(document.network.constraints)
    return f"{vertices:,} {'vertex' if vertices == 1 else 'vertices'}, {count(edges, 'edge')}"


def _value(colour: Value) -> Value:
    return int(colour) if isinstance(colour, str) and is_whole(colour) else colour


def _size(colours: int | tuple[Value, ...]) -> int:
    return colours if isinstance(colours, int) else len(colours)


def _fill(sketch: Sketch, numbered: bool, size: int, line: int) -> None:
    """Adds the numbered vertices that no edge names."""
    if size > limits.MAX_VARIABLES:
        raise too_many(limits.MAX_VARIABLES, "vertices", line or None)
    if numbered and len(sketch.ids) < size:
        for x in range(size):
            sketch.vertex(str(x if "0" in sketch.ids else x + 1))
    if len(sketch.ids) != size:
        cause = f"the file promises {size:,} vertices, and its edges don't fit that"
        raise PuzzleError(cause, "correct the number, or list the vertices", line or None)
