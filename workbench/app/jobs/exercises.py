"""Makes a small network on which a level does something that the one below it can't."""

from __future__ import annotations

import random
from dataclasses import replace
from itertools import combinations, product

from workbench.engine.algorithms.run import Run
from workbench.engine.analysis.comparison import beyond
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.model.document import Document, Point
from workbench.model.errors import one_of
from workbench.model.language import parse
from workbench.model.network import Network
from workbench.model.plan import Plan
from workbench.trace.results.revisions import Revisions

# The level to beat. AC-1, AC-4 and AC-2001 remove what AC-3 does, so its exercises serve.
BELOW = {
    "node": "none",
    "fc": "node",
    "fc-singletons": "fc",
    "dac": "fc",
    "bounds": "fc",
    "ac3": "dac",
    "singles": "ac3",
    "gac": "singles",
    "pairwise": "ac3",
    "pc2": "ac3",
    "sac": "ac3",
    "strong-pc": "ac3",
    "k": "strong-pc",
    "strong-k": "strong-pc",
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


def _draft(rng: random.Random, level: str) -> list[str]:
    if level in ("singles", "gac"):
        return [*_subsets(rng, (2, 2, 3, 4)), f"alldifferent({', '.join(NAMES)})"]
    if level == "pairwise":
        return ["A, B, C, D in 1..2", _table(rng, "ABC"), _table(rng, "BCD")]
    pairs = list(combinations(NAMES, 2))
    if level in ("k", "strong-k"):
        return [*_subsets(rng, (3,)), *(f"{x} != {y}" for x, y in sorted(rng.sample(pairs, 5)))]
    on_paths = level in ("pc2", "sac", "strong-pc")
    edges: list[tuple[str, str]] = []
    while len({x for edge in edges for x in edge}) < len(NAMES):
        edges = rng.sample(pairs, 3 + on_paths)
    unary = [
        f"{x} {rng.choice(('!=', '<', '>'))} {rng.randint(2, 3)}" for x in rng.sample(NAMES, 2)
    ]
    lines = [f"A, B, C, D in 1..{3 if on_paths else 4}", *unary * (level == "node")]
    return lines + [_compared(rng, x, y) for x, y in sorted(edges)]


def _run(problem: Problem, level: str, revisions: Revisions | None = None) -> Run:
    run = Run(problem, Plan((level,), k=K), revisions)
    run.propagate()
    return run


def _is_good(problem: Problem, level: str) -> bool:
    """It has a solution, and the difference is small enough to find by hand."""
    below = _run(problem, BELOW[level])
    tidy = level not in ("pc2", "sac", "strong-pc") or below.store.domains == problem.full
    if below.store.wipeout or not tidy:
        return False
    run = _run(problem, level, revisions := Revisions())
    again = revisions.entries[2 * len(problem.links) :]
    if level == "ac3" and not any(entry["removed"] for entry in again):
        return False  # one pass would do, so the queue would teach nothing
    extra = beyond(run.store, below.store)
    wanted = extra.values if level == "strong-pc" else sum(extra)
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
    one_of(level, BELOW, "exercise level")
    rng = random.Random(f"{level} {seed}")
    title = f"title: Exercise {seed}, {LEVELS[level].short}"
    while True:
        document = Document(parse("\n".join([title, *_draft(rng, level), ""])))
        if level.startswith("fc"):
            document = document.toggled(rng.choice(NAMES), rng.randint(1, 4))
        if _is_good(Problem(document.network, document.given), level):
            break
    caption = f"Find what {LEVELS[level].short} removes that {LEVELS[BELOW[level]].short} can’t."
    plan = Plan((level,), k=K if level in ("k", "strong-k") else Plan().k)
    return replace(document, caption=caption, plan=plan, positions=_on_a_square(document.network))
