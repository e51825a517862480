"""Outside solvers, and random networks that use the whole language to try them on."""

import json
import random
import re
import shutil
import subprocess
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import pytest
from effort import needs

from workbench import parse
from workbench.model.domain import values_of
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_test, compile_value

_PYCSP3 = find_spec("pycsp3")
ACE = _PYCSP3 and next(Path(_PYCSP3.origin).parent.glob("solvers/ace/ACE*.jar"), None)
needs_ace = pytest.mark.skipif(not (ACE and shutil.which("java")), reason="no ACE (pycsp3, java)")
needs_minizinc = needs("minizinc")


def _run(*command, folder):
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, cwd=folder)
    return done.stdout, done.stderr


def minizinc(path, every=True):
    """Each solution as a dictionary. With an objective, the last is the best."""
    options = ["-a"] * every + ["--solver", "gecode", "--output-mode", "json"]
    out, errors = _run("minizinc", *options, path.name, folder=path.parent)
    assert "=====ERROR" not in out and re.search("-----|=====", out), out + errors
    found = [json.loads(part) for part in out.split("----------")[:-1]]
    return [{k: v["e"] if isinstance(v, dict) else v for k, v in one.items()} for one in found]


def ace(path, *options):
    """The number of solutions, and the optimum if there is one."""
    java = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", str(ACE)]
    out, errors = _run(*java, path.name, "-s=all", "-npc", "-ev", *options, folder=path.parent)
    assert re.search(r"^s (UNSAT|SAT|OPT)", out, re.MULTILINE), errors[:600] + out[-600:]
    count, best = re.search(r"d FOUND SOLUTIONS +(\d+)", out), re.search(r"d BOUND +(-?\d+)", out)
    return int(count[1]) if count else 0, best and int(best[1])


def brute(document):
    """The solutions, by trying everything. With an objective, the best ones."""
    network = document.network
    names = list(network.index)
    tests = [compile_test(constraint.expr, names) for constraint in network.constraints]
    rows = [
        row
        for row in product(*(values_of(variable.domain) for variable in network.variables))
        if all(row[network.index[name]] == value for name, value in document.given)
        and all(test(row) for test in tests)
    ]
    if network.objective:
        worth = compile_value(network.objective.expr, names)
        pick = min if network.objective.sense == "minimize" else max
        best = pick((worth(row) for row in rows if worth(row) is not None), default="none")
        rows = [row for row in rows if worth(row) == best]
    return [dict(zip(names, row, strict=True)) for row in rows]


def as_set(solutions):
    return {frozenset(solution.items()) for solution in solutions}


WORDS = ("ant", "Bee", "cat", "be")
_DOMAINS = ("-3..3", "0..4", "1..3", "0..1", "{5, -2, 0}", "{2}", "-4..-1", "{1, 4, 6}")
_RELATIONS = ("=", "!=", "!=", "<", "<=", ">", ">=")


def anything(seed):
    """Numbers A, B and C, words V and W, and sometimes M, which holds both."""
    rng = random.Random(seed)
    while True:
        lines = [f"{name} in {rng.choice(_DOMAINS)}" for name in "ABC"]
        lines += [f"{name} in {{{', '.join(rng.sample(WORDS, 2))}}}" for name in "VW"]
        mixed = rng.random() < 0.2
        lines += ["M in {1, cat, 0}"] * mixed
        maker = _Maker(rng, mixed)
        lines += [maker.condition(rng.randint(1, 3)) for _ in range(rng.randint(1, 2))]
        if rng.random() < 0.2:
            lines.append(f"{rng.choice(('minimize', 'maximize'))} {_Maker(rng, False).number(1)}")
        try:
            document = parse("\n".join(lines))
            if rng.random() < 0.2:
                document = document.toggled("V", document.network.variables[3].domain.values[0])
            if brute(document) or rng.random() < 0.1:
                return document
        except PuzzleError:
            continue


class _Maker:
    def __init__(self, rng, mixed):
        self.rng, self.mixed = rng, mixed

    def number(self, depth):
        rng = self.rng
        if depth <= 0:
            return rng.choice([*"ABCABCABC", "2", "3", "0", "(-2)", "0.5", *"M" * self.mixed])
        a, b = self.number(depth - 1), self.number(rng.randrange(depth))
        forms = [f"({a} {op} {b})" for op in ("+", "-", "*", "/", "//", "%")]
        forms += [f"{name}({a}, {b})" for name in ("quot", "rem", "min", "max")]
        forms += [f"abs({a})", f"(-{a})", f"({a} ** {rng.choice(['2', '3', '0', '-1', 'B'])})"]
        forms += [f"(A + 2 * B - C + {a})", None]
        return rng.choice(forms) or f"({self.condition(depth - 1)})"

    def word(self):
        place = self.rng.choice("123A")
        forms = ["V", "W", "V", "W", '"cat"', '"e"', "min(V, W)", f"letter(V, {place})"]
        return self.rng.choice([*forms, f"letter(max(V, W), {place})", *"M" * self.mixed])

    def condition(self, depth):
        rng, sign = self.rng, self.rng.choice(("in", "not in"))
        a, b, kind = self.number(depth - 1), self.number(depth - 1), rng.randrange(12)
        if kind < 3 and depth:
            op = rng.choice(("and", "or", "->", "<->", "xor", "or not"))
            return f"({self.condition(depth - 1)}) {op} ({self.condition(depth - 1)})"
        if kind < 7:
            return f"{a} {rng.choice(_RELATIONS)} {b}" + " <= C" * (kind == 3)
        if kind < 9:
            return f"{self.word()} {rng.choice(_RELATIONS)} {self.word()}"
        return rng.choice(
            [
                f"{a} {sign} {{0, 1, 4}}",
                f"{a} {sign} -1..2",
                f'({self.word()}) {sign} {{"ant", "a", "be"}}',
                f'({a}, V) {sign} {{(1, "ant"), (2, "cat"), (0, "be"), (-2, "Bee"), (1, "cat")}}',
                f"(A, B, A) {sign} {{(1, 1, 1), (0, 2, 0), (1, 2, 3)}}",
                f"(C, B) {sign} {{(1, 1), (0, 2), (2, 1), (-2, 0), (9, 9)}}",
                f"alldifferent({a}, {b}, C)",
                f"alldifferent(V, W{', M, A' * self.mixed})",
                f"{rng.choice(('odd', 'even'))}({a})",
            ]
        )
