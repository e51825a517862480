from dataclasses import replace

import pytest
from PIL import Image

import workbench
from workbench import formats
from workbench.cli import main
from workbench.exports.order import Extent
from workbench.exports.recorded import record_run
from workbench.paths import PUZZLES
from workbench.trace.practice.working import check_working

MEDIUM = PUZZLES / "sudoku-medium.puzzle"


def told(source, **plan):
    document = workbench.load(source)
    return replace(document, plan=replace(document.plan, story=True, **plan))


def exported(tmp_path, source, name, *options):
    assert main(["export", str(source), "-o", str(tmp_path / name), *options]) == 0
    return tmp_path / name


@pytest.mark.parametrize("ending", [".md", ".csv", ".tex"])
def test_a_table_names_the_moves_and_has_no_queue(ending, tmp_path):
    text = exported(tmp_path, MEDIUM, f"a{ending}", "--story").read_text("utf-8")
    assert "be 8, so it is 6." in text and "2 pairs" in text
    assert "Queue after" not in text and "not the order" in text


def test_an_animation_has_a_frame_for_each_stop(qapp, tmp_path):
    # The start, arc consistency, each move's pair, value and what follows, and the end.
    with Image.open(exported(tmp_path, MEDIUM, "a.gif", "--story", "--view", "board")) as gif:
        assert gif.n_frames == 9


def test_a_picture_of_a_saved_step_lists_the_moves_to_come(qapp, tmp_path):
    formats.save(replace(told(MEDIUM), step=354), tmp_path / "a.puzzle")
    text = exported(tmp_path, tmp_path / "a.puzzle", "a.svg").read_text("utf-8")
    assert "r7c2 can’t be 2" in text and "Solved without search" in text


def test_search_goes_on_from_the_story():
    run = record_run(told("queens:4"), Extent(1))
    steps, cursor = run.steps(False), run.cursor()
    assert steps == sorted(set(steps)) and cursor.story.end in steps
    assert cursor.seek(steps[-1]).state.assigned == [1, 3, 0, 2]


def test_under_another_level_it_keeps_the_runs_numbers(tmp_path):
    story = exported(tmp_path, PUZZLES / "hall-set.puzzle", "a.md", "--level", "gac", "--story")
    run = exported(
        tmp_path, PUZZLES / "hall-set.puzzle", "b.md", "--level", "gac", "--only-removals"
    )
    rows = [
        [line for line in path.read_text("utf-8").splitlines() if line[2:3].isdigit()]
        for path in (story, run)
    ]
    assert rows[0] == rows[1] != [] and "Move: " in story.read_text("utf-8")


def test_its_answer_key_is_not_marked_wrong(tmp_path):
    exported(tmp_path, "queens:4", "a.md", "--story", "--worksheet")
    key = (tmp_path / "a-key.md").read_text("utf-8")
    marking = check_working(workbench.load("queens:4"), "strong-pc", key)
    assert marking.status != "wrong", marking
