"""From an f-puzzles or SudokuPad link to the JSON inside it. Nothing is ever fetched."""

from __future__ import annotations

import re
from urllib.parse import unquote

from workbench.formats.fpuzzles.lz_string import unpack
from workbench.model.errors import PuzzleError

MOST_PACKED, MOST_UNPACKED = 20_000, 1_000_000

_SITE = re.compile(
    r"(?:https?://)?(?:[\w-]++\.){0,2}?"
    r"(?:f-puzzles\.com|sudokupad\.app|crackingthecryptic\.com|cracking-the-cryptic\.web\.app"
    r"|sudokupad\.svencodes\.com)(?:/|$|\?)",
    re.I,
).match
# Packed JSON starts with the code of {".
_PACKED = re.compile(r"(?:^|[?&]load=|(?:^|[/=])fpuz(?:zles)?)(N4[^?&#\s]*+)")
_DRAWN = re.compile(r"(?:^|[/=])(?:scl|ctc)N4|(?:/|puzzleid=)scf[^?&#]{12}").search
_BARE = re.compile(r"(?:fpuz(?:zles)?|scl|ctc)?N4I[\w+/=%$-]{40,}+").fullmatch
_ELSEWHERE = re.compile(r"https?://\S*?(?:[?&]load=|[/=]fpuz(?:zles)?)N4I").match
EXPORT = "open it in f-puzzles or SudokuPad, and copy the long link that has “load=” or “fpuzzles”"


def holds_puzzle(word: str) -> bool:
    return bool((_SITE(word) and (_PACKED.search(word) or _DRAWN(word))) or _BARE(word)) or bool(
        _ELSEWHERE(word)
    )


def is_link(word: str) -> bool:
    return bool(_SITE(word) or re.fullmatch(r"https?://\S++", word))


def drawn_only() -> PuzzleError:
    return PuzzleError(
        "this is in SudokuPad’s own form, which says how a puzzle is drawn but not its rules",
        "use the setter’s f-puzzles link, or a SudokuPad link that has “fpuzzles” in it",
    )


def unpacked(link: str) -> str:
    if not (found := _PACKED.search(link)):
        if _DRAWN(link):
            raise drawn_only()
        what = "a short link" if _SITE(link) else "this link"
        raise PuzzleError(f"{what} holds no puzzle, and the workbench fetches nothing", EXPORT)
    # Some sites quote a link twice, and lz-string has a second alphabet for URLs.
    packed = unquote(unquote(found[1])).replace(" ", "+").replace("-", "/").rstrip("=$,")
    if len(packed) > MOST_PACKED:
        cause = f"the link is over the limit of {MOST_PACKED:,} characters"
        raise PuzzleError(cause, "open the puzzle’s JSON instead")
    text = unpack(packed, MOST_UNPACKED)
    if not text:
        raise PuzzleError("the link is cut short or damaged", "copy all of it again")
    if len(text) > MOST_UNPACKED:
        raise PuzzleError(f"unpacked, the link is over the limit of {MOST_UNPACKED:,} characters")
    return text
