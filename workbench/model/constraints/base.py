"""What a global constraint says about itself."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from typing import Any, ClassVar

from workbench.model.expression import Call, Const, Expr

# For each argument, the values that it can still take. A number may be a fraction.
Options = Sequence[Sequence[Any]]


class GlobalConstraint(ABC):
    """One use of the constraint, such as ``alldifferent(A, B + 1, 3)``."""

    name: ClassVar[str]
    # Other names that the language takes for it, in lower case.
    spellings: ClassVar[tuple[str, ...]] = ()
    fewest_arguments: ClassVar[int] = 1
    takes_words: ClassVar[bool] = False
    # Whether a level sees each part of ``decompose`` as a constraint, and not one whole.
    counts_as_parts: ClassVar[bool] = False

    def __init__(self, args: tuple[Expr, ...]) -> None:
        self.args = args

    @staticmethod
    @abstractmethod
    def test(values: Sequence[Any]) -> bool:
        """The definition: whether it holds when the arguments have these values."""

    @abstractmethod
    def decompose(self) -> Iterable[Expr]:
        """Conditions that all hold just when it does. They may be other global constraints.

        Between them they use every argument, so that they are undefined wherever one is.
        """

    def supports(self, options: Options) -> Sequence[Collection[Any]]:
        """For each argument, just those of its options that some allowed tuple uses.

        Where a class has no such filtering, the engine tries tuples against ``test``.
        """
        return options

    @classmethod
    def has_filtering(cls) -> bool:
        return cls.supports is not GlobalConstraint.supports

    def explain(self, names: Sequence[str], options: Options, place: int) -> str:
        """Why no option of the argument at ``place`` has a support: what follows "A = 2 goes: ".

        With no words, the sentence cites the constraint.
        """
        return ""

    def part_count(self) -> int:
        return sum(1 for _ in self.decompose())

    def decomposed(self) -> Expr:
        """As one condition, which can stand inside another."""
        parts = [*self.decompose()] or [Call("=", (arg, arg)) for arg in self.args or [Const(1)]]
        return Call("and", tuple(parts)) if len(parts) > 1 else parts[0]
