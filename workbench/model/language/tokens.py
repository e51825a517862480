"""Tokens with their places, for highlighting and display. Nothing here fails on bad text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from workbench.model.language.lexicon import (
    BULLETS,
    FUNCTIONS,
    INFINITY,
    IS_NAME,
    LEXEME,
    NUMBER_SETS,
    ORDER_WORDS,
    SENSES,
    SPACE,
    Symbol,
    Symbols,
)
from workbench.model.language.markers import MARKER
from workbench.model.language.markup import unmarked
from workbench.model.language.spans import TITLE, title_of, with_newlines

TokenKind = Literal[
    "name",
    "quoted",
    "number",
    "keyword",
    "function",
    "operator",
    "title",
    "comment",
    "marker",
    "error",
]

_LINE_START = re.compile(rf"[{SPACE}{BULLETS}]*(?:({TITLE})|(//|%))?").match
_ENDS_OPERAND = ("number", "exponent", "quoted", "inf", "empty", ")", "]", "}")
_PRETTY = {
    "=": "=",
    "!=": "≠",
    "<=": "≤",
    ">=": "≥",
    "-": "\u2212",
    "*": "\u00d7",
    "**": "^",
    "->": "→",
    "<->": "↔",
}
_PRINTED = {"and": "∧", "or": "\u2228", "not": "¬", "xor": "⊕", "not in": "∉", "in": "∈", "..": "…"}
_PRINTED |= {"empty": "∅", "inf": "∞"}


class Token(NamedTuple):
    """``start`` and ``end`` count characters. ``text`` is a name or word without its quotes."""

    kind: TokenKind
    start: int
    end: int
    text: str


def tokens(text: str) -> Iterator[Token]:
    """Every token and comment. Lines are read one by one, so any line can be given alone."""
    text, symbols, start = unmarked(with_newlines(text)), Symbols(), 0
    while start < len(text):
        end = text.find("\n", start)
        end = len(text) if end < 0 else end
        lead = _LINE_START(text, start, end)
        assert lead is not None
        position = lead.start(2) if lead[2] else lead.end()
        if lead[1]:
            title, length = title_of(text[lead.start(1) : end])
            yield Token("keyword", *lead.span(1), lead[1])
            if (position := lead.start(1) + length) > lead.end():
                yield Token("title", lead.end(), position, title)
        elif not lead[2]:
            if bullet := MARKER(text, position, end):
                yield Token("marker", position, position := bullet.end(), bullet[0])
            for token in _line(text, position, end, symbols):
                position = token.end
                yield token
        if (mark := position if lead[2] else text.find("#", position, end)) >= 0:
            yield Token("comment", mark, end, text[mark:end])
        start = end + 1


def _line(text: str, start: int, end: int, symbols: Symbols) -> Iterator[Token]:
    matches = list(LEXEME.finditer(text, start, end))
    after_operand = False
    for index, match in enumerate(matches):
        if not match[1]:
            return
        symbol = symbols[match[1]]
        kind = _kind(symbol, symbols[matches[index + 1][1]], after_operand, index == 0)
        yield Token(kind, *match.span(1), symbol.word)
        # A bar leaves things as they were, and so does the not of "not in".
        if symbol.kind != "|" and symbol.op != "not":
            after_operand = kind == "name" or symbol.kind in _ENDS_OPERAND or symbol.key in INFINITY


def _kind(symbol: Symbol, after: Symbol, after_operand: bool, first: bool) -> TokenKind:
    if symbol.kind == "name":
        if symbol.op == "not" or (after_operand and symbol.op != "name"):
            return "keyword"
        if (symbol.key in ORDER_WORDS and after.kind == "{") or (
            after_operand and symbol.key == "is"
        ):
            return "keyword"
        if symbol.key in FUNCTIONS and after.kind in ("(", "[", "{"):
            return "function"
        leads = after.op not in (",", "in", "=", "!=")
        if leads and ((first and symbol.key in SENSES) or symbol.word in (*NUMBER_SETS, *INFINITY)):
            return "keyword"
        return "name"
    if symbol.kind in ("number", "exponent"):
        return "number"
    if symbol.kind == "bad" and symbol.word != ";":
        return "error"
    return "quoted" if symbol.kind == "quoted" else "operator"


def comments_in(statement: str) -> list[str]:
    """The comments of one statement, where only ``#`` starts one."""
    if "#" not in statement:
        return []
    gaps = (statement[match.start() : match.start(1)] for match in LEXEME.finditer(statement))
    return [comment for gap in gaps for comment in re.findall(r"#[^\n]*", gap)]


def pretty(text: str) -> str:
    """A constraint's text with mathematical signs, such as ``≠``. It still means the same."""
    symbols, position, negated = Symbols(), 0, False
    parts: list[str] = []
    for token in _line(text, 0, len(text), symbols):
        gap, lexeme = text[position : token.start], text[token.start : token.end]
        op = symbols[lexeme].op
        if token.kind == "keyword" and op == "in":
            if negated:
                parts.pop()
            gap, lexeme = ("", "∉") if negated else (gap, "∈")
        elif token.kind == "operator":
            printed = _PRINTED.get(op, op) if lexeme[0] == "\\" and op != "bad" else lexeme
            lexeme = _PRETTY.get(op, printed)
        elif token.kind != "quoted" and ("{" in lexeme or "\\" in lexeme):
            lexeme = token.text if IS_NAME(token.text) else lexeme
        parts += gap, lexeme
        negated, position = op == "not", token.end
    return "".join(parts) + text[position:]
