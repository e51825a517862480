"""Every reader: ordinary variation changes nothing, and damage is only ever our own error."""

import gzip
import random
import re
from contextlib import suppress

import pytest
from samples import ALL, xcsp3

from workbench import formats
from workbench.app.document.layout import PuzzleLayout
from workbench.model import limits
from workbench.model.errors import PuzzleError

VARIATIONS = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n\n" + text.replace("\n", "\n\n") + "\n\n").encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "a title": lambda text: f"Week three homework\n{text}".encode(),
}
STRICT = ("<", "{", "title:")
SPLINTERS = [*'<>/"(){}[],;:-*%#.0 \n\té', "-1", "99999999999", "1e999", "null", "..", "x[]", "%9"]


def puzzle(document):
    network = document.network
    return (
        network.variables,
        [c.expr for c in network.constraints],
        network.objective,
        document.clues,
    )


@pytest.mark.parametrize("name", ALL)
def test_ordinary_variation_gives_the_same_puzzle(name, tmp_path):
    text, path = ALL[name], tmp_path / f"mes éxercices {name.upper()}"
    expected = puzzle(formats.loads(text.encode(), name))
    for how, vary in VARIATIONS.items():
        if not (how == "a title" and (text.startswith(STRICT) or name[-3:] in ("dot", "gml"))):
            path.write_bytes(vary(text))
            assert puzzle(formats.load(path)) == expected, how


def damaged(text, rng):
    pieces = re.findall(r"\w+|\s+|.", text) if rng.random() < 0.7 else list(text)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(pieces) + 1)
        extra = rng.choice([[], [rng.choice(SPLINTERS)], rng.choices(pieces or " ", k=1)])
        pieces[at : at + rng.choice((0, 1, 1, 1, 5, 10**6))] = extra
    return "".join(pieces)


def fuzz(name, seeds):
    for seed in seeds:
        text = damaged(ALL[name], random.Random(seed))
        with suppress(PuzzleError):
            for document in formats.loads_all(text.encode(), name).puzzles:
                assert len(PuzzleLayout.of(document).positions) == len(document.network.variables)


@pytest.mark.parametrize("name", ALL)
def test_damage_gives_a_puzzle_or_our_own_error(name):
    fuzz(name, range(40))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (bytes(range(256)), "not a text file"),
        (ALL["model.xml"][:150].encode(), "ends"),
        (ALL["corners.json"][:400].encode(), "ends"),
        (b'<!DOCTYPE a [<!ENTITY e "ha">]><graphml>&e;</graphml>', "(?i)entit"),
        (b"<graphml>" + b"<graph>" * 5000, "deep"),
        (b'{"features": ' + b"[" * 50_000, "deep"),
        (b"graph {" + b"{" * 5000, "deep"),
        (b"graph [ node [ id 1 ] " + b"a [ " * 5000, "deep"),
        (b"p cnf 1000000000 1\n1 0", "limit is 100,000"),
        (xcsp3('<array id="x" size="[99999][99999]">0 1</array>', "").encode(), "limit"),
        (b"A in 1..3\nA < 9**9**9", "digits|large"),
    ],
    ids=range(11),
)
def test_a_refusal_names_its_cause(data, message):
    with pytest.raises(PuzzleError, match=message):
        formats.loads(data)


def test_a_compressed_file_may_not_expand_past_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 2**20)
    with pytest.raises(PuzzleError, match="unpacked, the file is over the limit of 1 MB"):
        formats.loads(gzip.compress(b" " * 2**21))
