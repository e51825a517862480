"""Random binary networks in model B: exact numbers of constraints and of forbidden pairs."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product
from math import comb
from random import Random

from workbench.model.document import Document
from workbench.model.domain import Interval
from workbench.model.errors import PuzzleError
from workbench.model.expression import Table, Var
from workbench.model.language import write_expr
from workbench.model.network import Constraint, Network, Variable

MAX_VARIABLES = 1_000
MAX_VALUES = 100
MAX_CONSTRAINTS = 50_000
MAX_PAIRS = 500_000


@dataclass(frozen=True)
class RandomNetwork:
    """The settings, which are refused at once if they are past a limit."""

    variables: int
    values: int
    density: float
    tightness: float
    seed: int

    def __post_init__(self) -> None:
        for name, value, low, high in (
            ("the number of variables", self.variables, 2, MAX_VARIABLES),
            ("the number of values", self.values, 1, MAX_VALUES),
            ("the density", self.density, 0, 1),
            ("the tightness", self.tightness, 0, 1),
        ):
            if not low <= value <= high:
                raise PuzzleError(f"{name} must be from {low} to {high:,}, not {value}")
        if self.constraints > MAX_CONSTRAINTS:
            raise PuzzleError(
                f"that makes {self.constraints:,} constraints, over the limit of "
                f"{MAX_CONSTRAINTS:,}",
                "use fewer variables or a lower density",
            )
        if self.pairs > MAX_PAIRS:
            raise PuzzleError(
                f"the tables would list {self.pairs:,} pairs, over the limit of {MAX_PAIRS:,}",
                "use fewer variables or values, or a lower density",
            )

    @property
    def constraints(self) -> int:
        return _share(self.density, comb(self.variables, 2))

    @property
    def forbidden(self) -> int:
        """How many pairs of values each constraint forbids."""
        return _share(self.tightness, self.values**2)

    @property
    def pairs(self) -> int:
        """How many pairs the tables list in all."""
        return self.constraints * min(self.forbidden, self.values**2 - self.forbidden)

    def document(self) -> Document:
        random = Random(self.seed)
        names = [f"X{i + 1}" for i in range(self.variables)]
        scopes = random.sample(list(combinations(range(self.variables), 2)), self.constraints)
        pairs = list(product(range(1, self.values + 1), repeat=2))
        allowed = len(pairs) - self.forbidden
        listed, as_allowed = min(allowed, self.forbidden), allowed <= self.forbidden
        constraints = []
        for i, j in sorted(scopes):
            rows = tuple(sorted(random.sample(pairs, listed)))
            table = Table((Var(names[i]), Var(names[j])), rows, as_allowed)
            constraints.append(Constraint(table, write_expr(table)))
        settings = f"{self.variables}, {self.values}, {self.density:g}, {self.tightness:g}"
        variables = tuple(Variable(name, Interval(1, self.values)) for name in names)
        title = f"Random network ({settings}), seed {self.seed}"
        return Document(Network(title, variables, tuple(constraints)))


def _share(share: float, whole: int) -> int:
    """To the nearest whole number, with a half going up however the float was rounded."""
    return int(Fraction(str(share)) * whole + Fraction(1, 2))
