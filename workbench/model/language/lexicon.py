"""The language's words and signs, in all their spellings."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction

from workbench.model.constraints import GLOBALS
from workbench.model.domain import Number
from workbench.model.limits import MAX_NUMBER_DIGITS


def _spellings(table: dict[str, str]) -> dict[str, str]:
    return {spelling: meaning for meaning, row in table.items() for spelling in row.split()}


SIGNS = _spellings(
    {
        "=": "= == === \uff1d",
        "!=": "!= <> ≠ =\u0338 /= =/= !== ~= \\= \\ne \\neq \\not=",
        "<": "< \uff1c \\lt",
        ">": "> \uff1e \\gt",
        "<=": "<= =< ≤ ⩽ ≦ \\le \\leq \\leqslant \\leqq",
        ">=": ">= ≥ ⩾ ≧ \\ge \\geq \\geqslant \\geqq",
        "+": "+ \uff0b",
        "-": "- \u2212 \u2010 \u2011 \u2012 \u2013 \u2014 \uff0d",
        "*": "* \u00d7 · ⋅ ∙ \u2217 \\times \\cdot \\ast",
        "/": "/ ÷ \u2215 \u2044 \\div",
        "//": "//",
        "%": "% \\% \\bmod \\mod",
        "**": "** ^",
        "and": "∧ && & /\\ \\land \\wedge",
        "or": "\u2228 \\/ \\lor \\vee",
        "xor": "⊕ ⊻ \\oplus",
        "not": "¬ ! ~ \\neg \\lnot",
        "->": "-> => --> ==> → ⇒ ⟶ ⟹ \\implies \\to \\rightarrow \\Rightarrow \\Longrightarrow",
        "<->": "<-> <=> ↔ ⇔ ⟷ ⟺ \\iff \\leftrightarrow \\Leftrightarrow",
        "in": "∈ ∊ \\in",
        "not in": "∉ ∈\u0338 \\notin \\not\\in",
        "..": "… ⋯ ‥ ··· \\dots \\ldots \\cdots \\dotsc",
        "|": "| \u2223 \\vert \\lvert \\rvert \\left| \\right|",
        "(": "( ⟨ 〈 \uff08 \\left( \\langle",
        ")": ") ⟩ 〉 \uff09 \\right) \\rangle",
        "[": "[ \\left[",
        "]": "] \\right]",
        "{": "{ \uff5b \\{ \\left\\{",
        "}": "} \uff5d \\} \\right\\}",
        ",": ", \uff0c 、",
        ":": ": :: \uff1a",
        ".": ".",
        "empty": "∅ \\emptyset \\varnothing",
        "inf": "∞ \\infty",
    }
)
# These are operators only where an operator can stand, so OR and IN can be states too.
OPERATOR_WORDS = _spellings(
    {
        "and": "and",
        "or": "or",
        "xor": "xor",
        "not": "not",
        "in": "in",
        "%": "mod",
        "->": "implies",
        "<->": "iff",
    }
)
FUNCTIONS = _spellings(
    {
        **{name: " ".join((name, *kind.spellings)) for name, kind in GLOBALS.items()},
        "+": "sum",
        "*": "product",
        "%": "mod",
        **{name: name for name in ("abs", "min", "max", "odd", "even", "letter", "quot", "rem")},
        **{name: name for name in ("and", "or", "value", "alphabetical")},
    }
)
SENSES = _spellings({"minimize": "minimize minimise", "maximize": "maximize maximise"})
NUMBER_SETS = _spellings({"real": "real reals \u211d", "int": "int integer integers \u2124"})
INFINITY = ("inf", "infinity")

ORDER_WORDS = ("ordered", "alphabetical")
TRUTHS = {"true": True, "false": False}

OPENERS = {s: kind for s, kind in SIGNS.items() if kind in ("(", "[", "{") and len(s) == 1}
CLOSERS = {s: kind for s, kind in SIGNS.items() if kind in (")", "]", "}") and len(s) == 1}
CLOSER_OF = {"(": ")", "[": "]", "{": "}"}

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
SPACE = r"\s\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff"
# Beyond ASCII, all but punctuation and mathematical signs: ``\w`` would miss vowel marks.
_NOT_IN_NAMES = (
    r"\x00-/:-@\[-^`{-\xa9\xab-\xb4\xb6-\xb9\xbb-\xbf\xd7\xf7\u1680\u2000-\u200b\u200e-\u2070"
    r"\u2074-\u207e\u2190-\u22ff\u27c0-\u27ff\u2900-\u2aff\u3000-\u3004\u3008-\u3011"
    r"\ud800-\uf8ff\ufeff\uff01-\uff0f\uff1a-\uff20\uff5b-\uff5e\ufffd-\uffff"
)
LETTER = rf"[^{_NOT_IN_NAMES}]"
BULLETS = "•◦▪■●‣\uf0a7\uf0b7"
PRIMES = "'\u2019\u2032"
QUOTES = "\"“”„'\u2018\u2019"
NAME = rf"{LETTER}+(?:[{PRIMES}]{LETTER}*|\[[0-9]+\])*"
_STRINGS = (
    (r'"[^"\\\n]*(?:\\.[^"\\\n]*)*', '"'),
    (r'[“”„][^"“”\n]*', '["“”]'),
    (r"['\u2018\u2019][^'\u2018\u2019\n]*", r"['\u2018\u2019]"),
)
QUOTED = "|".join(body + closer for body, closer in _STRINGS)
MAYBE_UNCLOSED = "|".join(f"{body}{closer}?" for body, closer in _STRINGS)
_LONG_SIGNS = "|".join(
    re.escape(sign) for sign in sorted(SIGNS, key=len, reverse=True) if len(sign) > 1
)
# LaTeX's names: x_{1}, x\_1, \text{red}, D_{\mathrm{WA}} and \min.
STYLE = r"\\(?:text(?:it|bf|tt|rm|sf|sc)?|math(?:rm|it|bf|tt|sf|cal)|emph|mbox|operatorname)"
_STYLED = rf"{STYLE}\{{ ?{LETTER}++ ?\}}"
_PART = rf"(?:{LETTER}++|{_STYLED})"
_SUBSCRIPT = rf"(?<=_)(?:\{{(?:{_PART}|(?<=_)\{{{LETTER}++\}}|[, ]){{1,40}}+\}}|{_STYLED})"
_TAIL = rf"(?:(?:{_SUBSCRIPT}|\\_){LETTER}*+[{PRIMES}]*+)*+"
STYLED_NAME = rf"{_STYLED}{LETTER}*+{_TAIL}"
_LATEX_NAME = rf"{STYLED_NAME}|\\(?:min|max)(?![a-z])"
_MERIDIEM = r" ?(?i:[ap]m|[ap]\.m\.?)"
TIME = rf"[0-9]{{1,2}}(?::[0-5][0-9](?:{_MERIDIEM})?|(?:\.[0-5][0-9])?{_MERIDIEM})(?!{LETTER})"


def _lexeme(first: str) -> re.Pattern[str]:
    """Every alternative ends in a match, so nothing backtracks. The empty lexeme is the end."""
    return re.compile(
        rf"[{SPACE}]*(?:#[^\n]*[{SPACE}]*)*"
        rf"({first}(?:\d*\.(?=\d))?{NAME}(?:(?=[{{\\]){_TAIL})?|[(),]|{_LONG_SIGNS}|\.(?: ?\.)+"
        rf"|{MAYBE_UNCLOSED}|[{_SUPERSCRIPTS}]+|{_LATEX_NAME}|.|\Z)"
    )


LEXEME = _lexeme(f"{TIME}|")
# In the first release, 1:30 was the name 1 and then the number 30.
TIMELESS_LEXEME = _lexeme("")
_IS_LATEX_NAME = re.compile(rf"{_LATEX_NAME}|(?:\d*\.(?=\d))?{NAME}{_TAIL}").fullmatch
_LATEX = re.compile(rf"{STYLE}|[\\{{}} ]")
NUMBER = re.compile(r"\d*\.\d+|\d+")
IS_NAME = re.compile(NAME).fullmatch
IS_QUOTED = re.compile(QUOTED).fullmatch
_ESCAPE = re.compile(r'\\(["\\nt]|u[0-9a-fA-F]{4})')
_MATH_LETTERS = re.compile(r"[\u210e\U0001d400-\U0001d7ff]+")


@dataclass(slots=True, eq=False)
class Symbol:
    """What a lexeme means.

    ``kind`` is ``name``, ``quoted``, ``number``, ``exponent``, ``end``, ``bad`` or a sign's one
    spelling. ``op`` is the same, but for a name that can be an operator. ``key`` is a bare name in
    lower case.
    """

    kind: str
    op: str
    word: str = ""
    key: str = ""
    number: Number = 0


class Symbols(dict[str, Symbol]):
    """Classifies each distinct lexeme once."""

    def __missing__(self, lexeme: str) -> Symbol:
        symbol = self[lexeme] = classify(lexeme)
        return symbol


def classify(lexeme: str) -> Symbol:
    if not lexeme:
        return Symbol("end", "end")
    if lexeme in SIGNS:
        return Symbol(SIGNS[lexeme], SIGNS[lexeme], lexeme)
    if IS_QUOTED(lexeme):
        return Symbol("quoted", "quoted", unquote(lexeme))
    if lexeme[0] == "." and lexeme[-1] == "." and not lexeme.strip(". "):
        return Symbol("..", "..", lexeme)
    raised = lexeme[0] in _SUPERSCRIPTS
    digits = unicodedata.normalize("NFKC", lexeme) if raised else lexeme
    if NUMBER.fullmatch(digits):
        if len(digits) - ("." in digits) > MAX_NUMBER_DIGITS:
            return Symbol("bad", "bad", lexeme)
        kind = "exponent" if raised else "number"
        return Symbol(kind, kind, lexeme, number=number_of(digits))
    if IS_NAME(lexeme) or NUMBER.match(lexeme) or _IS_LATEX_NAME(lexeme):
        word = plain(lexeme if lexeme.isalnum() else _LATEX.sub("", lexeme))
        key = word.lower()
        return Symbol("name", OPERATOR_WORDS.get(key, "name"), word, key)
    return Symbol("bad", "bad", lexeme)


def number_of(digits: str) -> Number:
    if "." not in digits:
        return int(digits)
    number = Fraction(digits)
    return int(number) if number.denominator == 1 else number


def plain(name: str) -> str:
    """A bare name with its accents composed, and an equation editor's italics made upright."""
    if name.isascii():
        return name
    upright = _MATH_LETTERS.sub(lambda match: unicodedata.normalize("NFKC", match[0]), name)
    return unicodedata.normalize("NFC", upright)


def unquote(lexeme: str) -> str:
    """Only straight double quotes have escapes."""
    return _ESCAPE.sub(_unescape, lexeme[1:-1]) if lexeme[0] == '"' else lexeme[1:-1]


def _unescape(match: re.Match[str]) -> str:
    code = match[1]
    if code[0] != "u":
        return {"n": "\n", "t": "\t"}.get(code, code)
    point = int(code[1:], 16)
    # Half a surrogate pair could not be saved or printed.
    return match[0] if 0xD800 <= point <= 0xDFFF else chr(point)
