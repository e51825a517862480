from itertools import product

import pytest

import workbench
from workbench.app import edits
from workbench.model.distances import JUST_BEFORE, NEXT_TO, Distance, Ruler, distance_in

WEEK = {"Mon": 0, "Tue": 1, "Wed": 2, "Thu": 3, "Fri": 4}
MEANINGS = {
    NEXT_TO: lambda a, b: a - b in (1, -1),
    JUST_BEFORE: lambda a, b: b - a == 1,
    Distance("!="): lambda a, b: a - b not in (1, -1),
    Distance("=", 2): lambda a, b: a - b in (2, -2),
    Distance(">=", 2): lambda a, b: a - b not in (-1, 0, 1),
    Distance("<=", 2): lambda a, b: -2 <= a - b <= 2,
}


def pairs(document):
    return {(s["A"], s["B"]) for s in workbench.solve(document, limit=None).solutions}


@pytest.mark.parametrize(("distance", "holds"), MEANINGS.items())
@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("A, B in 1..5", {n: n for n in range(1, 6)}),
        ("A, B in {Fri, Mon, Wed, Tue, Thu}", WEEK),
        ("A, B in {Mon, Tue, Thu, Fri}", {day: n for day, n in WEEK.items() if day != "Wed"}),
        ("A, B in {Sun, Mon, Tue, Wed}", {"Sun": 0, "Mon": 1, "Tue": 2, "Wed": 3}),
        ("A, B in {1pm, 9am, 11am, 3pm}", {"9am": 0, "11am": 1, "1pm": 2, "3pm": 3}),
        ("A, B in ordered {Fri, Sat, Sun, Mon}", {"Fri": 0, "Sat": 1, "Sun": 2, "Mon": 3}),
        ("A, B in {window, middle, aisle, B}", {"window": 0, "middle": 1, "aisle": 2, "B": 3}),
    ],
)
def test_a_distance_means_what_it_says_and_is_known_again(text, places, distance, holds):
    document = workbench.parse(text)
    document = edits.add_constraint(document, Ruler(document.network, ("A", "B")).write(distance))
    reopened = workbench.parse(document.network.source)
    wanted = {(a, b) for a, b in product(places, repeat=2) if holds(places[a], places[b])}
    assert pairs(reopened) == wanted
    assert distance_in(reopened.network, reopened.network.constraints[0]) == distance


def test_a_seat_that_neither_can_take_still_lies_between():
    network = workbench.parse("A, B in {left, right}\nC in {left, middle, right}").network
    assert Ruler(network, ("A", "B")).write(NEXT_TO) == "(A, B) in {}"


@pytest.mark.parametrize("text", ["A in 1..3\nB in {x, y}", "A in {p, q}\nB in {x, y}"])
def test_values_that_share_no_line_have_no_distance(text):
    assert not Ruler(workbench.parse(text).network, ("A", "B")).measures


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("A, B in 1..5\n|B - A| = 1", "next to"),
        ("A, B in 1..5\n|A - B| > 1", "differ by at least 2"),
        ("A, B in real 1..5\n|A - B| > 1", None),
        ("A, B in 1..5\n|A + B| = 1", None),
        ("A, B in 1..5\nA + 2 = B", None),
        ("A, B in {x, y, z}\n(A, B) in {(x, y), (y, x), (y, z)}", None),
    ],
)
def test_only_what_is_a_distance_is_called_one(text, title):
    network = workbench.parse(text).network
    found = distance_in(network, network.constraints[0])
    assert (found and found.title) == title
