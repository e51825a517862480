"""Edge lists and adjacency lists. Nothing marks them, so every line must be accounted for."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

from workbench.formats import domains
from workbench.formats.format import SAMPLE, SURE, UNLIKE, Evidence, head
from workbench.formats.graphs.layouts import has_sets, is_adjacency
from workbench.formats.graphs.rows import Row, Rows
from workbench.formats.graphs.settings import is_whole, size_of
from workbench.formats.graphs.sketch import Sketch
from workbench.formats.names import some
from workbench.formats.sizes import check_lines, too_many
from workbench.formats.titles import objection, require_title, setting_in, shown
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

EXTENSIONS = (".edges", ".edgelist", ".dat", ".csv", ".tsv", ".txt")
NEIGHBOUR_EXTENSIONS = (".adjlist", ".adj", ".txt")

_NO_NAME = re.compile(
    r"[=<>≠≤≥∈{}]|\w\((?:\d|[^)]*+$)|\.\.|^[(\[][^)\]]*+$|^[^(\[]*[)\]]$|^[-+*.|_^]++$"
).search
_RELATIONS = {"lt", "gt", "le", "ge", "leq", "geq", "eq", "before", "after", "equal", "same"}
_NUMBER = re.compile(r"[-+]?(?:\d++[.,]?\d*+|\.\d++)(?:[eE][-+]?\d++)?").fullmatch
_SOURCES, _TARGETS = {"source", "from", "src"}, {"target", "to", "dst", "dest", "destination"}
_HEADING = re.compile(
    r"(?i)source|target|node|vert(?:ex|ices)|neighbo|adjacen|edge|graph|border|^(?:from|to)\b"
)
_MOST_TITLES = 4
_SAMPLE_ROWS = 400
_NO_REPEAT = "too few names come twice"
_VALUES = "its entries could as well be values (--as domains)"
_INSIST = "if it is one, choose the format yourself (--as {})"


class _List:
    """A text's rows, less the titles and counts above them."""

    def __init__(self, text: str) -> None:
        self.rows, self.sketch = Rows(text), Sketch()
        self.times = Counter[str]()
        for row in self.rows:
            self.times.update(row.fields)
            # Weights are counted too, so this only stops what is far past the limit.
            if len(self.times) > limits.MAX_CONSTRAINTS + limits.MAX_VARIABLES:
                raise too_many(limits.MAX_VARIABLES, "vertices")
        sample = list(islice(self.rows, _SAMPLE_ROWS))
        self.skipped, self.columns = self._titles(sample)
        for row in sample[: self.skipped - bool(self.columns)]:
            require_title(row.text, row.line)
            if row.fields[0].endswith(":") and row.fields[0][:-1] in self.times:
                raise _not_data(row)
            self.rows.settings.take_title(row.text, row.line)
        self.sample = sample[self.skipped :]

    def __iter__(self) -> Iterator[Row]:
        return islice(self.rows, self.skipped, None)

    def _titles(self, sample: list[Row]) -> tuple[int, tuple[int, int] | None]:
        """How many rows are titles and headings, and the two columns if a heading names them."""
        for i, row in enumerate(sample[: _MOST_TITLES + 1]):
            if columns := _named_columns(row.fields):
                return i + 1, columns
        times, notes = self.times, self.sketch.notes
        known = [name for row in sample for name in row.fields[:2] if times[name] > 1]
        if self.rows.headed:
            known += [row.fields[0] for row in sample[1:] if row.fields[1:]]
        known = known or [name for row in sample[1:] for name in row.fields[:2]]
        shapes, longest = set(map(_shape, known)), max(map(len, known), default=0)
        usual = Counter(len(row.fields) for row in sample).most_common(1)[0][0] if sample else 0
        skipped = 0
        for (line, fields, text), below in pairwise(sample[: _MOST_TITLES + 1]):
            new = [name for name in fields if times[name] == 1 and not _NUMBER(name)]
            recurs = any(times[name] > 1 and not _NUMBER(name) for name in fields)
            # Below a heading, quotes mark a cell of data.
            if (
                not new
                or recurs
                or line == below.line
                or (skipped and len(fields) == usual and '"' in text)
            ):
                break
            odd = any(_shape(name) not in shapes or len(name) > 2 * longest for name in new)
            odd = odd or (len(fields) > usual and not (self.rows.headed and ":" in text))
            if odd or _HEADING.search(text) or text.lower().lstrip().startswith("title:"):
                notes.append(f"line {line}, {shown(text)}, is taken as a heading")
                skipped += 1
                continue
            if len(new) == len(fields) and not self.rows.headed:
                notes.append(
                    f"line {line}, {shown(text)}, is taken as part of the graph; "
                    "if it is a heading, start it with #"
                )
            break
        return skipped, None

    def take_counts(self) -> None:
        """The numbers of vertices and edges at the top, as in contest problems."""
        first = self.sample[:3]
        if self.rows.headed:
            first = [row for row in first[:1] if ":" not in row.text] + first[1:2]
        if len(first) < 2 or not all(is_whole(f) and len(f) < 8 for f in first[0].fields):
            return
        taken = 2 if len(first[0].fields) == 1 == len(first[1].fields) and first[2:] else 1
        numbers = [name for row in first[:taken] for name in row.fields]
        if len(numbers) > 3 or not all(map(is_whole, numbers)) or ":" in first[0].text:
            return
        size, edges, line = int(numbers[0]), int(numbers[-1]), first[0].line
        # Matrix Market gives the number of vertices twice.
        if numbers[1:] and (numbers[-2] != numbers[0] or len(self.sample) - taken > edges):
            return
        rest = [row.fields for row in islice(self, taken, None)]
        names = {name for fields in rest for name in fields[: None if self.rows.headed else 2]}
        if (numbers[1:] and len(rest) != edges) or not (
            self.rows.headed or len({*map(len, rest)}) == 1
        ):
            return
        low = 0 if "0" in names else 1
        numbered = all(map(is_whole, names))
        fits = all(int(name) < size + low for name in names) if numbered else len(names) == size
        if not numbers[1:] and len(rest) == size and not (fits and len(names) == size):
            if fits:
                cause = f"{size} could be the number of vertices or of edges"
                raise PuzzleError(cause, f"write vertices = {size} or edges = {size}", line)
            what = "the number of edges"
        elif fits:
            self.rows.settings.counts["vertices"] = size, line
            what = "the numbers of vertices and edges" if numbers[1:] else "the number of vertices"
        else:
            return
        self.sketch.notes.append(f"line {line} is taken as {what}")
        self.skipped, self.sample = self.skipped + taken, self.sample[taken:]

    def checked(self) -> Iterator[Row]:
        """The rows, up to one that is not data."""
        numbered = 2 * sum(all(map(_NUMBER, row.fields)) for row in self.sample) > len(self.sample)
        odd = {name for name in self.times if not name.isalnum() and _NO_NAME(name[:200])}
        odd |= _RELATIONS & self.times.keys()
        if len(self.sample) > 2:
            self._refuse_stray_number(self.sample[0], self.sample[1:])
        worded = self.rows.headed and not any(_NUMBER(row.fields[0]) for row in self.sample)
        if worded:  # “A: B 3, C 4” gives weights
            odd |= {name for name in self.times if _is_weight(name, self.times)}
        for row in self:
            _, fields, text = row
            # Under a heading that names the columns, or in quotes, anything is a name.
            names = [] if self.columns else fields
            if (
                fields[0].upper() in ("EOF", "END")
                and not fields[1:]
                and self.times[fields[0]] == 1
            ):
                continue
            wrong = not odd.isdisjoint(names) and any(
                name in odd
                and f'"{name}"' not in text
                and (name not in _RELATIONS or (i and len(names) == 3))
                for i, name in enumerate(names)
            )
            if self.times[fields[0]] == 1 and not _NUMBER(fields[0]):
                if self.rows.headed:
                    wrong |= bool(fields[1:]) and all(map(_NUMBER, fields[1:]))
                    wrong |= ":" not in text and " " in fields[0]
                else:
                    wrong |= fields[0].endswith(":") or bool(setting_in(text))
                wrong |= numbered and not any(map(_NUMBER, fields))
            if wrong or (self.rows.headed and any(":" in name for name in fields)):
                raise _not_data(row)
            yield row

    def _refuse_stray_number(self, first: Row, others: list[Row]) -> None:
        """A first line of numbers that is no count, and no part of the graph either."""
        if not all(map(is_whole, first.fields)) or ":" in first.text or self.columns:
            return
        named = not any(_NUMBER(name) for row in others for name in row.fields[:2])
        name, even = first.fields[0], len({len(row.fields) for row in others}) == 1
        alone = len(first.fields) == 1 and self.times[name] > 1 and int(name) > 1 and even
        if named or alone:
            cause = f"{shown(first.text)} is not the number of vertices or of edges"
            raise PuzzleError(cause, "say what it is, as in colours = 3, or remove it", first.line)

    def document(self) -> Document:
        odd = [name for name in self.sketch.ids if not is_whole(name)]
        if 0 < 2 * len(odd) < len(self.sketch.ids):
            self.sketch.notes.append(f"most vertices are whole numbers, but not {some(odd)}")
        whole = {int(name) for name in self.sketch.ids if is_whole(name)} if odd else ()
        if twins := [n for n in odd if _NUMBER(n) and float(n.replace(",", ".")) in whole]:
            self.sketch.notes.append(
                f"these are read apart from the whole numbers that they equal: {some(twins)}"
            )
        return self.rows.settings.document(self.sketch)


def _not_data(row: Row) -> PuzzleError:
    error = objection(row.text, row.line) if setting_in(row.text) else None
    cause = f"{shown(row.text)} is not a list of vertices"
    return error or PuzzleError(
        cause, "start a remark with #, and put an odd name in quotes", row.line
    )


def _is_weight(name: str, names: Counter[str]) -> bool:
    vertex, _, number = name.rpartition(" ")
    return bool(_NUMBER(number)) and (not vertex or vertex in names)


def weigh_edges(text: str) -> Evidence:
    return _weigh(text, neighbours=False)


def weigh_neighbours(text: str) -> Evidence:
    return _weigh(text, neighbours=True)


def _weigh(text: str, neighbours: bool) -> Evidence:
    """Whether names recur as in a graph. A network with a typo, or prose, must not pass."""
    start = text if len(text) <= SAMPLE else text[: text.rfind("\n", 0, SAMPLE) + 1 or SAMPLE]
    if has_sets(start) and not is_adjacency(head(start)):
        return UNLIKE
    likeness = 0.8  # if a setting is at fault
    try:
        every = Rows(start)
        if every.headed and not neighbours:
            return UNLIKE
        rows = [row.fields for row in islice(every, _SAMPLE_ROWS)]
        if not rows:
            return UNLIKE
        # Where neither can read the text, it is an adjacency list only by its colons.
        likeness = (0.85 if neighbours else 0.9) * sum(map(_is_plain, rows)) / len(rows)
        found = _List(start)
        found.take_counts()
        if neighbours != _lists_neighbours(found, text):
            return UNLIKE
        rows = [row.fields for row in found.checked()]
        if not neighbours:
            _add_edges(found)
    except PuzzleError as error:
        return Evidence(likeness, error)
    if found.columns:
        return SURE
    doubt = _doubt_of_neighbours(rows, found.rows.headed) if neighbours else _doubt_of_edges(rows)
    if not doubt or (found.rows.settings.colours and doubt == _NO_REPEAT and rows):
        return SURE
    fix = _INSIST.format("neighbours" if neighbours else "edges")
    return Evidence(likeness, PuzzleError(doubt, fix))


def _is_plain(fields: list[str]) -> bool:
    """Whether a row looks more like names than like prose or a formula."""
    short = len(fields) < 4 or all(len(name) < 4 for name in fields)
    return len(fields) > 1 and short and not any(_NO_NAME(name[:200]) for name in fields)


def _doubt_of_edges(rows: list[list[str]]) -> str:
    rows = [row for row in rows if len(row) > 1]
    if len(rows) < 2:
        return _NO_REPEAT
    if all(is_whole(name) for row in rows for name in row):
        width, top = len(rows[0]), max(int(name) for row in rows for name in row)
        loops = sum(row[0] == row[1] for row in rows)
        square = len(rows) == width and all(row[i : i + 1] == ["0"] for i, row in enumerate(rows))
        if (width > 3 and (top < 100 or len(rows) == width)) or (square and width == 3):
            return "its lines look like the rows of a table of numbers"
        if width == 3 and top <= 25 and loops > (top > 4 and len(rows) < 17):
            return "its lines could as well be a row, a column and a value"
    if 2 * sum("." in row[0] and bool(_NUMBER(row[0])) for row in rows) > len(rows):
        return "its lines look like points, and not like names"
    times = Counter(name for row in rows for name in set(row[: 2 if _is_weighted(row) else None]))
    if sum(name.isdecimal() and len(name) < 16 for name in times) >= 0.7 * len(times):
        return ""
    pairs = sum(len(row) == 2 or _is_weighted(row) for row in rows) >= 0.7 * len(rows)
    if pairs and sum(max(times[name] for name in row[:2]) > 1 for row in rows) >= 0.4 * len(rows):
        return ""
    return "" if _heads_recur(rows) else _NO_REPEAT


def _doubt_of_neighbours(rows: list[list[str]], headed: bool) -> str:
    table = {row[0]: row[1:] for row in rows}
    entries = [name for row in rows for name in row[1:]]
    known = sum(name in table for name in entries)
    if domains.are_values(table) or (headed and 2 * sum(r[0] in r[1:] for r in rows) > len(rows)):
        return _VALUES
    if not entries or len(rows) < 2:
        return _NO_REPEAT
    if all(map(is_whole, (*table, *entries))):
        heads = [int(row[0]) for row in rows]
        if any(len(set(row[1:])) < len(row[1:]) for row in rows) and not headed:
            return "a line has the same number twice"
        numbers = {*heads, *map(int, entries)}
        tidy = heads == sorted(heads) or max(numbers) <= len(numbers)
        looped = any(row[0] in row[1:] for row in rows)
        ordinary = headed or known == len(entries) or (tidy and not looped)
        return "" if ordinary else "its numbers are not vertices and their neighbours"
    if headed:
        single = all(len(row) <= 2 for row in rows) and len(set(entries)) < len(entries)
        if 5 * known >= len(entries) or single or _heads_recur(rows):
            return ""
        return _VALUES
    return "" if _heads_recur(rows) or not _doubt_of_edges(rows) else _NO_REPEAT


def _heads_recur(rows: list[list[str]]) -> bool:
    rows = [row for row in rows if len(row) > 1]
    heads, seconds = {row[0] for row in rows}, {row[1] for row in rows}
    return len(heads & seconds) >= max(1 + (len(rows) > 3), 0.3 * min(len(heads), len(seconds)))


def _lists_neighbours(found: _List, text: str) -> bool:
    """Whether each row is a vertex and its neighbours, and not an edge with its weight."""
    if found.rows.headed or found.columns:
        return not found.columns
    rows: Iterable[Row] = islice(Rows(text), found.skipped, limits.MAX_VARIABLES + _SAMPLE_ROWS)
    lists: dict[str, set[str]] = {}
    widths, weighted = set(), False
    for _, (vertex, *others), _ in rows:
        if vertex in lists or not vertex:
            return False
        lists[vertex] = set(others)
        widths.add(len(others))
        weighted = weighted or any("." in name and _NUMBER(name) for name in others[1:])
    if max(widths, default=0) < 2:
        return False
    if len(widths) > 1:
        return not weighted
    return all(a in lists.get(b, ()) and a != b for a, others in lists.items() for b in others)


def read_edges(text: str) -> Document:
    found = _whole(text)
    _add_edges(found)
    return found.document()


def read_neighbours(text: str) -> Document:
    found = _whole(text)
    for _, fields, _ in found.checked():
        a = found.sketch.vertex(fields[0])
        for name in filter(None, fields[1:]):
            found.sketch.edge(a, found.sketch.vertex(name))
    return found.document()


def describe_edges(document: Document) -> str:
    return f"an edge list: {size_of(document)}"


def describe_neighbours(document: Document) -> str:
    return f"an adjacency list: {size_of(document)}"


def _whole(text: str) -> _List:
    check_lines(text)
    found = _List(text)
    found.take_counts()
    return found


def _is_weighted(fields: list[str]) -> bool:
    return len(fields) > 2 and all(map(_NUMBER, fields[2:]))


def _named_columns(fields: list[str]) -> tuple[int, int] | None:
    words = [field.lower() for field in fields]
    found = [[i for i, word in enumerate(words) if word in end] for end in (_SOURCES, _TARGETS)]
    return (found[0][0], found[1][0]) if all(found) else None


def _shape(name: str) -> tuple[bool, ...]:
    return name.isdecimal(), name.isupper(), name.islower(), any(map(str.isdigit, name))


def _add_edges(found: _List) -> None:
    columns, sketch = found.columns, found.sketch
    a, b = columns or (0, 1)
    first: Row | None = None
    for row in found.checked():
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
