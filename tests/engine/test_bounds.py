"""Bounds consistency on ranges, and the linear reasoning that other levels share."""

import random
from itertools import product

import brute
import brute_queue
import pytest
from effort import examples
from networks import Net, Rule

from workbench import PuzzleError, parse, propagate, solve
from workbench.engine.constraints.ranges import sums
from workbench.engine.core import problem

HUGE = "A, B, C in 0..1000000\n"
# Each is a constraint of the puzzle language and, with == for =, of Python.
SHAPES = [
    "{a}*A + {b}*B + {c}*C = {k}",
    "{a}*A + {b}*B = {k}",
    "{a}*A + {b}*B + {c}*C <= {k}",
    "{a}*A + {b}*C != {k}",
    "A - A + {b}*B + {c}*C = {k}",
    "A / 2 + {b}*B > {k}",
    "A + {a} <= B or B + {b} <= A",
    "abs(A - B) = C + {a}",
    "abs({a}*A - C) > {k}",
    "max(A, B + {a}) = min(C, {k})",
    "not (A < B and B + {a} <= C)",
    "A != B and A + B = {k} and C >= A",
    "A * B = {k}",
    "A * A + {a} * B < C",
    "A // (B * B + 1) = C",
    "(A + {k}) % 5 = B % 3",
    "A ** 2 - B ** 3 = {k}",
    "(A > {a}) + (B > {b}) + (C = {c}) = 2",
    "A % 3 = 1",
    "B != {a}",
]


def rule(rng, shape):
    numbers = {name: rng.choice((-7, -3, -2, -1, 1, 2, 4, 6)) for name in "abc"}
    text = shape.format(**numbers, k=rng.randint(-6, 14))
    names = tuple(dict.fromkeys(letter for letter in text if letter in "ABC"))
    return Rule(text, names, eval(f"lambda {', '.join(names)}: {text.replace(' = ', ' == ')}"))


def ranges(seed, rules=2, shapes=SHAPES):
    """A network, and the same as text with ranges for its domains."""
    rng = random.Random(seed)
    domains = {x: range(low := rng.randint(-6, 2), low + rng.randint(4, 11)) for x in "ABC"}
    net = Net(domains, tuple(rule(rng, shape) for shape in rng.sample(shapes, rules)), {})
    lines = [f"{x} in {own[0]}..{own[-1]}" for x, own in domains.items()]
    return net, "\n".join(lines + [own.text for own in net.rules]) + "\n"


def ends(result):
    return result.status != "wipeout" and {x: (d[0], d[-1]) for x, d in result.domains.items()}


def expected_ends(net):
    state = brute.enforce(net, "bounds")
    return not state.wiped and {x: (d[0], d[-1]) for x, d in state.domains.items()}


@pytest.mark.parametrize("wide", [False, True])
def test_bounds_equals_its_definition_on_ranges(wide, monkeypatch):
    if wide:
        monkeypatch.setattr(problem, "MAX_ENUMERATED_VALUES", 2)
    for seed in range(examples(400)):
        net, text = ranges(seed, 1 + seed % 3)
        result = propagate(parse(text), "bounds")
        assert (ends(result), result.notes) == (expected_ends(net), []), text


def test_an_equation_is_exact_where_depth_first_search_gives_up(monkeypatch):
    monkeypatch.setattr(sums, "MOST_STEPS", -2)
    for seed in range(100):
        net, text = ranges(seed, 1, SHAPES[:2])
        assert ends(propagate(parse(text), "bounds")) == expected_ends(net), text


@pytest.mark.parametrize("maintain", ["bounds", "none"])
def test_search_on_wide_ranges_finds_every_solution(maintain, monkeypatch):
    monkeypatch.setattr(problem, "MAX_ENUMERATED_VALUES", 2)
    for seed in range(40):
        net, text = ranges(seed)
        branch = ("split", "assign")[seed % 2]
        result = solve(parse(text), maintain=maintain, branch=branch, limit=None)
        assert result.solutions == brute.solutions(net), text


def test_ac3_on_ranges_does_the_work_of_the_pseudo_code():
    for seed in range(150):
        net, text = ranges(seed, 2, SHAPES if seed % 2 else SHAPES[:6])
        result, work = propagate(parse(text), "ac3", trace=True), brute_queue.run(net, "ac3")
        assert (result.trace, result.stats["checks"]) == (work.trace, work.checks), text


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [
        ("A + 3 <= B or B + 2 <= A\nB <= 1", 2, 1_000_000),
        ("A != B\nB = 0", 1, 1_000_000),
        ("max(A, B) + 5 = C", 0, 999_995),
        ("abs(A - B) >= 600000\nB <= 300000", 600_000, 1_000_000),
        ("A * B = 12345", 1, 12_345),
        ("A % 7 = 3\nA % 11 = 5", 38, 999_960),
        ("6*A = 10*B + 15*C + 6\nA >= 2", 6, 999_996),
    ],
)
def test_huge_ranges_are_narrowed_exactly(text, low, high):
    result = propagate(parse(HUGE + text), "bounds")
    assert (result.domains["A"], result.notes) == ({"min": low, "max": high}, [])


@pytest.mark.parametrize("text", ["A < B\nB < A", "A + B <= C\nC < A", "A < B\nB < A or C < 0"])
def test_a_creep_to_a_wipeout_is_cut_short(text):
    result = propagate(parse(HUGE + text), "bounds")
    assert result.status == "wipeout"
    assert result.stats["revisions"] < 500


@pytest.mark.parametrize(
    "text", ["A, B in 0..inf\nA < B\nB < A", "A, B in real 0..1\n2*A <= B\n2*B <= A"]
)
def test_an_endless_creep_stops_with_a_note(text):
    result = propagate(parse(text), "bounds")
    assert result.status == "open"
    assert "for ever" in result.notes[0]


def test_an_equation_out_of_reach_keeps_its_solution_and_says_so():
    rng = random.Random(0)
    weights = {f"x{i}": rng.randrange(10**11, 10**12) for i in range(30)}
    total = sum(list(weights.values())[::2])
    terms = " + ".join(f"{weight}*{x}" for x, weight in weights.items())
    result = propagate(parse(f"{', '.join(weights)} in 0..1\n{terms} = {total}"), "bounds")
    assert all(1 - i % 2 in result.domains[x] for i, x in enumerate(weights))
    assert "took too long" in result.notes[0]


def test_long_ranges_are_refused_by_levels_that_list_them():
    for text, level in product(("A < B", "A * B = 12345"), ("ac3", "ac4", "sac", "pc2")):
        with pytest.raises(PuzzleError, match=r"line 2: .*use bounds"):
            propagate(parse(f"A, B in 0..50000\n{text}"), level)


@pytest.mark.parametrize("domain", ["0..5000", "0..1000000", "0..inf", "real 0..1"])
def test_a_long_range_opens_on_bounds(domain):
    assert propagate(parse(f"A, B in {domain}\nA + 1 <= B")).level == "bounds"
