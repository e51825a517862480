import re

from recordings import random_recordings, recorded

from workbench import load, parse
from workbench.model.plan import Plan, Strategy
from workbench.trace.narration.sentences import narrate


def told(recording):
    return [f"{said.headline}: {said.text}" for said in map(narrate, recording.moments())]


def assert_reads_well(moment):
    said = narrate(moment)
    assert said.headline
    assert re.fullmatch(r"\S.*[^\s,:][.]", said.text), said.text
    assert not re.search(r"  |None|\b1 (value|pair|node|arc|triple)s", said.text), said.text
    assert all(0 <= a < len(moment.problem.values[x]) for x, a in moment.lit.items())


def test_every_step_and_check_has_a_sentence():
    for _, recording in random_recordings():
        cursor = recording.cursor()
        for index in range(len(recording.record)):
            for check in cursor.checks(index)[:2]:
                assert_reads_well(cursor.seek_check(index, check))
            assert_reads_well(cursor.seek(index))


def story(text, *levels, given=(), solutions=0, **options):
    return told(recorded(parse(text), Plan(levels, **options), given, solutions))


def test_arc_consistency():
    assert story("A, B, C in 1..4\nA < B\nB < C", "ac3")[2:] == [
        "Value removed: A = 4 goes: no value of B satisfies A < B with it.",
        "Value removed: B = 1 goes: no value of A satisfies A < B with it.",
        "Value removed: B = 4 goes: no value of C satisfies B < C with it.",
        "Values removed: C = 1 and 2 go: no value of B satisfies B < C with them.",
        "Value removed: A = 3 goes: no value of B satisfies A < B with it.",
        "Search needed: AC-3 removed 6 values.",
    ]


def test_path_consistency_and_the_search_after_it():
    text = "x, z, y in 1..2\nx != y\ny != z"
    said = story(text, "pc2", solutions=2, strategy=Strategy("none"))
    assert said[2] == (
        "Pair removed: x = 1 with z = 2 leaves y no value: 1 breaks x ≠ y, and 2 breaks y ≠ z."
    )
    assert "Search needed: PC-2 removed 2 pairs, leaving 6." in said
    assert "Dead end: y = 1 and x = 1 break x ≠ y." in said
    assert "Dead end: z = 2 and x = 1 were removed together earlier." in said


def test_forward_checking_on_a_triangle():
    said = story("A, B, C in {red, blue}\nalldifferent(A, B, C)", "none", solutions=1)
    assert said[10:14] == [
        "Value removed: C = blue goes: with B = blue, it breaks B ≠ C.",
        "Wipeout: C has no value left, so this is a dead end.",
        "Undo: Take back B = blue. The 1 value it ruled out comes back.",
        "Backtrack: B has no value left to try, so take back A = red. "
        "The 2 values it ruled out come back.",
    ]
    assert said[-1] == "No solution: Search has tried everything, in 4 nodes, and found none."


def test_the_verdict_on_four_queens():
    assert told(recorded(load("queens:4"), Plan(("pc2",)), solutions=0))[-1] == (
        "Search needed: PC-2 removed 32 pairs, leaving 12. "
        "Now 8 values have no partner; AC-3 would remove them."
    )


def test_a_long_constraint_is_named_and_not_cut_short():
    table = "(A, B) in {" + ", ".join(f"({a}, {a})" for a in range(1, 10)) + "}"
    said = story(f"A, B in 0..9\n{table}", "ac3")[2]
    assert said.endswith("no value of B satisfies the table on A and B with it.")
    assert "satisfies same with it" in story(f"A, B in 0..9\nsame: {table}", "ac3")[2]


def test_merged_constraints_keep_their_meaning():
    said = story("A, B in 1..3\nA < B or A = 3\nA != B", "strong-pc")
    assert said[1].startswith("Strong path consistency: The queue starts with 2 arcs. ")
    assert said[2].endswith("under (A < B or A = 3) and A ≠ B.")
