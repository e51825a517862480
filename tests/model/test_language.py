import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from workbench.model.domain import Interval, Listed
from workbench.model.expression import Call, Const, Member, Table, Var
from workbench.model.language import outline, parse, pretty, text_of, tokens

MANUAL = (Path(__file__).parents[2] / "docs" / "language.md").read_text(encoding="utf-8")
A, B, C = Var("A"), Var("B"), Var("C")
ABC = "A, B, C in 1..9\n"


def call(op, *args):
    return Call(op, tuple(Const(a) if isinstance(a, int | str | Fraction) else a for a in args))


def meaning(text):
    network = parse(text)
    goal = network.objective and (network.objective.sense, network.objective.expr)
    return network.variables, [(c.name, c.expr) for c in network.constraints], goal


@pytest.mark.parametrize("text", re.findall(r"```csp\n(.*?)```", MANUAL, re.DOTALL))
def test_the_manuals_examples_parse_and_can_be_written_again(text):
    network = parse(text)
    assert network.variables and text_of(network) == text
    assert parse(text_of(replace(network, source=None))) == network


@pytest.mark.parametrize(
    ("pasted", "plain"),
    [
        *re.findall(r"^\| `([^`]+)` \| `([^`]+)` \|$", MANUAL.replace("\\|", "|"), re.MULTILINE),
        ("• A\u00a0–\u00a0B ⩽ 2.", "A - B <= 2"),
        ("||A - B| - |B - C|| = 1 || |A| = 2", "abs(abs(A - B) - abs(B - C)) = 1 or abs(A) = 2"),
        ("A=1 AND NOT B=2 Or C MOD 2=0", "A = 1 and not B = 2 or C % 2 = 0"),
        ("A < 2 <-> B < 2", "(A < 2) = (B < 2)"),
        ("A<-1", "A < -1"),
        ("2A^2 = 0.5B", "2 * A ** 2 = 0.5 * B"),
        ("sum(A, B, C) = 6;", "A + B + C = 6"),
        ("Constraints:\nc(A, B): A < B,\ns.t.\n% note\n// note", "c: A < B"),
        ("(A, B) ∈ {<1, 2>, <1, 2>}", "(A, B) in {(1, 2)}"),
        ("D(A, B) = {(1, 2)}", "D: (A, B) in {(1, 2)}"),
        ("A = B, X in 1..3", "X in 1..3; A = B"),
        ("A, X in 1..3", "X in 1..3; A in 1..3"),
        ("“New York”, 'L A' IN {‘a b’}", '"New York", "L A" in {"a b"}'),
        ("𝐷(𝑥) = {1, 2}", "x in {1, 2}"),
        ("min A + B", "minimize A + B"),
        ("to, real in 1..3; A = to; c: real = 1", '"to", "real" in 1..3; A = "to"; c: "real" = 1'),
        ("OR, IN in 0..1; not IN OR OR; minimize IN", 'OR, IN in 0..1; not "IN" or "OR"; min "IN"'),
        ("Not in 1..3; Not < 2", '"Not" in 1..3; "Not" < 2'),
    ],
)
def test_other_spellings(pasted, plain):
    assert meaning(ABC + pasted) == meaning(ABC + plain)


@pytest.mark.parametrize(
    ("text", "expr"),
    [
        ("A - B + 2 = C", call("=", call("+", A, call("neg", B), 2), C)),
        ("A - B * C > -3", call(">", call("+", A, call("neg", call("*", B, C))), -3)),
        ("-2 ** 2 = A", call("=", call("neg", call("**", 2, 2)), A)),
        ("A ** -B ** 2 = 1", call("=", call("**", A, call("neg", call("**", B, 2))), 1)),
        ("A * B // C * 2 = 1", call("=", call("*", call("//", call("*", A, B), C), 2), 1)),
        ("-A // B = 0.25", call("=", call("//", call("neg", A), B), Fraction(1, 4))),
        ("A < B and B < C", call("and", call("<", A, B), call("<", B, C))),
        ("not A < B < C", call("not", call("and", call("<", A, B), call("<", B, C)))),
        (
            "odd(A) -> odd(B) -> odd(C)",
            call("->", call("odd", A), call("->", call("odd", B), call("odd", C))),
        ),
        ("alldifferent(A, B + 1, A)", call("alldifferent", A, call("+", B, 1), A)),
        ("A + B not in 1..3", Member(call("+", A, B), Interval(1, 3), False)),
        ("A in {2, 2, 30}", Member(A, Listed((2, 30)))),
        ("(A, B) not in {}", Table((A, B), (), False)),
        ("1 = 2", call("=", 1, 2)),
    ],
)
def test_trees(text, expr):
    (constraint,) = parse(ABC + text).constraints
    assert (constraint.expr, constraint.text, constraint.line) == (expr, text, 2)


def test_a_chain_gives_each_link_its_text():
    network = parse("\nup: A+1 ≤ (B)<C  # why\n" + ABC)
    found = [(c.name, c.text, c.line) for c in network.constraints]
    assert found == [("up", "A+1 ≤ (B)", 2), ("up", "(B)<C", 2)]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\v"])
def test_an_open_bracket_goes_on_to_the_next_line(newline):
    text = "\ufeff" + ABC + "(A, B) in {  # it's (here\n  (1, 2),\n  (2, 1)\n}\nA < B\n"
    table, last = parse(text.replace("\n", newline)).constraints
    assert (table.text, table.line, last.line) == ("(A, B) in {(1, 2), (2, 1)}", 2, 6)


@pytest.mark.parametrize(
    ("line", "title"),
    [
        ("title: Bob's puzzle (no. 1; easy", "Bob's puzzle (no. 1; easy"),
        ("Title : Puzzle #3  # a comment", "Puzzle #3"),
        ('title: "a # b"', "a # b"),
        ('title: "A" or "B"', '"A" or "B"'),
    ],
)
def test_titles(line, title):
    assert parse(line + "\r\n" + ABC).title == title


@pytest.mark.parametrize("name", ["x₁", "x_1", "x[1][2]", "X'", "1A", "東京", "दिल्ली", "D", "Min"])
def test_names(name):
    assert parse(f"{name} in 1..2\n{name} != 1").constraints[0].scope == (name,)


def test_a_word_is_a_variable_before_it_is_a_value():
    network = parse('A, B in {A, B}\nA = B\nA = "B"\nA = value(B)\nA in {B}\nA < "m"')
    assert [c.expr for c in network.constraints] == [
        call("=", A, B),
        call("=", A, B),
        call("=", A, "B"),
        Member(A, Listed(("B",))),
        call("<", A, "m"),
    ]


def test_a_later_range_on_a_real_variable_is_real():
    network = parse("T in real 0..24\nT in 1..2.5")
    assert network.constraints[0].expr == Member(Var("T"), Interval(1, Fraction(5, 2), True))


def test_the_outline_places_statements_and_variables():
    text = 'title: T # t\nA, "b c" in {A, 1}  # A\nA < 2A < "b c"; A != value(A)\nmaximize A\n'
    network, statements = outline(text)
    assert network == parse(text)
    assert [(s.kind, s.line, text[s.start : s.end], list(s.constraints)) for s in statements] == [
        ("title", 1, "title: T", []),
        ("declaration", 2, 'A, "b c" in {A, 1}', []),
        ("constraint", 3, 'A < 2A < "b c"', [0, 1]),
        ("constraint", 3, "A != value(A)", [2]),
        ("objective", 4, "maximize A", []),
    ]
    for mention in reversed([m for s in statements for m in s.mentions if m.name == "A"]):
        text = text[: mention.start] + "Z" + text[mention.end :]
    assert text == (
        'title: T # t\nZ, "b c" in {A, 1}  # A\nZ < 2Z < "b c"; Z != value(A)\nmaximize Z\n'
    )


def test_tokens_say_what_each_part_is():
    text = 'title: x # c\nOR != "a#" or abs(IN) in 1..2 @ # c'
    assert [(t.kind, text[t.start : t.end]) for t in tokens(text) if t.kind != "operator"] == [
        ("keyword", "title:"),
        ("title", " x"),
        ("comment", "# c"),
        ("name", "OR"),
        ("quoted", '"a#"'),
        ("keyword", "or"),
        ("function", "abs"),
        ("name", "IN"),
        ("keyword", "in"),
        ("number", "1"),
        ("number", "2"),
        ("error", "@"),
        ("comment", "# c"),
    ]


def test_pretty():
    assert pretty('A-1 <= B*2 -> C != "a<=b-c"') == 'A−1 ≤ B×2 → C ≠ "a<=b-c"'
    assert pretty("IN not in {1} or not IN in {2}") == "IN ∉ {1} or not IN ∈ {2}"
