from itertools import pairwise

import pytest

from workbench.cli import main

NAMES = ["<b>&x_1%", "=1+1", "Zoë≠ñ ą", "北|x₁", "</script>$#{~^}", "[a](b)*c*"]


@pytest.fixture
def awkward(tmp_path):
    """A puzzle whose names mean something in every format, and those names."""
    quoted = [f'"{name}"' for name in NAMES]
    lines = ["title: <i>A & B</i> 100% _é_ $x", f"{', '.join(quoted)} in -1..5"]
    lines += [f"{one} < {other}" for one, other in pairwise(quoted)]
    path = tmp_path / "awkward.csp"
    path.write_text("\n".join(lines), "utf-8")
    return path, NAMES


@pytest.fixture
def export(tmp_path):
    def run(puzzle, name, *flags):
        assert main(["export", str(puzzle), "-o", str(tmp_path / name), *map(str, flags)]) == 0
        return tmp_path / name

    return run
