"""The words of a student's working, and the arc or triple that a line names."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.model.errors import PuzzleError, did_you_mean
from workbench.model.language import pretty
from workbench.trace.narration.words import conjunction, listed
from workbench.trace.practice.lexicon import part_of

_SPELLINGS = (
    (r"<[-–—−=]{1,4}>|[⟷⇔⇄]|\\leftrightarrow\b", "↔"),
    (r"[-–—−=]{1,4}>|[⟶⇒⟹➔↦]|\\(?:to|[rR]ightarrow|longrightarrow|implies)\b", "→"),
    (r"<[-–—−]{1,4}(?!\d)|⟵|\\(?:gets|leftarrow)\b", "←"),
    (r"!=|=/=|/=|<>|\\neq?\b|\u0338 ?=|∉|\\notin\b", "≠"),
    (r"<=|\\leq?\b", "≤"),
    (r">=|\\geq?\b", "≥"),
    (r"(∈|\\in\b) ?(?=\[)", " in "),
    (r"==|:=|\\in\b|∈", "="),
    (r"[–—−]", "-"),
    (r"∖|\\setminus\b", r"\\"),
    (r"[⟨〈]|\\langle", "<"),
    (r"[⟩〉]|\\rangle", ">"),
    (r"\\emptyset|\\varnothing|[∅Øø]", "{}"),
    (r"\\l?dots\b", "..."),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\bb/c(?= \w)", "because"),
    (r"(?i)\bcan['’]t\b", "cannot"),
    (r"(?i)n['’]t\b", " not"),
    (r"(?<=\w)['’]s\b|\\item\b", ""),
    (r"\\(?=[{}])|[$*`'’‘\"“”]", ""),
    (r"(?i)\brevise-?3\b", "revise"),
    (r"\b(\d{1,3}),(\d{3})(?= (?:more|values|pairs))", r"\1\2"),
)
_TOKEN = re.compile(r"(?<![\w)}])-\d+|\w+|\.\.\.?|//|\S")

LEADS = {"revise", "revising", "revised", "arc", "triple", "check", "checking", "take", "pop"}
LEADS |= {"consider", "process", "examine", "edge", "path", "r", "dequeue", "for", "the", "then"}
LEADS |= {"next", "now", "first", "finally", "we", "i", "processing", "considering", "on", "make"}
LEADS |= {"recheck", "revisit", "again", "enforce", "select", "apply", "look", "at", "popped"}
LEADS |= {"csp", "c", "looked", "checked"}
THROUGH = {"via", "through", "thru", "using", "wrt", "against", "with", "by", "respect", "given"}
_JOINING = {"→", "←", "↔", ",", ":", ";", "-", "/", "to", "and", "vs", "consistent", *THROUGH}
_OPENING, _CLOSING = ("(", "<", "[", "{"), (")", ">", "]", "}")
_BEFORE_CITED = {*_OPENING, *_CLOSING, *"|,:.", "on", "under", "constraint", "for", "with", "using"}
_BULLETS = {*"|>•·-+"}
_MIRROR = str.maketrans("<>≤≥", "><≥≤")
_BETWEEN_WORDS = re.compile(r"[ _]|(?<=[a-z])(?=[A-Z])")
MOST_SHORTENED, MOST_LISTED = 200, 8  # variables
ARC, PATH = "arc", "triple"


@dataclass
class Head:
    """The revision that a line names. ``shape`` is set where the notation tells which kind.

    ``links`` are the constraints that it cites, and ``merged`` says that it cites them as one.
    ``either_way`` says that it names a constraint or an edge, whose arcs go both ways.
    """

    variables: list[int] = field(default_factory=list)
    shape: str = ""
    links: list[int] = field(default_factory=list)
    merged: bool = False
    either_way: bool = False


def loose(word: str) -> str:
    return word.casefold().replace("_", "")


@lru_cache(1024)
def _split(text: str) -> tuple[str, ...]:
    for pattern, plain in _SPELLINGS:
        text = re.sub(pattern, plain, text)
    return tuple(_TOKEN.findall(text))


def _normal(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).split())


class Notation:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.exact = {_normal(name): x for x, name in enumerate(problem.names)}
        folded = [loose(name) for name in self.exact]
        self._loose = dict(zip(folded, self.exact.values(), strict=True))
        if len(self._loose) < len(folded):  # letter case tells these names apart
            self._loose = {}
        own = {v for values in problem.values if not isinstance(values, range) for v in values}
        self.words = {_normal(v) for v in own if isinstance(v, str)}
        self.folded_words = {loose(word) for word in self.words}
        # The puzzle's own names and values stay whole, whatever signs are in them.
        self._spellings = self._other_spellings() if len(self.exact) <= MOST_SHORTENED else {}
        every = (*self.exact, *self.words, *self._spellings)
        odd = [w for w in every if w[1:] and _split(w) != (w,)]
        whole = (
            r"(?<!\w)" * w[0].isalnum() + re.escape(w) + r"(?!\w)" * w[-1].isalnum()
            for w in sorted(odd, key=len, reverse=True)
        )
        self._whole = re.compile(f"({'|'.join(whole) or '(?!)'})", re.I)
        self._citations: dict[tuple[int, ...], list[tuple[list[str], int | None]]] = {}

    def _other_spellings(self) -> dict[str, str]:
        """``linear algebra`` and ``LA`` for LinearAlgebra, where they could mean nothing else."""
        meanings: dict[str, set[str]] = defaultdict(set)
        for name in self.exact:
            parts = _BETWEEN_WORDS.split(name)
            if parts[1:] and all(part[1:] and part.isalpha() for part in parts):
                meanings[" ".join(parts).casefold()].add(name)
                meanings["".join(parts).casefold()].add(name)
                meanings["".join(part[0] for part in parts).upper()].add(name)
        taken = {
            *map(loose, self.exact),
            *self.folded_words,
            *LEADS,
            *_JOINING,
            *LEVELS,
            "ac",
            "pc",
        }
        return {
            spelling: min(names)
            for spelling, names in meanings.items()
            if len(names) == 1
            and loose(spelling) not in taken
            and part_of(spelling) is None
            and not self.run_together(spelling)
            and not any(self.variable(word) is not None for word in spelling.split())
        }

    @cached_property
    def has_only_digits(self) -> bool:
        return all({*own[:11]} <= {*range(10)} for own in self.problem.values)

    @property
    def alphabet(self) -> str:
        texts = (*self.problem.names, *(link.text for link in self.problem.links))
        values = (v for own in self.problem.values if not isinstance(own, range) for v in own)
        return "".join({char for text in (*texts, *map(str, values)) for char in text})

    def tokens(self, text: str) -> list[str]:
        pieces = enumerate(self._whole.split(_normal(text)))
        words = [word for i, piece in pieces for word in ([piece] if i % 2 else _split(piece))]
        if known := self._spellings:
            return [known.get(word) or known.get(word.casefold(), word) for word in words]
        return words

    def variable(self, word: str) -> int | None:
        return self.exact.get(word, self._loose.get(loose(word)))

    def starts_with_name(self, text: str) -> bool:
        """Whether a word such as ``Start`` is a variable here, and not the label of a row."""
        words = [*self.tokens(text[:400]), "", ""]
        return words[0] in self.exact and words[1] in (*"→←=≠:,",) and words[2] != "["

    def subject(self, words: Sequence[str], i: int) -> tuple[tuple[int, ...], int]:
        """``A``, ``D(A)``, ``D_A``, ``R(A, B)`` or ``R_AB``, and its length."""
        word = words[i]
        if word.lower() in ("d", "dom", "domain", "r") and words[i + 1 : i + 2] in (["("], ["["]):
            inside = list(words[i + 2 : i + 6])
            names = inside[: next((j for j, w in enumerate(inside) if w in ")]"), 0)][::2]
            found = tuple(x for name in names if (x := self.variable(name)) is not None)
            if len(set(found)) == len(names) == 1 + (word.lower() == "r"):
                return found, 2 + 2 * len(found)
        if word.lower() == "domain" and words[i + 1 : i + 2] == ["of"] and words[i + 2 :]:
            x = self.variable(words[i + 2])
            return ((), 0) if x is None else ((x,), 3)
        if (x := self.variable(word)) is not None:
            return (x,), 1
        rest, size = word[1:].lstrip("_"), {"D": 1, "R": 2}.get(word[0], 0)
        found = tuple(self.run_together(rest)) if size and rest else ()
        if rest.isdecimal() and not found and size:  # D1 for x1, and R13 for x1 and x3
            parts = [rest] if size == 1 else list(rest)
            ending = [[x for n, x in self.exact.items() if n[1:].lstrip("_") == p] for p in parts]
            found = tuple(own[0] for own in ending if len(own) == 1)
        return (found, 1) if size and len(set(found)) == len(found) == size else ((), 0)

    def run_together(self, word: str, most: int = 3) -> list[int]:
        """``AB`` or ``x1x2``."""
        if (x := self.variable(word)) is not None:
            return [x]
        for cut in range(1, min(len(word), 40)) if most > 1 else ():
            x = self.exact.get(word[:cut])
            if x is not None and (rest := self.run_together(word[cut:], most - 1)):
                return [x, *rest]
        return []

    @cached_property
    def _scopes_on(self) -> list[list[tuple[int, ...]]]:
        on: list[list[tuple[int, ...]]] = [[] for _ in self.problem.names]
        for scope in self.problem.groups:
            for x in scope if len(scope) > 1 else ():
                on[x].append(scope)
        return on

    def _citations_of(self, scope: tuple[int, ...]) -> list[tuple[list[str], int | None]]:
        """Each way to cite a constraint on these variables. ``None`` is all of them, merged."""
        if scope not in self._citations:
            links, ways = self.problem.groups[scope], []
            texts: list[tuple[str, int | None]] = []
            for link in links:
                on = listed(self.problem.names[x] for x in link.scope)
                own = (link.written.name, link.text, pretty(link.text), link.written.text)
                texts += [(t, link.id) for t in (*own, f"the table on {on}") if t]
                texts += [(f"the constraint on {on}", link.id)]
                texts += [(f"the {noun}s on {on}", None) for noun in ("table", "constraint")]
            if len(links) > 1:
                texts.append((" and ".join(link.written.name or "" for link in links), None))
                texts.append((conjunction(links), None))
            texts += [(text[:37] + "...", tag) for text, tag in texts if len(text) > 40]
            for text, tag in texts:
                ways.append((words := [loose(word) for word in self.tokens(text)], tag))
                if len(words) == 3 and words[1] in "<>≤≥=≠":  # B > A for A < B
                    ways.append(([words[2], words[1].translate(_MIRROR), words[0]], tag))
            self._citations[scope] = ways
        return self._citations[scope]

    def cited(self, words: Sequence[str], i: int, head: Head) -> int:
        """Notes the constraints whose name or text comes next, and says where that ends."""
        folded, fitting = [loose(word) for word in words[i : i + 400]], []
        scopes = [s for s in self._scopes_on[head.variables[0]] if {*head.variables} <= {*s}]
        ways = [way for scope in scopes for way in self._citations_of(scope)]
        for start in range(min(6, len(folded))):
            fitting += [
                (start + len(own), tag)
                for own, tag in ways
                if own and own == folded[start : start + len(own)]
            ]
            if folded[start] not in _BEFORE_CITED:
                break
        if not fitting:
            return 0
        end = max(end for end, _ in fitting)
        tags = [tag for own, tag in fitting if own == end]
        head.links, head.merged = [tag for tag in tags if tag is not None], None in tags
        return i + end

    def unnumbered(self, words: list[str]) -> list[str]:
        """Without its bullet and its number, though a variable may be called 1 or a."""
        i = next((i for i, word in enumerate(words) if word not in _BULLETS), len(words))
        ahead = [*words[i : i + 4], "", "", "", ""]
        labelled = ahead[0].lower() in ("step", "line", "iteration", "round", "(", "[", "#")
        number, after = ahead[labelled], ahead[labelled + 1]
        if ahead[0] in ("(", "[", "#") and after not in (")", "]", ":", "."):
            return words[i:]
        lettered = re.fullmatch(r"[a-z]|[ivx]+", number) and after in (")", ".")
        if lettered or (number.isdecimal() and (labelled or number not in self.exact)):
            i += labelled + 1
        elif number.isdecimal() and (after in ".)|<(" or after in self.exact):
            i += 1
        else:
            return words[i:]
        while words[i:] and words[i] in (*".):|,]-",):
            i += 1
        return words[i:]

    def head(self, words: list[str]) -> tuple[Head, list[str]] | None:
        """The revision that these words start with, and the words after it."""
        if named := self._constraint(words):
            return named
        i = 0
        while words[i:] and (words[i] in (*_OPENING, *":|,") or self._is_lead(words, i)):
            i += 1
        pair, length = self.subject(words, i) if words[i:] else ((), 0)
        via = words[i + length : i + length + 2]
        third = self.exact.get(via[1]) if via[1:] and via[0] in THROUGH else None
        if len(pair) == 2 and third is not None and third not in pair:  # R13 via x2
            return Head([*pair, third], PATH), words[i + length + 2 :]
        if not words[i:] or length > 1:
            return None
        head = Head(self.run_together(words[i]))
        if not head.variables:
            if words[i + 1 : i + 2] in (["→"], ["←"]) and not self.subject(words, i)[0]:
                raise self.unknown(words[i])
            return None
        end = self._others(words, i + 1, head)
        if len(head.variables) > 1 and not (head.links or head.merged):
            end = self.cited(words, end, head) or end
        if len(head.variables) == 1 and head.links:
            scope = self.problem.links[head.links[0]].scope
            head.variables += [x for x in scope if x != head.variables[0]]
        if "<" in words[:i] and not head.shape and not head.links:
            head.shape = PATH
        related = [word.lower() for word in words[:2]] == ["r", "("] and i == 2
        if len(set(head.variables)) < 2 + related or len({*head.variables}) < len(head.variables):
            return None
        head.either_way = not head.shape and bool(
            {"↔", "-", "and", "edge", "Edge"} & {*words[:end]}
        )
        return head, words[end:]

    def _constraint(self, words: list[str]) -> tuple[Head, list[str]] | None:
        """``A < B: …``, which revises that constraint's arcs."""
        i = 0
        while words[i:] and (
            words[i].lower() in ("constraint", "using", "from") or self._is_lead(words, i)
        ):
            i += 1
        x = next((self.exact[word] for word in words[i : i + 12] if word in self.exact), None)
        if x is None or words[i] in (*_OPENING, "|"):
            return None
        end = self.cited(words, i, head := Head([x], ARC, either_way=True))
        if not (head.links and words[end:]) or (words[end] not in ":→|," and len(words[end]) < 2):
            return None
        head.variables += [y for y in self.problem.links[head.links[0]].scope if y != x]
        return head, words[end:]

    def _is_lead(self, words: list[str], i: int) -> bool:
        if words[i].lower() not in LEADS:
            return False
        after = words[i + 1] if words[i + 1 :] else ""
        if self.variable(words[i]) is None or after == "(":
            return True
        return words[i] not in self.exact and (after.lower() in LEADS or after in self.exact)

    def _others(self, words: list[str], i: int, head: Head) -> int:
        """Reads on past the first variable, to the end of the arc or triple."""
        joins: list[str] = []
        while len(head.variables) < 100:
            j, between = i, []
            while words[j:] and words[j] not in self.exact:
                if words[j].lower() not in (*_JOINING, *_OPENING, *_CLOSING, "|", "."):
                    break
                between.append(words[j].lower())
                j += 1
            several, marks = len(head.variables) > 1, set(between)
            if words[j : j + 5] == [*"w.r.t"]:
                j, marks = j + 5 + (words[j + 5 : j + 6] == ["."]), {"wrt"}
            ended = marks & {*_CLOSING, "|"} or marks & {":", "→"} - set(joins)
            spaced = not (marks or joins) and words[j:] and words[j] in self.exact  # A B C
            if not words[j:] or (
                several and (ended or not marks) and not (marks & THROUGH or spaced)
            ):
                break
            if "→" not in marks and (end := self.cited(words, j, head)):
                return end
            x, after = self.variable(words[j]), [word.lower() for word in words[j + 1 : j + 2]]
            if x is None and not several and marks & {"→", "←"} and words[j][0].isalpha():
                raise self.unknown(words[j])
            stating = (several or "→" not in marks) and self.subject(words, j)[1] > 1
            if x is None or x in head.variables or stating:
                break
            if several and (after in (["="], ["in"], ["≠"], ["→"]) or self._is_prose(words, j)):
                break
            if several and "→" in joins and not marks & {",", "and", "→", *THROUGH}:
                break
            if words[j] not in self.exact and loose(words[j]) in self.folded_words:
                break
            head.variables.insert(0 if "←" in marks else len(head.variables), x)
            if marks & THROUGH:
                head.shape = PATH if several else ARC
            elif marks & {"→", "←"}:
                head.shape = ARC
            joins += between
            i = j + 1
        return i

    @staticmethod
    def _is_prose(words: list[str], j: int) -> bool:
        """Whether this variable starts a remark, as in ``A -> B, C is unchanged``."""
        return words[j - 1] == "," and words[j + 1 : j + 2] in (["is"], ["has"], ["unchanged"])

    def unknown(self, word: str) -> PuzzleError:
        names = self.problem.names
        few = f"the variables are {listed(names)}" if len(names) <= MOST_LISTED else ""
        fix = did_you_mean(word, names) or few or "start with an arc, such as X -> Y"
        return PuzzleError(f"there is no variable {word}", fix)
