"""Setting homework and marking it."""

import csv
import json
import random
import re
import shutil
import time

import pytest

from workbench import load, parse, solve
from workbench.app.teaching.disguises import Disguises
from workbench.app.teaching.exercises import EXERCISES
from workbench.app.teaching.homework import Homework, length_of, variants
from workbench.app.teaching.marking import Scheme, mark_folder
from workbench.cli import main
from workbench.exports.plain import markdown
from workbench.formats.roster import read_roster, students_in
from workbench.gui.dialogs.export.handouts import how_to_hand_in
from workbench.model.errors import PuzzleError
from workbench.paths import PUZZLES
from workbench.trace.practice.progress import RULES


@pytest.mark.parametrize(
    ("name", "data", "stems"),
    [
        ("a.txt", "\ufeffAa Bb\r\n\r\n  Bb, Cc \r\naa bb\r\n".encode(), "Aa Bb|Bb, Cc|aa bb (2)"),
        ("a.txt", "Zoë\nZoe\u0308\n".encode("utf-16"), "Zoë|Zoë (2)"),
        (
            "a.txt",
            b"../x\na\\b:c\nCON\nnul.x\nConnie\n=1+1\n+a",
            "_._x|a_b_c|CON_|nul_.x|Connie|=1+1|+a",
        ),
        ("a.txt", b"Name\nAa\n", "Aa"),
        ("a.txt", b"ID\tSurname\tFirst name\n1\tBb\tAa\n", "Aa Bb"),
        ("a.txt", b"x" * 300, "x" * 120),
        ("a.csv", b'ID,Name,Email\r\n1,"Bb, Aa",a@b.example\r\n,,\r\n', "Bb, Aa"),
        ("a.csv", "sep=;\nPrénom;Nom\nZoë;Bb\n".encode("cp1252"), "Zoë Bb"),
        ("a.csv", b'Student,ID\n    Points Possible,\n"Bb, Aa",7\n', "Bb, Aa"),
        ("a.csv", b"Name,ID\nAa,101\nBb,102\naa,103\nAa,\n", "Aa (101)|Bb|aa (103)|Aa"),
        ("a.csv", b"1001,Aa,Bb,a@b.example\n1002,,,\n", "Aa Bb|1002"),
    ],
)
def test_a_roster_as_people_save_it(tmp_path, name, data, stems):
    (tmp_path / name).write_bytes(data)
    assert [own.stem for own in read_roster(str(tmp_path / name))] == stems.split("|")


@pytest.mark.parametrize(
    ("text", "why"),
    [(" \n", "no names"), ("ID,Name\n1,\n", "line 2: .* no name"), ('"a\nb', "quotation")],
)
def test_a_bad_roster(text, why):
    with pytest.raises(PuzzleError, match=why):
        students_in(text, True)


STUDENTS = tuple(students_in("\n".join(["=1+1", "a | b # c", "title: <i>", *"defghijkl"])))


@pytest.mark.parametrize("level", [name for name in EXERCISES if name in RULES])
@pytest.mark.parametrize("original", [None, "A, B, C in 1..4\nA < B\nB < C\nA + C != 5"])
def test_variants_differ_are_as_long_and_their_keys_are_right(level, original):
    original = original and parse(original).toggled("A", 1)
    made = list(variants(Homework(STUDENTS, (level,), 3, "", original)))
    assert len({(untitled(own.document), own.document.given) for own in made}) == len(STUDENTS)
    lengths = [length_of(own.key) for own in made]
    assert max(lengths) - min(lengths) <= max(2, 0.25 * max(lengths))
    for own, length in zip(made, lengths, strict=True):
        marking = Scheme(queue=True).mark(own.document, markdown(own.key).decode())
        assert (marking.status, marking.score, marking.out_of) == ("right", length, length)


def untitled(document):
    return document.network.source.partition("\n")[2]


@pytest.mark.parametrize(
    "text",
    [
        "A, B, C in {red, green, blue}\nA = red\nA != B\nB != C",
        "A, B, C in 1..4\nA < B\nA + C = 5\nC != 2",
        "A, B, C in 1..3\nalldifferent(A, B, C)\n(A, B) in {(1, 2), (2, 3), (3, 3)}\nC in {1, 2}",
        "A, B in ordered {low, mid, high}\nA < B\nB != mid",
        "A, B in {B, C, x1}\nA != B",
        "A, B in 0..5\n|A - B| > 2\nA > 1\nA * B != 4",
    ],
)
def test_a_disguise_has_as_many_solutions(text):
    original, rng = parse(text), random.Random(1)
    made = [Disguises(original).make(rng) for _ in range(12)]
    assert len({own.network.source for own in made}) > 9
    assert {solve(own, count=True).count for own in made} == {solve(original, count=True).count}


def homework(tmp_path, folder, *more):
    (tmp_path / "roster.txt").write_text("Zoë Bb\n=1+1\nCc\nDd\nEe\nFf\n", "utf-8")
    roster = str(tmp_path / "roster.txt")
    return main(["homework", "--roster", roster, "-o", str(tmp_path / folder), *more])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_same_files_each_time_and_none_is_replaced_unasked(qapp, tmp_path, capsys):
    assert homework(tmp_path, "a", "--question", "Why?") == 0
    first = contents(tmp_path / "a")
    assert len(first) == 18
    assert first["=1+1.pdf"].startswith(b"%PDF")
    assert load(tmp_path / "a" / "Cc.puzzle").caption == "Why?"
    time.sleep(1)  # a PDF is stamped to the second
    assert homework(tmp_path, "a", "--question", "Why?") == 0
    assert homework(tmp_path, "a", "--seed", "2") == 2
    assert "--force" in capsys.readouterr().err
    assert contents(tmp_path / "a") == first
    assert homework(tmp_path, "a", "--seed", "2", "--force") == 0
    assert contents(tmp_path / "a") != first


def test_marking_a_folder(qapp, tmp_path, capsys):
    homework(tmp_path, "set")
    puzzles, answers, out = tmp_path / "set", tmp_path / "in", tmp_path / "marks.csv"
    answers.mkdir()
    shutil.copy(puzzles / "Zoë Bb-key.md", answers / "zoe_bb.txt")
    shutil.copy(puzzles / "=1+1-key.md", answers / "=1+1.md")
    shutil.copy(puzzles / "Cc.pdf", answers)
    for name in ("Ee.txt", "Ee.md", "Ff.txt", "Gg.txt", ".DS_Store"):
        (answers / name).write_text("no idea")
    command = ["mark", str(puzzles), str(answers), "-o", str(out)]
    assert main(command) == 0
    rows = {row["name"]: row for row in csv.DictReader(out.read_text("utf-8-sig").splitlines())}
    assert {name: row["status"] for name, row in rows.items()} == {
        "'=1+1": "right",
        "Zoë Bb": "right",
        "Cc": "unreadable",
        "Dd": "missing",
        "Ee": "several answers",
        "Ff": "not understood",
        "Gg": "no puzzle",
    }
    assert rows["Zoë Bb"]["score"] == rows["Zoë Bb"]["out_of"] != "0"
    out.write_text("my own marks")
    assert (main(command), out.read_text("utf-8")) == (2, "my own marks")
    capsys.readouterr()
    main(["mark", str(puzzles), str(puzzles), "--json"])
    assert {json.loads(s)["status"] for s in capsys.readouterr().out.splitlines()} == {"missing"}
    main(["mark", str(puzzles / "Ff.puzzle"), str(answers / "Ff.txt"), "--json"])
    told = json.loads(capsys.readouterr().out)
    assert (told["right"], told["score"], told["mistakes"][0]["line"]) == (False, 0, 1)


def test_a_puzzle_saved_with_no_propagation_is_set_for_ac3(qapp, tmp_path, capsys):
    original = str(PUZZLES / "australia.puzzle")
    assert homework(tmp_path, "a", "--from", original) == 0
    assert load(tmp_path / "a" / "Cc.puzzle").plan.levels == ("ac3",)
    assert homework(tmp_path, "b", "--from", original, "--level", "none") == 2
    assert "nothing to work out" in capsys.readouterr().err


def marked(roster, keys, others):
    """Sets homework. Students hand in ``keys`` under other names, beside ``others``."""
    puzzles, answers = roster.with_name("set"), roster.with_name("in")
    main(["homework", "--roster", str(roster), "-o", str(puzzles)])
    answers.mkdir()
    for name, stem in keys.items():
        shutil.copy(puzzles / f"{name}-key.md", answers / f"{stem}.txt")
    for name in others:
        (answers / name).write_text("A -> B")
    return {own.name: own for own in mark_folder(puzzles, answers, Scheme())}


def test_an_answer_is_paired_when_exactly_one_name_fits(qapp, tmp_path, capsys):
    names = ["José Núñez", "Smith, John", "Zoë O'Brien", "Ann Lee", "ann lee", "A/B <i>", "Cy Do"]
    (roster := tmp_path / "roster.txt").write_text("\n".join(names), "utf-8")
    files = {"José Núñez": "Jose_Nunez_hw3", "Smith, John": "john smith"}
    files |= {"Zoë O'Brien": "OBrien, Zoe"}
    others = "Lee_Ann_hw2.txt", "Cy Do and John Smith.txt", "Cy Dodd.txt", "Cy Do-key.md"
    rows = marked(roster, files, others)
    for name, stem in files.items():
        assert rows[name].status == "right" and f"Paired with {stem}.txt" in rows[name].remark
    assert {rows[n].status for n in ("Ann Lee", "ann lee (2)", "A/B <i>", "Cy Do")} == {"missing"}
    assert rows["Lee_Ann_hw2"].remark == "It could be from Ann Lee or ann lee (2)."


def test_a_name_that_no_font_has_is_warned_of(qapp, tmp_path, capsys):
    for name, warned in (("Zoë Жук", False), ("Aa \U0003fff0", True)):
        (roster := tmp_path / "roster.txt").write_text(name, "utf-8")
        assert main(["homework", "--roster", str(roster), "-o", str(tmp_path / "set")]) == 0
        assert ("no installed font can print" in capsys.readouterr().err) == warned


def test_names_spelt_without_their_letters_and_namesakes_with_ids_are_paired(qapp, tmp_path):
    names = "Name,ID\nJörg Müller,1\nŁucja Sø,2\nWei Zhang,1002\nWei Zhang,1003\n"
    (roster := tmp_path / "roster.csv").write_text(names, "utf-8")
    files = {"Jörg Müller": "Mueller_Joerg", "Łucja Sø": "lucja so"}
    files |= {"Wei Zhang (1003)": "1003 zhang wei hw2"}
    rows = marked(roster, files, ["Wei Zhang.txt"])
    assert {name for name, own in rows.items() if own.status == "right"} == {*files}
    assert rows["Wei Zhang"].remark == "It could be from Wei Zhang (1002) or Wei Zhang (1003)."


@pytest.mark.parametrize("level", [name for name in EXERCISES if name in RULES])
def test_the_sheets_examples_are_lines_that_marking_reads(qapp, level):
    (variant,) = variants(Homework(STUDENTS[:1], (level,), 1))
    file, *examples = re.findall("“(.*?)”", how_to_hand_in(variant))
    puzzle = parse("X, Y, Z in 1..4\nX < Y\nY < Z\nX != Z").toggled("Y", 3)
    assert file == "=1+1.txt" and len(examples) == 2
    for line in examples:
        marking = Scheme(level).mark(puzzle, line)
        assert all(own.understood for own in marking.mistakes)
        assert marking.passed or marking.mistakes
