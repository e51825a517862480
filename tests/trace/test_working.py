"""Marking a student's own list of revisions."""

import random
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import brute
import brute_queue
import pytest
from networks import networks, parsed

from workbench import load, parse
from workbench.paths import PUZZLES
from workbench.trace.practice.working import check_working

ORDERED = parse("A, B, C in 1..4\nfirst: A < B\nB < C")
CHAIN = load(PUZZLES / "chain.puzzle")
MAP = parse(
    'WA, Q, "New South Wales" in {red, green, blue}\nWA = red\nWA != Q\nWA != "New South Wales"'
)

# Each says that A → B removes 4. With 3 and 4 swapped, it is wrong.
ARCS = """\
A -> B: remove 4
A→B removes {4}
1. A --> B  4
2) a => b, deleted 4
Step 3: revise(A, B) = {4}
- Revise (A,B): D(A) = {1, 2, 3}
(A, B) -> D_A = {1,2,3}
<A, B>: A = {1,2,3}
⟨A, A<B⟩ prunes 4
<A, B > A>: 4 removed
(A, first): 4 is removed from A
arc A-B: A != 4
AB: 4
A B 4
A:B 4
B <- A: drop 4
A to B: delete 4 from D(A)
A -> B: remove A=4
A -> B leaves 1, 2, 3
A -> B: 1, 2, 3 remain
A -> B: A ∈ {1, 2, 3}
A -> B: A in {1, 2, 3}
A -> B: dom(A) = {1,2,3,4} -> {1,2,3}
A -> B: remove 4, so A = {1,2,3}, B = {1..4}
A -> B: remove 4, leaving {1,2,3}
A -> B: remove 4 because no b > 4
A -> B: remove 4 (no support)
A -> B: remove 4; add C -> B to the queue
A -> B: remove 4, queue: (B, A), (B, C)
A -> B: D(A) = D(A) \\ {4}
A -> B: D(A) = {1,2,3,4} - {4} = {1,2,3}
A -> B - 4
A -> B (A < B): 4
| 1 | A → B | A < B | 4 | B → A, B → C |
  1  A → B   A < B       4        C → B
1\tA -> B\t4\t{1, 2, 3}
1,A -> B,4
$A \\to B$: $D_{A} = \\{1, 2, 3\\}$
**A → B**: removes `4`  # first
A->B: A=4 removed
A -> B: A = 4 goes
A = 4 goes
A = 4 goes: no value of B satisfies A < B with it.
A -> B: A = 4 goes: no value of B satisfies A < B with it.
Remove 4 from A because no B is bigger
Remove 4 from D(A) (arc A -> B)
A loses 4, since B has nothing above it
A -> B: A loses 4
A -> B: 4 is deleted from the domain of A
A -> B: 4 has no support in B, so remove it
A -> B: no support for 4
A -> B: no support for A=4 -> delete
A -> B: A=4 is not supported
A -> B: 4 unsupported
A -> B: A=4 violates A<B
A -> B: 1, 2, 3 are supported, 4 is not
A -> B: remove 4 - no b > 4
A -> B: remove 4 (nothing in B is larger)
Revise(csp, A, B): remove 4 from A's domain
A -> B: A can't be 4
A -> B: A cannot be 4, so D(A) = {1,2,3}
A -> B: rule out 4
A -> B: cross out 4
A -> B: get rid of 4
A -> B: 4 ✗
A -> B: A=1 ok, A=2 ok, A=3 ok, A=4 removed
A -> B: 1, 2 and 3 stay; 4 goes
A -> B: keep 1, 2, 3
A -> B: keep 1-3, drop 4
A -> B: A = {1,2,3} (4 removed)
A -> B: A = {1,2,3} removed 4
A -> B: 4 removed A = {1,2,3}
A -> B: removed: 4, remaining: 1, 2, 3
A -> B: removed = {4}
A -> B: D(A) becomes {1,2,3}
A -> B: A is now {1,2,3}
A -> B: domain of A is reduced to {1, 2, 3}
A -> B: the new domain of A is {1, 2, 3}
A -> B: A goes from {1,2,3,4} to {1,2,3}
A -> B: A = [1, 2, 3]
A -> B: D[A] = {1 2 3}
A -> B: A -= {4}
A -> B: A ∉ {4}
A -> B => A = {1,2,3}
A -> B: since no b is above it, remove 4
A -> B: remove 4 (no B > 4)
A -> B: remove 4 as there is no larger B, so A = {1,2,3}
A -> B: remove 4. B is unchanged.
A -> B: remove 4. Queue is empty.
A -> B: add C -> B, remove 4
A -> B: remove 1 value: 4
A -> B: remove 4 (3 left)
A -> B: A ∈ [1, 3]
A -> B: remove 4, nothing added to the queue
A -> B: A = {1..4}, B = {1..4}, remove 4
A -> B: A = {1..4}, B = {1..4} => A = {1, 2, 3}
A -> B (B - A > 0): remove 4
A -> B | 4 | empty
A -> B | remove 4 | {1, 2, 3} | []
Revise(A,B) returns true, D(A) = {1,2,3}
Revise A against B: remove 4
Revise A with respect to B: 4 goes
Revise A w.r.t. B: 4 goes
Then we check the arc (A, B) and delete 4.
Make A consistent with B: remove 4
(a) A -> B: remove 4
iv. A -> B: remove 4
[1] A -> B: remove 4
Iteration 1: pop AB, remove 4, push CB
\\item $A \\rightarrow B$: $D_A \\setminus \\{4\\}$
1 & $A \\to B$ & 4 \\\\ \\hline"""

TRIPLES = """\
x1, x3, x2: remove (1,2), (2,1)
<x1,x3,x2> removes {(1, 2), (2, 1)}
⟨x₁, x₃, x₂⟩: (1,2) (2,1)
revise-3(x_1, x_3, x_2): R(x1, x3) = {(1,1), (2,2)}
(x1, x3) via x2: delete <1,2> and <2,1>
X3 -> X1 through X2 leaves (1,1), (2,2)
R(x1,x3) via x2: remove (x1=1, x3=2), (x1=2, x3=1)
x1:x3:x2 (1,2), (2,1)
x1x3x2: R13 = {(1,1), (2,2)}
x1, x3 via x2: (1,2) and (2,1) are removed from R(x1, x3)
x1, x3 via x2: (1,2), (2,1) have no support in x2
path x1, x3 through x2: only (1,1), (2,2) remain
<x3, x1, x2>: remove (x1=1, x3=2), (x3=1, x1=2) because x2 has no value
R(x1, x3): remove (1,2), (2,1)
R_{x1x3} loses (1,2), (2,1)
x1 = 1 with x3 = 2 goes; x1 = 2 with x3 = 1 goes"""


def mark(document, text, level="ac3"):
    marking = check_working(document, level, text)
    return marking.status, marking.line


@pytest.mark.parametrize("line", ARCS.splitlines())
def test_notations_for_an_arc(line):
    marking = check_working(ORDERED, "ac3", f"Arc  Removed\n\n{line}\r\n")
    assert (marking.status, marking.passed) == ("unfinished", [3]), marking.text
    assert marking.snapshot.domains == [0b0111, 0b1111, 0b1111]
    swapped = line.translate(str.maketrans("34", "43")).replace("1..3", "1..4")
    assert mark(ORDERED, swapped) == ("wrong", 1)


@pytest.mark.parametrize("line", TRIPLES.splitlines())
def test_notations_for_a_triple(line):
    assert mark(CHAIN, line, "pc2") == ("right", 0)
    wrong = line.replace("2,1", "2,2") if "2,1" in line else line.replace("2,2", "2,1")
    assert mark(CHAIN, re.sub("(2, |x3 ?= ?)1", r"\g<1>2", wrong), "pc2") == ("wrong", 1)


@pytest.mark.parametrize(
    "said",
    [
        *("no change", "nothing removed", "-", "—", "∅", "ok", "removes nothing", "unchanged"),
        *("no values are removed", "doesn't remove anything", "nothing to remove", "✓", "n/a"),
        *("already consistent", "all values have support", "every value is supported", "false"),
        *("stays the same", "no changes, queue empty", "none | empty", "removed: none"),
    ],
)
def test_ways_to_say_that_nothing_goes(said):
    assert mark(ORDERED, f"A -> B: 4\nA -> B: {said}") == ("unfinished", 0)
    assert mark(ORDERED, f"A -> B: 4\nB -> A: {said}") == ("wrong", 2)


def test_words_initials_and_names_with_spaces():
    text = "WA = {red}\nQ -> WA: remove R\nnew south wales → wa: {Green, Blue}\nQueue: empty\nDone"
    assert mark(MAP, text) == ("right", 0)
    assert mark(MAP, text + "\nFinal: Q = {g}") == ("wrong", 6)


@pytest.mark.parametrize(
    ("text", "status", "message"),
    [
        ("A -> B: 3, 4", "wrong", "A = 3 stays: B = 4 supports it under A < B."),
        ("A -> B: 4\nA -> B: 4", "wrong", "A = 4 was removed before this line."),
        ("A -> C: 4", "wrong", "No constraint joins A and C"),
        ("A -> B: 7", "wrong", "7 is not a value of A."),
        ("A -> B: B = {2, 3, 4}", "wrong", "A → B changes only the values of A."),
        ("A -> B: wipeout", "wrong", "A = 1 stays"),
        ("A -> B: 4\nA -> Bee: 4", "unreadable", "There is no variable Bee; did you mean B?"),
        ("A -> B: banana", "unreadable", "“banana” isn’t understood"),
        ("AB: 4\nBA: 1\nBC: 4\nCB: 1, 2", "unfinished", "A → B would still remove something."),
        ("CB: 1\nBC: 4\nBA: 1\nAB: 3, 4\nCB: 2\nB -> C", "right", "nothing more to remove"),
        ("C -> B\nB -> C\nB -> A\nA -> B\nC -> B", "unreadable", "doesn’t say what goes"),
        ("A -> B: remove 2, 3", "wrong", "Also, A = 3 should stay. Also, A = 4 should go."),
        ("A -> B: {4}\nB -> A: {2, 3, 4}", "wrong", "A bare set is read as what"),
        ("Queue: AB, BA", "unreadable", "no revision"),
    ],
)
def test_what_it_says(text, status, message):
    marking = check_working(ORDERED, "ac3", text)
    assert marking.status == status
    assert message in marking.text


WORDY = parse("P, Q in {empty, none, red}\nP != Q\nQ = none")
SIGNED = parse('"Room 1", end in -2..1\nlow: "Room 1" < end\n"Room 1" + end != -1\nend != 1')
SUM = parse("X, Y, Z in 1..3\nX + Y = Z")
PATH = parse("A, B, C in 1..3\nA != B\nA < C")
GIVEN = PATH.toggled("A", 2)
CLASH = parse("X in {2, 3}\nY in {1, 2}\nX < Y")


@pytest.mark.parametrize(
    ("document", "level", "text", "old", "new"),
    [
        (WORDY, "ac3", "P -> Q: remove none", "none", "empty"),
        (WORDY, "ac3", "P -> Q: P = none goes\nQ -> P: none", "P = none", "P = red"),
        (WORDY, "ac3", "P -> Q: leaves empty, red", "empty", "none"),
        (WORDY, "ac3", "P -> Q | none | {empty, red} | empty", "{empty, ", "{"),
        (SIGNED, "ac3", '"Room 1" -> end (low): remove 0, 1\nend → room 1: −2 goes', "0, 1", "-1"),
        (SIGNED, "ac3", "Room 1 -> end: {-2..-1}\nend -> Room 1: {-1, 0}", "..-1", "..0"),
        (SUM, "ac3", "X -> Y, Z: 3\n<Y, X + Y = Z>: Y != 3\n(Z, {X, Y}) remove 1", "Z: 3", "Z: 2"),
        (SUM, "strong-pc", "X -> Y, Z: 3\nY = 3 goes\nZ -> X: 1\nX, Y via Z: ok", "Z: 3", "Z: -"),
        (GIVEN, "fc", "B -> A: remove 2\nC -> A: C = 1, 2 removed", "remove 2", "remove 1"),
        (GIVEN, "fc", "A = 2: B = {1, 3}, C = {3}", "{3}", "{2, 3}"),
        (GIVEN, "fc", "Assign A = 2, so remove 2 from B and remove 1, 2 from C", "1, 2", "1"),
        (PATH, "fc", "After A=1: B={2,3}, C={2,3}\nAfter B=2: C={2,3}", "B={2,3}", "B={3}"),
        (
            PATH,
            "fc",
            "Try A = 3: C is empty\nBacktrack\nTry A = 2\nB->A: 2\nC->A: 1, 2",
            "C is",
            "B is",
        ),
        (CLASH, "ac3", "X -> Y: remove 2, 3, so D(X) is empty: no solution", "2, 3", "3"),
        (PATH, "fc", "A = 2\nB -> A: remove 2\nC -> A: remove 1, 2", "A = 2", "A = 5"),
        (GIVEN, "fc", "B: {1, 3}\nC: 3", "1, 3", "1"),
        (PATH, "fc", "Assign A = 1. Remove 1 from B and C.", "Remove 1", "Remove 2"),
        (ORDERED, "ac3", "C->B: 1; B->C: 4; B->A: 1, then A->B:\n3, 4\nC->B\nC = {3, 4}", "4", "3"),
        (CLASH, "ac3", "X -> Y: all values removed\nNo solution", "all", "no"),
        (CLASH, "ac3", "X -> Y: nothing left\nWipeout!", "left", "removed"),
    ],
)
def test_whole_answers(document, level, text, old, new):
    marking = check_working(document, level, text)
    assert marking.status == "right", (marking.line, marking.text)
    assert mark(document, text.replace(old, new, 1), level) == ("wrong", 1)


COLOURED = "WA, NT, SA in {red, green, blue}\nWA = red\nWA != NT\nWA != SA\nNT != SA\nNT != blue"
WORKED = {"ordered": ORDERED, "path": PATH, "chain": CHAIN, "clash": CLASH}
WORKED |= {"australia": parse(COLOURED), "green": parse(COLOURED).toggled("NT", "green")}
# The same variables, for which each working is wrong.
OTHERS = dict.fromkeys(("australia", "green"), parse(COLOURED.replace("= red", "= blue")))
OTHERS |= {"ordered": parse("A, C in 1..4\nB in 1..5\nfirst: A < B\nB < C")}
OTHERS |= {"path": parse("A, B, C in 1..3\nA != B\nA <= C")}
OTHERS |= {"clash": parse("X in {2, 3}\nY in {1, 3}\nX < Y")}
OTHERS |= {"chain": parse("x1, x2, x3 in 1..3\nx1 != x2\nx2 != x3")}
WORKINGS = (Path(__file__).parent / "fixtures/workings.txt").read_text("utf-8").split("== ")[1:]


@pytest.mark.parametrize("working", WORKINGS, ids=range(len(WORKINGS)))
def test_workings_in_many_styles(working):
    name, level, text = working.split(maxsplit=2)
    marking = check_working(WORKED[name], level, text)
    assert marking.status == "right", (marking.line, marking.text)
    assert mark(OTHERS[name], text, level)[0] in ("wrong", "unreadable")


def test_a_students_own_columns():
    table = "Arc\tValues deleted\tNew domain\tQueue\nA->B\t4\t1,2,3\tempty\nA->B\t\t1 2 3\tnone"
    assert mark(ORDERED, table) == ("unfinished", 0)
    assert mark(ORDERED, table.replace("1 2 3", "empty")) == ("wrong", 3)
    table = "| Assignment | A | B | C |\n|--|--|--|--|\n| Start | 1,2,3 | 1,2,3 | 1,2,3 |\n"
    assert mark(PATH, table + "| A = 2 | 2 | 1, 3 | 3 |", "fc") == ("right", 0)
    assert mark(PATH, table + "| A = 2 | 2 | 1, 3 | 2, 3 |", "fc") == ("wrong", 4)


@pytest.mark.parametrize(
    "line",
    [
        "A -> B: 1, 2, 3",
        "A -> B: A = 4",
        "A -> B: remove the biggest",
        "A -> B: removed",
        "A -> B:",
        "A -> B: remove 4, no change",
        "A -> B: remove 4 and nothing goes",
        "A -> B: remove 4 from A and 1 from B",
        "A < B: remove 1",
        "A -> B: (1, 2), (2, 3), (3, 4) ok, remove 4",
        "A -> B: remove 4 (we might also remove 3)",
        "B -> A: B = {2, 3} -> {2, 3, 4}",
        "A -> B: because 4 is too big",
        "A -> B: 4 is perhaps removed",
        "the dog ate it",
    ],
)
def test_what_is_not_understood_is_neither_wrong_nor_right(line):
    assert mark(ORDERED, f"C -> B: 1\n{line}") == ("unreadable", 2)


@pytest.mark.parametrize(
    "text",
    [
        "A -> B: 4 is not removed",
        "A -> B: remove 4 because of B, so A = {1, 2}",
        "A -> B: B = {1, 2, 3, 4}",
        "A -> B: remove 4, so A is empty",
        "A -> B: remove 2 values",
        "A -> B: remove 4 (and 3)",
        "A -> B: remove 4 (would need B = 5), so A = {1, 2}",
        "A -> B: remove 4 (leaving 1, 2)",
        "A -> B: remove 34",
        "A -> B: A = 3 would go, remove 4",
        "A -> B: A = {1, 2, 4}, remove 4",
        "A -> B: remove -4, 5",
        "A -> B: A is now 1..2",
        "A -> B: {1, 2, 4} - {4}",
        "A -> B: 1 2 3 4 -> 1 2",
        "A -> B:\nA=1: B=1\nA=2: B=3\nA=3: B=4\nA=4: no support",
        "A -> B:\nA=1: B=2\nA=2: B=3\nA=3: none\nA=4: none",
        "A -> B: 1 and 3 are supported by B = 2; 4 goes",
        "A -> B: D(A) = {1, 2, 3}, no change",
        "A < B: remove 4 from A and 2 from B",
        "A < B: remove 4 from A and 1 from C",
        "(A, B): remove 1 from B",
        "B -> A: B ≥ 3",
        "B -> A: B ≥ 1",
        "B ≥ 2",
        "A = 4 goes because of C",
        "B -> A: A loses 1",
        "B -> A: remove 1. A -> B: remove 2.",
        "B -> A: don't remove 1",
        "B -> A: unchanged, B = {2, 3, 4}",
        "B -> A\n  remove 2",
        "No solution",
        pytest.param("Try A = " + "9" * 5000, id="a huge value"),
        "Result of AC-3: there is no solution.",
    ],
)
def test_wrong_working_never_passes(text):
    assert mark(ORDERED, text) == ("wrong", 1)


def worked(net, level, rng):
    """Revisions in a random order until none does anything, by brute force."""
    work = brute_queue.Work(brute.start(net))
    with suppress(brute.Wipeout):
        brute_queue.node(work)
        if level == "pc2":
            work.state.merge()
            brute.check_relations(work.state)
        items, revise = (
            (work.triples(), work.revise_3) if level == "pc2" else (work.arcs(), work.revise)
        )
        while sum(revise(item) for item in rng.sample(items, len(items))):
            pass
    return work.trace


def typed(entry):
    tail, *others = entry["revise"]
    gone = ", ".join(str(tuple(v) if isinstance(v, list) else v) for v in entry["removed"])
    return f"({tail}, {', '.join(others)}): {'remove ' + gone if gone else 'no change'}"


@pytest.mark.parametrize("level", ["ac3", "pc2"])
def test_any_order_is_right_and_the_first_slip_is_found(level):
    rng, slips = random.Random(5), 0
    for net in networks(80):
        document = replace(parsed(net), assignments=tuple(net.assign.items()))
        if not (trace := worked(net, level, rng)):
            continue
        lines = [typed(entry) for entry in trace]
        assert mark(document, "\n".join(lines), level) == ("right", 0), net
        scopes = [frozenset(r.scope) for r in brute.start(net).relations]
        removing = [i for i, entry in enumerate(trace) if entry["removed"]]
        # With two constraints on one arc, a slip may be the other's right answer.
        if removing and (level == "pc2" or len(set(scopes)) == len(scopes)):
            slips += 1
            i = rng.choice(removing)
            lines[i] = typed(trace[i] | {"removed": trace[i]["removed"][1:]})
            assert mark(document, "\n".join(lines), level) == ("wrong", i + 1), net
            if last := removing[-1]:
                early = "\n".join(typed(entry) for entry in trace[:last])
                assert mark(document, early, level) == ("unfinished", 0), net
    assert slips > 20


def test_no_typing_crashes_it():
    rng = random.Random(1)
    pieces = [*'AB C14(){}<>,:|-="\\.²', "->", "D(", "R(", "remove ", "..", " via ", "\n", "empty"]
    seen = set()
    for _ in range(600):
        text = rng.choice(("", "A -> B ", "A,B,C ")) + "".join(
            rng.choices(pieces, k=rng.randint(1, 9))
        )
        seen.add(check_working(ORDERED, rng.choice(("ac3", "strong-pc")), text).status)
    assert seen == {"wrong", "unreadable", "unfinished"}


EXAMS = parse(
    """LinearAlgebra, Databases, "Operating Systems", Machine_Learning in {Mon, Tue, Wed, Thu}
    "Operating Systems" < LinearAlgebra < Machine_Learning; "Operating Systems" != Mon
    Databases != "Operating Systems"; Databases != Machine_Learning"""
)


@pytest.mark.parametrize(
    "text",
    [
        "LA -> ML: remove Thu",
        "Linear Algebra -> machine learning: remove Thu",
        "(OS, LA): D(OS) = {Tue, Wed}",
        "OperatingSystems -> LinearAlgebra: remove Thu",
    ],
)
def test_a_long_name_may_be_shortened_or_spaced(text):
    marking = check_working(EXAMS, "ac3", text)
    assert (marking.mistakes, marking.score) == ([], 1)


def test_initials_that_fit_two_names_are_not_guessed():
    document = parse("MachineLearning, ModalLogic, Art in 1..2\nArt < MachineLearning")
    marking = check_working(document, "ac3", "ML -> Art: remove 1")
    assert marking.status == "unreadable" and "There is no variable ML" in marking.text


def test_final_domains_alone_are_judged_against_the_end():
    text = "Final domains:\nLA = {Wed}\nML: Wed\nOS = {Mon, Tue}\nDatabases = {Mon, Wed, Thu}"
    marking = check_working(EXAMS, "ac3", text)
    assert (marking.passed, marking.score, marking.ends_right) == ([2], 0, False)
    assert [own.why.partition(":")[0] for own in marking.mistakes] == [
        "Machine_Learning = Thu stays",
        "Operating Systems = Mon goes before any arc is revised.",
        "Databases = Thu goes",
    ]
    some = check_working(EXAMS, "ac3", "LA = {Wed}, ML = {Thu}, OS = {Tue}")
    assert not (some.mistakes or some.ends_right) and "Databases loses values" in some.ending


@pytest.mark.parametrize("level", ["ac3", "strong-pc"])
def test_final_domains_are_right_just_when_they_are_the_definitions(level):
    def marked(domains):
        lines = (f"D({name}) = {{{', '.join(map(str, own))}}}" for name, own in domains.items())
        return check_working(document, level, "\n".join(lines))

    rng, judged = random.Random(3), 0
    for net in networks(80):
        document = replace(parsed(net), assignments=tuple(net.assign.items()))
        if (end := brute.enforce(net, level)).wiped:
            continue
        right = marked(end.domains)
        assert not right.mistakes and right.ends_right is not False, net
        if right.ends_right:
            judged += 1
            line, name = rng.choice(list(enumerate(end.domains, 1)))
            slip = rng.choice(net.domains[name])
            own = [v for v in net.domains[name] if (v in end.domains[name]) != (v == slip)]
            lines = [own.line for own in marked(end.domains | {name: own}).mistakes]
            assert lines == [line] or own == list(net.domains[name]), net
    assert judged > 10


def test_final_domains_must_show_a_wipeout():
    document = parse("A, B, C in 1..2\nA < B < C")
    assert check_working(document, "ac3", "A = {1}\nB = {}").ends_right
    assert "ends in a wipeout" in check_working(document, "ac3", "A = {1}\nB = {2}").text
