"""Copies and pastes parts of a network, as plain text."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from workbench.app.document.positions import Positions
from workbench.app.edits import placing
from workbench.app.edits.draft import Draft, reread, source_of, with_plain_lines
from workbench.app.edits.following import with_network
from workbench.app.edits.names import existing, fresh_name
from workbench.app.edits.notation import or_plainly
from workbench.model.document import Document, Point
from workbench.model.errors import PuzzleError
from workbench.model.language import rewritten, text_of
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.network import Network


def copy_text(document: Document, names: Iterable[str]) -> str:
    """Those variables and the constraints among them, as a puzzle of its own."""
    network = document.network
    chosen = existing(network, names)
    variables = tuple(v for v in network.variables if v.name in chosen)
    among = tuple(c for c in network.constraints if c.scope and chosen.issuperset(c.scope))
    return text_of(Network("", variables, among))


def duplicate(document: Document, names: Iterable[str]) -> tuple[Document, list[str]]:
    document = placing.pinned(document)
    return paste(document, copy_text(document, names), None, document.positions)


@or_plainly
def paste(
    document: Document, text: str, at: Point | None, positions: Mapping[str, Point] | None = None
) -> tuple[Document, list[str]]:
    """Adds the text's variables, centred on ``at``, and its constraints. Returns the new names.

    ``positions`` are the places they were copied from. Without ``at`` they go to a free place.
    """
    network, text = document.network, with_plain_lines(text)
    try:
        incoming = Draft(text)
    except PuzzleError:
        incoming = Draft(text, network.variables)
    if any(statement.notation for statement in incoming.statements) and network.variables:
        # Its headings would be read together with the document's.
        incoming = Draft(rewritten(incoming.network), network.variables)
    pasted = incoming.network
    if not pasted.variables and not pasted.constraints:
        raise PuzzleError("there is nothing to paste", "copy variables, or text like A in 1..3")
    names = _names(network, pasted)
    variables = [*network.variables, *(replace(v, name=names[v.name]) for v in pasted.variables)]
    incoming.rename({old: new for old, new in names.items() if old != new})
    incoming.keep_meanings(variables)
    for statement in incoming.statements:
        if statement.kind == "title" and (network.variables or "title" in _kinds(network)):
            incoming.drop(statement)
    for _, clause in incoming.clauses():
        if clause.kind == "objective" and network.objective:
            incoming.rewrite(clause, "")
    draft = Draft(source_of(network))
    draft.keep_meanings(variables)
    draft.add_lines("\n" * bool(names) + incoming.written().strip("\n\ufeff"))
    count = len(network.constraints) + len(pasted.constraints)
    edited = reread(draft.written(), variables, count)
    document = placing.pinned(document)
    places = _places(document, pasted, at, positions or {}) if names else {}
    placed = {names[name]: point for name, point in places.items()}
    return with_network(document, edited, placed=placed), list(names.values())


def _kinds(network: Network) -> set[str]:
    return {statement.kind for statement in Draft(source_of(network)).statements}


def _names(network: Network, pasted: Network) -> dict[str, str]:
    words = Vocabulary.of([*network.variables, *pasted.variables])
    taken = {*words.variables, *words.values}
    names: dict[str, str] = {}
    last: dict[str | None, str] = {}
    for name in pasted.index:
        names[name] = name
        if name in network.index:
            # Going on from the last of its family saves counting up from x1 for each.
            family = name.rstrip("0123456789") if name[-1:].isdigit() else None
            names[name] = fresh_name(last.get(family, name), taken)
            taken.add(names[name])
            if family is not None:
                last[family] = names[name]
    return names


def _places(
    document: Document, pasted: Network, at: Point | None, positions: Mapping[str, Point]
) -> Positions:
    others = document.positions.values()
    if all(name in positions for name in pasted.index):
        group = {name: positions[name] for name in pasted.index}
        return placing.centred(group, at) if at else placing.clear_of(group, others)
    group = placing.laid_out(pasted, pasted.index)
    if at or others:
        group = placing.centred(group, at or placing.centre(others))
    return placing.clear_of(group, others)
