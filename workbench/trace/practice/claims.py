"""Reads what a line of working says that its revision did."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from workbench.model.errors import PuzzleError
from workbench.trace.practice.notation import Notation, loose

REMOVED, LEFT, EITHER = "removed", "left", "either"
LONGEST_RANGE = 10_000

_REMOVING = re.compile(
    r"(?:remov|delet|prun|eliminat|los|strik|exclud)(?:e|es|ed|ing|t|al)|(?:drop|cross|discard)\w*"
    r"|del|rm|go|goes|gone|minus|without|not|[≠∉\\✗]"
)
_LEAVING = re.compile(r"leav(?:e|es|ing)|left|remain\w*|keeps?|kept|becomes?|now|giv(?:es|ing)|[=]")
_NOTHING = {"nothing", "none", "no", "unchanged", "ok", "okay", "consistent", "same", "nil", "✓"}
_EMPTY = {"wipeout", "wipe", "wiped", "wipes", "empty", "dwo", "fail", "fails", "failure"}
_QUEUE = re.compile(r"(?:re|en)?(?:queu|add|push|insert)(?:e|es|ed|s|ing)?|agenda")
_FILLER = {"from", "of", "the", "value", "values", "pair", "pairs", "and", "so", "is", "are", "to"}
_FILLER |= {"change", "changes", "out", "domain", "new", "then", "it", "its", "with", "has", "in"}
_FILLER |= {"we", "i", "get", "only", "all", "already", "arc", "final", "domains", "result", "off"}
_FILLER |= {"support", "supported", "unsupported", "initial", "start"}
_FILLER |= {"solution", "inferred", "relation", "for", "was", "were", "be", "stop", "effect"}


@dataclass
class Claim:
    """``rows`` are values or pairs, as typed. With no ``subject``, it is about what was revised.

    ``sense`` is ``EITHER`` for a bare set, which some write for what goes and some for what stays.
    """

    sense: str = ""
    subject: tuple[int, ...] = ()
    rows: list[tuple[str, ...]] = field(default_factory=list)
    complete: bool = False


class _Reader:
    def __init__(self, notation: Notation, words: list[str], variables: list[int]) -> None:
        self.notation, self.words, self.claims = notation, words, [Claim()]
        mentioned = [x for word in words if (x := notation.variable(word)) is not None]
        domains = [notation.problem.values[x] for x in (*variables, *mentioned)]
        listed = (own for own in domains if not isinstance(own, range))
        self._values = {loose(str(value)) for own in listed for value in own}

    def _is_value(self, word: str) -> bool:
        if word in self.notation.exact:
            return False
        return bool(re.fullmatch(r"-?\d{1,30}", word)) or loose(word) in self._values

    def _is_initial(self, word: str) -> bool:
        return word.isalpha() and sum(v.startswith(loose(word)) for v in self._values) == 1

    def _fresh(self, subject: tuple[int, ...] = (), sense: str = "") -> Claim:
        self.claims.append(Claim(sense, subject))
        return self.claims[-1]

    def read(self) -> list[Claim]:
        i = 0
        while i < len(self.words):
            i += self._take(i)
        return [claim for claim in self.claims if claim.rows or claim.complete]

    def _take(self, i: int) -> int:
        """Reads from the i-th word, and says how many it took."""
        words, claim = self.words, self.claims[-1]
        word, closed = words[i], claim.complete or bool(claim.rows)
        before = words[i - 1].lower() if i else ""
        subject, length = self._subject(i)
        if self._starts_queue(i):
            return len(words)
        if subject:
            if not closed or (before in ("from", "of") and not claim.subject):
                claim.subject = subject
            elif subject != claim.subject or claim.complete:
                # "remove A = 1, B = 2" goes on removing, but "A = {…}" is a domain.
                more = claim.sense == REMOVED and claim.subject and not claim.complete
                more = more and "{" not in words[i + length : i + length + 2]
                self._fresh(subject, REMOVED if more else "")
            return length
        if re.fullmatch(r"[DR]_?\d+", word) and words[i + 1 : i + 2] == ["="]:
            self._fresh(sense=LEFT)
            return 2
        if word in ("-", "\\", "→") and claim.complete and words[i + 1 : i + 2] == ["{"]:
            if claim.sense != REMOVED:  # that was the domain before
                self.claims.pop()
            self._fresh(claim.subject, LEFT if word == "→" else REMOVED)
            return 1
        if word in "{[" and word:
            return self._set(i, claim if not closed else self._fresh(claim.subject))
        if self._is_value(word) or (word in "(<" and self._row(i)[0]):
            claim = self._fresh() if claim.complete else claim
            return self._listed(i, claim)
        self._note(i)
        return 1

    def _note(self, i: int) -> None:
        """Takes a word that says what the values near it mean."""
        words, claim = self.words, self.claims[-1]
        word, low, closed = words[i], words[i].lower(), claim.complete or bool(claim.rows)
        if _REMOVING.fullmatch(low) or (
            word == "-" and not closed and words[i + 1 : i + 2] == ["{"] and claim.subject
        ):
            trailing = closed and claim.sense in ("", EITHER) and not self._values_follow(i)
            (claim if trailing or not closed else self._fresh()).sense = REMOVED
        elif _LEAVING.fullmatch(low) or (low == "in" and claim.subject and not closed):
            if closed and not self._values_follow(i):
                claim.sense = LEFT if claim.sense in ("", EITHER) else claim.sense
            elif closed:
                self._fresh(claim.subject, LEFT)
            elif word != "=" or (claim.subject and claim.sense != REMOVED):  # "remove A = 4"
                claim.sense = LEFT
        elif low in _EMPTY or words[i : i + 2] == ["no", "solution"]:
            (self._fresh() if closed else claim).complete = True
            self.claims[-1].sense = LEFT
        elif low in _NOTHING:
            if not closed and words[i + 1 : i + 2] != ["support"]:
                claim.complete = True
                ending = any(_LEAVING.fullmatch(w.lower()) for w in words[i + 1 : i + 3])
                claim.sense = LEFT if ending or claim.sense == LEFT else REMOVED
        elif low in _FILLER or not word[:1].isalnum():
            if word in "|;" and claim.rows:
                claim.complete = word == "|"
        elif self._is_initial(word):
            self._listed(i, self._fresh() if claim.complete else claim)
        else:
            raise PuzzleError(f"{word!r} is no value or variable here", "write X -> Y: remove 1, 2")

    def _values_follow(self, i: int) -> bool:
        ahead = self.words[i + 1 : i + 4]
        return any(self._is_value(word) or word == "{" for word in ahead)

    def _starts_queue(self, i: int) -> bool:
        word, ahead = self.words[i], self.words[i + 1 : i + 4]
        if word in self.notation.exact:
            return ahead[:1] == ["→"] and bool(ahead[1:]) and ahead[1] in self.notation.exact
        entry = word in "(<" and len(ahead) == 3 and {*ahead[::2]} <= self.notation.exact.keys()
        named = _QUEUE.fullmatch(word.lower()) or (word == "Q" and ahead[:1] in ([":"], ["="]))
        return entry or (bool(named) and not self._is_value(word))

    def _subject(self, i: int) -> tuple[tuple[int, ...], int]:
        """``A``, ``D(A)``, ``D_A`` or ``R(A, B)``, and its length."""
        word, variable = self.words[i], self.notation.variable
        if word.lower() in ("d", "dom", "domain", "r") and self.words[i + 1 : i + 2] == ["("]:
            inside = self.words[i + 2 : i + 6]
            names = inside[: inside.index(")")][::2] if ")" in inside else []
            found = tuple(x for name in names if (x := variable(name)) is not None)
            if found and len(found) == len(names):
                return found, 2 + 2 * len(found)
        if self._is_value(word):
            return (), 0
        x = variable(word)
        x = variable(word[1:].lstrip("_")) if x is None and word[:1] == "D" else x
        return ((), 0) if x is None else ((x,), 1)

    def _row(self, i: int) -> tuple[tuple[str, ...], int]:
        """A bracketed pair such as ``(1, 2)`` or ``(A=1, B=2)``, and its length."""
        ahead = self.words[i + 1 : i + 10]
        end = next((j for j, word in enumerate(ahead) if word in ")>"), 0)
        inside = [w for j, w in enumerate(ahead[:end]) if w not in ",=" and ahead[j + 1] != "="]
        fits = len(inside) == 2 and all(self._is_value(w) or self._is_initial(w) for w in inside)
        return (tuple(inside), end + 2) if fits else ((), 0)

    def _listed(self, i: int, claim: Claim) -> int:
        words = self.words
        if words[i] in "(<":
            row, length = self._row(i)
            claim.rows += [row] * bool(row)
            return length or 1
        ends = words[i : i + 3]
        if len(ends) == 3 and ends[1] in ("..", "...", "-", "to") and ends[2].isdecimal():
            low = int(ends[0]) if re.fullmatch(r"-?\d{1,30}", ends[0]) else None
            if low is not None and len(ends[2]) < 30 and 0 <= int(ends[2]) - low <= LONGEST_RANGE:
                claim.rows += [(str(n),) for n in range(low, int(ends[2]) + 1)]
                return 3
        claim.rows.append((words[i],))
        return 1

    def _set(self, i: int, claim: Claim) -> int:
        words, j = self.words, i + 1
        while j < len(words) and words[j] not in "}]":
            j += self._listed(j, claim) if words[j][-1:].isalnum() or words[j] in "(<" else 1
        claim.complete = True
        claim.sense = claim.sense or (LEFT if claim.subject else EITHER)
        return j + 1 - i


def claims_in(notation: Notation, words: list[str], variables: list[int]) -> list[Claim]:
    claims = _Reader(notation, words, variables).read()
    for claim in claims:
        claim.sense = claim.sense or REMOVED
    return claims
