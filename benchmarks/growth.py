"""Long chains at two sizes, in CPU time: python -m benchmarks.growth"""

import time

from workbench import parse, solve
from workbench.api.explain import explain
from workbench.engine.fast import compiler, library


def tasks(count, horizon, last=""):
    lines = [f"T{i} in 0..{horizon}" for i in range(count)]
    lines += [f"T{i - 1} + 400 <= T{i}" for i in range(1, count)]
    result = solve(parse("\n".join([*lines, "T3 != 1200", last])))
    assert result.solutions[0][f"T{count - 1}"] >= 400 * (count - 1) + 1


def equalities(count):
    lines = [f"X{i} in 1..3" for i in range(count)] + [f"X{i - 1} = X{i}" for i in range(1, count)]
    puzzle = parse("\n".join([*lines, "X0 = 1", f"X{count - 1} = 2"]))
    assert len(explain(puzzle, []).conflict) == count + 1


def rising(count):
    lines = [f"X{i} in 1..{count - 1}" for i in range(count)]
    found = explain(parse("\n".join([*lines, *(f"X{i - 1} < X{i}" for i in range(1, count))])), [])
    assert len(found.conflict) == count - 1


def seconds(work, *data):
    start = time.process_time()
    work(*data)
    return time.process_time() - start


if __name__ == "__main__":
    compiler.compile_now()
    library.load()
    for title, work, *data in (
        ("200 tasks, horizon 90,000", tasks, 200, 90_000),
        ("200 tasks, horizon 1,000,000", tasks, 200, 10**6),
        ("2,000 tasks, horizon 1,000,000", tasks, 2000, 10**6),
        ("200 tasks, the last as early as can be", tasks, 200, 90_000, "minimize T199"),
        ("200 tasks, the first as late as can be", tasks, 200, 90_000, "maximize T0"),
        ("explain 60 equalities", equalities, 60),
        ("explain 600 equalities", equalities, 600),
        ("explain 30 variables, each less than the next", rising, 30),
        ("explain 60 variables, each less than the next", rising, 60),
    ):
        print(f"{title:46}{min(seconds(work, *data) for _ in range(3)):7.3f} s")
