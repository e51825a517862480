import json
from copy import deepcopy
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from effort import examples
from networks import Net, Rule, networks, parsed, tangled
from story_checker import Checker

import workbench
from workbench import formats
from workbench.cli import main
from workbench.engine.levels import LEVELS
from workbench.engine.story import proofs
from workbench.kinds.sudoku import sudoku
from workbench.paths import PUZZLES

TOP95 = Path(__file__).resolve().parents[3] / "shared" / "public" / "sudoku" / "top95.txt"
CHAINS = ["pc2", "ac3+pc2", "pc2+ac3", "ac3+pc2+ac3", "strong-pc"]


NETS = [*networks(examples(150)), *map(tangled, range(examples(100)))]


def told(net, level):
    return workbench.story(parsed(net), level, assign=net.assign)


def pairs_in(steps):
    return [step for step in steps if len(step["variables"]) == 2]


@cache
def solutions(net):
    checker = Checker(net)
    scopes = [[*scope] for scope in checker.rules]
    everything = checker.extensions({}, net.domains)
    return [s for s in everything if all(checker.allows({x: s[x] for x in c}) for c in scopes)]


def replayed(net, story):
    checker = Checker(net)
    for move in story.moves:
        for step in move["steps"]:
            assert checker.follows(step), (net, step)
            checker.apply(step)
    return checker


@pytest.mark.parametrize("level", CHAINS)
def test_each_step_follows_and_the_end_is_strong_path_consistency(level):
    moves = further = 0
    for net in NETS:
        story = told(net, level)
        checker = replayed(net, story)
        strong = workbench.propagate(parsed(net), "strong-pc", assign=net.assign)
        run = workbench.propagate(parsed(net), level, assign=net.assign)
        assert story.status == strong.status, net
        if story.status == "wipeout":
            constant = any(not rule.names for rule in net.rules)
            assert constant or not (all(checker.domains.values()) or all(story.domains.values()))
            beyond = run.status != "wipeout"
        else:
            assert checker.domains == story.domains == strong.domains, net
            beyond = run.domains != story.domains
        assert any("further" in note for note in story.notes) == beyond, net
        moves, further = moves + len(story.moves) - 1, further + beyond
    assert moves > 50 and (further or level == "strong-pc" or level.endswith("ac3"))


def test_a_move_is_its_pairs_one_value_and_all_that_follows():
    shortest = 0
    for net in NETS:
        story, checker = told(net, "strong-pc"), Checker(net)
        for number, move in enumerate(story.moves):
            steps, before = move["steps"], deepcopy(checker)
            pairs = pairs_in(steps)
            assert steps[: len(pairs)] == pairs and bool(pairs) == bool(number)
            for step in steps:
                checker.apply(step)
            over = story.status == "wipeout" and number == len(story.moves) - 1
            assert over or not checker.unsupported(), net
            if number:
                key = steps[len(pairs)]
                assert move["title"].startswith(
                    f"{key['variables'][0]} can’t be {key['values'][0]}"
                )
                outcomes = []
                for pair in before.removable_pairs():
                    (trial := deepcopy(before)).apply(pair)
                    outcomes += [trial.arc_consistency()] if trial.unsupported() else []
                assert (len(pairs) == 1) == bool(outcomes), net
                assert not outcomes or min(outcomes) == deepcopy(checker).arc_consistency(), net
                shortest += len(pairs) > 1
    assert shortest


def test_the_pairs_left_out_are_those_of_the_run():
    counted = 0
    for net in NETS:
        if all(len(set(rule.names)) <= 2 for rule in net.rules):
            story = told(net, "ac3+pc2")
            run = workbench.propagate(parsed(net), "ac3+pc2", assign=net.assign, normalise=True)
            if story.status != "wipeout":
                used = sum(len(pairs_in(move["steps"])) for move in story.moves)
                assert used + story.pairs_left_out == len(run.removed_tuples), net
                counted += bool(story.pairs_left_out)
    assert counted > 20


@pytest.mark.parametrize("level", [*sorted(LEVELS.keys() - CHAINS), "gac+pc2+ac3"])
def test_under_other_levels_it_is_the_runs_own_removals(level):
    by_one_constraint = level not in ("sac", "pairwise", "k", "strong-k", "bounds")
    for net in NETS[: examples(150) + 15]:
        story, checker = told(net, level), Checker(net)
        run = workbench.propagate(parsed(net), level, assign=net.assign)
        assert (story.status, story.domains) == (run.status, run.domains)
        for move in story.moves:
            assert move["title"] and move["steps"]
            for step in move["steps"]:
                gone = set(zip(step["variables"], step["values"], strict=True))
                assert not any(gone <= solution.items() for solution in solutions(net)), (net, step)
                assert step["fails_at"], (net, step)
                assert not by_one_constraint or checker.follows(step), (net, step)
                checker.apply(step)
        if story.status != "wipeout" and level != "none":
            assert checker.domains == story.domains, net


def sudoku_net(document):
    rules = [Rule(c.text, c.scope, None, True) for c in document.network.constraints]
    domains = dict.fromkeys(document.network.index, tuple(range(1, 10)))
    return Net(domains, tuple(rules), dict(document.given))


@pytest.mark.parametrize(
    ("file", "most", "status"),
    [
        (PUZZLES / "sudoku-medium.puzzle", 2, "solved"),
        (PUZZLES / "sudoku-hard.puzzle", 21, "solved"),
        pytest.param(
            TOP95, 167, "open", marks=pytest.mark.skipif(not TOP95.exists(), reason="no top95")
        ),
    ],
)
def test_a_sudokus_story_is_short_and_sound(file, most, status):
    document = workbench.load(file)
    story = workbench.story(document, "ac3+pc2")
    assert story.status == status
    assert 0 < sum(len(pairs_in(move["steps"])) for move in story.moves) <= most
    assert replayed(sudoku_net(document), story).domains == story.domains


def test_the_checker_rejects_a_step_taken_too_soon():
    document = workbench.load(PUZZLES / "sudoku-medium.puzzle")
    story = workbench.story(document)
    del story.moves[1]["steps"][0]
    with pytest.raises(AssertionError):
        replayed(sudoku_net(document), story)


def test_the_command_folds_what_follows(capsys):
    assert main(["story", str(PUZZLES / "sudoku-medium.puzzle")]) == 0
    said = capsys.readouterr().out
    assert "  1. r9c5 can’t be 8, so it is 6\n" in said and "17 more removals" in said
    assert "353 plain removals" in said and "removes 4,654 pairs" in said and said.count("\n") < 25


def test_it_says_when_no_value_goes(capsys):
    assert main(["story", "queens:5", "--level", "pc2", "--json"]) == 0
    story = json.loads(capsys.readouterr().out)
    assert story["moves"] == [{"title": "Arc consistency removes nothing", "steps": []}]
    assert (story["status"], story["pairs_left_out"]) == ("open", 40)
    assert "costs no value its last partner" in story["notes"][0]


def test_what_is_too_large_for_pc2_is_refused_with_a_way_on():
    with pytest.raises(workbench.PuzzleError, match=r"pc2 would need.*use ac3"):
        workbench.story(sudoku([0] * 625), "ac3+pc2")


def test_a_range_is_narrowed_without_listing_it():
    story = workbench.story(workbench.parse("A, B in 0..1000000\nA + 5 <= B"), "bounds")
    step = story.moves[0]["steps"][0]
    assert (step["fails_at"], step["leaves"]) == ("B", {"min": 0, "max": 999995})


def test_a_file_saved_on_its_story_still_propagates_as_the_textbook_does(tmp_path):
    document = workbench.load("queens:4")
    formats.save(replace(document, plan=replace(document.plan, story=True)), tmp_path / "a.puzzle")
    assert workbench.load(tmp_path / "a.puzzle").plan.story
    assert workbench.propagate(tmp_path / "a.puzzle") == workbench.propagate(document)


def test_under_gac_a_move_is_an_idea_and_the_opening_claims_no_more_than_it_does():
    story = workbench.story(PUZZLES / "sudoku-medium.puzzle", "gac")
    assert story.status == "solved" and len(story.moves) < 60
    assert sum(len(move["steps"]) for move in story.moves) == 400
    sums = [workbench.story(PUZZLES / "send-more.puzzle", level) for level in ("gac", "singles")]
    assert not sums[0].moves[0]["title"].startswith("Arc consistency")
    arcs = workbench.story(PUZZLES / "send-more.puzzle", "ac3").moves[0]
    assert sums[1].moves[0] == arcs


def test_many_pairs_that_cost_nothing_are_counted_and_not_weighed(monkeypatch):
    monkeypatch.setattr(proofs, "_Search", None)
    story = workbench.story(workbench.parse("A, B, C in 1..600\nA < B\nB < C"), "pc2")
    assert (len(story.moves), story.pairs_left_out) == (1, 598 * 597 // 2)


def test_the_look_ahead_for_many_pairs_changes_no_story_and_there_is_a_limit(monkeypatch):
    before = [told(net, "strong-pc") for net in NETS]
    monkeypatch.setattr(proofs, "_MANY_PAIRS", 1)
    assert [told(net, "strong-pc") for net in NETS] == before
    monkeypatch.setattr(proofs, "MAX_STORY_PAIRS", 3)
    with pytest.raises(workbench.PuzzleError, match="over 3 pairs to weigh"):
        workbench.story("queens:4")
