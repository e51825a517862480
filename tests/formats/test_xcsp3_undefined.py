"""A division by zero counts only where its value is needed."""

import operator
import random
from fractions import Fraction
from itertools import product

import pytest
from samples import xcsp3
from solvers import as_set, brute

from workbench import formats, parse, solve
from workbench.formats.xcsp3 import write
from workbench.model.errors import PuzzleError

VALUES = range(-1, 3)
VARIABLES = "".join(f'<var id="{name}"> -1..2 </var>' for name in "xyz")
STRICT = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": lambda a, b: int(Fraction(a, b)),
    "mod": lambda a, b: a - b * int(Fraction(a, b)),
    "pow": lambda a, b: int(Fraction(a) ** b),
    "eq": operator.eq,
    "ne": operator.ne,
    "lt": operator.lt,
    "not": operator.not_,
    "xor": operator.ne,
}


def number(rng, depth):
    if depth <= 0:
        return rng.choice(["x", "y", "z", "x", "y", 0, 2])
    op = rng.choice(["div", "div", "mod", "add", "sub", "mul", "pow", "if", "if"])
    last = number(rng, 0 if op == "pow" else rng.randrange(depth))
    return (op, *[truth(rng, depth - 1)] * (op == "if"), number(rng, depth - 1), last)


def truth(rng, depth):
    op = rng.choice(["eq", "ne", "lt", *["or", "and", "imp", "not", "xor", "if"] * (depth > 0)])
    if op in ("eq", "ne", "lt"):
        return op, number(rng, rng.randint(0, depth + 1)), number(rng, 0)
    size = {"not": 1, "if": 3, "or": rng.randint(2, 3)}.get(op, 2)
    return op, *(truth(rng, depth - 1) for _ in range(size))


def text(tree):
    return f"{tree[0]}({','.join(map(text, tree[1:]))})" if isinstance(tree, tuple) else str(tree)


def value(tree, row):
    """``None`` where it is undefined."""
    if not isinstance(tree, tuple):
        return row.get(tree, tree)
    op, args = tree[0], [value(arg, row) for arg in tree[1:]]
    if op == "if":
        return None if args[0] is None else args[1] if args[0] else args[2]
    if op == "imp":
        op, args[0] = "or", None if args[0] is None else not args[0]
    if op in ("or", "and"):
        return (op == "or") if (op == "or") in args else None if None in args else op == "and"
    try:
        return None if None in args else STRICT[op](*args)
    except ZeroDivisionError:
        return None


def read(constraint, objective=""):
    keep = "<intension> le(add(x,y,z),9) </intension>"
    return formats.loads(xcsp3(VARIABLES, keep + constraint, objective).encode())


def test_the_solutions_are_those_of_the_definition():
    rows = [dict(zip("xyz", row, strict=True)) for row in product(VALUES, repeat=3)]
    for seed in range(300):
        rng = random.Random(seed)
        if seed % 3:
            tree = truth(rng, 2)
            document = read(f"<intension> {text(tree)} </intension>")
        else:
            tree = "lt", number(rng, 2), 1
            document = read(
                f"<sum><list> {text(tree[1])} </list><condition>(lt,1)</condition></sum>"
            )
        expected = as_set(row for row in rows if value(tree, row))
        assert as_set(brute(document)) == expected, text(tree)
        saved = formats.loads(formats.encoded([document], formats.SAVED))
        assert as_set(brute(saved)) == expected, text(tree)


def test_the_unused_branch_may_divide_by_zero():
    document = read("<intension> eq(z,if(eq(y,0),0,div(x,y))) </intension>")
    assert solve(document, count=True).count == 15
    assert solve(read("", "<maximize> if(eq(y,0),7,div(x,y)) </maximize>")).objective == 7


def test_a_division_that_is_always_needed_stays_as_written():
    document = read("<intension> eq(z,div(x,y)) </intension>")
    assert document.network.constraints[-1].text == "z = quot(x, y)"


@pytest.mark.parametrize("rule", ["B = 0 or A // B = 2", "B != 0 -> rem(A, B) = 1"])
def test_what_our_language_forbids_stays_forbidden_in_xcsp3(rule):
    document = parse(f"A, B in 0..4\n{rule}")
    back = brute(formats.loads(write(document).encode()))
    assert as_set(back) == as_set(brute(document)) and all(row["B"] for row in back)


def test_a_division_deep_within_logic():
    deep = "and(ge(x,-1),or(eq(y,0)," * 40 + "eq(div(x,y),z)" + "))" * 40
    assert solve(read(f"<intension> {deep} </intension>"), count=True).count == 27


def test_guards_that_would_swell_without_end_are_refused():
    with pytest.raises(PuzzleError, match="limit"):
        read(f"<intension> or(z,{'div(x,' * 100}y{')' * 100}) </intension>")
