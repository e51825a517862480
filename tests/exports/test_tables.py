import csv
import html
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from effort import needs

import workbench
from workbench import formats
from workbench.cli import main
from workbench.engine.levels import LEVELS
from workbench.exports.latex import escaped
from workbench.exports.order import Extent
from workbench.exports.queues import Queues
from workbench.exports.recorded import record_run
from workbench.exports.table import table_of
from workbench.model.plan import QUEUE_ORDERS, Conventions, Decision, Plan, Revision, Strategy
from workbench.trace.record.waiting import waiting

ROOT = Path(__file__).parents[2]
ORDERED = ROOT / "tests/cases/ordered.csp"
MIXED = "A, B, C, D in 1..4\nZ in {2}\nA != 1\nA < B\nalldifferent(B, C, D)\nA + C = D\nC <= Z"


def rows_in(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def test_the_table_of_ac3_is_the_one_worked_on_paper(export):
    rows = rows_in(export(ORDERED, "t.csv"))
    assert rows[0] == [
        *("Step", "Arc or triple", "Constraint", "Removed", "Domains after", "Queue after")
    ]
    assert rows[2][5] == "A → B; B → A; B → C; C → B"
    assert [(row[0], row[1], row[3], row[5]) for row in rows[3:8]] == [
        ("1", "A → B", "A: 4", "B → A; B → C; C → B"),
        ("2", "B → A", "B: 1", "B → C; C → B"),
        ("3", "B → C", "B: 4", "C → B; A → B"),
        ("4", "C → B", "C: 1, 2", "A → B"),
        ("5", "A → B", "A: 3", "empty"),
    ]
    assert rows[7][4] == "A ∈ {1, 2}; B ∈ {2, 3}; C ∈ {3, 4}"


def test_a_triple_shows_its_pairs_and_the_relation_left(export):
    text = export(ROOT / "tests/cases/chain.csp", "t.md", "--level", "pc2").read_text("utf-8")
    row = "| ⟨x1, x3, x2⟩ | R(x1, x3): (1, 2), (2, 1) | unchanged | R(x1, x3) = {(1, 1), (2, 2)} |"
    assert row in text


@pytest.mark.parametrize("level", LEVELS)
def test_every_level_agrees_with_the_trace_and_with_the_windows_queue(level):
    for order in QUEUE_ORDERS:
        plan = Plan((level,), Conventions(order), Strategy(level))
        document = replace(workbench.parse(MIXED), plan=plan)
        rows = [row for row in table_of(record_run(document, Extent())).rows if row.step]
        trace = workbench.propagate(document, trace=True).trace
        assert [row.step for row in rows] == [(str(n + 1),) for n in range(len(trace))]
        for row, entry in zip(rows, trace, strict=True):
            numbers = re.findall(r"\d", str(entry["removed"]))
            assert sorted(re.findall(r"\d", str(row.removed))) == sorted(numbers)
        run = record_run(document, Extent(None))
        queues, cursor = Queues(run), run.cursor()
        for index in range(min(run.last, 150)):
            queue, truth = queues.after(index), waiting(cursor.seek(index), 5)
            assert (queue.front(5) if queue else []) == [item for item, _ in truth.front]
            assert (queue.length if queue else 0) == truth.length
        assert table_of(run).rows[-1].remark


def test_the_conventions_are_printed(export):
    usual = export(ORDERED, "a.md").read_text("utf-8")
    other = export(ORDERED, "b.md", "--queue", "lifo", "--requeue-reverse").read_text("utf-8")
    assert "first in, first out" in usual and "reverse arc is not queued" in usual
    assert "last in, first out" in other and "reverse arc is queued" in other


def test_steps_chosen_by_hand_are_marked_and_given_on_the_worksheet(export, tmp_path):
    plan = Plan(revisions=(Revision(1, ("C", "B")),), decisions=(Decision(0, "C", 3),))
    formats.save(replace(workbench.load(ORDERED), plan=plan), tmp_path / "p.puzzle")
    sheet = export(tmp_path / "p.puzzle", "w.csv", "--worksheet", "--search")
    for path in (sheet, tmp_path / "w-key.csv"):
        marked = [row[:2] for row in rows_in(path) if row and row[1].endswith("(by hand)")]
        assert marked == [["2", "C → B (by hand)"], ["", "Try C = 4 (by hand)"]]


def test_a_worksheet_gives_away_no_answer(export, tmp_path):
    sheet = rows_in(export(ORDERED, "w.csv", "--key", tmp_path / "answers.csv"))
    assert sheet[3:9] == [[str(n), *[""] * 5] for n in range(1, 6)] + [["", "Result:", *[""] * 4]]
    assert rows_in(tmp_path / "answers.csv")[:9] == rows_in(export(ORDERED, "t.csv"))[:9]


def test_only_removals_keeps_the_numbers_and_step_ends_early(export):
    whole = rows_in(export("queens:4", "a.csv", "--level", "pc2"))
    short = rows_in(export("queens:4", "b.csv", "--level", "pc2", "--only-removals", "--step", 9))
    wanted = [r for r in whole if r and r[0].isdigit() and int(r[0]) <= 9 and r[2] != "nothing"]
    assert [r for r in short if r and r[0].isdigit()] == wanted != []


def test_names_stay_text_in_csv_and_markdown(export, awkward):
    puzzle, names = awkward
    cells = [cell for row in rows_in(export(puzzle, "t.csv")) for cell in row]
    assert "'=1+1 → <b>&x_1%" in cells
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)
    reader = pytest.importorskip("markdown_it").MarkdownIt("commonmark").enable("table")
    page = reader.render(export(puzzle, "t.md").read_text("utf-8"))
    assert not {"b", "i", "a", "script"} & set(re.findall(r"</?(\w+)", page))
    assert all(f"<td>{html.escape(name)} → " in page for name in names)


@needs("pdflatex", "pdftotext")
def test_latex_compiles_whatever_the_names(export, awkward, tmp_path):
    source = export(awkward[0], "t.tex")
    every = "".join(map(chr, [*range(1, 0x250), *range(0x370, 0x410), *range(0x2000, 0x2300)]))
    extra = "\n\n".join(escaped(every[i : i + 40]) for i in range(0, len(every), 40))
    source.write_text(
        source.read_text("utf-8").replace(r"\end{document}", extra + r"\end{document}"), "utf-8"
    )
    command = [
        "pdflatex",
        "-halt-on-error",
        "-interaction=nonstopmode",
        "-no-shell-escape",
        "t.tex",
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
    text = subprocess.check_output(["pdftotext", "t.pdf", "-"], cwd=tmp_path).decode()
    for name in ("<b>&x_1%", "=1+1", "</script>$#{~^}", "[U+5317]"):
        assert name in "".join(text.split())


def test_the_tree_as_text(export):
    text = export("queens:4", "t.txt", "--level", "none", "--maintain", "fc").read_text("utf-8")
    assert text.split("\n\n")[2].splitlines() == [
        "Start",
        "  Q1 = 1",
        "    Q2 = 3  ✗ Q3 has no value left",
        "    Q2 = 4",
        "      Q3 = 2  ✗ Q4 has no value left",
        "  Q1 = 2",
        "    Q2 = 4",
        "      Q3 = 1",
        "        Q4 = 3  ✓ solution 1",
    ]


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("queens:4", "add -o OUT"),
        ("queens:4 -o t.doc", "end its name with one of .md"),
        ("queens:4 -o t.md --view graph", "--view doesn't apply to .md"),
        ("queens:4 -o t.md --level fc --step 9", "no revision 9; this run has 0 revisions"),
        ("queens:4 -o t.md --key t.md", "written over another"),
        ("queens:3 -o t.txt", "the run ends before search starts"),
        ("queens:4 -o missing/t.md", "its folder doesn't exist"),
        ("queens:30 -o t.md --maintain fc", "limit of 5,000 rows in a table; add --only-removals"),
        ("queens:30 -o t.html --maintain fc", "limit of 3,000 steps"),
    ],
)
def test_a_refusal_says_why_and_writes_nothing(words, complaint, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["export", *words.split()]) == 2
    assert complaint in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_table_needs_only_the_standard_library(tmp_path):
    command = [sys.executable, "-S", "-E", ROOT / "main.py", "export", "queens:4", "--level", "sac"]
    done = subprocess.run([*command, "--all", "-o", tmp_path / "t.tex"], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize(
    ("algorithm", "first"), [("elimination", "Order"), ("min-conflicts", "First")]
)
def test_an_algorithm_with_no_arcs_has_columns_of_its_own(export, algorithm, first):
    options = ROOT / "puzzles/australia.puzzle", "--search", "--algorithm", algorithm
    rows = [row[:3] for row in rows_in(export(options[0], "t.csv", *options[1:]))]
    at = rows.index(["Step", "Action", "What happens"])
    begun = rows[at + 1][:2]
    assert begun[0] == "1" and begun[1].startswith(first) and first not in str(rows[:at])
    for name in ("t.md", "t.tex"):
        before, after = (
            export(options[0], name, *options[1:]).read_text("utf-8").split("What happens")
        )
        assert first in after and first not in before
    sheet = rows_in(export(options[0], "w.csv", *options[1:], "--worksheet"))
    assert [*begun, ""] in [row[:3] for row in sheet]


def test_the_tree_solvers_choices_are_rows_with_their_domains(export):
    rows = rows_in(export(ROOT / "puzzles/australia-cutset.puzzle", "t.csv", "--search"))
    (tried,) = [row for row in rows if row[1:2] == ["Try SA = red"]]
    assert "SA ∈ {red}" in tried[4]
