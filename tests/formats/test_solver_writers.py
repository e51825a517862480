"""XCSP3 and MiniZinc, read back and given to real solvers."""

import re
from dataclasses import replace
from pathlib import Path

import pytest
from solvers import ace, anything, as_set, brute, minizinc, needs_ace, needs_minizinc

from workbench import formats, load, parse, solve
from workbench.formats import minizinc as mzn
from workbench.formats import xcsp3
from workbench.model.errors import PuzzleError

ROOT = Path(__file__).parents[2]
AWKWARD = """title: Tom & "Jerry" <1>
"New South Wales", var, x[0][1], x[1][0], x_0_1, add, 東京, 大阪, "a--b" in 1..2
A, B in {A, "light blue"}
Tasmania in {red, green}
"<my> rule": var < add
A != value(A)
東京 != 大阪
"""


def decoded(solutions, text):
    """In the puzzle's own words, by the comments that say what each became."""
    words = {new: old for old, new in re.findall(r"(?:<!--|%) (\w+) is (\w+)", text)}
    return as_set(
        {k: words.get(str(v), v) if k in "VWM" else v for k, v in s.items()} for s in solutions
    )


def check_read_back(document):
    text = xcsp3.write(document)
    assert decoded(brute(formats.loads(text.encode())), text) == as_set(brute(document)), text


def check_minizinc(document, path):
    formats.save(document, path)
    found, expected = minizinc(path), as_set(brute(document))
    if document.network.objective:
        assert decoded(found[-1:], path.read_text("utf-8")) <= expected and bool(found) == bool(
            expected
        )
    else:
        assert decoded(found, path.read_text("utf-8")) == expected


def test_xcsp3_reads_back_with_the_same_solutions():
    refused = 0
    for seed in range(120):
        try:
            check_read_back(anything(seed))
        except PuzzleError as error:
            assert anything(seed).network.objective.text in error.cause
            refused += 1
    assert refused < 3


@needs_minizinc
@pytest.mark.parametrize("seed", range(8))
def test_minizinc_finds_the_same_solutions(seed, tmp_path):
    check_minizinc(anything(seed), tmp_path / "model.mzn")


@needs_minizinc
def test_minizinc_takes_awkward_names(tmp_path):
    document = parse(AWKWARD)
    formats.save(document, tmp_path / "model.mzn")
    assert len(minizinc(tmp_path / "model.mzn")) == len(brute(document)) == 256
    assert '"New South Wales" is New_South_Wales' in mzn.losses(document)[0]


@needs_minizinc
@pytest.mark.parametrize(
    ("text", "best"),
    [
        ((ROOT / "tests/cases/ratio.csp").read_text("utf-8"), {"a": 1, "b": 9, "c": 9}),
        ("S, F in real 0..24\nS >= 1.5\nS + 2.25 <= F\nminimize F", {"F": 3.75}),
    ],
)
def test_minizinc_finds_the_optimum(text, best, tmp_path):
    formats.save(parse(text), tmp_path / "model.mzn")
    found = minizinc(tmp_path / "model.mzn", every=False)[-1]
    assert {name: found[name] for name in best} == pytest.approx(best)


@needs_ace
@pytest.mark.parametrize("name", ["australia", "crossword"])
def test_ace_counts_the_same(name, tmp_path):
    document = load(ROOT / f"puzzles/{name}.puzzle")
    formats.save(document, tmp_path / "model.xml")
    assert ace(tmp_path / "model.xml")[0] == solve(document, count=True).count


def test_australia_keeps_tasmania_and_its_colours():
    document = load(ROOT / "puzzles/australia.puzzle")
    back = formats.loads(xcsp3.write(document).encode())
    assert back.network.variables == document.network.variables
    assert back.network.title == document.network.title
    assert not back.notes


def test_xcsp3_keeps_the_names_it_can():
    document = parse(AWKWARD)
    back = formats.loads(xcsp3.write(document).encode())
    assert back.network.title == 'Tom & "Jerry" <1>'
    assert {"x[0][1]", "x[1][0]", "x_0_1", "var", "New_South_Wales"} < {*back.network.index}
    assert len(brute(back)) == 256
    assert "Some names change" in xcsp3.losses(document)[0]


def test_a_sudoku_comes_back_with_its_board_and_clues():
    document = load(ROOT / "puzzles/sudoku-easy.puzzle")
    back = formats.loads(xcsp3.write(document).encode())
    assert (back.kind, back.clues) == ("sudoku", document.clues)
    assert back.network.constraints == document.network.constraints


def test_an_empty_domain_stays_unsatisfiable():
    assert not brute(formats.loads(xcsp3.write(parse("A in {}\nB in 1..2\nA < B")).encode()))


def test_an_unbounded_real_is_warned_of():
    assert "not Gecode" in mzn.losses(load(ROOT / "tests/cases/observations.csp"))[-1]


def test_a_scaled_objective_is_a_loss():
    document = parse("A, B in 1..9\nminimize A / 2 + B / 3")
    assert mzn.losses(document) == [
        "The objective is multiplied by 6. The best solutions stay the same."
    ]
    assert mzn.losses(replace(document, network=replace(document.network, objective=None))) == []


@pytest.mark.parametrize(
    ("text", "write", "cause"),
    [
        ("T in real 0..2", xcsp3.write, "T is real"),
        ("A in 0..10**30", mzn.write, "no numbers beyond"),
        ("A, B in 0..10**6\nA ** B = 8", mzn.write, r"A \*\* B = 8 can't be written in MiniZinc"),
        ("M in {1, a}\nA in 0..10**6\nM + A = 8", xcsp3.write, "both words and numbers"),
    ],
)
def test_what_has_no_form_is_refused(text, write, cause):
    with pytest.raises(PuzzleError, match=cause):
        write(parse(text))
