"""Model rotation: one solution without a constraint shows that many others are needed too.

An assignment that breaks just one constraint of a conflict proves that one necessary. Changing a
variable to mend it often breaks just one other, and so on along a chain, with no search.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Any

from workbench.model.domain import Domain, Listed
from workbench.model.evaluate import compile_test
from workbench.model.network import Constraint, Variable

_MOST_TRIED = 32  # values of one variable
_LONGEST_SCOPE = 8


class Rotation:
    """Constraints are named by their places. ``necessary`` holds for any smaller conflict too."""

    def __init__(self, variables: Iterable[Variable], constraints: Sequence[Constraint]) -> None:
        self._domains = {variable.name: variable.domain for variable in variables}
        self._constraints = constraints
        self._tests: dict[int, Callable[[Sequence[Any]], bool]] = {}
        self._on: defaultdict[str, list[int]] = defaultdict(list)
        for i, constraint in enumerate(constraints):
            for name in constraint.scope:
                self._on[name].append(i)
        self.necessary: set[int] = set()

    def learn(self, conflict: Collection[int], solution: Mapping[str, Any]) -> None:
        """``solution`` satisfies a part of the conflict, and may leave variables out."""
        if not all(value in self._domains[name] for name, value in solution.items()):
            return  # a real value was rounded for showing
        values = {name: _some_value(domain) for name, domain in self._domains.items()}
        values.update(solution)
        if (first := self._only_broken(conflict, values)) is None:
            return
        self.necessary.add(first)
        # Each turn changes ``values`` while it is on the stack, and puts them back when it ends.
        stack = [self._turns(first, conflict, values)]
        # Reached through another variable, a constraint is broken differently, and may lead on.
        seen: set[tuple[int, str]] = set()
        while stack:
            if (found := next(stack[-1], None)) is None:
                stack.pop()
            elif found not in seen:
                seen.add(found)
                self.necessary.add(found[0])
                stack.append(self._turns(found[0], conflict, values))

    def _turns(
        self, i: int, conflict: Collection[int], values: dict[str, Any]
    ) -> Iterator[tuple[int, str]]:
        scope = self._constraints[i].scope
        for name in scope[:_LONGEST_SCOPE]:
            old, around = values[name], [j for j in self._on[name] if j in conflict]
            mends = partial(self._holds_with, i, values, name)
            for value in _mending(self._domains[name], old, mends):
                values[name] = value
                if (found := self._only_broken(around, values)) is not None:
                    yield found, name
            values[name] = old

    def _only_broken(self, among: Iterable[int], values: dict[str, Any]) -> int | None:
        broken = list(islice((i for i in among if not self._holds(i, values)), 2))
        return broken[0] if len(broken) == 1 else None

    def _holds_with(self, i: int, values: dict[str, Any], name: str, value: Any) -> bool:
        values[name] = value
        return self._holds(i, values)

    def _holds(self, i: int, values: dict[str, Any]) -> bool:
        constraint = self._constraints[i]
        if i not in self._tests:
            self._tests[i] = compile_test(constraint.expr, constraint.scope)
        return self._tests[i]([values[name] for name in constraint.scope])


def _some_value(domain: Domain) -> Any:
    if isinstance(domain, Listed):
        return domain.values[0]
    return next(end for end in (domain.low, domain.high, 0) if end is not None)


def _mending(domain: Domain, old: Any, mends: Callable[[Any], bool]) -> list[Any]:
    """Some values that mend the constraint. In a range they are the nearest on each side."""
    if isinstance(domain, Listed):
        return list(filter(mends, domain.values[:_MOST_TRIED]))
    if domain.real or domain.low is None or domain.high is None:
        return []
    own = range(int(domain.low), int(domain.high) + 1)
    if own[-1] - own[0] < _MOST_TRIED:
        return list(filter(mends, own))
    return [v for end in (own[0], own[-1]) if (v := _nearest(old, end, mends)) is not None]


def _nearest(old: int, end: int, mends: Callable[[int], bool]) -> int | None:
    """Strides towards the end, doubling, and then halves the last stride."""
    sign, most = 1 if end > old else -1, abs(end - old)
    near, far = 0, min(1, most)
    while not mends(old + sign * far):
        if far == most:
            return None
        near, far = far, min(2 * far, most)
    while far - near > 1:
        middle = (near + far) // 2
        near, far = (near, middle) if mends(old + sign * middle) else (middle, far)
    return old + sign * far
