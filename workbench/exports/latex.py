"""A table as a LaTeX document. It is all ASCII, so every engine compiles it."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from workbench.exports.plain import printable
from workbench.exports.table import HEADINGS, Cell, Table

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


def _paired(text: str) -> dict[str, str]:
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_TEXT = _paired(
    r"""# \# % \% & \& $ {\char36} _ \texttt{\char95} " \texttt{\char34} ` \`{}
    \ \texttt{\char92} ^ \texttt{\char94} ~ \texttt{\char126} [ {[} ] {]} - -{} ' '{} * {*}
    ‘ `{} ’ '{} “ ``{} ” ''{} – --{} — ---{} … \ldots{} ß \ss{} æ \ae{} Æ \AE{} œ \oe{} Œ \OE{}
    ø \o{} Ø \O{} ł \l{} Ł \L{} ı \i{} ¡ !`{} ¿ ?`{} § \S{} £ \pounds{}"""
)
_T1 = _paired(r"ð \dh Ð \DH þ \th Þ \TH đ \dj Đ \DJ ŋ \ng Ŋ \NG « \guillemotleft » \guillemotright")
_MATH = _paired(
    r"""< < > > | | { \{ } \} ≠ \neq ≤ \leq ≥ \geq ∈ \in ∉ \notin ∧ \wedge ∨ \vee ¬ \neg − -
    × \times · \cdot ÷ \div ± \pm → \rightarrow ← \leftarrow ↔ \leftrightarrow ⇒ \Rightarrow
    ⟨ \langle ⟩ \rangle ∅ \emptyset ∞ \infty ′ ' ° ^\circ ≈ \approx ≡ \equiv ∑ \Sigma ∪ \cup
    ∩ \cap ⊂ \subset ⊆ \subseteq ∀ \forall ∃ \exists √ \surd ♠ \spadesuit ♥ \heartsuit
    ♦ \diamondsuit ♣ \clubsuit λ \lambda Λ \Lambda ς \varsigma ο o Α A Β B Ε E Ζ Z Η H Ι I Κ K
    Μ M Ν N Ο O Ρ P Τ T Χ X"""
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327",
        "`'^~=u.\"rHvdcc",
        strict=True,
    )
)
_OGONEK = "\u0328"
_LONGEST_WORD = 14
_GAP = re.compile(r" (?=\{?\()")


@cache
def _character(char: str) -> str:
    if char in _TEXT or char in _MATH:
        return _TEXT.get(char) or f"${_MATH[char]}$"
    if char.isascii():
        return char
    if char in _T1:
        return rf"{{\fontencoding{{T1}}\selectfont{_T1[char]}}}"
    if "α" <= char <= "ω" or ("Α" <= char <= "Ω" and char.isalpha()):
        name = unicodedata.name(char).split()[-1]
        return f"$\\{name.lower() if char.islower() else name.capitalize()}$"
    base, *marks = list(unicodedata.normalize("NFD", char))
    if marks and base.isascii() and base.isalpha() and {*marks} <= {*_ACCENTS, _OGONEK}:
        made = r"\i" if base == "i" and unicodedata.combining(marks[0]) == 230 else base
        for mark in marks:
            made = rf"\{_ACCENTS.get(mark, 'k')}{{{made}}}"
        return rf"{{\fontencoding{{T1}}\selectfont{made}}}" if _OGONEK in marks else made
    form = unicodedata.decomposition(char).partition(" ")[0]
    if (similar := unicodedata.normalize("NFKC", char)) != char:
        command = {"<sub>": r"\textsubscript", "<super>": r"\textsuperscript"}.get(form, "")
        return f"{command}{{{''.join(map(_character, similar))}}}"
    return rf"\letter{{{ord(char):04X}}}"


def escaped(text: str) -> str:
    """A word too long for a column may break anywhere."""
    words = unicodedata.normalize("NFC", printable(text)).split(" ")
    pieces = [list(map(_character, word)) for word in words]
    return " ".join(
        ("\\allowbreak%\n" if _width(word) > _LONGEST_WORD else "").join(word) for word in pieces
    )


def _width(characters: list[str]) -> int:
    return sum(8 if character.startswith(r"\letter") else 1 for character in characters)


def _cell(cell: Cell, room: float) -> str:
    """A short part stays on one line, and so does a short tuple in a long part."""

    def kept_whole(text: str) -> str:
        short = _width([*map(_character, text)]) < room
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
        wants.append(max(least, min(longest + 4, 70 if column == "queue" else 45)))
    return [0.05, *(0.95 * want / sum(wants) for want in wants)]


def latex(table: Table) -> bytes:
    shares = _shares(table)
    lines = [_PREAMBLE, rf"{{\Large\bfseries {escaped(table.title)}\par}}\medskip"]
    if table.blank:
        lines.append(r"\medskip Name: \rule{8cm}{0.4pt}\par\bigskip")
    lines.append(r"\frenchspacing\small{\raggedright")
    for name, text in table.facts:
        lines.append(rf"\textbf{{{name}:}} {_cell(tuple(text.split('; ')), 40)}\par")
    columns = "|".join(f"P{{{share:.3f}}}" for share in shares)
    headings = " & ".join(rf"\textbf{{{HEADINGS[column]}}}" for column in table.columns)
    lines += ["}", rf"\begin{{longtable}}{{|{columns}|}}", rf"\hline {headings} \\ \hline\endhead"]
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
    return "\n".join([*lines, r"\end{longtable}", r"\end{document}", ""]).encode("ascii")
