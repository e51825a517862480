"""Makes a small network on which a level does something that the one below it can't."""

from __future__ import annotations

import random
from dataclasses import replace
from itertools import combinations, product

from workbench.engine.algorithms.run import Run
from workbench.engine.analysis.comparison import beyond
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.strong_pc import StrongPC
from workbench.model.document import Document, Point
from workbench.model.errors import one_of
from workbench.model.language import parse
from workbench.model.network import Network
from workbench.model.plan import Plan
from workbench.trace.results.revisions import Revisions

# Weakest first. The K below puts its levels above all the others.
EXERCISES = {
    level.name: level.exercise
    for level in sorted(LEVELS.values(), key=lambda level: (level.uses_k, level.strength))
    if level.exercise
}
K = 4
MOST_REMOVED = 8
NAMES = "ABCD"


def _compared(rng: random.Random, x: str, y: str) -> str:
    forms = ["{} < {}", "{} > {}", "{} != {}", "{} <= {}", "{} + 1 = {}", "|{} - {}| = 1"]
    forms += ["{} != {}", "{} + {} = 5", "{} + {} <= 4", "|{} - {}| > 1", "{} + {} != 4"]
    return rng.choice(forms).format(x, y)


def _subsets(rng: random.Random, sizes: tuple[int, ...]) -> list[str]:
    chosen = (sorted(rng.sample(range(1, 5), rng.choice(sizes))) for _ in NAMES)
    return [f"{x} in {{{', '.join(map(str, own))}}}" for x, own in zip(NAMES, chosen, strict=True)]


def _table(rng: random.Random, scope: str) -> str:
    rows = sorted(rng.sample(list(product((1, 2), repeat=len(scope))), 4))
    return f"({', '.join(scope)}) in {{{', '.join(map(str, rows))}}}"


def _draft(rng: random.Random, network: str) -> list[str]:
    if network == "alldifferent":
        return [*_subsets(rng, (2, 2, 3, 4)), f"alldifferent({', '.join(NAMES)})"]
    if network == "tables":
        return ["A, B, C, D in 1..2", _table(rng, "ABC"), _table(rng, "BCD")]
    pairs = list(combinations(NAMES, 2))
    if network == "clique":
        return [*_subsets(rng, (3,)), *(f"{x} != {y}" for x, y in sorted(rng.sample(pairs, 5)))]
    on_paths = network == "cycle"
    edges: list[tuple[str, str]] = []
    while len({x for edge in edges for x in edge}) < len(NAMES):
        edges = rng.sample(pairs, 4 if on_paths else 3)
    unary = [
        f"{x} {rng.choice(('!=', '<', '>'))} {rng.randint(2, 3)}" for x in rng.sample(NAMES, 2)
    ]
    lines = [f"A, B, C, D in 1..{3 if on_paths else 4}", *(unary if network == "unary" else ())]
    return lines + [_compared(rng, x, y) for x, y in sorted(edges)]


def _run(problem: Problem, level: str, revisions: Revisions | None = None) -> Run:
    run = Run(problem, Plan((level,), k=K), revisions)
    run.propagate()
    return run


def _is_good(problem: Problem, level: str) -> bool:
    """It has a solution, and the difference is small enough to find by hand."""
    beats, network = EXERCISES[level]
    below = _run(problem, beats)
    tidy = network != "cycle" or below.store.domains == problem.full
    if below.store.wipeout or not tidy:
        return False
    run = _run(problem, level, revisions := Revisions())
    again = revisions.entries[2 * len(problem.links) :]
    if level == AC3.name and not any(entry["removed"] for entry in again):
        return False  # one pass would do, so the queue would teach nothing
    extra = beyond(run.store, below.store)
    wanted = extra.values if level == StrongPC.name else sum(extra)
    if run.store.wipeout or not 0 < wanted <= MOST_REMOVED:
        return False
    return next(run.search().solutions(), None) is not None


def _on_a_square(network: Network) -> dict[str, Point]:
    """With as few diagonals as can be, so that edges and their labels don't cross."""
    edges = [set(constraint.scope) for constraint in network.constraints]
    ring = min(("ABCD", "ABDC", "ACBD"), key=lambda r: ({*r[::2]} in edges) + ({*r[1::2]} in edges))
    return dict(zip(ring, ((0, 0), (280, 0), (280, 200), (0, 200)), strict=True))


def exercise(level: str, seed: int) -> Document:
    """The same level and seed always give the same exercise."""
    one_of(level, EXERCISES, "exercise level")
    beats, network = EXERCISES[level]
    rng = random.Random(f"{level} {seed}")
    title = f"title: Exercise {seed}, {LEVELS[level].short}"
    while True:
        document = Document(parse("\n".join([title, *_draft(rng, network), ""])))
        if network == "assigned":
            document = document.toggled(rng.choice(NAMES), rng.randint(1, 4))
        if _is_good(Problem(document.network, document.given), level):
            break
    caption = f"Find what {LEVELS[level].short} removes that {LEVELS[beats].short} can’t."
    plan = Plan((level,), k=K if LEVELS[level].uses_k else Plan().k)
    return replace(document, caption=caption, plan=plan, positions=_on_a_square(document.network))
