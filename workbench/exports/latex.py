"""A table as a LaTeX document. It is all ASCII, so every engine compiles it."""

from __future__ import annotations

import re
import unicodedata

from workbench.exports.plain import printable
from workbench.exports.table import HEADINGS, Cell, Table
from workbench.trace.narration.tex import character

_PREAMBLE = r"""\documentclass{article}
\usepackage[T1,OT1]{fontenc}
\usepackage[a4paper,landscape,margin=16mm,bottom=20mm]{geometry}
\usepackage{amssymb,array,longtable}
% A letter that the font lacks is printed as its code point.
\newcommand{\letter}[1]{\ifdefined\Umathchar\iffontchar\font"#1 \char"#1 \else[U+#1]\fi
  \else[U+#1]\fi}
\ifdefined\Umathchar\usepackage{fontspec}\fi
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{\dimexpr#1\linewidth-2\tabcolsep-1pt}}
\setlength{\parindent}{0pt}
\renewcommand{\arraystretch}{1.25}
\begin{document}"""
_LONGEST_WORD = 14
_GAP = re.compile(r" (?=\{?\()")


def escaped(text: str) -> str:
    """A word too long for a column may break anywhere."""
    words = unicodedata.normalize("NFC", printable(text)).split(" ")
    pieces = [list(map(character, word)) for word in words]
    return " ".join(
        ("\\allowbreak%\n" if _width(word) > _LONGEST_WORD else "").join(word) for word in pieces
    )


def _width(characters: list[str]) -> int:
    return sum(8 if spelt.startswith(r"\letter") else 1 for spelt in characters)


def _cell(cell: Cell, room: float) -> str:
    """A short part stays on one line, and so does a short tuple in a long part."""

    def kept_whole(text: str) -> str:
        short = _width([*map(character, text)]) < room
        return escaped(text).replace(" ", "~") if short else escaped(text)

    return ";\n".join(
        kept_whole(part) if len(part) < room else " ".join(map(kept_whole, _GAP.split(part)))
        for part in cell
    )


def _shares(table: Table) -> list[float]:
    """Each column's share of the width, by the most that its cells hold."""
    wants = []
    for column in table.columns[1:]:
        lengths = sorted(len("; ".join(getattr(row, column))) for row in table.rows)
        longest = lengths[-1 if table.blank else -2 :][0]  # one odd row widens nothing
        least = 24 if table.blank or column in ("action", "domains") else 17
        want = max(least, min(longest + 4, 70 if column == "queue" else 45))
        wants.append(120 if column == "effect" else want)
    return [0.05, *(0.95 * want / sum(wants) for want in wants)]


def latex(table: Table) -> bytes:
    lines = [_PREAMBLE, rf"{{\Large\bfseries {escaped(table.title)}\par}}\medskip"]
    if table.blank:
        lines.append(r"\medskip Name: \rule{8cm}{0.4pt}\par\bigskip")
    lines.append(r"\frenchspacing\small{\raggedright")
    for name, text in table.facts:
        lines.append(rf"\textbf{{{name}:}} {_cell(tuple(text.split('; ')), 40)}\par")
    lines += ["}", *_longtable(table)]
    if table.sequel:
        lines += [
            rf"\textbf{{{escaped(table.sequel.title)}}}\nopagebreak",
            *_longtable(table.sequel),
        ]
    return "\n".join([*lines, r"\end{document}", ""]).encode("ascii")


def _longtable(table: Table) -> list[str]:
    shares = _shares(table)
    columns = "|".join(f"P{{{share:.3f}}}" for share in shares)
    headings = " & ".join(rf"\textbf{{{HEADINGS[column]}}}" for column in table.columns)
    lines = [rf"\begin{{longtable}}{{|{columns}|}}", rf"\hline {headings} \\ \hline\endhead"]
    for number, row in enumerate(table.rows):
        room = r"\rule[-8mm]{0pt}{0pt}" * (table.blank and number > 0 and not row.queue)
        if row.remark:
            span = rf"\multicolumn{{{len(shares)}}}{{|P{{0.99}}|}}"
            text = rf"{span}{{\itshape {escaped(row.remark)}{room}}}"
        else:
            cells = zip(table.cells(row), shares, strict=True)
            first, *others = (_cell(cell, share * 115) for cell, share in cells)
            text = " & ".join([first + room, *others])
        lines.append(rf"{text} \\ \hline")
    return [*lines, r"\end{longtable}"]
