"""Builds expressions, and refuses those that can't mean anything."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from workbench.model.constraints import GLOBALS
from workbench.model.domain import Number, Value
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import TOO_LARGE, compile_value
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.language.cursor import Cursor
from workbench.model.language.lexicon import TRUTHS
from workbench.model.limits import MAX_NUMBER_DIGITS

# What a term can be. A condition is also a number, and a 0/1 variable is also a condition.
NUMBER, WORD, TRUTH = 1, 2, 4
CONDITION = NUMBER | TRUTH
ANY = NUMBER | WORD | TRUTH

# Evaluation recurses once for each level. This allows three operators in each of 120 brackets.
MAX_NESTING = 400

_LOGIC = ("and", "or", "not", "->")
_ORDERS = ("<", "<=", ">", ">=")
_ARITY = {
    **dict.fromkeys(("abs", "odd", "even", "alphabetical"), 1),
    **dict.fromkeys(("quot", "rem", "%", "letter"), 2),
}


@dataclass(slots=True)
class Term:
    """An expression with what is known of it. ``constant`` is its value if it is a fixed number.

    ``truth`` is the condition that a word such as True stands for. A ``plain`` word is only text.
    """

    expr: Expr
    sort: int
    constant: Number | None = None
    height: int = 0
    size: int = 1
    truth: Expr | None = None
    plain: bool = False


# A term, with the indexes of its first symbol and of the one after its last.
Placed = tuple[Term, int, int]


def fixed_truth(holds: bool) -> Expr:
    return Call("=", (Const(int(holds)), Const(1)))


def as_condition(arg: Placed) -> Placed:
    """``P = True`` for a P that is True or False, and any other term as it is."""
    term, first, stop = arg
    return arg if term.truth is None else (Term(term.truth, CONDITION, None, 1, 3), first, stop)


def literal(value: Value | Number) -> Term:
    if isinstance(value, str):
        truth = TRUTHS.get(value.lower())
        return Term(Const(value), WORD, truth=None if truth is None else fixed_truth(truth))
    return Term(Const(value), NUMBER, value)


def combine(cursor: Cursor, expr: Expr, sort: int, args: Sequence[Placed]) -> Term:
    height, size = 0, 1
    for term, _, _ in args:
        size += term.size
        if term.height > height:
            height = term.height
    if height >= MAX_NESTING:
        cause = f"operators are nested more than {MAX_NESTING} deep, which is the limit"
        raise cursor.error(cause, "split the constraint into smaller ones", args[0][1])
    # A chain repeats its middle terms, so chains within chains double at each level.
    if size > 16 * len(cursor.symbols):
        raise cursor.error("chains are nested too deeply", "join the links with and", args[0][1])
    return Term(expr, sort, None, height + 1, size)


def call(cursor: Cursor, op: str, args: Sequence[Placed]) -> Term:
    if op in _LOGIC:
        args = [as_condition(arg) for arg in args]
    elif op in ("=", "!=") and (args[0][0].truth or args[1][0].truth) and not cursor.released:
        args, cursor.novel = _equated(cursor, args), True
    sort = CONDITION if op in ("=", "!=") else _sort(cursor, op, args)
    term = combine(cursor, Call(op, tuple([arg[0].expr for arg in args])), sort, args)
    if sort == NUMBER and args and args[0][0].constant is not None:
        term.constant = _fold(cursor, op, args)
    return term


def _equated(cursor: Cursor, args: Sequence[Placed]) -> Sequence[Placed]:
    """Beside a condition, 0 or 1, True and False are conditions too."""
    if any(isinstance(term.expr, Var) and term.truth for term, _, _ in args):
        args = [
            (Term(fixed_truth(term.constant == 1), CONDITION), first, stop)
            if term.constant in (0, 1)
            else (term, first, stop)
            for term, first, stop in args
        ]
    if not any(term.sort == CONDITION for term, _, _ in args):
        return args
    for arg in map(as_condition, args):
        need_condition(cursor, arg, "compare True and False with a condition, or with each other")
    return [as_condition(arg) for arg in args]


def check_count(cursor: Cursor, op: str, count: int, index: int) -> None:
    name, wanted = cursor.symbols[index].word, _ARITY.get(op)
    if wanted is not None and count != wanted:
        example = "Word, 2" if op == "letter" else ", ".join("AB"[:wanted])
        cause = f"{name} takes {wanted} argument{'s' * (wanted > 1)}, not {count}"
        raise cursor.error(cause, f"write it like {name}({example})", index)
    if op in GLOBALS and count < (fewest := GLOBALS[op].fewest_arguments):
        cause = f"{name} takes at least {fewest} argument{'s' if fewest > 1 else ''}, not {count}"
        raise cursor.error(cause, "list them with commas between", index)
    if op in ("min", "max") and not count:
        raise cursor.error(f"{name} has no arguments", f"write it like {name}(A, B)", index)


def need_condition(cursor: Cursor, arg: Placed, fix: str = "") -> None:
    term, first, stop = arg
    if not term.sort & TRUTH:
        shown = cursor.shown(first, stop)
        example = "1" if term.sort & NUMBER else "…"
        fix = fix or f"compare it with something, as in {shown} = {example}"
        raise cursor.error(f"{shown} is not a condition", fix, first)


def need_number(cursor: Cursor, arg: Placed) -> None:
    term, first, stop = arg
    if not term.sort & NUMBER:
        cause = f"{cursor.shown(first, stop)} is a word, but a number is needed here"
        raise cursor.error(cause, "compare words with = or !=, or use numbers as values", first)


def _sort(cursor: Cursor, op: str, args: Sequence[Placed]) -> int:
    if op in _LOGIC:
        for arg in args:
            if not arg[0].sort & TRUTH:
                slip = op == "->" and cursor.symbols[args[0][2]].word == "=>"
                need_condition(cursor, arg, "=> means implies, and >= means at least" * slip)
        return CONDITION
    if op in GLOBALS:
        for term, first, stop in () if GLOBALS[op].takes_words else args:
            if term.sort & WORD and term.sort != ANY:
                cause = f"{cursor.shown(first, stop)} can be a word, but {op} needs numbers"
                raise cursor.error(cause, "use numbers as values", first)
        return CONDITION
    if op in _ORDERS or op in ("min", "max"):
        shared = NUMBER | WORD
        for term, first, stop in args:
            shared &= term.sort
            if not shared:
                cause = f"{cursor.shown(first, stop)} makes this compare a word with a number"
                raise cursor.error(cause, "order words with words, and numbers with numbers", first)
        return CONDITION if op in _ORDERS else shared
    if op == "letter":
        term, first, stop = args[0]
        if not term.sort & WORD:
            cause = f"{cursor.shown(first, stop)} is a number, but letter needs a word"
            raise cursor.error(cause, "write it like letter(Word, 2)", first)
        need_number(cursor, args[1])
        return WORD
    for arg in args:
        need_number(cursor, arg)
    if op == "**" and (exponent := args[1][0].constant) is not None and exponent.denominator != 1:
        fix = "raise both sides to a power instead"
        raise cursor.error("an exponent must be a whole number", fix, args[1][1])
    return CONDITION if op in ("odd", "even") else NUMBER


def _fold(cursor: Cursor, op: str, args: Sequence[Placed]) -> Number | None:
    """Works out a fixed number one step at a time, so that a huge one is refused early."""
    values = [term.constant for term, _, _ in args if term.constant is not None]
    if len(values) < len(args):
        return None
    result = values[0]
    steps: list[tuple[Const, ...]] = [(Const(value),) for value in values[1:]] or [()]
    for step in steps:
        try:
            found = compile_value(Call(op, (Const(result), *step)), ())(())
        except PuzzleError as error:
            raise cursor.error(error.cause, error.fix, args[0][1]) from None
        if found is None or isinstance(found, str):
            return None
        if max(abs(found.numerator), found.denominator) >= TOO_LARGE:
            cause = f"this number has more than {MAX_NUMBER_DIGITS:,} digits, which is the limit"
            raise cursor.error(cause, "use a smaller one", args[0][1])
        result = found
    return result
