"""An algorithm is one class: registering it is enough for every part of the program."""

import json
import random
import re
from dataclasses import replace
from pathlib import Path

import brute
import pytest
from networks import networks, parsed
from recordings import recorded
from toy_algorithms import registered

import workbench
from workbench import PuzzleError, load, parse, solve
from workbench.cli import main
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.core.store import Store
from workbench.formats import puzzle
from workbench.model.plan import Plan
from workbench.trace.narration.sentences import narrate
from workbench.trace.record.code import code_at
from workbench.trace.record.counters import counters_at

CLIMB, EVERY = "hill-climbing", "generate-and-test"


@pytest.fixture(autouse=True)
def toys():
    with registered():
        yield


def test_the_trail_undoes_changed_and_withdrawn_assignments():
    rng, store = random.Random(0), Store(Problem(load("queens:4").network))
    expected, history = [-1] * 4, []
    for _ in range(300):
        history.append((store.mark(), store.snapshot()))
        x, a = rng.randrange(4), rng.randrange(-1, 4)
        if a < 0:
            store.unassign(x)
        else:
            store.mark_assigned(x, a)
            store.keep_value(x, a)
        expected[x] = a
        assert store.assigned == expected
        assert store.domains == [0b1111 if a < 0 else 1 << a for a in expected]
    for mark, snapshot in reversed(history):
        store.undo_to(mark)
        assert store.snapshot() == snapshot


@pytest.mark.parametrize("level", ["none", "ac3", "pc2"])
def test_they_answer_as_the_definition_does(level):
    outcomes = set()
    for net in networks(60, start=500):
        truth, how = brute.solutions(net), {"level": level, "assign": net.assign}
        every = solve(parsed(net), algorithm=EVERY, limit=None, **how)
        assert every.solutions == truth and every.complete, net
        assert every.status == ("solved" if truth else "unsatisfiable"), net
        climbed = solve(parsed(net), algorithm=CLIMB, **how)
        assert all(solution in truth for solution in climbed.solutions), net
        assert not (truth and climbed.status == "unsatisfiable"), net
        outcomes.add(climbed.status)
    assert "solved" in outcomes and ("stopped" in outcomes or level != "none")


@pytest.mark.parametrize("name", [CLIMB, EVERY])
def test_the_cursor_gives_the_engines_state_at_any_step(name):
    recording = recorded(load("queens:4"), Plan(("none",), algorithm=name))
    steps, cursor = list(range(len(recording.record))), recording.cursor()
    for index in [*steps[::-1], *random.Random(0).sample(steps, len(steps))]:
        moment = cursor.seek(index)
        assert moment.state.snapshot() == recording.truths[index].state
        assert narrate(moment).text
        if moment.event is Event.MOVE:
            assert recording.record.touched(index) == set(moment.roles) != set()
    assert Event.MOVE in recording.record.events


def told(size, name):
    recording = recorded(load(f"queens:{size}"), Plan(("none",), algorithm=name))
    return [
        (f"{(said := narrate(m)).headline}: {said.text}", *code_at(m)[1], counters_at(m))
        for m in recording.moments()
        if m.phase.searching
    ]


def test_each_step_has_its_sentence_line_and_counters():
    *_, climb, stuck, end = told(3, CLIMB)
    counters = {"moves": 1, "checks": 30}
    assert climb == ("Climb: Q2 = 3 leaves 1 broken, in place of 3.", "climb", counters)
    assert stuck[:2] == ("Stuck: No change leaves fewer than 1 broken.", "stuck")
    assert end[0].startswith("Gave up: Hill climbing found no solution. That doesn’t prove")
    steps = told(3, EVERY)
    assert steps[4] == ("Try: Try Q3 = 2, in place of 1.", "try", {"candidates": 2, "checks": 0})
    assert steps[-2][0] == "Clear: Q3 has no value now."
    assert steps[-1][0] == "No solution: Search has tried everything, and found none."


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("X in 1..3", {"algorithm": "annealing"}, "there is no algorithm called 'annealing'"),
        ("X in 1..3", {"count": True}, "hill climbing can't count or list solutions"),
        ("X in 1..3", {"maintain": "fc"}, "maintain doesn't apply to hill climbing"),
        ("X in 1..3\nminimize X", {}, "hill climbing takes no objective"),
        ("X in 0..inf", {}, "X is kept as a range, so hill climbing can't try its values"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(PuzzleError, match=message):
        solve(parse(text), **{"algorithm": CLIMB, **options})


def test_a_saved_file_names_only_an_algorithm_that_is_not_the_default():
    document = load("queens:4")
    assert "algorithm" not in puzzle.write(document)
    document = replace(document, plan=replace(document.plan, algorithm=CLIMB))
    text = puzzle.write(document)
    assert puzzle.read(text).plan == document.plan
    with pytest.raises(PuzzleError, match="""in "plan", there is no algorithm called 'tabu'"""):
        puzzle.read(text.replace(CLIMB, "tabu"))


def test_the_command_line_solves_and_exports(capsys, tmp_path):
    assert main(["solve", "queens:4", "--algorithm", CLIMB, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["stats"] == {
        "moves": 3,
        "revisions": 0,
        "checks": 312,
    }
    assert main(["solve", "queens:3", "--algorithm", CLIMB]) == 0
    assert "stopped: no solution was found\n" in capsys.readouterr().out
    export = ["export", "queens:4", "--level", "none", "--algorithm", CLIMB, "-o"]
    assert main([*export, str(tmp_path / "run.md")]) == 0
    table = (tmp_path / "run.md").read_text("utf-8")
    assert table.startswith("# 4 queens: hill climbing") and "| Climb | Q1 = 2 leaves 1" in table
    assert main([*export, str(tmp_path / "tree.txt")]) == 2
    assert "hill climbing makes no search tree" in capsys.readouterr().err


def test_only_backtrackings_own_modules_name_its_events():
    own = re.compile(r"Event\.(REJECT|UNDO|BACKTRACK|CHOOSE|PRUNED)\b")
    sources = Path(workbench.__file__).parent.rglob("*.py")
    naming = {path.stem for path in sources if own.search(path.read_text("utf-8"))}
    assert naming == {"events", "backtracking", "tree", "steering"}
