"""f-puzzles, Killer strings and Tatham's games."""

import copy
import json
import random
import shutil
import subprocess
from contextlib import suppress
from itertools import permutations, product
from urllib.parse import quote

import pytest
from grid_samples import IDS, LINK, MIXED, NUMBERED, POINTED, SOLVED, fpuzzle, packed, saved
from samples import LINE

import workbench
from workbench import formats
from workbench.exports.wording import credited
from workbench.kinds.grids import MissingRule, Rule, puzzle_of
from workbench.model.errors import PuzzleError


def read(what):
    return formats.loads((what if isinstance(what, str) else json.dumps(what)).encode())


def grids(document, limit=None):
    found = workbench.solve(document, limit=limit).solutions
    return {"".join(str(value) for value in solution.values()) for solution in found}


def _sudokus():
    for rows in product(permutations((1, 2, 3, 4)), repeat=3):
        if all(len(set(column)) == 3 for column in zip(*rows, strict=True)):
            g = [*rows, [10 - sum(column) for column in zip(*rows, strict=True)]]
            if all(
                len({*g[r][c : c + 2], *g[r + 1][c : c + 2]}) == 4 for r in (0, 2) for c in (0, 2)
            ):
                yield {10 * r + c + 11: g[r][c] for r in range(4) for c in range(4)}


SUDOKUS = list(_sudokus())


def at(*places):
    return [f"R{place // 10}C{place % 10}" for place in places]


def pairs(g, *steps):
    return [(g[a], g[a + step]) for a in g for step in steps if a + step in g]


MEANINGS = [
    ({"diagonal-": True}, lambda g: len({g[11], g[22], g[33], g[44]}) == 4),
    ({"diagonal+": True}, lambda g: len({g[41], g[32], g[23], g[14]}) == 4),
    ({"antiknight": True}, lambda g: all(a != b for a, b in pairs(g, 8, 12, 19, 21))),
    ({"disjointgroups": True}, lambda g: all(a != b for a, b in pairs(g, 18, 22))),
    (
        {"killercage": [{"cells": at(12, 13, 23), "value": "7"}]},
        lambda g: {g[12], g[13], g[23]} == {1, 2, 4},
    ),
    ({"killercage": [{"cells": at(12, 23), "value": ""}]}, lambda g: g[12] != g[23]),
    ({"extraregion": [{"cells": at(22, 23, 32, 33)}]}, lambda g: g[22] != g[33] and g[23] != g[32]),
    (
        {"thermometer": [{"lines": [at(22, 23), at(22, 32), at(44)]}]},
        lambda g: g[23] > g[22] < g[32],
    ),
    (
        {"arrow": [{"cells": at(11), "lines": [at(11, 12, 23), at(11, 33)]}]},
        lambda g: g[11] == g[12] + g[23] == g[33],
    ),
    (
        {"arrow": [{"cells": at(12, 11), "lines": [at(12, 22, 23, 33, 34)]}]},
        lambda g: 10 * g[11] + g[12] == g[22] + g[23] + g[33] + g[34],
    ),
    ({"palindrome": [{"lines": [at(12, 22, 23)]}]}, lambda g: g[12] == g[23]),
    (
        {"renban": [{"lines": [at(12, 22, 23)]}]},
        lambda g: {g[12], g[22], g[23]} in ({1, 2, 3}, {2, 3, 4}),
    ),
    ({"whispers": [{"lines": [at(12, 23)]}]}, lambda g: abs(g[12] - g[23]) >= 2),
    ({"whispers": [{"lines": [at(12, 23)], "value": "3"}]}, lambda g: abs(g[12] - g[23]) == 3),
    (
        {"clone": [{"cells": at(11, 12), "cloneCells": at(33, 34)}]},
        lambda g: (g[11], g[12]) == (g[33], g[34]),
    ),
    ({"difference": [{"cells": at(11, 12), "value": "2"}]}, lambda g: abs(g[11] - g[12]) == 2),
    ({"ratio": [{"cells": at(11, 12)}]}, lambda g: {g[11], g[12]} in ({1, 2}, {2, 4})),
    ({"negative": ["xv"]}, lambda g: all(a + b != 5 for a, b in pairs(g, 1, 10))),
    (
        {"littlekillersum": [{"cell": "R5C1", "direction": "UR", "value": "6"}]},
        lambda g: g[42] + g[33] + g[24] == 6,
    ),
    ({"skyscraper": [{"cell": "R2C5", "value": "1"}]}, lambda g: g[24] == 4),
    ({"even": [{"cell": "R1C1"}], "odd": [{"cell": "R2C3"}]}, lambda g: g[11] % 2 < g[23] % 2),
    (
        {"maximum": [{"cell": "R1C1"}, {"cell": "R1C2"}]},
        lambda g: g[11] > g[21] and g[13] < g[12] > g[22],
    ),
    ({"cells": {"R1C2": {"givenPencilMarks": [1, 3]}, "R2C2": {"value": 2}}}, lambda g: g[12] % 2),
]


@pytest.mark.parametrize(
    ("keys", "holds"), MEANINGS, ids=lambda x: "+".join(x) if isinstance(x, dict) else ""
)
def test_each_key_means_what_its_rule_says(keys, holds):
    expected = {"".join(map(str, g.values())) for g in SUDOKUS if holds(g)}
    assert 0 < len(expected) < len(SUDOKUS) == 288
    assert grids(read(fpuzzle(**keys))) == expected


@pytest.mark.parametrize(
    "link",
    [
        LINK,
        f"f-puzzles.com/?load={quote(packed(MIXED), safe='')}",
        f"https://sudokupad.app/fpuzzles{packed(MIXED)}?setting-nogrid=1",
        f"https://sudokupad.app/?puzzleid=fpuz{quote(quote(packed(MIXED), safe=''))}&a=b",
        f"https://app.crackingthecryptic.com/sudoku/fpuzzles{packed(MIXED).rstrip('=')}",
        f"Try this one: <{LINK}>.",
        f"[Mixed]({LINK})",
        f"[InternetShortcut]\nURL={LINK}\nIconIndex=0",
        "\n".join(LINK[i : i + 72] for i in range(0, len(LINK), 72)),
        packed(MIXED),
    ],
    ids=range(10),
)
def test_a_link_opens_however_it_was_passed_on(link):
    document = read(link)
    puzzle = puzzle_of(document)
    assert (puzzle.title, puzzle.setter) == ("Mixed", "Setter")
    assert credited(document) == "Mixed, by Setter"
    assert (puzzle.rules_text, document.notes) == (MIXED["ruleset"], ())
    assert grids(document) == {SOLVED}


def test_a_link_or_an_id_stands_for_a_file():
    assert formats.load(LINK) == read(MIXED)
    assert formats.load(IDS["towers"]).kind == "skyscrapers"
    with pytest.raises(PuzzleError, match=r"^.{41}: the link is cut short"):
        formats.load(LINK[:-40])


def test_an_emoji_is_put_back_together():
    text = json.dumps(fpuzzle(title="@")).replace("@", "\ud83d\ude00")
    assert read(packed(text)).network.title == "😀"


def test_a_link_that_is_only_a_source_is_passed_over():
    assert read(f"https://sudokupad.app/abc123\n{LINE}").kind == "sudoku"
    assert read(f"title: after {LINK}\nA, B in 1..2").kind == "graph"
    assert read(f"# {LINK}\nA, B in 1..2").kind == "graph"


@pytest.mark.parametrize(
    ("keys", "names"),
    [
        ({"sandwichsum": [{}], "novel": True, "quadruple": []}, ("novel", "sandwichsum")),
        ({"fogofwar": at(11)}, ("fogofwar",)),
        ({"cage": [{"cells": at(11), "value": "FOW"}]}, ("fog",)),
        ({"killercage": [{"cells": at(11, 12), "value": "<5"}]}, ("killercage marked “<5”",)),
        ({"negative": ["quadruple"]}, ("negative quadruple",)),
        ({"line": [{"lines": [at(11, 12)], "fromConstraint": "Zipper"}]}, ("Zipper",)),
        ({"cells": {"R1C1": {"doubler": True}}}, ("doubler (in a cell)",)),
    ],
)
def test_a_missing_rule_is_named_and_the_rest_is_offered(keys, names):
    with pytest.raises(MissingRule) as caught:
        read(packed(fpuzzle(antiknight=True, **keys)))
    assert caught.value.rules == names
    assert puzzle_of(caught.value.without).rules[4:] == (Rule("antiknight"),)
    assert names[0] in caught.value.without.notes[0]


@pytest.mark.parametrize(
    ("keys", "note"),
    [
        ({"line": [{"lines": [at(11, 12)]}]}, "decorations (line)"),
        ({"cells": {"R1C1": {"c": "#A8A8A8"}}, "ruleset": "Shaded cells are prime."}, "(shading)"),
        ({"ruleset": "Cells a knight's move apart differ."}, "“knight”"),
        ({"odd": [{"cell": "R1C2"}], "solution": SOLVED}, "own solution breaks"),
    ],
)
def test_a_rule_in_words_alone_gets_a_warning(keys, note):
    (said,) = read(fpuzzle(**keys)).notes
    assert note in said


def test_damaged_json_gives_a_puzzle_or_our_own_error():
    odd = [
        None,
        True,
        0,
        -1,
        5,
        1e400,
        "",
        "R9C9",
        "R1C1",
        "x",
        [],
        {},
        [[]],
        [{}],
        [None],
        "9" * 30,
    ]
    whole = MIXED | {k: v for keys, _ in MEANINGS[4:-1] for k, v in keys.items()}
    whole |= {"text": [{"cells": at(11), "value": "a"}], "line": [{"lines": [at(11, 12)]}]}

    def slots(holder):
        for key in holder if isinstance(holder, dict) else range(len(holder)):
            yield holder, key
            if isinstance(holder[key], dict | list):
                yield from slots(holder[key])

    opened = 0
    for seed in range(600):
        rng, data = random.Random(seed), copy.deepcopy(whole)
        holder, key = rng.choice(list(slots(data)))
        holder[key] = rng.choice(odd)
        with suppress(PuzzleError):
            document = read(data)
            opened += 1
            assert formats.loads(formats.encoded([document], formats.SAVED)) == document
    assert 0 < opened < 600


def test_killer_strings():
    cages = puzzle_of(read(POINTED)).of_type("cage")
    assert (len(cages), cages[1]) == (27, Rule("cage", (3, 4, 5), 21))
    slanted = puzzle_of(read(".0,000000" + "0j0000000" + "'^`000000" + "0" * 54))
    assert slanted.of_type("cage") == (Rule("cage", (0, 2, 10, 18, 19, 20), 45),)
    assert SOLVED in grids(read(NUMBERED))
    assert puzzle_of(read(NUMBERED.replace("::", ":d:"))).of_type("diagonal+", "diagonal-")


@pytest.mark.parametrize("name", IDS)
def test_an_id_a_link_and_a_saved_game_are_one_puzzle(name):
    game = {"adjacent": "unequal", "jigsaw": "solo", "killer": "solo"}.get(name, name)
    document = read(IDS[name])
    assert len(grids(document, 2)) == 1
    link = f"https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/{game}.html#{quote(IDS[name])}"
    played = read(saved(game.title(), *IDS[name].split(":"), ("MOVE", "R0,0,1")))
    assert read(link) == played == document
    assert played.notes == ("the player’s moves are left out",)


@pytest.mark.parametrize(
    "wanted",
    [
        *("keen 3de", "keen 6dnm", "keen 7dh", "unequal 6dx", "unequal 5adk", "unequal 10dt"),
        *("towers 5dx", "solo 2x3", "solo 3x2x", "solo 3x4", "solo 6jk", "solo 3x3k"),
        *("map 20x15n30", "map 60x50n12"),
    ],
)
def test_what_the_generators_print_has_one_solution(wanted):
    game, parameters = wanted.split()
    if not (
        program := shutil.which(f"sgt-{game}") or shutil.which(f"sgt-{game}", path="/usr/games")
    ):
        pytest.skip("Tatham's puzzles are not installed")
    printed = subprocess.check_output([program, "--generate", "3", f"{parameters}#1"], timeout=60)
    assert [len(grids(one, 2)) for one in formats.loads_all(printed).puzzles] == [1, 1, 1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("https://sudokupad.app/abc123", "short link holds no puzzle"),
        ("https://f-puzzles.com/?id=abc123", "fetches nothing"),
        ("https://example.com/abc", "fetches nothing"),
        (f"https://sudokupad.app/scl{packed({'cells': [[{}]]})}", "SudokuPad’s own form"),
        ('{"cells": [[{}]]}', "SudokuPad’s own form"),
        (LINK[:200], "cut short"),
        (LINK + "A" * 20_000, "limit of 20,000"),
        (f"f-puzzles.com/?load={packed(fpuzzle(title='a' * 10**6))}", "unpacked, .* limit"),
        (fpuzzle(odd=[{"cell": "R5C1"}]), "entry 1 of “odd” has R5C1, which is outside"),
        (fpuzzle(cells={"R2C1": {"value": 5, "given": True}}), "r2c1 holds “5”"),
        (POINTED[:-1], "80 characters"),
        ("^" + POINTED[1:], "r1c1 points out"),
        (">" + POINTED[1:], "circle"),
        (NUMBERED[:-3], "15 numbers, not 16"),
        ("6dn#123456789", "random seed"),
        (IDS["keen"] + "a5", "clues, not"),
        (IDS["solo"] + "a", "37 cells of givens, not 36"),
        (saved("Net", "5x5", "abc"), "“Net” is not a game"),
        (saved("Keen", *IDS["keen"].split(":"))[:-3], "DESC has"),
        ("https://www.chiark.greenend.org.uk/~sgtatham/puzzles/js/keen.html", "holds no puzzle"),
    ],
    ids=range(20),
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(PuzzleError, match=cause):
        read(text)


def test_writers_say_what_they_lose():
    def lost(document, name):
        return " ".join(formats.writer_of(name).losses(document))

    variant, plain = read(MIXED), read(fpuzzle(author="Setter", ruleset="Normal rules."))
    assert "only as constraints" in lost(variant, "a.csp")
    assert grids(formats.loads(formats.encoded([variant], formats.TEXT))) == {SOLVED}
    assert "board" not in lost(plain, "a.csp")
    for name in ("a.csp", "a.sdk", "a.xml", "a.mzn", "a.dot"):
        assert "setter’s name" in lost(plain, name)
    with pytest.raises(PuzzleError, match="plain Sudoku"):
        formats.encoded([variant], formats.writer_of("a.sdk"))


def test_a_bad_line_of_a_collection_spoils_only_itself():
    puzzles = formats.loads_all(
        f"Week 1\n{LINK}\nhttps://sudokupad.app/abc\n{LINK}".encode()
    ).puzzles
    assert puzzles[0] == puzzles[2] == read(MIXED)
    with pytest.raises(PuzzleError, match="line 3: a short link"):
        puzzles[1]
