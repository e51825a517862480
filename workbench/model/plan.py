"""What to run on a network. With the assignments, a plan fixes the whole trace."""

from __future__ import annotations

from dataclasses import dataclass

QUEUE_ORDERS = ("fifo", "lifo", "alphabetical")
BRANCHES = ("assign", "split")
DEFAULT_ALGORITHM = "backtracking"


@dataclass(frozen=True, slots=True)
class Conventions:
    """The ways in which courses differ on the order of work."""

    queue: str = "fifo"
    requeue_reverse: bool = False
    skip_assigned: bool = False
    normalise: bool = False
    skip_trivial: bool = False
    name: str = ""


@dataclass(frozen=True, slots=True)
class Strategy:
    """How backtracking proceeds."""

    maintain: str = "fc"
    variables: str = "static"
    values: str = "static"
    branch: str = "assign"
    backjump: bool = False
    no_root_propagation: bool = False


@dataclass(frozen=True, slots=True)
class Revision:
    """An arc or triple chosen by hand, ``after`` so many revisions.

    ``constraint`` tells two arcs on the same variables apart, by written order from 0.
    """

    after: int
    variables: tuple[str, ...]
    constraint: int | None = None


@dataclass(frozen=True, slots=True)
class Decision:
    """A node chosen by hand, ``after`` so many nodes. ``value`` is a place in the domain, from 0.

    With ``split``, the domain is cut in two after that value. Min-conflicts has no nodes, and
    counts the values that it has given.
    """

    after: int
    variable: str
    value: int
    split: bool = False


@dataclass(frozen=True, slots=True)
class Plan:
    """``first`` are the arcs and triples to begin with, and ``order`` reorders the variables.

    ``revisions`` and ``decisions`` that don't fit the run when their turn comes are passed over.
    ``story`` tells the story in place of every step. ``None`` is no, but lets the window choose.
    """

    levels: tuple[str, ...] = ("ac3",)
    conventions: Conventions = Conventions()
    strategy: Strategy = Strategy()
    first: tuple[tuple[str, ...], ...] = ()
    order: tuple[str, ...] = ()
    k: int = 3
    revisions: tuple[Revision, ...] = ()
    decisions: tuple[Decision, ...] = ()
    algorithm: str = DEFAULT_ALGORITHM
    story: bool | None = None
    seed: int = 0
    max_steps: int = 100_000
    cutset: tuple[str, ...] | None = None  # with ``None``, one is found
