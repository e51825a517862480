"""The one place that chooses a text's reader.

A format's own mark decides first, and then a declaration in the text language. Failing those, each
format with no mark weighs the evidence, and the first that is sure takes the text. The choice is
final: a Sudoku that turns out to be damaged is refused, and never offered to the next reader.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from workbench.formats import csp, foreign
from workbench.formats.format import READ_AS, SAMPLE, Collection, Format, head
from workbench.formats.graphs.layouts import has_sets, is_adjacency
from workbench.formats.xml_tree import parse_xml, root_tag
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

Found = Document | Collection

_UNKNOWN = "this is not a format that I know"
_MAY_NAME = re.compile(r"[^\W\d_]|[\"'“‘]\w").search
_STATEMENT = re.compile(
    r"[=<≠≤≥∈]|(?<!-)>|\w\(|\d\.\.|\bin\s*+[-\d{\[(]|[^\W\d]:\s*+[{\[(]\s*+-?\d"
    r"|(?i:^\W*+(?:title|variables|domains|constraints)\s*+:|^\s*+m(?:in|ax)imi[sz]e\b)"
)


def read_by_evidence(
    text: str, extension: str, formats: Sequence[Format], language: Format
) -> tuple[Format, Found]:
    """``formats`` are in order of precedence. Those before ``language`` may look like it."""
    for format in formats:
        if format.matches and format.matches(text):
            return format, _described(format, _read(text, format))
    sample, refusal = head(text), foreign.by_content(text)
    declared, named = csp.declares(sample), extension in language.extensions
    if is_adjacency(sample):  # but a .csp may be a puzzle that has no constraints yet
        declared = named and has_sets(text[:SAMPLE])
    error = None
    if declared or refusal:
        try:
            return language, _read(text, language)
        except PuzzleError as caught:
            error = caught
    if refusal and error:
        raise error if named and _is_ours(text) else refusal
    doubts: list[tuple[float, Format, PuzzleError]] = []
    for format in formats[: formats.index(language) if declared else None]:
        if format.weigh and not (format.loose and named):
            likeness, doubt = format.weigh(text)
            if doubt is None:
                return format, _described(format, _read(text, format))
            doubts.append((likeness, format, doubt))
            if likeness == 1:
                raise _unknown(format, doubt)
    _refuse_xml(text)
    if error is None:
        try:
            # The parser passes over the whole text before it complains.
            if len(text) > SAMPLE and not _MAY_NAME(text, 0, SAMPLE):
                _read(text[:SAMPLE], language)
            return language, _read(text, language)
        except PuzzleError as caught:
            error = caught
    if refusal := foreign.by_extension(extension):
        raise refusal
    likeness = _share_of_statements(sample)
    if declared or named or likeness > 0.5:
        raise error
    nearest = max([(likeness, language, error), *doubts], key=lambda doubt: doubt[0])
    raise _unknown(*nearest[1:])


def _read(text: str, format: Format) -> Found:
    assert format.read
    return format.read(text)


def read_as(text: str, format: Format) -> Found:
    """A reader may count on its format's mark, even where the user chose it."""
    if not format.read:
        raise PuzzleError(f"{format.title} can be written, but not read")
    if format.matches and not format.matches(text):
        cause = f"this does not start as a file in the format “{format.title}” does"
        raise PuzzleError(cause, "choose another format, or none")
    return format.read(text)


def _is_ours(text: str) -> bool:
    return csp.declares(head(text)) and not re.search(r";[^\S\n]*+$", text[:2000], re.M)


def _share_of_statements(sample: list[str]) -> float:
    lines = [line for line in sample if line.strip() and not line.lstrip().startswith("#")]
    return sum(bool(_STATEMENT.search(line, 0, 500)) for line in lines) / max(1, len(lines))


def _refuse_xml(text: str) -> None:
    if root_tag(text):
        root = parse_xml(text)
        raise root.error(
            f"{_UNKNOWN}: XML that starts with <{root.tag[:40]}> is not a puzzle that can be read",
            "use XCSP3, AIspace, GraphML or OpenSudoku",
        )


def _unknown(nearest: Format, doubt: PuzzleError) -> PuzzleError:
    cause = f"{_UNKNOWN}. The nearest is “{nearest.title}”, but {doubt.cause}"
    return PuzzleError(cause, doubt.fix, doubt.line, doubt.column)


def _described(format: Format, found: Found) -> Found:
    """With a first note that says what was read. It is the same all through a collection."""
    describe = format.describe
    if describe is None:
        return found

    def noted(document: Document, size: int = 1) -> Document:
        what = describe(document) if size == 1 else f"a collection: {size:,} Sudokus"
        return replace(document, notes=(f"{READ_AS} {what}", *document.notes))

    if isinstance(found, Document):
        return noted(found)
    return replace(found, build=lambda index: noted(found.build(index), len(found)))
