"""Edits to the document as a whole: its text, its title and its kind."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace

from workbench.app.edits import placing
from workbench.app.edits.draft import Draft, reread, source_of
from workbench.app.edits.following import plan_within, play_within, with_network
from workbench.model.document import Assignment, Document
from workbench.model.language import parse, write_title
from workbench.model.network import Network


def as_graph(document: Document) -> Document:
    """Without its board. Clues become assignments, which can be taken back."""
    return replace(
        placing.pinned(document), kind="graph", board={}, clues=(), assignments=document.given
    )


def retitle(document: Document, title: str) -> Document:
    network, title = document.network, title.strip()
    if title == network.title:
        return document
    draft = Draft(source_of(network))
    old = next((one for one in draft.statements if one.kind == "title"), None)
    if old is None:
        text = f"{write_title(title)}\n" + (draft.text if draft.text.strip() else "")
    else:
        if title:
            # After a title, only a # that stands alone starts a comment.
            rest = draft.text[old.end :].partition("\n")[0]
            draft.respell(old.start, old.end + len(rest), write_title(title) + _spaced(rest))
        else:
            draft.drop(old)
        text = draft.written()
    edited = reread(text, network.variables, len(network.constraints))
    return replace(with_network(document, edited), step=document.step)


def _spaced(rest: str) -> str:
    gap, mark, comment = rest.partition("#")
    return mark and f"{gap or ' '}#{' ' * bool(comment[:1].strip())}{comment}"


def with_text(document: Document, text: str, earlier: Sequence[Document] = ()) -> Document:
    """The document with this text. A name that stands where another stood is a rename.

    What half-typed text took from the ``earlier`` documents, oldest first, comes back once it fits.
    """
    network, before = parse(text), document.network
    new = [name for name in network.index if name not in before.index]
    if new and any(name in network.index for name in before.index):
        document = placing.pinned(document)
    returning = {name for name in new if any(name in old.network.index for old in earlier)}
    renamed = _renames(before, network, returning)
    edited = with_network(document, network, renamed)
    for old in reversed(earlier):
        # On the way from x12 to x13, the variable is lost while its name is x1.
        taken = {*before.index, *renamed.values(), *returning, *edited.positions}
        lost = {
            a: b
            for a, b in _renames(old.network, network).items()
            if a not in before.index and b not in taken
        }
        edited = _restored(edited, before, old, renamed | lost)
    if not new:
        return edited
    places = placing.beside_neighbours(network, edited.positions)
    return replace(edited, positions={**edited.positions, **places})


def _renames(before: Network, after: Network, returning: Container[str] = ()) -> dict[str, str]:
    """Pairs the names that went with those that came after the same name.

    Where more came than went, one that is ``returning`` is taken to be its old self.
    """
    shared = before.index.keys() & after.index.keys()
    if not shared and len(before.variables) > 1:
        return {}

    def runs(network: Network) -> dict[str | None, list[str]]:
        found: dict[str | None, list[str]] = {}
        anchor = None
        for name in network.index:
            if name in shared:
                anchor = name
            else:
                found.setdefault(anchor, []).append(name)
        return found

    came = runs(after)
    return {
        old: new
        for anchor, went in runs(before).items()
        if len(went) <= len(came.get(anchor, ()))
        for old, new in zip(went, came[anchor], strict=False)
        if new not in returning or len(went) == len(came[anchor])
    }


def _restored(
    edited: Document, before: Network, old: Document, renamed: dict[str, str]
) -> Document:
    """Takes from ``old`` only what ``before`` had no room for."""
    network = edited.network

    def merged(had: Sequence[Assignment], has: tuple[Assignment, ...]) -> tuple[Assignment, ...]:
        lost = ((renamed.get(n, n), value) for n, value in had if not before.offers(n, value))
        values = dict(pair for pair in lost if network.offers(*pair)) | dict(has)
        if len(values) == len(has):
            return has
        in_order = {new: values[new] for n, _ in had if (new := renamed.get(n, n)) in values}
        return tuple((in_order | values).items())

    positions = {renamed.get(n, n): at for n, at in old.positions.items() if n not in before.index}
    plan = edited.plan
    if plan_within(plan_within(old.plan, before), network, renamed) == plan:
        plan = plan_within(old.plan, network, renamed)
    play = edited.play
    if play_within(play_within(old.play, before), network, renamed) == play:
        play = play_within(old.play, network, renamed)
    return replace(
        edited,
        play=play,
        positions={n: at for n, at in positions.items() if n in network.index}
        | {**edited.positions},
        clues=merged(old.clues, edited.clues),
        assignments=merged(old.assignments, edited.assignments),
        plan=plan,
    )
