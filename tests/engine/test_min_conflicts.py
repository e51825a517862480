"""Min-conflicts against a plain reading of its definition, and search with no root propagation."""

import json
import random
from dataclasses import replace
from itertools import combinations, product

import pytest

from workbench import load, parse, propagate, solve
from workbench.app.jobs.advising import candidates, steps_to_answer
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.engine.solving import Solving
from workbench.formats import puzzle
from workbench.model.errors import PuzzleError
from workbench.model.plan import Decision, Plan, Strategy
from workbench.trace.record.recorder import Recorder

RULES = {
    "{0} != {1}": lambda a, b, c: a != b,
    "{0} != {1} + 1": lambda a, b, c: a != b + 1,
    "{0} != {1} and abs({0} - {1}) != 2": lambda a, b, c: a != b and abs(a - b) != 2,
    "{0} != {1} and {1} != {0} - 1": lambda a, b, c: a not in (b, b + 1),
    "{0} != {1} and {0} - {1} != 0": lambda a, b, c: a != b,
    "{0} != {1} and {0} != {2}": lambda a, b, c: a not in (b, c),
    "{0} != {0} + 1": lambda a, b, c: True,
    "{0} < {1}": lambda a, b, c: a < b,
    "{0} != 2": lambda a, b, c: a != 2,
    "{0} + {1} >= 2 * {2}": lambda a, b, c: a + b >= 2 * c,
}
DOMAINS = {"1..4": [1, 2, 3, 4], "0..2": [0, 1, 2], "2..5": [2, 3, 4, 5], "{4, 1, 3}": [4, 1, 3]}


def network(seed):
    """A puzzle, with its domains and its constraints as plain Python."""
    rng = random.Random(seed)
    written = {name: rng.choice(list(DOMAINS)) for name in "ABCDE"}
    lines, rules = [f"{name} in {domain}" for name, domain in written.items()], []
    for text in rng.choices(list(RULES), k=7):
        names = rng.sample("ABCDE", 3)
        lines.append(text.format(*names))
        rules.append(({x for i, x in enumerate(names) if f"{{{i}}}" in text}, names, RULES[text]))
    lines.append("alldifferent(A, C, E)")
    rules += [({u, v}, [u, v, v], RULES["{0} != {1}"]) for u, v in combinations("ACE", 2)]
    return parse("\n".join(lines)), {x: DOMAINS[text] for x, text in written.items()}, rules


def broken(rules, values):
    ready = (rule for rule in rules if rule[0] <= values.keys())
    return [scope for scope, names, holds in ready if not holds(*map(values.get, names))]


def plain(domains, rules, given, seed, most):
    """Each value given, in order, and the assignment at the end."""
    rng, values, steps = random.Random(seed), dict(given), []

    def any_of(options):
        return options[int(rng.random() * len(options))]

    def give(x):
        counts = {a: sum(x in s for s in broken(rules, {**values, x: a})) for a in domains[x]}
        values[x] = any_of([a for a in counts if counts[a] == min(counts.values())])
        steps.append((x, values[x], len(broken(rules, values))))

    free = [x for x in domains if x not in given]
    for x in free:
        give(x)
    for _ in range(most):
        if not (scopes := broken(rules, values)):
            break
        give(any_of([x for x in free if any(x in scope for scope in scopes)]))
    return steps, values


class Listener(Recorder):
    def attach(self, store):
        super().attach(store)
        self.heard, self.seen = [], store

    def step(self, event, item=(), detail=None):
        super().step(event, item, detail)
        if event is Event.MOVE:
            problem, x = self.seen.problem, item[1]
            value = problem.values[x][self.seen.assigned[x]]
            self.heard.append((problem.names[x], value, detail.total))


def watched(document, given=(), level="none", **plan):
    listener, plan = Listener(), Plan((level,), algorithm="min-conflicts", **plan)
    Solving(Problem(document.network, given), plan, watcher=listener).find()
    return listener.heard


@pytest.mark.parametrize("level", ["none", "ac3", "pc2"])
def test_every_move_is_the_definitions(level):
    statuses = set()
    for seed in range(120):
        document, domains, rules = network(seed)
        given = {"B": domains["B"][1]} if seed % 3 == 0 else {}
        how = {"algorithm": "min-conflicts", "seed": seed, "max_steps": 25, "assign": given}
        result, left = solve(document, level, **how), propagate(document, level, assign=given)
        statuses.add(result.status)
        assert (result.status == "unsatisfiable") == (left.status == "wipeout"), seed
        if left.status != "open":
            continue
        steps, values = plain(left.domains, rules, given, seed, 25)
        assert watched(document, given.items(), level, seed=seed, max_steps=25) == steps, seed
        assert result.stats["moves"] == len(steps) + len(given) - 5
        assert result.stats["conflicts"] == len(broken(rules, values))
        assert result.solutions == ([] if broken(rules, values) else [values])
        assert not result.complete
    assert statuses == {"solved", "stopped", "unsatisfiable"}


def test_a_large_run_is_the_same_watched():
    document = load("queens:120")
    heard, result = watched(document), solve(document, algorithm="min-conflicts")
    rows = {name: value for name, value, _ in heard}
    assert result.solutions == [rows]
    assert result.stats["moves"] == len(heard) - 120 > 0
    for slope in (-1, 0, 1):
        assert len({row + slope * int(name[1:]) for name, row in rows.items()}) == 120


def test_giving_up_proves_nothing_and_counting_is_refused():
    result = solve("queens:3", algorithm="min-conflicts", max_steps=40)
    assert (result.status, result.stats["moves"], result.complete) == ("stopped", 40, False)
    assert "proves nothing" in result.notes[-1]
    for how, cause in [
        ({"count": True}, "can't count"),
        ({"limit": None}, "can't count"),
        ({"seed": -1}, "seed must be a whole number"),
        ({"max_steps": 1.5}, "most steps must be a whole number"),
        ({"no_root_propagation": True}, "doesn't apply"),
    ]:
        with pytest.raises(PuzzleError, match=cause):
            solve("queens:4", algorithm="min-conflicts", **how)
    with pytest.raises(PuzzleError, match="seed doesn't apply to backtracking"):
        solve("queens:4", seed=0)
    with pytest.raises(PuzzleError, match="takes no objective"):
        solve(parse("A in 1..3\nminimize A"), algorithm="min-conflicts")


def test_a_false_constraint_on_no_variable_is_a_wipeout():
    for text in ("1 > 2", "alldifferent(A, 1, 1)"):
        assert solve(parse(f"A in 1..3\n{text}"), algorithm="min-conflicts").complete


def test_moves_by_hand_are_followed_and_those_that_do_not_fit_are_passed_over():
    document = load("queens:4")
    by_hand = tuple(Decision(turn, f"Q{4 - turn}", 0) for turn in range(4))
    heard = watched(document, decisions=(*by_hand, Decision(4, "Q2", 3)))
    assert heard[:5] == [("Q4", 1, 0), ("Q3", 1, 1), ("Q2", 1, 3), ("Q1", 1, 6), ("Q2", 4, 3)]
    unfit = Decision(0, "Q9", 0), Decision(1, "Q1", 4), Decision(2, "Q1", -1)
    assert watched(document, decisions=unfit) == watched(document)


def test_the_options_are_saved_only_when_they_are_set():
    document = load("queens:4")
    usual = json.loads(puzzle.write(document))["plan"]
    assert not {"seed", "max_steps", "no_root_propagation"} & {*usual, *usual["strategy"]}
    plan = Plan(strategy=Strategy(no_root_propagation=True), seed=7, max_steps=0)
    assert puzzle.read(puzzle.write(replace(document, plan=plan))).plan == plan


@pytest.mark.parametrize("level", [name for name in LEVELS if not LEVELS[name].needs_root])
def test_with_no_root_propagation_search_finds_the_same_solutions(level):
    for seed in range(12):
        document, domains, rules = network(seed)
        given = {"B": domains["B"][1], "D": domains["D"][0]} if seed % 2 else {}
        every = (dict(zip(domains, each, strict=True)) for each in product(*domains.values()))
        wanted = [s for s in every if given.items() <= s.items() and not broken(rules, s)]
        how = {"maintain": level, "backjump": seed % 3 == 0, "assign": given, "limit": None}
        assert solve(document, no_root_propagation=True, **how).solutions == wanted, seed


def test_with_no_root_propagation_the_first_value_is_tried():
    document = parse("A, B, C in 1..3\nA > B\nB > C")
    assert solve(document, maintain="ac3").stats["nodes"] == 3
    stats = solve(document, maintain="ac3", no_root_propagation=True).stats
    assert (stats["nodes"], stats["dead_ends"]) == (6, 3)  # A = 1, A = 2 and then B = 1
    with pytest.raises(PuzzleError, match="builds its tables at the root"):
        solve(document, maintain="ac4", no_root_propagation=True)


def test_only_what_ends_in_a_trial_is_advised():
    def helpful(source, most):
        document = load(source)
        problem, tried = Problem(document.network), candidates(Plan())
        return {name for name, plan in tried if steps_to_answer(problem, plan, most) is not None}

    assert helpful("queens:20", 3000) >= {"MRV", "min-conflicts"}
    assert steps_to_answer(Problem(load("queens:20").network), Plan(), 3000) is None
    pigeons = parse("A, B, C, D in 1..3\nalldifferent(A, B, C, D)")
    gives_up = Plan(algorithm="min-conflicts", max_steps=5)
    assert steps_to_answer(Problem(pigeons.network), gives_up, 3000) is None
    assert steps_to_answer(Problem(pigeons.network), Plan(), 3000)
