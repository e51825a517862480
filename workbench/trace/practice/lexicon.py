"""The words that students use, each with a letter for its part of speech."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import NamedTuple

from workbench.model.errors import PuzzleError

_PARTS = {
    "g": r"(remov|delet|prun|eliminat|los|strik|exclud)(e|es|ed|ing|t|al)|(drop|cross|discard)\w*"
    r"|del|rm|go|goes|gone|struck|unsupported|out|rid|kills?|cuts?|[✗✘×]|inconsistent"
    r"|impossible|fails",
    "k": r"leav(e|es|ing)|left|remain\w*|becomes?|became|giv(es|ing)|reduce[sd]?|shrinks?|yields?",
    "s": r"stays?|keeps?|kept|supported|survives?|works?|possible",
    "u": r"unchanged|ok|okay|fine|consistent|same|[✓✔]|false|unaffected|nc",
    "0": r"nothing|none|nil|no",
    "e": r"wipeout|wipe[ds]?|empty|empties|emptied|dwo|fail(ure)?|contradiction|unsatisfiable",
    "a": r"all|every|everything|each",
    "n": r"not|cannot",
    "f": r"from|of|for",
    "m": r"[-\\]|minus|without",
    "=": r"=|in",
    "!": r"≠",
    ">": r"→|to",
    ":": r":",
    ",": r",|and|&|or",
    ";": r"[;.]|so|then|thus|hence|therefore|but",
    "|": r"\|",
    "?": r"because|since|as|reason|due|#|//|would|needs?|requires?|otherwise",
    "q": r"(re|en)?(queu|add|push|insert|append)(e|es|ed|s|ing)?|agenda|put|recheck|worklist|tda",
    "": r"the|values?|pairs?|tuples?|is|are|changes?|changed|dom|domains?|new|it|its|them|their|has"
    r"|have|we|i|gets?|got|only|already|arc|off|inferred|relation|was|were|be|been|stop|effect|now"
    r"|any|anything|can|must|should|will|do|does|did|there|this|that|which|still|also|again|just"
    r"|needed|revised?|revision|returns?|true|yes|happens|with|by|takes?|old|before|after|either|too|csp|problem|means"
    r"|re|rules?d?|both|far|\.\.\.|[^\w\s≤≥]",
}
_PART = re.compile("|".join(f"(?P<p{i}>{pattern})" for i, pattern in enumerate(_PARTS.values())))
PHRASES = (
    (r"(no|without|lacks?|lacking)( a| any)? (support|partner|match)(s|ing)?( values?)?", "g"),
    (r"no longer ha(s|ve)( a| any)? support", "g"),
    (r"(not|cannot be|no longer) (supported|consistent|possible|ok)", "g"),
    (r"forward checking|would(?= (go|be removed))|nothing else( changes| goes)?", ""),
    (r"(nothing|no( new)? arcs?)( is| are| to)? (re|en)?(add|queue)e?d?", "q"),
    (r"(ruled?|rules|crossed|cross|take|taken|throw) out", "g"),
    (r"(has|have) (a )?(support|partner)s?", "s"),
    (r"no solutions?|dead end|wipe(d|s)?( -)? out", "e"),
    (r"no (change|effect|revision)s?|n / a|not (changed?|revised|affected)", "u"),
    (r"by hand|down|(rest|others?( values)?)( are| is)? (unchanged|ok|fine|stays?|kept)", ""),
    (r"(q|new queue) [:=]", "q"),
)
PHRASE = re.compile("|".join(f"(?P<p{i}>{p})(?= |$)" for i, (p, _) in enumerate(PHRASES)))


class Atom(NamedTuple):
    part: str
    word: str = ""
    subject: tuple[int, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    more: int = 0


@lru_cache(1024)
def part_of(word: str) -> str | None:
    found = _PART.fullmatch(word.lower())
    return list(_PARTS)[int((found.lastgroup or "")[1:])] if found else None


def lost(word: str) -> PuzzleError:
    return PuzzleError(f"“{word}” isn’t understood here", "write X -> Y: remove 1, 2")


def tells_result(words: list[str]) -> bool:
    """Whether the words after an arc make it a revision, and not an entry of the queue."""
    words = [word for word in words[:4] if word not in ")>"]
    return bool(words) and (words[0] == ":" or part_of(words[0]) in ("g", "k", "0"))
