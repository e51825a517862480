"""Graphs to colour, and the same graph or map with another number of colours."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import starmap
from operator import eq
from typing import Literal

from workbench.kinds import map as maps
from workbench.model.document import Document
from workbench.model.domain import Domain, Interval, Listed, Value, values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Member, Var
from workbench.model.family import Family
from workbench.model.language import write_expr
from workbench.model.limits import MAX_GRAPH_COLOURS
from workbench.model.network import Constraint, Network, Objective, Variable
from workbench.model.plan import Plan, Strategy
from workbench.trace.narration.words import count

Colours = int | Literal["min"]
DEFAULT_COLOURS = 4
# In the declared order, most benchmark graphs would take for ever to watch.
PLAN = Plan(strategy=Strategy(variables="mrv-degree"))
_COUNT_IN_TITLE = re.compile(r"(,| with| in) \w+ colou?rs?$")


@dataclass(frozen=True)
class Graph:
    """``lists`` holds the colours, counted from 1, of each vertex that may not take them all."""

    names: Sequence[str]
    edges: Sequence[tuple[int, int]]
    lists: Mapping[int, frozenset[int]] = field(default_factory=dict)


def colouring(graph: Graph, title: str = "") -> Network:
    """With four colours, or as many as the lists name."""
    colours = max(DEFAULT_COLOURS, _highest(graph))
    domain = Interval(1, colours) if graph.lists else _fresh(colours)
    return _network(graph, domain, _titled(title, count(colours, "colour")))


def can_recolour(document: Document) -> bool:
    """Whether it is a map, or has nothing but ``!=`` and lists of colours."""
    network = document.network
    if _regions(document):
        return True
    return (
        document.kind == "graph"
        and bool(network.variables)
        and (network.objective is None or is_fewest(network))
        and all((v.domain.size or 0) in range(1, MAX_GRAPH_COLOURS + 1) for v in network.variables)
        and all(ends_of(c.expr) or _restriction(c.expr) for c in network.constraints)
    )


def numbers_are_colours(document: Document) -> bool:
    """Whether it is a graph to colour whose colours are numbered.

    A few numbers that must differ are more likely an exercise about numbers.
    """
    network = document.network
    return (
        (is_fewest(network) or len(network.variables) > len(maps.COLOURS))
        and all(isinstance(v.domain, Interval) for v in network.variables)
        and can_recolour(document)
        and any(ends_of(c.expr) for c in network.constraints)
    )


def most_colours(document: Document) -> int:
    return maps.MAX_COLOURS if document.kind == "map" else MAX_GRAPH_COLOURS


def size_in_words(document: Document) -> str:
    """``This map has 7 regions and 9 borders.``"""
    size, constraints = len(document.network.variables), document.network.constraints
    edges = len(constraints)
    if edges <= 20_000:
        edges = sum(len(constraint.scope) == 2 for constraint in constraints)
    if document.kind == "map":
        return f"This map has {count(size, 'region')} and {count(edges, 'border')}."
    vertices = "1 vertex" if size == 1 else f"{size:,} vertices"
    return f"This graph has {vertices} and {count(edges, 'edge')}."


def is_fewest(network: Network) -> bool:
    objective = network.objective
    return objective is not None and (objective.sense, objective.expr) == (
        "minimize",
        _highest_of(network.index),
    )


def recoloured(document: Document, colours: Colours) -> Document:
    """Its own colours come first, so constraints and assignments that name them still fit."""
    if not can_recolour(document):
        raise PuzzleError(
            "--colours is for maps and graphs to colour, and this is neither", "leave it out"
        )
    if colours == "min":
        return _fewest(document)
    network, regions = document.network, _regions(document)
    if not regions and colours > MAX_GRAPH_COLOURS:
        raise PuzzleError(f"a graph takes from 1 to {MAX_GRAPH_COLOURS:,} colours, not {colours}")
    coloured = set(regions or network.index)
    own = dict.fromkeys(v.domain for v in network.variables if v.name in coloured)
    used = colours_in(own)
    named = maps.palette(colours if regions else min(colours, maps.MAX_COLOURS))
    numbered = all(isinstance(value, int) for value in used)
    spare: Sequence[Value] = range(1, colours + 1) if numbered else named
    chosen = tuple(dict.fromkeys((*used, *spare)))[:colours]
    whole: Domain = Listed(chosen)
    if numbered and chosen == tuple(spare):
        whole = Interval(1, colours)
    elif not regions and len(own) == 1 and not _names_a_colour(document):
        whole = _fresh(colours)
    # A region that was declared with only some of the colours gains none.
    new = {
        old: whole if old.size == len(used) else Listed(tuple(v for v in chosen if v in old))
        for old in own
    }
    variables = (
        Variable(v.name, new[v.domain]) if v.name in coloured else v for v in network.variables
    )
    network = Network(
        _titled(network.title, count(colours, "colour")),
        tuple(variables),
        network.constraints,
        None if is_fewest(network) else network.objective,
    )
    return replace(document, network=network)


def colours_in(domains: Iterable[Domain]) -> list[Value]:
    """Every value, in the order of the largest domain first."""
    listed = (values_of(domain)[:MAX_GRAPH_COLOURS] for domain in dict.fromkeys(domains))
    return list(dict.fromkeys(v for own in sorted(listed, key=lambda own: -len(own)) for v in own))


def ends_of(expr: Expr) -> tuple[str, ...]:
    """The two variables of a plain ``A != B``."""
    match expr:
        case Call("!=", (Var(a), Var(b))) if a != b:
            return a, b
    return ()


def _restriction(expr: Expr) -> Member | None:
    match expr:
        case Member(Var(), _, _):
            return expr
        case Call("=" | "!=" as op, (Var() as x, Const(int() | str() as value))):
            return Member(x, Listed((value,)), op == "=")
    return None


def _names_a_colour(document: Document) -> bool:
    return bool(document.given) or not all(ends_of(c.expr) for c in document.network.constraints)


def _regions(document: Document) -> list[str]:
    board = maps.board(document.network, document.board) if document.kind == "map" else None
    return [document.network.variables[r.variable].name for r in board.regions] if board else []


def _fewest(document: Document) -> Document:
    """Colours become numbers, so that the highest one used can be minimised."""
    network = document.network
    if not can_recolour(replace(document, kind="graph")):
        raise PuzzleError("the fewest colours can't be found where there are other constraints")
    used = colours_in(v.domain for v in network.variables)
    natural = all(isinstance(v, int) and 1 <= v <= MAX_GRAPH_COLOURS for v in used)
    numbers = {value: int(value) if natural else i for i, value in enumerate(used, 1)}
    rules = [rule for c in network.constraints if (rule := _restriction(c.expr))]
    rules += [
        Member(Var(v.name), v.domain) for v in network.variables if v.domain.size != len(used)
    ]
    lists: dict[int, frozenset[int]] = {}
    barred: dict[int, frozenset[int]] = {}
    for rule in rules:
        assert isinstance(rule.arg, Var)
        x = network.index[rule.arg.name]
        named = frozenset(n for value, n in numbers.items() if value in rule.domain)
        if rule.allowed:
            lists[x] = lists.get(x, named) & named
        else:
            barred[x] = barred.get(x, named) | named
    pairs = filter(None, (ends_of(c.expr) for c in network.constraints))
    edges = [(network.index[a], network.index[b]) for a, b in pairs]
    graph = Graph(list(network.index), edges, lists)
    clues, assignments = (
        tuple((name, numbers.get(value) or int(value)) for name, value in given)
        for given in (document.clues, document.assignments)
    )
    fixed = {network.index[name]: frozenset([n]) for name, n in clues + assignments}
    enough = _greedy(replace(graph, lists=lists | fixed), barred)
    built = _network(graph, Interval(1, enough), _titled(network.title, "fewest colours"))
    highest = _highest_of(graph.names)
    built = replace(
        built,
        constraints=built.constraints + _rules(graph.names, barred, allowed=False),
        objective=Objective("minimize", highest, write_expr(highest)),
    )
    return replace(document, network=built, clues=clues, assignments=assignments)


def _greedy(graph: Graph, barred: Mapping[int, frozenset[int]]) -> int:
    """Enough colours, whichever ones the vertices with lists take. The busiest vertex is first."""
    neighbours: list[list[int]] = [[] for _ in graph.names]
    for a, b in graph.edges:
        neighbours[a].append(b)
        neighbours[b].append(a)
    masks = {x: sum(1 << n for n in colours) for x, colours in graph.lists.items()}
    for x in sorted(range(len(neighbours)), key=lambda x: -len(neighbours[x])):
        if x not in masks:
            taken = 1 + sum(1 << n for n in barred.get(x, ()))
            for y in neighbours[x]:
                taken |= masks.get(y, 0)
            masks[x] = ~taken & (taken + 1)
    return max(1, max(masks.values()).bit_length() - 1)


def _network(graph: Graph, domain: Domain, title: str) -> Network:
    names, edges = tuple(graph.names), tuple(graph.edges)
    family = Family(_differ, "{} != {}", names, edges, bytes(len(edges)))
    if graph.lists:
        family += _rules(names, graph.lists, allowed=True)
    has_loop = any(starmap(eq, edges))
    variables = tuple([Variable(name, domain) for name in names])
    return Network(title, variables, tuple(family) if has_loop else family)


def _differ(a: Var, b: Var, _: Const) -> Expr:
    return Call("!=", (a, b))


def _rules(
    names: Sequence[str], lists: Mapping[int, frozenset[int]], allowed: bool
) -> tuple[Constraint, ...]:
    rules = (Member(Var(names[x]), Listed(tuple(sorted(lists[x]))), allowed) for x in sorted(lists))
    return tuple(Constraint(rule, write_expr(rule)) for rule in rules)


def _fresh(colours: int) -> Domain:
    """Names while there are enough of them, so that vertex 3 is not mistaken for colour 3."""
    return Listed(maps.palette(colours)) if colours <= len(maps.COLOURS) else Interval(1, colours)


def _highest(graph: Graph) -> int:
    return max((max(colours, default=0) for colours in graph.lists.values()), default=0)


def _highest_of(names: Iterable[str]) -> Expr:
    variables = tuple(map(Var, names))
    return variables[0] if len(variables) == 1 else Call("max", variables)


def _titled(title: str, colours: str) -> str:
    place = _COUNT_IN_TITLE.sub("", title)
    return f"{place}, {colours}" if place else ""
