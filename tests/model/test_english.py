"""Exercises as lecturers write them."""

import operator
import random

import pytest

from workbench import parse as document_of
from workbench import solve
from workbench.app.edits.constraints import add_constraint, delete, flipped, replace_constraint
from workbench.app.edits.variables import rename, set_domains
from workbench.model.errors import PuzzleError
from workbench.model.language import outline, parse, rewritten

EXAMS = """\
COMP1021 Tutorial 4: Constraint satisfaction

Exercise 2 (10 marks)
The department must schedule four exams next week.

Variables: Linear Algebra, Databases, Operating Systems, Machine Learning
Domains: each exam can be on Monday, Tuesday, Wednesday or Thursday.

Constraints:
• Linear Algebra must be before Machine Learning.
• Databases and Operating Systems cannot be on the same day.
• Operating Systems is not on Monday.
• Operating Systems < Linear Algebra
• Databases ≠ Machine Learning

(a) Draw the constraint graph. [2 marks]
(b) Apply AC-3 and give the resulting domains. [8 marks]
"""
DAYS = "Variables: Art, Maths, Music\nDomains: Mon, Tue, Wed\n"


def meaning(text):
    network = parse(text)
    return network.variables, [constraint.expr for constraint in network.constraints]


def test_a_whole_exercise():
    network, statements = outline(EXAMS)
    assert [constraint.text for constraint in network.constraints] == [
        "Linear_Algebra < Machine_Learning",
        "Databases != Operating_Systems",
        "Operating_Systems != Monday",
        "Operating_Systems < Linear_Algebra",
        "Databases ≠ Machine_Learning",
    ]
    assert {v.domain.values for v in network.variables} == {
        ("Monday", "Tuesday", "Wednesday", "Thursday")
    }
    assert network.source == EXAMS and network.notes[0].endswith("are lines 3, 4, 16 and 17")
    mentions = [mention for statement in statements for mention in statement.mentions]
    assert len(mentions) == 13
    assert all(EXAMS[m.start : m.end].replace(" ", "_") == m.name for m in mentions)


@pytest.mark.parametrize(
    ("english", "signs"),
    [
        ("Art is before Maths", "Art < Maths"),
        ("1. The Art exam must be held after the Maths exam.", "Art > Maths"),
        ("C1: Art cannot be later than Maths", "Art <= Maths"),
        ("Art must be no earlier than Tue.", "Art >= Tue"),
        ("Art and Music must be on different days", "Art != Music"),
        ("Art and Music are at the same time", "Art = Music"),
        ("Art can’t be on the same day as Music", "Art != Music"),
        ("Art is on a different day from Music", "Art != Music"),
        ("Art and Music must differ", "Art != Music"),
        ("Art must be on Wed", "Art = Wed"),
        ("- Art cannot be on Mon or Wed.", "Art not in {Mon, Wed}"),
        ("Art is on Mon or Wed", "Art in {Mon, Wed}"),
    ],
)
def test_a_sentence_means_its_signs(english, signs):
    assert meaning(DAYS + english) == meaning(DAYS + signs)


@pytest.mark.parametrize(
    ("english", "signs"),
    [
        (
            "Variables:\n- Talk A\n- Talk B\nEach talk can be in Room 1 or Room 2.\n"
            "Talk A != Room 1",
            "Talk_A, Talk_B in {Room_1, Room_2}\nTalk_A != Room_1",
        ),
        (
            "Variables: Ann Lee, Bo\nDomains:\n• Ann Lee: Mon, Tue\n• Bo: Tue or Wed\nBo != Tue",
            "Ann_Lee in {Mon, Tue}\nBo in {Tue, Wed}\nBo != Tue",
        ),
        (
            "Consider a CSP with variables A and B.\nA, B ∈ {1, 2, 3}\nA < B\nTasks:\n"
            "1. Run forward checking after A = 1, and show\nthe domains.\n2. Is it arc consistent?",
            "A, B in {1, 2, 3}\nA < B",
        ),
        (
            "The variables are Data Science and Art.\nThe domain of each variable is {1, 2}.\n"
            "The constraints are:\n- data science ≠ Art (same lecturer)\nMake it arc consistent.",
            "Data_Science, Art in {1, 2}\nData_Science != Art",
        ),
        ("X, Y in 1..3\nThe constraints are X < Y and Y != 2.", "X, Y in 1..3\nX < Y and Y != 2"),
        (
            "A small map\nVariables: P, Q\nEvery region takes one of red, green, blue.\n"
            "P and Q must have different colours.",
            "P, Q in {red, green, blue}\nP != Q",
        ),
    ],
)
def test_other_layouts(english, signs):
    assert meaning(english) == meaning(signs)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        (DAYS + "Art and Music cannot be in the same room.", 3),
        (DAYS + "Art is immediately before Maths.", 3),
        (DAYS + "Art must be two days before Maths.", 3),
        (DAYS + "All exams must be on different days.\nFind a solution by hand.", 3),
        (DAYS + "Explain what changes if we add:\nArt < Maths", 3),
        (DAYS + "Art is before Maths unless Music is on Mon.", 3),
        ("No two exams may share a day.\n" + DAYS, 1),
        ("The Art teacher is away all morning.\n" + DAYS, 1),
        ("Each exam gets its own day.\n" + DAYS, 1),
        ("All the exams need separate days\n" + DAYS, 1),
        (DAYS + "Find a timetable in which all three are unequal.", 3),
        ("The hall is shut on Mon.\n" + DAYS, 1),
        ("Variables: P, Q\nDomains: Monday am, Monday pm\nP and Q are not on the same day", 3),
    ],
)
def test_a_sentence_that_may_be_a_rule_is_never_dropped_or_guessed(text, line):
    with pytest.raises(PuzzleError, match=r"sentence isn’t understood.*put # before") as caught:
        parse(text)
    assert caught.value.line == line


@pytest.mark.parametrize("values", ["days Mon, Tue", "Mon or Tue only", "on Mon, on Tue"])
def test_a_stray_word_is_not_made_part_of_a_value(values):
    with pytest.raises(PuzzleError):
        parse(f"Variables: P, Q\nDomains: {values}\nP is before Q")


def test_the_drawing_can_edit_an_exercise():
    document = document_of(EXAMS)
    texts = [constraint.text for constraint in document.network.constraints]
    renamed = rename(document, "Linear_Algebra", "LA").network
    assert "• LA must be before Machine Learning." in renamed.source
    for i in range(len(texts)):
        left = delete(document, (), [i]).network
        assert [own.text for own in left.constraints] == texts[:i] + texts[i + 1 :]
        assert "(a) Draw the constraint graph." in left.source
        changed = replace_constraint(document, i, "Databases > Tuesday").network
        wanted = [*texts[:i], "Databases > Tuesday", *texts[i + 1 :]]
        assert [own.text for own in changed.constraints] == wanted
    turned = flipped(document, 0).network.constraints[0].expr
    assert (
        turned == flipped(document_of(rewritten(document.network)), 0).network.constraints[0].expr
    )
    assert len(delete(document, ["Operating_Systems"]).network.constraints) == 2
    narrowed = set_domains(document, ["Databases"], "Monday, Tuesday").network
    assert [variable.domain.size for variable in narrowed.variables] == [4, 2, 4, 4]
    more = add_constraint(document, "Databases < Linear_Algebra").network
    assert len(more.constraints) == 6 and "(a) Draw the constraint graph." in more.source


def test_a_remark_that_qualifies_a_constraint_is_refused():
    with pytest.raises(PuzzleError):
        parse(DAYS + "Art < Maths (unless both are early)")


@pytest.mark.parametrize("rule", ["A or B", "alldifferent(A, B)", "minimize A", "A is odd"])
def test_a_constraint_above_the_declarations_is_no_introduction(rule):
    text = f"{rule}\nA, B in 0..1\n"
    if rule in ("A or B", "A is odd"):  # with no sign, they could be either
        with pytest.raises(PuzzleError, match="line 2"):
            parse(f"Tutorial on small networks\n{text}")
        return
    network = parse(f"Tutorial on small networks\n{text}")
    assert (network.constraints, network.objective) == (
        parse(text).constraints,
        parse(text).objective,
    )


def test_comparisons_hold_just_where_their_words_do():
    relations = {
        "less than": operator.lt,
        "after": operator.gt,
        "at most": operator.le,
        "no less than": operator.ge,
        "different from": operator.ne,
        "the same as": operator.eq,
    }
    verbs = {"is": True, "has to be": True, "must not be": False, "isn't": False}
    rng = random.Random(2)
    for words, holds in relations.items():
        for verb, wanted in verbs.items():
            for a, b in ((1, 2), (2, 2), (3, 2)):
                text = f"A in {{{a}}}\nB in {{{b}}}\nA {verb} {words} B{rng.choice(('', '.'))}"
                found = solve(document_of(text)).solutions
                assert bool(found) == (holds(a, b) == wanted), text


@pytest.mark.parametrize("space", ["\u00a0", "\u202f", "\t"])
def test_any_space_may_part_the_words(space):
    assert meaning(EXAMS.replace(" ", space)) == meaning(EXAMS)
