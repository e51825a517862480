"""Random puzzles that use the whole language, for holding the two engines together."""

import random
from contextlib import suppress
from itertools import combinations

from workbench import PuzzleError, parse

SMALL = ("0..1", "0..3", "1..4", "-2..2", "{5, 1, 3}", "{-70, 0, 2, 1000}", "{2}", "62..65")
WORDY = ("{red, 1, 2}", "{0, blue, red}")
WIDE = ("0..63", "1..65", "-40..90", "{0, 64, 128, 129}")
SIGNS = ("=", "!=", "!=", "<", "<=", ">", ">=")


def puzzle(seed):
    rng = random.Random(seed)
    while True:
        with suppress(PuzzleError):  # the parser sees that 1 / 0 has no value
            parse(text := _text(rng, seed))
            return text


def _text(rng, seed):
    if seed % 4:
        pool = SMALL + WORDY * (seed % 5 == 0)
        domains = [rng.choice(pool) for _ in range(rng.randint(2, 5))]
    else:
        domains = [rng.choice(WIDE), rng.choice(SMALL), rng.choice(SMALL + WIDE[-1:])]
    names = "ABCDE"[: len(domains)]
    lines = [f"{name} in {domain}" for name, domain in zip(names, domains, strict=True)]
    lines += [_condition(rng, names, 2) for _ in range(rng.randint(1, 3))]
    if seed % 3 == 0 and seed % 5:
        numbers = ", ".join(_number(rng, names, 1) for _ in range(3))
        goal = rng.choice((_number(rng, names, 2), f"max({numbers})", f"min({numbers})"))
        lines.append(f"{rng.choice(('minimize', 'maximize'))} {goal}")
    return "\n".join(lines)


def _number(rng, names, depth):
    if not depth or rng.random() < 0.3:
        return rng.choice(names) if rng.random() < 0.8 else f"({rng.randint(-2, 4)})"
    a, b, c = (_number(rng, names, depth - 1) for _ in range(3))
    k = rng.randint(-3, 3)
    return rng.choice(
        (
            *(f"({a} {op} {b})" for op in ("+", "+", "-", "-", "*", "//", "%", "/")),
            *(f"{name}({a}, {b})" for name in ("min", "max", "quot", "rem")),
            *(f"({a} + {b} - {c})", f"({k} * {a} + {b})", f"({a} * {b} * {c})", f"({a} / 2)"),
            *(f"abs({a} - {b})", f"({a} ** 2)", f"(({a} < {b}) + ({c} = 1))"),
        )
    )


def _condition(rng, names, depth):
    x, y, z = (rng.choice(names) for _ in range(3))
    k = rng.randint(-2, 3)
    a, b = (_number(rng, names, depth) for _ in range(2))
    if depth and rng.random() < 0.35:
        p, q, r = (_condition(rng, names, depth - 1) for _ in range(3))
        joined = (f"({p}) or ({q}) or ({r})", f"({p}) and ({q})", f"({p}) -> ({q})", f"not ({p})")
        return rng.choice(joined)
    rows = (f"({', '.join(str(rng.randint(0, 3)) for _ in range(3))})" for _ in range(30))
    return rng.choice(
        (
            *[f"{a} {rng.choice(SIGNS)} {b}"] * 5,
            *(f"{x} != {y} + {k}", f"{x} - {y} != {k}", f"abs({x} - {y}) != {k}"),
            *(f"{x} {rng.choice(SIGNS)} {k}", f"{a} in 0..3", f"odd({a})"),
            f"alldifferent({', '.join(rng.sample(names, rng.randint(2, len(names))))})",
            f"alldifferent({x} + 1, {y}, {a})",
            f"({rng.choice((x, a))}, {y}, {z}) {rng.choice(('in', 'not in'))} "
            f"{{{', '.join(rows)}}}",
        )
    )


def graph(seed):
    """Colouring, where values are interchangeable but for what lists and assignments single out."""
    rng = random.Random(seed)
    names = "ABCDEF"[: rng.randint(3, 6)]
    lines = [f"{', '.join(names)} in 1..{rng.randint(2, 4)}"]
    lines += [f"{x} != {y}" for x, y in combinations(names, 2) if rng.random() < 0.55]
    extras = (f"{rng.choice(names)} != 2", "A = 1", "alldifferent(A, B, C)")
    lines += [extra for extra in extras if rng.random() < 0.2]
    goals = ("minimize max", "maximize min")
    return "\n".join(lines + [f"{rng.choice(goals)}({', '.join(names)})"] * (seed % 2))
