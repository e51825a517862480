"""Simon Tatham's Portable Puzzle Collection: game IDs, links and saved games."""

from __future__ import annotations

import re
from dataclasses import replace
from urllib.parse import unquote

from workbench.formats.format import SAMPLE, Collection
from workbench.formats.one_a_line import OneALine
from workbench.formats.tatham.games import GAMES
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

_LONGEST = 100_000
_SAVED = re.compile(r"\s*+(?:[^\n]{0,200}+\n\s*+)?SAVEFILE:41:Simon\sTatham").match
_FIELD = re.compile(r"^[^\S\n]*+(GAME|C?PARAMS|DESC|MOVE|SOLVE)[^\S\n]*+:(\d{1,9}):(.*)", re.M)
_LINK = re.compile(r"(?:\S*?sgtatham/puzzles|https?:\S*?)/(?:js/|java/)?(\w++)\.html(?:#(\S*+))?")
_NAMED = re.compile(rf"({'|'.join(GAMES)}): ?(\d\w*+[:#]\S++)", re.I).fullmatch
_SEED = re.compile(r"\d[\da-z]{0,15}+#\d{6,}+").fullmatch
# A bare ID doesn't name its game. The first shape that fits does.
_SHAPES = {
    "Map": r"\d++x\d++n\d++(?:d[a-z])?:[a-z]\S*+",
    "Towers": r"\d++(?:d[a-z])?:(?:\d*+/){8}\S*+",
    "Unequal": r"\d++a?(?:d[a-z])?:(?=\S*?(?:[URDL]|\b0,0,))(?:\d++[URDL]*+,){8}\S*+",
    "Keen": r"\d++(?:d[a-z])?m?:(?=[^,]{3})[_a-z][_a-z\d]*+,(?:[amsd]\d++){2}\S*+",
    "Solo": r"\d++(?:x\d|[jxk])[a-z\d]*+:(?=[^:]{5})(?=\S*?[a-z_])[_a-z\d,]++",
}


def _link(word: str) -> re.Match[str] | None:
    link = _LINK.fullmatch(word) if len(word) < _LONGEST else None
    return link if link and ("sgtatham" in word or (link[2] and link[1].title() in GAMES)) else None


def _game_of(word: str) -> str | None:
    return next((game for game, shape in _SHAPES.items() if re.fullmatch(shape, word)), None)


def _fits(word: str) -> object:
    return _link(word) or _NAMED(word) or _SEED(word) or _game_of(word)


def _build(word: str) -> Document:
    named = _link(word) or _NAMED(word)
    game, code = (named[1].title(), unquote(named[2] or "")) if named else (_game_of(word), word)
    fix = "in the game, copy the ID from Game > Specific, or the link “by game ID”"
    parameters, colon, description = code.partition(":")
    if game in GAMES and not code:
        raise PuzzleError("this link holds no puzzle", fix)
    if "#" in parameters and game in (None, *GAMES):
        raise PuzzleError("this is a random seed, which only the game can turn into a puzzle", fix)
    if game is None or (game in GAMES and not colon):
        raise PuzzleError("this is not a whole game ID", fix)
    return _game(game, parameters, description)


def _game(game: str, parameters: str, description: str) -> Document:
    if game not in GAMES:
        cause = f"Tatham’s “{game[:40]}” is not a game that can be read"
        raise PuzzleError(cause, f"use one of {', '.join(GAMES)}")
    if len(description) > _LONGEST:
        raise PuzzleError(f"the game's description is over the limit of {_LONGEST:,} characters")
    return GAMES[game](parameters, description)


def _saved(text: str) -> Document:
    fields: dict[str, str] = {}
    for found in _FIELD.finditer(text, 0, _LONGEST + SAMPLE):
        key, length, value = found[1], int(found[2]), found[3].strip()
        if key not in fields and len(value) != length and key not in ("MOVE", "SOLVE"):
            cause = f"the saved game is damaged: {key} has {len(value)} characters, not {length}"
            raise PuzzleError(cause, line=text.count("\n", 0, found.start()) + 1)
        fields.setdefault(key, value)
    for key in ("GAME", "CPARAMS", "DESC"):
        if key not in fields:
            raise PuzzleError(f"the saved game is damaged: it has no {key} line")
    document = _game(fields["GAME"], fields["CPARAMS"], fields["DESC"])
    if fields.keys() & {"MOVE", "SOLVE"}:
        return replace(document, notes=("the player’s moves are left out",))
    return document


_IDS = OneALine(_fits, _build)


def matches(text: str) -> bool:
    return bool(_SAVED(text)) or _IDS.matches(text)


def read(text: str) -> Document | Collection:
    return _saved(text) if _SAVED(text) else _IDS.read(text)
