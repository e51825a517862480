"""Many like constraints, kept as one rule and the pairs of variables that it holds on."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import overload

from workbench.model.expression import Const, Expr, Var
from workbench.model.gc_pause import gc_paused
from workbench.model.limits import MAX_CONSTRAINTS
from workbench.model.network import Constraint, Network

# A loop that ends within this many members makes no more of them.
_GLANCE = 32


@dataclass(frozen=True, eq=False)
class Family(Sequence[Constraint]):
    """Stands in for the tuple of its members and then the ``others``, and makes each on demand.

    A member is ``rule`` on two different ``names`` and its own number. The rule mentions the first
    before the second, and uses no global constraint. ``text`` is a format for the same three.
    """

    rule: Callable[[Var, Var, Const], Expr]
    text: str
    names: tuple[str, ...]
    pairs: Sequence[tuple[int, int]]
    numbers: Sequence[int]
    others: tuple[Constraint, ...] = ()
    # Constraints are told apart by identity, so each is made once.
    _made: dict[int, Constraint] = field(default_factory=dict, repr=False)

    def pattern(self, number: int) -> Expr:
        """What the members with this number say, whatever their variables."""
        return self.rule(Var("x"), Var("y"), Const(number))

    @cached_property
    def _leaves(self) -> list[tuple[Var, str]]:
        from workbench.model.language.writer import quote  # the language writes families

        return [(Var(name), quote(name)) for name in self.names]

    def text_of(self, i: int) -> str:
        """A member's text, without making it."""
        a, b = self.pairs[i]
        return self.text.format(self._leaves[a][1], self._leaves[b][1], self.numbers[i])

    def _member(self, i: int) -> Constraint:
        if made := self._made.get(i):
            return made
        (a, b), number = self.pairs[i], self.numbers[i]
        expr = self.rule(self._leaves[a][0], self._leaves[b][0], Const(number))
        made = Constraint(expr, self.text_of(i))
        return self._made.setdefault(i, made)

    @cached_property
    def _all(self) -> tuple[Constraint, ...]:
        with gc_paused():
            return (*map(self._member, range(len(self.pairs))), *self.others)

    def __len__(self) -> int:
        return len(self.pairs) + len(self.others)

    def __iter__(self) -> Iterator[Constraint]:
        def stages() -> Iterator[Sequence[Constraint]]:
            yield self[:_GLANCE]
            yield self._all[_GLANCE:]

        return iter(self._all) if "_all" in vars(self) else chain.from_iterable(stages())

    @overload
    def __getitem__(self, index: int) -> Constraint: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Constraint, ...]: ...
    def __getitem__(self, index: int | slice) -> Constraint | tuple[Constraint, ...]:
        if isinstance(index, slice):
            return tuple(self[i] for i in range(len(self))[index])
        i, size = range(len(self))[index], len(self.pairs)
        return self._member(i) if i < size else self.others[i - size]

    def __add__(self, more: Sequence[Constraint]) -> Family:
        return replace(self, others=(*self.others, *more))

    def __radd__(self, before: Sequence[Constraint]) -> tuple[Constraint, ...]:
        return (*before, *self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family | tuple):
            return NotImplemented
        if isinstance(other, Family) and self._fields() == other._fields():
            return True
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __hash__(self) -> int:
        return hash(self._all)

    def _fields(self) -> tuple[object, ...]:
        return self.rule, self.text, self.names, self.pairs, self.numbers, self.others

    def __reduce__(self) -> tuple[object, ...]:
        return Family, self._fields()


def family_in(network: Network) -> tuple[Family | None, Sequence[Constraint]]:
    """The family that comes first, if its pairs are places of variables, and all that follows."""
    family = network.constraints
    if not isinstance(family, Family) or len(family) > MAX_CONSTRAINTS:
        return None, family
    fits = family.names == tuple(network.index)[: len(family.names)]
    return (family, family.others) if fits else (None, family)
