"""Writes names, domains and expressions so that they read back the same."""

from __future__ import annotations

from collections.abc import Container, Iterable
from fractions import Fraction

from workbench.model.domain import Domain, Listed, Number, Value
from workbench.model.expression import Call, Const, Expr, Member, Table, Var, variables_of, walk
from workbench.model.language.lexicon import BULLETS, IS_NAME, NUMBER, OPERATOR_WORDS, SENSES, plain
from workbench.model.order import ORDERING

IFF, IMPLIES, OR, AND, NOT, COMPARISON, SUM, PRODUCT, NEGATION, POWER, ATOM = range(1, 12)
BINDING = {
    "<->": IFF,
    "->": IMPLIES,
    "or": OR,
    "xor": OR,
    "and": AND,
    **dict.fromkeys(("=", "!=", "<", "<=", ">", ">="), COMPARISON),
    **dict.fromkeys(("+", "-"), SUM),
    **dict.fromkeys(("*", "/", "//", "%"), PRODUCT),
    "**": POWER,
}
_AS_FUNCTION = {"+": "sum", "*": "product"}
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}

# Text, and how tightly it holds together.
_Piece = tuple[str, int]


def quote(name: str) -> str:
    """A name or word as the language spells it: in quotes only where it needs them."""
    key = name.lower()
    reserved = name in OPERATOR_WORDS or key == "not" or key in SENSES
    if reserved or not IS_NAME(name) or NUMBER.fullmatch(name) or name[0] in BULLETS:
        return quoted(name)
    return name if plain(name) == name and name.isprintable() else quoted(name)


def quoted(word: str) -> str:
    return '"' + "".join(map(_escape, word)) + '"'


def _escape(char: str) -> str:
    if char in _ESCAPES:
        return _ESCAPES[char]
    return char if char.isprintable() or ord(char) > 0xFFFF else f"\\u{ord(char):04x}"


def _number(number: Number) -> str:
    """A decimal where that is exact, and otherwise a fraction."""
    if number.denominator == 1:
        return str(int(number))
    for places in range(1, min(number.denominator.bit_length(), 400)):
        if 10**places % number.denominator == 0:
            digits = str(int(abs(number) * 10**places)).zfill(places + 1)
            return f"{'-' * (number < 0)}{digits[:-places]}.{digits[-places:]}"
    return str(Fraction(number))


def _values(values: Iterable[Value], careful: bool) -> str:
    word = quoted if careful else quote
    return ", ".join(word(value) if isinstance(value, str) else str(value) for value in values)


def write_domain(domain: Domain) -> str:
    if isinstance(domain, Listed):
        return f"{domain.order} {{{_values(domain.values, False)}}}".lstrip()
    low = "-inf" if domain.low is None else _number(domain.low)
    high = "inf" if domain.high is None else _number(domain.high)
    return f"{'real ' * domain.real}{low}..{high}"


def write_expr(
    expr: Expr,
    variables: Container[str] = (),
    *,
    careful: bool = False,
    as_text: Container[str] | None = None,
) -> str:
    """The expression with as few brackets as keep its shape.

    A word that is also the name of one of its variables, or of one in ``variables``, is written
    ``value(word)``. With ``careful`` every word is, so the text means the same in any puzzle.
    Given ``as_text``, those variables and all words are written ``alphabetical(…)`` where they
    compare as plain text.
    """
    own = set(variables_of(expr))
    done: list[_Piece] = []
    for node in reversed(list(walk(expr))):
        if isinstance(node, Var):
            done.append((quote(node.name), ATOM))
        elif isinstance(node, Const):
            value = node.value
            if not isinstance(value, str):
                text = _number(value)
                done.append((text, PRODUCT if "/" in text else NEGATION if value < 0 else ATOM))
            elif careful or value in own or value in variables:
                done.append((f"value({quote(value)})", ATOM))
            else:
                done.append((quoted(value), ATOM))
        elif isinstance(node, Member):
            done.append((_member(node, done.pop(), careful), COMPARISON))
        elif isinstance(node, Table):
            done.append((_table(node, [done.pop() for _ in node.args], careful), COMPARISON))
        else:
            args = [done.pop() for _ in node.args]
            if as_text is not None and not node.order and node.op in (*ORDERING, "=", "!="):
                args = [_as_text(*pair, as_text) for pair in zip(node.args, args, strict=True)]
            done.append(_call(node, args))
    return done[0][0]


def _as_text(node: Expr, piece: _Piece, names: Container[str]) -> _Piece:
    match node:
        case Var(name) if name not in names:
            return piece
        case Var() | Const(str()) | Call("min" | "max"):
            return f"alphabetical({piece[0]})", ATOM
    return piece


def _within(piece: _Piece, power: int) -> str:
    return piece[0] if piece[1] >= power else f"({piece[0]})"


def _member(node: Member, arg: _Piece, careful: bool) -> str:
    domain = node.domain
    text = f"{{{_values(domain.values, careful)}}}" if isinstance(domain, Listed) else ""
    return (
        f"{_within(arg, SUM)} {'in' if node.allowed else 'not in'} {text or write_domain(domain)}"
    )


def _table(node: Table, args: list[_Piece], careful: bool) -> str:
    close = ",)" if len(args) == 1 else ")"
    rows = ", ".join(f"({_values(row, careful)}{close}" for row in node.rows)
    names = ", ".join(text for text, _ in args)
    return f"({names}{close} {'in' if node.allowed else 'not in'} {{{rows}}}"


def _call(node: Call, args: list[_Piece]) -> _Piece:
    op = node.op
    if op == "not":
        return f"not {_within(args[0], NOT)}", NOT
    if op == "neg":
        # -3 is a number of its own.
        text = _within(args[0], NEGATION)
        return (f"-({text})" if NUMBER.fullmatch(text) else f"-{text}"), NEGATION
    if op not in BINDING or len(args) < 2:
        return f"{_AS_FUNCTION.get(op, op)}({', '.join(text for text, _ in args)})", ATOM
    if op == "+":
        return _within(args[0], PRODUCT) + "".join(map(_addend, node.args[1:], args[1:])), SUM
    power = BINDING[op]
    left = right = power + 1
    if op == "->":
        right = power
    elif op == "**":
        right = NEGATION
    elif power == PRODUCT and not (op == "*" and getattr(node.args[0], "op", "") == "*"):
        left = power
    elif op in ("=", "!=") and any(isinstance(arg, Var) for arg in node.args):
        args = list(map(_bare, node.args, args))
    return f" {op} ".join([_within(args[0], left), *(_within(a, right) for a in args[1:])]), power


def _bare(node: Expr, piece: _Piece) -> _Piece:
    """A word beside a variable comes from a domain, so it needs no quotes."""
    if isinstance(node, Const) and isinstance(node.value, str) and piece[0].startswith('"'):
        return quote(node.value), ATOM
    return piece


def _addend(node: Expr, piece: _Piece) -> str:
    if not (isinstance(node, Call) and node.op == "neg"):
        return f" + {_within(piece, PRODUCT)}"
    text, inner = piece[0][1:], node.args[0]
    # Brackets that unary minus needed and subtraction does not.
    loose = isinstance(inner, Call) and BINDING.get(inner.op) == PRODUCT
    if text.startswith("(") and (loose or isinstance(inner, Const)):
        text = text[1:-1]
    return f" - {text}"
