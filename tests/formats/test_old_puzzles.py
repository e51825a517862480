"""A version 1 file keeps the meaning that it had."""

import json
from pathlib import Path

import pytest

import workbench
from workbench.app import edits
from workbench.engine.core.bits import bits
from workbench.exports.order import Extent
from workbench.exports.recorded import record_run
from workbench.formats import load, loads, puzzle, save
from workbench.model.document import Document

FIXTURES = Path(__file__).parent / "fixtures"


def old(text):
    data = {"format": "constraint-workbench", "version": 1, "network": text.split("\n"), "step": 2}
    return puzzle.read(json.dumps(data))


def found(document):
    solutions = workbench.solve(document, limit=None).solutions
    return sorted(tuple(solution.values()) for solution in solutions)


@pytest.mark.parametrize(
    ("text", "then", "today"),
    [
        ("A, B in {Mon, Fri}  # days\nA < B", [("Fri", "Mon")], [("Mon", "Fri")]),
        ('A in {9am, 10am}\nA < "9am"', [("10am",)], []),
        ("P, Q in {1}\n- P != Q", [(1, 1)], []),
        ("P, Q in {1}\nConstraints: - P != Q", [(1, 1)], []),
        ("Variables: {P, Q}\nP, Q in {1}", [("P", 1, 1), ("Q", 1, 1)], [(1, 1)]),
        ("X = {P}\nP = Q = {1}", [("P", 1, 1)], [(1, 1)]),
        ("A in 1..9  # six\nA = 2   (3)", [(6,)], [(2,)]),
        ("A in 1..9\nA = 2 ( 3 )", [(6,)], [(2,)]),
        ("D_A = {2}\nA in {1}", [(2, 1)], []),
        ('A in {1}  # why\n"Fri" < "Mon"', [(1,)], []),
        ("P in {True}\nP != 1", [("True",)], []),
        ("P in {True}\nA in {1}\nP != (A = 1)", [("True", 1)], []),
    ],
)
def test_the_old_meaning_is_kept_and_todays_is_offered(text, then, today):
    document = old(text)
    assert found(document) == then and document.step == 2
    assert "earlier version" in document.notes[0]
    assert text.partition("#")[2].partition("\n")[0] in document.network.source
    assert found(edits.with_text(document, document.original)) == today
    edited = edits.add_variable(document, "Z", "7", (0, 0))
    again = puzzle.read(puzzle.write(edited))
    assert found(again) == [(*row, 7) for row in then]
    assert not again.original


@pytest.mark.parametrize(
    "text",
    [
        "A, B in {Mon, Tue, Wed}\nA < B",
        "A, B in {Mon, Fri}\nA != B",
        "ordered, True in 0..1\nordered or True",
        "A in 1..40\n1:30 < A",
    ],
)
def test_text_that_reads_the_same_is_left_alone(text):
    document = old(text)
    assert (document.network.source, document.notes, document.original) == (text + "\n", (), "")


def test_a_comma_still_separates_numbers():
    document = old("A in {5, 1,000}  # three")
    assert found(document) == [(0,), (1,), (5,)]
    assert document.network.source == "A in {5, 1, 000}  # three\n"


def test_version_2_opens_whole():
    document = load(FIXTURES / "version-2.puzzle")
    assert found(document) == [("Mon", "Fri", "high")] and document.step == 2
    assert not document.original


@pytest.mark.parametrize("name", ["a.csp", "a.puzzle"])
def test_a_puzzle_with_no_variables_reopens(name, tmp_path):
    for document in (Document(), workbench.parse("title: Soon\n# to do")):
        save(document, tmp_path / name)
        assert load(tmp_path / name).network == document.network
        assert loads((tmp_path / name).read_bytes()).network == document.network


# The first release wrote these files, and noted what it showed at each one's step.
MOMENTS = [
    json.loads(line) for line in (FIXTURES / "moments-1.jsonl").read_text("utf-8").splitlines()
]


@pytest.mark.parametrize("case", MOMENTS, ids=lambda case: case["name"])
def test_a_saved_step_is_still_the_same_moment(case):
    document = puzzle.read(json.dumps(case["file"]))
    assert puzzle.to_data(document) == case["file"] | {"version": puzzle.VERSION}
    moment = record_run(document, Extent(None, document.step)).cursor().seek(document.step)
    domains = zip(moment.problem.values, moment.state.domains, strict=True)
    assert case["moment"] == {
        "event": moment.event.name,
        "revisions": moment.counters.revisions,
        "nodes": moment.counters.nodes,
        "domains": [[values[a] for a in bits(mask)] for values, mask in domains],
    }
