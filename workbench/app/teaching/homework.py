"""Sets a different variant for each student, and writes the files."""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from workbench.app.teaching.disguises import Disguises
from workbench.app.teaching.exercises import exercise
from workbench.engine.core.driver import Poll
from workbench.engine.levels import LEVELS
from workbench.exports.order import Extent, PastLimit
from workbench.exports.recorded import record_run
from workbench.exports.table import Table, row_limit, table_of
from workbench.formats.atomic import write_atomically
from workbench.formats.roster import Student
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, text_of
from workbench.model.plan import Plan

TITLE = "Homework for "
STUDENTS, KEYS, ALL_SHEETS = "students", "keys", "sheets.pdf"  # in a folder that the window wrote
MOST_ROWS = 400
LONGEST_QUESTION = 5_000
SAMPLE = 15  # variants, whose commonest length the others keep to
SPREAD = 0.12
PATIENCE = 2_000  # tries for one more variant


@dataclass(frozen=True)
class Homework:
    """With no ``original``, the variants are new exercises."""

    students: tuple[Student, ...]
    levels: tuple[str, ...]
    seed: int
    question: str = ""
    original: Document | None = None


class Variant(NamedTuple):
    student: Student
    document: Document
    key: Table


def length_of(key: Table) -> int:
    return sum(bool(row.step) for row in key.rows)


def _is_near(length: int, usual: int) -> bool:
    return abs(length - usual) <= max(1, SPREAD * usual)


def _key(document: Document, poll: Poll) -> Table:
    try:
        limit = row_limit(False)._replace(most=MOST_ROWS)
        return table_of(record_run(document, Extent(), limit, poll))
    except PastLimit:
        raise PuzzleError(
            f"the answer has over {MOST_ROWS} rows, too many to work by hand",
            "choose a smaller puzzle or a weaker level",
        ) from None


def _drafts(homework: Homework, poll: Poll) -> Iterator[tuple[Document, int]]:
    """Without end, each with the length of its answer."""
    rng, original = random.Random(f"homework {homework.seed}"), homework.original
    disguises = Disguises(original) if original else None
    while True:
        poll()
        if original and disguises:
            plan = Plan(homework.levels, original.plan.conventions, k=original.plan.k)
            draft = replace(disguises.make(rng), plan=plan)
        else:
            draft = exercise("+".join(homework.levels), rng.randrange(10**9))
        yield draft, length_of(_key(draft, poll))


def variants(homework: Homework, poll: Poll = lambda: None) -> Iterator[Variant]:
    """A name added at the end of the list changes nobody else's variant."""
    if len(homework.question) > LONGEST_QUESTION:
        raise PuzzleError(f"the question has over {LONGEST_QUESTION:,} characters", "shorten it")
    if not any(LEVELS[name].propagates for name in homework.levels):
        raise PuzzleError("this level leaves nothing to work out", "choose one that propagates")
    drafts = _drafts(homework, poll)
    sample = list(islice(drafts, SAMPLE))
    lengths, seen = [length for _, length in sample], set[object]()
    usual = max(lengths, key=lambda own: sum(_is_near(other, own) for other in lengths))
    drafts = chain(sample, drafts)
    levels = ", then ".join(LEVELS[name].short for name in homework.levels)
    question = homework.question.strip() or (
        f"Apply {levels} to this network. Write each revision in the table, with what it removes."
    )
    for student in homework.students:
        for draft, length in islice(drafts, PATIENCE):
            network = draft.network
            signature = (network.variables, frozenset(network.constraints), draft.given)
            if _is_near(length, usual) and signature not in seen:
                break
        else:
            raise PuzzleError(
                f"only {len(seen):,} different variants were found, "
                f"for {len(homework.students):,} names",
                "choose another level or a larger puzzle",
            )
        seen.add(signature)
        titled = replace(network, title=TITLE + student.name, source=None)
        document = replace(draft, network=parse(text_of(titled)), caption=question)
        yield Variant(student, document, _key(document, poll))


def clashes(folder: Path, files: Mapping[str, bytes]) -> list[str]:
    """The files that are there already, with something else in them."""

    def differs(path: Path, data: bytes) -> bool:
        try:
            return path.stat().st_size != len(data) or path.read_bytes() != data
        except (FileNotFoundError, NotADirectoryError):
            return False
        except OSError:
            return True

    return [name for name, data in files.items() if differs(folder / name, data)]


def write_files(folder: Path, files: Mapping[str, bytes]) -> None:
    for place in sorted({folder, *((folder / name).parent for name in files)}):
        try:
            place.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            cause = f"this can't be made a folder: {(error.strerror or str(error)).lower()}"
            raise PuzzleError(cause, "choose another", file=str(place)) from None
    for name, data in files.items():
        write_atomically(folder / name, data)
