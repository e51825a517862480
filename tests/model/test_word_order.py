"""Words compare in one order, wherever a comparison is evaluated."""

import pickle
import random
from dataclasses import replace
from itertools import product

import pytest

import workbench
from workbench.engine.algorithms.run import Run
from workbench.engine.core.problem import Problem
from workbench.engine.fast import jobs, terms, translate
from workbench.engine.fast.model import last_model
from workbench.formats.integers.model import IntegerModel
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_test
from workbench.model.language import parse, text_of
from workbench.trace.results.tightened import tightened

# Each is least first, and says how its domain is written.
SCALES = [
    ("", ["Mon", "Tues", "wednesday", "THURS", "Fri", "Sa", "Sunday"]),
    ("", ["Jan", "February", "Apr", "May", "Aug", "Sept", "Dec"]),
    ("", ["12am", "1am", "9:30", "10AM", "11.15am", "noon", "12:30pm", "13:00", "2p.m.", "23h"]),
    ("ordered", ["low", "medium", "high", "extreme"]),
    ("ordered", ["Wed", "Tue", "Mon"]),
    ("alphabetical", ["Fri", "Mon", "Thu", "Tue"]),
    ("", ["ant", "Bee", "cat"]),
]
TWO_ORDERS = "A, B, C, D in {Mon, Fri}\nA < B\nalphabetical(C) < D"
RULES = {
    "A < B": lambda a, b, c, k: a < b,
    "C >= B": lambda a, b, c, k: c >= b,
    "A > {k}": lambda a, b, c, k: a > k,
    "{k} >= C": lambda a, b, c, k: k >= c,
    "min(A, B) = C": lambda a, b, c, k: min(a, b) == c,
    "max(A, {k}) <= min(B, C)": lambda a, b, c, k: max(a, k) <= min(b, c),
    "not A <= B < C": lambda a, b, c, k: not a <= b < c,
    "(A < B) + (B < C) = 1": lambda a, b, c, k: (a < b) + (b < c) == 1,
}


def random_case(rng):
    mark, words = rng.choice(SCALES)
    listed = words if mark == "ordered" else [*rng.sample(words[:-1], len(words) - 1), words[-1]]
    k, rules = rng.randrange(len(words)), rng.sample(list(RULES), 2)
    lines = [f"A, B, C in {mark} {{{', '.join(listed)}}}"]
    lines += [rule.format(k=words[k]) for rule in rules]
    rows = product(range(len(words)), repeat=3)
    right = {tuple(words[i] for i in row) for row in rows if all(RULES[r](*row, k) for r in rules)}
    return "\n".join(lines), right


def solutions(text, **options):
    found = workbench.solve(workbench.parse(text), limit=None, **options).solutions
    return {tuple(solution.values()) for solution in found}


def lowered(document):
    """The solutions of the model behind MiniZinc and XCSP3 files, where words are codes."""
    model = IntegerModel(document, "MiniZinc")
    ranked = tuple(model.codes)

    def coded(expr):
        if hasattr(expr, "op"):
            return replace(expr, args=tuple(map(coded, expr.args)), order=ranked)
        return expr

    names = list(model.domains)
    tests = [compile_test(coded(rule), names) for _, rule in model.rules]
    rows = product(*(domain.values for domain in model.domains.values()))
    return {row for row in rows if all(test(row) for test in tests)}


@pytest.mark.parametrize("seed", range(40))
def test_every_path_agrees_with_the_ranks(seed):
    text, right = random_case(random.Random(seed))
    for options in ({}, {"maintain": "ac3"}, {"maintain": "bounds"}):
        assert solutions(text, **options) == right, text
    document = workbench.parse(text)
    network = document.network
    assert lowered(document) == right
    assert parse(text_of(replace(network, source=None))) == network
    assert pickle.loads(pickle.dumps(network)) == network


@pytest.mark.parametrize("listed", [True, False])
def test_the_kernel_agrees_with_the_ranks(listed, kernel, monkeypatch):
    monkeypatch.setattr(jobs, "is_small", lambda problem: False)
    if not listed:
        for module, name in ((terms, "FEW_TUPLES"), (translate, "FEW_TUPLES")):
            monkeypatch.setattr(module, name, 0)
        monkeypatch.setattr(translate, "_FEW_PAIRS", 0)
    cases = [random_case(random.Random(seed)) for seed in range(40)]
    for text, right in [*cases, (TWO_ORDERS, {("Mon", "Fri", "Fri", "Mon")})]:
        document = workbench.parse(text)
        found = workbench.solve(document, limit=None).solutions
        assert {tuple(solution.values()) for solution in found} == right, text
        assert workbench.solve(document, count=True).count == len(right), text
        assert last_model(document.network) is not None


def test_a_tightened_network_keeps_its_order():
    for domain in ("ordered {low, mid, high}", "{Sun, Mon, Tue}", "{Fri, Mon, none}"):
        document = workbench.parse(f"A, B in {domain}\nA < B\nB != {domain.split()[-1][:-1]}")
        run = Run(Problem(document.network), document.plan)
        run.propagate()
        text = text_of(tightened(document, run.store).network)
        assert solutions(text) == solutions(document.network.source) != set()


def test_like_constraints_in_different_orders_share_nothing():
    text, right = TWO_ORDERS, {("Mon", "Fri", "Fri", "Mon")}
    assert solutions(text) == solutions(text, maintain="ac3") == right
    assert lowered(workbench.parse(text)) == right


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("A in {Sun, Mon, Sat}; A < Mon", ["Sun"]),
        ("A in {Mon, Sat, Sun}; A > Sat", ["Sun"]),
        ("A in {9am, 12pm, 1pm}; A <= noon", ["9am", "12pm"]),
        ("A in {9am, 12pm, 1pm}; 9:30 < A < 13:00", ["12pm"]),
        ("A in {9 am, 10 a.m., 1 PM}; A > 9:30 am", ["10a.m.", "1PM"]),
        ("A in {Mon, Wed, Fri}; A >= Wednesday", ["Wed", "Fri"]),
        ("A in {high, low}; B in ordered {low, mid, high}; A < B; B = mid", ["low"]),
        ("A in ordered {s, m}; B in ordered {m, l}; A >= B", ["m"]),
        ("A in ordered {low, high}; A = low -> high < low", ["high"]),
    ],
)
def test_which_order_is_meant(text, right):
    assert {row[0] for row in solutions(text)} == set(right)
    assert lowered(workbench.parse(text)) == solutions(text)


def test_bounds_takes_the_ends_of_that_order():
    text = "A in ordered {low, mid, high}; B in {low, mid, high}; A < B"
    domains = workbench.propagate(workbench.parse(text), "bounds").domains
    assert [list(values) for values in domains.values()] == [["low", "mid"], ["mid", "high"]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A in ordered {a, b}; B in ordered {b, a}; A < B", "different orders"),
        ("A in ordered {a, b}; B in ordered {a, c}; A < B", "no list says"),
        ('A in ordered {a, b}; A < "c"', "c has no place"),
        ("A in {a, b}; A in ordered {b, a}", "no effect"),
        ("A in ordered {3, 1}", "for words"),
        ("A in {Sun, Mon}; B in {Mon, Sun}; A < B", "both first and last"),
        ("A in {9am, 1pm}; A = 13:00", "not a variable or value"),
    ],
)
def test_an_unclear_order_is_refused(text, cause):
    with pytest.raises(PuzzleError, match=cause):
        parse(text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("A, B in {low, mid, high}; A < B", ["alphabetically", "ordered {low, mid, high}"]),
        ("A, B in {low, mid, high}; min(A, B) = low", ["alphabetically", "ordered"]),
        ("A in {Fri, Mon}; B in {none}; A < B", ["alphabetically", "ordered"]),
        ("A, B in {Mon, Tue, Fri}; A < B", ["natural order (Mon < Tue < Fri)"]),
        ("A, B in {Nov, Dec, Jan}; A < B", ["Jan < Nov < Dec", "ordered {Nov, Dec, Jan}"]),
        ("A, B in {Mon, Tue, Wed}; A < B", []),
        ("A, B in {low, mid, high}; A != B", []),
        ("A, B in ordered {low, mid, high}; A < B", []),
    ],
)
def test_an_order_that_may_surprise_is_named(text, said):
    notes = workbench.parse(text).notes
    assert len(notes) == bool(said) and all(part in notes[0] for part in said)
