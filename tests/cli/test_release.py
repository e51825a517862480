"""The first release's arguments, flags and JSON keys, as it listed them, are still there."""

import inspect
import json
import re
from pathlib import Path

import pytest

import workbench
from workbench.cli import main

RELEASE = json.loads(Path(__file__).with_name("release-1.json").read_text(encoding="utf-8"))
TRIANGLE = str(Path(__file__).parents[1] / "cases" / "triangle.csp")


@pytest.mark.parametrize(("function", "arguments"), RELEASE["arguments"].items())
def test_each_argument_keeps_its_place_and_its_default(function, arguments):
    parameters = inspect.signature(getattr(workbench, function)).parameters.values()
    now = {
        own.name: ["kw" if own.kind is own.KEYWORD_ONLY else place, repr(own.default)]
        for place, own in enumerate(parameters)
        if own.name in arguments or own.default is own.empty
    }
    assert now == arguments


@pytest.mark.parametrize(("command", "flags"), RELEASE["flags"].items())
def test_each_flag_stays(command, flags, capsys):
    assert main([command, "--help"]) == 0
    assert {*flags} <= {*re.findall(r"--[\w-]+", capsys.readouterr().out)}


@pytest.mark.parametrize(("command", "keys"), RELEASE["keys"].items())
def test_each_json_key_stays(command, keys, capsys):
    assert main([*command.split(), TRIANGLE, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert {*keys} <= {*answer, *(f"stats.{key}" for key in answer["stats"])}
