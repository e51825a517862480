"""Marks a folder of answers against a folder of puzzles."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from workbench.app.teaching.homework import ALL_SHEETS, KEYS, STUDENTS, TITLE
from workbench.engine.levels.base import name_key
from workbench.exports.plain import spreadsheet
from workbench.formats import load, text_of
from workbench.formats.roster import stem_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import listed
from workbench.trace.practice.marker import Marking
from workbench.trace.practice.working import check_working, level_of

if TYPE_CHECKING:
    from workbench.app.jobs.worker_process import Channel

_LITTER = re.compile(r"\..*|~\$.*|.*~|thumbs\.db|desktop\.ini", re.I)
_SUBMITTED = re.compile(r"_\d+_assignsubmission.*")  # how Moodle names a download
_TAG = re.compile(r" \(([^()]*)\)$")  # which tells namesakes apart
_STROKED = str.maketrans("łøđħı", "lodhi")  # Unicode doesn't count these as accents
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa", "æ": "ae"})
_MARKED = ("right", "unfinished", "wrong", "not understood")
LONGEST_KEPT = 20_000  # characters of an answer


@dataclass(frozen=True)
class Scheme:
    """With no ``level``, each puzzle's own is taken."""

    level: str | None = None
    queue: bool = False
    search: bool = False

    def mark(self, document: Document, text: str) -> Marking:
        level = level_of(document.plan, self.search, self.level)
        return check_working(document, level, text, self.queue, self.search)


class Result(NamedTuple):
    """``remarks`` list the mistakes, or say why there is no ``marking``."""

    name: str
    status: str
    file: str = ""
    remarks: tuple[str, ...] = ()
    marking: Marking | None = None
    working: str = ""

    @property
    def remark(self) -> str:
        return " ".join(self.remarks)


def read_working(path: str | Path) -> str:
    try:
        return text_of(str(path))
    except PuzzleError as error:
        fix = "save it as text, Markdown or CSV" if "not a text" in error.cause else error.fix
        raise PuzzleError(error.cause, fix, error.line, file=str(path)) from None


def _listed(folder: Path) -> list[Path]:
    try:
        paths = (path for path in folder.iterdir() if not _LITTER.fullmatch(path.name))
        return sorted(paths, key=lambda path: (name_key(path.stem), path.name))
    except OSError as error:
        cause = f"this folder can't be read: {(error.strerror or str(error)).lower()}"
        raise PuzzleError(cause, file=str(folder)) from None


def _exact(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _loose(name: str) -> str:
    """Without accents, spaces and punctuation, which uploads and typists drop."""
    plain = unicodedata.normalize("NFKD", _SUBMITTED.sub("", name)).casefold()
    return "".join(filter(str.isalnum, plain.translate(_STROKED)))


def _words(name: str) -> list[str]:
    parts = re.split(r"[\W_]+", unicodedata.normalize("NFC", _SUBMITTED.sub("", name)))
    return list(filter(None, map(_loose, parts)))


def _orders(name: str) -> set[str]:
    """Starting at any of its words, as in Lee, Ann. Namesakes are alike here."""
    name = _exact(_TAG.sub("", name))
    spellings = _words(name), _words(name.translate(_SPELT_OUT))
    return {"".join(words[i:] + words[:i]) for words in spellings for i in range(len(words))}


def _id_of(puzzle: Path) -> str:
    """A namesake's. One as short as the 2 of "Ann Lee (2)" might be the homework's number."""
    tag = _loose(found[1]) if (found := _TAG.search(puzzle.stem)) else ""
    return tag if len(tag) > 2 else ""


def _runs(name: str) -> set[str]:
    words = _words(name)
    return {"".join(words[i:j]) for i, j in combinations(range(len(words) + 1), 2)}


def _paired(
    puzzles: list[Path], answers: list[Path]
) -> tuple[dict[Path | None, list[Path]], dict[Path, str]]:
    """With a remark on each file that isn't simply named for its puzzle.

    An answer that could be either of two students' is nobody's.
    """
    ways: list[Callable[[str], str]] = [str, _exact, _loose]
    owners, holders = defaultdict(list), defaultdict(list)
    for puzzle in puzzles:
        for way in ways:
            owners[way, way(puzzle.stem)].append(puzzle)
        for order in _orders(puzzle.stem):
            holders[order].append(puzzle)
    paired: dict[Path | None, list[Path]] = defaultdict(list)
    remarks: dict[Path, str] = {}
    for answer in answers:
        stem = answer.name if answer.is_dir() else answer.stem
        fitting = (owners[way, way(stem)] for way in ways if way(stem))
        owner, remark = next((own[0] for own in fitting if len(own) == 1), None), ""
        if not owner and not answer.name.endswith("-key.md"):
            runs = _runs(stem)
            found = sorted({own for run in runs for own in holders.get(run, ())}, key=str)
            found = [own for own in found if _id_of(own) in runs] or found
            if len(found) == 1:
                owner, remark = found[0], f"Paired with {answer.name}, which fits no other name."
            elif found:
                remark = f"It could be from {listed((own.stem for own in found), ' or ')}."
        files = _listed(answer) if owner and answer.is_dir() else [answer]
        paired[owner] += files
        remarks |= dict.fromkeys(files if remark else (), remark)
    return paired, remarks


def _student(puzzle: Path) -> str:
    """The name as the class list had it, which a file's name may not hold."""
    with suppress(PuzzleError):
        name = load(puzzle).network.title.removeprefix(TITLE)
        if _exact(stem_of(name)) == _exact(puzzle.stem):
            return name
    return puzzle.stem


def _result(puzzle: Path, files: list[Path], scheme: Scheme) -> Result:
    name, texts, refusals = _student(puzzle), {}, []
    for path in files:
        try:
            if not path.is_file():
                raise PuzzleError("this is not a file")
            texts[path.name] = read_working(path)
        except PuzzleError as error:
            refusals.append(str(PuzzleError(error.cause, error.fix, error.line, file=path.name)))
    if not files:
        return Result(name, "missing")
    if not texts:
        return Result(name, "unreadable", files[0].name, tuple(refusals))
    if len(texts) > 1:
        return Result(name, "several answers", "; ".join(texts), (f"Keep one of {listed(texts)}.",))
    ((file, text),) = texts.items()
    try:
        marking = scheme.mark(load(puzzle), text)
    except PuzzleError as error:
        return Result(name, "not marked", file, (str(error),), None, text[:LONGEST_KEPT])
    remarks = [f"Line {mistake.line}: {mistake.why}" for mistake in marking.mistakes]
    remarks += [] if marking.finished else [f"Not finished: {marking.ending}"]
    doubtful = not all(mistake.understood for mistake in marking.mistakes)
    status = "not understood" if doubtful else marking.status
    return Result(name, status, file, (*remarks, *refusals), marking, text[:LONGEST_KEPT])


def _puzzles_in(folder: Path) -> list[Path]:
    return [path for path in _listed(folder) if path.suffix.lower() in (".puzzle", ".csp")]


def mark_folder(puzzles: Path, answers: Path, scheme: Scheme) -> Iterator[Result]:
    """A result for each puzzle, and then for each answer that has none."""
    folder = puzzles / STUDENTS if (puzzles / STUDENTS).is_dir() else puzzles
    sets = _puzzles_in(folder) or _puzzles_in(puzzles)
    if not sets:
        raise PuzzleError(
            "there is no puzzle in this folder", "name the puzzles' folder first", file=str(puzzles)
        )
    files = _listed(answers)
    if any(map(answers.samefile, (puzzles, folder))):  # our own files are nobody's answer
        own = {p.stem + end for p in sets for end in (p.suffix, ".pdf", "-key.md")}
        own |= {STUDENTS, KEYS, ALL_SHEETS}
        files = [path for path in files if path.name not in own]
    paired, remarks = _paired(sets, [path for path in files if path.suffix.lower() != ".puzzle"])
    for puzzle in sets:
        result = _result(puzzle, paired[puzzle], scheme)
        notes = dict.fromkeys(remarks[path] for path in paired[puzzle] if path in remarks)
        yield result._replace(remarks=(*notes, *result.remarks))
    for path in paired[None]:
        remark = remarks.get(path, "No puzzle has this name.")
        yield Result(path.stem, "no puzzle", path.name, (remark,))


def marks_table(results: list[Result]) -> bytes:
    rows = [["name", "status", "score", "out_of", "mistakes", "file", "remarks"]]
    for result in results:
        own = result.marking
        figures = map(str, (own.score, own.out_of, len(own.mistakes))) if own else ("", "", "")
        rows.append([result.name, result.status, *figures, result.file, result.remark])
    return spreadsheet(rows)


def summary(results: list[Result]) -> str:
    statuses = [result.status for result in results]
    order = dict.fromkeys([*_MARKED, *sorted(statuses)])
    return ", ".join(f"{own}: {statuses.count(own)}" for own in order if own in statuses)


@dataclass(frozen=True)
class MarkingFolder:
    """Reports how many are done."""

    puzzles: Path
    answers: Path
    scheme: Scheme

    def __call__(self, channel: Channel) -> list[Result]:
        results = []
        for result in mark_folder(self.puzzles, self.answers, self.scheme):
            results.append(result)
            if channel.poll():
                channel.send(len(results))
        return results
