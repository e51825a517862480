"""``.puzzle``: the whole document, as versioned JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from workbench.engine.algorithms import check_plan
from workbench.engine.levels import LEVELS
from workbench.formats.json_text import parse_json
from workbench.kinds import adopted, check_board
from workbench.kinds.plain import from_plain, to_plain
from workbench.model.document import Assignment, Document, Point
from workbench.model.errors import PuzzleError, did_you_mean
from workbench.model.language import migrated, parse, text_of
from workbench.model.network import Network
from workbench.model.plan import DEFAULT_ALGORITHM, Plan
from workbench.model.play import ARITY, Mark, Play

FORMAT = "constraint-workbench"
VERSION = 2
_LINE_WIDTH = 100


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
    data = parse_json(text, object_pairs_hook=_without_repeats)
    _check_version(data)
    file = from_plain(_File, data)
    network, original = _network(file)
    document = Document(network, notes=network.notes, original=original, **_beside_network(file))
    _check(document)
    return adopted(document) if file.version == 1 else document


def write(document: Document) -> str:
    # A deleted variable may have left its position behind.
    placed = {name: at for name, at in document.positions.items() if name in document.network.index}
    # Assignments alone are no moves, so a file that was never in Solve doesn't open there.
    play = document.played if document.play.moves else document.play
    document = replace(document, positions=placed, play=play)
    lines = text_of(document.network).removesuffix("\n").split("\n")
    data = to_plain(_File(version=VERSION, network=tuple(lines), **_beside_network(document)))
    if document.plan.algorithm == DEFAULT_ALGORITHM:
        del data["plan"]["algorithm"]
    if document.plan.story is None:
        del data["plan"]["story"]
    for mark in (mark for move in data["play"]["moves"] for mark in move if mark["on"]):
        del mark["on"]
    if play == Play():
        del data["play"]
    # Never replace a good file with one that won't open.
    from_plain(_File, data)
    _check(document)
    return _laid_out(data) + "\n"


def _beside_network(source: Document | _File) -> dict[str, Any]:
    names = (f.name for f in fields(_File) if f.name not in ("format", "version", "network"))
    return {name: getattr(source, name) for name in names}


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise PuzzleError(f"the key {json.dumps(key)} appears twice", "remove one")
        data[key] = value
    return data


def _check_version(data: Any) -> None:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise PuzzleError(f'this is not a saved puzzle: its "format" is not "{FORMAT}"')
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise PuzzleError('"version" must be a whole number from 1 up')
    if version > VERSION:
        raise PuzzleError(
            f"it was saved by a newer Constraint Workbench, in format version {version}, "
            f"and this one reads up to version {VERSION}",
            "update the program to open it",
        )


def _network(file: _File) -> tuple[Network, str]:
    """With the file's own text, where today's rules offer another reading of it."""
    text = "\n".join(file.network) + "\n"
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
    _check_assignments("assignments", document.assignments, document.network)
    _check_play(document.play, document.network)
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


def _laid_out(data: Any, indent: str = "", key: str = "") -> str:
    """JSON with whatever fits kept on one line, and the network always a statement a line."""
    flat = json.dumps(data, ensure_ascii=False)
    fits = len(f'{indent}"{key}": {flat},') <= _LINE_WIDTH and key != "network"
    if fits or not data or not isinstance(data, list | dict):
        return flat
    inner = indent + "  "
    if isinstance(data, dict):
        items = [f"{_laid_out(k)}: {_laid_out(v, inner, k)}" for k, v in data.items()]
    else:
        items = [_laid_out(item, inner) for item in data]
    opening, closing = "{}" if isinstance(data, dict) else "[]"
    return f"{opening}\n{inner}" + f",\n{inner}".join(items) + f"\n{indent}{closing}"
