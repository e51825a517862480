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


def test_a_partnerless_value_names_one_variable(capsys):
    assert main(["explain", "queens:4", "--level", "pc2", "Q1=1", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert not result["removed"] and not result["remarks"]
    assert result["reasons"][0]["sentence"].startswith("Q1 = 1 has no partner in Q3: ")
    assert [reason["because"] for reason in result["reasons"]] == [[1, 2], [], []]


def test_the_shortest_reason_takes_the_short_way_round(capsys, tmp_path):
    file = tmp_path / "ways.csp"
    file.write_text("A, B, C, D, E in 1..3\nD < 3\nC = D\nB = C\nA = B\nA < E\n")
    own, short = (explain(capsys, file, "A=3", *flag) for flag in ([], ["--shortest"]))
    assert len(own["reasons"]) == 4 and own.keys() == short.keys()
    assert short["reasons"] == [
        {
            "revision": own["reasons"][0]["revision"],
            "sentence": "A = 3 goes: no value of E satisfies A < E with it.",
            "because": [],
        }
    ]


def test_a_constraint_written_twice_is_cited_once(capsys, tmp_path):
    file = tmp_path / "twice.csp"
    file.write_text("A, B, C in 1..3\nalldifferent(A, B, C)\nA != B\n")
    for level in ("ac3", "pc2"):
        remarks = explain(capsys, file, "--level", level, "A=1")["remarks"]
        assert remarks == ["Under A ≠ B: B = 2 or 3.", "Under A ≠ C: C = 2 or 3."]
