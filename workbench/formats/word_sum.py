"""A typed cryptarithm: ``SEND + MORE = MONEY``, on one line or set out as a sum."""

from __future__ import annotations

import re

from workbench.formats.format import SAMPLE, SURE, UNLIKE, Evidence
from workbench.formats.titles import objection
from workbench.kinds.cryptarithm import cryptarithm
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_WORD = r"[^\W\d_]++"
_SIDE = rf"{_WORD}(?: ?[-+−–*×] ?{_WORD})*+"
_IS_SUM = re.compile(rf"{_SIDE} ?==? ?{_SIDE}").fullmatch
_TIMES = re.compile(
    r"(?P<sign>^|[-+=:] ?)"
    r"(?:(?P<word>[A-Z]{2,}+) ?[*×x] ?(?P<times>[2-9])"
    r"|(?P<before>[2-9]) ?[*×x] ?(?P<after>[A-Z]{2,}+))"
    r"(?= ?[-+=.?]|$)"
)
_IS_RULE = re.compile(r"[-=_─—– ]{3,}").fullmatch
_IS_ROW = re.compile(rf"[-+−–=]? ?(?:(?:[^\W\d_] )++[^\W\d_]|{_WORD}) ?\+?").fullmatch


def weigh(text: str) -> Evidence:
    """``A + B = C`` is more likely a constraint whose variables were not declared."""
    written = _sum(text)[1]
    words = re.findall(_WORD, written)
    if _IS_SUM(written) and len(words) > 2 and sum(len(word) > 1 for word in words) > 1:
        return SURE
    return UNLIKE


def read(text: str) -> Document:
    number, written = _sum(text)
    try:
        return cryptarithm(written)
    except PuzzleError as error:
        raise PuzzleError(error.cause, error.fix, number) from None


def describe(document: Document) -> str:
    return f"a cryptarithm: {document.network.title}"


def _sum(text: str) -> tuple[int, str]:
    """Its first line, and the sum as one line. Nothing, if the text is too long to be one."""
    if len(text) > SAMPLE:
        return 1, ""
    every = enumerate((line.partition("#")[0].split() for line in text.split("\n")), 1)
    lines = [
        (n, " ".join(words)) for n, words in every if words and words[0][:2] not in ("//", "``")
    ]
    while len(lines) > 1 and _is_title(lines[0][1], lines[1][1]):
        del lines[0]
    if not lines:
        return 1, ""
    rows = [line for _, line in lines]
    terms = [row.replace(" ", "") for row in rows if not _IS_RULE(row)]
    if len(terms) > 2 and all(_IS_ROW(row) or _IS_RULE(row) for row in rows):
        *above, total = (term.strip("+=") for term in terms)
        # With more than two words, a single minus could be meant for them all.
        clear = len(above) == 2 or all(map(str.isalpha, above))
        if clear and (_IS_RULE(rows[-2]) or rows[-1][0] == "="):
            return lines[0][0], re.sub(r"\+(?=[-−–])", "", "+".join(above)) + f"={total}"
    return lines[0][0], re.sub(r"^[\w ]++: ", "", _TIMES.sub(_added, " \n".join(rows))).rstrip(".?")


def _added(product: re.Match[str]) -> str:
    """``AB * 2`` as ``AB + AB``."""
    sign, word = product["sign"], product["word"] or product["after"]
    times = int(product["times"] or product["before"])
    return sign + (sign if sign.strip(" =:") else " + ").join([word] * times)


def _is_title(line: str, below: str) -> bool:
    if _IS_ROW(line):
        return "=" in below or (not line.isupper() and below.isupper())
    return not (re.search("[=+]", line) or _IS_RULE(line) or objection(line, 0))
