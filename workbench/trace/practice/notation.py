"""Reads one line of a student's working, in any of the notations that courses use."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from workbench.engine.problem import Problem
from workbench.model.errors import PuzzleError, did_you_mean

_SPELLINGS = (
    (r"[-–—−=]+>|[⟶⇒➔↦]|\\(?:to|rightarrow)\b", "→"),
    (r"<[-–—−]+(?!\d)|⟵|\\(?:gets|leftarrow)\b", "←"),
    (r"!=|=/=|/=|<>|\\neq?\b", "≠"),
    (r"<=|\\leq?\b", "≤"),
    (r">=|\\geq?\b", "≥"),
    (r"==|:=|\\in\b|∈", "="),
    (r"[–—−]", "-"),
    (r"[⟨〈]|\\langle", "<"),
    (r"[⟩〉]|\\rangle", ">"),
    (r"\\emptyset|[∅Ø]", "{}"),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\\(?=[{}])|[$*`'’]", ""),
    (r"(?i)\b(revise|ac|pc)-?3?-?2?(?=\W|$)(?<![eEcC])", "revise"),
)
_NUMBERING = re.compile(r"^[\s|>•*-]*(?:(?:step|line)\s*)?(?:\(?\d+\)?[.):|,]?[\s|]*)?", re.I)
_ASIDE = re.compile(r"#|//|\b(?:because|since)\b", re.I)
_TOKEN = r'"[^"]*"|(?<![\w)}])-\d+|\w+|\.\.\.?|\S'

LEADS = {"revise", "revising", "revised", "arc", "triple", "check", "checking", "take", "pop"}
LEADS |= {"consider", "process", "examine", "edge", "path", "r"}
THROUGH = {"via", "through", "thru", "using", "wrt", "against", "with", "by"}
_JOINING = {"→", "←", ",", ":", "-", "to", "and", "vs", *THROUGH}
_OPENING, _CLOSING = ("(", "<", "[", "{"), (")", ">", "]", "}")
_SUMMARIES = {"final", "result", "initial", "start", "domains", "so"}
_HEADINGS = {"arc", "arcs", "triple", "revise", "step", "removed", "queue", "working"}
_HEADINGS |= {"done", "end", "stop", "finished", "agenda", *_SUMMARIES}


@dataclass
class Head:
    """The revision that a line names, and the words after it. ``links`` are those it cites."""

    variables: list[int] = field(default_factory=list)
    arrow: bool = False
    links: list[int] = field(default_factory=list)
    rest: list[str] = field(default_factory=list)


def _respelt(text: str) -> str:
    text = unicodedata.normalize("NFKC", text)
    for pattern, plain in _SPELLINGS:
        text = re.sub(pattern, plain, text)
    return text


def loose(word: str) -> str:
    return word.casefold().replace("_", "")


class Notation:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.exact = {_respelt(name): x for x, name in enumerate(problem.names)}
        folded = [loose(name) for name in self.exact]
        self._loose = dict(zip(folded, self.exact.values(), strict=True))
        if len(self._loose) < len(folded):  # letter case tells these names apart
            self._loose = {}
        words = {v for own in problem.values if not isinstance(own, range) for v in own}
        spaced = {_respelt(w) for w in (*problem.names, *words) if isinstance(w, str)}
        phrases = sorted((w for w in spaced if re.search(r"\w\W+\w", w)), key=len, reverse=True)
        whole = "".join(rf"(?<!\w){re.escape(phrase)}(?!\w)|" for phrase in phrases)
        self._token = re.compile(whole + _TOKEN, re.I)

    def tokens(self, text: str) -> list[str]:
        text = re.sub("[“”]", '"', _respelt(text))
        return [t[1:-1] if t[0] == '"' and t[1:] else t for t in self._token.findall(text)]

    def variable(self, word: str) -> int | None:
        return self.exact.get(word, self._loose.get(loose(word)))

    def _run_together(self, word: str, most: int = 3) -> list[int]:
        """``AB`` or ``x1x2``."""
        if (x := self.variable(word)) is not None:
            return [x]
        for cut in range(1, min(len(word), 40)) if most > 1 else ():
            x = self.exact.get(word[:cut])
            if x is not None and (rest := self._run_together(word[cut:], most - 1)):
                return [x, *rest]
        return []

    @cached_property
    def _links_on(self) -> list[list[int]]:
        on: list[list[int]] = [[] for _ in self.problem.names]
        for link in self.problem.links:
            for x in link.scope if len(link.scope) > 1 else ():
                on[x].append(link.id)
        return on

    def _cited(self, words: Sequence[str], head: Head) -> int:
        """Notes the constraints whose name or text comes next, and says how long that is."""
        longest, folded = 0, [loose(word) for word in words]
        for link in (self.problem.links[i] for i in self._links_on[head.variables[0]]):
            if not set(head.variables) <= set(link.scope):
                continue
            for text in filter(None, (link.written.name, link.text)):
                own = [loose(word) for word in self.tokens(text)]
                if len(own) == 3 and own[::2] == folded[2::-2]:  # B > A for A < B
                    own = [own[2], own[1].translate(str.maketrans("<>≤≥", "><≥≤")), own[0]]
                if own == folded[: len(own)] and len(own) >= longest:
                    head.links = [*head.links, link.id] if len(own) == longest else [link.id]
                    longest = len(own)
        return longest

    def head(self, line: str) -> Head | None:
        """``None`` for a line with nothing to check: a heading, a rule, a comment, the queue."""
        line = _ASIDE.split(_NUMBERING.sub("", line.lstrip("\ufeff")))[0]
        words, head, i = self.tokens(line.replace("\t", " | ")), Head(), 0
        if not any(word[:1].isalnum() or word in self.exact for word in words):
            return None
        if self._is_heading(words):
            return None
        summing_up = words[0].lower() in _SUMMARIES and words[0] not in self.exact
        if summing_up or self.opens_claim(words, 0):
            return Head(rest=words)
        while words[i:] and (words[i] in (*_OPENING, ":", "|") or self._is_lead(words, i)):
            i += 1
        head.variables = self._run_together(words[i]) if words[i:] else []
        if not head.variables:
            if any(self.variable(word) is not None for word in words[i + 1 :]) and not (
                {"→", "←", ",", ":"} & set(words[i + 1 : i + 2])
            ):
                return Head(rest=words)
            raise self._unknown(words[min(i, len(words) - 1)])
        i = self._others(words, i + 1, head)
        skipped = i
        while words[skipped:] and words[skipped].lower() in (*_CLOSING, *"(|,:[", "on", "under"):
            skipped += 1
        if not head.links and (length := self._cited(words[skipped:], head)):
            i = skipped + length
        head.rest = words[i:]
        return head

    def _is_heading(self, words: list[str]) -> bool:
        first = words[0].lower()
        if self.variable(first) is not None or words[0] in self.exact:
            return words[0] not in self.exact and first == "q" and words[1:3] == ["=", "["]
        named = any(word in self.exact or len(self._run_together(word)) > 1 for word in words)
        named |= any(len(w) > 1 and self.variable(w) is not None for w in words) or "→" in words
        queue = (
            any(w.lower() in ("queue", "agenda", "q") and w not in self.exact for w in words[:2])
            and first not in LEADS
        )
        plain = not any(word in (*_OPENING, ",") for word in words[:2])
        return queue or (not named and plain and any(w.lower() in _HEADINGS for w in words))

    def _is_lead(self, words: list[str], i: int) -> bool:
        called = words[i + 1 : i + 2] == ["("]
        return words[i].lower() in LEADS and (called or self.variable(words[i]) is None)

    def opens_claim(self, words: Sequence[str], i: int) -> bool:
        """Whether ``D(A)`` or ``R(A, B) =`` starts here."""
        ahead = [word.lower() for word in words[i : i + 7]]
        if ahead[:1] and ahead[0] in ("d", "dom", "domain") and ahead[1:2] == ["("]:
            return True
        return ahead[:2] == ["r", "("] and ahead[5:] == [")", "="] and not i

    def _others(self, words: list[str], i: int, head: Head) -> int:
        """Reads on past the first variable, to the end of the arc or triple."""
        joins: list[str] = []
        while len(head.variables) < 12:
            j, between = i, []
            while words[j:] and words[j] not in self.exact:
                if words[j].lower() not in (*_JOINING, *_OPENING, *_CLOSING, "|", "."):
                    break
                between.append(words[j].lower())
                j += 1
            several, marks = len(head.variables) > 1, set(between)
            ended = marks & {*_CLOSING, "|"} or (marks & {":", "→"} - set(joins))
            if not words[j:] or (several and ended and not marks & THROUGH):
                break
            if length := self._cited(words[j:], head):
                return j + length
            x, after = self.variable(words[j]), [word.lower() for word in words[j + 1 : j + 2]]
            if x is None and not several and marks & {"→", "←"} and words[j][0].isalpha():
                raise self._unknown(words[j])
            if x is None or x in head.variables or self.opens_claim(words, j):
                break
            if after in (["="], ["in"], ["≠"], [":"]) and (several and after != [":"]):
                break
            if several and words[j] not in self.exact and not marks & {",", *THROUGH, *joins}:
                break
            head.variables.insert(0 if "←" in marks else len(head.variables), x)
            head.arrow = (head.arrow or bool(marks & {"→", "←"})) and not marks & THROUGH
            joins += between
            i = j + 1
        return i

    def _unknown(self, word: str) -> PuzzleError:
        fix = did_you_mean(word, self.problem.names) or "start with an arc, such as X -> Y"
        return PuzzleError(f"there is no variable {word}", fix)
