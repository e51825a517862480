"""Finds commas that may group thousands, and so would cut a number in two."""

from __future__ import annotations

import re
from collections.abc import Iterator

from workbench.model.language.lexicon import QUOTED
from workbench.model.language.spans import TITLE

_MAY_GROUP = re.compile(r",[0-9]{3}(?<=[0-9]....)").search
_RUNS = re.compile(
    rf"(?:^|;)[^\S\n]*+(?:{TITLE}|//|%).*|#.*|(?<!\w)(?:{QUOTED})"
    r"|(?<![\w:])(?P<run>(?!0[0-9])[0-9]++(?:,[0-9]++)++)(?![\w:])|[0-9][0-9,]*+",
    re.MULTILINE,
).finditer
_IS_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+").fullmatch
_ZEROS = re.compile(r",0[0-9]{2}(?![0-9])").search
_SPACED = re.compile(r"[\w.…],? +[-\u2212]?[\w.…]").search


def grouped_numbers(text: str) -> Iterator[re.Match[str]]:
    """``1,000``, and ``1,500`` where a space separates it from the next value."""
    for match in _RUNS(text) if _MAY_GROUP(text) else ():
        if run := match["run"]:
            start, end = match.span()
            around = text[max(0, start - 3) : start + 1], text[end - 1 : end + 3]
            if _ZEROS(run) or (_IS_GROUPED(run) and any(map(_SPACED, around))):
                yield match
