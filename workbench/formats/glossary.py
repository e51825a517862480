"""The glossary, and where its terms occur in a text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from workbench.paths import COURSE

GLOSSARY = COURSE / "glossary.md"
_ENTRY = re.compile(r"^- \*\*(.+?)\*\*(?: \((.+?)\))?: (.+)$", re.MULTILINE)


class Term(NamedTuple):
    """``forms`` are its other spellings. Any spelling may also take an s."""

    name: str
    forms: tuple[str, ...]
    meaning: str

    @property
    def tip(self) -> str:
        return f"{self.name}: {self.meaning}"


class Mention(NamedTuple):
    start: int
    end: int
    term: Term


@cache
def terms() -> tuple[Term, ...]:
    return tuple(
        Term(name, tuple(forms.split(", ")) if forms else (), meaning)
        for name, forms, meaning in _ENTRY.findall(GLOSSARY.read_text(encoding="utf-8"))
    )


def mentions(text: str) -> Iterator[Mention]:
    """The longest term wins, so "arc consistency" is no mention of "arc"."""
    pattern, owners = _spellings()
    for found in pattern.finditer(text):
        yield Mention(*found.span(), owners[(found.lastindex or 0) - 1])


@cache
def _spellings() -> tuple[re.Pattern[str], list[Term]]:
    spelt = [(form, term) for term in terms() for form in (term.name, *term.forms)]
    spelt.sort(key=lambda each: -len(each[0]))
    groups = "|".join(f"({_pattern(form)})" for form, _ in spelt)
    return re.compile(rf"(?<![\w-])(?:{groups})s?(?!\w)"), [term for _, term in spelt]


def _pattern(form: str) -> str:
    """An abbreviation keeps its capitals, so that somebody called Mac is left alone."""
    words = r"[\s-]".join(map(re.escape, form.split()))
    return words if form.isupper() else f"(?i:{words})"
