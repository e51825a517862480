"""PC-2's shortcut changes the work, and never the result."""

import re
from dataclasses import replace
from itertools import pairwise

import pytest
from engine.test_levels import answer, run
from networks import CONVENTIONS, networks, parsed

from workbench import parse, propagate, solve
from workbench.engine.levels import LEVELS
from workbench.model.plan import Conventions, Plan

# With constraints dropped, more of the sides forbid nothing.
NETS = [thin for net in networks(150) for thin in (net, replace(net, rules=net.rules[::2]))]
both = pytest.mark.parametrize("level", ["pc2", "strong-pc"])


@pytest.mark.parametrize("level", ["pc2", "strong-pc", "ac3+pc2"])
def test_the_result_is_the_same_and_the_saving_is_the_true_one(level):
    saved = 0
    for i, net in enumerate(NETS):
        how = CONVENTIONS[i % len(CONVENTIONS)]
        plain, quick = run(net, level, **how), run(net, level, skip_trivial=True, **how)
        assert answer(quick) == answer(plain), net
        said = re.search(r"(saved|cost) (\d+)", " ".join(quick.notes))
        claimed = int(said[2]) * (1 if said[1] == "saved" else -1) if said else 0
        assert claimed == plain.stats["revisions"] - quick.stats["revisions"], net
        saved += claimed > 0
    assert saved > 50


@both
@pytest.mark.parametrize("branch", ["assign", "split"])
def test_search_makes_the_same_nodes(level, branch):
    for net in NETS[:120]:
        how = {"assign": net.assign, "maintain": level, "branch": branch, "limit": 6}
        plain, quick = (solve(parsed(net), skip_trivial=skip, **how) for skip in (False, True))
        assert quick.solutions == plain.solutions, net
        for counter in ("nodes", "dead_ends", "backtracks"):
            assert quick.stats[counter] == plain.stats[counter], net


def test_only_triples_with_two_constrained_sides_are_queued():
    result = propagate(
        parse("x, y, z in 1..3\nx != y\ny != z"), "pc2", skip_trivial=True, trace=True
    )
    assert [entry["revise"] for entry in result.trace] == [["x", "z", "y"]]
    assert result.notes == ["Skipping trivial triples saved 2 revisions: 1 instead of 3."]


def test_a_value_with_no_partner_stops_the_skipping():
    result = propagate(parse("A, B, C in 1..2\nA < B"), "pc2", skip_trivial=True)
    assert {"variables": ["A", "C"], "values": [2, 1]} in result.removed_tuples


def test_a_large_network_reports_its_first_queue():
    names = [f"x{i}" for i in range(20)]
    text = "\n".join([f"{', '.join(names)} in 1..3", *(f"{a} != {b}" for a, b in pairwise(names))])
    result = propagate(parse(text), "pc2", skip_trivial=True)
    assert result.stats["revisions"] == 18
    assert result.notes == ["Skipping trivial triples kept 3,402 of 3,420 off the first queue."]


@both
def test_the_pseudo_code_says_so(level):
    code = LEVELS[level].code(Plan(conventions=Conventions(skip_trivial=True)))
    assert code[:-1] == LEVELS[level].code(Plan()) and "unless" in code[-1].text
