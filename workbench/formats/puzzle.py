"""``.puzzle``: the whole document, as versioned JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from workbench.engine.algorithms import check_plan
from workbench.engine.levels import LEVELS
from workbench.formats.saved_json import check_version, laid_out, parse_saved
from workbench.kinds import KINDS, adopted, check_board
from workbench.kinds.plain_data import from_plain, to_plain
from workbench.model.document import Assignment, Document, Point
from workbench.model.errors import PuzzleError, did_you_mean
from workbench.model.language import migrated, parse, text_of
from workbench.model.network import Network
from workbench.model.plan import DEFAULT_ALGORITHM, Plan
from workbench.model.play import ARITY, Mark, Play

FORMAT = "constraint-workbench"
VERSION = 2


@dataclass(frozen=True, kw_only=True)
class _File:
    """The keys of a file, in the order they are written."""

    format: str = FORMAT
    version: int
    kind: str = "graph"
    caption: str = ""
    network: tuple[str, ...]
    board: Mapping[str, Any] = field(default_factory=dict)
    positions: Mapping[str, Point] = field(default_factory=dict)
    clues: tuple[Assignment, ...] = ()
    assignments: tuple[Assignment, ...] = ()
    plan: Plan = field(default_factory=Plan)
    step: int = 0
    bookmarks: tuple[int, ...] = ()
    play: Play = field(default_factory=Play)


def matches(text: str) -> bool:
    return re.match(r"\s*\{", text) is not None


def read(text: str) -> Document:
    if f'"{FORMAT}-lesson"' in text[:200]:
        raise PuzzleError("this is a lesson, not a puzzle", "open it with File > Open")
    return from_data(parse_saved(text, FORMAT, VERSION, "puzzle"))


def from_data(data: Any) -> Document:
    check_version(data, FORMAT, VERSION, "puzzle")
    file = from_plain(_File, data)
    network, original = _network(file)
    document = Document(network, notes=network.notes, original=original, **_beside_network(file))
    _check(document)
    return adopted(document) if file.version == 1 else document


def write(document: Document) -> str:
    return laid_out(to_data(document)) + "\n"


def to_data(document: Document) -> dict[str, Any]:
    # A deleted variable may have left its position behind.
    placed = {name: at for name, at in document.positions.items() if name in document.network.index}
    # Assignments alone are no moves, so a file that was never in Solve doesn't open there.
    play = document.played if document.play.moves else document.play
    document = replace(document, positions=placed, play=play)
    lines = text_of(document.network).removesuffix("\n").split("\n")
    file = _File(version=VERSION, network=tuple(lines), **_beside_network(document))
    data: dict[str, Any] = to_plain(file)
    if document.plan.algorithm == DEFAULT_ALGORITHM:
        del data["plan"]["algorithm"]
    for key in ("seed", "max_steps", "cutset"):
        if getattr(document.plan, key) == getattr(Plan(), key):
            del data["plan"][key]
    if not document.plan.strategy.no_root_propagation:
        del data["plan"]["strategy"]["no_root_propagation"]
    if document.plan.story is None:
        del data["plan"]["story"]
    for mark in (mark for move in data["play"]["moves"] for mark in move if mark["on"]):
        del mark["on"]
    if play == Play():
        del data["play"]
    # Never replace a good file with one that won't open.
    from_plain(_File, data)
    _check(document)
    return data


def _beside_network(source: Document | _File) -> dict[str, Any]:
    names = (f.name for f in fields(_File) if f.name not in ("format", "version", "network"))
    return {name: getattr(source, name) for name in names}


def _network(file: _File) -> tuple[Network, str]:
    """With the file's own text, where today's rules offer another reading of it."""
    text = "\n".join(file.network) + "\n"
    if file.kind in KINDS and (built := KINDS[file.kind].from_text(text)):
        return built, ""
    try:
        network, differs = migrated(text) if file.version == 1 else (parse(text), False)
        return network, text * differs
    except PuzzleError as error:
        # Its line counts within the list, so it must not pass for a line of the file.
        raise PuzzleError(f'in "network", {error}') from None


def _check(document: Document) -> None:
    check_board(document)
    if document.step < 0:
        raise PuzzleError(f'"step" must be 0 or more, not {document.step}')
    for name in document.positions:
        _check_name("positions", name, document.network)
    _check_assignments("clues", document.clues, document.network)
    _check_play(document.play, document.network)
    check_choices(document)


def check_choices(document: Document) -> None:
    _check_assignments("assignments", document.assignments, document.network)
    try:
        check_plan(document.plan, document.network)
    except PuzzleError as error:
        raise PuzzleError(f'in "plan", {error.cause}', error.fix) from None


def _check_name(key: str, name: str, network: Network) -> None:
    if name not in network.index:
        raise PuzzleError(
            f'"{key}" names {name}, which is not a variable', did_you_mean(name, network.index)
        )


def _check_assignments(key: str, pairs: tuple[Assignment, ...], network: Network) -> None:
    seen = set()
    for name, value in pairs:
        _check_name(key, name, network)
        if value not in network.variables[network.index[name]].domain:
            shown = json.dumps(value, ensure_ascii=False)
            raise PuzzleError(f'"{key}" gives {name} the value {shown}, which is not in its domain')
        if name in seen:
            raise PuzzleError(f'"{key}" gives {name} a value twice')
        seen.add(name)


def _check_play(play: Play, network: Network) -> None:
    if not 0 <= play.undone <= len(play.moves):
        raise PuzzleError(f'"play.undone" must be from 0 to {len(play.moves)}, not {play.undone}')
    if play.help and play.help not in LEVELS:
        raise PuzzleError(
            f'"play.help" is {play.help}, which is not a level', did_you_mean(play.help, LEVELS)
        )
    for i, move in enumerate(play.moves):
        if not move:
            raise PuzzleError(f'"play.moves[{i}]" has no marks')
        for j, mark in enumerate(move):
            _check_mark(f"play.moves[{i}][{j}]", mark, network)


def _check_mark(key: str, mark: Mark, network: Network) -> None:
    if mark.what not in ARITY:
        raise PuzzleError(f'"{key}.what" must be one of {", ".join(ARITY)}, not "{mark.what}"')
    if len(mark.choices) != ARITY[mark.what]:
        raise PuzzleError(f'"{key}.choices" must be a list of {ARITY[mark.what]} for a {mark.what}')
    _check_assignments(key, mark.choices, network)
