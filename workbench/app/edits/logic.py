"""Edits to a logic grid. Whatever else was typed in its text stays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from workbench.app.edits.constraints import delete, replace_constraint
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
    text = clue_text(puzzle, clue)
    puzzle = replace(puzzle, clues=(*(other for _, other in others), clue))
    if instead_of is not None:
        edited = replace_constraint(document, old.listed[instead_of].constraint, text)
        return replace(edited, board=data_of(puzzle))
    if old.listed:
        last = old.listed[-1].constraint
        draft.add_lines(text, next(one for one in draft.statements if last in one.constraints))
        return _with(document, draft.written(), puzzle, {})
    above, remark, below = draft.text.partition(f"{REMARKS[1]}\n")
    return _with(document, "\n".join([above + remark.rstrip(), text, below]), puzzle, {})


def without_clue(document: Document, number: int) -> Document:
    old = _board(document)
    clues = tuple(each.clue for i, each in enumerate(old.listed) if each.clue and i != number)
    edited = delete(document, constraints=[old.listed[number].constraint])
    return replace(edited, board=data_of(replace(old.puzzle, clues=clues)))


def _renames(before: LogicPuzzle, after: LogicPuzzle) -> dict[str, str]:
    """A new item that stands where one has gone is that one, renamed."""
    had, has, found = set(before.items), set(after.items), dict[str, str]()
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
        first, second, other = (names.get(e, e) for e in (clue.first, clue.second, clue.other))
        renamed = Clue(first, clue.pattern, second, other=other)
        if not {*renamed.ends} <= {*puzzle.items}:
            continue
        if PATTERNS[clue.pattern].needs_order and not (
            ordered and _keeps_key(before, puzzle, names)
        ):
            raise PuzzleError(
                f"clue {number} needs {before.categories[0].name} to be first, and in order",
                "remove that clue first",
            )
        # The setter's words would go on naming the old item.
        clues.append(clue if renamed.ends == clue.ends else renamed)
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
    typed = {each.constraint for each in old.listed if not each.clue}
    patterned = {*range(len(document.network.constraints))} - typed
    draft = Draft(source_of(delete(document, constraints=patterned).network))
    draft.rename(names)
    own = {*old.group_of, *old.duals}
    for statement in draft.statements:
        declares = own.intersection(statement.variables)
        if declares and (statement.constraints or len(declares) < len(statement.variables)):
            raise PuzzleError(
                "an item is declared together with something else",
                "give that a line of its own in the text",
            )
        if statement.kind == "title" or declares:
            draft.drop(statement)
    lines = [line for line in draft.written().split("\n") if line.strip() and line not in REMARKS]
    return "".join(f"\n{line}" for line in lines) + "\n" * bool(lines)
