"""Compiled Python against the same Python, interpreted."""

import random
from array import array

import pytest

pytest.importorskip("llvmlite")

from workbench.engine.fast import library
from workbench.engine.fast.kernel import build, lowering

SOURCE = """
def swapped(a: int, b: int) -> int:
    a, b = (b, a) if a > b else (a, b)
    return b - a

def entry(job: int, m: Words, s: Words) -> int:
    a, b, c = m[0], m[1], m[2]
    s[0], s[1], s[2] = a and b and c, a or b or c, not a
    s[3] = s[4] = (a <= b < c) + 2 * (a != b) - (a >= c)
    s[5] = min(a, b, c) * max(a, b) + abs(c) + swapped(a, b)
    s[6] = (~a ^ b | -c) >> 1 & b << 3
    for i in range(a, b):
        if i == c:
            continue
        elif i > 3:
            break
        s[7] += i
        b -= 1
    for i in range(c, a, -2):
        s[8] ^= i
        i += 100
    while c > 0:
        c >>= 1
        s[9] += 1
    return job if a else b
"""


def compiled(source, monkeypatch):
    names = {"__name__": "sample"}
    exec(f"from __future__ import annotations\n{source}", names)
    trees = {node.name: node for node in lowering.ast.parse(source).body}
    monkeypatch.setattr(lowering, "_definitions", lambda module: trees)
    code = build.machine_code(names["entry"], library.target_machine(), library.SYMBOL)
    return names["entry"], library.Kernel(code)


def test_it_computes_what_python_does(monkeypatch):
    plain, kernel = compiled(SOURCE, monkeypatch)
    rng = random.Random(0)
    for job in range(2000):
        m = array("q", [rng.randint(-6, 6) for _ in range(3)])
        one, other = array("q", [0] * 10), array("q", [0] * 10)
        assert (kernel(job, m, one), one) == (plain(job, m, other), other), m


@pytest.mark.parametrize("statement", ["return job // 2", "return 0.5", "del job", "return [job]"])
def test_the_rest_of_python_is_refused(statement, monkeypatch):
    with pytest.raises(SyntaxError, match="entry can't be compiled"):
        compiled(f"def entry(job: int, m: Words, s: Words) -> int:\n    {statement}", monkeypatch)
