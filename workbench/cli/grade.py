"""``workbench grade``."""

from __future__ import annotations

import time
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from workbench.cli import options
from workbench.cli.puzzles import answer_each
from workbench.kinds.hinting.grading import Report, report
from workbench.model.document import Document
from workbench.model.language import parse_assignments
from workbench.trace.results.answers import Result

SUMMARY = "Grade a puzzle by the weakest level and the hardest technique that solve it."


@dataclass(frozen=True)
class Graded(Result):
    report: Report

    def _answer(self) -> dict[str, Any]:
        found = self.report
        return {
            "count": found.solutions,
            "level": (found.grade and found.grade.level) or None,
            "techniques": list(found.techniques),
            "grade": found.word.lower() or None,
        }


def configure(parser: options.Parser) -> None:
    options.add_puzzles(parser)


def run(args: Namespace) -> int:
    return answer_each(args, partial(_graded, ",".join(args.assign)), _describe, spread=True)


def _graded(assign: str, document: Document) -> Graded:
    """``--assign`` adds clues. The entries of a saved game are no part of the puzzle."""
    clues = dict(document.clues + parse_assignments(assign, document.network))
    started = time.perf_counter()
    found = report(replace(document, clues=tuple(clues.items())))
    seconds = time.perf_counter() - started
    return Graded(found, name=document.network.title, notes=[], stats={}, seconds=seconds)


def _describe(result: Graded) -> Iterator[str]:
    yield result.report.sentence
    if result.report.techniques:
        yield f"Techniques: {', '.join(result.report.techniques)}"
