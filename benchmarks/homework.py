"""Times homework for a class of 120, from the command's start to its last file, and its marking."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from pathlib import Path

NAMES, TARGET = 120, 60
SETTINGS = (["--level", "ac3"], ["--level", "pc2"], ["--from", "puzzles/australia.puzzle"])


def seconds(*words: object) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "workbench", *map(str, words)], check=True)
    return time.perf_counter() - start


def main() -> None:
    for setting in SETTINGS:
        with tempfile.TemporaryDirectory() as name:
            roster, out = Path(name, "roster.txt"), Path(name, "out")
            roster.write_text("".join(f"Student {i}\n" for i in range(NAMES)))
            setting_time = seconds("homework", "--roster", roster, "-o", out, *setting)
            for key in list(out.glob("*-key.md")):
                key.rename(out / key.name.replace("-key", ""))
            marking_time = seconds("mark", out, out, "--queue", "-o", Path(name, "marks.csv"))
        print(
            f"{' '.join(setting)}: set in {setting_time:.1f} s, {setting_time / TARGET:.2f} of the "
            f"target; keys marked in {marking_time:.1f} s"
        )


if __name__ == "__main__":
    main()
