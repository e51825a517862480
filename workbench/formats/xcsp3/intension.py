"""XCSP3's functional expressions, such as ``eq(add(x,y),z)``."""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import pairwise

from workbench.formats.expressions import (
    ONE,
    all_of,
    among,
    any_of,
    call,
    condition,
    minus,
    negated,
    product,
    total,
)
from workbench.formats.xcsp3.undefined import choice, guarded, may_be_zero
from workbench.formats.xcsp3.variables import RANGE, Variables, interval
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Member, Var
from workbench.model.language.cursor import brief
from workbench.model.limits import MAX_BRACKET_DEPTH

RELATIONS = {"lt": "<", "le": "<=", "ge": ">=", "gt": ">", "eq": "=", "ne": "!="}
_TOKENS = re.compile(r"[(),]|[^\s(),]+").findall


def _chain(op: str) -> Callable[..., Expr]:
    return lambda *args: all_of(call(op, *pair) for pair in pairwise(args))


def _differ(*args: Expr) -> Expr:
    return call("!=" if len(args) == 2 else AllDifferent.name, *args)


def _xor(*args: Expr) -> Expr:
    return call("!=", *args) if len(args) == 2 else call("odd", total(args))


# The fewest and most arguments, and what to build.
_OPERATORS: dict[str, tuple[int, int | None, Callable[..., Expr]]] = {
    "neg": (1, 1, lambda a: call("neg", a)),
    "abs": (1, 1, lambda a: call("abs", a)),
    "sqr": (1, 1, lambda a: call("**", a, Const(2))),
    "add": (1, None, lambda *args: total(args)),
    "mul": (1, None, lambda *args: product(args)),
    "sub": (2, 2, minus),
    "div": (2, 2, lambda a, b: call("quot", a, b)),
    "mod": (2, 2, lambda a, b: call("rem", a, b)),
    "pow": (2, 2, lambda a, b: call("**", a, b)),
    "dist": (2, 2, lambda a, b: call("abs", minus(a, b))),
    "min": (1, None, lambda *args: Call("min", args)),
    "max": (1, None, lambda *args: Call("max", args)),
    **{name: (2, None, _chain(op)) for name, op in RELATIONS.items() if name != "ne"},
    "ne": (2, None, _differ),
    "not": (1, 1, lambda a: call("not", a)),
    "and": (1, None, lambda *args: all_of(args)),
    "or": (1, None, lambda *args: any_of(args)),
    "xor": (2, None, _xor),
    "iff": (2, None, _chain("=")),
    "imp": (2, 2, lambda a, b: call("->", a, b)),
    "if": (3, 3, choice),
    "set": (0, None, lambda *args: Call("set", args)),
}
_LOGIC = ("not", "and", "or", "xor", "iff", "imp")
KEYWORDS = frozenset({*_OPERATORS, "in", "notin", "true", "false"})


def expression(text: str, variables: Variables, is_constraint: bool = False) -> Expr:
    if "(" not in text:
        return variables.leaf(text.strip() or "nothing")
    tokens = [*_TOKENS(text), "", ""]
    # Each open call: its operator, its arguments so far, and their size once written out.
    stack: list[tuple[str, list[Expr]]] = [("", [])]
    sizes, at, may_fail = [0], 0, False
    while True:
        token, after = tokens[at], tokens[at + 1]
        if token in ("", "(", ",") or (token == ")" and tokens[at - 1] != "("):
            raise _unexpected(token, text)
        if after == "(" and token != ")":
            if len(stack) > MAX_BRACKET_DEPTH:
                cause = f"brackets are nested more than {MAX_BRACKET_DEPTH} deep"
                raise PuzzleError(f"{cause}, which is the limit")
            stack.append((token, []))
            sizes.append(0)
            at += 2
            continue
        if token != ")":
            leaves = _leaves(token, stack[-1][0], variables)
            stack[-1][1].extend(leaves)
            sizes[-1] += len(leaves)
            at += 1
        while tokens[at] == ")" and len(stack) > 1:
            (name, args), size = stack.pop(), sizes.pop()
            copies = _copies(name, args)
            if copies > 1:
                variables.charge(size * copies)
            if name == "set" and stack[-1][0] not in ("in", "notin"):
                raise PuzzleError("a set can only stand in in(…) or notin(…)")
            built = _apply(name, args, variables)
            may_fail = may_fail or _may_divide_by_zero(name, args, variables)
            stack[-1][1].append(call("if", *args) if may_fail and name == "if" else built)
            sizes[-1] += size * copies
            at += 1
        if len(stack) == 1 and not tokens[at] and len(stack[0][1]) == 1:
            whole = stack[0][1][0]
            return guarded(whole, variables, is_constraint) if may_fail else whole
        if len(stack) == 1 or tokens[at] != ",":
            raise _unexpected(tokens[at], text)
        at += 1


def _leaves(token: str, within: str, variables: Variables) -> list[Expr]:
    if token in variables.domains:
        return [variables.leaf(token)]
    if within in ("in", "notin") and RANGE(token):
        return [Call("range", (Member(ONE, interval(token)),))]
    return [variables.leaf(cell) for cell in variables.cells(token)]


def _copies(name: str, args: list[Expr]) -> int:
    """How often, at most, our form of the call repeats an argument."""
    match name, args:
        case "in" | "notin", [Call(), Call("set", options)]:
            return 1 if all(isinstance(option, Const) for option in options) else len(options)
    return 2 if len(args) > 2 and name in ("if", "iff", *RELATIONS) else 1


def _apply(name: str, args: list[Expr], variables: Variables) -> Expr:
    if name in ("in", "notin"):
        match args:
            case [Call("set" | "range"), _]:
                pass
            case [arg, Call("set", options)]:
                return among(arg, options) if name == "in" else negated(among(arg, options))
            case [arg, Call("range", (Member(_, domain),))]:
                return Member(arg, domain, name == "in")
        raise PuzzleError(f"{name} takes a value and a set", f"write it like {name}(x,set(1,2))")
    if name not in _OPERATORS:
        raise PuzzleError(f"the operator {brief(name)} is not supported")
    fewest, most, build = _OPERATORS[name]
    if not fewest <= len(args) <= (most or len(args)):
        wanted = f"{fewest}{'' if most else ' or more'} argument{'s' * (most != 1)}"
        raise PuzzleError(f"{name} takes {wanted}, not {len(args)}")
    if name == "pow" and _may_be_negative(args[1], variables):
        return call("quot", build(*args), ONE)
    return build(*([truth(arg, variables) for arg in args] if name in _LOGIC else args))


def truth(expr: Expr, variables: Variables) -> Expr:
    """As a condition. A 0/1 variable becomes ``x = 1``, as in a clause."""
    if isinstance(expr, Var) and variables.domains[expr.name] == interval("0..1"):
        return call("=", expr, ONE)
    return condition(expr)


def _may_divide_by_zero(name: str, args: list[Expr], variables: Variables) -> bool:
    if name == "pow":
        return _may_be_negative(args[1], variables) and may_be_zero(args[0], variables)
    return name in ("div", "mod") and may_be_zero(args[1], variables)


def _may_be_negative(expr: Expr, variables: Variables) -> bool:
    match expr:
        case Const(int(number)):
            return number < 0
        case Var(name):
            low = getattr(variables.domains[name], "low", None)
            return low is None or low < 0
    return True


def _unexpected(token: str, text: str) -> PuzzleError:
    found = f"has an unexpected {brief(token)}" if token else "ends too soon"
    return PuzzleError(f"the expression {brief(text)} {found}", "write it like eq(add(x,y),z)")
