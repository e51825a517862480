import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
from browser import AVAILABLE, RIGHT, Browser
from PySide6.QtCore import QRectF

from workbench import formats
from workbench.cli import main
from workbench.exports.markup import Markup
from workbench.exports.order import Extent, Order
from workbench.exports.recorded import record_run
from workbench.exports.table import row_limit
from workbench.formats import lesson
from workbench.gui.controls.note import note_document
from workbench.gui.dialogs.export.deck import lesson_slides, run_slides
from workbench.gui.dialogs.export.figures import AllPanels
from workbench.gui.dialogs.export.notes import html_of
from workbench.gui.dialogs.export.slides import figures
from workbench.gui.paint.recording import Recording
from workbench.gui.paint.subscripts import subscripted
from workbench.gui.paint.theme import LIGHT
from workbench.model.lesson import Lesson, Page, Question
from workbench.model.panels import PANELS
from workbench.trace.record.moment import HOLDABLE

ROOT = Path(__file__).parents[2]
CHAIN = "x_1, x_2, Prof_B in 1..3\nx_1 < x_2\nx_2 < Prof_B\n"
poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")


@pytest.fixture
def chain(tmp_path, qapp):
    (path := tmp_path / "chain.csp").write_text(CHAIN)
    return path


@pytest.fixture
def taught(chain):
    puzzle = formats.load(str(chain))
    pages = (
        Page(
            "Welcome", "An **arc** <script>alert(1)</script> ![far](http://example.invalid/a.png)"
        ),
        Page("Revise", "Look at x_1.", puzzle, 2, 1, question=Question(explanation="It is last.")),
        Page("Choose", "", puzzle, question=Question("How many?", ("2*3*4", "<b>"), 1, "Count.")),
    )
    lesson.save(Lesson("Arcs", pages), path := chain.with_name("arcs.lesson"))
    return path


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def pages_of(source, *options):
    made = source.with_suffix(".pdf")
    assert main(["export", str(source), "--slides", *options, "-o", str(made)]) == 0
    pages = [" ".join(text.split()) for text in output("pdftotext", "-raw", made, "-").split("\f")]
    assert output("pdfinfo", "-l", "999", made).count("448 x 252 pts") == len(pages) - 1
    assert len(output("pdfimages", "-list", made).splitlines()) == 2  # its heading alone
    return pages[:-1]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("x_1 < x_12, 2y_3 and α_0.", "x₁ < x₁₂, 2y₃ and α₀."),
        ("q_i → x_1_2", "qᵢ → x₁,₂"),
        ("Prof_B start_1 is_a_1 a_1_b x_in A_B x_1.csp v2x_1 _x_1",) * 2,
    ],
)
def test_only_a_letter_and_its_indices_get_subscripts(typed, shown):
    assert subscripted(typed) == shown


@poppler
def test_a_run_has_a_page_for_each_step_and_with_hold_one_before_each_revision(chain):
    run = record_run(formats.load(str(chain)), Extent())
    plain, held = pages_of(chain), pages_of(chain, "--hold", "--panels", "step")
    assert len(plain) == run.last + 1 and "Queue" in plain[2] and "Prof_B" in plain[2]
    assert "x₁ = 3 goes" in plain[2] and "x_1" not in plain[2]
    assert len(held) == len(plain) + run.record.count(HOLDABLE, run.last)
    assert "What goes?" in held[2] and "x₁ = 3 goes" in held[3] and "Queue" not in held[3]


@poppler
def test_leaving_out_the_uneventful_keeps_what_was_chosen_by_hand(chain):
    chain.write_text("A, B, C in 1..3\nA != B\nB < C\n")
    document = formats.load(str(chain))
    document = replace(document, plan=replace(document.plan, first=(("B", "A"),)))
    formats.save(document, str(saved := chain.with_suffix(".puzzle")))
    assert sum("Nothing removed" in page for page in pages_of(saved, "--only-removals")) == 1


@poppler
def test_a_lesson_asks_each_question_before_it_answers(taught):
    welcome, asked, answered, _, choice, marked = pages_of(taught)
    assert "<script>" in welcome and "[far]" in welcome
    assert "Look at x₁" in asked and "3 goes" not in asked and "It is last" not in asked
    assert "3 goes" in answered and "It is last" in answered
    assert asked.count("What goes") == 1
    assert "2*3*4" in choice and "✓" not in choice and "<b> ✓" in marked


@poppler
@pytest.mark.parametrize("question", [Question("Why?"), Question("Why?", ("a", "b"))])
def test_a_slide_with_the_authors_question_asks_no_other(chain, question):
    page = Page("Arc consistency (AC-3)", "", formats.load(str(chain)), 2, question=question)
    lesson.save(Lesson("", (page,)), path := chain.with_name("own.lesson"))
    asked, answered = pages_of(path)
    assert asked.count("Why?") == asked.count("Arc consistency") == 1
    assert "What goes" not in asked and "3 goes" in answered


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("2*x*y and (a+b)*c*d", "2*x*y and (a+b)*c*d"),
        ("*arc*s, **two**, *so*", "arcs, two, so"),
        ("O(ed^3), O(n^3 d^5), d^n, 2^{n-1}, a^big", "O(ed³), O(n³ d⁵), dⁿ, 2ⁿ⁻¹, a^big"),
        (r"$(X, D)$ and $x_{12} \neq x_i$", "(X, D) and x₁₂ ≠ xᵢ"),
        (r"$$D \subseteq \{1, \ldots, n^2\}$$", "D ⊆ {1, …, n²}"),
        (r"$\frac{a}{b} \le \{c\}$", r"$\frac{a}{b} \le \{c\}$"),
        ("$5 or $6, $1-$2", "$5 or $6, $1-$2"),
        ("`a*b $x$ n^2`", "a*b $x$ n^2"),
        ("```\na*b*c $x$\n```", "a*b*c $x$"),
        ("    a*b*c", "a*b*c"),
        (r"2\*x", "2*x"),
    ],
)
def test_a_note_shows_the_mathematics_that_was_typed(qapp, typed, shown):
    assert note_document(typed).toPlainText().strip() == shown


def test_a_short_note_leaves_the_panels_the_whole_width(chain):
    def taken(note):
        made = Lesson("", (Page("", note, formats.load(str(chain)), 2),))
        (figure,) = figures(lesson_slides(made, row_limit(False), lambda: None), LIGHT)
        return figure.note.taken if figure.note else None

    assert taken("") is None
    assert taken("Look.")[0] == 0 < taken("Look.")[1] < taken("Look. " * 30)[1]
    assert taken("Look. " * 70)[0] > 0 == taken("Look. " * 70)[1]


@poppler
def test_no_word_of_a_long_note_is_lost(chain):
    words = [f"w{number}w" for number in range(900)]
    page = Page("Long", " ".join(words), formats.load(str(chain)))
    lesson.save(Lesson("", (page,)), path := chain.with_name("long.lesson"))
    *notes, panels = pages_of(path)
    assert len(notes) > 1 and {*words} <= {*" ".join(notes).split()} and "Ready" in panels


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-o a.md", "slides or a replay page"),
        ("--level ac3 -o a.pdf", "--level doesn't apply to a lesson"),
        ("--slides -o a.png", "--slides doesn't apply to .png"),
        ("--hold -o a.pdf", "add --slides"),
    ],
)
def test_what_a_lesson_cannot_follow_is_refused(taught, options, cause, capsys, monkeypatch):
    monkeypatch.chdir(taught.parent)
    assert main(["export", taught.name, *options.split()]) == 2
    assert cause in capsys.readouterr().err and not list(taught.parent.glob("a.*"))


@pytest.mark.parametrize(
    ("source", "level", "story"),
    [
        ("queens:4", "pc2", False),
        ("queens:4", "pc2", True),
        ("australia-wa-q", "ac3", False),
        ("australia-wa-q", "ac4", False),
        ("australia-wa-q", "sac", False),
        ("hall-set", "gac", False),
        ("long-horizon", "bounds", False),
    ],
)
def test_no_held_panel_depends_on_the_outcome(qapp, source, level, story):
    """Each is drawn again with the rest of the record's changes wiped."""
    document = formats.load(source if ":" in source else str(ROOT / f"puzzles/{source}.puzzle"))
    document = replace(document, plan=replace(document.plan, levels=(level,), story=story))
    run, drawn = record_run(document, Extent()), 0
    steps = [i for i in run.steps(True) if run.record.event(i) in HOLDABLE][:4]

    def texts(scene):
        sheet = Recording(markup := Markup(), scene.colourful)
        sheet.take(
            lambda: AllPanels().paint_chosen(sheet, QRectF(0, 0, 1600, 1400), scene, (*PANELS,))
        )
        return "".join(entry for entry in markup.entries if isinstance(entry, str))

    for slide in run_slides(run, steps, Order(".pdf", hold=True)):
        if slide.scene.moment.held:
            index, before = slide.scene.moment.index + 1, texts(slide.scene)
            assert not any(
                word in before for word in ("first support", "nothing in", "won’t close")
            )
            changes = run.record.changes_of(index)
            payloads, details = run.record.payloads[:], dict(run.record.details)
            run.record.payloads[changes.start :] = [None] * (len(payloads) - changes.start)
            run.record.details.pop(index, None)
            assert texts(slide.scene) == before
            run.record.payloads[:], run.record.details = payloads, details
            drawn += 1
    assert drawn == len(steps) > 0


def test_a_note_keeps_its_lists_tables_and_code_as_html(qapp):
    note = (
        "## Head\n\n3. *a*\n4. `x_1 < 2`\n\n| p | q |\n| - | - |\n| 1 | 2 |\n\n[go](javascript:x)"
    )
    made = html_of(Page(note=note), False).replace("\xa0", " ")
    assert "<li><i>a</i></li>" in made and "<code>x_1 &lt; 2</code>" in made and "start=4" in made
    assert "<tr><td>1</td><td>2</td></tr>" in made and "<h4>" in made and "javascript" not in made


@pytest.mark.skipif(not AVAILABLE, reason="needs Chromium")
def test_a_lesson_is_one_page_whose_questions_can_be_answered(taught):
    made = taught.with_suffix(".html")
    assert main(["export", str(taught), "-o", str(made)]) == 0
    browser = Browser()
    try:
        browser.open(made)
        browser.run("return loaded")
        assert "<script>alert(1)</script> [far]" in browser.text("aside")
        browser.press(RIGHT)
        assert "What goes?" in browser.text("#sentence") and "last" not in browser.text("aside")
        browser.click("aside button")
        assert "x₁ = 3 goes" in browser.text("#sentence") and "It is last" in browser.text("aside")
        browser.press(RIGHT, RIGHT)
        browser.click("[data-option='0']")
        assert (browser.text(".wrong"), browser.text(".right")) == ("2*3*4", "<b>")
        assert browser.complaints() == []
    finally:
        browser.close()
