"""Turns the public functions' arguments into a document and a plan."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

from workbench.api.load import load
from workbench.engine.algorithms import ALGORITHMS
from workbench.model.document import Document
from workbench.model.domain import Value
from workbench.model.errors import PuzzleError, one_of
from workbench.model.plan import DEFAULT_ALGORITHM, Conventions, Plan, Strategy

Puzzle = Document | str | os.PathLike[str]
_Settings = TypeVar("_Settings", Plan, Conventions, Strategy)
_OF_LEVELS = ("level", "first", "order", "k", *(field.name for field in fields(Conventions)))
_OF_SEARCH = ("algorithm", *(field.name for field in fields(Strategy)))


def _with(settings: _Settings, **changes: Any) -> _Settings:
    """``replace``, but the very same object if nothing differs. That is usual, and far quicker."""
    for name, value in changes.items():
        if getattr(settings, name) != value:
            return replace(settings, **changes)
    return settings


def document_with(puzzle: Puzzle, assign: Mapping[str, Value] | None) -> Document:
    document = puzzle if isinstance(puzzle, Document) else load(puzzle)
    if not assign:
        return document
    return replace(document, assignments=(*document.assignments, *assign.items()))


def plan_with(
    saved: Plan,
    level: str | None,
    first: Sequence[Sequence[str]] | None = None,
    order: Sequence[str] | None = None,
    k: int | None = None,
    **conventions: str | bool | None,
) -> Plan:
    """The saved plan, with each option that is not ``None`` in place of its own."""
    levels = tuple(part.strip().lower() for part in level.split("+")) if level else saved.levels
    given = {name: value for name, value in conventions.items() if value is not None}
    if first is None:
        # Steps chosen by hand belong to the levels that they were chosen under.
        first = saved.first if levels == saved.levels else ()
    plan = _with(
        saved,
        levels=levels,
        k=saved.k if k is None else k,
        order=saved.order if order is None else tuple(order),
        conventions=_with(saved.conventions, **given),
        first=tuple(map(tuple, first)),
    )
    if plan is not saved and (plan.revisions or plan.decisions):
        plan = replace(plan, revisions=(), decisions=())
    # A file that was saved on its story still answers with the textbook's run.
    return _with(plan, story=None)


def plan_from(saved: Plan, arguments: Mapping[str, Any]) -> Plan:
    """``plan_with``, given all of a public function's arguments by name."""
    return plan_with(saved, **{name: arguments[name] for name in _OF_LEVELS if name in arguments})


def search_options(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments that choose the algorithm or its strategy, and were given."""
    given = {name: arguments[name] for name in _OF_SEARCH if arguments[name]}
    return given | {name: arguments[name] for name in _owners() if arguments.get(name) is not None}


def _owners() -> dict[str, str]:
    """Each option that only one algorithm reads, with that algorithm."""
    return {option: name for name, each in ALGORITHMS.items() for option in each.options}


def with_search(plan: Plan, algorithm: str | None = None, **strategy: Any) -> Plan:
    """The plan with these search options. An algorithm refuses those that it would ignore."""
    name = one_of((algorithm or plan.algorithm).strip().lower(), ALGORITHMS, "algorithm")
    own = {option: strategy.pop(option) for option in _owners() if option in strategy}
    for option, value in own.items():
        if option not in ALGORITHMS[name].options:
            raise PuzzleError(
                f"the option {option} doesn't apply to {ALGORITHMS[name].title}",
                f"leave it out, or use the algorithm {_owners()[option]}",
            )
        own[option] = tuple(value) if isinstance(value, list) else value
    if strategy and not ALGORITHMS[name].follows_strategy:
        raise PuzzleError(
            f"the option {next(iter(strategy))} doesn't apply to {ALGORITHMS[name].title}",
            f"leave it out, or use {DEFAULT_ALGORITHM}",
        )
    if "maintain" in strategy:
        strategy["maintain"] = strategy["maintain"].strip().lower()
    changed = _with(plan, algorithm=name, strategy=_with(plan.strategy, **strategy), **own)
    return plan if changed is plan else replace(changed, decisions=())
