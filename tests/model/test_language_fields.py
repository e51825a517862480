from fractions import Fraction

import pytest

from workbench.model.domain import Interval, Listed
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, parse_assignments, parse_domain, write_domain

NETWORK = parse(
    'WA, "New South Wales", "a,b=c" in {red, "light blue"}; N, "x[1,2]" in -9..9; M in {1, "1"}'
)


@pytest.mark.parametrize(
    ("text", "domain"),
    [
        ("1..9", Interval(1, 9)),
        ("[-3 .. −1]", Interval(-3, -1)),
        ("{0, …, 10**9}", Interval(0, 10**9)),
        ("1, 2, ..., 9", Interval(1, 9)),
        ("{0, 1, ...}", Interval(0, None)),
        ("-inf..∞", Interval(None, None)),
        ("real 0..23.5", Interval(0, Fraction(47, 2), True)),
        ("real [-0.05, 1/3]", Interval(Fraction(-1, 20), Fraction(1, 3), True)),
        ("red, green", Listed(("red", "green"))),
        ("red", Listed(("red",))),
        ("5", Listed((5,))),
        ('{2, 1, 2, "1", inf}', Listed((2, 1, "1", "inf"))),
        ("{0, 5, …, 15}", Listed((0, 5, 10, 15))),
        ("{3, ..., 1}", Listed((3, 2, 1))),
        ("1..2, 7..8", Listed((1, 2, 7, 8))),
        ("a..c", Listed(("a", "b", "c"))),
        ("{}", Listed(())),
    ],
)
def test_domains(text, domain):
    assert parse_domain(text) == domain
    assert parse_domain(write_domain(domain)) == domain


@pytest.mark.parametrize("text", ["", "1-9", "1..", "{1, 2", "1..9 x", "1 2", "inf..0"])
def test_bad_domains(text):
    with pytest.raises(PuzzleError):
        parse_domain(text)


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("", []),
        ('WA=red,"New South Wales"=red', [("WA", "red"), ("New South Wales", "red")]),
        (" New South Wales = light blue , N=−3,", [("New South Wales", "light blue"), ("N", -3)]),
        ('"a,b=c"="red",x[1,2]=4', [("a,b=c", "red"), ("x[1,2]", 4)]),
        ("M=1,M=1", [("M", 1)]),
        ('M="1"', [("M", "1")]),
    ],
)
def test_assignments(text, pairs):
    assert parse_assignments(text, NETWORK) == tuple(pairs)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("wa=red", "wa is not a variable; did you mean WA"),
        ("WA=rad", "not in the domain of WA; did you mean red"),
        ("N=10", r"not in the domain of N; choose from -9\.\.9"),
        ("N=1,N=2", "two values"),
        ("WA,N=1", "WA is not an assignment"),
    ],
)
def test_bad_assignments(text, message):
    with pytest.raises(PuzzleError, match=message):
        parse_assignments(text, NETWORK)
