"""What each page of the course says, held to the engine. A new page needs a claim here."""

from math import prod

import pytest
from course_pages import PAGES, titled

from workbench import solve
from workbench.engine.algorithms.shape import shape_of
from workbench.engine.core.events import Event
from workbench.engine.levels import LEVELS
from workbench.trace.record.repairs import counts_at, moves_made

CLAIMS = {}


def page(title):
    return lambda claim: CLAIMS.setdefault(title, claim)


def test_every_page_with_a_puzzle_or_a_question_has_a_claim():
    assert sorted(CLAIMS) == sorted(p.title for p in PAGES if p.puzzle or p.question)


@pytest.mark.parametrize("title", [p.title for p in PAGES if p.puzzle or p.question])
def test_the_page_is_true(title):
    checked = titled(title)
    if checked.page.puzzle:
        assert checked.last < len(checked.run.record)
    CLAIMS[title](checked)


def colourings(p):
    return prod(map(len, p.run.problem.values))


# Backtracking


@page("A map to colour")
def _(p):
    assert p.answer == f"{colourings(p):,}"
    p.says(f"the {p.run.problem.size} regions")


@page("The rules")
def _(p):
    problem = p.run.problem
    ends = [problem.names[x] for scope in problem.groups for x in scope]
    assert p.answer == max(problem.names, key=ends.count) and "T" not in ends
    p.says(f"{len(problem.links)} constraints", f"SA has {ends.count('SA')}")


@page("Making choices")
def _(p):
    assert p.assigned() == {"WA": "red", "NT": "green"}
    assert {solution["SA"] for solution in p.solutions} == {p.answer}
    p.says(f"{colourings(p):,} colourings, just {len(titled('The rules').solutions)} are")


@page("Try it and see")
def _(p):
    assert p.assigned(p.step - 1) == {"WA": "red"}
    assert p.at().rejected and p.tried(p.step) == ("NT", p.answer)
    assert p.assigned(p.last).keys() == {"WA", "NT", "Q"} and p.assigned(p.last)["NT"] == "green"


@page("Going back")
def _(p):
    assert [p.tried(i) for i in p.steps(Event.REJECT)[:2]] == [("E", 1), ("E", 2)]
    assert p.step == p.steps(Event.BACKTRACK)[0]
    assert p.assigned() == {"A": 1, "B": 1, "C": 1} and p.answer == "D = 1"


@page("The same mistake again")
def _(p):
    failures = [i for i in p.steps(Event.REJECT) if p.tried(i) == ("E", 2)]
    ways = ["".join(str(p.assigned(i)[name]) for name in "BCD") for i in failures]
    assert p.answer == str(len(ways)) and p.last == failures[1]
    p.says(f"{', '.join(ways[:-1])} and {ways[-1]}")


@page("Work wasted")
def _(p):
    (turn,) = (i for i in p.steps(Event.ASSIGN) if p.tried(i) == ("A", 2))
    assert p.at().event is Event.SOLUTION and max(p.steps(Event.REJECT)) < turn
    p.says(f"took {p.work.nodes} nodes, and {p.at(turn - 1).counters.nodes} of them")


# Forward checking


@page("Look ahead")
def _(p):
    assert p.assigned() == {"WA": "red"} and p.goes() == ("NT WA", "red")
    assert p.left(p.step + 1)["SA"] == "green blue"


@page("The domains shrink")
def _(p):
    assert p.goes() == ("SA Q", "green") and p.left()["SA"] == p.left()["NT"] == "blue"


@page("Nothing left")
def _(p):
    assert p.goes() == ("SA V", "blue") and p.wipes_out(p.last) == "SA"
    assert not p.but("none").wipes_out()


@page("Turning back early")
def _(p):
    assert p.assigned() == {"A": 1} and p.goes() == ("E A", "1", "2")
    assert p.wipes_out(p.last) == "E"


@page("A smaller tree")
def _(p):
    assert p.at().event is Event.SOLUTION and p.tried(p.steps(Event.ASSIGN)[1]) == ("A", 2)
    p.says(f"takes {p.work.nodes} nodes in place of {titled('Work wasted').work.nodes}")


@page("What it misses")
def _(p):
    assert p.step == p.verdict and not p.wipes_out() and not p.solutions
    assert p.left()["NT"] == p.left()["SA"] == "blue" and p.pairs("NSW", "V")
    assert p.answer == "No, because of NT and SA"


@page("It looks one step ahead")
def _(p):
    assert p.step == p.verdict and p.answer == "Nothing"
    assert (p.left()["Y"], p.left()["Z"]) == ("blue", "red blue")
    assert [solution["Z"] for solution in p.solutions] == ["red"]


# Arc consistency


@page("Every value needs support")
def _(p):
    assert p.answer == " and ".join(str(b) for a, b in p.pairs("A", "B") if a == 2)
    assert p.but("fc").removes_nothing()


@page("Revising an arc")
def _(p):
    assert p.goes() == ("A B", "4") and p.left()["B"] == "1 2 3 4"


@page("The other direction")
def _(p):
    assert p.goes() == ("B A", "1")


@page("Every constraint counts")
def _(p):
    assert p.goes() == ("B C", "4")


@page("Keeping a list")
def _(p):
    assert p.goes() == ("B C", "4") and p.joined() == [p.answer.replace(" →", "")]


@page("A second look")
def _(p):
    assert p.goes() == ("A B", "3") and p.last == p.verdict
    assert p.left() == {"A": "1 2", "B": "2 3", "C": "3 4"}
    p.says(f"after {p.at(p.last).counters.revisions} revisions", f"{len(p.solutions)} solutions")


@page("Back to the map")
def _(p):
    assert p.page.puzzle.given == titled("What it misses").page.puzzle.given
    assert p.goes() == ("SA NT", "blue") and p.wipes_out(p.last) == "SA"


# Path consistency


@page("Arcs are not enough")
def _(p):
    assert p.removes_nothing() and p.answer == "None" and not p.solutions
    p.says(f"the {sum(map(len, p.run.problem.values))} values")


@page("Think in pairs")
def _(p):
    assert p.answer == str(len(p.pairs("A", "C")))
    p.says(" and ".join(map(str, p.pairs("A", "B"))))


@page("Ask a third variable")
def _(p):
    assert p.goes() == ("A C B", "1, 2", "2, 1") and list(p.page.steps) == p.steps(Event.PAIRS)


@page("A queue of triples")
def _(p):
    first = p.steps(Event.KEPT)[0]
    assert first < p.step and p.names(p.at(first).item) == "A B C"
    assert p.goes()[0] == "A C B" and p.joined() == [p.answer.replace(",", "").replace("via ", "")]


@page("A rule that nobody wrote")
def _(p):
    assert p.step == p.verdict and p.left() == p.left(0)
    assert all(solution["A"] == solution["C"] for solution in p.solutions)
    p.says(f"{len(p.steps(Event.PAIRS))} pairs", " and ".join(map(str, p.pairs("A", "C"))))


@page("Back to the triangle")
def _(p):
    assert p.goes() == ("X Y Z", "red, blue", "blue, red") and p.wipes_out(p.last) == "X Y"


@page("Pairs, then values")
def _(p):
    assert p.but("ac3").removes_nothing()
    assert p.pairs("A", "C", p.step - 1) == [(2, 1)] and p.goes() == ("A C", "1")
    assert [{name: int(left) for name, left in p.left(p.last).items()}] == p.solutions
    p.says(f"{len(p.pairs('A', 'C', 0)) - 1} pairs of A and C")


# Stronger levels


@page("Pairs are not enough either")
def _(p):
    assert p.removes_nothing() and p.answer == "Nothing" and not p.solutions
    assert p.names(p.at().item) == "A B C"


@page("Look at more at once")
def _(p):
    gone = p.steps(Event.TUPLES)
    assert p.step == gone[0] and p.wipes_out() == "A B C" and p.answer == "None"
    p.says(f"k = {p.page.puzzle.plan.k}.", f"differ in {len(gone)} ways")


@page("Take a rule whole")
def _(p):
    assert p.but("ac3").removes_nothing()
    assert (p.left(p.step - 1)["C"], p.left()["C"], p.answer) == ("1 2 3", "3", "1 and 2")
    assert p.left(p.last)["D"] == "4"


@page("What if?")
def _(p):
    assert p.but("ac3").removes_nothing() and p.wipes_out()
    assert p.at().event is Event.NOTE and p.step < p.steps(Event.REFUTED)[0] < p.last
    assert p.left(p.last)["V"] == "blue" and p.answer == "In a wipeout"


@page("Looking is not free")
def _(p):
    runs = [p, p.but("strong-pc"), p.but("sac")]
    assert p.step == p.verdict and runs[0].removes_nothing() and runs[1].removes_nothing()
    assert runs[2].left(runs[2].verdict) == p.left(0)
    arcs, paths, trials = (run.at(run.verdict).counters.checks for run in runs)
    assert p.answer == f"{round(paths, -3):,}"
    p.says(f"AC-3 makes {arcs} checks", f"makes {paths:,}, and SAC makes {trials:,}")
    p.says(f"a solution in {p.but('none', maintain='none').work.checks:,}")


@page("Which level is best?")
def _(p):
    rows = [line.split("|") for line in p.page.note.splitlines() if line.startswith("|")][2:]
    levels = ("fc", "ac3", "gac", "sac", "pc2", "k")
    assert [row[3].strip().lower() for row in rows] == [LEVELS[n].what_it_removes() for n in levels]
    queens, clique = titled("Looking is not free"), titled("Pairs are not enough either")
    assert queens.solutions and not clique.solutions and p.answer == "It is too soon to say"


# Search


@page("Four queens, the slow way")
def _(p):
    assert p.at().event is Event.SOLUTION and p.but("ac3").removes_nothing()
    p.says(f"takes {p.work.nodes} nodes")


@page("Guess, then reason")
def _(p):
    assert p.assigned() == {"Q1": 1} and p.left()["Q2"] == "3 4" and p.goes() == ("Q3 Q1", "1", "3")


@page("Putting values back")
def _(p):
    assert p.assigned(p.step - 1) == {"Q1": 1, "Q2": 3} and p.wipes_out(p.step - 1) == "Q3"
    assert p.assigned() == {"Q1": 1} and p.answer == p.left()["Q3"].replace(" ", " and ")
    p.says(f"takes {p.work.nodes} nodes")


@page("Maintaining arc consistency")
def _(p):
    before = p.left(p.step - 1)
    assert (before["Q2"], before["Q3"]) == ("3 4", "2 4") and p.goes() == ("Q3 Q2", "4")
    assert p.wipes_out(p.last) and p.at(p.last).counters.nodes == 1
    p.says(f"MAC takes {p.work.nodes} nodes")


@page("Which variable next?")
def _(p):
    assert p.at().event is Event.CHOOSE and p.assigned() == {"WA": "red", "NT": "green"}
    assert p.left()[p.answer] == "blue" and p.tried(p.last) == (p.answer, "blue")


@page("Does it pay?")
def _(p):
    assert p.step == p.steps(Event.SOLUTION)[0]
    ways = dict(zip(p.page.question.options, ("none", "fc", "ac3"), strict=True))
    work = {way: p.but(maintain=level).work for way, level in ways.items()}
    assert p.answer == min(work, key=lambda way: work[way].checks)
    p.says(*(f"| {way} | {work[way].nodes} |" for way in ways))
    plain, forward, mac = (each.checks for each in work.values())
    p.says(f"makes {forward:,}, plain backtracking {plain:,} and MAC {mac:,}")


# Trees and cutsets


@page("No dead end, ever")
def _(p):
    assert p.goes() == ("A C", "1", "2", "3") and p.left()["A"] == "4"
    assert p.steps(Event.SOLUTION) == [p.last] and not p.steps(Event.WIPEOUT)
    p.says(f"meets {solve(p.page.puzzle, maintain='fc').stats['dead_ends']} dead ends")


@page("Cutting the cycles")
def _(p):
    problem = p.run.problem
    cuts = [x for x in range(problem.size) if not shape_of(problem, range(problem.size), [x]).cycle]
    assert [problem.names[x] for x in cuts] == [p.answer] and p.at().outline.cutset == (*cuts,)
    p.says(f"at most {solve(p.page.puzzle, algorithm='cutset', count=True).stats['forests']} times")


# Variable elimination


@page("One variable less")
def _(p):
    made = p.at().reason.made
    assert p.run.problem.names[made.source] == "A"
    assert p.answer == " and ".join(p.run.problem.names[x] for x in sorted(made.scope))


@page("The order matters")
def _(p):
    def joins(page):
        steps = (page.at(i).reason for i in page.steps(Event.REMARK))
        return [step.joined for step in steps if step.line == "join"]

    bad, good = joins(p), joins(titled("One variable less"))
    assert [max(len(j.scope) - 1 for j in each) for each in (bad, good)] == [int(p.answer), 2]
    p.says(f"has {bad[0].size:,} rows, where the largest had {max(j.size for j in good)}")


# Min-conflicts


@page("Mend a full board")
def _(p):
    name = p.names(p.at().item)
    assert p.assigned(p.step - 1)[name] != p.assigned()[name]
    assert p.answer == f"Row {p.assigned()[name]}" and p.last == p.steps(Event.SOLUTION)[0]
    counts = sorted(counts_at(p.at(), p.at().item[1]).values())
    assert counts[0] < counts[1]
    p.says(f"Where does {name} go?")


@page("Giving up proves nothing")
def _(p):
    assert p.step == p.steps(Event.STOP)[0] and not p.steps(Event.SOLUTION)
    assert p.answer == "Nothing"
    p.says(f"After {moves_made(p.at())} moves", f"has {len(p.solutions)} solutions")
