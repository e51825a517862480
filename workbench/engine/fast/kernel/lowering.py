"""Writes the kernel's Python as LLVM assembly.

Every value is a 64-bit word or a pointer to words, and a truth is 0 or 1. So the source needs no
type inference, which would take a general compiler many seconds. Anything else is a SyntaxError.
"""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import cache, reduce
from pathlib import Path
from typing import Any, NamedTuple

from workbench.engine.fast.kernel import machine

_WORD, _POINTER = "i64", "i64*"
_TYPES = {"int": _WORD, "bool": _WORD, "None": _WORD, "Words": _POINTER}
_ARITHMETIC = {
    ast.Add: "add nsw",
    ast.Sub: "sub nsw",
    ast.Mult: "mul",
    ast.BitAnd: "and",
    ast.BitOr: "or",
    ast.BitXor: "xor",
    ast.LShift: "shl",
    ast.RShift: "ashr",
}
_TESTS = {
    ast.Eq: "eq",
    ast.NotEq: "ne",
    ast.Lt: "slt",
    ast.LtE: "sle",
    ast.Gt: "sgt",
    ast.GtE: "sge",
}
_OPERATIONS: dict[object, str] = {
    machine.popcount: "call i64 @llvm.ctpop.i64({})",
    machine.trailing_zeros: "call i64 @llvm.cttz.i64({}, i1 0)",
    machine.leading_zeros: "call i64 @llvm.ctlz.i64({}, i1 0)",
    machine.reversed_bits: "call i64 @llvm.bitreverse.i64({})",
    machine.shift_right: "lshr {}, {.name}",
    machine.quotient: "sdiv {}, {.name}",
    abs: "call i64 @llvm.abs.i64({}, i1 0)",
    min: "call i64 @llvm.smin.i64({}, {})",
    max: "call i64 @llvm.smax.i64({}, {})",
}
_DECLARATIONS = [
    *(f"declare i64 @llvm.{name}.i64(i64)" for name in ("ctpop", "bitreverse")),
    *(f"declare i64 @llvm.{name}.i64(i64, i1)" for name in ("cttz", "ctlz", "abs")),
    *(f"declare i64 @llvm.{name}.i64(i64, i64)" for name in ("smin", "smax")),
]

Function = Callable[..., Any]


class _Value(NamedTuple):
    name: str
    type: str = _WORD

    def __str__(self) -> str:
        return f"{self.type} {self.name}"


_ZERO = _Value("0")


def assembly(entry: Function, symbol: str, attributes: str = "") -> str:
    """``entry``, whose pointers are to separate arrays, and all that it calls."""
    texts, functions = [*_DECLARATIONS], [entry]
    for function in functions:
        body = _Body(function)
        functions += [callee for callee in body.callees if callee not in functions]
        if function is entry:
            parameters = body.parameters.replace(_POINTER, f"{_POINTER} noalias")
            head = f"{body.result} @{symbol}({parameters})"
        else:
            head = f"internal {body.result} {_symbol(function)}({body.parameters}) alwaysinline"
        texts += [f"define {head} nounwind {attributes} {{", *body.cells, *body.lines, "}"]
    return "\n".join(texts)


def _symbol(function: Function) -> str:
    return f"@{function.__module__}.{function.__name__}"


def _result(function: Function) -> str:
    return _TYPES[function.__annotations__["return"]]


@cache
def _definitions(module: str) -> dict[str, ast.FunctionDef]:
    path = Path(__file__).with_name(f"{module.rpartition('.')[2]}.py")
    tree = ast.parse(path.read_bytes())
    return {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}


class _Body:
    """One function. Each variable is a cell on the stack, which LLVM moves to a register."""

    def __init__(self, function: Function) -> None:
        self._function, self.result = function, _result(function)
        self.cells: list[str] = []
        self.lines: list[str] = []
        self.callees: dict[Function, None] = {}
        self._variables: dict[str, _Value] = {}
        self._loops: list[tuple[str, str]] = []
        self._labels = 0
        tree = _definitions(function.__module__)[function.__name__]
        names = [argument.arg for argument in tree.args.args]
        values = [_Value(f"%.{name}", _TYPES[function.__annotations__[name]]) for name in names]
        self.parameters = ", ".join(map(str, values))
        for name, value in zip(names, values, strict=True):
            self._assign(ast.Name(name), value)
        self._block(tree.body)
        self.lines.append(f"ret {self.result} zeroinitializer")

    def _emit(self, instruction: str, type: str = _WORD) -> _Value:
        name = f"%v{len(self.lines)}"
        self.lines.append(f"{name} = {instruction}")
        return _Value(name, type)

    def _cell(self, type: str) -> _Value:
        name = f"%c{len(self.cells)}"
        self.cells.append(f"{name} = alloca {type}")
        return _Value(name, f"{type}*")

    def _load(self, place: _Value) -> _Value:
        return self._emit(f"load {place.type[:-1]}, {place}", place.type[:-1])

    def _store(self, place: _Value, value: _Value) -> None:
        self.lines.append(f"store {value}, {place}")

    def _new_labels(self, count: int) -> list[str]:
        self._labels += count
        return [f"b{i}" for i in range(self._labels - count, self._labels)]

    def _jump(self, target: str, following: str) -> None:
        self.lines += [f"br label %{target}", f"{following}:"]

    def _fork(self, test: _Value, yes: str, no: str, following: str) -> None:
        truth = self._emit(f"icmp ne {test}, 0", "i1")
        self.lines += [f"br {truth}, label %{yes}, label %{no}", f"{following}:"]

    def _refusal(self, node: ast.AST) -> SyntaxError:
        return SyntaxError(f"{self._function.__name__} can't be compiled: {ast.unparse(node)}")

    def _block(self, statements: list[ast.stmt]) -> None:
        for statement in statements:
            self._statement(statement)

    def _statement(self, node: ast.stmt) -> None:
        match node:
            case ast.Expr(ast.Constant(str())):
                pass
            case ast.Expr(call):
                self._value(call)
            case ast.Assign([ast.Tuple(targets)], ast.Tuple() | ast.IfExp() as source):
                for target, value in zip(targets, self._values(source), strict=True):
                    self._assign(target, value)
            case ast.Assign(targets, source):
                value = self._value(source)
                for target in targets:
                    self._assign(target, value)
            case ast.AugAssign(target, op, source) if type(op) in _ARITHMETIC:
                place = self._place(target)
                self._store(place, self._arithmetic(op, self._load(place), self._value(source)))
            case ast.Return(result):
                value = self._value(result) if result else _ZERO
                self.lines += [f"ret {value}", f"{self._new_labels(1)[0]}:"]
            case ast.If(test, body, otherwise):
                self._either(test, lambda: self._block(body), lambda: self._block(otherwise))
            case ast.While(test, body, []):
                self._loop(lambda: self._value(test), lambda: self._block(body))
            case ast.For(target, ast.Call(ast.Name("range"), ends), body, []):
                self._count(target, ends, body)
            case ast.Continue() | ast.Break():
                self._jump(self._loops[-1][isinstance(node, ast.Break)], *self._new_labels(1))
            case _:
                raise self._refusal(node)

    def _either(self, test: ast.expr, one: Callable[[], None], other: Callable[[], None]) -> None:
        yes, no, end = self._new_labels(3)
        self._fork(self._value(test), yes, no, yes)
        one()
        self._jump(end, no)
        other()
        self._jump(end, end)

    def _loop(self, test: Callable[[], _Value], body: Callable[[], None]) -> None:
        top, inside, end = self._new_labels(3)
        self._jump(top, top)
        self._fork(test(), inside, end, inside)
        self._loops.append((top, end))
        body()
        self._loops.pop()
        self._jump(top, end)

    def _count(self, target: ast.expr, ends: list[ast.expr], body: list[ast.stmt]) -> None:
        """A step must be a literal, so that its sign is known."""
        step = ast.literal_eval(ends[2]) if len(ends) == 3 else 1
        start, stop = [_ZERO, *map(self._value, ends[:2])][-2:]
        counter, going = self._cell(_WORD), "slt" if step > 0 else "sgt"
        self._store(counter, start)

        def turn() -> None:
            self._assign(target, now := self._load(counter))
            self._store(counter, self._emit(f"add nsw {now}, {step}"))
            self._block(body)

        self._loop(lambda: self._test(going, self._load(counter), stop), turn)

    def _assign(self, target: ast.expr, value: _Value) -> None:
        if isinstance(target, ast.Name) and target.id not in self._variables:
            self._variables[target.id] = self._cell(value.type)
        self._store(self._place(target), value)

    def _place(self, node: ast.expr) -> _Value:
        match node:
            case ast.Name(name) if name in self._variables:
                return self._variables[name]
            case ast.Subscript(words, index):
                return self._offset(self._value(words), self._value(index))
        raise self._refusal(node)

    def _offset(self, words: _Value, index: _Value) -> _Value:
        return self._emit(f"getelementptr i64, {words}, {index}", _POINTER)

    def _values(self, node: ast.expr) -> list[_Value]:
        """The parts of a tuple, or one value."""
        if isinstance(node, ast.Tuple):
            return [self._value(part) for part in node.elts]
        if not isinstance(node, ast.IfExp):
            return [self._value(node)]
        cells: list[_Value] = []

        def take(source: ast.expr) -> None:
            values = self._values(source)
            cells[:] = cells or [self._cell(value.type) for value in values]
            for cell, value in zip(cells, values, strict=True):
                self._store(cell, value)

        self._either(node.test, lambda: take(node.body), lambda: take(node.orelse))
        return [self._load(cell) for cell in cells]

    def _value(self, node: ast.expr) -> _Value:
        match node:
            case ast.Constant(int(number)):
                return _Value(f"{number:d}")
            case ast.Name(name) if name in self._variables:
                return self._load(self._variables[name])
            case ast.Name() | ast.Attribute() if type(number := self._global(node)) is int:
                return _Value(str(number))
            case ast.Subscript():
                return self._load(self._place(node))
            case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC:
                return self._arithmetic(op, self._value(left), self._value(right))
            case ast.UnaryOp(ast.Not(), operand):
                return self._test("eq", self._value(operand), _ZERO)
            case ast.UnaryOp(ast.USub(), operand):
                return self._emit(f"sub i64 0, {self._value(operand).name}")
            case ast.UnaryOp(ast.Invert(), operand):
                return self._emit(f"xor {self._value(operand)}, -1")
            case ast.Compare(left, [op], [right]) if type(op) in _TESTS:
                return self._test(_TESTS[type(op)], self._value(left), self._value(right))
            case ast.Compare(left, [one, other], [ast.Name() as middle, right]):
                links = ast.Compare(left, [one], [middle]), ast.Compare(middle, [other], [right])
                return self._short_circuit([*links], True)
            case ast.BoolOp(op, operands):
                return self._short_circuit(operands, isinstance(op, ast.And))
            case ast.IfExp():
                (value,) = self._values(node)
                return value
            case ast.Call(function, arguments, []):
                return self._call(self._global(function), [*map(self._value, arguments)])
        raise self._refusal(node)

    def _global(self, node: ast.expr) -> Any:
        match node:
            case ast.Name(name):
                known = self._function.__globals__
                return known[name] if name in known else known["__builtins__"].get(name)
            case ast.Attribute(module, name):
                return getattr(self._global(module), name)
        raise self._refusal(node)

    def _arithmetic(self, op: ast.operator, left: _Value, right: _Value) -> _Value:
        return self._emit(f"{_ARITHMETIC[type(op)]} {left}, {right.name}")

    def _test(self, how: str, left: _Value, right: _Value) -> _Value:
        truth = self._emit(f"icmp {how} {left}, {right.name}", "i1")
        return self._emit(f"zext {truth} to i64")

    def _short_circuit(self, operands: list[ast.expr], while_true: bool) -> _Value:
        cell, (*laters, end) = self._cell(_WORD), self._new_labels(len(operands))
        for operand, later in zip(operands, laters, strict=False):
            self._store(cell, value := self._value(operand))
            yes, no = (later, end) if while_true else (end, later)
            self._fork(value, yes, no, later)
        self._store(cell, self._value(operands[-1]))
        self._jump(end, end)
        return self._load(cell)

    def _call(self, function: Function, arguments: list[_Value]) -> _Value:
        if function is machine.at:
            return self._offset(*arguments)
        if function in (min, max):
            return reduce(lambda *two: self._emit(_OPERATIONS[function].format(*two)), arguments)
        if function in _OPERATIONS:
            return self._emit(_OPERATIONS[function].format(*arguments))
        self.callees[function] = None
        result, listed = _result(function), ", ".join(map(str, arguments))
        return self._emit(f"call {result} {_symbol(function)}({listed})", result)
