"""Finds the lines of an exercise that are no part of its network: title, story and tasks."""

from __future__ import annotations

import re
from collections.abc import Collection

from workbench.model.errors import PuzzleError
from workbench.model.language.english import HEADING, body_start
from workbench.model.language.lexicon import OPERATOR_WORDS, SENSES
from workbench.model.wording import in_series

_FORMAL = re.compile(r"(?i)[=<>≠≤≥∈{}|+*\\]|\.\.|\bin \d|\w\(|^title\s*:|^m(?:in|ax)\w* ").search
_RULE = re.compile(
    r"(?i)\b(?:no|not|cannot|never|only|same|differ\w*|distinct|before|after|adjacent|most|least"
    r"|odd|even|separate\w*|own|unique|unequal|clash\w*|apart|once|twice|sums?|total|consecutive"
    r"|equal)\b|n['\u2019]t\b"
).search
_TASK = re.compile(
    r"(?:Tasks?|Questions?|Hints?)(?: \d+)?(?::|$)|(?:Draw|Apply|Run|Show|Give|Find|State|Explain"
    r"|Perform|Enforce|List|Trace|Solve|Write|Determine|Compute|Formulate|Describe|Is|Are|Does|Can"
    r"|What|Which|How|Why|(?:Use|Using)(?= (?:AC|PC|arc|path|forward|backtracking))"
    r"|Make(?= .* consistent)) [^\W\d]"
).match
_ASKS_FOR_MORE = re.compile(r"(?:Find|Give|List)\b.*\b(?:in which|such that|so that|where)\b").match
_KEYWORDS = {*OPERATOR_WORDS, *SENSES, "is", "to"}


def _is_sentence(line: str) -> bool:
    """Whether three words stand side by side, which nothing in the language allows."""
    runs = re.findall(r"[^\W\d]\w*+(?: [^\W\d]\w*+)++", line)
    plain = ("".join("-w"[word not in _KEYWORDS] for word in run.split()) for run in runs)
    return any("www" in run or (len(run) > 3 and "ww" in run) for run in plain)


def _is_task(line: str) -> bool:
    return bool(_TASK(line)) and not _ASKS_FOR_MORE(line)


def _is_formal(line: str) -> bool:
    return bool(HEADING(line) or _FORMAL(line)) or not any(map(str.isalpha, line))


class Asides:
    """``text`` has them blanked. ``opening`` and ``left_out`` count lines from 0."""

    def __init__(self, text: str) -> None:
        lines = text.split("\n")
        bodies = enumerate(line[body_start(line) :].rstrip() for line in lines)
        self._lines = {i: body for i, body in bodies if body and body[0] not in "#%/"}
        formal = [i for i, body in self._lines.items() if _is_formal(body)]
        self.opening = [i for i in self._lines if formal and i < formal[0]]
        closing: list[int] = []
        following: list[int] = []
        for i, body in reversed(self._lines.items() if formal else {}.items()):
            is_task = _is_task(body) and i > formal[0]
            wrapped = body[0].islower() and not _FORMAL(body) and body[-1] in ".?])"
            if HEADING(body) or not (is_task or wrapped or _is_sentence(body)):
                break
            following.insert(0, i)
            closing = following[:] if is_task else closing
        # The editor adds constraints below the tasks. One that ends in a colon introduces them.
        later = ((i, body) for i, body in self._lines.items() if formal and i > formal[0])
        tasks = (
            i for i, body in later if _is_task(body) and _is_sentence(body) and body[-1] != ":"
        )
        self.left_out = sorted({*self.opening, *tasks, *closing})
        gone = set(self.left_out)
        self.text = "\n".join(" " * len(own) if i in gone else own for i, own in enumerate(lines))

    @property
    def warnings(self) -> list[str]:
        numbers = [str(i + 1) for i in self.left_out]
        said = "left out, as a title, introduction or task"
        if rest := numbers[1:]:
            said += f", and so {'are lines' if rest[1:] else 'is line'} {in_series(rest)}"
        return [f"line {first}: {said}" for first in numbers[:1]]

    def check(self, variables: Collection[str], values: Collection[str]) -> None:
        """Refuses an opening line that may be a rule: one that singles out a variable or value."""
        for i in self.opening:
            line = self._lines[i]
            words = set(re.findall(r"\w+", re.sub(r"(?:^|[.:] )A [a-z]{3}", " ", line)))
            singled = any(0 < len(words & {*names}) < len(names) for names in (variables, values))
            bare = words & {*variables} and not _is_sentence(line)
            if singled or bare or _RULE(line):
                raise _not_understood(i + 1)

    def worded(self, error: PuzzleError) -> PuzzleError:
        """Where the line at fault is a sentence, its first odd word is not the trouble."""
        line = self._lines.get((error.line or 0) - 1, "")
        is_prose = line.count(" ") > 2 and _is_sentence(line) and not _is_formal(line)
        return _not_understood(error.line or 0) if is_prose else error


def _not_understood(line: int) -> PuzzleError:
    fix = "write it with signs, as in A < B or alldifferent(A, B, C), or put # before it to skip it"
    return PuzzleError("this sentence isn’t understood", fix, line, 1)
