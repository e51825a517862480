"""Edge lists and adjacency lists. Nothing marks them, so notes say what was assumed."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from workbench.formats import csp
from workbench.formats.format import head
from workbench.formats.graphs.sketch import Sketch, some, tidy, too_many
from workbench.formats.text import numbered_lines
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

EXTENSIONS = (".edges", ".edgelist", ".adjlist", ".adj", ".dat", ".csv", ".tsv", ".txt")

# A spreadsheet's #N/A or #REF! is no comment.
_COMMENT = re.compile(r'\s*+"?(?:#(?!N/A|[A-Z/0]+[!?])|%|//|```|sep=.\s*$)')
# networkx ends a line with the edge's data.
_EDGE_DATA = re.compile(r"\s\{(?:\s*\}|['\"].*\})\s*$|\s#\s.*")
_CONSTRAINS = re.compile(r"[=<≤≥{}]|(?<!-)>|\w\(|\.\.|\sin\s")
_NUMBER = re.compile(r"[-+]?(?:\d++[.,]?\d*+|\.\d++)(?:[eE][-+]?\d++)?").fullmatch
_LINK = re.compile(r"\s*(?:-+>|--+|→)\s*|\s[-–]\s")
_WORD = re.compile(r'"([^"]*)"|([^\s"]\S*)')
_SOURCES, _TARGETS = {"source", "from", "src"}, {"target", "to", "dst", "dest", "destination"}
_HEADING = re.compile(
    r"(?i)source|target|node|vert(?:ex|ices)|neighbo|adjacen|edge|graph|border|^(?:from|to)\b"
)
_MOST_TITLES = 4

Split = Callable[[str], list[str]]


class Row(NamedTuple):
    line: int
    fields: list[str]


def matches(text: str) -> bool:
    """Whether names recur as in a graph. A network with a typo, or prose, must not match."""
    lines = [_EDGE_DATA.sub("", line) for line in head(text, 400) if _has_data(line)]
    if csp.declares(lines) or text.lstrip()[:6].lower() == "title:":
        return False
    if 3 * sum(bool(_CONSTRAINS.search(line)) for line in lines) > len(lines):
        return False
    rows = [row.fields for row in _rows(enumerate(lines), _splitter(lines))]
    if any(_named_columns(row) for row in rows[: _MOST_TITLES + 1]):
        return True
    rows = [row for row in rows if len(row) > 1] or [[]]
    times = Counter(name for row in rows for name in set(row[: 2 if _is_weighted(row) else None]))
    if len(rows) < 2:
        return False
    if sum(name.isdecimal() and len(name) < 16 for name in times) >= 0.7 * len(times):
        return True
    pairs = sum(len(row) == 2 or _is_weighted(row) for row in rows) >= 0.7 * len(rows)
    if pairs and sum(max(times[name] for name in row[:2]) > 1 for row in rows) >= 0.4 * len(rows):
        return True
    heads, seconds = {row[0] for row in rows}, {row[1] for row in rows}
    return len(heads & seconds) >= max(1 + (len(rows) > 3), 0.3 * min(len(heads), len(seconds)))


def read(text: str) -> Document:
    lines = [line for line in head(text, 400) if _has_data(line)]
    split, sketch = _splitter(lines), Sketch()
    if text.count("\n") > limits.MAX_LINES:
        raise too_many(limits.MAX_LINES, "lines")

    def rows() -> Iterator[Row]:
        return _rows(numbered_lines(text), split)

    times = Counter[str]()
    for row in rows():
        times.update(row.fields)
        # Weights are counted too, so this only stops what is far past the limit.
        if len(times) > limits.MAX_CONSTRAINTS + limits.MAX_VARIABLES:
            raise too_many(limits.MAX_VARIABLES, "vertices")
    sample = list(islice(rows(), 400))
    skipped, columns = _preamble(sample, times, sketch)
    skipped += _counts(sample[skipped:], lambda: islice(rows(), skipped + 1, None), sketch)
    sample = sample[skipped:]
    if not columns and (split is _after_colon or _lists_neighbours(islice(rows(), skipped, None))):
        for _, fields in islice(rows(), skipped, None):
            a = sketch.vertex(fields[0])
            for name in filter(None, fields[1:]):
                sketch.edge(a, sketch.vertex(name))
    else:
        _edges(islice(rows(), skipped, None), columns, sketch)
    odd = [n for n in sketch.ids if not (n.isascii() and n.isdecimal() and len(n) < 19)]
    if not odd:
        sketch.sort(int)
    elif 2 * len(odd) < len(sketch.ids):
        sketch.notes.append(f"most vertices are whole numbers, but not {some(odd)}")
    return sketch.document()


def _has_data(line: str) -> bool:
    return bool(line.strip(' \t,;"\xa0')) and not _COMMENT.match(line)


def _splitter(lines: list[str]) -> Split:
    lines = [_EDGE_DATA.sub("", line) for line in lines]

    def usual(test: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(test, lines))) > len(lines)

    if usual(re.compile(r"[^:,;\t]++:(?!//)").match):
        return _after_colon
    if usual(_LINK.search):
        return lambda line: [
            name for part in _LINK.split(line.rstrip("; ")) for name in _names(part)
        ]
    for mark in "\t;,|":
        if usual(re.compile(rf"\S[^{mark}]*+[{mark}].*[^\s{mark}]").search):
            return lambda line: _cells(line, mark)
    if usual(re.compile(r"\s*\w+-\w+\s*$").match):
        return lambda line: line.split("-")
    return _words


def _after_colon(line: str) -> list[str]:
    vertex, _, rest = line.partition(":")
    rest = rest.strip().strip(",").strip("[]")
    return [vertex.strip().strip("\"'"), *(_names(rest) if "," in rest else _words(rest))]


def _names(part: str) -> list[str]:
    return [name.strip("'") for name in _cells(part, ",")]


def _cells(line: str, mark: str) -> list[str]:
    line = line.strip(" ")
    if line[:1] in ("(", "[") and line.rstrip(",")[-1:] in (")", "]"):
        line = line.rstrip(",")[1:-1]
    if '"' not in line:
        return line.split(mark)
    try:
        return next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    except csv.Error:
        raise PuzzleError("a name is too long") from None


def _words(line: str) -> list[str]:
    return [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()


def _rows(lines: Iterable[tuple[int, str]], split: Split) -> Iterator[Row]:
    for number, line in lines:
        if _has_data(line):
            bare = _EDGE_DATA.sub("", line) if "{" in line or "#" in line else line
            fields = [tidy(field) for field in split(bare)]
            while fields and not fields[-1]:
                fields.pop()
            if fields:
                yield Row(number, fields)


def _is_weighted(fields: list[str]) -> bool:
    return len(fields) > 2 and all(map(_NUMBER, fields[2:]))


def _named_columns(fields: list[str]) -> tuple[int, int] | None:
    words = [field.lower() for field in fields]
    found = [[i for i, word in enumerate(words) if word in end] for end in (_SOURCES, _TARGETS)]
    return (found[0][0], found[1][0]) if all(found) else None


def _preamble(
    sample: list[Row], times: Counter[str], sketch: Sketch
) -> tuple[int, tuple[int, int] | None]:
    """How many rows are titles and headings, and the two columns if a heading names them."""
    for i, row in enumerate(sample[: _MOST_TITLES + 1]):
        if columns := _named_columns(row.fields):
            return i + 1, columns
    known = [name for row in sample for name in row.fields[:2] if times[name] > 1]
    known = known or [name for row in sample[1:] for name in row.fields[:2]]
    shapes, longest = set(map(_shape, known)), max(map(len, known), default=0)
    usual = Counter(len(row.fields) for row in sample).most_common(1)[0][0] if sample else 0
    skipped = 0
    for line, fields in sample[: min(_MOST_TITLES, len(sample) - 1)]:
        new = [name for name in fields if times[name] == 1 and not _NUMBER(name)]
        if not new or any(times[name] > 1 and not _NUMBER(name) for name in fields):
            break
        odd = any(_shape(name) not in shapes or len(name) > 2 * longest for name in new)
        if odd or _HEADING.search(" ".join(fields)) or (len(fields) > usual and len(shapes) > 0):
            sketch.notes.append(f"line {line}, “{' '.join(fields)[:40]}”, is taken as a heading")
            skipped += 1
            continue
        if len(new) == len(fields):
            sketch.notes.append(
                f"line {line}, “{' '.join(fields)[:40]}”, is taken as part of the graph; "
                "if it is a heading, start it with #"
            )
        break
    return skipped, None


def _shape(name: str) -> tuple[bool, ...]:
    return name.isdecimal(), name.isupper(), name.islower(), any(map(str.isdigit, name))


def _counts(sample: list[Row], rest: Callable[[], Iterator[Row]], sketch: Sketch) -> bool:
    """Whether the first row is the numbers of vertices and edges, as in contest problems."""
    line, fields = sample[0] if sample else (0, [])
    if not (1 < len(fields) < 4 and all(f.isdecimal() and len(f) < 8 for f in fields)):
        return False
    vertices, edges = int(fields[0]), int(fields[-1])
    if fields[-2] != fields[0] or (len(sample) - 1 != edges and not len(sample) == 400 <= edges):
        return False
    ends = [row.fields[:2] for row in rest()]
    names = set(chain.from_iterable(ends))
    first = 0 if "0" in names else 1
    numbers = [str(x + first) for x in range(min(vertices, limits.MAX_VARIABLES + 1))]
    if len(ends) != edges or not names.issubset(numbers):
        return False
    for name in numbers:
        sketch.vertex(name)
    sketch.notes.append(f"line {line} is taken as the numbers of vertices and edges")
    return True


def _lists_neighbours(rows: Iterable[Row]) -> bool:
    """Whether each row is a vertex and its neighbours, and not an edge with its weight."""
    lists: dict[str, list[str]] = {}
    for _, (vertex, *others) in rows:
        if vertex in lists or not vertex:
            return False
        lists[vertex] = others
    if len({len(others) for others in lists.values()}) > 1:
        return not any("." in name and _NUMBER(name) for o in lists.values() for name in o[1:])
    return all(a in lists.get(b, ()) and a != b for a, others in lists.items() for b in others)


def _edges(rows: Iterator[Row], columns: tuple[int, int] | None, sketch: Sketch) -> None:
    a, b = columns or (0, 1)
    first: Row | None = None
    for row in rows:
        fields = row.fields
        if len(fields) == 1 and not columns:
            sketch.vertex(fields[0])
            continue
        if len(fields) <= max(a, b) or not (fields[a] and fields[b]):
            raise PuzzleError("this edge does not have two ends", line=row.line)
        first = first or row
        if not columns and len(fields) != len(first.fields):
            raise PuzzleError(
                f"this line has {len(fields)} entries, "
                f"and line {first.line} has {len(first.fields)}",
                "put a name with spaces in quotes, or write neighbours as A: B, C",
                row.line,
            )
        sketch.edge(sketch.vertex(fields[a]), sketch.vertex(fields[b]))
    if first and not columns and len(first.fields) > 2:
        sketch.notes.append("each line is taken as one edge, and all after its two ends is ignored")
