"""What an algorithm has to say. It runs on whatever the plan's levels have left."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import ClassVar, NamedTuple

from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event
from workbench.engine.core.items import VARIABLE
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.core.store import Counters
from workbench.engine.levels import LEVELS
from workbench.engine.levels.base import Line
from workbench.engine.levels.none import NoPropagation
from workbench.model.domain import Number
from workbench.model.errors import PuzzleError
from workbench.model.plan import DEFAULT_ALGORITHM, Plan


class Named(NamedTuple):
    """In a sentence, a variable in its colour: ``X``, or with a value ``X = 3``."""

    variable: int
    value: int | None = None


class Said(NamedTuple):
    """An algorithm's own step. ``line`` is its headline, and the role of the line to light."""

    line: str
    words: tuple[str | Named, ...]


class Unsuited(PuzzleError):
    """An algorithm refuses this network. Its ``way_on`` says what to run instead."""


class Algorithm:
    """An algorithm says ``run`` and ``code``, and tells its steps with ``move`` and ``remark``."""

    name: ClassVar[str]
    title: ClassVar[str]  # as in the middle of a sentence
    summary: ClassVar[str]
    # Each counter's name, with its definition.
    counters: ClassVar[Mapping[str, str]] = {}
    # Those of working, tree, domains and solutions that it fills.
    panels: ClassVar[tuple[str, ...]] = ("solutions",)
    # Whether it finds every solution, so that it can count them and prove that there is none.
    exhaustive: ClassVar[bool] = True
    optimises: ClassVar[bool] = False
    # Whether the plan's strategy applies: the level maintained, the orderings and the branching.
    follows_strategy: ClassVar[bool] = False
    # The plan's fields that only it reads. Each is an argument of ``solve``, and a flag.
    options: ClassVar[tuple[str, ...]] = ()
    # Whether it picks its own arcs, so that its level's limits and notes don't apply.
    chooses_arcs: ClassVar[bool] = False
    # What it settles before its first step. It is recorded, as ``Moment.outline``.
    outline: object = None
    # While ``counting``, nobody sees the solutions, so a yield may stand for ``weight`` of them.
    counting, weight = False, 1
    note = ""  # goes with the answer

    def __init__(self, driver: Driver, ties: bool = False) -> None:
        """With ``ties``, one that optimises finds every optimum."""
        self.driver = driver
        self.store = driver.store
        self.problem = driver.store.problem
        self.level = LEVELS[self.maintains(driver.plan)](driver)
        self.complete = False
        # How many solutions there are, from one that knows before it yields the first.
        self.total: int | None = None

    def run(self) -> Iterator[None]:
        """Yields whenever the store's assignments are a solution."""
        raise NotImplementedError

    @classmethod
    def code(cls, problem: Problem, plan: Plan) -> list[Line]:
        raise NotImplementedError

    @classmethod
    def line_at(cls, event: Event, detail: object) -> str:
        """The role of the line to light at a step."""
        if isinstance(detail, Said):
            return detail.line
        if event in (Event.SEARCH, Event.END, Event.STOP):
            return ""
        return {Event.SOLUTION: "solution", Event.WIPEOUT: "fail"}.get(event, "propagate")

    @classmethod
    def admit(cls, problem: Problem, plan: Plan) -> None:
        """Refuses a network that the algorithm can't take, before any work is done."""
        if problem.network.objective and not cls.optimises:
            raise Unsuited(f"{cls.title} takes no objective", "remove it, or use backtracking")
        if problem.wide:
            raise Unsuited(
                f"{problem.names[min(problem.wide)]} is kept as a range, so {cls.title} can't try "
                "its values",
                "give it fewer values, or use the default algorithm",
            )

    @classmethod
    def way_on(cls, problem: Problem, plan: Plan) -> tuple[str, Plan]:
        """After a refusal: a button's words, and the plan that it runs."""
        return f"Use {DEFAULT_ALGORITHM}", replace(plan, algorithm=DEFAULT_ALGORITHM)

    @classmethod
    def maintains(cls, plan: Plan) -> str:
        """The level whose revisions it makes."""
        return plan.strategy.maintain if cls.follows_strategy else NoPropagation.name

    @classmethod
    def settings(cls, plan: Plan) -> str:
        """What a reader of an export needs, to arrive at the same steps."""
        return cls.summary

    @classmethod
    def counts(cls, state: State, work: Counters) -> dict[str, int]:
        return {name: state.tallies.get(place, 0) for place, name in enumerate(cls.counters)}

    @property
    def best(self) -> Number | None:
        """The objective at the best solution so far."""
        return None

    def solutions(self) -> Iterator[list[int]]:
        """Each solution, as value indices. With an objective, each is as good as any before it."""
        driver = self.driver
        driver.step(Event.SEARCH, (), self.outline)
        consistent = self.begin()
        for _ in self.run() if consistent else ():
            driver.step(Event.SOLUTION, (), self.best)
            yield self.store.assigned[:]
        self.complete = self.exhaustive or not consistent
        driver.step(Event.END if self.complete else Event.STOP, (), self.best)

    def begin(self) -> bool:
        """Enforces its level at the root. False means a wipeout."""
        return self.driver.enforce(self.level, Event.SEED)

    def move(self, x: int, a: int | None, line: str, *words: str | Named) -> None:
        """One step that gives x the value a, or with ``None`` withdraws its value."""
        old = self.store.assigned[x]
        if a is None:
            self.store.unassign(x)
            words = words or (Named(x), " has no value now.")
        else:
            self.store.mark_assigned(x, a)
            instead = f", in place of {self.problem.values[x][old]}" if 0 <= old != a else ""
            words = words or ("Try ", Named(x, a), f"{instead}.")
        self.driver.step(Event.MOVE, (VARIABLE, x), Said(line, words))
        self.driver.poll()

    def remark(self, line: str, *words: str | Named) -> None:
        """One step that changes no assignment. The first variable named is in play."""
        named = next((word for word in words if isinstance(word, Named)), None)
        item = (VARIABLE, named.variable) if named else ()
        self.driver.step(Event.REMARK, item, Said(line, words))
        self.driver.poll()

    def count(self, counter: str, by: int = 1) -> None:
        """Adds to one of ``counters``, as of the next step."""
        place = list(self.counters).index(counter)
        self.store.tally(place, self.store.tallies.get(place, 0) + by)
