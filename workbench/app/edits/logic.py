"""Edits to a logic grid. Whatever else was typed in its text stays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from workbench.app.edits.draft import Draft, source_of
from workbench.app.edits.following import with_network
from workbench.kinds.logic.encoding import REMARKS, clue_text, data_of, text_of_puzzle
from workbench.kinds.logic.puzzle import PATTERNS, Category, Clue, LogicPuzzle
from workbench.kinds.logic.reading import LogicBoard, board
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse
from workbench.model.language.cursor import brief


def _board(document: Document) -> LogicBoard:
    if found := board(document.network, document.board):
        return found
    raise PuzzleError("the text is no longer a logic grid", "undo the last change to it")


def _with(document: Document, text: str, puzzle: LogicPuzzle, names: dict[str, str]) -> Document:
    try:
        network = parse(text)
    except PuzzleError as error:
        line = brief(text.split("\n")[(error.line or 1) - 1].strip())
        cause = f"that would break “{line}”: {error.cause}"
        raise PuzzleError(cause, "change or remove that constraint first") from None
    return replace(with_network(document, network, names), board=data_of(puzzle))


def with_clue(document: Document, clue: Clue, instead_of: int | None = None) -> Document:
    """Adds a clue, or puts it in the place of the listed one."""
    old = _board(document)
    puzzle, draft = old.puzzle, Draft(source_of(document.network))
    puzzle.check_clue(clue)
    others = [(i, each.clue) for i, each in enumerate(old.listed) if each.clue and i != instead_of]
    for i, other in others:
        if puzzle.meaning(other) == puzzle.meaning(clue):
            raise PuzzleError(f"clue {i + 1} already says that")
    clauses, text = list(draft.clauses()), clue_text(puzzle, clue)
    if instead_of is not None:
        draft.rewrite(clauses[old.listed[instead_of].constraint][1], text)
    elif old.listed:
        draft.add_lines(text, clauses[old.listed[-1].constraint][0])
    else:
        above, remark, below = draft.text.partition(f"{REMARKS[1]}\n")
        draft = Draft(f"{above}{remark or chr(10)}{text}\n{below}")
    clues = (*(other for _, other in others), clue)
    return _with(document, draft.written(), replace(puzzle, clues=clues), {})


def without_clue(document: Document, number: int) -> Document:
    old, draft = _board(document), Draft(source_of(document.network))
    draft.rewrite(list(draft.clauses())[old.listed[number].constraint][1], "")
    clues = tuple(each.clue for i, each in enumerate(old.listed) if each.clue and i != number)
    return _with(document, draft.written(), replace(old.puzzle, clues=clues), {})


def _renames(before: LogicPuzzle, after: LogicPuzzle) -> dict[str, str]:
    """A new item that stands where one has gone is that one, renamed."""
    had, has, found = set(before.items), set(after.items), {}
    for i, old in enumerate(before.categories):
        alike = [c for c in after.categories if c.name == old.name or {*c.items} & {*old.items}]
        if not alike and len(before.categories) == len(after.categories):
            alike = [after.categories[i]]
        for new in alike[:1]:
            pairs = zip(old.items, new.items, strict=False)
            found |= {a: b for a, b in pairs if a not in has and b not in had}
    return found


def with_categories(document: Document, categories: Sequence[Category], ordered: bool) -> Document:
    """The clues follow a renamed item, and go with one that is removed."""
    old = _board(document)
    before = old.puzzle
    puzzle = LogicPuzzle(tuple(categories), ordered, title=before.title)
    if replace(before, clues=()) == puzzle:
        return document
    puzzle.check()
    names, clues = _renames(before, puzzle), []
    for number, each in enumerate(old.listed, 1):
        if (clue := each.clue) is None:
            continue
        first, second = (names.get(item, item) for item in (clue.first, clue.second))
        if not {first, second} <= {*puzzle.items}:
            continue
        if PATTERNS[clue.pattern].needs_order and not (ordered and _keeps_key(before, puzzle, names)):
            raise PuzzleError(
                f"clue {number} needs {before.categories[0].name} to be first, and in order",
                "remove that clue first",
            )
        # The setter's words would go on naming the old item.
        same = (first, second) == (clue.first, clue.second)
        clues.append(Clue(first, clue.pattern, second, clue.words * same))
    puzzle = replace(puzzle, clues=tuple(clues))
    if len(old.listed) > len(before.clues) and not _keeps_key(before, puzzle, names):
        raise PuzzleError(
            f"a typed constraint rests on {before.categories[0].name} being first",
            "remove it first",
        )
    rest = _typed(document, old, names)
    return _with(document, text_of_puzzle(puzzle) + rest, puzzle, names)


def _keeps_key(before: LogicPuzzle, after: LogicPuzzle, names: dict[str, str]) -> bool:
    return any(names.get(place, place) in after.places for place in before.places)


def _typed(document: Document, old: LogicBoard, names: dict[str, str]) -> str:
    """The text without all that the categories and the clue patterns say."""
    draft, network = Draft(source_of(document.network)), document.network
    draft.rename(names)
    own = {network.variables[x].name for x in (*old.group_of, *old.duals)}
    typed = {each.constraint for each in old.listed if not each.clue}
    for number, (_, clause) in enumerate(draft.clauses()):
        if number not in typed:
            draft.rewrite(clause, "")
    for statement in draft.statements:
        declares = statement.kind == "declaration" and {m.name for m in statement.mentions} & own
        if statement.kind == "title" or declares:
            draft.drop(statement)
    lines = [line for line in draft.written().split("\n") if line.strip() and line not in REMARKS]
    return "".join(f"\n{line}" for line in lines) + "\n" * bool(lines)
