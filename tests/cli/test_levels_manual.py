"""The worked example of each level, run as it is written."""

import re
import shlex
from pathlib import Path

import pytest

from workbench.app.document.gallery import sections
from workbench.cli import main
from workbench.engine.levels import LEVELS

TEXT = (Path(__file__).parents[2] / "docs" / "levels.md").read_text("utf-8")
SECTIONS = dict(re.findall(r"^## `(.*?)`\n(.*?)(?=^## |\Z)", TEXT, re.M | re.S))
EXAMPLE = re.compile(r"```csp\n(.*?)```\n\n```console\n\$ workbench (.*?)\n(.*?)```", re.S)


def test_every_level_has_a_section():
    assert list(SECTIONS) == list(LEVELS)
    assert TEXT.count("$ workbench") == len(LEVELS)


@pytest.mark.parametrize("level", LEVELS)
def test_the_example_prints_what_is_shown(level, capsys, monkeypatch, tmp_path):
    network, line, output = EXAMPLE.search(SECTIONS[level]).groups()
    words = shlex.split(line)
    (tmp_path / "example.csp").write_text(network, "utf-8")
    monkeypatch.chdir(tmp_path)
    assert words[words.index("--level") + 1] == level
    assert main(words) == 0
    assert capsys.readouterr().out == output


@pytest.mark.parametrize("name", LEVELS)
def test_the_table_agrees_with_the_registry_and_the_gallery(name):
    row = next(line for line in TEXT.splitlines() if line.startswith(f"| [`{name}`]"))
    _, removes, complexity, _, puzzle = (cell.strip() for cell in row.split("|")[1:-1])
    assert (removes, complexity) == (LEVELS[name].what_it_removes(), LEVELS[name].complexity)
    titles = [entry.title for _, entries in sections() for entry in entries]
    assert puzzle.split(", with")[0] in titles
