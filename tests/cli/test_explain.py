import json
from pathlib import Path

import pytest

from workbench.cli import main

CASES = Path(__file__).parents[1] / "cases"


def explain(capsys, file, *args):
    assert main(["explain", str(CASES / file), *args, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_a_removed_value_rests_on_the_removal_before_it(capsys):
    reasons = explain(capsys, "ordered.csp", "--level", "ac3", "A=3")["reasons"]
    assert [(r["revision"], r["because"]) for r in reasons] == [(5, [1]), (3, [])]
    assert reasons[1]["sentence"].startswith("B = 4 goes")


def test_a_pair_is_explained_in_either_order(capsys):
    one, other = (
        explain(capsys, "chain.csp", "--level", "pc2", q) for q in ("x1=1,x3=2", "x3=2,x1=1")
    )
    assert one == other and "leaves x2 no value" in one["reasons"][0]["sentence"]


def test_a_value_that_stays_has_its_supports(capsys):
    result = explain(capsys, "ordered.csp", "A=1")
    assert not result["removed"] and result["remarks"] == ["Under A < B: B = 2 or 3."]


def test_no_solution_gives_a_minimal_conflict(capsys):
    result = explain(capsys, "australia.csp", "--assign", "WA=red,Q=green")
    assert result["reasons"][0]["sentence"].endswith("has no value left.")
    assert len(result["conflict"]) == 7 and not any("NSW" in part for part in result["conflict"])


@pytest.mark.parametrize(
    ("question", "cause"),
    [(["A=9"], "not in the domain"), (["a=1"], "did you mean A"), ([], "has a solution")],
)
def test_a_bad_question_is_refused(capsys, question, cause):
    assert main(["explain", str(CASES / "ordered.csp"), *question]) == 2
    assert cause in capsys.readouterr().err
