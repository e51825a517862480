"""Long chains cost what they are worth: the earliest values, and rotation in a conflict."""

import random
from itertools import product

import pytest

from workbench import parse, solve
from workbench.api.explain import solution_of
from workbench.engine.analysis.conflict import conflict_in
from workbench.engine.analysis.minimal import minimal
from workbench.engine.core.problem import Problem
from workbench.engine.fast import quick
from workbench.engine.fast.earliest import earliest, favours_least, is_linear

FORMS = (
    "{x} + {k} <= {y}",
    "{x} + {k} <= {y}",
    "2*{x} < 3*{y} - {k}",
    "{x} != {k}",
    "{x} >= {k}",
    "{x} != {y}",
    "{x} + {k} = 2*{y}",
    "{x} + {y} >= {k}",
    "{x} - {y} <= {z}",
    "{x} + {k} <= {y} or {y} + 2 <= {x}",
    "abs({x} - {y}) >= {k}",
)


def rules(rng, count):
    for form in rng.choices(FORMS, k=count):
        x, y, z = rng.sample("ABCD", 3)
        yield form.format(x=x, y=y, z=z, k=rng.randint(0, 3))


@pytest.mark.parametrize(("sign", "end"), [(1, min), (-1, max)])
def test_the_earliest_values_are_a_solution_and_the_least_if_they_say_so(sign, end):
    rng, kinds = random.Random(1), []
    for _ in range(150):
        text = "\n".join(["A, B, C, D in -1..4", *rules(rng, rng.randint(1, 5))])
        problem = Problem(parse(text).network, [("B", 2)][: rng.random() < 0.3])
        assert is_linear(problem)
        if not (found := earliest(problem, lambda: None, sign)):
            continue
        solutions = [
            indices
            for indices in product(range(6), repeat=4)
            if all(indices[x] == a for x, a in problem.given.items())
            and all(link.allows([indices[x] for x in link.scope]) for link in problem.links)
        ]
        assert tuple(found.indices) in solutions, text
        assert not found.is_least or found.indices == [*map(end, zip(*solutions, strict=True))]
        kinds.append(found.is_least)
    assert kinds.count(True) > 20 < kinds.count(False)


@pytest.mark.parametrize(
    ("objective", "expected"),
    [
        ("minimize A + 2*B - 5", True),
        ("minimize max(A + 3, B)", True),
        ("maximize 9 - A", True),
        ("maximize A", False),
        ("minimize A - B", False),
        ("minimize max(A, -B)", False),
        ("minimize A * B", False),
    ],
)
def test_which_objectives_favour_the_least_values(objective, expected):
    assert favours_least(Problem(parse(f"A, B in -3..3\n{objective}").network)) == expected


@pytest.mark.parametrize("horizon", [90_000, 1_000_000])
@pytest.mark.parametrize("objective", ["", "minimize T199", "maximize T0"])
def test_chained_tasks_in_any_order_need_no_search(horizon, objective, monkeypatch):
    monkeypatch.delattr(quick.OneAnswer, "_search")
    tasks = random.Random(2).sample(range(200), 200)
    lines = [f"T{i} in 0..{horizon}" for i in tasks]
    lines += [f"T{i - 1} + 400 <= T{i}" for i in tasks if i]
    result = solve(parse("\n".join([*lines, "T3 != 1200", objective])))
    assert result.status == ("optimal" if objective else "solved")
    times = {i: 400 * i + (i >= 3) for i in tasks}
    if objective.startswith("max"):
        times = {i: horizon - 400 * (199 - i) for i in tasks}
    assert result.solutions == [{f"T{i}": time for i, time in times.items()}]


@pytest.mark.parametrize(
    ("domain", "rule", "ends"),
    [
        ("1..3", "X{} = X{}", ["X0 = 1", "X99 = 2"]),
        ("{red, blue}", "X{} != X{}", ["X0 = X99"]),
        ("0..5000", "X{} + 50 <= X{}", ["X99 < 4950"]),
        ("1..99", "X{} < X{}", []),
        ("1..99", "X{} > X{}", []),
    ],
)
def test_a_chain_that_is_all_needed_takes_few_searches(domain, rule, ends):
    lines = [f"X{i} in {domain}" for i in range(100)] + [rule.format(i, i + 1) for i in range(99)]
    document, asked = parse("\n".join(lines + ends)), []
    parts = conflict_in(document, lambda part: asked.append(part) or solution_of(part))
    assert parts == list(document.network.constraints)
    assert len(asked) < 25


def test_rotation_never_changes_which_conflict_is_found():
    rng, found = random.Random(3), 0
    for domain in ("0..3", "0..40", "{3, 0, 2}") * 15:
        head, lines = f"A, B, C, D in {domain}", list(rules(rng, 9))

        def conflicting(kept, head=head):
            return solve(parse("\n".join([head, *kept]))).status == "unsatisfiable"

        parts = conflict_in(parse("\n".join([head, *lines])), solution_of)
        assert (parts is not None) == conflicting(lines)
        if parts is not None:
            found += 1
            assert [part.text for part in parts] == minimal(lines, conflicting)
    assert found > 15
