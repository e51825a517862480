"""Opening and saving. A file is read by its content and written by its extension."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from workbench.formats import aispace, cnf, csp, geojson, minizinc, puzzle, sudoku, xcsp3
from workbench.formats.atomic import write_atomically
from workbench.formats.compressed import expanded
from workbench.formats.format import Collection, Format
from workbench.formats.graphs import dimacs, dot, drawing, gml, graphml, lists, matrix
from workbench.formats.sudoku import opensudoku, writing
from workbench.formats.text import decode
from workbench.formats.xml_tree import parse_xml, root_tag
from workbench.kinds import builtin
from workbench.model.collecting import not_collecting
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_FILE_BYTES

__all__ = [
    "FORMATS",
    "READERS",
    "SAVED",
    "TEXT",
    "Collection",
    "Format",
    "Opened",
    "encoded",
    "load",
    "load_all",
    "loads",
    "loads_all",
    "save",
    "save_all",
    "writer_of",
]

SAVED = Format("puzzle", "Saved puzzle", (".puzzle",), puzzle.matches, puzzle.read, puzzle.write)
TEXT = Format("csp", "Constraint text", (".csp",), None, csp.read, csp.write, csp.losses)

# The first that matches a file's text reads it.
FORMATS = (
    Format(
        "map",
        "GeoJSON map",
        (".geojson", ".topojson", ".json"),
        geojson.matches,
        geojson.read,
        coloured=True,
    ),
    SAVED,
    TEXT,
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
    # These have no mark of their own, so they come last.
    Format("matrix", "Adjacency matrix", (".txt",), matrix.matches, matrix.read, coloured=True),
    Format("sudoku", "Sudoku", sudoku.EXTENSIONS, sudoku.matches, sudoku.read),
    Format("edges", "Edge list", lists.EXTENSIONS, lists.matches, lists.read, coloured=True),
)

READERS = {format.name: format for format in FORMATS if format.read}


class Opened(NamedTuple):
    """What a file holds. A single puzzle is a collection of one, and a built-in has no format."""

    format: Format | None
    puzzles: Collection


def load(source: str | Path, read_as: Format | None = None) -> Document:
    """Open a file, or a built-in puzzle such as ``queens:8``. Of a collection, the first."""
    return load_all(source, read_as).puzzles[0]


def loads(data: bytes, name: str = "", read_as: Format | None = None) -> Document:
    return loads_all(data, name, read_as).puzzles[0]


def load_all(source: str | Path, read_as: Format | None = None) -> Opened:
    name = str(source)
    with _naming(name):
        built = None if os.path.exists(name) else builtin(name)
        if built:
            return Opened(None, Collection(1, lambda _: built))
        return loads_all(_read(name), name, read_as)


def loads_all(data: bytes, name: str = "", read_as: Format | None = None) -> Opened:
    """Open a file's content. ``name`` is for messages, and keeps a .csp from being an edge list."""
    with _naming(name):
        _check_size(len(data))
        text = decode(expanded(data))
        del data
        if not text or text.isspace():
            raise PuzzleError("the file is empty")
        format = read_as or _reader_of(text, Path(name).suffix.lower())
        assert format.read
        with not_collecting():
            found = format.read(text)
    if isinstance(found, Document):
        return Opened(format, Collection(1, lambda _: found))

    def build(index: int) -> Document:
        with _naming(name):
            return found.build(index)

    return Opened(format, replace(found, build=build))


def _reader_of(text: str, extension: str) -> Format:
    """What nothing else claims may be meant as a network, and its parser says best what's wrong."""
    for format in FORMATS:
        ruled_out = format.matches is lists.matches and extension in TEXT.extensions
        if format.matches and not ruled_out and format.matches(text):
            return format
    if root_tag(text):
        root = parse_xml(text)
        raise root.error(
            f"XML that starts with <{root.tag[:40]}> is not a puzzle that can be read",
            "use XCSP3, AIspace, GraphML or OpenSudoku",
        )
    return TEXT


def writer_of(path: str | Path) -> Format:
    """The format that the extension names."""
    writers = [format for format in FORMATS if format.write]
    found = (format for format in writers if Path(path).suffix.lower() in format.extensions)
    if format := next(found, None):
        return format
    *others, last = dict.fromkeys(format.extensions[0] for format in writers)
    fix = f"end the name with {', '.join(others)} or {last}"
    raise PuzzleError("can't tell which format to save in", fix, file=str(path))


def save(document: Document, path: str | Path) -> None:
    """A failure leaves any old file whole."""
    save_all([document], path)


def save_all(documents: Iterable[Document], path: str | Path, format: Format | None = None) -> None:
    """More than one only in a format that ``joins`` them."""
    with _naming(str(path)):
        data = encoded(documents, format or writer_of(path))
    write_atomically(path, data)


def encoded(documents: Iterable[Document], format: Format) -> bytes:
    assert format.write
    try:
        data = "".join(map(format.write, documents)).encode()
    except UnicodeEncodeError:
        raise PuzzleError("the puzzle holds a broken Unicode character") from None
    _check_size(len(data))
    return data


@contextmanager
def _naming(file: str) -> Iterator[None]:
    try:
        yield
    except PuzzleError as error:
        raise error.in_file(file) from None


def _read(name: str) -> bytes:
    if os.path.isdir(name):
        raise PuzzleError("this is a folder", "choose a file in it")
    try:
        with open(name, "rb") as file:
            _check_size(os.fstat(file.fileno()).st_size)
            # A pipe has no size to ask for.
            return file.read(MAX_FILE_BYTES + 1)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise PuzzleError("there is no such file", "check the name and the folder") from None
    except OSError as error:
        raise PuzzleError(f"can't be read: {(error.strerror or str(error)).lower()}") from None


def _check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise PuzzleError(f"the file is over the limit of {MAX_FILE_BYTES // 2**20} MB")
