"""A table as Markdown and as CSV."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable

from workbench.exports.table import HEADINGS, Table

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
# A < before a space opens no tag, and an _ inside a word no emphasis. Both are common.
_MARKUP = re.compile(r"[\\`*\[\]|~$#@]|<(?! )|&(?! )|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.")
_WRITING_ROOM = "&nbsp;" * 16


def printable(text: str) -> str:
    return _CONTROL.sub(" ", text)


def _escaped(text: str) -> str:
    entities = {"<": "&lt;", "&": "&amp;"}
    return _MARKUP.sub(lambda found: entities.get(found[0], "\\" + found[0]), printable(text))


def markdown(table: Table) -> bytes:
    lines = [f"# {_escaped(table.title)}", ""]
    lines += [f"- **{name}:** {_escaped(text)}" for name, text in table.facts]
    for part in table.parts:
        lines += ["", f"## {part.title}"] if part is not table else []
        lines += ["", *(f"| {' | '.join(cells)} |" for cells in _markdown_rows(part))]
    return "\n".join([*lines, ""]).encode()


def _markdown_rows(table: Table) -> list[list[str]]:
    rows = [[HEADINGS[column] for column in table.columns], ["---"] * len(table.columns)]
    for row in table.rows:
        cells = [_escaped("; ".join(cell)) for cell in table.cells(row)]
        if row.remark:
            cells[table.remark_column] = f"*{_escaped(row.remark).strip()}*"
        elif table.blank:
            cells[1:] = [cell or _WRITING_ROOM for cell in cells[1:]]
        rows.append(cells)
    return rows


def _inert(text: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    text = printable(text)
    return "'" + text if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text


def comma_separated(table: Table) -> bytes:
    """The headings come first, for programs that read it. The conventions follow an empty line."""
    rows: list[list[str]] = []
    for part in table.parts:
        padding = [""] * (len(table.columns) - len(part.columns))
        rows += [[]] if rows else []
        rows.append([*(HEADINGS[column] for column in part.columns), *padding])
        for row in part.rows:
            cells = ["; ".join(cell) for cell in part.cells(row)]
            cells[part.remark_column] = row.remark or cells[part.remark_column]
            rows.append(cells + padding)
    padding = [""] * (len(table.columns) - 2)
    rows += [[], *([*fact, *padding] for fact in (("Title", table.title), *table.facts))]
    return spreadsheet(rows)


def spreadsheet(rows: Iterable[Iterable[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles → and ≠
