"""A network in numbers: the part of a run that never changes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cached_property

from workbench.engine.core.linear import Linearizer
from workbench.engine.core.links import Link, MemberLink, Rows
from workbench.model.constraints import global_of
from workbench.model.document import Assignment
from workbench.model.domain import Domain, Interval, Value, values_of
from workbench.model.errors import PuzzleError, did_you_mean
from workbench.model.expression import Call, Expr, Var, variables_of
from workbench.model.family import family_in
from workbench.model.gc_pause import gc_paused
from workbench.model.limits import MAX_CONSTRAINTS, MAX_ENUMERATED_VALUES
from workbench.model.network import Constraint, Network, Variable


class Problem:
    """Variables and values by index.

    A ``wide`` variable has too many values for a bit mask, and is kept as an interval. An
    ``infinite`` one is wide and also real or unbounded, so its values have no indices.
    """

    def __init__(
        self, network: Network, given: Iterable[Assignment] = (), widest: int | None = None
    ) -> None:
        self.network = network
        self.names = [variable.name for variable in network.variables]
        self.size = len(self.names)
        self.family, self.others = family_in(network)
        most = min(widest or MAX_ENUMERATED_VALUES, MAX_ENUMERATED_VALUES)
        self.domain_ids, domains = _numbered(network.variables)
        wide = {i for i, domain in enumerate(domains) if _is_wide(domain, most)}
        infinite = {i for i in wide if (domains[i].size or 2**62) >= 2**62}
        self.wide, self.infinite = self._having(wide), self._having(infinite)
        self.real = self._having({i for i in wide if getattr(domains[i], "real", False)})
        values = [() if i in infinite else values_of(own) for i, own in enumerate(domains)]
        self.values: list[Sequence[Value]] = [values[i] for i in self.domain_ids]
        full = [0 if i in wide else (1 << len(own)) - 1 for i, own in enumerate(values)]
        self.full = [full[i] for i in self.domain_ids]
        self.shared_rows: dict[Hashable, tuple[Rows, Rows]] = {}
        self._settled = [x for x, values in enumerate(self.values) if len(values) == 1]
        self.given = self._resolve(given)

    def _having(self, ids: set[int]) -> frozenset[int]:
        return frozenset([x for x, i in enumerate(self.domain_ids) if i in ids] if ids else ())

    def given_instead(self, given: Iterable[Assignment]) -> Problem:
        """The same network under other assignments, sharing the tables built so far."""
        other = Problem.__new__(Problem)
        vars(other).update(vars(self))
        other.given = self._resolve(given)
        return other

    def variable(self, name: str) -> int:
        if name not in self.network.index:
            raise PuzzleError(f"there is no variable {name}", did_you_mean(name, self.names))
        return self.network.index[name]

    def why_infinite(self, x: int) -> str:
        if self.network.variables[x].domain.size:
            return f"{self.names[x]} has 2⁶² values or more"
        return f"{self.names[x]} is {'real' if x in self.real else 'unbounded'}"

    @cached_property
    def linearizer(self) -> Linearizer:
        numeric = {
            self.names[x]: x
            for x, values in enumerate(self.values)
            if isinstance(values, range) or not any(isinstance(v, str) for v in values)
        }
        return Linearizer(numeric, self.real)

    def _resolve(self, given: Iterable[Assignment]) -> dict[int, int]:
        """What is assigned from the start, in order: the user's, then one-value domains."""
        resolved, index = {}, self.network.index
        for name, value in given:
            x = index.get(name) or self.variable(name)
            if type(own := self.values[x]) is range and type(value) is int and value in own:
                resolved[x] = value - own.start
                continue
            if value not in self.network.variables[x].domain:
                raise PuzzleError(f"{value} is not in the domain of {name}")
            if x in self.infinite:
                raise PuzzleError(
                    f"{self.why_infinite(x)}, so it can't be assigned",
                    f"write {name} = {value} as a constraint",
                )
            resolved[x] = self.values[x].index(value)
        for x in self._settled:
            resolved.setdefault(x, 0)
        return resolved

    @cached_property
    def links(self) -> list[Link]:
        # They refer to a copy without them. A cycle would leave them all to the garbage collector.
        bare = self.given_instead(())
        with gc_paused():
            links: list[Link] = [MemberLink(bare, *each) for each in enumerate(self.pairs)]
            links += [
                Link(bare, id, self.scope_of(written, expr), expr, written)
                for id, (written, expr) in enumerate(self.parts(), len(links))
            ]
        return links

    @property
    def pairs(self) -> Sequence[tuple[int, int]]:
        """The scopes of the family's members, which are the first links."""
        return self.family.pairs if self.family else ()

    @cached_property
    def link_count(self) -> int:
        return len(self.pairs) + sum(map(link_count, self.others))

    def parts(self) -> Iterator[tuple[Constraint, Expr]]:
        """Each constraint after the family's, in order, and as its parts where it counts so."""
        count = len(self.pairs)
        for constraint in self.others:
            whole = global_of(constraint.expr)
            split = whole if whole and whole.counts_as_parts else None
            if (count := count + (split.part_count() if split else 1)) > MAX_CONSTRAINTS:
                raise PuzzleError(
                    f"the network has over {MAX_CONSTRAINTS:,} constraints, counting each pair "
                    "of an alldifferent",
                    "that is the limit",
                    constraint.line,
                )
            if split:
                yield from ((constraint, part) for part in split.decompose())
            else:
                yield constraint, constraint.expr

    def scope_of(self, written: Constraint, part: Expr) -> tuple[int, ...]:
        index = self.network.index
        if part is written.expr:
            return tuple(index[name] for name in written.scope)
        if type(part) is Call and len(part.args) == 2:  # the commonest kind, without the walk
            left, right = part.args
            if type(left) is Var and type(right) is Var and left.name != right.name:
                return index[left.name], index[right.name]
        return tuple(index[name] for name in variables_of(part))

    @cached_property
    def has_constant(self) -> bool:
        """Whether some link has no variable. Finding out costs far less than ``links``."""
        for _, part in self.parts():
            first = part
            while type(first) is Call and first.args:
                first = first.args[0]
            if type(first) is not Var and not variables_of(part):
                return True
        return False

    @cached_property
    def groups(self) -> dict[tuple[int, ...], list[Link]]:
        """The links on each set of variables, keyed by those variables in declared order."""
        groups: dict[tuple[int, ...], list[Link]] = {}
        with gc_paused():
            for link in self.links:
                scope = link.scope
                if len(scope) != 2 or scope[0] > scope[1]:
                    scope = tuple(sorted(scope))
                groups.setdefault(scope, []).append(link)
        return groups

    def between(self, u: int, v: int) -> Sequence[Link]:
        return self.groups.get((u, v) if u < v else (v, u), ())


def link_count(constraint: Constraint) -> int:
    whole = global_of(constraint.expr)
    return whole.part_count() if whole and whole.counts_as_parts else 1


def _numbered(variables: Sequence[Variable]) -> tuple[list[int], list[Domain]]:
    """Each variable's place among the different domains, and those."""
    ids: dict[Domain, int] = {}
    places, last, place = [], None, 0
    for variable in variables:
        if variable.domain is not last:  # hashing is slow, and neighbours usually share one
            place = ids.setdefault(last := variable.domain, len(ids))
        places.append(place)
    return places, list(ids)


def _is_wide(domain: Domain, most: int) -> bool:
    size = domain.size
    return isinstance(domain, Interval) and (size is None or size > most)
