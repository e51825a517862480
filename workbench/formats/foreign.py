"""Formats that people bring and that can't be read, so that a refusal can name them."""

from __future__ import annotations

import re

from workbench.formats.format import SAMPLE
from workbench.model.errors import PuzzleError

_COPY = "copy the puzzle out of it as text, and paste that"
_SHEET = "save the sheet as CSV"
_TYPE = "type the puzzle in, as pictures are not read"
_REWRITE = "write the model in the text language, or convert it to XCSP3"
_EDGES = "save the graph as GraphML or as an edge list"

_BINARY = (
    (rb"%PDF-", "a PDF", _COPY),
    (rb"\x89PNG", "a PNG image", _TYPE),
    (rb"\xff\xd8\xff", "a JPEG image", _TYPE),
    (rb"GIF8[79]a", "a GIF image", _TYPE),
    (rb"BM.{4}\0{4}|II\*\0|MM\0\*|RIFF.{4}WEBP|\0.{3}ftyp(?:hei|avif|mif)", "an image", _TYPE),
    (rb"PK\x03\x04.*?word/", "a Word document", _COPY),
    (rb"PK\x03\x04.*?xl/", "an Excel workbook", _SHEET),
    (rb"PK\x03\x04.*?ppt/", "a PowerPoint presentation", _COPY),
    (rb"PK\x03\x04.*?opendocument\.spreadsheet", "an OpenDocument spreadsheet", _SHEET),
    (rb"PK\x03\x04.*?opendocument", "an OpenDocument file", _COPY),
    (rb"PK\x03\x04", "a ZIP archive", "unpack it, and open a file in it"),
    (rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]", "an archive", "unpack it"),
    (rb"\xd0\xcf\x11\xe0", "an old Microsoft Office file (Word or Excel)", _COPY),
    (rb"\{\\rtf", "a rich text (RTF) document", "save it as plain text"),
    (rb"\0\0\x27\x0a", "a shapefile", "convert it to GeoJSON"),
    (rb"SQLite format 3\0", "an SQLite database", "export the table as CSV"),
    (rb"\x93NUMPY", "a NumPy array", "save it as text, with numpy.savetxt"),
    (rb"\x80[\2-\5][\x95\]}(c]", "a Python pickle", "save the data as JSON"),
)

# Each pattern is tried at the start of every line.
_TEXT = (
    (
        r"language +(?i:essence)|letting +\w+ +be\b"
        r"|(?:find|given) +\w[\w, ]*+: *(?:int|bool|matrix|m?set|function|sequence|[A-Z]\w* *$)",
        "Essence",
    ),
    (r"\((?:set-logic|declare-(?:fun|const)|check-sat|assert +\()", "SMT-LIB"),
    (r"constraint +(?:int|bool|array|fzn)_\w+\(|var .*:: *output_var", "FlatZinc"),
    (
        r"var +[^:\n]++: *\w.*;|array *\[[^\]\n]*+\] *of |solve +(?:satisfy|m..imize|::)"
        r"|include +\"\w+\.mzn|constraint +\S.*; *$|int: *\w+ *[=;]",
        "MiniZinc",
    ),
    (r"(?:param|set) +\w+.*; *$|var +\w+ *(?:\{|>=|integer|binary).*; *$", "AMPL"),
    (r"ROWS *\n *[NLGE] +\S|ENDATA *$", "MPS"),
    (
        r"(?i:(?:subject to|s\.?t\.?):? *\n(?:.*\n){1,2000}?\s*+end *$)|(?:max|min): .*; *$",
        "the LP format",
    ),
    (r"\* *#variable= *\d", "OPB (pseudo-Boolean)"),
    (
        r"import +[a-z_][\w.]*+(?: +as +\w+|(?:, *\w+)*) *$|from +[\w.]++ +import |def +\w+\(.*: *$"
        r"|class +\w+(?:\(.*\))?: *$|print\(|#!.*python|\w+\.(?:add|Add|New)\w*+\(",
        "Python",
    ),
    (r":- *\w|[a-z]\w*+(?:\(.*\))? *:-|[a-z]\w*+\([^()\n]*+\)\. *$|.* #\\= ", "Prolog"),
    (r"\(define +\((?:domain|problem)", "PDDL"),
    (r"#include *[<\"]|public +(?:final +)?class +\w|import +java", "C or Java"),
)
_OTHER_TEXT = (
    (r"(?i:<!doctype html|<html)", "an HTML page", _COPY),
    (r"<svg\b", "an SVG image", _TYPE),
    (r"<gexf\b", "a GEXF graph", _EDGES),
    (r"<kml\b", "a KML map", "convert it to GeoJSON"),
    (r"(?i:\*vertices +\d)", "a Pajek graph", _EDGES),
    (r"%!PS", "PostScript", _COPY),
    (r"\"nbformat\" *:|\"cell_type\" *:", "a Jupyter notebook", _COPY),
    (r"(?:EDGE_WEIGHT_TYPE *:|NODE_COORD_SECTION)", "a TSPLIB file", _EDGES),
    (r"version https://git-lfs", "a Git LFS pointer", "fetch the file itself with git lfs pull"),
)
_ENDINGS = {
    ".mzn": "MiniZinc",
    ".dzn": "MiniZinc data",
    ".fzn": "FlatZinc",
    ".essence": "Essence",
    ".eprime": "Essence",
    ".smt2": "SMT-LIB",
    ".lp": "the LP format or ASP",
    ".mps": "MPS",
    ".py": "Python",
    ".pl": "Prolog",
}
_FIXES = {"Python": f"programs are never run, so keep only a dict of neighbours, or {_REWRITE}"}


def refuse_binary(data: bytes) -> None:
    sample = data[:SAMPLE] + data[-SAMPLE:] * data.startswith(b"PK")
    for start, what, fix in _BINARY:
        if re.match(start, sample, re.S):
            raise PuzzleError(f"this is {what}, and not a text file that can be read", fix)


def by_content(text: str) -> PuzzleError | None:
    lines = text[:SAMPLE].split("\n", 2000)[:2000]
    sample = "\n".join(" ".join(line[:300].split()) for line in lines if line.strip())
    for pattern, language in _TEXT:
        if re.search(f"^(?:{pattern})", sample, re.M):
            return _written_in(language)
    for pattern, what, fix in _OTHER_TEXT:
        if re.search(f"^(?:{pattern})", sample, re.M):
            return PuzzleError(f"this is {what}, which can't be read", fix)
    return None


def by_extension(extension: str) -> PuzzleError | None:
    return _written_in(_ENDINGS[extension]) if extension in _ENDINGS else None


def _written_in(language: str) -> PuzzleError:
    cause = f"this is written in {language}, which can't be read"
    return PuzzleError(cause, _FIXES.get(language, _REWRITE))
