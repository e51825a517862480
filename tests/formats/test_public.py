"""Files that other people saved, against their known answers. They are not part of the project."""

import json
from pathlib import Path

import pytest

from workbench import formats, solve
from workbench.kinds.colouring import ends_of, recoloured
from workbench.model.errors import PuzzleError

PUBLIC = Path(__file__).parents[3] / "shared" / "public"
ANSWERS = json.loads((PUBLIC / "answers.json").read_bytes()) if PUBLIC.is_dir() else {}
GRIDS = json.loads((PUBLIC / "puzzles/answers.json").read_bytes()) if PUBLIC.is_dir() else {}
OUT_OF_REACH = {"dimacs-col/r250.1c.col"}


def each(*folders):
    return pytest.mark.parametrize("name", [n for n in ANSWERS if n.split("/")[0] in folders])


def fewest_colours(document):
    result = solve(recoloured(document, "min"), timeout=60)
    assert result.status == "optimal"
    return result.objective


@each("sudoku")
def test_sudoku(name, kernel):
    answer = ANSWERS[name]
    if answer.get("should_be_refused"):
        with pytest.raises(PuzzleError, match=r"a spreadsheet has rounded .* 4\.30021E\+78"):
            formats.load(PUBLIC / name)
        return
    puzzles = list(formats.load_all(PUBLIC / name).puzzles)
    first, size = puzzles[0], answer["size"]
    assert len(puzzles) == answer["puzzles"]
    assert {(p.kind, len(p.network.variables)) for p in puzzles} == {("sudoku", size * size)}
    assert len(first.clues) == answer["first_givens"]
    results = [solve(puzzle, limit=2) for puzzle in puzzles]
    counts = [result.count for result in results]
    expected = [answer.get(key, 0) for key in ("no_solution", "unique", "several_solutions")]
    assert [counts.count(n) for n in range(3)] == (
        [0, len(puzzles), 0] if answer["all_unique"] else expected
    )
    if written := answer.get("first_solution"):
        symbols = written.split() if " " in written else list(written)
        order = sorted(set(symbols), key=lambda symbol: int(symbol, 36))
        assert [order[v - 1] for v in results[0].solutions[0].values()] == symbols
    if "solution_counts" in answer:
        assert [solve(p, count=True).count for p in puzzles] == answer["solution_counts"]


@each("dimacs-col", "graphs")
def test_graph(name, kernel):
    answer, document = ANSWERS[name], formats.load(PUBLIC / name)
    edges = [c for c in document.network.constraints if ends_of(c.expr)]
    assert (len(document.network.variables), len(edges)) == (answer["variables"], answer["edges"])
    loops = answer.get("self_loops") or answer.get("self_loop_lines")
    assert any("self loop" in note for note in document.notes) == bool(loops)
    if "chromatic" in answer and name not in OUT_OF_REACH:
        assert fewest_colours(document) == answer["chromatic"]
    for key in answer:
        if key.startswith("colourings_with_"):
            assert solve(recoloured(document, int(key[16:])), count=True).count == answer[key]
    if "solutions_with_f_lines" in answer:
        assert solve(document, count=True).count == answer["solutions_with_f_lines"]


@each("geojson")
def test_map(name, kernel):
    answer, document = ANSWERS[name], formats.load(PUBLIC / name)
    borders = {frozenset(c.scope) for c in document.network.constraints}
    assert (document.kind, len(document.network.variables)) == ("map", answer["regions"])
    assert len(borders) == answer.get("borders_counting_overlaps", answer["borders"])
    assert borders.isdisjoint(map(frozenset, answer["point_contacts"]))
    assert borders.issuperset(map(frozenset, answer["overlaps_without_shared_line"]))
    assert fewest_colours(document) == answer.get(
        "chromatic_counting_overlaps", answer["chromatic"]
    )


@each("dimacs-cnf", "aispace", "xcsp3")
def test_network(name, kernel):
    answer, document = ANSWERS[name], formats.load(PUBLIC / name)
    size = answer.get("constrained_variables", answer["variables"])
    assert len(document.network.variables) == size
    if "optimum" in answer:
        result = solve(document, timeout=60)
        assert (result.status, result.objective) == ("optimal", answer["optimum"])
    elif "solution" in answer:
        assert solve(document, limit=None, timeout=60).solutions == [answer["solution"]]
    else:
        result = solve(document, count=True, timeout=60)
        assert (result.count, result.complete) == (answer["solutions"], True)


@pytest.mark.parametrize("name", GRIDS)
def test_grid_puzzles(name, kernel):
    answer, path = GRIDS[name], PUBLIC / "puzzles" / name
    if missing := answer.get("may_refuse_naming"):
        with pytest.raises(PuzzleError, match=missing[0]):
            formats.load(path)
        return
    (solution,) = solve(formats.load(path), limit=2).solutions
    if "grid" in answer:
        assert "".join(map(str, solution.values())) == answer["grid"]
