"""The ``.csp`` of several courses: a number of variables, their bounds, and allowed pairs."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from workbench.formats import csp, domains
from workbench.formats.format import SAMPLE
from workbench.formats.sizes import check_lines, too_many
from workbench.formats.text import numbered_lines
from workbench.formats.titles import objection, shown
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

_TWO = r"(-?[0-9]{1,18}+)(?:\s*+,\s*+|\s++)(-?[0-9]{1,18}+)"
_PAIR = re.compile(rf"\(?{_TWO}\)?[,;]?").fullmatch
_SCOPE = re.compile(rf"[cC]\s*+\(\s*+{_TWO}\s*+\):?").fullmatch
_SIZE = re.compile(r"[0-9]{1,18}").fullmatch


def matches(text: str) -> bool:
    lines = _lines(text[: 16 * SAMPLE])
    if not (_SIZE(next(lines, (0, ""))[1]) and _PAIR(next(lines, (0, ""))[1])):
        return False
    after = next((line for _, line in lines if not _PAIR(line)), "")
    return bool(_SCOPE(after) or re.search(r"(?i)//\s*+number of variables", text[:SAMPLE]))


def read(text: str) -> Document:
    check_lines(text)
    lines = _lines(text)
    first, written = next(lines)
    size = int(written)
    if size > limits.MAX_VARIABLES:
        raise too_many(limits.MAX_VARIABLES, "variables", first)
    bounds: list[range] = []
    for number, line in islice(lines, size):
        if not (pair := _PAIR(line)) or int(pair[1]) > int(pair[2]):
            cause = f"{shown(line)} is not the bounds of variable {len(bounds)}"
            raise PuzzleError(cause, f"give {count(size, 'line')} such as 0, 4", number)
        bounds.append(range(int(pair[1]), int(pair[2]) + 1))
    if len(bounds) < size:
        raise PuzzleError(
            f"the file ends after {len(bounds):,} of its {size:,} domains", line=first
        )
    statements = [f"x{x} in {own.start}..{own.stop - 1}" for x, own in enumerate(bounds)]
    for (x, y), pairs in _tables(lines, size):
        allowed = (f"({a}, {b})" for a, b in pairs if a in bounds[x] and b in bounds[y])
        statements.append(f"(x{x}, x{y}) in {{{', '.join(allowed)}}}")
    return csp.read("\n".join(statements) + "\n")


def describe(document: Document) -> str:
    return domains.describe(document, "tables of allowed pairs")


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Without comments, or a title at the top."""
    for i, (number, whole) in enumerate(numbered_lines(text)):
        line = whole.partition("//")[0].partition("#")[0].strip()
        if line and (i or not line[0].isalpha() or objection(line, number)):
            yield number, line


def _tables(
    lines: Iterator[tuple[int, str]], size: int
) -> list[tuple[tuple[int, int], list[tuple[int, int]]]]:
    tables: list[tuple[tuple[int, int], list[tuple[int, int]]]] = []
    for number, line in lines:
        if tables and (pair := _PAIR(line)):
            tables[-1][1].append((int(pair[1]), int(pair[2])))
        elif scope := _SCOPE(line):
            x, y = int(scope[1]), int(scope[2])
            if not (0 <= x < size and 0 <= y < size):
                cause = f"{shown(line)} names a variable that is not there"
                raise PuzzleError(cause, f"number them from 0 to {size - 1}", number)
            tables.append(((x, y), []))
        elif tables:
            raise PuzzleError(f"{shown(line)} is not a pair of values", "write 0, 1", number)
        else:
            cause = f"{shown(line)} stands where the first c(i, j) should"
            raise PuzzleError(cause, f"check that there are {count(size, 'domain')}", number)
    return tables
