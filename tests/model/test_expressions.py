"""Random expressions: evaluated against their definition, then written and read back."""

import math
import random
from fractions import Fraction
from itertools import product

import pytest

from workbench.model.domain import Interval, Listed
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_test, compile_value
from workbench.model.expression import Call, Const, Member, Table, Var
from workbench.model.language import parse, pretty, quote, text_of, write_expr
from workbench.model.network import Constraint, Network, Objective, Variable

VALUES = (-2, 0, 1, 3, "ab", "B")
NAMES = [
    *("A", "B", "OR", "IN", "in", "Not", "min", "Minimize", "title", "D", "to", "inf", "real"),
    *("1", "2A", "x'", "a b", 'q"\\', "#", "a\nb", "", "é", "e\u0301", "●", "value", "Mod"),
]


def number(rng, names, depth):
    if depth <= 0 or rng.random() < 0.2:
        return rng.choice([*map(Var, names * 2), *map(Const, (-3, 0, 2, Fraction(-5, 4)))])
    op = rng.choice(["+", "+", "*", "/", "//", "%", "**", "quot", "rem", "neg", "abs", "min", "?"])
    if op == "?":
        return condition(rng, names, depth - 1)
    if op == "**":
        return Call(op, (number(rng, names, depth - 1), rng.choice([Var(names[0]), Const(-1)])))
    count = rng.randint(1, 3) if op in ("+", "*", "min") else 1 if op in ("neg", "abs") else 2
    args = [number(rng, names, depth - 1) for _ in range(count)]
    if op == "+":
        args = [Call("neg", (arg,)) if rng.random() < 0.4 else arg for arg in args]
    return Call(rng.choice(["min", "max"]) if op == "min" else op, tuple(args))


def condition(rng, names, depth):
    def numbers(count):
        return tuple(number(rng, names, depth - 1) for _ in range(count))

    op = rng.choice(["compare"] * 3 + ["word", "in", "table", "other"] + ["logic"] * depth)
    if op == "compare":
        return Call(rng.choice(["=", "!=", "<", "<=", ">", ">="]), numbers(2))
    if op == "word":
        side = rng.choice([Var(names[0]), Call("letter", (Var(names[0]), *numbers(1)))])
        return Call(rng.choice(["=", "<"]), (side, Const(rng.choice(["ab", "b", *names]))))
    if op == "in":
        domain = rng.choice([Interval(-1, 2), Listed((1, "B", "zz")), Interval(0, None, True)])
        return Member(*numbers(1), domain, rng.random() < 0.5)
    if op == "table":
        width = rng.randint(1, 2)
        rows = rng.sample(list(product(VALUES, repeat=width)), rng.randint(0, 5))
        return Table(numbers(width), tuple(rows), rng.random() < 0.5)
    if op == "other":
        op = rng.choice(["odd", "even", "alldifferent"])
        return Call(op, numbers(rng.randint(0, 3) if op == "alldifferent" else 1))
    op = rng.choice(["and", "or", "not", "->"])
    count = {"not": 1, "->": 2}.get(op, rng.randint(0, 3))
    return Call(op, tuple(condition(rng, names, depth - 1) for _ in range(count)))


def reference(expr, env):
    """The value by the manual's definitions, or None."""
    if isinstance(expr, Const | Var):
        value = expr.value if isinstance(expr, Const) else env[expr.name]
        return value if isinstance(value, str) else Fraction(value)
    xs = [reference(arg, env) for arg in ([expr.arg] if isinstance(expr, Member) else expr.args)]
    if None in xs:
        return None
    if isinstance(expr, Call):
        value = apply(expr.op, xs)
    else:
        found = xs[0] in expr.domain if isinstance(expr, Member) else tuple(xs) in expr.rows
        value = found == expr.allowed
    return value if value is None or isinstance(value, str) else Fraction(value)


def apply(op, xs):
    a, b = [*xs, None, None][:2]
    words = [x for x in xs if isinstance(x, str)]
    if op in ("=", "!=", "alldifferent"):
        return all(xs.count(x) == 1 for x in xs) != (op == "=")
    if op == "letter":
        return dict(enumerate(a, 1)).get(b) if isinstance(a, str) else None
    if op in ("<", "<=", ">", ">=", "min", "max"):
        if 0 < len(words) < len(xs):
            return None
        low, *_, high = sorted(xs * 2, key=str.lower if words else None)
        results = {"<": a != high, "<=": a == low, ">": a != low, ">=": a == high}
        return {**results, "min": low, "max": high}[op]
    if words or (op in ("/", "//", "%", "quot", "rem") and b == 0):
        return None
    return {
        "+": lambda: sum(xs),
        "*": lambda: math.prod(xs),
        "/": lambda: a / b,
        "//": lambda: math.floor(a / b),
        "%": lambda: a - b * math.floor(a / b),
        "quot": lambda: math.trunc(a / b),
        "rem": lambda: a - b * math.trunc(a / b),
        "**": lambda: None if a == 0 and b < 0 else a ** int(b),
        "neg": lambda: -a,
        "abs": lambda: max(a, -a),
        "odd": lambda: ((a + 1) / 2).denominator == 1,
        "even": lambda: (a / 2).denominator == 1,
        "not": lambda: not a,
        "and": lambda: all(xs),
        "or": lambda: any(xs),
        "->": lambda: bool(b or not a),
    }[op]()


def test_evaluation_follows_the_definitions():
    rng, names, outcomes = random.Random(1), ["X", "Y"], set()
    for _ in range(600):
        holds, amount = condition(rng, names, rng.randint(1, 3)), number(rng, names, 2)
        test, value = compile_test(holds, names), compile_value(amount, names)
        for row in product(VALUES, repeat=2):
            env = dict(zip(names, row, strict=True))
            outcomes.add(expected := reference(holds, env))
            assert test(row) is (expected == 1), (write_expr(holds), row)
            assert value(row) == reference(amount, env), (write_expr(amount), row)
    assert outcomes == {None, 0, 1}


def evaluate(text, *row):
    expr = parse(f"A, B in {{1, w}}\nminimize ({text})").objective.expr
    return compile_value(expr, ["A", "B"])(row)


@pytest.mark.parametrize(
    ("text", "row", "value"),
    [
        ("A // B", (-7, 2), -4),
        ("quot(A, B) * 10 + rem(A, B)", (-7, 2), -31),
        ("A / B", (4, 2), 2),
        ("A ** B", (2, -2), Fraction(1, 4)),
        ("A ** B", (-1, 10**100), 1),
        ("A ** (1 / B)", (2, 2), None),
        ("0.1 * A + 0.2 = 0.3", (1, 0), 1),
        ("B = 0 or A / B = 2", (1, 0), None),
        ("A < B", ("apple", "Banana"), 1),
        ("A < B", ("éclair", "fig"), 1),
        ("A % B", ("%d", 1), None),
    ],
)
def test_values(text, row, value):
    found = evaluate(text, *row)
    assert found == value and type(found) is type(value)


def test_a_power_is_limited_exactly():
    assert evaluate("A ** B", 10, 999) == 10**999
    for row in [(10, 1000), (9, 9**99), (2, -(10**9))]:
        with pytest.raises(PuzzleError, match="1,000 digits"):
            evaluate("A ** B", *row)


def test_a_written_network_reads_back_the_same():
    rng = random.Random(2)
    for _ in range(1500):
        names = rng.sample(NAMES, 2)
        domain = Listed(tuple(dict.fromkeys((*VALUES, "b", *names))))
        variables = tuple(Variable(name, domain) for name in names)
        expr, goal = condition(rng, names, rng.randint(0, 3)), number(rng, names, 2)
        constraint = Constraint(expr, write_expr(expr, names), rng.choice(NAMES))
        objective = Objective("maximize", goal, f"({write_expr(goal, names)})")
        network = Network(rng.choice(NAMES), variables, (constraint,), objective)
        text = text_of(network)
        found = parse(text)
        assert found.constraints[0].expr == expr, text
        assert found == network or "zz" in text, text
        shown = Constraint(expr, pretty(found.constraints[0].text))
        assert parse(text_of(Network("", variables, (shown,)))).constraints[0].expr == expr


def test_a_value_that_names_a_variable_stays_a_value():
    expr = Call("=", (Var("A"), Const("B")))
    variables = tuple(Variable(name, Listed(("A", "B"))) for name in "AB")
    network = Network("", variables, (Constraint(expr, write_expr(expr)),))
    assert text_of(network) == "A, B in {A, B}\nA = value(B)\n"


@pytest.mark.parametrize(
    "text",
    [
        "A - B * C - 3 = -A",
        "A - (B - C) = (A + B) * C",
        "A * B / C // 2 = A / (B * C)",
        "(-A) ** 2 = -A ** -2",
        "not A = 1 and (B = 1 or C = 1) -> odd(A)",
        "(A < B) + (B < C) = 1",
        "W != red",
    ],
)
def test_only_needed_brackets_are_written(text):
    assert write_expr(parse(f"A, B, C in 1..3; W in {{red}}; {text}").constraints[0].expr) == text


def test_only_needed_quotes_are_written():
    names = ["x₁", "OR", "min", "or", "12", "a b", 'a"']
    assert list(map(quote, names)) == ["x₁", "OR", "min", '"or"', '"12"', '"a b"', '"a\\""']
