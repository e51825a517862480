"""Reads the words of a line into parts of speech, in each way that they could be meant."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import accumulate, islice, product

from workbench.model.errors import PuzzleError
from workbench.trace.practice.claims import (
    BOUNDS,
    GOING,
    LEFT,
    NAMED,
    STAYING,
    UP_TO,
    Reading,
)
from workbench.trace.practice.grammar import claims_of
from workbench.trace.practice.lexicon import PHRASE, PHRASES, Atom, lost, part_of
from workbench.trace.practice.notation import Notation, loose

LONGEST_RANGE = 10_000
MOST_READINGS = 64

_NUMBER = re.compile(r"-?\d{1,30}")
_BOUND = re.compile(
    r"(?:(<|below|under|(?:less|smaller) than)|(≤|at most)|(>|above|over|(?:greater|bigger) than)"
    r"|(≥|at least)) (-?\d{1,30})(?= |$)"
)
_BETWEEN = re.compile(r"(-?\d{1,30}) ([<≤]) \S+ ([<≤]) (-?\d{1,30})")


class _Reader:
    """``plain`` are the places where a name or value of the puzzle is taken as an ordinary word.

    ``arc`` are the variables of the revision that the words are about, if any.
    """

    def __init__(
        self, notation: Notation, words: list[str], plain: set[int], arc: Sequence[int] = ()
    ) -> None:
        self.notation, self.words, self.plain, self.arc = notation, words, plain, tuple(arc)
        self.atoms: list[Atom] = []
        self.blamed: set[int] = set()

    def _at(self, i: int) -> str:
        return self.words[i] if 0 <= i < len(self.words) else ""

    def _subject(self, i: int) -> tuple[tuple[int, ...], int]:
        word = self._at(i)
        subject, length = self.notation.subject(self.words, i) if word else ((), 0)
        stated = self._at(i + 1) in ("=", ":", "≠", "→") or self._at(i - 1) in ("from", "of")
        stated |= self.words[i + 1 : i + 4] == ["has", "no", "value"] or self._at(i + 1) == "loses"
        if length == 1 and not stated and self.is_value(i):
            return (), 0
        return ((), 0) if i in self.plain else (subject, length)

    def is_value(self, i: int) -> bool:
        word, notation = self._at(i), self.notation
        if i in self.plain or not word:
            return False
        if word in notation.exact and self._at(i + 1) in ("=", "→"):
            return False
        if _NUMBER.fullmatch(word) or word in notation.words:
            return True
        if word in notation.exact or (word[1:] and part_of(word) is not None):
            return loose(word) in notation.folded_words and word not in notation.exact
        if self._at(i + 1) in ("(", "=") and notation.subject(self.words, i)[0]:
            return False
        return word.isalpha() and any(v.startswith(loose(word)) for v in notation.folded_words)

    def _row(self, i: int) -> tuple[list[tuple[str, ...]], int]:
        """A value, a range, or a pair such as ``(1, 2)`` or ``(A=1, B=2)``, and where it ends."""
        at = self._at
        if at(i) in ("(", "<", "["):
            j, row = i, []
            while j == i or at(j) == ",":
                j += 3 if at(j + 2) == "=" else 1
                if not self.is_value(j):
                    return [], i
                row.append(at(j - 2) + NAMED + at(j) if at(j - 1) == "=" else at(j))
                j += 1
            return ([tuple(row)], j + 1) if at(j) in (")", ">") else ([], i)
        if not self.is_value(i):
            return ([(c,) for c in at(i)], i + 1) if self._is_initials(at(i)) else ([], i)
        gap = 3 if [at(i + 1), at(i + 2), at(i + 3)] == [",", "...", ","] else 1
        low, high = at(i), at(i + gap + 1)
        if gap == 3 or at(i + 1) in ("..", "...", "-", "to"):
            numbers = _NUMBER.fullmatch(low) and _NUMBER.fullmatch(high)
            if numbers and 0 <= int(high) - int(low) <= LONGEST_RANGE:
                return [(str(n),) for n in range(int(low), int(high) + 1)], i + gap + 2
            if at(i + 1) == ".." and self.is_value(i + 2) and not numbers:
                return [(low + UP_TO + high,)], i + 3
        return [(low,)], i + 1

    def _is_initials(self, word: str) -> bool:
        """``RGB`` for red, green and blue."""
        if not (word.isupper() and word[1:]) or part_of(word) or self.notation.run_together(word):
            return False
        initials = {value[:1] for value in self.notation.folded_words}
        return len({*word}) == len(word) and {*word.lower()} <= initials

    def _list(self, i: int) -> tuple[Atom, int]:
        rows: list[tuple[str, ...]] = []
        more, j, first = 0, i, self._at(i)
        while True:
            if _NUMBER.fullmatch(self._at(j)) and self._at(j + 1) == "more" and j > 0:
                more, i = int(self._at(j)), j + 2
                break
            found, end = self._row(j)
            if not found or (rows and (self._subject(j)[0] or self._is_entry(j))):
                break
            rows, i, j = rows + found, end, end
            if len(rows) > LONGEST_RANGE:
                raise PuzzleError(f"this lists over {LONGEST_RANGE:,} values", "split it up")
            j += self._at(j) == ","
            j += self._at(j) in ("and", "&", "or") and not self.is_value(j)
        return Atom("L", first, (), tuple(rows), more), i

    def _is_entry(self, i: int) -> bool:
        """Whether an arc or triple starts here, which after the head means the queue."""
        at, exact = self._at, self.notation.exact
        if at(i) in exact:
            return at(i + 1) == "→" and at(i + 2) in exact
        if at(i) in ("(", "<") and at(i + 1) in exact and at(i + 2) == "," and at(i + 3) in exact:
            return not self.is_value(i + 1) or at(i) == "<"
        return len(self.notation.run_together(at(i))) > 1 and not self.is_value(i)

    def _past_aside(self, i: int) -> int:
        """A reason, or the queue, runs on until something that can be checked."""
        for j in range(i + 1, len(self.words)):
            before, word = self._at(j - 1).lower(), self._at(j)
            if word in (GOING, STAYING):
                return j
            if part_of(before) in (";", ",", "|") or before in (")", "→"):
                subject, length = self._subject(j)
                stated = subject and self._at(j + length) == "="
                if stated and (self._at(j + length + 1) == "{" or before == "."):
                    return j
                if i == 0 and subject and self._at(j + length) in ("cannot", "loses", "≠"):
                    return j  # "Since A < B, A cannot be 4"
                if part_of(word) in ("g", "k", "e") and self._at(j + 1) not in ("", "|", "."):
                    return j
        return len(self.words)

    def _past_bracket(self, i: int) -> int:
        """Where a bracket ends if it holds a reason, and otherwise 0: it may say what goes."""
        if self._at(i) not in ("(", "[") or self._row(i)[0] or self._is_entry(i):
            return 0
        depths = accumulate((word in "([") - (word in ")]") for word in self.words[i : i + 60])
        end = next((i + n for n, depth in enumerate(depths) if not depth), 0)
        inside, said = self.words[i + 1 : end], {atom.part for atom in self.atoms}
        if not end or not said & {*("LBgu0e" if self.arc else "ge")} or "(" in inside[:1]:
            return 0
        if all(part_of(word) is not None for word in inside) or self._is_entry(i + 1):
            return end + 1 if "reason" in inside else 0
        reader = _Reader(self.notation, inside, {j - i - 1 for j in self.plain}, self.arc)
        try:
            others = [c for c in reader.read().claims if not {*c.subject} <= {*self.arc[:1]}]
            is_reason = any(c.unsure or (self.arc and c.sense != LEFT) for c in others)
            is_reason &= all(len(c.subject) == 1 for c in others)
        except PuzzleError:
            parts = "".join(atom.part for atom in reader.atoms)
            removing = (part_of(w) == "g" and reader.is_value(j + 1) for j, w in enumerate(inside))
            is_reason = not (any(removing) or re.match(r";|,L|L?g|[LB]$", parts))
        return end + 1 if is_reason else 0

    def read(self) -> Reading:
        i = 0
        while i < len(self.words):
            bracket = self._past_bracket(i)
            atom, end = (Atom("?"), bracket) if bracket else self._atom(i)
            if atom.part in ("?", "q"):
                end = bracket or self._past_aside(i)
                named = map(self.notation.exact.get, self.words[i:end] if atom.part != "q" else ())
                self.blamed |= {x for x in named if x is not None}
                atom = Atom("" if bracket else ";")
            self.atoms += [atom] if atom.part else []
            i = end
        return Reading(claims_of(self.atoms, self.arc), self.blamed)

    def _atom(self, i: int) -> tuple[Atom, int]:
        at, word = self._at, self._at(i)
        said = "".join(atom.part for atom in self.atoms[-4:])
        if word in (GOING, STAYING):
            return Atom("G" if word == GOING else "K"), i + 1
        if word.lower() in ("violates", "violate", "breaks", "break", "conflicts", "clashes") or [
            word,
            at(i + 1),
        ] == ["taken", "by"]:
            self.atoms.append(Atom("g", word))
            return Atom("?"), i + 1
        if self._is_entry(i) and self.notation.subject(self.words, i)[1] < 2:
            return Atom("q"), i + 1
        if (subject := self._subject(i))[0]:
            return Atom("S", word, subject[0]), i + subject[1]
        if word in ("{", "["):
            atom, end = self._list(i + 1)
            if at(end) not in ("}", "]"):
                if self._is_entry(end):
                    return Atom("q"), i + 1
                raise lost(at(end) or word)
            return atom._replace(part="B", word=word), end + 1
        if _NUMBER.fullmatch(word) and at(i + 1) in ("value", "values", "pair", "pairs"):
            return Atom("N", word, more=int(word)), i + 2
        if _NUMBER.fullmatch(word) and at(i + 1) == "more":
            return Atom(""), i + 2
        if not (word == "<" and self._row(i)[0]) and (numeric := self._numeric(i, said)):
            return numeric
        if self._row(i)[0]:
            return self._list(i)
        ahead = " ".join(self.words[i : i + 5]).lower()
        about = re.search("(?<![gf])S(=L)?$", said)
        if about and re.match(
            r"(would|needs?|requires) (?!go |be removed)", ahead + " "
        ):  # it is part of the reason
            del self.atoms[-len(about[0]) :]
        if word in ("yes", "no") and said[-1:] == "L" and at(i + 1) in ("", ",", ";", "."):
            return Atom("s" if word == "yes" else "g", word), i + 1
        if word in ("<", ">", "+") and said[-1:] == "L" and at(i + 1)[:1].isalnum():
            raise lost(word)
        if word in ("now", "only", "must") and re.search("(?<!f)S$", said):  # A is now 1..2
            j = i + 1 + (at(i + 1) in ("be", "is", "has"))
            if self._row(j)[0]:
                return Atom("k", word), j
        if found := PHRASE.match(ahead):
            part, end = PHRASES[int((found.lastgroup or "")[1:])][1], i + len(found[0].split())
            if part in ("g", "s") and at(end) in ("in", "from", "at") and "out" not in found[0]:
                other, length = self._subject(end + 1)  # "no support in B" is not about B
                self.blamed |= {*other}
                end += length + 1
            return Atom(part, word), end
        if (own := part_of(word)) is None:
            raise lost(word)
        if own == "0" and re.search("L[:>]$", said) and self._subject(i + 1)[0]:
            self.atoms.append(Atom("g", word))  # "A = 4: no B is larger"
            return Atom("?"), i + 1
        if own == ":" and re.search("[LB]g$", said) and not self._row(i + 1)[0]:
            own = "?"  # "A = 4 goes: no value of B …"
        bracketed = own == "0" and at(i - 1) in ("(", "-")
        if (word.lower() == "no" or bracketed) and re.search("[LBgS][,;m]?$", said):
            j = i + 1 + 2 * (at(i + 2) in ("of", "in"))
            j += at(j) == "in"
            own = "?" if self.notation.variable(at(j)) is not None and said != "S" else own
        return Atom(own, word), i + 1

    def _numeric(self, i: int, said: str) -> tuple[Atom, int] | None:
        """Bounds, as in ``B ≥ 2``, and the shorthands ``34`` for {3, 4} and ``-4`` for 4 goes."""
        word, ahead = self._at(i), " ".join(self.words[i : i + 5]).lower()
        if (found := _BETWEEN.fullmatch(ahead)) and (subject := self._subject(i + 2)[0]):
            self.atoms.append(Atom("S", self._at(i + 2), subject))
            bounds = f"{'>' if found[2] == '<' else '≥'}{found[1]} {found[3]}{found[4]}"
            return Atom("B", word, (), ((UP_TO + bounds,),)), i + 5
        if (found := _BOUND.match(ahead)) and re.search("(S|ga?)$", said):
            self.atoms = self.atoms[: -1 if said[-1] == "a" else None]
            sign = next(sign for sign, own in zip(BOUNDS, found.groups(), strict=False) if own)
            return Atom("B", word, (), ((UP_TO + sign + found[5],),)), i + len(found[0].split())
        if not (self.notation.has_only_digits and _NUMBER.fullmatch(word)):
            return None
        atom, end = self._list(i)
        if word[0] == "-" and said[-1:] in ("", ":", "|", "S"):
            self.atoms.append(Atom("m", word))
            return atom._replace(rows=tuple((row[0].lstrip("-"),) for row in atom.rows)), end
        return (atom._replace(part="B"), end) if word[1:] and end == i + 1 else None


def _two_faced(notation: Notation, words: list[str]) -> Iterator[int]:
    """The places of names and values that may also be ordinary words, such as ``none``."""
    depth, padded, reader = 0, ["", *words, "", ""], _Reader(notation, words, set())
    for i, word in enumerate(words):
        depth += (word == "{") - (word == "}")
        before, after = padded[i], padded[i + 2]
        if depth > 0 or part_of(word) is None or before == "=" or after == "=":
            continue
        if word in notation.exact and (after in (":", "→") or not word[1:]):
            continue
        listing = (before == "," and reader.is_value(i - 2)) or (
            after == "," and reader.is_value(i + 2)
        )
        named = notation.variable(word) is not None or reader.is_value(i)
        if named and (not listing or part_of(after) in ("k", "g")):
            yield i


def readings(notation: Notation, words: list[str], arc: Sequence[int] = ()) -> list[Reading]:
    """There are several for a name or value such as ``empty``, and for a few turns of phrase."""
    places = list(_two_faced(notation, words))
    found, errors = [], []
    for choice in islice(product((False, True), repeat=len(places)), MOST_READINGS):
        plain = {i for i, chosen in zip(places, choice, strict=True) if chosen}
        try:
            found.append(_Reader(notation, words, plain, arc).read())
        except PuzzleError as error:
            errors.append(error)
    if not found:
        raise errors[0]
    text = "\t".join(words)
    other = re.sub(r"(\(\t\d+)\t(?=(left|remain\w*)\t\))", r"\1\tvalues\t", text)  # (3 left)
    other = re.sub(r"(?<=\tin\t\[\t)(-?\d+)\t,(?=\t-?\d+\t\])", r"\1\t..", other)  # in [1, 3]
    with suppress(PuzzleError):
        found += readings(notation, other.split("\t"), arc) if other != text else []
    return [reading for reading in found if reading.claims] or found
