"""A Pratt parser whose waiting operators are on a stack, so that only brackets recurse."""

from __future__ import annotations

from dataclasses import dataclass

from workbench.model.language.operands import Operands
from workbench.model.language.terms import Placed, as_condition, call, literal, need_condition
from workbench.model.language.writer import AND, BINDING, COMPARISON, NEGATION, NOT, PRODUCT, SUM

_STARTS_OPERAND = ("name", "quoted", "number", "(")


@dataclass(slots=True)
class _Waiting:
    """Operands joined by ``ops``, all of one binding power, and short of the last operand."""

    power: int
    ops: list[str]
    args: list[Placed]
    first: int


class Parser(Operands):
    # The last chain read, and its links.
    _chain: tuple[Placed, list[Placed]] | None = None

    def links_of(self, whole: Placed) -> list[Placed]:
        """The links of a chain such as ``A < B < C``, or else the expression alone."""
        return self._chain[1] if self._chain and self._chain[0] is whole else [whole]

    def expression(self, floor: int = 0) -> Placed:
        cursor = self.cursor
        symbols = cursor.symbols
        waiting: list[_Waiting] = []
        while True:
            symbol = symbols[cursor.at]
            if symbol.op in ("-", "+", "not") and self._prefix(waiting):
                continue
            first = cursor.at
            if symbol.kind == "name" and symbol.key < ":" and (factors := self.coefficient(symbol)):
                self._multiply(waiting, (factors[0], first, first + 1))
                cursor.at += 1
                term = factors[1]
            else:
                term = self.operand()
            arg = (term, first, cursor.at)
            after = symbols[cursor.at]
            if (
                after.kind == "("
                and symbol.kind == "number"
                and not self.fixed
                and not cursor.at_label()
            ):
                self._multiply(waiting, arg)
                continue
            if after.kind == "exponent":
                cursor.at += 1
                exponent = (literal(after.number), cursor.at - 1, cursor.at)
                arg = (call(cursor, "**", [arg, exponent]), first, cursor.at)
            op, power, width = self._infix()
            if op in ("in", "is") and floor < COMPARISON and not self.fixed:
                arg = self._member(waiting, arg)
                op, power, width = self._infix()
                if power > AND:
                    cause = "an operator follows a set or a test such as is odd"
                    raise cursor.error(cause, "put brackets around … in … or … is …")
            if power <= floor or op in ("in", "is"):
                while waiting:
                    arg = self._finish(waiting.pop(), arg)
                return arg
            self._wait(waiting, arg, op, power)
            cursor.at += width

    def _prefix(self, waiting: list[_Waiting]) -> bool:
        cursor = self.cursor
        symbol, after = cursor.next, cursor.symbols[cursor.at + 1]
        if symbol.op == "not":
            named = symbol.kind == "name" and symbol.word in self.vocabulary
            if named and after.op not in _STARTS_OPERAND and symbol.word != "not":
                return False
            waiting.append(_Waiting(NOT, ["not"], [], cursor.at))
        elif symbol.op == "-":
            waiting.append(_Waiting(NEGATION, ["neg"], [], cursor.at))
        cursor.at += 1
        return True

    def _infix(self) -> tuple[str, int, int]:
        """The next operator, its binding power, and how many symbols it takes."""
        cursor = self.cursor
        op = cursor.symbols[cursor.at].op
        if op == "end":
            return op, 0, 0
        after = cursor.symbols[cursor.at + 1]
        if op == "name" and cursor.next.key == "is":
            return "is", COMPARISON, 0
        if op == "|" and after.kind == "|" and not self.in_bars:
            return "or", BINDING["or"], 2
        if (
            op in ("in", "not in")
            or (op == "not" and after.op == "in")
            or (after.kind in ("{", "empty") and op in ("=", "!="))
        ):
            return "in", COMPARISON, 0
        return op, BINDING.get(op, 0), 1

    def _multiply(self, waiting: list[_Waiting], coefficient: Placed) -> None:
        """``3x`` and ``2(A + B)``. People disagree on ``1/2x``, so that is refused."""
        for entry in reversed(waiting):
            if entry.power < PRODUCT:
                break
            if entry.ops[-1] not in ("*", "neg"):
                cause = "it is not clear what this number multiplies"
                raise self.cursor.error(cause, "write the * and use brackets", coefficient[1])
        self._wait(waiting, coefficient, "*", PRODUCT)

    def _member(self, waiting: list[_Waiting], arg: Placed) -> Placed:
        while waiting and waiting[-1].power > COMPARISON:
            arg = self._finish(waiting.pop(), arg)
        if waiting and waiting[-1].power == COMPARISON:
            what = "is" if self.cursor.next.key == "is" else "a set"
            raise self.cursor.error(f"{what} follows a comparison", "join the two with and")
        if self.cursor.next.key == "is":
            return self._is(arg)
        term = self.member(arg, bool(self.membership()))
        return term, arg[1], self.cursor.at

    def _is(self, arg: Placed) -> Placed:
        """``A is odd``, ``A is not even`` or ``P is true``."""
        cursor = self.cursor
        cursor.at += 1
        denied = cursor.next.key == "not"
        cursor.at += denied
        key = cursor.next.key
        if key not in ("odd", "even", "true", "false"):
            raise cursor.unexpected("odd, even, true or false", "write = or != to compare")
        cursor.at += 1
        if key in ("odd", "even"):
            term = call(cursor, key, [arg])
        else:
            need_condition(cursor, as_condition(arg))
            term, denied = as_condition(arg)[0], denied != (key == "false")
        placed = (term, arg[1], cursor.at)
        return (call(cursor, "not", [placed]), *placed[1:]) if denied else placed

    def _wait(self, waiting: list[_Waiting], arg: Placed, op: str, power: int) -> None:
        while waiting and waiting[-1].power >= power:
            top = waiting[-1]
            if top.power == power:
                if op in ("**", "->"):
                    break
                if power in (SUM, COMPARISON) or (op == top.ops[0] and op in ("*", "and", "or")):
                    top.ops.append(op)
                    top.args.append(arg)
                    return
            arg = self._finish(waiting.pop(), arg)
        waiting.append(_Waiting(power, [op], [arg], arg[1]))

    def _finish(self, entry: _Waiting, last: Placed) -> Placed:
        cursor, op, args = self.cursor, entry.ops[0], entry.args
        first, stop = entry.first, last[2]
        args.append(last)
        if op == "neg" and stop == first + 2 and cursor.symbols[last[1]].kind == "number":
            return literal(-cursor.symbols[last[1]].number), first, stop
        if entry.power == SUM:
            for i, sign in enumerate(entry.ops, 1):
                if sign == "-":
                    args[i] = (call(cursor, "neg", [args[i]]), args[i][1], args[i][2])
            op = "+"
        elif entry.power == COMPARISON and len(args) > 2:
            args = [
                (self.call(sign, args[i : i + 2]), args[i][1], args[i + 1][2])
                for i, sign in enumerate(entry.ops)
            ]
            self._chain = ((call(cursor, "and", args), first, stop), args)
            return self._chain[0]
        elif op in ("<->", "xor"):
            args = [as_condition(arg) for arg in args]
            for arg in args:
                need_condition(cursor, arg)
            op = "=" if op == "<->" else "!="
        return self.call(op, args), first, stop
