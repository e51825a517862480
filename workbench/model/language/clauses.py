"""Recognises how a clause begins: with a name, as a declaration, or as an objective.

A statement is one or more clauses with commas between them.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from workbench.model.constraints import GLOBALS
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const
from workbench.model.language.cursor import Cursor
from workbench.model.language.lexicon import FUNCTIONS, SENSES, TRUTHS
from workbench.model.language.sets import starts_domain
from workbench.model.language.terms import Placed, need_condition
from workbench.model.language.vocabulary import Vocabulary

Sense = Literal["minimize", "maximize"]

_WORDS = ("name", "quoted")
_DOMAIN_OF = ("d", "dom", "domain")
_LOGIC = ("and", "or", "xor", "->", "<->", "|")


@dataclass(slots=True)
class Head:
    """The indexes of a declaration's names, and of its domain."""

    names: list[int]
    domain: int


def label(cursor: Cursor) -> str:
    """Steps past ``name:``, ``name(A, B):``, or the name in ``name(A, B) = {…}``."""
    symbols, index = cursor.symbols, cursor.at
    symbol, after = symbols[index], symbols[index + 1].kind
    if after == ":" and symbol.kind in (*_WORDS, "number"):
        if symbol.key in SENSES or starts_domain(cursor, index + 2):
            return ""
        cursor.at += 2
        return symbol.word
    if after == "(" and symbol.kind in _WORDS and symbol.op == symbol.kind:
        # A file may have given a constraint the name of a global one that came later.
        built_in = symbol.key in FUNCTIONS and FUNCTIONS[symbol.key] not in GLOBALS
        if built_in or symbol.key in SENSES or _domain_of(cursor, index):
            return ""
        names, end = _names(cursor, index + 2)
        if names and symbols[end].kind == ")":
            if symbols[end + 1].kind == ":" and not starts_domain(cursor, end + 2):
                cursor.at = end + 2
                return symbol.word
            if symbols[end + 1].kind == "=" and symbols[end + 2].kind in ("{", "empty"):
                cursor.at += 1
                return symbol.word
    return ""


def declaration(cursor: Cursor) -> Head | None:
    """``A, B in …``, ``A = B = …``, ``A: …`` or ``D(A) = D(B) = …``, as a whole clause."""
    symbols, index = cursor.symbols, cursor.at
    if symbols[index + 1].op not in (",", "in", "=", ":", "(", "[") or index < cursor.ruled_out:
        return None
    names: list[int] = []
    chained = False
    while True:
        wrapped = _domain_of(cursor, index)
        found, end = wrapped or _names(cursor, index)
        # "A = B, C in 1..3" is a constraint and then a declaration.
        if not found or (chained and len(found) > 1 and not wrapped):
            return None
        names += found
        cursor.ruled_out = found[-1] - 2
        op, index = symbols[end].op, end + 1
        if op == "in" and not chained:
            # In "not IN = 1" and "minimize IN", IN is a variable.
            keyword = symbols[end - 1].op == "not" or symbols[end - 1].key in SENSES
            if keyword and not starts_domain(cursor, index):
                return None
            break
        if op in ("=", ":") and starts_domain(cursor, index):
            break
        if op == "," and symbols[index].kind == "..":
            raise cursor.error("dots can't stand for variables", "list every one", index)
        chained |= op == "="
        if op != "=" and not (op == "," and wrapped):
            return None
    return None if _scan(cursor, index, _LOGIC)[1] else Head(names, index)


def _names(cursor: Cursor, index: int) -> tuple[list[int], int]:
    symbols, names = cursor.symbols, []
    while symbols[index].kind in _WORDS:
        names.append(index)
        if symbols[index + 1].kind != "," or symbols[index + 2].kind not in _WORDS:
            return names, index + 1
        index += 2
    return names, index


def _domain_of(cursor: Cursor, index: int) -> tuple[list[int], int] | None:
    symbols = cursor.symbols
    if symbols[index].key not in _DOMAIN_OF or symbols[index + 1].kind not in ("(", "["):
        return None
    names, end = _names(cursor, index + 2)
    if not names or symbols[end].kind not in (")", "]"):
        return None
    is_table = symbols[end + 2].kind == "{" and symbols[end + 3].kind == "("
    return None if is_table else (names, end + 1)


def _scan(cursor: Cursor, index: int, ops: tuple[str, ...]) -> tuple[int, bool]:
    """Where the clause ends, or else where one of ``ops`` stands outside brackets."""
    symbols, depth = cursor.symbols, 0
    while (op := symbols[index].op) != "end" and (depth or op != ","):
        if op in ("(", "[", "{"):
            depth += 1
        elif op in (")", "]", "}"):
            depth -= 1
        elif not depth and op in ops:
            return index, True
        index += 1
    return index, False


def skip_clause(cursor: Cursor) -> None:
    cursor.at = _scan(cursor, cursor.at, ())[0]


def sense(cursor: Cursor, vocabulary: Vocabulary) -> Sense | None:
    """Steps past ``minimize`` or ``maximize``, if it is next, and says which."""
    symbol = cursor.symbols[cursor.at]
    if not symbol.key.startswith("m"):
        return None
    operand = cursor.symbols[cursor.at + 1].op in ("name", "quoted", "number")
    if symbol.key not in SENSES and not (symbol.key in ("min", "max") and operand):
        return None
    if symbol.word != symbol.key and symbol.word in vocabulary and not operand:
        return None
    cursor.at += 1
    cursor.take(":")
    return "minimize" if symbol.key.startswith("min") else "maximize"


def check_constraint(cursor: Cursor, whole: Placed) -> None:
    term, first, stop = whole
    ends = cursor.kind() in ("end", ",") or (cursor.kind(), cursor.kind(1)) == (".", "end")
    if not (ends or cursor.at_label()):
        raise leftover(cursor)
    fix = ""
    if cursor.symbols[first].key in ("min", "max"):
        fix = "compare it with something, or write minimize or maximize for an objective"
    elif cursor.kind() == "," and stop == first + 1:
        fix = "to declare variables, write A, B in 1..9; a name that is a number needs quotes"
    need_condition(cursor, whole, fix)
    # After "X = {WA, NT}", WA != NT would compare two words, and always hold.
    if isinstance(term.expr, Call) and all(isinstance(arg, Const) for arg in term.expr.args):
        for index in range(first, stop):
            before, symbol, after = (cursor.symbols[index + i] for i in (-2, 0, 1))
            if symbol.key in TRUTHS:
                continue
            if symbol.op == "name" and before.key != "value" and after.kind != "(":
                shown = cursor.shown(index)
                cause = f"{shown} is a value, so this constraint has no variable"
                raise cursor.error(cause, f"declare variables like {shown} in {{…}}", index)


def another(cursor: Cursor) -> bool:
    """Steps past the end of a clause, and says whether another follows."""
    if cursor.symbols[cursor.at].kind == "end":
        return False
    cursor.take_label()
    comma = cursor.take(",")
    stop = not comma and cursor.take(".")
    cursor.take_label()
    if not comma and cursor.kind() != "end":
        cursor.at -= stop
        raise leftover(cursor)
    if cursor.next.key == "and" and not cursor.released and _joins(cursor):
        cursor.novel = True
        cursor.at += 1
    return cursor.kind() != "end"


def doubt_lone_name(cursor: Cursor) -> None:
    """In ``A, B != C`` on 0 and 1, A is a condition, though it may be meant as A != C."""
    name, sign = cursor.symbols[cursor.at + 1 : cursor.at + 3]
    if name.kind in ("name", "quoted") and sign.op in ("=", "!=", "<", "<=", ">", ">="):
        said = "a name before a comma is read as a condition of its own, which must be true"
        cursor.warn(f"{said}; to compare several, write each comparison", cursor.at - 1)


def _joins(cursor: Cursor) -> bool:
    """Whether the ``and`` after a comma is English, and neither a function nor a variable."""
    after = cursor.symbols[cursor.at + 1]
    if after.kind == "(":
        symbols, depth, index, commas = cursor.symbols, 1, cursor.at + 2, False
        while depth and (kind := symbols[index].kind) != "end":
            depth += (kind in ("(", "[", "{")) - (kind in (")", "]", "}"))
            commas |= depth == 1 and kind == ","
            index += 1
        is_table = symbols[index].op in ("in", "not in", "not")
        return is_table or (
            not commas and cursor.span(cursor.at)[1] < cursor.span(cursor.at + 1)[0]
        )
    if after.kind in ("end", "-", "|"):
        return cursor.next.word == "and"
    if after.kind == "name" and after.op not in ("name", "not"):
        return cursor.symbols[cursor.at + 2].kind in ("=", "!=", "<", "<=", ">", ">=")
    return after.kind in (*_WORDS, "number", "not")


def leftover(cursor: Cursor) -> PuzzleError:
    symbol, before = cursor.next, cursor.symbols[cursor.at - 1]
    if symbol.kind == "|":
        fix = "write or between conditions, and |A - B| for an absolute value"
    elif symbol.kind == "..":
        fix = "a range follows in, as in X in 1..9"
    elif symbol.kind == "not":
        fix = "write != for not equal"
    elif symbol.key == "for":
        fix = "write out each case"
    elif symbol.key == "div":
        fix = "write A // B to round down, or quot(A, B) to round toward zero"
    elif symbol.key == "x" or symbol.kind == "(" or before.kind == "number":
        fix = "write * to multiply, and start each statement on a new line"
    else:
        fix = "put an operator before it, or start a new line"
    return cursor.unexpected("an operator or the end of the statement", fix)
