"""The syntax tree of a constraint or an objective."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from workbench.model.domain import Domain, Number, Value
from workbench.model.order import ALPHABETICAL, Order

COMPARISONS = ("=", "!=", "<", "<=", ">", ">=")


@dataclass(frozen=True, slots=True)
class Const:
    value: Value | Number


@dataclass(frozen=True, slots=True)
class Var:
    name: str


@dataclass(frozen=True, slots=True, init=False)
class Call:
    """An operator or function, in its one canonical spelling.

    Two arguments: ``= != < <= > >= / // % ** -> quot rem letter``.
    One: ``neg not abs odd even``.
    Any number: ``+ * and or min max``, and each global constraint's name.
    ``A - B`` is ``+(A, neg(B))``, so a long sum is one flat call.
    ``order`` is how a comparison, ``min`` or ``max`` takes words.
    """

    op: str
    args: tuple[Expr, ...]
    order: Order = ALPHABETICAL

    def __init__(self, op: str, args: tuple[Expr, ...], order: Order = ALPHABETICAL) -> None:
        """Quicker than a frozen dataclass's own, and a large network makes half a million."""
        _set_op(self, op)
        _set_args(self, args)
        _set_order(self, order)

    def __reduce__(self) -> tuple[object, ...]:
        """Several times quicker than a dataclass's own, and every run sends its network."""
        return Call, (self.op, self.args, self.order)


_set_op, _set_args, _set_order = (vars(Call)[name].__set__ for name in ("op", "args", "order"))


@dataclass(frozen=True, slots=True)
class Member:
    """``X in {1, 2}`` or, with ``allowed`` false, ``X not in 1..3``."""

    arg: Expr
    domain: Domain
    allowed: bool = True


@dataclass(frozen=True, slots=True)
class Table:
    """``(A, B) in {(1, 6), (2, 8)}`` or, with ``allowed`` false, the forbidden tuples."""

    args: tuple[Expr, ...]
    rows: tuple[tuple[Value, ...], ...]
    allowed: bool = True


Expr = Const | Var | Call | Member | Table


def walk(expr: Expr) -> Iterator[Expr]:
    """Every node, in reading order."""
    stack = [expr]
    while stack:
        node = stack.pop()
        yield node
        if type(node) is Call or type(node) is Table:
            stack += node.args[::-1]
        elif type(node) is Member:
            stack.append(node.arg)


def variables_of(expr: Expr) -> tuple[str, ...]:
    """Each variable once, as it first appears."""
    names: dict[str, None] = {}
    stack = [expr]
    while stack:  # ``walk``, inlined
        node = stack.pop()
        if type(node) is Var:
            names[node.name] = None
        elif type(node) is Call or type(node) is Table:
            stack += node.args[::-1]
        elif type(node) is Member:
            stack.append(node.arg)
    return tuple(names)


def shape_of(expr: Expr, names: Sequence[str]) -> Hashable:
    """The same for expressions that differ only in their variables' names."""
    shape: list[Hashable] = []
    for node in walk(expr):
        if isinstance(node, Var):
            shape.append(names.index(node.name))
        elif isinstance(node, Call):
            shape.append((node.op, len(node.args), node.order))
        elif isinstance(node, Member):
            shape.append((node.domain, node.allowed))
        elif isinstance(node, Table):
            shape.append((len(node.args), node.rows, node.allowed))
        else:
            shape.append((node.value,))
    return tuple(shape)
