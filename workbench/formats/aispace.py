"""The XML of AIspace's consistency applet (CSPIF), with its positions."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import compress, product

from workbench.formats.expressions import all_of, any_of, call, domain_of, minus
from workbench.formats.xml_tree import Element, parse_xml, root_tag
from workbench.kinds import recognise
from workbench.model import limits
from workbench.model.document import Document, Point
from workbench.model.domain import Value, values_of
from workbench.model.errors import did_you_mean
from workbench.model.expression import Const, Expr, Table, Var
from workbench.model.language import write_expr
from workbench.model.language.cursor import brief
from workbench.model.network import Constraint, Network, Variable

_WHOLE = re.compile(r"[-+]?[0-9]{1,100}").fullmatch
_POSITION = re.compile(r"position\s*=\s*\(\s*([-+.0-9eE]+)\s*,\s*([-+.0-9eE]+)\s*\)").fullmatch
_TRUTHS = {"t": True, "true": True, "f": False, "false": False}
# Each operator, and its complement.
_COMPARISONS = {"equals": ("=", "!="), "lessthan": ("<", ">="), "greaterthan": (">", "<=")}
# How many variables each takes, if that is fixed, and what it makes of their truths.
_LOGIC: dict[str, tuple[int | None, Callable[[list[Expr]], Expr]]] = {
    "istrue": (1, all_of),
    "isfalse": (1, lambda args: call("not", *args)),
    "and": (None, all_of),
    "or": (None, any_of),
    "implies": (2, lambda args: call("->", *args)),
    "xor": (2, lambda args: call("!=", *args)),
}
_SPACING = 170


def matches(text: str) -> bool:
    return root_tag(text).upper() == "CSPIF"


def read(text: str) -> Document:
    root = parse_xml(text)
    for element in root.walk():
        element.tag = element.tag.upper()
        element.attributes = {key.upper(): value for key, value in element.attributes.items()}
    _only(root, "CSP")
    if len(root.children) != 1:
        raise root.error(f"<CSPIF> holds {len(root.children)} <CSP> elements", "keep exactly one")
    csp = root.children[0]
    _only(csp, "NAME", "DESCRIPTION", "VARIABLE", "CONSTRAINT", "PROPERTY")
    declared, written = csp.find_all("VARIABLE"), csp.find_all("CONSTRAINT")
    if len(declared) > limits.MAX_VARIABLES or len(written) > limits.MAX_CONSTRAINTS:
        most = f"{limits.MAX_VARIABLES:,} variables or {limits.MAX_CONSTRAINTS:,} constraints"
        raise csp.error(f"there are more than {most}, which is the limit")
    variables: dict[str, Variable] = {}
    for element in declared:
        variable = _variable(element)
        if variables.setdefault(variable.name, variable) is not variable:
            raise element.error(f"there are two variables called {variable.name}", "rename one")
    constraints = tuple(_constraint(element, variables) for element in written)
    title = " ".join(csp.text_of("NAME").split())
    network = Network("" if title == "Untitled" else title, (*variables.values(),), constraints)
    document = recognise(network)
    about = csp.find("DESCRIPTION")
    placed = {name: at for name, e in zip(variables, declared, strict=True) if (at := _position(e))}
    return replace(
        document,
        caption=" ".join(about.text_of("SHORT").split()) if about else "",
        positions=_rescaled(placed) or document.positions,
    )


def _only(element: Element, *tags: str) -> None:
    for child in element.children:
        if child.tag not in tags:
            cause = f"<{child.tag}> is not supported inside <{element.tag}>"
            raise child.error(cause, did_you_mean(child.tag, tags))


def _variable(element: Element) -> Variable:
    _only(element, "NAME", "VALUE", "PROPERTY")
    name, kind = element.text_of("NAME"), element.get("TYPE").lower()
    if not name:
        raise element.error("this variable has no <NAME>")
    values: list[Value] = []
    for child in element.find_all("VALUE"):
        if kind == "integer" and not _WHOLE(child.text):
            fix = 'use TYPE="String" for words'
            raise child.error(f"{name} is an Integer, but has the value {brief(child.text)!r}", fix)
        whole = kind in ("integer", "") and _WHOLE(child.text)
        value = (
            int(child.text) if whole else child.text.lower() if kind == "boolean" else child.text
        )
        values.append(value)
    if kind not in ("integer", "string", "boolean", ""):
        fix = "use Integer, String or Boolean"
        raise element.error(f"the variable type {element.get('TYPE')} is not supported", fix)
    domain = domain_of(values or (("true", "false") if kind == "boolean" else ()))
    if values and domain.size != len(values):
        # Its tables would have a column for each copy.
        raise element.error(f"{name} lists a value twice", "remove the copy")
    return Variable(name, domain)


def _constraint(element: Element, variables: dict[str, Variable]) -> Constraint:
    _only(element, "GIVEN", "ARGS", "TABLE", "CUSTOMNAME", "PROPERTY")
    scope = []
    for given in element.find_all("GIVEN"):
        if given.text not in variables:
            cause = f"there is no variable {brief(given.text)}"
            raise given.error(cause, did_you_mean(given.text, variables))
        scope.append(variables[given.text])
    if not scope:
        raise element.error("this constraint has no <GIVEN> variable")
    words = [word for e in element.find_all("ARGS") for word in e.text.replace(",", " ").split()]
    args = [word for word in words if word.lower() != "complement"]
    complement, kind = len(args) < len(words), element.get("TYPE").lower()
    if kind in _COMPARISONS:
        expr = _comparison(element, _COMPARISONS[kind][complement], scope, args)
    elif element.find("TABLE") is None and kind not in (*_LOGIC, "true", "false", "custom"):
        fix = "in AIspace, replace it with a Custom constraint"
        raise element.error(f"the constraint type {element.get('TYPE')!r} is not supported", fix)
    elif args:
        raise element.error(f"the argument {brief(args[0])} is not supported here")
    elif kind in ("true", "false"):
        names = tuple(Var(variable.name) for variable in scope)
        expr = Table(names, (), allowed=(kind == "true") == complement)
    elif kind in _LOGIC:
        expr = call("not", _logic(element, scope)) if complement else _logic(element, scope)
    else:
        expr = _table(element, scope, complement)
    name = " ".join(element.text_of("CUSTOMNAME").split())
    return Constraint(expr, write_expr(expr, variables), name, element.line)


def _comparison(element: Element, op: str, scope: list[Variable], args: list[str]) -> Expr:
    if len(scope) + len(args) != 2:
        raise element.error(f"{element.get('TYPE')} compares two variables, or one and a value")
    types = {type(value) for variable in scope for value in values_of(variable.domain)}
    sides: list[Expr] = [Var(variable.name) for variable in scope]
    for word in args:
        if int in types and not _WHOLE(word):
            raise element.error(f"the argument {brief(word)} is not a whole number")
        sides.append(Const(int(word) if int in types else word))
    if len(types) > 1 and op not in ("=", "!="):
        raise element.error(f"{element.get('TYPE')} compares a word with a number")
    return call(op, *sides)


def _logic(element: Element, scope: list[Variable]) -> Expr:
    count, join = _LOGIC[element.get("TYPE").lower()]
    if count not in (None, len(scope)):
        raise element.error(f"{element.get('TYPE')} takes {count} <GIVEN>, not {len(scope)}")
    truths: list[Expr] = []
    for variable in scope:
        values = values_of(variable.domain)
        if not all(str(value).lower() in _TRUTHS for value in values):
            raise element.error(f"{element.get('TYPE')} needs {variable.name} to be a Boolean")
        true = [value for value in values if _TRUTHS[str(value).lower()]] or ["true"]
        truths.append(any_of(call("=", Var(variable.name), Const(value)) for value in true))
    return join(truths)


def _table(element: Element, scope: list[Variable], complement: bool) -> Expr:
    """The last variable varies fastest."""
    table = element.find("TABLE")
    if table is None:
        raise element.error("this Custom constraint has no <TABLE>")
    domains: list[Sequence[int | str]] = [values_of(variable.domain) for variable in scope]
    entries, size = table.text.lower().split(), math.prod(map(len, domains))
    if strange := next((entry for entry in entries if entry not in _TRUTHS), None):
        raise table.error(f"the table holds {brief(strange)}", "write T or F for each tuple")
    if len(entries) != size:
        needed = f"{size:,}" if size < 10**12 else "far more"
        cause = f"the table has {len(entries):,} entries, but its variables' values make {needed}"
        raise table.error(cause, "write T or F for each tuple")
    truths = [_TRUTHS[entry] != complement for entry in entries]
    names = tuple(Var(variable.name) for variable in scope)
    if len(scope) == 2 and (rule := _known_rule(names, domains, truths)):
        return rule
    return Table(names, tuple(compress(product(*domains), truths)))


def _known_rule(
    names: Sequence[Var], domains: list[Sequence[Value]], truths: list[bool]
) -> Expr | None:
    """``!=`` and the rule of two queens, which the boards know by those forms."""
    pairs = list(zip(product(*domains), truths, strict=True))
    forbidden = [(a, b) for (a, b), allowed in pairs if not allowed]
    if not forbidden or any(a == b and allowed for (a, b), allowed in pairs):
        return None
    differ = call("!=", *names)
    if all(a == b for a, b in forbidden):
        return differ
    if domains[0] != domains[1] or not isinstance(domains[0], range):
        return None
    gap = max(abs(int(a) - int(b)) for a, b in forbidden)
    if all((abs(int(a) - int(b)) not in (0, gap)) == allowed for (a, b), allowed in pairs):
        return all_of([differ, call("!=", call("abs", minus(*names)), Const(gap))])
    return None


def _position(element: Element) -> Point | None:
    for child in element.find_all("PROPERTY"):
        if match := _POSITION(child.text):
            try:
                x, y = float(match[1]), float(match[2])
            except ValueError:
                return None
            return (x, y) if max(abs(x), abs(y)) < 1e9 else None
    return None


def _rescaled(placed: dict[str, Point]) -> dict[str, Point]:
    """The same drawing from the origin, at our spacing. Generators often pile all on one spot."""
    points = sorted(set(placed.values()))
    if len(points) < 2 or 2 * len(points) <= len(placed):
        return {}
    # A point's nearest neighbour is almost always close to it across or down.
    nearest = dict.fromkeys(points, math.inf)
    for order in (points, sorted(points, key=lambda point: point[::-1])):
        for step in (1, 2, 3):
            for a, b in zip(order, order[step:], strict=False):
                gap = math.dist(a, b)
                nearest[a], nearest[b] = min(nearest[a], gap), min(nearest[b], gap)
    left, top = min(x for x, _ in points), min(y for _, y in points)
    extent = max(max(x - left, y - top) for x, y in points)
    scale = 1.3 * _SPACING / max(sorted(nearest.values())[len(points) // 2], extent / 1e4, 1e-9)
    return {
        name: (round((x - left) * scale), round((y - top) * scale))
        for name, (x, y) in placed.items()
    }
