"""Every worked case, and every input as people type it, through the command line."""

import json
from pathlib import Path

import pytest

from workbench.cli import main

CASES = [
    pytest.param(answers.parent, case, id=" ".join(case["args"]))
    for answers in sorted((Path(__file__).parent / "cases").rglob("answers.jsonl"))
    for case in map(json.loads, answers.read_text("utf-8").splitlines())
]


@pytest.mark.parametrize(("folder", "case"), CASES)
def test_case(folder, case, capfd, monkeypatch):
    monkeypatch.chdir(folder)
    status = main([*case["args"], "--json"])
    said = capfd.readouterr()  # by descriptor, since a library may print too
    if "refused" in case or (status and case.get("or_refused")):
        assert (status, said.out) == (2, "")
        assert case["args"][1] in said.err and case.get("refused", "") in said.err
        return
    assert status == 0, said.err
    assert case.get("warns", "") in said.err
    output = json.loads(said.out)
    for key, expected in case["expect"].items():
        if key == "stats":
            assert {name: output[key][name] for name in expected} == expected
        elif key == "removed_tuples":
            assert sorted(output[key], key=json.dumps) == sorted(expected, key=json.dumps)
        else:
            assert output[key] == expected
