"""Marking a student's own list of revisions."""

import random
from contextlib import suppress
from dataclasses import replace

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
**A → B**: removes `4`  # first"""

TRIPLES = """\
x1, x3, x2: remove (1,2), (2,1)
<x1,x3,x2> removes {(1, 2), (2, 1)}
⟨x₁, x₃, x₂⟩: (1,2) (2,1)
revise-3(x_1, x_3, x_2): R(x1, x3) = {(1,1), (2,2)}
(x1, x3) via x2: delete <1,2> and <2,1>
X3 -> X1 through X2 leaves (1,1), (2,2)
R(x1,x3) via x2: remove (x1=1, x3=2), (x1=2, x3=1)
x1:x3:x2 (1,2), (2,1)
x1x3x2: R13 = {(1,1), (2,2)}"""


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
    assert mark(CHAIN, wrong.replace("2, 1", "2, 2").replace("x3=1", "x3=2"), "pc2") == ("wrong", 1)


@pytest.mark.parametrize(
    "said",
    ["no change", "nothing removed", "-", "—", "∅", "ok", "", "removes nothing", "unchanged"],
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
        ("A -> B: banana", "unreadable", "'banana' is no value"),
        ("A -> B\nB -> A\nB -> C\nC -> B", "unfinished", "A → B would still remove something."),
        ("C -> B\nB -> C\nB -> A\nA -> B\nC -> B", "right", "nothing more to remove"),
        ("A -> B: {4}\nB -> A: {2, 3, 4}", "wrong", "A bare set is read as what"),
        ("Queue: AB, BA", "unreadable", "no revision"),
    ],
)
def test_what_it_says(text, status, message):
    marking = check_working(ORDERED, "ac3", text)
    assert marking.status == status
    assert message in marking.text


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
