"""Opening and saving. A file is read by its content and written by its extension.

``FORMATS`` lists a module or package for each format, and ``choice`` picks the reader. They share
``text`` for decoding, ``titles``, ``names``, ``sizes`` and ``losses``, and ``atomic`` for writing.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from workbench.formats import (
    aispace,
    binary_tuples,
    choice,
    cnf,
    crossword,
    csp,
    domains,
    foreign,
    fpuzzles,
    geojson,
    killer,
    minizinc,
    pairs,
    puzzle,
    sudoku,
    tatham,
    word_sum,
    xcsp3,
)
from workbench.formats.atomic import write_atomically
from workbench.formats.compressed import expanded
from workbench.formats.format import READ_AS, SAMPLE, Collection, Format
from workbench.formats.graphs import data as graph_data
from workbench.formats.graphs import dimacs, dot, drawing, gml, graphml, lists, matrix
from workbench.formats.sizes import check_size
from workbench.formats.sudoku import clues, hodoku, opensudoku, writing
from workbench.formats.text import decode, unfenced
from workbench.kinds import builtin
from workbench.kinds.crossword.building import words_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.gc_pause import gc_paused
from workbench.model.limits import MAX_FILE_BYTES
from workbench.model.wording import in_series

__all__ = [
    "FORMATS",
    "READERS",
    "READ_AS",
    "SAVED",
    "TEXT",
    "Collection",
    "Format",
    "Opened",
    "encoded",
    "is_puzzle_itself",
    "load",
    "load_all",
    "loads",
    "loads_all",
    "naming",
    "save",
    "save_all",
    "shown_name",
    "text_of",
    "writer_of",
]


def _is_saved(text: str) -> bool:
    """Other JSON may be a graph."""
    marks = r'constraint-workbench|"format"\s*+:|"network"\s*+:\s*+\['
    return puzzle.matches(text) and bool(re.search(marks, text[:SAMPLE] + text[-SAMPLE:]))


SAVED = Format(
    "puzzle", "Saved puzzle", (".puzzle",), _is_saved, puzzle.read, puzzle.write, keeps_moves=True
)
TEXT = Format("csp", "Constraint text", (".csp",), None, csp.read, csp.write, csp.losses)

# In order of precedence: see ``choice``.
FORMATS = (
    Format("tatham", "Tatham’s puzzles", (".sav", ".txt"), tatham.matches, tatham.read),
    Format(
        "fpuzzles",
        "f-puzzles or SudokuPad",
        (".txt", ".json", ".url"),
        fpuzzles.matches,
        fpuzzles.read,
    ),
    Format("killer", "Killer string", (".txt",), killer.STRINGS.matches, killer.STRINGS.read),
    Format(
        "node-link",
        "Node-link JSON",
        (".json",),
        graph_data.matches_node_link,
        graph_data.read,
        coloured=True,
        describe=graph_data.describe,
    ),
    Format(
        "map",
        "GeoJSON map",
        (".geojson", ".topojson", ".json"),
        geojson.matches,
        geojson.read,
        coloured=True,
    ),
    SAVED,
    Format(
        "dict",
        "Neighbours in JSON or Python",
        (".json", ".py", ".txt"),
        read=graph_data.read,
        coloured=True,
        weigh=graph_data.weigh,
        describe=graph_data.describe,
    ),
    Format(
        "domains",
        "Domains without braces",
        (".txt",),
        read=graph_data.read_domains,
        weigh=domains.weigh,
        describe=domains.describe,
    ),
    TEXT,
    Format(
        "tuples",
        "Binary tuples",
        (".csp",),
        binary_tuples.matches,
        binary_tuples.read,
        describe=binary_tuples.describe,
    ),
    Format(
        "xcsp3",
        "XCSP3",
        (".xml", ".xcsp3", ".xcsp"),
        xcsp3.matches,
        xcsp3.read,
        xcsp3.write,
        xcsp3.losses,
    ),
    Format("minizinc", "MiniZinc", (".mzn",), write=minizinc.write, losses=minizinc.losses),
    Format("cnf", "DIMACS CNF", (".cnf",), cnf.matches, cnf.read, cnf.write, cnf.losses),
    Format("aispace", "AIspace", (".xml",), aispace.matches, aispace.read),
    Format(
        "graphml",
        "GraphML",
        (".graphml",),
        graphml.matches,
        graphml.read,
        graphml.write,
        drawing.losses,
        coloured=True,
    ),
    Format(
        "dot",
        "Graphviz DOT",
        (".dot", ".gv"),
        dot.matches,
        dot.read,
        dot.write,
        drawing.losses,
        coloured=True,
    ),
    Format("gml", "GML", (".gml",), gml.matches, gml.read, coloured=True),
    Format(
        "col",
        "DIMACS graph",
        (".col", ".clq", ".dimacs"),
        dimacs.matches,
        dimacs.read,
        dimacs.write,
        dimacs.losses,
        coloured=True,
    ),
    Format("opensudoku", "OpenSudoku", (".opensudoku",), opensudoku.matches, opensudoku.read),
    Format(
        "sdm",
        "Sudoku on one line",
        (".sdm", ".txt"),
        write=writing.write_line,
        losses=writing.line_losses,
        joins=True,
    ),
    Format(
        "sdk", "Sudoku in rows", (".sdk",), write=writing.write_rows, losses=writing.line_losses
    ),
    Format("ss", "Sudoku, drawn", (".ss",), write=writing.write_drawn, losses=writing.drawn_losses),
    Format(
        "marks",
        "Sudoku pencil marks",
        (".marks",),
        write=writing.write_marks,
        losses=writing.mark_losses,
    ),
    Format("hodoku", "HoDoKu library", (".txt",), hodoku.matches, hodoku.read),
    Format(
        "cryptarithm",
        "Cryptarithm",
        (".txt",),
        read=word_sum.read,
        weigh=word_sum.weigh,
        describe=word_sum.describe,
    ),
    Format(
        "crossword",
        "Crossword",
        (".txt",),
        read=crossword.read,
        weigh=crossword.weigh,
        describe=crossword.describe,
    ),
    Format(
        "matrix",
        "Adjacency matrix",
        (".txt", ".csv"),
        read=matrix.read,
        coloured=True,
        weigh=matrix.weigh,
        describe=matrix.describe,
    ),
    Format(
        "sudoku",
        "Sudoku",
        sudoku.EXTENSIONS,
        read=sudoku.read,
        weigh=sudoku.weigh,
        describe=sudoku.describe,
    ),
    Format(
        "clues",
        "Sudoku as row, column, digit",
        (".txt", ".csv"),
        read=clues.read,
        weigh=clues.weigh,
        describe=sudoku.describe,
    ),
    Format(
        "neighbours",
        "Adjacency list",
        lists.NEIGHBOUR_EXTENSIONS,
        read=lists.read_neighbours,
        coloured=True,
        weigh=lists.weigh_neighbours,
        describe=lists.describe_neighbours,
    ),
    Format(
        "edges",
        "Edge list",
        lists.EXTENSIONS,
        read=lists.read_edges,
        coloured=True,
        weigh=lists.weigh_edges,
        describe=lists.describe_edges,
        loose=True,
    ),
)
READERS = {format.name: format for format in FORMATS if format.read}


class Opened(NamedTuple):
    """What a file holds. A single puzzle is a collection of one, and a built-in has no format."""

    format: Format | None
    puzzles: Collection


def load(source: str | Path, read_as: Format | None = None) -> Document:
    """Open a file, a link, an ID or a built-in such as ``queens:8``. Of a collection, the first."""
    return load_all(source, read_as).puzzles[0]


def loads(data: bytes, name: str = "", read_as: Format | None = None) -> Document:
    return loads_all(data, name, read_as).puzzles[0]


def load_all(source: str | Path, read_as: Format | None = None) -> Opened:
    name = str(source)
    with naming(name):
        exists = os.path.exists(name)
        if built := None if exists else builtin(name):
            return Opened(None, Collection(1, lambda _: built))
        if pair := pairs.pair_in(name):
            return _crossword_in(*pair)
        if exists or not is_puzzle_itself(name):
            return _file_in(name, read_as)
    return loads_all(name.encode(errors="replace"), shown_name(name), read_as)


def _file_in(name: str, read_as: Format | None) -> Opened:
    try:
        return loads_all(_read(name), name, read_as)
    except crossword.MissingWords:
        if words := pairs.words_beside(name):
            return _crossword_in(name, words)
        raise


def text_of(name: str) -> str:
    with naming(name):
        data = expanded(_read(name))
        foreign.refuse_binary(data)
        return decode(data)


def _crossword_in(grid_file: str, words_file: str) -> Opened:
    with naming(grid_file):
        grid, own = crossword.split(text_of(grid_file))
    with naming(words_file):
        if not (words := words_of(text_of(words_file))):
            raise PuzzleError("there are no words in it")
    with naming(grid_file):
        document = crossword.joined(grid, [*dict.fromkeys(own + words)])
    note = f"{READ_AS} {crossword.describe(document)}, and the words of {Path(words_file).name}"
    return Opened(READERS["crossword"], Collection(1, lambda _: replace(document, notes=(note,))))


def is_puzzle_itself(text: str) -> bool:
    """Whether it is a link, a game ID or a Killer string, which may stand for a file's name."""
    return any(own.matches(text) for own in (tatham, fpuzzles, killer.STRINGS))


def shown_name(source: str) -> str:
    """For messages. A link may be thousands of characters long."""
    return f"{source[:40]}…" if len(source) > 41 and is_puzzle_itself(source) else source


def loads_all(data: bytes, name: str = "", read_as: Format | None = None) -> Opened:
    """Open a file's content. ``name`` is for messages, and keeps a .csp from being an edge list."""
    with naming(name):
        check_size(len(data))
        data = expanded(data)
        foreign.refuse_binary(data)
        text = unfenced(decode(data))
        del data
        if not text or text.isspace():
            raise PuzzleError("the file is empty")
        with gc_paused():
            if read_as:
                format, found = read_as, choice.read_as(text, read_as)
            else:
                format, found = _guess(text, Path(name).suffix.lower())
    if isinstance(found, Document):
        if domains.has_only_domains(found):  # a dict, but no graph to colour
            format = READERS["domains"]
        return Opened(format, Collection(1, lambda _: found))

    def build(index: int) -> Document:
        with naming(name):
            return found.build(index)

    return Opened(format, replace(found, build=build))


def _guess(text: str, extension: str) -> tuple[Format, choice.Found]:
    try:
        return choice.read_by_evidence(text, extension, FORMATS, TEXT)
    except PuzzleError:
        if extension not in SAVED.extensions or not puzzle.matches(text):
            raise
        # The damage may have taken its mark, and its own reader says best what is wrong.
        return SAVED, puzzle.read(text)


def writer_of(path: str | Path) -> Format:
    """The format that the extension names."""
    writers = [format for format in FORMATS if format.write]
    found = (format for format in writers if Path(path).suffix.lower() in format.extensions)
    if format := next(found, None):
        return format
    endings = dict.fromkeys(format.extensions[0] for format in writers)
    fix = f"end the name with {in_series(endings, ' or ')}"
    raise PuzzleError("can't tell which format to save in", fix, file=str(path))


def save(document: Document, path: str | Path) -> None:
    """A failure leaves any old file whole."""
    save_all([document], path)


def save_all(documents: Iterable[Document], path: str | Path, format: Format | None = None) -> None:
    """More than one only in a format that ``joins`` them."""
    with naming(str(path)):
        data = encoded(documents, format or writer_of(path))
    write_atomically(path, data)


def encoded(documents: Iterable[Document], format: Format) -> bytes:
    assert format.write
    try:
        data = "".join(map(format.write, documents)).encode()
    except UnicodeEncodeError:
        raise PuzzleError("the puzzle holds a broken Unicode character") from None
    check_size(len(data))
    return data


@contextmanager
def naming(file: str) -> Iterator[None]:
    """An error raised inside names this file, unless it names another."""
    try:
        yield
    except PuzzleError as error:
        raise error.in_file(file) from None


def _read(name: str) -> bytes:
    if os.path.isdir(name):
        raise PuzzleError("this is a folder", "choose a file in it")
    try:
        with open(name, "rb") as file:
            check_size(size := os.fstat(file.fileno()).st_size)
            # Room for the limit is slow to reserve, but a pipe has no size to ask for.
            data = file.read(size + 1)
            return data + file.read(MAX_FILE_BYTES - size) if len(data) > size else data
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise PuzzleError("there is no such file", "check the name and the folder") from None
    except OSError as error:
        raise PuzzleError(f"can't be read: {(error.strerror or str(error)).lower()}") from None
