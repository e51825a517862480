import json
from dataclasses import replace
from pathlib import Path

import pytest

from workbench import formats
from workbench.formats import lesson
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Lesson, Page, Question
from workbench.model.limits import MAX_NOTE_CHARACTERS, MAX_PAGES

FIXTURES = Path(__file__).parent / "fixtures"
FIXTURE = FIXTURES / "version-1.lesson"


def test_version_1_opens_whole_and_is_written_back_unchanged():
    opened = lesson.load(FIXTURE)
    words, revision, checking = opened.pages
    assert words == Page("Welcome", "An **arc** has a direction.\n\nPress Next.")
    assert (revision.steps, revision.question) == (range(1, 4), Question())
    assert checking.puzzle.assignments == (("A", 1),)
    assert checking.puzzle.plan.levels == ("fc",)
    assert checking.question.options[checking.question.right] == "No"
    assert lesson.write(opened) == FIXTURE.read_text(encoding="utf-8")


def test_each_distinct_puzzle_is_stored_once():
    documents = [formats.load(path) for path in sorted(FIXTURES.glob("*.puzzle"))]
    made = Lesson("All", tuple(Page(puzzle=d, step=d.step) for d in documents * 2))
    text = lesson.write(made)
    assert len(json.loads(text)["puzzles"]) == len(documents)
    assert lesson.read(text) == made


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"version": 1', '"version": 2', "saved by a newer Constraint Workbench"),
        ("workbench-lesson", "workbench", "this is not a saved lesson"),
        ('"step": 1', '"stop": 1', 'in page 2, unknown key "stop"; did you mean step?'),
        ('"step": 1', '"step": -1', 'in page 2, "step" must be 0 or more'),
        ('"step": 1', '"step": 1, "step": 2', 'the key "step" appears twice'),
        ('"last": 3', '"last": 0', 'in page 2, "last" must be 1 or more, not 0'),
        ('"right": 2', '"right": 3', 'in page 3, "question.right" must be the number of an'),
        ('"right": 2,', "", 'in page 3, "question.right" must be the number of an'),
        ('"Yes", ', "", "in page 3, a question takes 2 to 9 options, not 1"),
        ('"algorithm"', '"queue"', "in page 2, there is no panel called 'queue'"),
        ('["fc"]', '["fd"]', 'in page 3, in "plan"'),
        ('["A", 1]', '["A", 7]', 'in page 3, "assignments" gives A the value 7'),
        ('"puzzle": "puzzle"', '"puzzle": "puzzl"', "did you mean puzzle?"),
        ('"A < B"', '"A < Z"', 'in the puzzle "puzzle", in "network", line 3'),
        ('"Press Next."', "3", 'in page 1, "note[2]" must be text, not 3'),
        ('"Welcome"', '"Welcome", "question": {}', "in page 1, its question needs"),
        ("Press Next.", "x" * MAX_NOTE_CHARACTERS, 'in page 1, "note" is over the limit'),
        ('"pages": [', '"pages": [' + "{}," * MAX_PAGES, "up to 500 pages"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_refused_with_its_place(tmp_path, old, new, said):
    path = tmp_path / "bad.lesson"
    path.write_text(FIXTURE.read_text(encoding="utf-8").replace(old, new, 1), encoding="utf-8")
    with pytest.raises(PuzzleError) as caught:
        lesson.load(path)
    assert said in str(caught.value)
    assert caught.value.file == str(path)


@pytest.mark.parametrize("bad", [{"further": -1}, {"note": "\ud800"}])
def test_a_lesson_that_would_not_open_never_replaces_a_file(tmp_path, bad):
    good, path = lesson.load(FIXTURE), tmp_path / "a.lesson"
    lesson.save(good, path)
    with pytest.raises(PuzzleError, match="in page 2"):
        lesson.save(good.with_page(1, replace(good.pages[1], **bad)), path)
    assert lesson.load(path) == good
