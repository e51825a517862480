"""Says what kind of statement each row of working is: a revision, an assignment, a verdict…"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import accumulate, dropwhile

from workbench.engine.levels import LEVELS
from workbench.engine.levels.none import NoPropagation
from workbench.model.errors import PuzzleError
from workbench.trace.practice import sheet
from workbench.trace.practice.claims import (
    GOING,
    LEFT,
    STAYING,
    UP_TO,
    Claim,
    Reading,
)
from workbench.trace.practice.lexicon import tells_result
from workbench.trace.practice.notation import Head, Notation
from workbench.trace.practice.reading import readings
from workbench.trace.practice.sheet import Row

REVISION, STATE, START, UNARY, TRY = "revision", "state", "start", "unary", "try"
BEGIN, VERDICT, UNDO, UNREAD = "begin", "verdict", "undo", "unread"

_SHORT = {re.sub(r"\W", "", level.short.lower()): name for name, level in LEVELS.items()}
_ANY_LEVEL = "|".join(level.short.replace("-", " - ") for level in LEVELS.values())
_GOOD_NEWS = "would (solve it|wipe it out)"
_HEADLINE = re.compile(
    rf"((values?|pairs?|nothing) removed|ready|solved|search needed|no solution|wipeout|assign"
    rf"|split|({_ANY_LEVEL})( done| {_GOOD_NEWS})?)( :| \|)? (?=\S)(?![,.:|])",
    re.I,
)
_SILENT = re.compile(
    r"(#|//|\$ |(variables|constraints?|name|title|notes?|level|exercise|question|date)( \d+)? :"
    r"|(initial |the |final )?(queue|agenda|worklist|q [:=])|(arcs|add|enqueue|requeue|push) "
    r"|\d+ revisions? ,|\d+ variables? and|there is nothing to revise|propagate\b|choose :"
    r"|\S+ leaves out the|skipping |(\S+ ){1,6}has \d+ (arc|triple)s? .*to revise"
    rf"|({_ANY_LEVEL}) removed ).*|AC - 3 {_GOOD_NEWS}"
    rf"|(({_ANY_LEVEL}|values?|pairs?|nothing|removed|arcs?|triples?|revise|step|working|done|end"
    r"|stop|finished|ready|solved|search|needed|my|final|result|initial|domains?|answer|queue|pass"
    r"|round|iteration|(arc |path )?consisten(t|cy)|the|network|csp|all|are|is|now|it|so"
    r"|no more changes?|(?<=\d : )no changes?|(?<=[a-z] )\d+|^\d+$|[^\w\s{}→←<(])( |$))*",
    re.I,
)
_UNDONE = re.compile(
    r"(undo|backtrack|backjump|take back|pruned :|solution \d+|best so far|optimal :|finished :"
    r"|(no solution : )?search has tried|dead end : here)\b.*|(pruned|optimal|finished) : .*",
    re.I,
)
_VERDICTS = {
    "wipeout": r"(wipeout , so )?there is no solution",
    "solved": r"solved , with one value left.*",
    "open": r"(open , so )?search is needed|open , but removing .*|nothing more can be removed",
}
# The window's sentences, each with the same thing in a student's notation.
_SENTENCES = (
    (r"Every value of (\S+) has a support in (.+?) under (.+) \.", r"\1 → \2 | \3 | unchanged"),
    (r"Every pair of R \( (\S+ , \S+) \) leaves (\S+) a value \.", r"< \1 , \2 > unchanged"),
    (
        r"(\S+) = (\S+) with (\S+) = (\S+) leaves (\S+) no value.*",
        r"R ( \1 , \3 ) : ( \2 , \4 ) goes because \5",
    ),
    (
        r".+ no partner in (\S+) , so \w+ (\d+) pairs? in R \( (\S+ , \S+) \) go(?:es)? \..*",
        r"< \3 , \1 > remove \2 pairs",
    ),
    (r"(.+ has no \w+ left) (?:, so th|\. That proves).*", r"\1"),
    (r"[^:]+ (?:breaks?|is false|together).* (?:no solution|dead end).*", "wipeout"),
    (r"(\S+) (= [^:]+?) breaks? .*", r"Unary , on \1 | \1 \2 goes"),
)
_PAIR = re.compile(r"(?<!\S)(\S+) = (\S+) with (\S+) = (\S+) (?=goes|(is )?removed)")
_SUMMING_UP = re.compile(
    r"((final|finally|result|resulting|answer|so|now|then|domains?|are|after|check|[:,|]) )*", re.I
)
_STARTING = re.compile(
    r"(start|initial|initially|given)( domains?)?( [:,|])*( as given)?( |$)", re.I
)
_TRYING = re.compile(
    r"(try|assign|assigning|assigned|set|let|choose|after|fc)( [:(])? (?=\S+ )", re.I
)


@dataclass
class Statement:
    """``level`` begins or ends here. ``tried`` is the assignment that it makes, or may make.

    ``wordy`` says that there are words after the head, though they may claim nothing.
    """

    kind: str
    lines: range
    head: Head = field(default_factory=Head)
    readings: list[Reading] = field(default_factory=lambda: [Reading([], set())])
    level: str = ""
    verdict: str = ""
    tried: Claim | None = None
    wordy: bool = False
    tabled: bool = False
    below: list[str] = field(default_factory=list)  # the words of the lines that go on from it
    error: PuzzleError | None = None  # why it is unread

    @property
    def is_bare(self) -> bool:
        """Whether it is an arc or triple with no result."""
        return self.kind == REVISION and not (self.readings[0].claims or self.tabled)


def _level(text: str) -> str:
    """The level whose name this starts with."""
    said = re.sub(r"\W", "", text.lower())
    return _SHORT.get(max(filter(said.startswith, _SHORT), key=len, default=""), "")


def _joined(words: list[str]) -> str:
    return " ".join(word.replace(" ", "\0") for word in words)


def _words(text: str) -> list[str]:
    return [word.replace("\0", " ") for word in text.split()]


def add_statements(notation: Notation, row: Row, found: list[Statement]) -> None:
    """A heading, a comment or the queue adds none, and a line with two revisions adds both."""
    lead: list[str] = []
    told: list[str] = []
    for cell in row.cells:
        words = notation.tokens(cell.text)
        if cell.role in (sheet.GOES, sheet.STAYS, sheet.OWN) and words:
            owner = [*notation.tokens(cell.heading), "="] if cell.role == sheet.OWN else []
            if words[:3] == ["Dead", "end", ":"]:
                words = ["wipeout"]
            if words != ["as", "given"] and not (owner and words == ["-"]):
                told += ["|", GOING if cell.role == sheet.GOES else STAYING, *owner, *words]
        elif words and cell.role != sheet.ASIDE:
            numbering = cell.role == sheet.STEP and len(words) < 3 and words[0].isdecimal()
            lead += [] if numbering else (["|"] if lead else []) + words
    if found and not told and _goes_on(notation, found[-1], lead):
        arc = found[-1]
        arc.below += [";", *dropwhile("-•+·".__contains__, lead)]
        arc.readings = readings(notation, arc.below, arc.head.variables)
        arc.lines, arc.wordy = range(arc.lines[0], row.lines.stop), True
        return
    if found and found[-1].is_bare and re.fullmatch(r"-?\d+( , -?\d+)*", _joined(lead)):
        lead = ["remove", *lead]
    if not any(cell.role == sheet.STEP for cell in row.cells):
        numbered = _SILENT.fullmatch(_joined(lead)) or (told and len(lead) == 1)
        lead = lead if numbered else notation.unnumbered(lead)
    for words in [lead] if told or lead[:1] == ["#"] else _clauses(notation, lead):
        if not (made := _Classifier(notation, row, told).read(words)):
            continue
        made.tabled = any(c.role in (sheet.GOES, sheet.STAYS, sheet.OWN) for c in row.cells)
        last, claims = found[-1] if found else None, made.readings[0].claims
        if made.kind == STATE and last and last.is_bare and not claims[0].subject:
            # The result of the arc on the line above.
            last.readings, last.lines = made.readings, range(last.lines[0], row.lines.stop)
            continue
        if made.kind == STATE:
            filled = (r._replace(claims=list(accumulate(r.claims, _about))) for r in made.readings)
            made.readings = [r for r in filled if all(map(_stands_alone, r.claims))]
            if not made.readings:
                raise _no_revision()
        found.append(made)


def _goes_on(notation: Notation, last: Statement, words: list[str]) -> bool:
    """Whether this line takes up one value of the arc above it, or sums up those that did."""
    if not (last.is_bare or last.below) or len(last.head.variables) != 2 or len(last.below) > 999:
        return False
    words = list(dropwhile(lambda word: word.lower() in (*"-•+·", "for"), words))
    if words[3:] and words[1] == "=" and words[2] != "{":
        return notation.variable(words[0]) == last.head.variables[0]
    if not words or _SILENT.fullmatch(_joined(words)) or notation.head(notation.unnumbered(words)):
        return False
    by_value = words[1:] and words[1] not in ".),|" and words[0].lstrip("-").isdecimal()
    return bool(by_value or (last.below and (words[0].lower() == "so" or tells_result(words))))


def _about(last: Claim, claim: Claim) -> Claim:
    """In ``B loses 1, leaving 2``, the second claim is about B too."""
    return claim._replace(subject=claim.subject or last.subject) if claim.rows else claim


def _stands_alone(claim: Claim) -> bool:
    return bool(claim.subject) or not (claim.rows or claim.more)


def _no_revision() -> PuzzleError:
    return PuzzleError("this names no revision", "start with an arc, such as X -> Y")


def _clauses(notation: Notation, words: list[str]) -> Iterator[list[str]]:
    start = 0
    for i in range(3, len(words)):
        if words[i - 1] in (";", ".", ",", "then", "|") and {"→", ","} & {*words[i + 1 : i + 4]}:
            with suppress(PuzzleError):
                named = notation.head(words[i : i + 30])
                whole = named and (named[0].shape or words[i] == "(" or words[i + 1] == "(")
                if named and whole and i > start + 2 and tells_result(named[1]):
                    yield words[start:i]
                    start = i
    yield words[start:]


class _Classifier:
    """``told`` are the words of the cells whose headings say what they hold."""

    def __init__(self, notation: Notation, row: Row, told: list[str]) -> None:
        self.notation, self.row, self.told = notation, row, told

    def _made(self, kind: str, words: list[str], head: Head | None = None) -> Statement:
        arc = head.variables if head and kind == REVISION else ()
        found = readings(self.notation, words + self.told, arc)
        wordy = any(word[:1].isalnum() for word in words)
        return Statement(kind, self.row.lines, head or Head(), found, wordy=wordy)

    def read(self, words: list[str]) -> Statement | None:
        notation, text = self.notation, _joined(words)
        if not words and not self.told:
            return None
        by_variables = self.row.cells[0].heading == "Variable"
        if words and not by_variables and not notation.starts_with_name(" ".join(words[:3])):
            if labelled := self._labelled(text):
                return labelled
            if self._is_silent(text):
                return None
            if found := _HEADLINE.match(text):
                text = text[found.end() :]
                if self._is_silent(text):
                    return None
        text = _PAIR.sub(r"R ( \1 , \3 ) : ( \2 , \4 ) ", text)
        for pattern, plain in _SENTENCES if len(words) < 2000 else ():
            if found := re.fullmatch(pattern, text):
                text = found.expand(plain)
                break
        if words and text != _joined(words) and (labelled := self._labelled(text)):
            return labelled
        words = _words(text)
        if named := notation.head(words):
            head, rest = named
            return self._made(REVISION, self._past_citation(head, rest), head)
        return self._state(text)

    def _is_silent(self, text: str) -> bool:
        named = self.notation.starts_with_name(" ".join(_words(text)[:3]))
        return not (self.told or named) and bool(_SILENT.fullmatch(text))

    def _past_citation(self, head: Head, rest: list[str]) -> list[str]:
        """A constraint may be put in the student's own words, in its column or in brackets."""
        if head.links or head.merged:
            return rest
        if any(cell.role == sheet.CITED and cell.text for cell in self.row.cells) and self.told:
            return []
        start = next((i for i, word in enumerate(rest) if word not in ")>:"), 0)
        closing = {"(": ")", "[": "]", "|": "|"}.get("".join(rest[start : start + 1]))
        if closing in rest[start + 1 :]:
            end = rest.index(closing or "", start + 1)
            inside = rest[start + 1 : end]
            if {*head.variables} <= {*map(self.notation.variable, inside)} and not (
                {"{", "→", ",", ":"} & {*inside}
            ):
                return rest[end + 1 :]
        return rest

    def _labelled(self, text: str) -> Statement | None:
        lines = self.row.lines
        begun = r"Begin (.+)|Backtracking : .* running (.+) after each one \.|Backtracking : .*"
        found = re.fullmatch(begun, text)
        if found and (level := _level(found[1] or found[2] or NoPropagation.short)):
            return Statement(BEGIN, lines, level=level)
        for verdict, pattern in _VERDICTS.items():
            if found := re.fullmatch(rf"Result( of [^:]+)? : ({pattern})( \.)?", text):
                level = _level((found[1] or "").removeprefix(" of"))
                return Statement(VERDICT, lines, level=level, verdict=verdict)
        if _UNDONE.fullmatch(text):
            return Statement(UNDO, lines)
        if found := _STARTING.match(text):
            rest = _words(text[found.end() :])
            if not rest or self.notation.subject(rest, 0)[0]:
                return self._made(START, rest)
        if found := re.fullmatch(r"Unary , on (\S+)(.*)", text):
            (name,), rest = _words(found[1]), _words(found[2])
            # The constraint comes next, and then what goes, after the variable's name.
            at = (i for i in range(len(rest)) if rest[i : i + 2] == [name, ":"])
            rest = [] if self.told else rest[next(at, 0) :]
            if (x := self.notation.variable(name)) is None:
                raise self.notation.unknown(name)
            return self._made(UNARY, rest, Head([x]))
        if found := _TRYING.match(text):
            return self._tried(_words(text[found.end() :]))
        return None

    def _tried(self, words: list[str]) -> Statement | None:
        """``A = 1``, or ``A in 1..4``, and then what follows from it."""
        x = self.notation.variable(words[0])
        if x is None or words[1] not in ("=", "in", "←", "to") or not words[2:] or words[2] == "{":
            return None
        end = 5 if words[3:4] == [".."] else 3
        rest = _joined(words[end:])
        rest = re.sub(r"^, (its only|one of its|one half).*", "", rest)
        rest = re.sub(r"Dead end : .*", "wipeout", rest)
        made = self._made(TRY, _words(rest), Head([x]))
        made.tried = Claim(LEFT, (x,), ((UP_TO.join(words[2:end:2]),),))
        return made

    def _state(self, text: str) -> Statement | None:
        """A line with no arc: domains so far, or a removal with its arc left unsaid."""
        words = _words(text)
        if self.told and words and self.notation.subject(words, 0)[1] == len(words):
            # A row of a table by variables: its first cell is the subject of the others.
            marks = (GOING, STAYING)
            self.told = [w for t in self.told for w in ([t, *words, ":"] if t in marks else [t])]
            return self._made(STATE, [])
        assigning = words[1:2] == ["="] and words[3:4] in ([":"], ["→"], ["|"], [])
        tried = self._tried(words) if assigning and words[2:] else None
        if tried and (words[4:] or self.told):
            return tried
        if words and not self.notation.subject(words, 0)[0]:
            summing = _SUMMING_UP.match(text + " ")
            words = _words(text[summing.end() if summing else 0 :])
        made = self._made(STATE, words)
        if self.row.cells[0].role == "" and words[1:2] == [":"]:  # B: 2, 3 lists a domain
            made.readings = [
                r._replace(claims=[c._replace(sense=LEFT) if c.unsure else c for c in r.claims])
                for r in made.readings
            ]
        if not made.readings[0].claims:
            raise _no_revision()
        made.tried = tried.tried if tried else None
        return made
