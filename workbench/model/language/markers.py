"""Recognises the bullets and numbering of a list."""

from __future__ import annotations

import re

from workbench.model.language.lexicon import LETTER

_GAP = r"[^\S\n]"
_DASH = r"[-\u2010-\u2014]"
# These could be names too.
_SHAPES = "○□◆◇►▶▸▹➢➤✓✔❖"
_COUNT = r"(?:[0-9]{1,3}(?:\.[0-9]{1,2}){0,2}|[a-zA-Z]|[ivx]{2,5}|[IVX]{2,5}|[a-zA-Z][0-9]{1,3})"
_WORD = rf"(?i:and|or|xor|mod|implies|iff|in|is|not{_GAP}+in)(?!{LETTER})"
_SIGN = r"[=<>≠≤≥∈∉,:]|!="
# What can start a statement and can't continue an expression. OR may be a state.
_FRESH = (
    rf"(?={_GAP}*+(?:{_WORD}{_GAP}*+(?:{_SIGN}|\\(?:ne|in))|(?!{_WORD}){LETTER}"
    r"""|["“‘'(⟨¬]|\|(?!\|)|[!~](?!=)|\\(?:neg|lnot|left|lvert|text|math|operator|min|max)))"""
)
_SOMETHING = rf"(?={_GAP}*+[^\s.,;#])"
MARKER_PATTERN = (
    rf"(?P<rule>[-=_*]{{3,}}+(?={_GAP}*+(?:\n|\Z)))"
    rf"|(?P<dash>{_DASH}(?={_GAP}|\n|\Z))"
    rf"|(?P<bullet>[*·∙\u2217](?={_GAP})|[o{_SHAPES}](?={_GAP}){_FRESH}"
    rf"|[{_SHAPES}]{_GAP}++(?=[-\u2212]{LETTER}))"
    rf"|(?P<number>{_COUNT}(?:\.?\)|\.(?![0-9]| ?[tT]\b\.?:?{_GAP}*+(?:\n|\Z)){_SOMETHING})"
    rf"|(?:\({_COUNT}\)|\[{_COUNT}\])(?:[.:](?={_GAP}){_SOMETHING}|{_FRESH})"
    rf"|\[{_COUNT}\]{_SOMETHING})"
)
MARKER = re.compile(MARKER_PATTERN).match
# Numbering or a term in brackets: only the variables can tell.
DOUBTFUL = re.compile(rf"\(({_COUNT})\){_GAP}*(?=[-+\u2212\u2010-\u2014](?!>))").match
SPACED_MINUS = re.compile(r"([-\u2212\u2010-\u2014\uff0d])\s+").match


def tight(text: str) -> str:
    """With no space after a leading minus, which would make it a bullet."""
    return text if not (minus := SPACED_MINUS(text)) else minus[1] + text[minus.end() :]
