"""Edits to text in a course sheet's notation."""

import pytest

from tests.model.test_sheets import CHAIN, SHEETS
from workbench import parse
from workbench.app import edits

EDITS = {
    "rename": lambda d: edits.rename(d, "Q", "Far East"),
    "rename to a heading": lambda d: edits.rename(d, "P", "D"),
    "delete first": lambda d: edits.delete(d, ["P"]),
    "delete middle": lambda d: edits.delete(d, ["Q"]),
    "delete last": lambda d: edits.delete(d, ["R"]),
    "delete all": lambda d: edits.delete(d, "PQR"),
    "delete rules": lambda d: edits.delete(d, (), [0, 1]),
    "one domain": lambda d: edits.set_domains(d, ["Q"], "5..6"),
    "all domains": lambda d: edits.set_domains(d, "PQR", "5..6"),
    "add": lambda d: edits.add_constraint(edits.add_variable(d, "S", "1..2", (0, 0)), "-S < P"),
    "replace": lambda d: edits.replace_constraint(d, 1, "-Q < R"),
    "flip": lambda d: edits.flipped(d, 0),
    "duplicate": lambda d: edits.duplicate(d, "PQ")[0],
    "paste": lambda d: edits.paste(d, "Variables: A, B\nDomain: {7, 8}\n- A < B", None)[0],
}


def meaning(document):
    network = parse(document.network.source).network
    return network.variables, [constraint.expr for constraint in network.constraints]


@pytest.mark.parametrize("sheet", [sheet for sheet, plain in SHEETS if plain == CHAIN])
def test_an_edit_does_what_it_does_to_plain_text(sheet):
    for name, edit in EDITS.items():
        edited = edit(parse(sheet))
        assert meaning(edited) == meaning(edit(parse(CHAIN))), name
        assert edited.network.source.count("$") % 2 == 0, name


SHEET = "Variables: P, Q, R\nDomains: {1, 2}\n1. $P \\neq Q$\n2. $Q < R$\n"


@pytest.mark.parametrize(
    ("edit", "text"),
    [
        ("delete first", "Variables: Q, R\nDomains: {1, 2}\n2. $Q < R$\n"),
        ("rename", SHEET.replace("Q", '"Far East"')),
        ("all domains", SHEET.replace("{1, 2}", "5..6")),
        ("one domain", SHEET.replace("2}\n", "2}\nD(Q) = 5..6\n")),
    ],
)
def test_the_notation_stays(edit, text):
    assert EDITS[edit](parse(SHEET)).network.source == text


def test_a_table_named_after_its_variables_follows_them():
    document = parse("u, v in 1..2  # both\nR_uv = {(1, 2)}")
    assert edits.flipped(document, 0).network.constraints[0].scope == ("v", "u")
    renamed = edits.rename(document, "u", "w").network
    assert renamed.constraints[0].scope == ("w", "v") and "# both" in renamed.source


def test_a_minus_does_not_become_a_bullet():
    for text in ("A < 2, - A < B", "A < 2; - A < B", "B < - A < B"):
        document = parse(f"A, B in 1..3\n{text}")
        assert meaning(edits.delete(document, (), [0]))[1] == meaning(document)[1][1:]


def test_numbering_does_not_become_a_variable():
    document = parse("P, Q in 1..3\n(a) -P < Q")
    assert meaning(edits.add_variable(document, "a", "1..2", (0, 0)))[1] == meaning(document)[1]
    assert meaning(edits.rename(document, "P", "a")) == meaning(parse("a, Q in 1..3\n-a < Q"))


@pytest.mark.parametrize(("sheet", "plain"), [pair for pair in SHEETS if pair[1] != CHAIN])
def test_each_variable_of_any_sheet_can_be_renamed_and_deleted(sheet, plain):
    for name in parse(plain).network.index:
        for edit, args in ((edits.rename, (name, "Z9")), (edits.delete, ([name],))):
            assert meaning(edit(parse(sheet), *args)) == meaning(edit(parse(plain), *args))


def test_ordered_outlives_edits():
    document = parse("A, B, C in ordered {low, high}\nA < B")
    for edited in (
        edits.rename(document, "A", "Z"),
        edits.delete(document, ["C"]),
        edits.set_domains(document, ["B"], "low, mid, high"),
        edits.add_variable(document, "E", edits.last_domain(document), (0, 0)),
        edits.duplicate(document, "AB")[0],
    ):
        assert {variable.domain.order for variable in edited.network.variables} == {"ordered"}
    assert not edits.set_domains(document, "ABC", "low, high").network.variables[0].domain.order
