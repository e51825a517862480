"""Cuts pasted working into rows and cells, whichever format it came in."""

from __future__ import annotations

import csv
import html
import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from workbench.engine.levels import LEVELS
from workbench.model.errors import PuzzleError
from workbench.trace.narration import tex
from workbench.trace.practice.notation import Notation

LONGEST_LINE = 50_000

# What a column holds. ``OWN`` is one variable's domain, and ``ASIDE`` is not checked.
STEP, ACTION, CITED, GOES, STAYS = "step", "action", "cited", "goes", "stays"
OWN, ASIDE = "own", "aside"
_ROLES = {
    STEP: r"#|n[or]\.?|(step|line|iteration|revision|round)s?( #| no\.?)?",
    ACTION: r"(current )?(arc|triple|edge|revis|variable|assign|action|relation$)[\w ()]*",
    CITED: r"constraints?",
    GOES: r"((values?|pairs?)(\(s\))? )?(remov|delet|prun|eliminat)[\w ()]*",
    STAYS: r"(new |updated |resulting |remaining |current )?(domain|relation)[\w ()]*"
    r"|(values? |pairs? )?(left|remaining|kept)|after",
    ASIDE: r"[\w ()-]*(queue|agenda|to-?do|worklist|added|before)[\w ()]*"
    r"|q|tda|why\??|(reason|comment|note|explanation)s?",
    "": r"result|effect|outcome|change[sd]?\??",
}
_LEADING = re.compile(f"{_ROLES[STEP]}|{_ROLES[ACTION]}", re.I)
_PRINTED_HEADINGS = re.compile(
    r"Step\s+Arc\s+or\s+triple\s+(Constraint\s+)?Removed\s+Domains\s+after\s+"
    r"(Relation\s+after\s+)?Queue\s+after"
)
_UNNUMBERED = re.compile(
    r"(Unary,|Begin|Propagate|Try|Result of|Result:|Wipeout:|Backtrack(ing)?:|Backjump:"
    r"|Choose:|Undo:|Solution [\d,]+:|Best so far:|Pruned:|No solution:|Optimal:|Finished:)(\s|$)"
)
_FACT = re.compile(r"[-*• ]*(Variables|Level):")
_LEVEL = "|".join(map(re.escape, LEVELS))
_VERDICT = re.compile(rf"((?:{_LEVEL})(?:\+(?:{_LEVEL}))*): ((?:wipeout|solved|open), .*)")


class Cell(NamedTuple):
    text: str
    role: str = ""
    heading: str = ""


class Row(NamedTuple):
    """``lines`` are those that it takes up, counted from 1."""

    lines: range
    cells: list[Cell]


class Sheet(NamedTuple):
    """``levels`` are those that it says it follows."""

    rows: list[Row]
    levels: list[str]


_Cut = tuple[range, list[str]]


def read_sheet(notation: Notation, text: str) -> Sheet:
    text = re.sub("\r\n?|[\u2028\u2029]", "\n", text).replace("\ufeff", "").replace("\xa0", " ")
    if sheet := _json(text):
        return sheet
    lines = text.split("\n")
    if long := next((n for n, line in enumerate(lines, 1) if len(line) > LONGEST_LINE), 0):
        raise PuzzleError(f"line {long:,} has over {LONGEST_LINE:,} characters")
    if re.search(r"\\(begin\{|hline)|\\\\ *$", text, re.M):
        cuts = list(_latex(lines, tex.reader(notation.alphabet)))
    else:
        cuts = list(_plain(notation, lines))
    cuts = _without_preamble([cut for cut in cuts if not _is_rule(cut[1])])
    levels: list[str] = []
    for i, (where, cells) in enumerate(cuts[:4]):
        # ``propagate`` prints the puzzle's name and the verdict first.
        if found := _VERDICT.fullmatch(cells[0]):
            levels = found[1].split("+")
            cuts = [*cuts[: max(i - 1, 0)], *cuts[i + 1 :], (where, [f"Result: {found[2]}"])]
            break
    return Sheet(list(_with_roles(notation, cuts)), levels)


def _is_rule(cells: list[str]) -> bool:
    return not "".join(cells).strip("-:=+ ")


def _json(text: str) -> Sheet | None:
    def written(value: object) -> str:
        return f"({', '.join(map(written, value))})" if isinstance(value, list) else f'"{value}"'

    with suppress(ValueError, TypeError, KeyError, AttributeError, RecursionError):
        result, rows = json.loads(text), []
        for entry in result["trace"]:
            gone = Cell(f"{{{', '.join(map(written, entry['removed']))}}}", GOES)
            rows.append(Row(range(1, 2), [Cell(written(entry["revise"]), ACTION), gone]))
        for name, left in result["domains"].items():
            rows.append(Row(range(1, 2), [Cell(f'D("{name}") = {{{written(left)[1:-1]}}}')]))
        return Sheet(rows, [name for name in result["level"].split("+") if name in LEVELS])
    return None


def _latex(lines: list[str], read: Callable[[str], str]) -> Iterator[_Cut]:
    first = start = next((n for n, s in enumerate(lines, 1) if r"\begin{document}" in s), 0)
    held = ""
    for number, line in enumerate(lines[start:], start + 1):
        if line.endswith(r"\allowbreak%"):
            held += line.removesuffix(r"\allowbreak%")
            continue
        if not re.match(r"\s*\\(begin|end)\{", line):
            held += re.split(r"(?<!\\)%", line)[0] + " "
            in_row = re.search(r"(?<!\\)&|\\multicolumn", held)
            if in_row and r"\\" not in line and number < len(lines):
                continue
        for row in held.split("\\\\"):
            yield range(first + 1, number + 1), [read(c) for c in re.split(r"(?<!\\)&", row)]
        first, held = number, ""


def _plain(notation: Notation, lines: list[str]) -> Iterator[_Cut]:
    delimiter, i = "", 0
    while i < len(lines):
        ahead = "\n".join(lines[i : i + 16]).lstrip(" ") if "Step" in lines[i] else ""
        if _PRINTED_HEADINGS.match(ahead) and not re.search(r"\S(\t|  )", lines[i]):
            yield range(i + 1, i + 2), ["Step", "Arc or triple"]
            yield from _printed(notation, lines, i)
            return
        line, i = lines[i], i + 1
        delimiter = next((d for d in ",;" if _roles(notation, _delimited(line, d))), delimiter)
        yield range(i, i + 1), [cell.strip() for cell in _cells(line, delimiter)]


def _printed(notation: Notation, lines: list[str], start: int) -> Iterator[_Cut]:
    """Text copied from a page has lost its columns, and wraps anywhere."""
    text = _PRINTED_HEADINGS.sub(lambda m: "\f" + "\n" * m[0].count("\n"), "\n".join(lines[start:]))
    text = re.sub(r"^\d+(?=\s{0,9}\f|\s{0,9}\Z)", "", text, flags=re.M)  # a page's number
    lines = [line.strip() for line in text.split("\n")]
    rows: list[list[int]] = []
    for i, line in enumerate(lines):
        ahead = " ".join(lines[i : i + 8])
        words = notation.tokens(ahead[:400]) if re.match(r"\d+(\s|$)", line) else []
        numbered = words[1:2] == ["<"] or words[2:3] == ["→"]
        named = words[1:2] == ["<"] and not ahead.split()[1].startswith(("⟨", "〈"))
        told = _UNNUMBERED.match(ahead) and not notation.starts_with_name(ahead)
        if line and ((numbered and not named) or told or not rows):
            rows.append([i])
        elif line:
            rows[-1].append(i)
    for row in rows:
        yield range(start + row[0] + 1, start + row[-1] + 2), [" ".join(lines[i] for i in row)]


def _delimited(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, strict=True), [])
    except csv.Error:
        cells = line.split(delimiter)
    return [re.sub(r"^'(?=\s*[-=+@])", "", cell) for cell in cells]


def _cells(line: str, delimiter: str) -> list[str]:
    if "\t" in line:
        return _delimited(line, "\t")
    bare = line.strip()
    if bare.startswith("|") or (" | " in bare and not delimiter):
        cells = [""]
        for piece in re.findall(r"\\.|.", bare.removeprefix("|")):
            cells[-1:] = [cells[-1], ""] if piece == "|" else [cells[-1] + piece]
        return [_unescaped(cell.strip()) for cell in cells[: -1 if bare[-1] == "|" else None]]
    cells = _delimited(bare, delimiter or ",")
    balanced = all(sum(map(c.count, "({[")) == sum(map(c.count, ")}]")) for c in cells)
    if delimiter or (re.match(r"\d*,\S", bare) and len(cells) > 4 and balanced):
        return cells
    return re.split(r"  +", bare)


def _unescaped(cell: str) -> str:
    cell = re.sub(r"^(\*+)(?=[^*])(.*[^\\*])\1$", r"\2", cell)
    return re.sub(r"\\([^\w\s])|&\w+;", lambda m: m[1] or html.unescape(m[0]), cell)


def _without_preamble(cuts: list[_Cut]) -> list[_Cut]:
    """An export states the puzzle and its conventions: before the table, or in CSV after it."""
    firsts = [cells[0] for _, cells in cuts]
    if "Title" in firsts and firsts[firsts.index("Title") + 1 :][:1] == ["Variables"]:
        end = firsts.index("Title")
        return cuts[:end] + [cut for cut in cuts[end:] if not cut[1][0][:1].isalpha()]
    table = next((i for i, (_, cells) in enumerate(cuts) if cells[1:2] == ["Arc or triple"]), 0)
    facts = [i for i, first in enumerate(firsts[:table]) if _FACT.match(first)]
    return cuts[table:] if len(facts) > 1 and facts[0] < 6 else cuts


def _roles(notation: Notation, cells: list[str]) -> list[str]:
    """Each column's role, if these are a table's headings."""
    if len(cells) < 2 or not any(_LEADING.fullmatch(cell.strip(" *:")[:60]) for cell in cells):
        return []
    roles = []
    for cell in (cell.strip(" *:") for cell in cells):
        fitting = (r for r in (ASIDE, *_ROLES) if re.fullmatch(_ROLES[r], cell[:60], re.I))
        words = notation.tokens(cell[:200])
        subject, length = notation.subject(words, 0) if words else ((), 0)
        has_data = any(word in notation.exact or word.isdecimal() for word in words)
        if subject and length == len(words) and (cell in notation.exact or len(cell) > 1):
            roles.append(OWN)
        elif has_data or (role := next(fitting, None if cell else "")) is None:
            return []
        else:
            roles.append(STAYS if role == ACTION and ACTION in roles and "elat" in cell else role)
    return roles if sum(map(bool, roles)) > 1 or (ACTION in roles and all(cells)) else []


def _with_roles(notation: Notation, cuts: list[_Cut]) -> Iterator[Row]:
    roles: list[str] = []
    headings: list[str] = []
    for where, cells in cuts:
        if cells[1:2] == ["Arc or triple"]:  # ours, whatever the variables are called
            own = {"Step": STEP, "Constraint": CITED, "Removed": GOES, "Queue after": ASIDE}
            roles, headings = [own.get(cell, STAYS) for cell in cells], cells
            roles[1] = ACTION
        elif found := _roles(notation, cells):
            roles, headings = found, cells
        # Where columns are made of spaces, an empty cell leaves no trace.
        elif len(cells) == len(roles) or (
            1 < len(cells) < len(roles) and headings[0] == "Variable"
        ):
            yield Row(where, list(map(Cell, cells, roles, headings)))
        else:
            yield Row(where, list(map(Cell, cells)))
