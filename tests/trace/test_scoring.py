"""Going on past a mistake, the score, the queue and backtracking traces."""

import random
import re
from dataclasses import replace
from itertools import product

import pytest
from effort import examples
from keys import FORMATS, documents, key_of

from workbench import parse
from workbench.model.plan import Strategy
from workbench.trace.practice.working import check_working

ORDERED = parse("A, B, C in 1..4\nA < B\nB < C")


def marked(text, document=ORDERED, level="ac3", **more):
    marking = check_working(document, level, text, **more)
    return marking.score, marking.out_of, [own.line for own in marking.mistakes]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("B->A: 1\nB->C: 4\nA->B: 3, 4\nC->B: 1, 2", (4, 4, [])),
        ("B->A: 1\nB->C: 4", (2, 4, [])),
        # Too much goes, and the rest is right for that.
        ("B->A: 1\nB->C: remove 3, 4\nA->B: leaves 1\nC->B: remove 1, 2", (3, 4, [2])),
        # Too little goes, so that revision is still needed, and one more after it.
        ("B->A: 1\nB->C: no change\nA->B: 4\nC->B: 1, 2", (3, 6, [2])),
        ("B->A: remove 2\nB->C: remove 4, 7\nA->B: 3, 4\nC->B: 1", (2, 6, [1, 2])),
        # A value that is copied back in is there from then on.
        ("B->A: 1\nB->C: B = {1, 2, 3}\nC->B: 1\nA->B: 3, 4", (3, 6, [2])),
        ("B->A: the smallest\nB->C: 4\nA->B: 3, 4\nC->B: 1, 2", (3, 4, [1])),
        ("Homework 3\nB->A: 1\nB->C: 4\nA->B: 3, 4\nC->B: 1, 2", (4, 4, [])),
        ("B is hard\nB->A: 1\nB->C: 4\nA->B: 3, 4\nC->B: 1, 2\neh", (4, 4, [1, 6])),
        ("B = 1 goes\nB = 3 goes\nB->C: 4\nA->B: 2, 3, 4\nC->B: 1, 2", (4, 5, [2])),
        ("A->B: wipeout\nB->A: 1", (0, 1, [1])),
    ],
)
def test_it_goes_on_from_the_students_own_domains(text, expected):
    assert marked(text) == expected


def test_each_slip_costs_one_mark_against_a_plain_reading_of_revise():
    rng, holds = random.Random(3), {"AB": int.__lt__, "BA": int.__gt__}
    holds |= {"BC": int.__lt__, "CB": int.__gt__}
    document = parse("A, B, C in 1..7\nA < B\nB < C")
    for _ in range(60):
        domains, lines, slips = {x: set(range(1, 8)) for x in "ABC"}, [], []
        while len(lines) < 7 and all(domains.values()):
            x, y = arc = rng.choice(list(holds))
            gone = {a for a in domains[x] if not any(holds[arc](a, b) for b in domains[y])}
            if rng.random() < 0.3:
                gone ^= {rng.choice(sorted(domains[x]))}
                slips.append(len(lines) + 1)
            domains[x] -= gone
            lines.append(f"{x} -> {y}: remove {', '.join(map(str, gone)) or 'nothing'}")
        marking = check_working(document, "ac3", "\n".join(lines))
        found = [own.line for own in marking.mistakes if "earns nothing" not in own.why]
        score = marking.score + len(marking.mistakes) - len(found)
        assert (score, found) == (len(lines) - len(slips), slips), lines


def test_arcs_that_name_nothing_earn_nothing_for_what_they_remove():
    assert marked("B->A\nB->C\nA->B\nC->B") == (0, 4, [1, 2, 3, 4])


def test_the_summary_accounts_for_the_whole_score():
    marking = check_working(ORDERED, "ac3", "B->A: 1\nB->C: 4\nA->B: 3, 4\nC->B: remove 1")
    assert (marking.score, marking.out_of) == (3, 5)
    assert "4 revisions written and 1 still needed" in marking.ending


def test_padding_earns_nothing():
    text = "B->A: 1\nB->C: 4\nA->B: 3, 4\nC->B: 1, 2" + "\nB->A nothing" * 40
    assert marked(text) == (5, 44, list(range(6, 45)))
    assert "nothing has changed" in check_working(ORDERED, "ac3", text).text


@pytest.mark.parametrize("how", ["sweeps", "queue", "queue with reverse arcs"])
def test_an_honest_run_is_never_padding(how):
    rng = random.Random(2)
    for _ in range(30):
        edges = rng.sample(["AB", "AC", "AD", "BC", "BD", "CD"], rng.randint(2, 6))
        document = parse("A, B, C, D in 1..6\n" + "\n".join(map(" < ".join, edges)))
        arcs, lines = [*edges, *(edge[::-1] for edge in edges)], []
        domains, queue = {x: set(range(1, 7)) for x in "ABCD"}, rng.sample(arcs, len(arcs))
        while queue:
            x, y = queue.pop(0)
            least, most = min(domains[y]), max(domains[y])
            gone = {a for a in domains[x] if (a >= most if x < y else a <= least)}
            domains[x] -= gone
            lines.append(f"{x} -> {y}: remove {', '.join(map(str, gone)) or 'nothing'}")
            if gone and how == "sweeps":
                queue += rng.sample(arcs, len(arcs)) * (len(queue) < len(arcs))
            elif gone:
                queue += [arc for arc in arcs if arc[1] == x and (arc[0] != y or "reverse" in how)]
        assert marked("\n".join(lines), document) == (len(lines), len(lines), []), lines


QUEUED = """\
Queue: (A,B), (B,A), (B,C), (C,B)
(A,B): remove 4. Queue: (B,A), (B,C), (C,B)
(B,A): remove 1, Q = [BC, CB]
B -> C: remove 4; add A -> B to the queue
C -> B: remove 1, 2, nothing added
agenda: <A, A<B>
A -> B: remove 3, queue is empty"""


@pytest.mark.parametrize(
    ("old", "new", "line", "why"),
    [
        ("", "", 0, "nothing more"),
        (
            "(A,B), (B,A), (B,C), (C,B)",
            "(A,B), (B,A), (B,C), (C,B), (A,C)",
            1,
            "nothing on A and C",
        ),
        ("[BC, CB]", "[BC, CB, AB]", 3, "Nothing puts A → B on the queue"),
        ("[BC, CB]", "[BC]", 3, "lacks C → B"),
        ("add A -> B to", "add nothing to", 4, "lacks A → B: this step puts it there"),
        ("agenda: <A, A<B>", "B -> A: no change", 6, "B → A is not on the queue"),
        ("<A, A<B>", "the usual", 6, "isn’t understood"),
    ],
)
def test_the_queue(old, new, line, why):
    marking = check_working(ORDERED, "ac3", QUEUED.replace(old, new), queue=True)
    assert (marking.line, why in marking.text) == (line, True), marking.text
    assert marked(QUEUED.replace(old, new))[2] == []


def test_a_queue_that_is_asked_for_must_be_written():
    text = "B->A: 1\nB->C: 4\nA->B: 3, 4\nC->B: 1, 2"
    assert check_working(ORDERED, "ac3", text, queue=True).status == "unfinished"


@pytest.mark.parametrize("level", ["ac3", "pc2", "strong-pc"])
def test_a_keys_queue_is_right_and_one_with_an_entry_dropped_is_not(level):
    caught = 0
    for document, _ in documents(level, 8):
        key = key_of(document)
        for name in ("markdown", "csv"):
            marking = check_working(document, level, text := FORMATS[name](key), queue=True)
            assert not marking.mistakes, (marking.line, marking.text, text)
        for i, row in enumerate(key.rows):
            if row.step and 1 < len(row.queue) == len({*row.queue}) < 30 and key.rows[i + 1].step:
                rows = [*key.rows[:i], row._replace(queue=row.queue[1:]), *key.rows[i + 1 :]]
                text = FORMATS["markdown"](replace(key, rows=rows))
                caught += check_working(document, level, text, queue=True).status == "wrong"
                break
    assert caught > 4


SUM = "A, B, C in 1..3\nA + B = C\nA != 2"
SEARCHED = parse("A, B, C in 1..3\nA != B\nB < C\nC < A")
PLAIN = "A=1\n B=1 ✗\n B=2\n  C=1 x, C=2 x, C=3 fails (C<A)\n B=3\nbacktrack\nA=2\n B=1\n B=3\nA=3"


@pytest.mark.parametrize(
    ("level", "text", "line", "why"),
    [
        ("none", PLAIN + "\n B=1 ok\n C=2\nSolution: A=3, B=1, C=2", 0, "found a solution"),
        ("none", PLAIN, 0, "goes on with B = 1"),
        ("none", "1. A=1\n2. A=1, B=2\n3. A=1, B=3\n4. A=2\n5. A=2, B=1", 0, "with B = 3"),
        ("none", "Try A = 1\n├─ B = 1 conflicts with A\n└─ B = 2 ✓", 0, "with B = 3"),
        ("none", "{}\n{A=1}\n{A=1, B=1} X\n{A=1, B=2}", 0, "with B = 3"),
        ("none", "Node,Variable,Value,Result\n1,A,1,ok\n2,B,1,fail\n3,B,2,ok", 0, "with B = 3"),
        ("none", "A := 1\nB = 1 doesn't work\nSo the solution is A=1, B=2", 3, "not a solution"),
        ("none", "A=2", 1, "declared order, so A = 1 comes next"),
        ("none", "B=1", 1, "order of variables"),
        ("none", "A=1\nB=2\nA=2", 3, "too soon to backtrack, so B = 3"),
        ("none", "A=1\nB=1\nC=2", 3, "dead end, so B = 2"),
        ("none", "A=1\nB=1 ok", 2, "breaks a constraint"),
        ("none", "A=1\nB=2 fails", 2, "no dead end"),
        ("fc", "A=1 dead end\nA=2\nB=1 ✗\nB=3 ✗\nA=3\nB=1\nC=2", 0, "found a solution"),
        ("fc", "A=1: B={2,3}, C={}\nA=2: B={1,3}, C={1}\nB=1: C={}", 0, "with B = 3"),
        ("fc", "A=1: B={2,3}, C={}\nB=2", 2, "dead end, so A = 2"),
        ("fc", "Try A=1\nB->A: remove 1\nTry B=2", 3, "C → A would still remove"),
    ],
)
def test_a_backtracking_trace(level, text, line, why):
    marking = check_working(SEARCHED, level, text, search=True)
    assert (marking.line, why in marking.text) == (line, True), marking.text
    assert len(marking.mistakes) == bool(line)


def test_plain_backtracking_by_its_definition_is_right_and_a_missing_node_is_not():
    rng = random.Random(2)
    for _ in range(25):
        pairs = list(product((1, 2, 3), repeat=2))
        allowed = {own: rng.sample(pairs, 4) for own in ((0, 1), (1, 2), (0, 2))}
        rules = (f"({'ABC'[x]}, {'ABC'[y]}) in {set(own)}" for (x, y), own in allowed.items())
        document, lines = parse("\n".join(["A, B, C in 1..3", *rules])), []

        def search(made, allowed=allowed, lines=lines):
            for now in ([*made, a] for a in (1, 2, 3)):
                fits = all((now[x], now[y]) in allowed[x, y] for x, y in allowed if y < len(now))
                lines.append(f"{'ABC'[len(made)]} = {now[-1]} {'ok' if fits else 'fails'}")
                if fits and (len(now) == 3 or search(now)):
                    return True
            return False

        search([])
        text = "\n".join(lines)
        assert marked(text, document, "none", search=True) == (len(lines), len(lines), []), text
        del lines[rng.choice([i for i, line in enumerate(lines) if "ok" in line])]
        assert check_working(document, "none", "\n".join(lines), search=True).status != "right"


@pytest.mark.parametrize("maintain", ["none", "fc", "ac3"])
@pytest.mark.parametrize("variables", ["static", "mrv", "mrv-degree"])
def test_a_key_that_searches_is_a_right_trace(maintain, variables):
    for document, rng in documents("ac3", 10):
        if sum(variable.domain.size for variable in document.network.variables) <= 20:
            strategy = Strategy(maintain, variables, backjump=rng.random() < 0.3)
            document = replace(document, plan=replace(document.plan, strategy=strategy))
            text = FORMATS["markdown"](key_of(document, solutions=1))
            marking = check_working(document, maintain, text, queue=True, search=True)
            assert marking.status == "right", (marking.line, marking.text, text)


@pytest.mark.parametrize("level", ["none", "fc", "ac3", "pc2", "strong-pc"])
def test_no_run_of_mistakes_crashes_it(level):
    rng, scores = random.Random(level), set()
    forms = ["x -> y: remove a", "x -> y: x = {a, b}", "x = a", "Try x = a: y = {b}", "x = a fails"]
    forms += ["x, y via z: remove (a, b)", "<x, y, z> R(x, y) = {(a, b)}", "x = {a}", "x -> y"]
    forms += [
        "queue: xy, (y, z), <x, y, z>",
        "add x -> y, z",
        "backtrack",
        "x -> y: ?!",
        "x = a goes",
    ]
    forms += ["wipeout", "x -> y: wipeout", "Solution: x = a, y = b", "Begin PC-2", "a: y = b"]
    for _ in range(examples(150)):
        lines = []
        for form in rng.choices(forms, k=rng.randint(1, 9)):
            own = dict(zip("xyzab", rng.sample("ABC", 3) + rng.sample("1234", 2), strict=True))
            lines.append(re.sub(r"\b[xyzab]\b", lambda found, own=own: own[found[0]], form))
        document = rng.choice((SEARCHED, SEARCHED.toggled("A", 3), parse(SUM)))
        search = level == "none" or rng.random() < 0.4
        marking = check_working(document, level, "\n".join(lines), rng.random() < 0.5, search)
        assert all(1 <= own.line <= len(lines) for own in marking.mistakes), lines
        assert marking.status != "right" or marking.score == marking.out_of, lines
        scores.add(marking.score)
    assert len(scores) > 1
