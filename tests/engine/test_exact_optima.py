"""Large and mixed coefficients, against brute force."""

import json
import os
import random
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import count, product
from math import inf

import linear_models
import pytest
from linear_models import KINDS, dot, holds, models

from workbench import PuzzleError, parse, propagate, solve
from workbench.app.jobs.solving import Solving
from workbench.engine.algorithms.findings import Findings
from workbench.engine.algorithms.lp import branching, decision, floating, simplex
from workbench.engine.algorithms.lp.answer import solve_linear
from workbench.engine.algorithms.lp.effort import Effort
from workbench.engine.algorithms.lp.model import Program
from workbench.engine.algorithms.lp.system import Row, System, value_of
from workbench.engine.algorithms.lp.vertex import optimal_vertex
from workbench.engine.core.driver import Stopped
from workbench.engine.core.problem import Problem
from workbench.engine.fast import jobs, model, quick
from workbench.model.plan import Plan

each_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)


def program(text):
    return Program(Problem(parse(text).network))


def check(case, status, objective, values):
    if isinstance(case.best, str):
        assert (status, values) == (case.best, None), case.text
        return
    assert (status, objective) == ("optimal", case.best), case.text
    assert holds(case.rows, values) and dot(case.worth, values) == case.best, case.text
    variables = parse(case.text).network.variables
    assert all(v in own.domain for v, own in zip(values, variables, strict=True)), case.text


def check_lp(cases):
    for case in cases:
        answer = solve_linear(program(case.text))
        check(case, answer.status, answer.objective, answer.values)


class Channel:
    def __init__(self):
        self.sent = []
        self.send = self.sent.append

    def poll(self):
        return False


@pytest.fixture
def highs_first(monkeypatch):
    """Small models would otherwise be decided before HiGHS is asked. Lists what it says."""
    said = []

    def suggest(*args):
        said.append(floating.suggest(*args))
        return said[-1]

    monkeypatch.setattr(decision, "suggest", suggest)
    monkeypatch.setattr(decision, "_FIRST_EFFORT", 1)
    monkeypatch.setattr(decision, "_EFFORT_BEFORE_HIGHS", 0)
    return said


@each_kind
def test_solve(kind):
    for case in models(kind, 40):
        result = solve(parse(case.text))
        if isinstance(case.best, str):
            assert result.status == case.best, case.text
        else:
            best = float(case.best) if isinstance(result.objective, float) else case.best
            assert (result.status, result.objective) == ("optimal", best), case.text


@each_kind
def test_the_windows_route(kind):
    for case in models(kind, 10, start=40):
        document, channel = replace(parse(case.text), plan=Plan(("none",))), Channel()
        try:
            Solving(document)(channel)
        except PuzzleError as error:  # the level comes after the answer, and may refuse
            assert "can't list" in str(error)
        (found,) = [sent for sent in channel.sent if isinstance(sent, Findings)]
        check(case, found.status, found.best, next(iter(found.solutions), None))


@each_kind
def test_exact_search_without_highs(kind, monkeypatch):
    monkeypatch.setitem(sys.modules, "highspy", None)
    check_lp(models(kind, 30, start=50))


@pytest.mark.parametrize("kind", [linear_models.finite, linear_models.big_m])
def test_depth_first_and_by_blands_rule(kind, monkeypatch):
    monkeypatch.setattr(branching, "_MOST_WAITING", 0)
    monkeypatch.setattr(simplex, "_PATIENCE", -1)
    check_lp(models(kind, 40, start=80))


@each_kind
def test_with_highs_asked_first(kind, highs_first):
    check_lp(models(kind, 25, start=120))
    assert any(said.rounded for said in highs_first)


@pytest.mark.parametrize("status", ["optimal", "infeasible"])
def test_a_verdict_on_large_numbers_is_never_believed(status, highs_first, monkeypatch):
    monkeypatch.setattr(linear_models, "size", lambda rng: 10**7)
    monkeypatch.setattr(
        decision,
        "suggest",
        lambda system, *_: floating.Suggestion(status, [0] * len(system.columns)),
    )
    check_lp(linear_models.knapsack(random.Random(seed), 12) for seed in range(10))


def test_exact_search_overrules_a_wrong_verdict_on_small_numbers(highs_first, monkeypatch):
    monkeypatch.setattr(linear_models, "size", lambda rng: 100)
    monkeypatch.setattr(decision, "suggest", lambda *_: floating.Suggestion("infeasible"))
    check_lp(linear_models.knapsack(random.Random(seed), 10) for seed in range(5))


@pytest.mark.parametrize(("c", "safe"), [(9_999, True), (10_001, False)])
def test_where_the_numbers_stop_being_safe(c, safe):
    for text in (f"{c}*x + 2*y <= 50001\nmaximize x", f"x + y <= 9\nmaximize {c}*x + y"):
        assert floating.is_safe(program(f"x, y in 0..9\n{text}").system()) == safe


def test_only_the_optimal_vertex_is_certified():
    # Maximise x + y, where 3x + y <= 7 and x + 3y <= 6.
    rows = [Row({0: 3, 1: 1}, -inf, 7), Row({0: 1, 1: 3}, -inf, 6)]
    system = System([(0, inf)] * 2, frozenset({0, 1}), rows, {0: -1, 1: -1})
    effort = Effort(lambda: None)
    assert optimal_vertex(system, {2: 7, 3: 6}, effort) == [Fraction(15, 8), Fraction(11, 8)]
    for ends in ({0: 0, 1: 0}, {0: 0, 3: 6}, {0: 0, 2: 7}, {1: 0, 2: 7}):
        assert optimal_vertex(system, ends, effort) is None


def test_a_certified_vertex_costs_what_the_exact_simplex_finds():
    rng, effort = random.Random(1), Effort(lambda: None)
    for _ in range(20):
        sums = [{x: rng.randint(1, 99) for x in rng.sample(range(15), 5)} for _ in range(13)]
        rows = [Row(terms, rng.randint(99, 999), inf) for terms in sums[1:]]
        cost = {x: rng.randint(1, 99) for x in range(15)}
        system = System([(0, inf)] * 15, frozenset(range(15)), rows, cost)
        tableau = simplex.Tableau(system, effort)
        assert tableau.start() and tableau.solve()
        ends = floating.suggest(system, lambda: None, None, 60).ends
        assert value_of(cost, optimal_vertex(system, ends, effort)) == tableau.cost()


@pytest.mark.parametrize("kind", [linear_models.finite, linear_models.knapsack])
def test_the_kernel_is_exact_or_declines(kind, kernel, monkeypatch):
    monkeypatch.setattr(jobs, "is_small", lambda problem: False)
    taken = 0
    for case in models(kind, 80, start=200):
        document = parse(case.text)
        result = solve(document)
        values = tuple(result.solutions[0].values()) if result.solutions else None
        check(case, result.status, result.objective, values)
        taken += model.last_model(document.network) is not None
    assert 40 < taken < 80


def test_bounds_keeps_exactly_the_ends_that_one_constraint_supports():
    for case in models(linear_models.finite, 150):
        n, far = len(case.worth), 10**30
        terms, op, total = row = case.rows[0]
        points = [p for p in product(range(6), repeat=n) if holds([row], p)]
        shifted = [(terms, op, total + far * sum(terms))]
        text = case._replace(domains=[f"{far}..{far + 5}"] * n, rows=shifted).text
        result = propagate(parse(text), "bounds")
        assert (result.status == "wipeout") == (not points), text
        for values, left in zip(zip(*points, strict=True), result.domains.values(), strict=False):
            assert (left[0] - far, left[-1] - far) == (min(values), max(values)), text


def test_a_hard_equation_on_long_ranges_with_no_objective():
    text = "x, y, z in 0..10000000000\n1000000007*x - 998244353*y = 1\n3*z = x + y + 1"
    x, y, z = solve(parse(text)).solutions[0].values()
    assert (1000000007 * x - 998244353 * y, 3 * z) == (1, x + y + 1)


def test_a_thin_strip_that_never_ends():
    gap = "1000000007*x - 998244353*y"
    text = f"x, y in 0..inf\n{gap} >= 5\n{gap} <= 7\nmaximize x + y"
    assert solve(parse(text)).status == "unbounded"


def test_a_real_makes_up_for_rounding():
    total = "926703504769*r + 1000000000003*x - 366209311944*y = 156286035105335561428"
    text = f"r in real 0..inf\nx, y in -inf..inf\n{total}\nmaximize r"
    assert solve(parse(text)).status == "unbounded"


def test_reals_are_exact():
    text = "a, b in real 0..inf\n3*a >= 0.1\nb >= a + 0.2\n7*b >= 3\nminimize a + b"
    assert solve_linear(program(text)).values == (Fraction(1, 30), Fraction(3, 7))


def test_a_real_too_large_to_report_is_refused():
    with pytest.raises(PuzzleError, match="over 10³⁰⁰"):
        solve(parse(f"x in real 0..inf\nx >= {10**400}\nminimize x"))


def market_split(big, slack="inf"):
    """Easy to satisfy, and far too hard to prove optimal."""
    rng, lines = random.Random(0), [f"x{i} in 0..1" for i in range(80)]
    for k in range(9):
        terms = [rng.randint(1, big) for _ in range(80)]
        lines.append(f"u{k}, v{k} in 0..{slack}")
        lines.append(f"{linear_models.written(terms)} + u{k} - v{k} = {sum(terms) // 2}")
    return "\n".join([*lines, "minimize " + " + ".join(f"u{k} + v{k}" for k in range(9))])


def test_out_of_time_gives_the_best_so_far_and_says_why(monkeypatch):
    found = []
    monkeypatch.setattr(
        "workbench.engine.algorithms.lp.answer.time.monotonic", lambda: 1000 * len(found)
    )
    answer = solve_linear(program(market_split(10**7)), improved=found.append)
    assert (answer.status, answer.values) == ("stopped", found[-1].values)
    assert "60 seconds" in answer.note and "exact proof" in answer.note


def test_a_finite_network_that_is_stopped_keeps_its_best():
    found = []

    def poll():
        if found:
            raise Stopped

    problem = Problem(parse(market_split(10**7, 10**12)).network)
    answer = quick.OneAnswer(problem, poll, lambda: None, found.append).find()
    assert (answer.status, answer.values) == ("stopped", found[-1].values)


def test_stop_is_heard_inside_highs():
    polls = count()

    def poll():
        if next(polls) == 5:
            raise Stopped

    with pytest.raises(Stopped):
        floating.suggest(program(market_split(99)).system(), poll, None, inf)


def test_what_highs_prints_reaches_no_descriptor(highs_first, monkeypatch, capfd):
    run = floating._run

    def noisy(*args):
        os.write(1, b"noise")
        os.write(2, b"noise")
        return run(*args)

    monkeypatch.setattr(floating, "_run", noisy)
    check_lp(models(linear_models.big_m, 3))
    os.write(1, b"after")
    assert highs_first and tuple(capfd.readouterr()) == ("after", "")


def command(tmp_path, request, start, *options):
    (path := tmp_path / "split.csp").write_text(market_split(99))
    words = [sys.executable, *start, "solve", path, "--json", *options]
    root = request.config.rootpath
    return subprocess.run(words, capture_output=True, text=True, cwd=root, timeout=50)


def test_the_command_line_stops_on_time_and_prints_only_json(tmp_path, request):
    done = command(tmp_path, request, ["main.py"], "--timeout", "1.5")
    assert (json.loads(done.stdout)["status"], done.stderr) == ("stopped", "")
    assert "exact proof" in json.loads(done.stdout)["notes"][0]


CTRL_C = """
import signal, sys
from workbench import cli
from workbench.engine.algorithms.lp import floating

signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
run = floating._run
floating._run = lambda highs, poll, left: run(highs, lambda: signal.raise_signal(2), left)
sys.exit(cli.main())
"""


def test_ctrl_c_inside_highs(tmp_path, request):
    done = command(tmp_path, request, ["-c", CTRL_C])
    assert (done.stdout, done.stderr, done.returncode) == ("", "", 130)
