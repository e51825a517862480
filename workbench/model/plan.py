"""What to run on a network. With the assignments, a plan fixes the whole trace."""

from __future__ import annotations

from dataclasses import dataclass

QUEUE_ORDERS = ("fifo", "lifo", "alphabetical")
BRANCHES = ("assign", "split")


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
    """How search proceeds."""

    maintain: str = "fc"
    variables: str = "static"
    values: str = "static"
    branch: str = "assign"
    backjump: bool = False


@dataclass(frozen=True, slots=True)
class Plan:
    """``first`` lists the arcs and triples chosen by hand, and ``order`` reorders the variables."""

    levels: tuple[str, ...] = ("ac3",)
    conventions: Conventions = Conventions()
    strategy: Strategy = Strategy()
    first: tuple[tuple[str, ...], ...] = ()
    order: tuple[str, ...] = ()
    k: int = 3
