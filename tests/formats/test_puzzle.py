import json
import random
from dataclasses import dataclass, replace
from pathlib import Path

import pytest

from workbench.formats import load, loads, puzzle, save
from workbench.kinds import board_of
from workbench.kinds.map import map_puzzle
from workbench.kinds.plain_data import from_plain, to_plain
from workbench.kinds.queens import queens
from workbench.kinds.sudoku import sudoku
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import parse
from workbench.model.plan import Conventions, Plan, Strategy

FIXTURE = Path(__file__).parent / "fixtures" / "version-1.puzzle"
DOCUMENTS = [
    load(FIXTURE),
    queens(4),
    map_puzzle("australia", 3).toggled("WA", "red"),
    sudoku([1, 0, 0, 2] + [0] * 12),
    Document(),
]


def opened(data):
    return loads(json.dumps(data).encode(), "a.puzzle")


def test_version_1_opens_whole():
    document = load(FIXTURE)
    assert document.network.title == "Two fields"
    assert [c.name for c in document.network.constraints] == ["fence", ""]
    assert [region.title for region in board_of(document).regions] == ["West", "The far field"]
    assert document.caption == "Two fields, and a ≠ between them."
    assert document.positions == {"West": (0, -12.5), "Far East": (170, 0)}
    assert (document.clues, document.assignments) == ((("N", 2),), (("West", "red"),))
    assert document.plan == Plan(
        levels=("ac3", "pc2"),
        conventions=Conventions("lifo", requeue_reverse=True, skip_assigned=True, normalise=True),
        strategy=Strategy(maintain="ac3", variables="mrv"),
        first=(("Far East", "West"),),
        order=("N", "West", "Far East"),
    )
    assert document.step == 3


@pytest.mark.parametrize("document", DOCUMENTS)
def test_a_saved_document_reopens_equal_and_saves_the_same(document, tmp_path):
    save(document, tmp_path / "a.puzzle")
    again = load(tmp_path / "a.puzzle")
    assert again == document
    assert puzzle.write(again) == (tmp_path / "a.puzzle").read_text(encoding="utf-8")


def test_the_network_is_saved_a_statement_a_line_with_its_comments():
    assert '\n    "# Comments are kept.",\n' in puzzle.write(load(FIXTURE))


def test_missing_keys_take_defaults():
    data = {"format": "constraint-workbench", "version": 1, "network": ["A in 1..2"], "plan": {}}
    assert opened(data) == Document(parse("A in 1..2"))


def test_new_fields_need_no_new_code():
    data = {"limit": None, "inner": {"pairs": [["a", 1]]}}
    assert from_plain(Outer, data) == Outer(None, Inner((("a", 1),)))
    assert to_plain(from_plain(Outer, data)) == data
    with pytest.raises(PuzzleError, match='"limit" must be a whole number or null, not true'):
        from_plain(Outer, {"limit": True})


@dataclass(frozen=True)
class Inner:
    pairs: tuple[tuple[str, int], ...] = ()


@dataclass(frozen=True)
class Outer:
    limit: int | None = 3
    inner: Inner = Inner()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3, "novelty": 1}, "newer Constraint Workbench"),
        ({"version": True}, '"version"'),
        ({"format": "other"}, '"format"'),
        ({"kind": "chess"}, '"kind"'),
        ({"kind": "graph"}, '"board"'),
        ({"kind": "sudoku", "board": {"box": [-3, -3]}}, '"board.box"'),
        ({"kind": "sudoku", "board": {}}, '"board.box" is missing'),
        ({"board": {"atlas": "atlantis"}}, 'no atlas "atlantis"'),
        ({"board": {"regions": {"N": {"rings": [[]], "anchor": [0, 0], "room": 1}}}}, "N.rings"),
        ({"caption": "\ud800"}, '"caption"'),
        ({"network": "A in 1..2"}, '"network" must be a list'),
        ({"network": ["A in 1..2", "A <"]}, 'in "network", line 2'),
        ({"positions": {"N": [float("nan"), 0]}}, '"positions.N[0]"'),
        ({"positions": {"N": [0, 10**400]}}, '"positions.N[1]"'),
        ({"positions": {"west": [0, 0]}}, "did you mean West?"),
        ({"clues": [["N", 4]]}, '"clues" gives N the value 4'),
        ({"clues": [["N", True]]}, '"clues[0][1]"'),
        ({"assignments": [["N", 1], ["N", 2]]}, "twice"),
        ({"plan": {"level": []}}, 'unknown key "plan.level"; did you mean levels?'),
        ({"plan": {"levels": ["ac33"]}}, "ac33"),
        ({"plan": {"conventions": {"normalise": 1}}}, '"plan.conventions.normalise"'),
        ({"step": -1}, '"step"'),
    ],
)
def test_damage_is_named(change, message):
    with pytest.raises(PuzzleError) as caught:
        opened(json.loads(FIXTURE.read_bytes()) | change)
    assert message in str(caught.value)
    assert caught.value.file == "a.puzzle"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": "constr', "ends too soon"),
        ('{\n"step": 1,,}', r"a.puzzle:2:\d+: the file is damaged"),
        ('{"step": 1, "step": 2}', "twice"),
        ('{"a": ' + "[" * 100_000, "damaged"),
        ('{"a": ' + "1" * 5000 + "}", "too many digits"),
    ],
    ids=range(5),
)
def test_broken_json_is_named(text, message):
    with pytest.raises(PuzzleError, match=message):
        loads(text.encode(), "a.puzzle")


def test_a_stale_position_is_dropped_on_saving():
    document = replace(queens(4), positions={"Q1": (1.0, 2.0), "Gone": (0.0, 0.0)})
    assert puzzle.read(puzzle.write(document)).positions == {"Q1": (1, 2)}


def test_a_document_that_would_not_reopen_does_not_replace_the_file(tmp_path):
    save(queens(4), tmp_path / "a.puzzle")
    with pytest.raises(PuzzleError, match="not in its domain"):
        save(queens(4).toggled("Q1", 9), tmp_path / "a.puzzle")
    assert load(tmp_path / "a.puzzle") == queens(4)


JUNK = [None, True, -1, 0, 10**30, 1.5, float("inf"), "", "N", "\udc00", [], [[]], [1, 2], {}]


def places(data):
    for key in list(data) if isinstance(data, dict) else range(len(data)):
        yield data, key
        if isinstance(data[key], dict | list):
            yield from places(data[key])


def with_damaged_value(rng, text):
    data = json.loads(text)
    holder, key = rng.choice(list(places(data)))
    if rng.random() < 0.2:
        del holder[key]
    else:
        holder[key] = rng.choice(JUNK)
    return json.dumps(data).encode()


def with_damaged_bytes(rng, text):
    data = text.encode()
    start = rng.randrange(len(data))
    return data[:start] + rng.randbytes(rng.randrange(3)) + data[start + rng.choice([1, 9, 9999]) :]


@pytest.mark.parametrize("damage", [with_damaged_value, with_damaged_bytes])
@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_is_refused_or_opens_sound(damage, seed):
    rng, text, refused = random.Random(seed), puzzle.write(DOCUMENTS[seed]), 0
    for _ in range(200):
        try:
            document = loads(damage(rng, text), "a.puzzle")
        except PuzzleError as error:
            assert str(error).encode().startswith(b"a.puzzle")
            refused += 1
        else:
            board_of(document)
            assert puzzle.read(puzzle.write(document)) == document
    assert refused > 100
