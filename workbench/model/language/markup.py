"""Blanks out the LaTeX and Markdown that print as nothing. Every offset stays as it was."""

from __future__ import annotations

import re

from workbench.model.language.lexicon import LETTER, MAYBE_UNCLOSED, PRIMES, STYLE, STYLED_NAME

_HEADING = r"(?i:variables?|domains?|constraints?)"
_MAY_HAVE_MARKUP = re.compile(rf"\*\*{_HEADING}").search
_PIECE = re.compile(
    rf"(?P<kept>(?<![^\n;])[^\S\n]{{0,80}}(?:(?i:title)[^\S\n]*:|//|%)[^\n]*|\#[^\n]*"
    rf"|(?:(?<={LETTER})|(?<=[\]}}]))[{PRIMES}]+|{MAYBE_UNCLOSED}|{STYLED_NAME}|\\/|/\\(?![a-z]{{2}}))"
    rf"|(?P<bold>(?<![^\n])(?:[-*] )?\*\*{_HEADING}(?::\*\*|\*\*(?=:|[^\S\n]*$)))"
    r"|(?P<row>\\\\(?:\[[\d.]{1,5}[a-z]{2}\])?|\\newline\b)"
    r"|(?P<item>\\item\b(?:\[[^\]\n]{0,20}\])?)"
    r"|\\(?P<edge>begin|end)\{(?P<environment>[a-zA-Z]{1,20})\*?\}"
    r"(?:(?<=y\})\{[lcr|]{1,20}\}|\[[^\]\n]{0,60}\])?"
    # Formulas side by side are separate constraints.
    r"|(?P<gap>(?<=[\w)|])(?:\$ {1,9}\$| ?\\q?quad\b ?)(?=-?[\w(]))"
    r"|(?P<blank>\$~?|```[a-z]*+(?=[^\S\n]*+$)|`"
    r"|\\[][(),;:! ]|\\(?:q?quad|noindent|displaystyle|nonumber|[bB]igg?[lr]?)\b)"
    rf"|(?P<style>(?:{STYLE}|\\(?:(?:sub)*section\*?|paragraph|underline))\{{)|(?P<power>\^\{{)|(?P<sign>[][(){{}}&~%])",
    re.MULTILINE,
)
_ALIGNED = ("align", "aligned", "alignat", "eqnarray", "array", "cases", "split")
_FORMULA = re.compile(
    r'#.*|"[^"\n]*+"|\\\\|```|(?P<formula>\$\$[^$]*+\$\$|\$[^$\n]*+\$|`[^`\n]*+`'
    r"|\\[\[(](?s:.*?)(?:\\[\])]|\Z)"
    rf"|\\begin\{{(?:{'|'.join(_ALIGNED)}|equation|gather)\*?\}}(?s:.*?)(?:\\end|\Z))"
).finditer
_DASH = re.compile(r"[-\u2010-\u2014]").finditer


def unmarked(text: str) -> str:
    if not any(mark in text for mark in "$\\`") and not ("**" in text and _MAY_HAVE_MARKUP(text)):
        return text
    return _PIECE.sub(_Blanker(text).replace, text)


def minuses(text: str) -> set[int]:
    """Where a dash stands inside a formula, and so is no bullet."""
    formulas = _FORMULA(text) if any(mark in text for mark in "$\\`") else ()
    spans = (formula.span() for formula in formulas if formula["formula"])
    return {dash.start() for span in spans for dash in _DASH(text, *span)}


class _Blanker:
    def __init__(self, text: str) -> None:
        self._text = text
        # For each open bracket, what its closer becomes if it is markup.
        self._closers: list[str] = []
        self._aligned = False

    def replace(self, match: re.Match[str]) -> str:
        piece, kind = match[0], match.lastgroup
        if kind == "kept":
            return piece
        if kind == "bold":
            return piece.replace("**", "  ")
        if kind == "gap":
            return ("" if self._closers else ",").ljust(len(piece))
        if kind == "sign":
            return self._sign(piece, match.start())
        if kind == "power":
            self._closers.append(")")
            return "^("
        if kind == "style":
            self._closers.append(" ")
        elif kind == "environment" and match["environment"] in _ALIGNED:
            self._aligned = match["edge"] == "begin"
        ends = kind in ("row", "item") and not self._closers
        # The bullet shows that a dash after it is not one.
        return (";•" if kind == "item" and ends else ";" * ends).ljust(len(piece))

    def _sign(self, sign: str, at: int) -> str:
        if sign in "([{":
            self._closers.append("")
            return sign
        if sign in ")]}":
            closer = self._closers.pop() if self._closers else ""
            return closer if closer and sign == "}" else sign
        if sign == "&":
            return " " if self._aligned else sign
        if sign == "~":
            return " " if self._text[at + 1 : at + 2] == "$" else sign
        before = self._text[max(0, at - 40) : at].rstrip(" \t")
        return "#" if before.endswith(("$", "\\\\")) else sign
