"""Python refuses to print an integer of over 4,300 digits unless it is told to."""

import sys

import pytest

from workbench.cli import main

NAMES = ", ".join(f"x{i}" for i in range(4400))
FREE = f"{NAMES} in 1..10"
NO_SUPPORT = f"{FREE}\nsum({NAMES}) = 0"
PRODUCT = f"A, B, C, D, E in {{1, {10**999}}}\nmaximize A * B * C * D * E"


@pytest.mark.parametrize(
    ("text", "command", "status", "said"),
    [
        (FREE, "solve --count", 0, "solved: 100" + ",000" * 1466 + " solutions"),
        (FREE, "solve --count --json", 0, '"count": 1' + "0" * 4400 + ","),
        (NO_SUPPORT, "propagate --level ac3", 0, "about 1.00 × 10^4400 checks"),
        (NO_SUPPORT, "propagate --level ac3 --json", 0, '"checks": 1' + "0" * 4400 + "}"),
        (NO_SUPPORT, "propagate --level ac4", 2, "would need over a million GB"),
        (PRODUCT, "solve", 0, "the objective is 1" + "0" * 4995 + "\n"),
    ],
    ids=["count", "count as JSON", "checks", "checks as JSON", "memory", "objective"],
)
def test_a_number_of_any_length_is_printed(text, command, status, said, kernel, tmp_path, capsys):
    (path := tmp_path / "long.csp").write_text(text)
    limit = sys.get_int_max_str_digits()
    assert main([*command.split(), str(path)]) == status
    assert said in "".join(capsys.readouterr())
    assert sys.get_int_max_str_digits() == limit
