"""Any network as a graph to write: an edge wherever two variables share a constraint."""

from __future__ import annotations

from itertools import combinations

from workbench.formats.graphs.sketch import UNNAMED
from workbench.formats.losses import credit_losses
from workbench.formats.names import distinct, tidy
from workbench.formats.sizes import too_many
from workbench.kinds.colouring import DEFAULT_COLOURS, colours_in, ends_of, is_fewest
from workbench.model import limits
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.document import Document
from workbench.model.domain import values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Expr, Member, Var
from workbench.model.language import quote
from workbench.model.network import Network


def names_of(network: Network) -> list[str]:
    """As any graph file can hold them, and still distinct. A name that is fit already stays."""
    fit = {name: tidy(name) or UNNAMED for name in network.index}
    order = sorted(fit, key=lambda name: fit[name] != name)
    fit.update(zip(order, distinct([fit[name] for name in order]), strict=True))
    return list(fit.values())


def edges_of(network: Network) -> dict[tuple[int, int], list[str]]:
    """Each edge, with the text of its constraints other than ``!=``."""
    if not network.variables:
        raise PuzzleError("there are no variables, so there is no graph to save")
    edges: dict[tuple[int, int], list[str]] = {}
    for constraint in network.constraints:
        scope = sorted(network.index[name] for name in constraint.scope)
        if len(scope) * (len(scope) - 1) // 2 > limits.MAX_CONSTRAINTS:
            raise too_many(limits.MAX_CONSTRAINTS, "edges")
        texts = [] if _differs(constraint.expr) or len(scope) > 2 else [constraint.text]
        for pair in combinations(scope, 2):
            edges.setdefault(pair, []).extend(texts)
        if len(edges) > limits.MAX_CONSTRAINTS:
            raise too_many(limits.MAX_CONSTRAINTS, "edges")
    return edges


def lists_of(document: Document) -> dict[int, list[int]] | None:
    """Every vertex's colours as numbers, where some have fewer than the rest.

    It is empty where none has, and ``None`` where the domains are too large to be colours.
    """
    network = document.network
    sizes = (variable.domain.size for variable in network.variables)
    if any(size is None or size > limits.MAX_GRAPH_COLOURS for size in sizes):
        return None
    used = colours_in(variable.domain for variable in network.variables)
    if len(used) > limits.MAX_GRAPH_COLOURS:
        return None
    natural = all(isinstance(v, int) and 1 <= v <= limits.MAX_GRAPH_COLOURS for v in used)
    numbers = {value: int(value) if natural else i for i, value in enumerate(used, 1)}
    left = {v.name: values_of(v.domain) for v in network.variables}
    for constraint in network.constraints:
        if isinstance(rule := constraint.expr, Member) and isinstance(rule.arg, Var):
            own = left[rule.arg.name]
            left[rule.arg.name] = tuple(v for v in own if (v in rule.domain) == rule.allowed)
    for name, value in document.given:
        left[name] = tuple(v for v in left[name] if v == value)
    if all(len(own) == len(used) for own in left.values()):
        return {}
    return {x: sorted(numbers[v] for v in own) for x, own in enumerate(left.values())}


def losses(document: Document, keeps_lists: bool = False) -> list[str]:
    """What no graph format keeps."""
    network, lists = document.network, lists_of(document)
    others = [c.expr for c in network.constraints if not _differs(c.expr)]
    if keeps_lists and lists is not None:
        others = [e for e in others if not (isinstance(e, Member) and isinstance(e.arg, Var))]
    sizes = {variable.domain.size for variable in network.variables}
    narrowed = lists is None or (not keeps_lists and len({v.domain for v in network.variables}) > 1)
    lost = {
        "Constraints other than != are lost: an edge only says that its ends differ.": others,
        "The domains are lost: every vertex will have the same colours.": narrowed,
        "The number of colours is lost. It is chosen again on opening.": not narrowed
        and not (keeps_lists and lists)
        and (sizes != {DEFAULT_COLOURS} or is_fewest(network)),
        "Clues and assignments are lost.": document.given and not (keeps_lists and lists),
        "The objective is lost.": network.objective and not is_fewest(network),
        "The board is lost, and only the graph is left.": document.kind != "graph",
    }
    renamed = [
        f"Some names change: {quote(old[:40])} becomes {quote(new[:40])}."
        for old, new in zip(network.index, names_of(network), strict=True)
        if old != new
    ]
    return (
        [loss for loss, applies in lost.items() if applies] + renamed[:1] + credit_losses(document)
    )


def _differs(expr: Expr) -> bool:
    match expr:
        case Call(AllDifferent.name, args):
            return all(isinstance(arg, Var) for arg in args) and len(set(args)) == len(args)
    return bool(ends_of(expr))
