import random
from dataclasses import replace

import pytest
from effort import examples

from workbench.model import limits
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_test
from workbench.model.language import (
    outline,
    parse,
    parse_assignments,
    parse_domain,
    pretty,
    text_of,
    tokens,
    write_expr,
)

HEAD = 'A, B, Start in 1..9\nWA, "New South Wales" in {red, green}\n'


@pytest.mark.parametrize(
    ("text", "column", "cause", "fix"),
    [
        ("Strat < B", 1, "Strat is not a variable", "did you mean Start?"),
        ("WA != gren", 7, "gren is not a variable or value", "did you mean green?"),
        ("(WA, A) in {(rad, 1)}", 14, "rad is not", "did you mean red?"),
        ("Z < 3", 1, "Z is not a variable", "Z in 1..9"),
        ("WA != New South Wales", 7, "New is not", '"New South Wales"'),
        ('WA != "New South Whales"', 7, "not a variable", 'did you mean "New South Wales"?'),
        ("A + B", 1, "A + B is not a condition", "compare it"),
        ("A = 1 or 2", 10, "2 is not a condition", "compare it"),
        ("A => B", 1, "not a condition", ">= means at least"),
        ("1 + WA = 2", 5, "WA is a word", "= or !="),
        ("A < WA", 5, "a word with a number", "words with words"),
        ("letter(A, 1) = WA", 8, "needs a word", "letter(Word, 2)"),
        ("A ** 0.5 = 2", 6, "whole number", "both sides"),
        ("(A, B) in {(1, 2), (1, 2, 3)}", 20, "3 values, not 2", "one value for each"),
        ("(A, B) = (1, 2)", 1, "tuple", "(A, B) in {"),
        ("abs(A, B) = 1", 1, "takes 1 argument, not 2", "abs(A)"),
        ("alldifferant(A, B)", 1, "not a function", "did you mean alldifferent?"),
        ("alldifferent(A, ..., B)", 17, "dots", "list every one"),
        ("x1, ..., x5 = 1..3", 5, "dots", "list every one"),
        ("A < 1e3", 5, "1e3 is not", "10**"),
        ("A < (B + 1\nA < B", 5, "never closed", "missing )"),
        ("A < B)", 6, "closes nothing", "remove it"),
        ("X in {1, 2)", 11, "{ is closed by )", "}"),
        ('WA = "red', 6, "quote is never closed", "close it"),
        ("|A - B = 1", 11, "ends where | should be", "|A - B|"),
        ("A <\nB", 4, "ends where", "brackets"),
        ("A < = B", 5, "found =", "one sign"),
        ("A B", 3, "expected an operator", "operator"),
        ("A x B = 4", 3, "found x", "*"),
        ("A < 2, P, Q and R in 1..3; A in 1..2", 8, "P is not", "only commas"),
        ("A < B for all A", 7, "found for", "each case"),
        ("A < B @", 7, "character @", "remove it"),
        ("1/2A = B", 3, "not clear", "*"),
        ("A in {B}", 7, "B is a variable", "comparison"),
        ("😀 in 1-9", 6, "1-9 is not a set or a range", "1..9"),
        ("X in {1-9}", 7, "not one value", "1..9"),
        ("X in 1, 2, 3", 6, "not a set", "{1, 2, 3}"),
        ("X in red, green", 6, "not a set", "braces"),
        ("X in [1, 9]", 6, "range or two values", "1..9 or {1, 9}"),
        ("X in {New York}", 11, "comma", "quotes"),
        ("X in 0..2.5", 9, "not a whole number", "real"),
        ("X in 1..n", 9, "n is not a number", "fixed numbers"),
        ("X in {1, 2, 4, ..., 16}", 16, "not clear", "list every value"),
        ("X = {P, Q}; P != Q", 13, "P is a value", "P in {"),
        ("minimize A; maximize B", 13, "second objective", "keep one"),
        ("maximize A = B + 1", 12, "not a comparison", "only the number"),
        ("minimize WA", 10, "is a word", "numbers"),
        ("A < 9**9**9", 5, "1,000 digits", "smaller"),
        ("X in 0..9**9**9", 9, "1,000 digits", "smaller"),
        ("X in {0, 2, …, 10**9}", 13, "100,000 values", "range"),
        pytest.param("A < " + "9" * 5000, 5, "1,000 digits", "smaller", id="digits"),
        pytest.param("(" * 9999 + "A" + ")" * 9999, 121, "120 deep", "split", id="brackets"),
        pytest.param("|" * 9999, 121, "120 deep", "split", id="bars"),
    ],
)
def test_an_error_has_its_place_cause_and_fix(text, column, cause, fix):
    with pytest.raises(PuzzleError) as caught:
        parse(HEAD + text)
    error = caught.value
    assert (error.line, error.column) == (3, column)
    assert cause in error.cause
    assert fix in error.fix


@pytest.mark.parametrize(
    "text",
    [
        "(" * 120 + "A" + ")" * 120 + " = 1",
        "abs(" * 120 + "A" + ")" * 120 + " = 1",
        "0 - 1 * (" * 120 + "A" + ")" * 120 + " = 1",
        "not (A = 2 or A = 1 and " * 120 + "A = 1" + ")" * 120,
        " + ".join(["A"] * 5000) + " = 5000",
        " * ".join(["A"] * 5000) + " = 1",
        " or ".join(["A = 1"] * 5000),
    ],
    ids=lambda text: text[:12],
)
def test_deep_and_long_expressions_work(text):
    expr = parse(HEAD + text).constraints[0].expr
    test = compile_test(expr, ["A"])
    assert test([1]) and not test([2])
    assert write_expr(parse(HEAD + write_expr(expr)).constraints[0].expr) == write_expr(expr)


@pytest.mark.parametrize("unit", ["A // ", "A ** ", "-", "not ", "A = 1 -> ", "A * A / "])
def test_endless_nesting_is_refused(unit):
    with pytest.raises(PuzzleError, match="400 deep"):
        parse(HEAD + unit * 5000 + "A = 1")


def test_chains_within_chains_cannot_explode():
    with pytest.raises(PuzzleError, match="chains"):
        parse(HEAD + "0 < (" * 100 + "A" + ") < 2" * 100)


@pytest.mark.parametrize("excess", [1, 150, 500])
@pytest.mark.parametrize(
    ("limit", "line"), [("MAX_VARIABLES", "x{} in 1..2\n"), ("MAX_CONSTRAINTS", "A != {}\n")]
)
def test_counts_are_limited(monkeypatch, limit, line, excess):
    monkeypatch.setattr(limits, limit, 50)
    room = 49 if limit == "MAX_VARIABLES" else 50
    network = parse("A in 1..2\n" + "".join(map(line.format, range(room))))
    assert max(len(network.variables), len(network.constraints)) == 50
    with pytest.raises(PuzzleError, match="more than 50"):
        parse("A in 1..2\n" + "".join(map(line.format, range(room + excess))))


PIECES = (
    "A B WA red X OR 2A 1 0 9 2.5 inf ∞ real to in not and or mod -> <-> = != < <= > + - * / // % "
    "** ² ( ) ( ) { } [ ] | , , : ; . .. … ∅ ∉ \" ' “ \\ # abs( min( letter( value( alldiff( D( "
    'title: minimize "red" ⟨ • \n \r \0 \ufeff'
)
SEEDS = [
    "X , Y in { 1 , 2 , … , 9 }",
    "D( X ) = D( Y ) = [ 1 .. 9 ]",
    "X in real - inf .. 2.5",
    "c ( A , B ) = { ( 1 , 2 ) , ( 2 , 1 ) }",
    "c : | A - B | < 2A <= min( A , 3 ) ** 2",
    "not A in { 1 } or letter( WA , 1 ) = red -> alldiff( A , B )",
    "minimize A / ( B + 1 )",
    "",
]


def test_any_text_gives_a_result_or_a_puzzle_error():
    rng, pieces, network, parsed = random.Random(1), PIECES.split(" "), parse(HEAD), 0
    for _ in range(examples(2000)):
        words = rng.choice(SEEDS).split()
        for _ in range(rng.randint(1, 3)):
            at = rng.randint(0, len(words))
            words[at : at + rng.randint(0, 2)] = rng.choices(pieces, k=rng.randint(0, 2))
        text = rng.choice([" ", " ", ""]).join(words)
        assert all(token.start < token.end for token in tokens(text))
        assert isinstance(pretty(text), str)
        for read in (parse_domain, lambda text: parse_assignments(text, network)):
            try:
                read(text)
            except PuzzleError as error:
                assert error.cause and error.fix
        try:
            found, _ = outline(HEAD + text)
        except PuzzleError as error:
            assert error.cause and error.fix and error.line and error.column, text
            continue
        parsed += 1
        assert parse(text_of(replace(found, source=None))) == found, text
    assert parsed > examples(120)
