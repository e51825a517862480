"""The tree solver and cutset conditioning, against brute force."""

import json
import random
import re
from dataclasses import replace
from itertools import combinations, pairwise, product

import brute
import pytest
from networks import Net, Rule, networks, parsed
from recordings import explained, recorded

from workbench import PuzzleError, load, parse, solve
from workbench.app.edits.following import plan_within
from workbench.cli import main
from workbench.engine.algorithms import ALGORITHMS
from workbench.engine.core.events import Event
from workbench.formats import puzzle
from workbench.model.plan import Conventions, Plan
from workbench.paths import PUZZLES
from workbench.trace.narration.sentences import narrate
from workbench.trace.record.code import code_at

AUSTRALIA = str(PUZZLES / "australia.puzzle")
LEVELS = ["none", "ac3", "pc2"]


def tables(seed, extra=0):
    """A random forest of tables, some edges twice over, with so many ``extra`` of 2 to 4 places."""
    rng = random.Random(seed)
    names = list("ABCDEFG"[: rng.randint(2, 7)])
    domains = {name: tuple(range(rng.randint(2, 3))) for name in names}
    rng.shuffle(names)
    scopes = [(x, rng.choice(names[:i])) for i, x in enumerate(names) if i and rng.random() < 0.9]
    scopes += [scope[::-1] for scope in scopes if rng.random() < 0.3]
    scopes += [rng.sample(names, min(len(names), rng.randint(2, 4))) for _ in range(extra)]
    rules = []
    for scope in scopes:
        every = list(product(*(domains[x] for x in scope)))
        rows = [row for row in every if rng.random() < 0.7] or every[:1]
        text = f"({', '.join(scope)}) in {{{', '.join(map(str, rows))}}}"
        rules.append(Rule(text, tuple(scope), lambda *row, rows=rows: row in rows))
    return Net(domains, tuple(rules), {})


def edges(net, without=()):
    free = {x for x, values in net.domains.items() if len(values) > 1} - {*net.assign, *without}
    scopes = (sorted(free & {*rule.names}) for rule in net.rules)
    return {pair for scope in scopes for pair in combinations(scope, 2)}


def has_cycle(left):
    while left:
        ends = [x for edge in left for x in edge]
        inner = {edge for edge in left if all(ends.count(x) > 1 for x in edge)}
        if inner == left:
            return True
        left = inner
    return False


def agrees(net, **how):
    def rows(solutions):
        return sorted(tuple(map(str, each.values())) for each in solutions)

    truth, how = brute.solutions(net), {"assign": net.assign, **how}
    listed, counted = solve(parsed(net), limit=None, **how), solve(parsed(net), count=True, **how)
    assert rows(listed.solutions) == rows(truth), (net, how)
    assert counted.count == len(truth) and counted.complete and listed.complete, (net, how)
    assert listed.status == counted.status == ("solved" if truth else "unsatisfiable")
    assert listed.stats["dead_ends"] <= listed.stats.get("tries", 0)
    return listed


@pytest.mark.parametrize("level", LEVELS)
def test_a_forest_is_solved_with_no_dead_end(level):
    statuses = set()
    for seed in range(120):
        net = tables(seed)
        order = random.Random(seed).sample(list(net.domains), 2)
        result = agrees(net, algorithm="tree", level=level, order=order, queue="lifo")
        statuses.add(result.status)
        if level == "none" and result.count:
            assert result.stats["revisions"] == len(edges(net))
    assert statuses == {"solved", "unsatisfiable"}


@pytest.mark.parametrize("level", [*LEVELS, "strong-k"])
def test_a_cutset_that_is_found_gives_every_solution(level):
    for net in [*networks(100, start=700), *(tables(seed, 4) for seed in range(80))]:
        result = agrees(net, algorithm="cutset", level=level)
        for note in (note for note in result.notes if note.startswith("The cutset is")):
            cutset = set(re.findall(r"\b[A-G]\b", note))
            assert not has_cycle(edges(net, cutset))
            assert all(has_cycle(edges(net, cutset - {x})) for x in cutset)


def test_any_cutset_works_or_is_refused_for_a_cycle_that_it_leaves():
    refused = 0
    for seed in range(250):
        net, rng = tables(seed, 3), random.Random(seed)
        cutset = rng.sample(list(net.domains), rng.randint(0, min(3, len(net.domains))))
        how = {"algorithm": "cutset", "cutset": cutset} if cutset else {"algorithm": "tree"}
        if not has_cycle(left := edges(net, cutset)):
            agrees(net, **how)
            continue
        refused += 1
        with pytest.raises(PuzzleError) as error:
            solve(parsed(net), **how)
        if any(len({*rule.names} - {*cutset}) > 2 for rule in net.rules):
            assert "the constraint (" in error.value.cause and error.value.line
        else:
            ring = error.value.cause.split("the cycle ")[1].split(" – ")
            assert ring[0] == ring[-1] and len(set(ring)) == len(ring) - 1 >= 3
            assert {tuple(sorted(pair)) for pair in pairwise(ring)} <= left
    assert 40 < refused < 210


def test_on_australia_it_is_sa(capsys):
    assert main(["solve", AUSTRALIA, "--algorithm", "cutset", "--count", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["count"], answer["notes"]) == (18, ["The cutset is SA."])
    assert answer["stats"]["forests"] == 3
    assert solve(AUSTRALIA, algorithm="tree", assign={"SA": "red"}, count=True).count == 6


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--algorithm tree", "can't take the cycle WA – NT – SA – WA; use cutset conditioning"),
        ("--algorithm cutset --cutset NT", "the cutset NT leaves the cycle"),
        ("--algorithm cutset --cutset SAA", "there is no variable SAA; did you mean SA?"),
        ("--algorithm tree --cutset SA", "cutset doesn't apply to the tree solver"),
    ],
)
def test_refusals_on_the_command_line(flags, message, capsys):
    assert main(["solve", AUSTRALIA, *flags.split()]) == 2
    assert message in capsys.readouterr().err


def test_a_long_chain_is_solved_and_counted_without_listing():
    names = [f"x{i}" for i in range(2000)]
    chain = parse(f"{', '.join(names)} in 1..3\n" + "\n".join(map(" != ".join, pairwise(names))))
    assert solve(chain, algorithm="tree").stats["choices"] == 2000
    assert solve(chain, algorithm="tree", count=True).count == 3 * 2**1999


def test_every_step_is_told_stepped_back_and_explained():
    plan = Plan(("none",), Conventions("lifo", skip_assigned=True), algorithm="cutset")
    lit = set()
    for net in [*networks(30, start=40), *(tables(seed, 3) for seed in range(30))]:
        recording = recorded(parsed(net), plan, net.assign.items())
        cursor = recording.cursor()
        explainer = explained(parsed(net), net.assign.items(), plan, solutions=3)
        for index in reversed(range(len(recording.record))):
            moment = cursor.seek(index)
            assert moment.state.snapshot() == recording.truths[index].state
            assert narrate(moment).text
            if moment.phase.searching:
                lit |= code_at(moment)[1]
            if moment.event is Event.VALUES:
                for fact in explainer.chain(explainer.at_step(index)[0]):
                    assert explainer.sentence(fact).text
    assert lit - {""} == {line.role for line in ALGORITHMS["cutset"].code(None, plan)}


def test_a_cutset_is_saved_only_when_chosen_and_follows_its_variables():
    document = load(AUSTRALIA)
    assert "cutset" not in puzzle.to_data(document)["plan"]
    for cutset in [(), ("SA", "T")]:
        plan = replace(document.plan, algorithm="cutset", cutset=cutset)
        assert puzzle.read(puzzle.write(replace(document, plan=plan))).plan == plan
    assert plan_within(plan, parse("South in 1..3").network, {"SA": "South"}).cutset == ("South",)
