"""Declared encodings, and the versions of OpenSudoku."""

import pytest
from samples import LINE, SOLVED

from workbench import formats
from workbench.model.errors import PuzzleError


def name_read(declared, codec, name):
    text = f"<?xml version='1.0' encoding='{declared}'?>\n<graphml><graph><node id='{name}'/>"
    return [*formats.loads(f"{text}</graph></graphml>".encode(codec)).network.index]


@pytest.mark.parametrize(
    ("declared", "codec", "name"),
    [
        ("ISO-8859-2", "iso8859-2", "Łódź"),
        ("ISO-8859-15", "iso8859-15", "œ€"),
        ("ISO-8859-1", "cp1252", "“é”"),
        ("windows-1251", "cp1251", "Москва"),
        ("KOI8-R", "koi8-r", "Москва"),
        ("windows-874", "cp874", "ไทย"),
        ("Shift_JIS", "cp932", "東京①"),
        ("ISO-2022-JP", "iso2022-jp", "東京"),
        ("GB2312", "gbk", "北京"),
        ("EUC-KR", "euc-kr", "서울"),
        ("x-MacRoman", "mac-roman", "Zürich"),
        ("IBM037", "cp037", "Zürich"),
        ("UTF-16", "utf-16-be", "東京"),
        ("UTF-32", "utf-32-le", "東京"),
    ],
)
def test_the_declared_encoding_is_honoured(declared, codec, name):
    assert name_read(declared, codec, name) == [name]
    # Saved again by an editor, or pasted.
    for other in ("utf-8", "utf-8-sig", "utf-16"):
        assert name_read(declared, other, name) == [name]


@pytest.mark.parametrize("declared", ["klingon", "rot13", "hex", "punycode", "unicode_escape"])
def test_an_unknown_encoding_is_named(declared):
    with pytest.raises(PuzzleError, match=f"line 1: .*“{declared}”, which is not known"):
        name_read(declared, "ascii", "a")


def test_bytes_that_do_not_fit_the_declaration():
    with pytest.raises(PuzzleError, match="line 2: the file is marked as EUC_JP"):
        name_read("EUC-JP", "latin-1", "\xff")


def game(version, between, root="opensudoku", attribute="data"):
    """The player has filled in the first row."""
    played = SOLVED[:9] + LINE[9:].replace(".", "0")
    cells = "".join(f"{d}|{between}|{int(c == '.')}|" for d, c in zip(played, LINE, strict=True))
    text = f'<{root}><folder><game {attribute}="version: {version}&#10;{cells}"/></folder></{root}>'
    return formats.loads(text.encode())


@pytest.mark.parametrize(
    "form",
    [
        (1, "1,2,"),
        (1, "-"),
        (2, "6|"),
        (3, "511"),
        (4, "0|12"),
        (5, "3|0|1"),
        (4, "1|0", "opensudoku2", "cells_data"),
    ],
)
def test_opensudoku_versions(form):
    document = game(*form)
    assert document.clues == formats.loads(LINE.encode()).clues
    assert document.notes == ("left out 6 digits that the player entered",)


@pytest.mark.parametrize(
    ("version", "between", "message"), [(6, "0|0|0", "version 6"), (4, "0", "4 fields")]
)
def test_opensudoku_refusals(version, between, message):
    with pytest.raises(PuzzleError, match=message):
        game(version, between)
