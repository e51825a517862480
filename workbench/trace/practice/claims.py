"""Reads what a line of working says has gone, or is left.

Each word gets a letter for its part of speech, and a clause is a pattern of letters. Whatever
fits no pattern is not understood, so nothing is marked on a guess.
"""

from __future__ import annotations

import operator
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate, islice, product
from typing import NamedTuple

from workbench.model.errors import PuzzleError
from workbench.trace.practice.notation import Notation, loose

# ``KEPT`` values stay, with no word on the others. ``EITHER`` is a bare set.
REMOVED, LEFT, KEPT, EITHER = "removed", "left", "kept", "either"
LONGEST_RANGE = 10_000
MOST_READINGS = 64
# Put before a cell whose heading says what its values are. No typed word can be one of these.
GOING, STAYING = " goes", " stays"
# Inside a word of a claim: after the variable in (A=1, B=2), and between the ends of a..c,
# or before bounds such as ≥2.
NAMED, UP_TO = "\0", "\1"
BOUNDS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}

_NUMBER = re.compile(r"-?\d{1,30}")
_BOUND = re.compile(
    r"(?:(<|below|under|(?:less|smaller) than)|(≤|at most)|(>|above|over|(?:greater|bigger) than)"
    r"|(≥|at least)) (-?\d{1,30})(?= |$)"
)
_BETWEEN = re.compile(r"(-?\d{1,30}) ([<≤]) \S+ ([<≤]) (-?\d{1,30})")
_NO_CHANGE = ("unchanged", "no", "not", "same", "unaffected", "nc", "false")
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
_PHRASES = (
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
_PHRASE = re.compile("|".join(f"(?P<p{i}>{p})(?= |$)" for i, (p, _) in enumerate(_PHRASES)))

# S is a subject, L a list, B a set, and N a number of values. The first that fits is taken.
_V, _ABOUT = "[LBN]", "(?:S[=:]?)?"
_NO_OBJECT = "(?!:?(?:[LBN0a]|S=L))"
_CLAUSES = [
    (re.compile(pattern), meaning)
    for pattern, meaning in (
        (r"f?S=L[:>]?[su]?[:>]?S=[LB][su]?|fS=L,S=L[su]?", "supported"),
        (r"(?:S=)?Ls:?(?:S=)?[LB](?![gksu])", "supported"),
        (r"L[:>]S=L[su]?|L>L[su]|(?<=;)L[:>]L(?![gk])", "supported"),
        (r"Lg(?=L[sug])|(?<=fS,)[LB]fS(?![gks=:])", "goes"),
        (r"L[su](?=L[sug])|(?:(?<=[sug])|(?<=[sug],))L[su](?!:?[LB])", "kept"),
        (r"f?(?:S=)?L[:>](?:g|0g?(?![gk]))(?![:]?[LB])|fS=L,?0(?![gk])", "goes"),
        (r"f?S=L[:>]?[su](?!:?[LB])|L[:>][su](?!:?[LB])", "kept"),
        (rf"G(?:S:?)?(?:{_V}|[0ma])(?![gk])(?:f?S(?![=:]))?", "goes"),
        (rf"(?:S[=:k]*)?[SB]m{_V}(?:[=>]B)?", "minus"),
        (r"K?(?:S[=:k]*(?:g?f)?|f)?[LB]>[LB](?![gs>])", "becomes"),
        (r"g[LB]fS(?:,S(?![=:gksu0]))+", "each goes"),
        (r"S(?:[,=]S)+=B", "each left"),
        (rf"S?ng{_ABOUT}{_V}(?:fS)?", "kept"),
        (rf"K(?:S[=:]?)?(?:{_V}|0)", "left"),
        (r"(?:S[=:]?)?(?:0(?:fS)?k(?![LB])|k0|ga|a(?:fS)?g|k?e)(?:[f=]S(?![=:]))?|S=0", "empty"),
        (r"(?:S[=:]?)?(?:n[g]|g:?0|0(?:[f=]S)?>?g|a(?:fS)?[su]|sa|0)(?:[f=]S(?![=:]))?", "nothing"),
        (r"(?:S[=:]?)?[ks]?u(?:[>=f]S(?![=:LB]))?", "unchanged"),
        (
            rf"fS[,:]?g:?{_V}|S?:?g[:|f]?{_ABOUT}{_V}(?::L)?(?:,S=L(?![gks]))*(?:[f=]S(?![=:]))?",
            "goes",
        ),
        (rf"{_ABOUT}{_V}(?:,S=L)*(?:[f=]S)?g{_NO_OBJECT}(?:[f=]S(?![=:]))?", "goes"),
        (rf"S(?:!|n=?|m=?){_V}|L(?:!|n=)S|m{_V}|(?<=s[,;])Ln(?![gs])", "goes"),
        (rf"{_ABOUT}{_V}(?:s|u(?=[,;]S?=?L)|ng){_NO_OBJECT}|S?s:?{_ABOUT}{_V}", "kept"),
        (rf"{_ABOUT}{_V}k{_NO_OBJECT}(?!S)(?:[f=]S(?![=:]))?", "left"),
        (rf"(?:S[=:]?)?k[:>=]?(?:fS:?|{_ABOUT}){_V}(?:[f=]S(?![=:]))?", "left"),
        (r"S[=:>]*B|(?<=[LBSg]>)[LB]", "left"),
        (r"S[=>]L", "perhaps left"),
        (r"(?:S:?)?[LN](?:fS)?", "perhaps goes"),
        (r"B", "either"),
    )
]


class Claim(NamedTuple):
    """``rows`` are values or pairs, as typed. With no ``subject``, it is about what was revised.

    ``more`` counts those left unlisted, and ``unsure`` says that no word gave the sense.
    ``supports`` are values of the arc's other variable, said to keep these.
    """

    sense: str
    subject: tuple[int, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    more: int = 0
    unsure: bool = False
    supports: tuple[tuple[str, ...], ...] = ()


class Reading(NamedTuple):
    """``blamed`` are the variables that its reasons name."""

    claims: list[Claim]
    blamed: set[int]


class _Atom(NamedTuple):
    part: str
    word: str = ""
    subject: tuple[int, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    more: int = 0


@lru_cache(1024)
def _part(word: str) -> str | None:
    found = _PART.fullmatch(word.lower())
    return list(_PARTS)[int((found.lastgroup or "")[1:])] if found else None


def _lost(word: str) -> PuzzleError:
    return PuzzleError(f"“{word}” isn’t understood here", "write X -> Y: remove 1, 2")


class _Reader:
    """``plain`` are the places where a name or value of the puzzle is taken as an ordinary word.

    ``arc`` are the variables of the revision that the words are about, if any.
    """

    def __init__(
        self, notation: Notation, words: list[str], plain: set[int], arc: Sequence[int] = ()
    ) -> None:
        self.notation, self.words, self.plain, self.arc = notation, words, plain, tuple(arc)
        self.atoms: list[_Atom] = []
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
        if word in notation.exact or (word[1:] and _part(word) is not None):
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
        if not (word.isupper() and word[1:]) or _part(word) or self.notation.run_together(word):
            return False
        initials = {value[:1] for value in self.notation.folded_words}
        return len({*word}) == len(word) and {*word.lower()} <= initials

    def _list(self, i: int) -> tuple[_Atom, int]:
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
        return _Atom("L", first, (), tuple(rows), more), i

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
            if _part(before) in (";", ",", "|") or before in (")", "→"):
                subject, length = self._subject(j)
                stated = subject and self._at(j + length) == "="
                if stated and (self._at(j + length + 1) == "{" or before == "."):
                    return j
                if i == 0 and subject and self._at(j + length) in ("cannot", "loses", "≠"):
                    return j  # "Since A < B, A cannot be 4"
                if _part(word) in ("g", "k", "e") and self._at(j + 1) not in ("", "|", "."):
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
        if all(_part(word) is not None for word in inside) or self._is_entry(i + 1):
            return end + 1 if "reason" in inside else 0
        reader = _Reader(self.notation, inside, {j - i - 1 for j in self.plain}, self.arc)
        try:
            others = [c for c in reader.read().claims if not {*c.subject} <= {*self.arc[:1]}]
            is_reason = any(c.unsure or (self.arc and c.sense != LEFT) for c in others)
            is_reason &= all(len(c.subject) == 1 for c in others)
        except PuzzleError:
            parts = "".join(atom.part for atom in reader.atoms)
            removing = (_part(w) == "g" and reader.is_value(j + 1) for j, w in enumerate(inside))
            is_reason = not (any(removing) or re.match(r";|,L|L?g|[LB]$", parts))
        return end + 1 if is_reason else 0

    def read(self) -> Reading:
        i = 0
        while i < len(self.words):
            bracket = self._past_bracket(i)
            atom, end = (_Atom("?"), bracket) if bracket else self._atom(i)
            if atom.part in ("?", "q"):
                end = bracket or self._past_aside(i)
                named = map(self.notation.exact.get, self.words[i:end] if atom.part != "q" else ())
                self.blamed |= {x for x in named if x is not None}
                atom = _Atom("" if bracket else ";")
            self.atoms += [atom] if atom.part else []
            i = end
        return Reading(self._claims(), self.blamed)

    def _atom(self, i: int) -> tuple[_Atom, int]:
        at, word = self._at, self._at(i)
        said = "".join(atom.part for atom in self.atoms[-4:])
        if word in (GOING, STAYING):
            return _Atom("G" if word == GOING else "K"), i + 1
        if word.lower() in ("violates", "violate", "breaks", "break", "conflicts", "clashes") or [
            word,
            at(i + 1),
        ] == ["taken", "by"]:
            self.atoms.append(_Atom("g", word))
            return _Atom("?"), i + 1
        if self._is_entry(i) and self.notation.subject(self.words, i)[1] < 2:
            return _Atom("q"), i + 1
        if (subject := self._subject(i))[0]:
            return _Atom("S", word, subject[0]), i + subject[1]
        if word in ("{", "["):
            atom, end = self._list(i + 1)
            if at(end) not in ("}", "]"):
                if self._is_entry(end):
                    return _Atom("q"), i + 1
                raise _lost(at(end) or word)
            return atom._replace(part="B", word=word), end + 1
        if _NUMBER.fullmatch(word) and at(i + 1) in ("value", "values", "pair", "pairs"):
            return _Atom("N", word, more=int(word)), i + 2
        if _NUMBER.fullmatch(word) and at(i + 1) == "more":
            return _Atom(""), i + 2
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
            return _Atom("s" if word == "yes" else "g", word), i + 1
        if word in ("<", ">", "+") and said[-1:] == "L" and at(i + 1)[:1].isalnum():
            raise _lost(word)
        if word in ("now", "only", "must") and re.search("(?<!f)S$", said):  # A is now 1..2
            j = i + 1 + (at(i + 1) in ("be", "is", "has"))
            if self._row(j)[0]:
                return _Atom("k", word), j
        if found := _PHRASE.match(ahead):
            part, end = _PHRASES[int((found.lastgroup or "")[1:])][1], i + len(found[0].split())
            if part in ("g", "s") and at(end) in ("in", "from", "at") and "out" not in found[0]:
                other, length = self._subject(end + 1)  # "no support in B" is not about B
                self.blamed |= {*other}
                end += length + 1
            return _Atom(part, word), end
        if (own := _part(word)) is None:
            raise _lost(word)
        if own == "0" and re.search("L[:>]$", said) and self._subject(i + 1)[0]:
            self.atoms.append(_Atom("g", word))  # "A = 4: no B is larger"
            return _Atom("?"), i + 1
        if own == ":" and re.search("[LB]g$", said) and not self._row(i + 1)[0]:
            own = "?"  # "A = 4 goes: no value of B …"
        bracketed = own == "0" and at(i - 1) in ("(", "-")
        if (word.lower() == "no" or bracketed) and re.search("[LBgS][,;m]?$", said):
            j = i + 1 + 2 * (at(i + 2) in ("of", "in"))
            j += at(j) == "in"
            own = "?" if self.notation.variable(at(j)) is not None and said != "S" else own
        return _Atom(own, word), i + 1

    def _numeric(self, i: int, said: str) -> tuple[_Atom, int] | None:
        """Bounds, as in ``B ≥ 2``, and the shorthands ``34`` for {3, 4} and ``-4`` for 4 goes."""
        word, ahead = self._at(i), " ".join(self.words[i : i + 5]).lower()
        if (found := _BETWEEN.fullmatch(ahead)) and (subject := self._subject(i + 2)[0]):
            self.atoms.append(_Atom("S", self._at(i + 2), subject))
            bounds = f"{'>' if found[2] == '<' else '≥'}{found[1]} {found[3]}{found[4]}"
            return _Atom("B", word, (), ((UP_TO + bounds,),)), i + 5
        if (found := _BOUND.match(ahead)) and re.search("(S|ga?)$", said):
            self.atoms = self.atoms[: -1 if said[-1] == "a" else None]
            sign = next(sign for sign, own in zip(BOUNDS, found.groups(), strict=False) if own)
            return _Atom("B", word, (), ((UP_TO + sign + found[5],),)), i + len(found[0].split())
        if not (self.notation.has_only_digits and _NUMBER.fullmatch(word)):
            return None
        atom, end = self._list(i)
        if word[0] == "-" and said[-1:] in ("", ":", "|", "S"):
            self.atoms.append(_Atom("m", word))
            return atom._replace(rows=tuple((row[0].lstrip("-"),) for row in atom.rows)), end
        return (atom._replace(part="B"), end) if word[1:] and end == i + 1 else None

    def _is_apt(self, fit: tuple[re.Match[str], str]) -> bool:
        """Only an arc's own values have supports, and those are of its other variable."""
        found, meaning = fit
        if meaning != "supported":
            return True
        named = [atom.subject for atom in self.atoms[found.start() : found.end()] if atom.subject]
        sides = [(x,) for x in self.arc]
        if not named and "s" not in found[0] and self.atoms[found.start()].rows[1:]:
            return False  # 1 2 3 4 → 1 2 3
        own = sides[:1] if re.match("f?S", found[0]) else []
        return len(sides) == 2 and named in (own, own + sides[1:])

    def _claims(self) -> list[Claim]:
        parts = "".join(atom.part for atom in self.atoms)
        claims: list[Claim] = []
        i, quiet, lone = 0, False, ""
        while i < len(parts):
            fits = ((f, meaning) for p, meaning in _CLAUSES if (f := p.match(parts, i)))
            found, meaning = next(filter(self._is_apt, fits), (None, ""))
            if not found:
                if parts[i] == "g":
                    lone = self.atoms[i].word
                elif parts[i] not in ",;|:=>mGK":
                    raise _lost(self.atoms[i].word)
                i += 1
                continue
            atoms = self.atoms[i : found.end()]
            # A last cell that says only "empty", after the result, is the queue's.
            bare = found[0] in "eB" and atoms[0].word in ("empty", "[", "{") and not atoms[0].rows
            last = bare and parts[i - 1 : i] in ("|", "B", "u")
            if found[0] in ("u", "ku", "su"):
                quiet = True
                # "OK" may be said of a revision that removed something, but "no change" may not.
                word, after = atoms[-1].word.lower(), parts[found.end() :][:1]
                of_domains = claims and word == "unchanged" and len(self.arc) != 2
                if word in _NO_CHANGE and after not in (*">=f",) and not of_domains:
                    follows = claims and parts[i - 1] in "LB"
                    claims.append(Claim(REMOVED, claims[-1].subject if follows else ()))
            elif not (last and (claims or quiet) and not parts[i + 1 :].strip("|")):
                claims += _meant(meaning, atoms)
            i = found.end()
        if lone and not claims:
            raise PuzzleError(f"“{lone}” doesn’t say what goes", "write X -> Y: remove 1, 2")
        for claim in claims if len(self.arc) == 2 else ():
            if len(claim.subject) < 2 and claim.rows[1:] and claim.rows[0][1:]:
                raise PuzzleError("an arc removes values, not pairs", "write X -> Y: remove 1, 2")
        claims = _old_then_new(claims, self.arc[:1] if len(self.arc) == 2 else ())
        if not any(claim.sense == REMOVED for claim in claims):
            claims = _as_domain(claims)
        dashed = "m" in parts and not claims
        return claims + ([Claim(REMOVED)] if (quiet or dashed) and not _tells_own(claims) else [])


def _tells_own(claims: list[Claim]) -> bool:
    return any(claim.rows or claim.more or claim.sense == LEFT for claim in claims)


def _old_then_new(claims: list[Claim], tail: tuple[int, ...]) -> list[Claim]:
    """A domain that is then cut down is how it stood before the revision."""
    own = [i for i, claim in enumerate(claims) if claim.subject in ((), tail or claims[0].subject)]
    if not own[1:] or any(claim.more or claim.unsure for claim in claims):
        return claims
    old, last = claims[own[0]], claims[own[-1]]
    gone = {row for i in own if claims[i].sense == REMOVED for row in claims[i].rows}
    if not gone and last.sense in (LEFT, EITHER) and set() < {*last.rows} < {*old.rows}:
        gone = {*old.rows} - {*last.rows}
    if old.sense not in (LEFT, EITHER) or not set() < gone < {*old.rows}:
        return claims
    claims[own[0]] = old._replace(sense=LEFT, rows=tuple({*old.rows} - gone))
    claims[own[-1]] = last._replace(sense=LEFT) if last.sense == EITHER else last
    return [*claims, Claim(REMOVED, old.subject, tuple(gone))]


def _as_domain(claims: list[Claim]) -> list[Claim]:
    """With no word of what goes, the values that stay are all that is left."""
    kept: dict[tuple[int, ...], tuple[tuple[str, ...], ...]] = {}
    for claim in claims:
        if claim.sense == KEPT:
            kept[claim.subject] = kept.get(claim.subject, ()) + claim.rows
    others = [claim for claim in claims if claim.sense != KEPT]
    return claims + [Claim(LEFT, subject, rows) for subject, rows in kept.items() if not others]


def _meant(meaning: str, atoms: list[_Atom]) -> Iterator[Claim]:
    subjects = [atom.subject for atom in atoms if atom.part == "S"]
    subject = subjects[0] if subjects else ()
    lists = [atom for atom in atoms if atom.part in "LBN"]

    def claim(sense: str, atom: _Atom) -> Claim:
        return Claim(sense, subject, atom.rows, atom.more, meaning.startswith("perhaps"))

    if meaning == "empty" or (not lists and (meaning == "left" or atoms[-1].part == "a")):
        yield Claim(LEFT, subject)
    elif not lists:
        yield Claim(REMOVED, subject)
    elif meaning == "supported":
        yield Claim(KEPT, (), lists[0].rows, supports=lists[1].rows)
    elif meaning == "minus":
        at = [atom.part for atom in atoms].index("m")
        yield claim(REMOVED, atoms[at + 1])
        yield from (claim(LEFT, atom) for atom in atoms[at + 3 :])
        if atoms[at - 1].part == "B" and {*atoms[at + 1].rows} <= {*atoms[at - 1].rows}:
            yield Claim(LEFT, subject, tuple({*atoms[at - 1].rows} - {*atoms[at + 1].rows}))
    elif meaning == "becomes":
        before, after = (atom.rows for atom in lists)
        if len(before) == len(after) == len(before[0]) == 1 and before[0][0].isdecimal():
            before, after = (tuple((c,) for c in own[0][0]) for own in (before, after))  # 123 → 23
        if not set(after) <= set(before):
            raise PuzzleError(
                "the second set has a value that the first lacks", "put the old first"
            )
        yield Claim(REMOVED, subject, tuple(set(before) - set(after)))
        yield Claim(LEFT, subject, after)
    else:
        sense = {"goes": REMOVED, "left": LEFT, "kept": KEPT, "either": EITHER}[meaning.split()[-1]]
        if meaning.startswith("each"):
            yield from (Claim(sense, own, lists[0].rows) for own in subjects)
            return
        for atom in atoms:
            if atom.part == "S" and len(lists) > 1:
                subject = atom.subject
            if atom in lists and not (atom.part == "N" and len(lists) > 1):
                yield claim(sense, atom)


def tells_result(words: list[str]) -> bool:
    """Whether the words after an arc make it a revision, and not an entry of the queue."""
    words = [word for word in words[:4] if word not in ")>"]
    return bool(words) and (words[0] == ":" or _part(words[0]) in ("g", "k", "0"))


def _two_faced(notation: Notation, words: list[str]) -> Iterator[int]:
    """The places of names and values that may also be ordinary words, such as ``none``."""
    depth, padded, reader = 0, ["", *words, "", ""], _Reader(notation, words, set())
    for i, word in enumerate(words):
        depth += (word == "{") - (word == "}")
        before, after = padded[i], padded[i + 2]
        if depth > 0 or _part(word) is None or before == "=" or after == "=":
            continue
        if word in notation.exact and (after in (":", "→") or not word[1:]):
            continue
        listing = (before == "," and reader.is_value(i - 2)) or (
            after == "," and reader.is_value(i + 2)
        )
        named = notation.variable(word) is not None or reader.is_value(i)
        if named and (not listing or _part(after) in ("k", "g")):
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
