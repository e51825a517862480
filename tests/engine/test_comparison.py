"""Levels side by side, against the brute-force definitions and against ``solve``."""

import json
from dataclasses import replace

import brute
import pytest
from networks import networks, parsed

from workbench import load, solve
from workbench.api.compare import compare
from workbench.cli import main
from workbench.engine.analysis.comparison import LevelComparison, by_strength, maintained
from workbench.engine.levels import LEVELS
from workbench.paths import PUZZLES

CHOSEN = ["strong-pc", "none", "fc", "ac3+pc2", "sac", "ac3", "pc2"]


def run(capsys, *words):
    status = main(["compare", *map(str, words)])
    return status, *capsys.readouterr()


def test_every_level_has_a_rank():
    assert len({level.strength for level in LEVELS.values()}) == len(LEVELS)
    assert by_strength(CHOSEN) == ["none", "fc", "ac3", "pc2", "ac3+pc2", "sac", "strong-pc"]
    assert by_strength(["gac", "strong-k", "fc"], k=2) == ["fc", "strong-k", "gac"]
    assert [maintained(chain) for chain in ("ac3+pc2", "pc2", "pc2+fc")] == ["ac3", "pc2", "fc"]


def test_rows_follow_the_definitions():
    differing = 0
    for net in networks(60):
        document = replace(parsed(net), assignments=tuple(net.assign.items()))
        result = compare(LevelComparison(document, CHOSEN, count=True)).to_json()
        assert [row["level"] for row in result["levels"]] == CHOSEN
        truth = {level: brute.answer(brute.enforce(net, level)) for level in CHOSEN}
        deciding = [level for level in by_strength(CHOSEN) if truth[level]["status"] != "open"]
        assert result["weakest"] == next(iter(deciding), None), net
        for row in result["levels"]:
            own, search = truth[row["level"]], row["search"]
            assert row["status"] == own["status"], net
            assert search["count"] == len(brute.solutions(net)), net
            alone = solve(document, row["level"], maintain=search["maintain"], count=True)
            assert search["stats"] == alone.stats, net
            if own["status"] == "wipeout":
                continue
            assert row["removed"]["pairs"] == len(own["removed_tuples"]), net
            if row["weaker"]:
                kept = truth[row["weaker"]]["domains"]
                extra = [
                    [name, value]
                    for name, values in kept.items()
                    for value in values
                    if value not in own["domains"][name] and net.assign.get(name, value) == value
                ]
                pairs = [
                    scope
                    for scope, values in own["removed_tuples"]
                    - truth[row["weaker"]]["removed_tuples"]
                    if all(value in kept[name] for name, value in zip(scope, values, strict=True))
                ]
                assert row["extra_values"] == extra, net
                assert (row["extra"]["values"], row["extra"]["pairs"]) == (len(extra), len(pairs))
                differing += bool(extra or pairs)
    assert differing > 30


def test_a_level_out_of_time_is_a_row_and_the_rest_still_run():
    slow = LevelComparison(load("queens:40"), ["node", "pc2"], seconds=0.1, count=True)
    result = compare(slow)
    node, pc2 = result.entries
    assert (node.status, node.search.status) == ("open", "stopped")
    assert (pc2.status, pc2.search) == ("stopped", None)
    assert result.conclusion.endswith("That leaves out pc2, which gave no result.")


def test_a_refused_level_is_a_row_that_says_why(capsys):
    status, out, _ = run(capsys, PUZZLES / "telescope.puzzle", "--levels", "ac3,bounds", "--json")
    refused, bounds = json.loads(out)["levels"]
    assert status == 0
    assert (refused["status"], refused["removed"]) == ("refused", None)
    assert "Moon is real" in refused["why"]
    assert bounds["removed"]["ranges"] > 0
    assert bounds["search"]["status"] == "refused"
    assert "seconds" not in out


def test_the_medium_sudoku_needs_hidden_singles(capsys):
    _, out, _ = run(
        capsys, PUZZLES / "sudoku-medium.puzzle", "--levels", "gac,ac3,singles", "--time"
    )
    assert "solves it without search is singles." in out
    assert "Seconds" in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((), "--levels"),
        (("--levels", ","), "name the levels"),
        (("--levels", "fc,ac5"), "no level called 'ac5'"),
        (("--levels", "fc", "--timeout", "0"), "above 0"),
        (("--levels", "fc", "--order", "Q9"), "no variable Q9"),
    ],
)
def test_bad_options(capsys, words, message):
    status, out, err = run(capsys, "queens:4", *words)
    assert (status, out) == (2, "")
    assert message in err
