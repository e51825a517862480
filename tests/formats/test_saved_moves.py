"""A solver's moves are saved, and survive edits."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from workbench.app.document.dropped import dropped
from workbench.app.edits.following import with_network
from workbench.formats import FORMATS, SAVED, puzzle
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, text_of
from workbench.model.pencil import posed
from workbench.model.play import CROSS, NOTE, PLACE, STRIKE, TICK, Mark

FIXTURE = Path(__file__).parent / "fixtures" / "version-2-moves.puzzle"


def played():
    document = Document(parse("A, B, C in 1..3\nA != B\n")).with_help("ac3")
    for mark in (
        Mark(NOTE, (("A", 2),)),
        Mark(PLACE, (("A", 1),)),
        Mark(STRIKE, (("B", 3),)),
        Mark(CROSS, (("B", 2), ("C", 2))),
        Mark(TICK, (("A", 1), ("C", 3))),
        Mark(NOTE, (("A", 2),), on=False),
        Mark(PLACE, (("C", 3),)),
    ):
        document = document.after((mark,))
    return document.undone()


def test_the_fixture_opens_as_it_was_left_and_is_written_the_same():
    document = puzzle.read(FIXTURE.read_text("utf-8"))
    assert document == played()
    assert document.redone().assignments == (("A", 1), ("C", 3))
    assert puzzle.write(document) == FIXTURE.read_text("utf-8")


def test_a_document_with_no_moves_has_no_key_for_them():
    assert "play" not in json.loads(puzzle.write(Document(parse("A in 1..2")).toggled("A", 1)))


def test_assignments_made_elsewhere_become_moves():
    document = puzzle.read(puzzle.write(played().toggled("B", 2).toggled("A", 1)))
    assert document.position.placed == {"B": 2}
    assert document.undone().undone().assignments == (("A", 1),)


def test_a_clue_takes_no_marks_and_an_idle_move_is_no_move():
    document = replace(played(), clues=(("B", 2),))
    assert document.after((Mark(PLACE, (("B", 1),)),)) is document
    assert document.after((Mark(PLACE, (("A", 1),)),)) is document


def one(what, *choices):
    return {"moves": [[{"what": what, "choices": choices}]]}


@pytest.mark.parametrize(
    ("play", "message"),
    [
        ({"undone": 1}, '"play.undone" must be from 0 to 0'),
        ({"help": "ac"}, "not a level"),
        ({"moves": [[]]}, "has no marks"),
        ({"move": []}, 'unknown key "play.move"'),
        (one("smudge", ["A", 1]), '"play.moves[0][0].what" must be one of'),
        (one("cross", ["A", 1]), "must be a list of 2"),
        (one("cross", ["A", 1], ["A", 2]), "twice"),
        (one("strike", ["Z", 1]), "Z, which is not a variable"),
        (one("note", ["A", 7]), "not in its domain"),
    ],
)
def test_damaged_moves_are_refused(play, message):
    with pytest.raises(PuzzleError) as error:
        puzzle.read(json.dumps(json.loads(FIXTURE.read_text("utf-8")) | {"play": play}))
    assert message in str(error.value)


def test_moves_follow_a_rename():
    document = with_network(played(), parse("A, B, Z in 1..3"), {"C": "Z"})
    assert document.position.of(CROSS) == [(("B", 2), ("Z", 2))]
    assert document.redone().assignments == (("A", 1), ("Z", 3))


@pytest.mark.parametrize("edit", [with_network, lambda old, network: replace(old, network=network)])
def test_marks_go_with_their_variable_and_the_rest_is_saved(edit):
    edited = edit(played(), parse("A, B in 1..3"))
    document = puzzle.read(puzzle.write(edited))
    assert [mark.what for mark in document.position.marks] == [PLACE, STRIKE]
    assert document.play.undone == 0
    assert dropped(played(), edited) == "2 pencil marks"


def test_every_other_writer_says_that_it_loses_them():
    for format in (each for each in FORMATS if each.write and "sudoku" not in each.title.lower()):
        said = any("pencil marks" in loss for loss in format.leaves_out(played()))
        assert said == (format is not SAVED)


def test_marks_as_constraints_can_be_written_and_read():
    network = posed(played())
    assert [c.expr for c in parse(text_of(network)).constraints] == [
        c.expr for c in network.constraints
    ]
