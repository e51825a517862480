"""What a consistency level has to say."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property
from math import prod
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple

from workbench.engine.constraints.effort import Listing, refuse_long_ranges
from workbench.engine.constraints.in_force import InForce, is_broken
from workbench.engine.constraints.tuple_tables import refuse_if_too_large
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.events import Event
from workbench.engine.core.items import VARIABLE, Item, variables_of
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.model.plan import Conventions, Plan

if TYPE_CHECKING:
    from workbench.engine.core.driver import Driver

# A network of an exercise's size is revised one check at a time, as on a slide.
SMALL_VARIABLES, SMALL_ASSIGNMENTS = 6, 256

NameKey = tuple[tuple[str | int, ...], str]


class Line(NamedTuple):
    """A line of pseudo-code. ``role`` says when it lights: seed, test, remove, wake or fail."""

    text: str
    role: str = ""


class Exercise(NamedTuple):
    """On what sort of network a level removes something that the level ``beats`` can't."""

    beats: str
    network: Literal["tree", "unary", "assigned", "cycle", "clique", "alldifferent", "tables"]


class Level:
    """A level says three things: ``seed``, ``revise`` and ``wake``. The driver does the rest.

    Its attributes are all that the rest of the program knows about it.
    """

    name: ClassVar[str]  # on the command line and in files
    title: ClassVar[str]  # in a menu
    short: ClassVar[str]  # in a sentence
    summary: ClassVar[str]
    complexity: ClassVar[str] = ""
    # Compare puts the lowest first. Neighbours such as gac and pc2 may each remove what the other
    # misses.
    strength: ClassVar[float]

    # These are not inherited: see ``__init_subclass__`` for their defaults.
    brief: ClassVar[str]  # in a chain, which has to fit a drop-down
    column: ClassVar[str]  # under a bar of a chart; {k} stands for K
    consistency: ClassVar[str]  # what it enforces, where its title names an algorithm; {k} too
    common: ClassVar[bool]  # whether it is at the top of the drop-downs
    variant: ClassVar[bool]  # whether it is another algorithm for some level's consistency
    practised: ClassVar[bool]  # whether the quiz and the check of a student's working offer it
    marked_as_ac3: ClassVar[bool]  # whether working that names it is judged as AC-3's revisions
    exercise: ClassVar[Exercise | None]

    removes_values: ClassVar[bool] = True
    removes_pairs: ClassVar[bool] = False
    removes_tuples: ClassVar[bool] = False
    revises: ClassVar[bool] = True  # whether it does more than ``prepare``
    revises_arcs: ClassVar[bool] = False
    replaces_arcs: ClassVar[bool] = False  # whether other items do some arcs' work
    # Whether an assignment narrows its variable's domain. Only plain backtracking's doesn't.
    propagates: ClassVar[bool] = True
    uses_k: ClassVar[bool] = False
    lists: ClassVar[Listing] = Listing.TUPLES
    merges: ClassVar[bool] = False
    # Whether the queue conventions apply. A level with a fixed order of work ignores them.
    has_queue: ClassVar[bool] = True
    # Whether ``prepare`` tests the constraints whose variables are all assigned.
    tests_given: ClassVar[bool] = False
    # Whether it can be restored after an assignment only if it has first run on everything.
    needs_root: ClassVar[bool] = False
    # Whether its arcs and triples are checked as AC-3 and PC-2 check them, one by one.
    plain_checks: ClassVar[bool] = True
    # Whether a removal depends only on the domains of its item's variables. Backjumping needs
    # that to tell which assignments are to blame, and otherwise blames them all.
    local: ClassVar[bool] = False
    # Whether ``revise`` works from the store alone, so that "why" can run one revision again.
    stateless: ClassVar[bool] = True

    def __init_subclass__(cls) -> None:
        """A level that builds on another takes neither its names nor its place in the menus."""
        own = vars(cls)
        if "name" not in own:
            return
        defaults = {"brief": cls.short, "column": cls.short, "consistency": cls.title}
        flags = dict.fromkeys(("common", "variant", "practised", "marked_as_ac3"), False)
        for trait, default in {**defaults, **flags, "exercise": None}.items():
            setattr(cls, trait, own.get(trait, default))

    def __init__(self, driver: Driver) -> None:
        self.driver = driver
        self.store = driver.store
        self.problem = driver.store.problem
        self.conventions = driver.plan.conventions if self.has_queue else Conventions()
        self.is_small = _is_small(self.problem)

    @classmethod
    def what_it_removes(cls) -> str:
        nouns = {
            "values": cls.removes_values,
            "pairs": cls.removes_pairs,
            "tuples": cls.removes_tuples,
        }
        return " and ".join(noun for noun, goes in nouns.items() if goes) or "nothing"

    @classmethod
    def strength_at(cls, k: int) -> float:
        return cls.strength

    @classmethod
    def why_idle(cls, problem: Problem) -> str:
        """Why a run removed nothing."""
        return "the network already has that consistency"

    @classmethod
    def code(cls, plan: Plan) -> list[Line]:
        raise NotImplementedError

    def seed(self) -> Iterable[Item]:
        """The work to start with."""
        return ()

    def seed_after(self, x: int) -> Iterable[Item]:
        """The work to start with once search has narrowed x."""
        return self.seed()

    def revise(self, item: Any, /) -> bool:
        """Does one item, of a kind that the level queues, and says whether anything changed."""
        raise NotImplementedError

    def wake(self, item: Any, /) -> Iterable[Item]:
        """What a change made by this item puts back on the queue."""
        return ()

    def matching(self, variables: tuple[int, ...]) -> list[Item]:
        """The items that a user may mean by naming these variables."""
        return []

    @classmethod
    def label(cls, problem: Problem, item: Item) -> str:
        """A few characters for an item of the level's own kind, as the queue shows it."""
        return ", ".join(problem.names[x] for x in variables_of(item))

    @classmethod
    def implied_tuples(
        cls, state: State, plan: Plan
    ) -> Iterable[tuple[tuple[int, ...], tuple[int, ...]]]:
        """Scopes and tuples that count as removed, though no step removed them."""
        return ()

    def remarks(self) -> list[str]:
        """Notes on how the run went, asked for once it has ended."""
        return []

    @classmethod
    def notes(cls, problem: Problem) -> list[str]:
        return []

    @classmethod
    def table_bytes(cls, problem: Problem, plan: Plan) -> int:
        """An estimate of the memory that the level's tables and queue need."""
        return 0

    @classmethod
    def admit(cls, problem: Problem, plan: Plan) -> None:
        """Refuses a network that the level can't take, before any work is done."""
        refuse_long_ranges(problem, cls.name, cls.lists)
        size = cls.table_bytes(problem, plan)
        refuse_if_too_large(cls.name, size, "use ac3, which builds no tables")

    @cached_property
    def in_force(self) -> InForce:
        return InForce(self.store)

    def alphabetical(self, item: Item) -> list[NameKey]:
        return [name_key(self.problem.names[x]) for x in variables_of(item)]

    def prepare(self) -> None:
        """Applies the assignments and the unary constraints."""
        store = self.store
        for x, a in self.problem.given.items():
            store.keep_value(x, a)
        if (empty := store.first_empty()) is not None:
            store.wipeout = (VARIABLE, empty)
        if self.merges:
            store.merge()
        for link in self.problem.links:
            if store.wipeout:
                return
            if not link.scope:
                self.test_assigned([(link.id,)])
            elif len(link.scope) == 1:
                self.apply_unary(link)

    def apply_unary(self, link: Link) -> None:
        store, (x,) = self.store, link.scope
        store.counters.checks += store.domains[x].bit_count()
        if gone := mask_of(a for a in bits(store.domains[x]) if not link.allows((a,))):
            store.remove_values(x, gone)
            self.driver.step(Event.UNARY, (link.id, x))

    def test_assigned(self, constraints: Iterable[Item]) -> bool:
        """Tests each constraint whose variables are all assigned. A broken one is a wipeout."""
        store = self.store
        for constraint in constraints:
            broken = is_broken(store, constraint)
            if broken is not None:
                store.counters.checks += 1
                if broken:
                    store.wipeout = constraint
                    return False
        return True


def _is_small(problem: Problem) -> bool:
    if problem.size > SMALL_VARIABLES or problem.wide:
        return False
    return prod(map(len, problem.values)) <= SMALL_ASSIGNMENTS


def name_key(name: str) -> NameKey:
    """Sorts names as a person would: letter case aside, and x2 before x10."""
    parts = re.split(r"([0-9]{1,18})", name.casefold())
    return tuple(int(part) if i % 2 else part for i, part in enumerate(parts)), name


def binary_only(level: str, problem: Problem) -> list[str]:
    """The note of a level that takes only constraints on one or two variables."""
    count = sum(len(link.scope) > 2 for link in problem.links)
    subject = "1 constraint" if count == 1 else f"{count} constraints"
    return [f"{level} leaves out the {subject} on three or more variables."] if count else []
