"""Files as spreadsheets, data frames and chats pass them on."""

import pytest
from samples import ALL, LINE, SOLVED

from workbench import PuzzleError, parse
from workbench.formats import loads, loads_all, puzzle
from workbench.formats.roster import students_in


@pytest.mark.parametrize(
    "text", [ALL["corners.json"], ALL["mixed.json"], puzzle.write(parse("A, B in 1..3\nA < B"))]
)
def test_json_in_a_code_fence(text):
    assert loads(f"```json\n{text}\n```\n".encode()) == loads(text.encode())


def test_a_fence_leaves_the_line_numbers_alone():
    with pytest.raises(PuzzleError, match=r"line 4, .*not valid JSON"):
        loads(b'\n```\n{"format": "constraint-workbench",\n"version" 2}\n```')


def test_empty_rows_below_a_few_sudokus_are_no_grid():
    text = f"id,solution,puzzle,clues\n1,{SOLVED},{LINE},30\n" + ",,,\n" * 3
    assert [each.clues for each in loads_all(text.encode()).puzzles] == [loads(LINE.encode()).clues]


def test_a_column_of_floats_beside_one_of_whole_numbers_is_pointed_out():
    notes = loads(b"Source,Target\n1,2.0\n2,3.0\n3,4.0\n").notes
    assert notes[-1] == "these are read apart from the whole numbers that they equal: 2.0, 3.0"


@pytest.mark.parametrize("is_table", [False, True])
@pytest.mark.parametrize(
    "text",
    [
        "Class 4B,,\n,,\nFirst name,Last name,ID\nAnn,Lee,1001\nBo,Ray,1002",
        "# Exported: 2024-04-19\nCourse;AI\nName;ID;Grade\nAnn Lee;1001;A\nBo Ray;1002;B",
        "```csv\nName,ID\nAnn Lee,1001\nBo Ray,1002\n```",
    ],
)
def test_titles_above_a_rosters_headings_are_no_students(text, is_table):
    assert [own.name for own in students_in(text, is_table)] == ["Ann Lee", "Bo Ray"]


def test_a_student_is_no_heading():
    names = [own.name for own in students_in("Ann,Lee\nStudent,Two", True)]
    assert names == ["Ann Lee", "Student Two"]
