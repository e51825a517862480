"""A text with no mark of its own is read rightly, and said to be, or else refused."""

import io
import json
import random
import zipfile
from itertools import combinations

import pytest
from samples import ALL, LINE, ROWS, SOLVED

from workbench import formats, solve
from workbench.cli import main
from workbench.kinds.sudoku import sudoku
from workbench.model.domain import values_of
from workbench.model.errors import PuzzleError

GRID = "\n".join(ROWS)
SIX = "1 0 2 0 3 0\n0 0 3 6 0 0\n3 6 0 0 0 0\n0 0 0 0 0 0\n5 0 0 0 0 4\n6 3 0 0 0 5"
FOUR = "0 0 0 3\n0 0 0 0\n2 0 0 0\n0 0 0 0"
PAW = "1,2\n2,3\n1,3\n3,4"


def read(text, name="a.txt", read_as=None):
    return formats.loads(text.encode(), name, formats.READERS.get(read_as))


def graph(document):
    """As in ``AB BC | D``: the edges, and then the vertices that have none."""
    edges = sorted("".join(sorted(c.scope)) for c in document.network.constraints)
    alone = set(document.network.index).difference(*(c.scope for c in document.network.constraints))
    return " ".join([*edges, *["|"] * bool(alone), *sorted(alone)])


def domains(document):
    return {v.name: list(values_of(v.domain)) for v in document.network.variables}


def triples(first, mark=" "):
    cells = [(i // 9 + first, i % 9 + first, d) for i, d in enumerate(LINE) if d != "."]
    return "\n".join(mark.join(map(str, cell)) for cell in cells)


@pytest.mark.parametrize(
    "text",
    [
        "A: B C; B: C; D:",
        "A: B, C; B: C;\nD: ",
        "Australia:\nA: B C\nB: C\nD:",
        "D:\nA: B C\nB: C",
        "Neighbours:\nA: B C\nB: C\nD:",
        "- A: B, C\n- B: C\n- D: none",
        "A: [B, C]\nB: [C]\nD: []",
        "A: {B, C}\nB: {A, C}\nC: {A, B}\nD: {}",
        "V = {A, B, C, D}\nA = {B, C}\nB = {A, C}\nC = {A, B}",
        "N(A) = {B, C}\nN(B) = {C}\nN(C) = {A}\nN(D) = ∅",
        "A: B and C\nB: A, and C\nC: A & B\nD: no neighbours",
        "A: B, C.\nB: C.\nD: None.",
        "A -> B -> C\nB -> A -> C\nC -> A -> B\nD",
        "A -> B -> C -> NULL\nB -> C -> NULL\nD -> NULL",
        "A: B -> C -> NULL\nB: C\nD:",
        "A:\n  - B\n  - C\nB:\n  - C\nD: []",
        "Variables: A, B, C and D\nA: B, C\nB: A, C",
        "| Region | Neighbour |\n|---|:--:|\n| A | B |\n| B | C |\n| A | C |\n| D | |",
        "Regions: A, B, C, D\nA: B, C\nB: C",
        'Exam,Clashes\nA,"B, C"\nB,C\nD,',
        "A: B; C\nB: C\nD: -",
        "A B C\nB A C\nC A B\nD",
        "Nodes: A, B, C, D\nEdges: A-B, B-C, A-C",
        "Vertices: A B C D\nEdges:\nA B\nB C\nA C",
        "A -- B -- C -- A\nD\nA -- B",
        "nodes = A B C D\n(A, B), (B, C), (A, C)",
        '{"A": ["B", "C"], "B": ["C"], "D": []}',
        '{"A": "B C", "B": "C", "D": null}',
        '{"A": {"B": 1, "C": {"weight": 2}}, "B": {"C": 5}, "D": {}}',
        '{"name": "x", "neighbors": {"A": ["B", "C"], "B": ["C"], "D": []}}',
        "{'A': {'B', 'C'}, 'B': ('C',), 'D': set()}",
        "# a map\nadj = {  # by hand\n 'A': ['B', 'C',],  # two\n 'B': set(['C']),\n 'D': (),\n}",
        "graph = {'A': [('B', 4), ('C', 2.5)], 'B': [('C', 1)], 'D': []}",
        "neighbours = dict(A=['B', 'C'], B=['C'], D=[])",
        "const graph = {A: ['B', 'C'], B: ['C'], D: []};",
        "{‘A’: [‘B’, ‘C’], ‘B’: [‘C’], ‘D’: []}",
        "```python\nneighbors = {'A': ['B', 'C'], 'B': ['C'], 'D': []}\n```",
        "neighbors = parse_neighbors('A: B C; B: C; D: ')",
        "nodes = ['A', 'B', 'C', 'D']\nedges = [('A', 'B'), ('B', 'C'), ('A', 'C')]",
        "V = {A, B, C, D}\nE = {{A, B}, {B, C}, {A, C}}",
        "V = {A, B, C, D}\nE = {(A, B), (B, C), (A, C)}",
        '{"vertices": ["A", "B", "C", "D"], "edges": [["A", "B"], ["B", "C"], ["A", "C"]]}',
        ",A,B,C,D\nA,0,1,1,0\nB,1,0,1,0\nC,1,1,0,0\nD,0,0,0,0",
        "  A B C D\nA 0 1 1 0\nB 1 0 1 0\nC 1 1 0 0\nD 0 0 0 0",
    ],
)
def test_a_triangle_and_an_island(text):
    assert graph(read(text)) == "AB AC BC | D"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4\n0 1\n1 2", "01 12 | 3"),
        ("4\n2\n1 2\n2 3", "12 23 | 4"),
        ("4 2\n1 2\n2 3", "12 23 | 4"),
        ("3\n1 5\n5 7\n7 1", "15 17 57"),
        ("n = 4\n1 2\n2 3", "12 23 | 4"),
        ("1 2\n2 3\nEOF", "12 23"),
        ("1 2 5\n2 3 7\n3 1 2", "12 13 23"),
        ("{0: [1, 2], 1: [2], 3: []}", "01 02 12 | 3"),
        ("[[1, 2], [2, 3]]", "12 23"),
        ("edges = [(1, 2, 9), (2, 3, 9)]", "12 23"),
        ("adj = [[0, 1, 1], [1, 0, 0], [1, 0, 0]]", "12 13"),
        ("4 nodes\n1 2\n2 3", "12 23 | 4"),
        ('A,B\nB,"<C>"\nA,D(x)\nA,B', "<C>B AB AD(x)"),
        ("1. A B\n2. B C", "AB BC"),
        ("graph: dict[str, str] = {'A': 'BC', 'B': '', 'C': ''}", "AB AC"),
        ("K: L M\nN: K\nE: N\nV: K", "EN KL KM KN KV"),
        ("WA: NT and SA\nNT: WA, SA and Q", "NTQ NTSA NTWA SAWA"),
        ("A: B, Trinidad and Tobago\nB: A", "AB ATrinidad and Tobago"),
        ('From,To\nA,"Korea, South"\nA,Korea', "AKorea AKorea, South"),
        ("A -> B -> C\nC -> D -> E", "AB BC CD DE"),
        ("V = {S, N}\nS = {V, N}\nN = {V, S}", "NS NV SV"),
        ("New York: Ohio\nOhio: New York", "New YorkOhio"),
    ],
)
def test_counts_and_names(text, expected):
    assert graph(read(text)) == expected


@pytest.mark.parametrize(
    ("nodes", "key", "ends"),
    [
        ([{"id": name} for name in "ABC"], "links", "AB"),
        ([{"id": name, "features": [1]} for name in "ABC"], "edges", "AB"),
        ([{"id": name, "size": float("nan")} for name in "ABC"], "links", "AB"),
        ([{"name": name} for name in "ABC"], "links", (0, 1)),
        ([{"id": name} for name in "ABC"], "links", (0, 1)),
        ([{"id": i, "label": name} for i, name in ((2, "A"), (0, "B"), (1, "C"))], "edges", (2, 0)),
    ],
)
def test_links_name_their_nodes_or_count_them(nodes, key, ends):
    links = [dict(zip(("source", "target"), ends, strict=True))]
    text = json.dumps({"directed": False, "graph": {}, "nodes": nodes, key: links})
    assert graph(read(text)) == "AB | C"


def test_whatever_networkx_writes_is_read_back():
    import networkx as nx

    for seed in range(40):
        rng = random.Random(seed)
        names = rng.choice([range(9), range(1, 13), "ABCDEFGKN"])
        made = nx.Graph(rng.sample(list(combinations(names, 2)), rng.randint(8, 20)))
        lists = nx.to_dict_of_lists(made)
        for text in (
            json.dumps(nx.node_link_data(made, edges="edges")),
            json.dumps(nx.adjacency_data(made)),
            json.dumps(lists),
            repr(lists),
            repr(nx.to_dict_of_dicts(made)),
            repr(list(made.edges)),
            "\n".join(nx.generate_edgelist(made)),
            "\n".join(nx.generate_adjlist(made)),
        ):
            found = {frozenset(c.scope) for c in read(text).network.constraints}
            assert found == {frozenset(map(str, edge)) for edge in made.edges}, text


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{setting}\n{PAW}"
            for setting in (
                "colors=3",
                "# a paw\nColours = 3",
                "colors: 3",
                "colors,3",
                "k = 3",
                "k: 3",
                "red green blue",
                "colors = {r, g, b}",
                "num_colors = 3",
                "Number of colours: 3",
                "colors = red, green, blue",
                "Colour this with three colours",
            )
        ),
        f"{PAW}\ncolors = 3",
        "colors: 3\nA: B C\nB: C\nC: D",
        "colors = 3\n" + ALL["matrix.txt"],
        "colors = ['r', 'g', 'b']\nneighbors = {'A': ['B', 'C'], 'B': ['C'], 'C': ['D']}",
        '{"A": ["B", "C"], "B": ["C"], "C": ["D"], "colors": ["r", "g", "b"]}',
        "A: B, C\nB: A, C\nC: A, B, D\nDomain: red, green or blue",
        '{"colors": 3, "edges": [[1, 2], [2, 3], [1, 3], [3, 4]]}',
    ],
)
def test_a_number_of_colours_is_obeyed(text):
    assert solve(read(text), count=True).count == 12


@pytest.mark.parametrize(
    "text",
    ["P: 1 2 4\nQ: 2 3", "Sheet two\nP: 1, 2, 4; Q: 2, 3", '{"P": [1, 2, 4], "Q": [2, 3]}'],
)
def test_words_that_head_numbers_are_variables(text):
    format, (document,) = formats.loads_all(text.encode())
    assert (domains(document), format.coloured) == ({"P": [1, 2, 4], "Q": [2, 3]}, False)
    assert read(text, read_as=format.name) == document


@pytest.mark.parametrize("text", ["A: {B, C}\nD: {C, E}", 'G in {"a", "b"}\nG = "a"', "A: 1..3"])
def test_the_language_keeps_what_it_can_read(text):
    assert formats.loads_all(text.encode()).format is formats.TEXT


def test_sets_in_a_csp_file_stay_domains_with_a_warning():
    document = read("A: {B, C}\nB: {A, C}\nC: {A, B}", "a.csp")
    assert domains(document)["A"] == ["B", "C"] and "neighbours" in document.notes[0]


def test_a_word_times_a_digit():
    (solution,) = solve(read("ABCD * 4 = DCBA"), limit=None).solutions
    assert [solution[letter] for letter in "ABCD"] == [2, 1, 7, 8]


def test_such_domains_may_have_constraints():
    assert solve(read("P: 1 2 4\nQ: 2 3\nP < Q\nP != 2"), count=True).count == 2


@pytest.mark.parametrize(
    "text",
    [
        GRID.replace(".", " "),
        "\n".join(row.replace(".", " ").rstrip() for row in ROWS),
        "\n".join(" ".join(row).replace(".", " ") for row in ROWS),
        "\n".join("    " + row.replace(".", " ") for row in ROWS),
        "\n".join(f"{row[:3]}|{row[3:6]}|{row[6:]}".replace(".", " ") for row in ROWS),
        LINE.replace(".", " "),
        triples(0),
        "row,col,value\n" + triples(1, ","),
        f"9 3 3\n{GRID}",
        f"9\n{GRID}",
        f"size = 9\nDifficulty: hard\nDate: 2006-01-02\n{GRID}\nSolved in 3 ms",
        f"Rätsel: leicht\nhttp://example.org/?level=1&id=4\n0 = blank\n{GRID}",
        f"=== Puzzle 12 ===\n{GRID}",
        "board = [\n"
        + ",\n".join(str([int(c) for c in r.replace(".", "0")]) for r in ROWS)
        + "\n]",
        f":0000:x:{LINE}:::",
        "  1 2 3 4 5 6 7 8 9\n"
        + "\n".join(" ".join(a + row) for a, row in zip("ABCDEFGHI", ROWS, strict=True)),
        ",A,B,C,D,E,F,G,H,I\n" + "\n".join(",".join(f"{i}{row}") for i, row in enumerate(ROWS, 1)),
    ],
)
def test_the_same_sudoku(text):
    assert read(text).clues == sudoku([int(cell) for cell in LINE.replace(".", "0")]).clues


def test_any_sudoku_with_spaces_for_blanks():
    for seed in range(200):
        rng = random.Random(seed)
        kept = rng.sample(range(81), rng.randint(22, 50))
        cells = "".join(d if i in kept else " " for i, d in enumerate(SOLVED))
        text = "\n".join(cells[i : i + 9] for i in range(0, 81, 9))
        assert read(text).clues == sudoku([int(d) for d in cells.replace(" ", "0")]).clues, text


@pytest.mark.parametrize(
    ("header", "box"),
    [("6 3 2", [3, 2]), ("6 2 3", [2, 3]), ("6", [2, 3]), ("box = 3x2", [3, 2]), ("2, 3", [3, 2])],
)
def test_a_header_gives_the_boxes(header, box):
    for body in (SIX, "".join(SIX.split()), f"{SIX}\n\nAnother\n{SIX}"):
        puzzles = formats.loads_all(f"{header}\n{body}".encode()).puzzles
        assert puzzles[-1].board == {"box": box}


def test_hodoku_gives_placed_digits_and_deleted_candidates():
    document = read(f"# singles\n:0100-1:3:53+4{LINE[3:]}:214 614 511:268::")
    assert dict(document.clues)["r1c3"] == 4
    assert domains(document)["r1c4"] == [1, 3, 4, 5, 7, 8, 9]


@pytest.mark.parametrize(
    "text",
    [
        "SEND + MORE = MONEY",
        "# 1924\nA classic\nsend+more==money",
        "  SEND\n+ MORE\n------\n MONEY",
        "  S E N D\n+ M O R E\n= M O N E Y",
        "  MONEY\n-  MORE\n-------\n   SEND",
    ],
)
def test_a_cryptarithm(text):
    (solution,) = solve(read(text), limit=None).solutions
    assert [solution[letter] for letter in "MONEY"] == [1, 0, 6, 5, 2]


def test_binary_tuples():
    text = "// two\n3\n0, 1\n1, 2\n5, 5\nc(0, 1)\n0, 1\n1, 2\n7, 7\n\nc(1, 0)\n2, 1\n2, 0"
    assert solve(read(text, "a.csp"), limit=None).solutions == [{"x0": 1, "x1": 2, "x2": 5}]
    assert solve(read("2\n0, 1\n0, 1\nc(0, 1)")).status == "unsatisfiable"


REFUSALS = [
    ("P: 500 1,500\nQ: 2 3", "1,500"),
    ("A: R G B\nB: R G\nC: G B", "values"),
    ("A: [1, 3]\nB: [2, 5]", "a range or two values"),
    ("X: a b\nY: b c", "values"),
    ("1: 1 2 3\n2: 1 2", "values"),
    ('{"X": ["a", "b"], "Y": ["b", "c"]}', "nothing shows"),
    (f"timeout 5\n{PAW}", ":1: .*not a setting"),
    (f"3\n{PAW}", ":1: .*not the number of vertices"),
    ("A: red\nA B\nB C\nA C", ":1: "),
    ("A: B 3, C 4\nB: C 1\nC: A 2", "not a format"),
    ("0 3 5\n3 0 2\n5 2 0", "table of numbers"),
    ("1.5,2.5\n3.5,4.5\n2.5,1.5", "points"),
    ("{'A': {'B': '<'}, 'B': {'A': '>'}}", "more than neighbours"),
    ("Base 8\nTO + GO = OUT", ":1:"),
    (f"timeout = 5\n{PAW}", ":1: .*“timeout = 5” is not a setting"),
    (f"{PAW}\ndirected=true", ":5: .*not a setting"),
    ("A: B C\nB: C\nlimit: 3", ":3: .*not a setting"),
    (f"colors=3\ncolors=4\n{PAW}", "second number of colours"),
    (f"colors=0\n{PAW}", "from 1 to"),
    (f"nodes = 3\n{PAW}", "promises 3 vertices"),
    (f"{PAW}\n4,5\n1 < 4", ":6: "),
    ("A B\nB C\nC A\nC D\nA < D", ":5: "),
    ("A B lt\nB C lt\nA C gt", "not a format"),
    ("1 2\n2 3\n3 1\nGood luck", ":4: "),
    ("WA: R G B\nNT: R G B", "domains"),
    ("P: red green\nQ: green blue", "values"),
    ("1 0 0 4 0\n0 3 0 0 1\n0 0 5 0 0\n4 0 0 2 0\n0 1 0 0 0", "not a format"),
    ("0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0", "not symmetric"),
    ("0 0 1\n1 2 3\n2 2 4\n3 1 2", "a row, a column and a value"),
    (triples(0) + "\n0 2 5", "a row, a column and a value"),
    ("\n".join(ROWS[:8]).replace(".", " "), "not a format"),
    (f"1\n4 4\n1 1 1 2\n2 3 3 3\n4 2 4 1\n3 1 3 2\n{FOUR}", "not a format"),
    (f"4\n{FOUR}\n2\n1 2 1 3\n2 3 2 4", "not a format"),
    (f"{FOUR}\nr1c1 < r1c2", ":5: "),
    (f"{FOUR}\n\naabb\naabb\nccdd\nccdd", "cages or regions"),
    (GRID + "\n\n" + "\n".join(["111222333"] * 9), "repeat their digits"),
    (f"{GRID}\n15 0 1 2", ":10: "),
    (f"diagonal = true\n{GRID}", "diagonal"),
    (f"Killer Sudoku\n{GRID}", "Killer"),
    (f"variant: odd\n{LINE}", "not a setting"),
    (f"6 3 3\n{SIX}", "does not fit"),
    (f"size = 9\n{SIX}", "does not fit"),
    ("Dear all,\nthe sheet is due on Friday at noon.\nBest wishes", "not a format that I know"),
    ('{"name": "left-pad", "version": "1.0"}', "not a format that I know"),
    ('{"WA": ["red", "green"], "NT": ["red", "green"]}', "not a format that I know"),
    ('{"edges": [[1, 2]], "all_different": true}', "“all_different” is not a setting"),
    ('{"A": ["B"], "A": ["C"], "B": []}', "comes twice"),
    ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 0}]}', "no such node"),
    ('{"nodes": [1, 2], "links": [{"source": 1, "target": 2, "op": "<"}]}', "“op”"),
    ("g = {'A': ['B'],\n 'B': __import__('os')}", ":2:.*never run"),
    ("g = {'A': ['B']\n 'B': []}", ":2:2: "),
    ("2\n0, 1\n0, 1\nc(0, 2)\n0, 1", ":4: .*from 0 to 1"),
    ("3\n0, 1\n0, 1\nc(0, 1)\n0, 1", ":4: .*bounds of variable 2"),
    ("AB * CD = EFG", "“\\*” can’t be used"),
    ("var 1..3: r;\nconstraint r < 3;\nsolve satisfy;", "MiniZinc"),
    ("var 1..3: r :: output_var;\nconstraint int_lt(r, 3);", "FlatZinc"),
    ("language Essence 1.3\nfind x : int(1..3)", "Essence"),
    ("(declare-const x Int)\n(assert (> x 1))", "SMT-LIB"),
    ("Maximize\n obj: x + y\nSubject To\n c1: x + y <= 4\nEnd", "LP"),
    ("NAME A\nROWS\n N COST\n L LIM\nCOLUMNS\n X COST 1\nENDATA", "MPS"),
    ("from constraint import *\np = Problem()\nfor x in [1, 2]:\n  p.addVariable(x)", "Python"),
    ("edge(a, b).\nedge(b, c).\nedge(a, c).", "Prolog"),
    ("<!DOCTYPE html>\n<html><p>A<br></html>", "HTML"),
    ("{\\rtf1\\ansi A in 1..3}", "RTF"),
    ("%PDF-1.7\n", "PDF"),
]


@pytest.mark.parametrize(("text", "message"), REFUSALS)
def test_what_does_not_fit_is_refused(text, message):
    with pytest.raises(PuzzleError, match=message):
        list(formats.loads_all(text.encode(), "a.txt").puzzles[:1])


def test_binary_files_are_named():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("xl/workbook.xml", "")
    for data, name in ((packed.getvalue(), "Excel"), (b"\x89PNG\r\n\x1a\n\0", "PNG")):
        with pytest.raises(PuzzleError, match=name):
            formats.loads(data)


@pytest.mark.parametrize("text", ["A, B in 1..3\nA <", "A < B\nB < C", "A + B = C", "A in {1, 2"])
@pytest.mark.parametrize("name", ["a.csp", "a.txt", ""])
def test_a_slip_in_the_language_gets_the_parsers_own_error(text, name):
    with pytest.raises(PuzzleError) as expected:
        formats.csp.read(text)
    with pytest.raises(PuzzleError) as caught:
        read(text, name)
    assert str(caught.value) == str(expected.value.in_file(name))


def test_the_user_overrules_a_guess():
    assert graph(read("A B C\nB C D", read_as="neighbours")) == "AB AC BC BD"
    assert graph(read("A B C\nB C D", read_as="edges")) == "AB BC"
    assert graph(read("A B", read_as="edges")) == "AB"
    assert domains(read("P: R G\nQ: R G", read_as="domains")) == {"P": ["R", "G"], "Q": ["R", "G"]}
    assert len(read("0 0 1\n1 2 3\n2 2 4\n3 1 2", read_as="clues").clues) == 4


@pytest.mark.parametrize("format", formats.READERS)
def test_any_reader_gives_any_file_a_puzzle_or_our_own_error(format):
    opened = 0
    for text in [*ALL.values(), *(text for text, _ in REFUSALS)]:
        try:
            opened += bool(read(text, read_as=format).network.variables)
        except PuzzleError as error:
            assert error.file == "a.txt"
    assert opened or format == "puzzle"


def test_the_command_line_says_what_it_guessed(tmp_path, capsys):
    (path := tmp_path / "a").write_text(f"{PAW}\n4,5")
    assert main(["solve", str(path), "--json"]) == 0
    out, err = capsys.readouterr()
    assert (err, "read as" in out) == (
        f"{path}: read as an edge list: 5 vertices, 5 edges\n",
        False,
    )
    assert main(["solve", str(path), "--as", "edges"]) == 0
    assert not capsys.readouterr().err
    assert main(["solve", str(path), "--as", "sudoku"]) == 2
    assert "no grid" in capsys.readouterr().err
    path.write_text(f"{LINE}\n{SOLVED}\n{LINE}")
    assert main(["solve", str(path), "--json"]) == 0
    assert capsys.readouterr().err == f"{path}: read as a collection: 3 Sudokus\n"
