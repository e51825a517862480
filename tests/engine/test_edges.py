"""Refusals, and the corners that random networks don't reach."""

import pytest

from workbench import PuzzleError, parse, propagate, solve
from workbench.engine.levels import LEVELS
from workbench.model.plan import Plan

ORDERED = "A, B, C in 1..4\nA < B\nB < C"


def revised(text, level="ac3", **options):
    trace = propagate(parse(text), level, trace=True, **options).trace
    return [":".join(entry["revise"]) for entry in trace]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"level": "ac9"}, "no level called 'ac9'; use one of none, node"),
        ({"level": "ac3+"}, "no level called ''"),
        ({"queue": "random"}, "no queue order called 'random'"),
        ({"assign": {"a": 1}}, "no variable a; did you mean A"),
        ({"assign": {"A": 9}}, "9 is not in the domain of A"),
        ({"assign": {"A": "1"}}, "not in the domain of A"),
        ({"order": ["A", "Z"]}, "no variable Z"),
        ({"first": [["A"]]}, "A is no arc or triple"),
        ({"level": "ac3", "first": [["A", "C"]]}, "A:C is no arc or triple that ac3 revises"),
        ({"level": "ac3", "first": [["A", "A"]]}, "A:A is no arc"),
        ({"level": "pc2", "first": [["A", "B"]]}, "A:B is no arc or triple that pc2 revises"),
        ({"level": "pc2", "first": [["A", "B", "A"]]}, "A:B:A is no arc"),
    ],
)
@pytest.mark.parametrize("function", [propagate, solve])
def test_bad_options_are_refused(function, options, message):
    with pytest.raises(PuzzleError, match=message):
        function(parse(ORDERED), **options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"maintain": "mac"}, "no level called 'mac'"),
        ({"variables": "best"}, "no variable order called 'best'"),
        ({"values": "best"}, "no value order called 'best'"),
        ({"limit": 0}, "at least 1"),
        ({"timeout": 0}, "above 0"),
        ({"timeout": float("nan")}, "above 0"),
    ],
)
def test_bad_search_options_are_refused(options, message):
    with pytest.raises(PuzzleError, match=message):
        solve(parse(ORDERED), **options)


def test_a_mistyped_step_is_refused_even_where_the_run_wipes_out():
    with pytest.raises(PuzzleError, match="A:C is no arc"):
        propagate(parse(ORDERED + "\nB > C"), "ac3", first=[["A", "C"]])


@pytest.mark.parametrize(
    ("domain", "why"),
    [("0..1000000", "has more than 100,000"), ("0..inf", "is unbounded"), ("real 0..1", "is real")],
)
def test_a_domain_too_wide_to_list_is_refused(domain, why):
    with pytest.raises(PuzzleError, match=f"X {why}.*use bounds"):
        propagate(parse(f"X in {domain}"), "ac3")


@pytest.mark.parametrize("options", [{"level": "ac3+pc2"}, {"maintain": "strong-pc"}])
def test_tables_that_cannot_fit_are_refused_with_their_size(options):
    puzzle = parse(", ".join(f"x{i}" for i in range(1000)) + " in 1..3")
    with pytest.raises(PuzzleError, match=r"would need about [\d.]+ GB.*use ac3"):
        solve(puzzle, **options)


def test_an_alldifferent_with_too_many_pairs_is_refused():
    names = ", ".join(f"x{i}" for i in range(1500))
    with pytest.raises(PuzzleError, match=r"line 2: .*over 1,000,000 constraints"):
        propagate(parse(f"{names} in 1..3\nalldifferent({names})"), "ac3")


def test_pc2_says_what_it_leaves_out():
    puzzle = parse("A, B, C in 1..3\nA + B = C")
    assert "1 constraint on three or more" in propagate(puzzle, "pc2").notes[0]
    assert propagate(puzzle, "strong-pc").notes == []


def test_a_long_range_prints_as_its_ends_unless_it_has_a_gap():
    result = propagate(parse("A, B, C in 0..2000\nA >= 5\nB != 7\nC < 3"), "node")
    assert result.domains["A"] == {"min": 5, "max": 2000}
    assert len(result.domains["B"]) == 2000
    assert result.domains["C"] == [0, 1, 2]
    assert result.removed_values == []


def test_names_sort_as_a_person_would_sort_them():
    text = "x10, x2, Y in 1..3\nx10 != Y\nx2 != Y"
    assert revised(text, queue="alphabetical") == ["x2:Y", "x10:Y", "Y:x2", "Y:x10"]


def test_chosen_steps_wait_for_the_level_they_belong_to():
    steps = revised(ORDERED, "ac3+pc2", first=[["C", "B"], ["C", "B", "A"]])
    assert steps[0] == "C:B"
    assert next(step for step in steps if step.count(":") == 2) == "B:C:A"


@pytest.mark.parametrize("level", LEVELS.values(), ids=LEVELS)
def test_a_level_describes_itself(level):
    assert level.title and level.short and level.summary.endswith(".")
    assert all(line.text for line in level.code(Plan()))
