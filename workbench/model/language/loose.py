"""A second reading, for text that has an error as it stands. Every offset stays as it was."""

from __future__ import annotations

import re

from workbench.model.language.lexicon import BULLETS, NAME, QUOTED
from workbench.model.language.markers import MARKER_PATTERN

_TITLE = re.compile(
    r"\A\s*+(?:\*\*)?(?i:exercise|problem|question|task|homework|example|assignment|puzzle|sheet)"
    r" [0-9][0-9.]*+[a-z]?(?:(?:[:.]| [-\u2013\u2014])? [^\W\d][^\d\n=<>≠≤≥∈{(]*+)?"
    r"(?: ?\((?:[a-z]|\d++ (?:marks?|points?))\))?[:.*]*+[^\S\n]*+$",
    re.MULTILINE,
)
_WORD = f"(?>{QUOTED}|{NAME}(?:\\{{\\w++\\}})?)"
_DOMAIN_OF = re.compile(rf"(?i:\bdomain (?:of|for) )(?={_WORD} *+[:=] *+[{{\d])")
_AND = re.compile(rf"({QUOTED})|(?:, *+| ++)and(?= )")
_NAMES = re.compile(
    rf"(?:^|;)[ \t{BULLETS}]*+(?:{MARKER_PATTERN}|\w++:)? *+"
    rf"(?P<names>{_WORD}(?:(?:,? ++and ++| *+, *+){_WORD})*+) *+(?:in\b|∈|\\in\b)",
    re.MULTILINE,
)


def loosened(text: str) -> str:
    """Without ``Exercise 1`` or ``Domain of``, and with ``A, B and C in …`` declaring."""
    for words in (_TITLE, _DOMAIN_OF):
        text = words.sub(lambda found: re.sub(r"[^\n]", " ", found[0]), text)
    declared: set[str] = set()

    def with_commas(match: re.Match[str]) -> str:
        names = _AND.sub(lambda found: found[1] or ",".ljust(len(found[0])), match["names"])
        listed = [name.strip() for name in names.split(",")]
        # Of variables that exist, "P and Q in {1}" is a constraint.
        is_new = listed[0] not in declared
        declared.update(listed)
        start, end = (at - match.start() for at in match.span("names"))
        return match[0][:start] + names + match[0][end:] if is_new else match[0]

    return _NAMES.sub(with_commas, text) if " and " in text else text
