"""Reads a class list, and gives each name a file name that any system takes."""

from __future__ import annotations

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from workbench.formats import naming, text_of
from workbench.model.errors import PuzzleError

MOST_STUDENTS = 2_000
LONGEST_STEM = 120  # bytes
_MOST_TITLES = 8
_WHOLE = r"((full|student|display)(['’]s)? ?)?names?|students?|nom|nombre"
_GIVEN = r"(first|given|fore) ?names?|first|prénom|vorname"
_FAMILY = r"(last|family|sur) ?name|last|nachname|apellidos?"
_OTHER = r"(student |user )?(id|number|no\.?)( number)?|e-?mail( address)?|user ?name|login"
_RESERVED = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³])(?= *(\.|$))", re.I)
_FORBIDDEN = re.compile(r'[<>:"/\\|?*\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|^\.')


class Student(NamedTuple):
    """``stem`` starts the names of their files."""

    name: str
    stem: str


def read_roster(path: str) -> list[Student]:
    try:
        text = text_of(path)
    except PuzzleError as error:
        if "not a text file" in error.cause:
            raise PuzzleError(error.cause, "save the list as CSV or text", file=path) from None
        raise
    with naming(path):
        return students_in(text, Path(path).suffix.lower() in (".csv", ".tsv"))


def students_in(text: str, is_table: bool = False) -> list[Student]:
    """A name a line, or a table. Namesakes get their ID or a number, for files of their own."""
    students: list[Student] = []
    taken: set[str] = set()
    entries = [(_tidy(name), _tidy(tag)) for name, tag in _names(text, is_table)]
    bearers = Counter(name.casefold() for name, _ in entries)
    for name, tag in (entry for entry in entries if entry[0]):
        if len(students) == MOST_STUDENTS:
            raise PuzzleError(f"the list has over {MOST_STUDENTS:,} names", "split it up")
        if tag and tag != name and bearers[name.casefold()] > 1:
            name = f"{name} ({tag})"
        stem = first = stem_of(name)
        number = 1
        while stem.casefold() in taken:  # many disks ignore letter case
            number += 1
            stem = f"{first} ({number})"
        taken.add(stem.casefold())
        students.append(Student(name + stem.removeprefix(first), stem))
    if not students:
        raise PuzzleError("the list has no names", "write one a line")
    return students


def _tidy(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", re.sub("[\ufeff\u200b]", "", name)).split())


def stem_of(name: str) -> str:
    stem = _FORBIDDEN.sub("_", name).encode()[:LONGEST_STEM].decode(errors="ignore").strip()
    return _RESERVED.sub(r"\g<0>_", stem, count=1) if _RESERVED.match(stem) else stem


def _column(headings: list[str], pattern: str) -> int | None:
    plain = (_tidy(heading.replace("_", " ")) for heading in headings)
    return next((i for i, own in enumerate(plain) if re.fullmatch(pattern, own, re.I)), None)


def _name_columns(headings: list[str]) -> list[int]:
    """None, unless these are headings."""
    whole, given, family = (_column(headings, own) for own in (_WHOLE, _GIVEN, _FAMILY))
    if given is not None and (other := whole if family is None else family) is not None:
        return [given, other]
    found = (whole, family, given, _column(headings, _OTHER))
    return [i for i in found if i is not None][:1]


def _mark(line: str) -> str:
    return "\t" if "\t" in line else max(",;", key=re.sub(r'"[^"]*"', "", line).count)


def _cells(line: str) -> list[str]:
    return [cell.strip('" ') for cell in line.split(_mark(line))]


def _from_headings(text: str) -> str:
    """Blanks any titles above the headings. A title has fewer cells than they have."""
    lines, widest = text.split("\n"), 0
    for i, cells in enumerate(map(_cells, lines[: _MOST_TITLES + 1])):
        width = sum(map(bool, cells))
        if width > widest and _name_columns(cells):
            return "\n".join([""] * i + lines[i:])
        widest = max(widest, width)
    return text


def _names(text: str, is_table: bool) -> Iterator[tuple[str, str]]:
    """Each with its ID or address, where the list has a column of them."""
    text = _from_headings(re.sub(r"\A\s*(sep=.\n)?", "", re.sub(r"(?m)^```.*", "", text)))
    first = text.lstrip("\n").partition("\n")[0]
    mark, headed = _mark(first), _name_columns(_cells(first))
    if not (is_table or mark == "\t" or (headed and mark in first)):
        # "Lee, Ann" is one name here.
        lines = text.split("\n")[bool(headed) and first.strip().lower() in ("name", "names") :]
        yield from ((re.sub(r'^\s*"([^"]*)"\s*$', r"\1", line), "") for line in lines)
        return
    reader = csv.reader(io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=True)
    try:
        rows = [(reader.line_num, row) for row in reader if "".join(row).strip()]
    except csv.Error:
        fix = "close it, or save the list again"
        raise PuzzleError("a quotation mark is out of place", fix, reader.line_num) from None
    columns = _name_columns(rows[0][1]) if rows else []
    tags = _column(rows[0][1], _OTHER) if columns else None
    for line, row in rows[bool(columns) :]:
        if not columns:  # all but the numbers and addresses
            worded = [cell for cell in row if cell and not re.search(r"\S@|\d{3}|^[\d.]+$", cell)]
            yield " ".join(worded) or next(filter(str.strip, row)), ""
        elif not (name := " ".join(row[i] for i in columns if i < len(row)).strip()):
            raise PuzzleError("this row has no name", "add one, or delete the row", line)
        elif name != "Points Possible":  # a gradebook's second row
            yield name, row[tags] if tags is not None and tags < len(row) else ""
