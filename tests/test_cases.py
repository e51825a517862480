"""Every worked case, through the command line."""

import json
from pathlib import Path

import pytest

from workbench.cli import main

FOLDER = Path(__file__).parent / "cases"
CASES = [json.loads(line) for line in (FOLDER / "answers.jsonl").read_text("utf-8").splitlines()]


@pytest.mark.parametrize("case", CASES, ids=lambda case: " ".join(case["args"]))
def test_case(case, capsys, monkeypatch):
    monkeypatch.chdir(FOLDER)
    assert main([*case["args"], "--json"]) == 0
    output = json.loads(capsys.readouterr().out)
    for key, expected in case["expect"].items():
        if key == "stats":
            assert {name: output[key][name] for name in expected} == expected
        elif key == "removed_tuples":
            assert sorted(output[key], key=json.dumps) == sorted(expected, key=json.dumps)
        else:
            assert output[key] == expected
