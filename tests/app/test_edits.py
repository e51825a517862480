import math
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import pytest

from workbench import formats
from workbench.app import edits
from workbench.app.edits.merging import merged
from workbench.kinds import board_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse
from workbench.model.plan import Plan

PUZZLES = Path(__file__).parents[2] / "puzzles"
ABC = "A, B, C in 1..3\n"


def doc(text, **rest):
    return Document(parse(text), **rest)


def placed(text, **rest):
    network = parse(text)
    return Document(network, positions={n: (300 * i, 0) for n, i in network.index.items()}, **rest)


# fmt: off
REWRITES = [
    ("", "add_variable", ("A", "red, green", (0, 0)), "A in {red, green}\n"),
    (ABC + "A<B", "add_variable", ("D", "1..3", (0, 0)), "A, B, C, D in 1..3\nA<B"),
    ("A in 1..3 # a\nA>1", "add_variable", ("B", "1..3", (0, 0)), "A in 1..3 # a\nB in 1..3\nA>1"),
    ("A in 1..3; (A >\n1)", "add_variable", ("B", "7", (0, 0)), "A in 1..3; (A >\n1)\nB in {7}\n"),
    ("A in {r}\nA=r", "add_variable", ("r", "1..2", (0, 0)), "A in {r}\nr in 1..2\nA=value(r)"),
    (ABC + "A  <B # A", "rename", ("A", "a b"), '"a b", B, C in 1..3\n"a b"  <B # A'),
    ("A,B in {r,g}\nB!=r", "rename", ("A", "r"), "r,B in {r,g}\nB!=value(r)"),
    ("x in 1..3\n3x>4", "rename", ("x", "1y"), "1y in 1..3\n3*1y>4"),
    ("A: 1..3", "rename", ("A", "title"), '"title": 1..3'),
    (ABC + "c(A, B): A<B", "rename", ("A", "Z"), "Z, B, C in 1..3\nc(Z, B): Z<B"),
    ("A, B, C in 1..3 # c", "set_domains", (["B"], "0..1"), "A in 1..3\nB in 0..1\nC in 1..3 # c"),
    ("D(x)=D(y)={1,2}", "set_domains", (["y"], "1..9"), "D(x)={1,2}\nD(y)=1..9"),
    ("A in {r,g}\nA!=r; A in {r,g}", "set_domains", (["A"], "g"), 'A in {g}\nA!="r"; A in {"r",g}'),
    ("A in {1, # one\n2}", "set_domains", (["A"], "1..9"), "# one\nA in 1..9"),
    (ABC + "minimize A\n", "add_constraint", ("n: A<B",), ABC + "n: A<B\nminimize A\n"),
    (ABC + "n: A<B # why", "replace_constraint", (0, "A = C"), ABC + "n: A = C # why"),
    (ABC + "c(A,B) = {(1,2)}", "replace_constraint", (0, "A = C"), ABC + "c: A = C"),
    (ABC + "A<B<C", "replace_constraint", (1, "B = C"), ABC + "A<B, B = C"),
    ("A>1\n" + ABC, "replace_constraint", (0, "A in {1}"), "(A in {1})\n" + ABC),
    (ABC + "A, B in {1}", "replace_constraint", (0, "A>1"), ABC + "A>1, B in {1}"),
    (ABC + "A < B + 1 # c", "flipped", (0,), ABC + "B < A + 1 # c"),
    (ABC + "A<B<C", "flipped", (0,), ABC + "B<A, B<C"),
    (ABC + "A<B\nB<C # c\nA<C\n", "delete", (["B"],), "A, C in 1..3\n# c\nA<C\n"),
    (ABC + "A<B; B<C; A<C\n", "delete", ([], [1, 2]), ABC + "A<B\n"),
    (ABC + "n: A<B, B<C", "delete", ([], [0]), ABC + "n: B<C"),
    (ABC + "A<B<C<3", "delete", ([], [1]), ABC + "A<B, C<3"),
    (ABC + "alldiff(A, # a\n B+1, C)", "delete", (["A"],), "B, C in 1..3\n# a\nalldiff(B+1, C)"),
    (ABC + "alldiff(A, B)\nmaximize A\n", "delete", (["A"],), "B, C in 1..3\n"),
    ("D(x)=D(y)=D(z)={1}", "delete", (["x"],), "D(y)=D(z)={1}"),
    ("D(x,y)=D(z)={1}", "delete", (["y"],), "x, z in {1}"),
    ("A in {r}\nB in {g}\nB!=r", "delete", (["A"],), 'B in {g}\nB!="r"'),
    (ABC, "retitle", ("No # 1",), 'title: "No # 1"\n' + ABC),
    ("title: Old  # c\n" + ABC, "retitle", ("New",), "title: New  # c\n" + ABC),
    ("title: Old\n" + ABC, "retitle", ("",), ABC),
]
# fmt: on


@pytest.mark.parametrize(("before", "edit", "args", "after"), REWRITES)
def test_an_edit_rewrites_only_what_it_must(before, edit, args, after):
    assert getattr(edits, edit)(doc(before), *args).network.source == after


@pytest.mark.parametrize(
    ("edit", "args", "said"),
    [
        ("rename", ("A", "B"), "already a variable called B"),
        ("rename", ("A", " "), "needs a name"),
        ("rename", ("Z", "Y"), "no variable Z"),
        ("set_domains", (["A"], "red"), "would break “A . B = 3”"),
        ("add_variable", ("D", "1..", (0, 0)), "ends where"),
        ("add_constraint", ("Z in 1..3",), "column 1: Z is not a variable"),
        ("read_constraint", ("A < B; B < C",), "column 8: this is a second"),
        ("read_constraint", ("",), "no constraint"),
        ("read_constraint", ("1 < 2",), "no variable"),
        ("delete", ([], [5]), "no longer exists"),
        ("paste", ("# nothing", None), "nothing to paste"),
    ],
)
def test_refusals_say_why(edit, args, said):
    with pytest.raises(PuzzleError, match=said):
        getattr(edits, edit)(doc(ABC + "A + B = 3"), *args)


def test_a_chain_reads_as_its_first_link_and_adds_them_all():
    assert edits.read_constraint(doc(ABC), "A < B < C").text == "A < B"
    assert len(edits.add_constraint(doc(ABC), "A < B < C").network.constraints) == 2


@pytest.mark.parametrize(
    ("names", "expected"),
    [("B, A", "C"), ("x3", "x4"), ("x", "y"), ("x₉", "x₁₀"), ("x[1]", "x[2]"), ("WA", "A")],
)
def test_the_next_name(names, expected):
    assert edits.next_name(doc(f"{names} in 1..2")) == expected


def test_what_a_new_variable_starts_with():
    assert (edits.next_name(Document()), edits.last_domain(Document())) == ("A", "1..3")
    assert edits.last_domain(doc("A in {red, green}")) == "red, green"


def test_the_rest_of_the_document_follows():
    plan = Plan(first=(("A", "B"), ("B", "C")), order=("C", "A"))
    start = placed(ABC, clues=(("A", 3),), assignments=(("B", 1),), plan=plan)
    renamed = edits.rename(start, "A", "Z")
    assert (renamed.clues, renamed.positions["Z"]) == ((("Z", 3),), (0, 0))
    assert edits.delete(renamed, ["C"]).plan == Plan(first=(("Z", "B"),), order=("Z",))
    assert edits.set_domains(start, "AB", "1..2").given == (("B", 1),)


def test_a_puzzle_that_loses_its_board_still_saves():
    sudoku = formats.load(PUZZLES / "sudoku-medium.puzzle")
    edited = edits.delete(sudoku, ["r1c1"])
    assert board_of(edited) is None and len(edited.network.constraints) == 27
    assert formats.puzzle.read(formats.puzzle.write(edited)) == edited
    graph = edits.as_graph(sudoku)
    assert (graph.kind, graph.clues, graph.assignments) == ("graph", (), sudoku.given)


def test_a_built_network_can_be_edited():
    built = Document(replace(parse(ABC), source=None))
    assert edits.rename(built, "B", "Z").network.source == "A, Z, C in 1..3\n"


def test_copy_and_paste():
    start = placed(ABC + "A > B\nB > C\n")
    text = edits.copy_text(start, "AB")
    assert text == "A, B in 1..3\nA > B\n"
    pasted, names = edits.paste(start, text, (1000, 500), start.positions)
    assert names == ["D", "E"] and pasted.network.constraints[-1].text == "D > E"
    assert [pasted.positions[name] for name in names] == [(850, 500), (1150, 500)]
    joined, names = edits.paste(start, "Z in 1..2\nZ != A\nA != C", None)
    assert names == ["Z"] and [c.text for c in joined.network.constraints[2:]] == [
        "Z != A",
        "A != C",
    ]
    assert edits.paste(start, "X in {A, B}; X != A", None)[0].network.constraints[-1].scope == (
        "X",
    )


def test_new_variables_cover_nothing():
    start = placed(ABC)
    for edited in (
        edits.duplicate(start, "ABC")[0],
        edits.with_text(start, ABC + "D, E, F in 1..2\nD < B"),
        edits.with_text(Document(), "A, B, C, D, E, F in 1..2"),
    ):
        assert len(edited.positions) == 6
        assert min(math.dist(*pair) for pair in combinations(edited.positions.values(), 2)) > 130


def test_a_retyped_name_keeps_its_place_even_past_another_name():
    start = placed("x1, x12, y in 1..3", assignments=(("x12", 2),))
    assert edits.with_text(start, "x1, x123, y in 1..3").positions["x123"] == (300, 0)
    between = edits.with_text(start, "x1, x1, y in 1..3")
    end = edits.with_text(between, "x1, x13, y in 1..3", [start])
    assert (end.positions["x13"], end.assignments) == ((300, 0), (("x13", 2),))


def test_merging_keeps_both_sides():
    assert merged("a\nb\n", "a\nb\nc <", "A\nb\nd\n") == ("A\nb\nd\nc <", False)
    assert merged("a\nb\n", "a <\nb\n", "A\nb\n") == ("A\na <\nb\n", True)
