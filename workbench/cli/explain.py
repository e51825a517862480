"""``workbench explain``."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace

from workbench.api.explain import Explanation, explain
from workbench.api.options import plan_with
from workbench.cli import options
from workbench.cli.puzzles import answer_each
from workbench.formats import is_puzzle_itself
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse_assignments
from workbench.trace.why.answers import Fold, Key

SUMMARY = "Say why a value or a pair was removed, or why there is no solution."

DEEPEST_INDENT = 24


def configure(parser: options.Parser) -> None:
    parser.usage = "workbench explain FILE [--level L] [X=v | X=v,Y=w] [options]"
    options.add_level(parser, None, "the level to enforce (default: the saved one, or ac3)")
    parser.add_argument(
        "--shortest", action="store_true", help="give a short reason, not the run's own chain"
    )
    options.add_puzzles(parser)
    options.add_conventions(parser)


def run(args: Namespace) -> int:
    question = [word for word in args.files if "=" in word and not _is_puzzle(word)]
    args.files = [word for word in args.files if word not in question]
    if not args.files:
        raise PuzzleError("no puzzle is named", "write workbench explain FILE --level L X=v")

    def answer(document: Document) -> Explanation:
        plan = plan_with(document.plan, args.level, **options.conventions(args))
        asked = parse_assignments(",".join(question), document.network)
        return explain(replace(document, plan=plan), asked, args.shortest)

    return answer_each(args, answer, _describe)


def _is_puzzle(word: str) -> bool:
    return os.path.exists(word) or is_puzzle_itself(word)


def _describe(result: Explanation) -> Iterator[str]:
    verdict = "removed" if result.removed else "not removed"
    yield f"{result.level}: {verdict if result.conflict is None else 'no solution'}"
    yield ""
    found, told = result.found, set[Key]()
    pending: list[tuple[Key | Fold, int]] = [(key, 1) for key in found.shortest]
    while pending:
        key, depth = pending.pop()
        indent = "  " * min(depth, DEEPEST_INDENT)
        if isinstance(key, Fold):
            yield indent + key.told.said.text
            continue
        # Reasons are shared, and unfolding each again can take millions of lines.
        again = key in told and found.because[key]
        yield indent + found.told[key].said.text + " (See above.)" * bool(again)
        if key not in told:
            told.add(key)
            pending += [(found.folds[key], depth + 1)] if key in found.folds else []
            pending += [(premise, depth + 1) for premise in reversed(found.shown_under(key))]
    yield from (f"  {remark}" for remark in result.remarks)
    if result.conflict is not None:
        yield from [""] if result.reasons else []
        yield "No solution meets all of these. Drop any one, and the rest can be met."
        yield from (f"  {part}" for part in result.conflict or ["A variable has an empty domain."])
    yield ""
