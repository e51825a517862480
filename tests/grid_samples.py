"""Small grid puzzles in other programs' forms. Tatham's were made by his generators."""

import json

from lzstring import LZString

SOLVED = "1234341221434321"


def fpuzzle(size=4, cells=None, **keys):
    grid = [[(cells or {}).get(f"R{r + 1}C{c + 1}", {}) for c in range(size)] for r in range(size)]
    return {"size": size, "grid": grid, **keys}


def packed(data):
    return LZString.compressToBase64(data if isinstance(data, str) else json.dumps(data))


def saved(game, parameters, description, *more):
    fields = [
        ("SAVEFILE", "Simon Tatham's Portable Puzzle Collection"),
        *(("VERSION", "1"), ("GAME", game), ("PARAMS", "9"), ("CPARAMS", parameters)),
        *(("DESC", description), *more),
    ]
    return "".join(f"{key:8}:{len(value)}:{value}\n" for key, value in fields)


MIXED = fpuzzle(
    cells={"R1C1": {"value": 1, "given": True}, "R4C1": {"givenPencilMarks": [2, 4]}},
    title="Mixed",
    author="Setter",
    ruleset="Normal rules apply.\n\nCages show their sums.",
    killercage=[{"cells": ["R1C3", "R1C4"], "value": "7"}],
    thermometer=[{"lines": [["R1C2", "R1C3", "R1C4"]]}],
    arrow=[{"cells": ["R2C1"], "lines": [["R2C1", "R3C1", "R3C2"]]}],
    littlekillersum=[{"cell": "R0C2", "cells": ["R1C3", "R2C4"], "direction": "DR", "value": "5"}],
    xv=[{"cells": ["R3C3", "R2C3"], "value": "V"}],
    odd=[{"cell": "R4C4"}],
    solution=[int(digit) for digit in SOLVED],
)
LINK = f"https://www.f-puzzles.com/?load={packed(MIXED)}"
# Each row is three cages of three, whose sums are those of samples.SOLVED.
POINTED = "C<<L<<C<<F<<F<<F<<I<<9<<I<<M<<E<<9<<C<<G<<H<<B<<F<<J<<G<<F<<E<<H<<E<<E<<C<<G<<H<<"
NUMBERED = "2x2::k:769:769:1794:1794:1795:1795:772:772:5:6:1799:1799:1800:1800:9:10:"
IDS = {
    "keen": "4:_a_7a4_a3,a4a5d2d2s2m8s2m6",
    "unequal": "4:0R,0,0,0,0,0,0R,0,0R,0D,0D,0,0,0,0,0,",
    "adjacent": "5a:0D,0,0,0R,0DL,0UR,0DL,0,0D,0U,0RD,0URL,0RL,0URDL,0L,0UD,0RD,0L,0U,0,0U,0U,0R,"
    "0L,4,",
    "towers": "4://2///////2/2/4/3///",
    "solo": "3x2:5_3f6_3b6b1d3b5b4_6f4_2",
    "jigsaw": "5jx:a3_5b4m4b2_1a,bbdb_daaaa___baab",
    "killer": "2x2k:p,a_______aaa_abaa,6a6_5_3_7e9_4c",
    "map": "6x5n8:eabaceabbabbaaacfaacacb,a1a0a332",
}
GRIDS = {
    **{f"{game}.txt": code for game, code in IDS.items()},
    "keen.sav": saved("Keen", *IDS["keen"].split(":")),
    "mixed.json": json.dumps(MIXED),
    "link.txt": LINK,
    "pointed.txt": POINTED,
    "numbered.txt": NUMBERED,
}
