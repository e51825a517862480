"""Min-conflicts on 500 queens, from the command line: python -m benchmarks.local_search"""

import json
import os
import subprocess
import sys
import timeit
from pathlib import Path

MAIN = Path(__file__).parents[1] / "main.py"
TARGET = 2.0  # seconds


def whole_command(size, seed):
    """The least CPU time of three rounds, and the moves."""
    command = [sys.executable, MAIN, "solve", f"queens:{size}", "--algorithm", "min-conflicts"]
    times = []
    for _ in range(3):
        before = sum(os.times()[2:4])
        printed = subprocess.check_output([*command, "--seed", str(seed), "--json"])
        times.append(sum(os.times()[2:4]) - before)
    answer = json.loads(printed)
    rows = list(answer["solutions"][0].values())
    for slope in (-1, 0, 1):
        assert len({row + slope * column for column, row in enumerate(rows)}) == size
    return min(times), answer["stats"]["moves"]


def main():
    for size, seed in ((8, 0), (500, 0), (500, 1), (500, 2)):
        seconds, moves = whole_command(size, seed)
        share = f"{seconds / TARGET:.2f} of the target"
        print(f"{size:3} queens, seed {seed}: {moves:3} moves, {seconds:.2f} s ({share})")
    yardstick = min(timeit.repeat("sum(i * i for i in range(10**6))", number=1, repeat=5))
    print(f"summing a million squares in Python takes {yardstick * 1e3:.0f} ms")


if __name__ == "__main__":
    main()
