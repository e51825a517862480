"""The manual's examples, run as they are written."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import workbench
from workbench.cli import COMMANDS, main

ROOT = Path(__file__).parents[2]
PAGE = ROOT / "docs" / "command-line.md"
TEXT = PAGE.read_text("utf-8")
EXAMPLE = re.compile(r"^\$ workbench (.*?)\n(.*?)(?=^```|^\$ )", re.M | re.S)
EXAMPLES = dict(EXAMPLE.findall(TEXT + PAGE.with_name("algorithms.md").read_text("utf-8")))


@pytest.mark.parametrize("line", EXAMPLES)
def test_a_command_prints_what_is_shown(line, capsys, monkeypatch, tmp_path):
    # In a copy, since some write a file.
    for folder in ("puzzles", "tests/cases"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    shown = EXAMPLES[line]
    refused = shown.startswith(f"{line.split()[1]}: ")
    assert main(shlex.split(line)) == (2 if refused else 0)
    printed = capsys.readouterr()
    assert (printed.err if refused else printed.out) == shown


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))])
def test_every_link_finds_its_file_and_its_heading(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_python_examples():
    results = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert results.attempted
    assert not results.failed


@pytest.mark.parametrize("command", COMMANDS)
def test_every_subcommand_and_option_is_described(command, capsys):
    main([command, "--help"])
    flags = set(re.findall(r"--(?!no-)[a-z-]+", capsys.readouterr().out))
    assert flags <= set(re.findall(r"--[a-z-]+", TEXT))
    if command == "install-launcher":  # an example would change the desktop of whoever runs this
        assert f"workbench {command}" in TEXT
    else:
        assert any(line.startswith(command) for line in EXAMPLES)


@pytest.mark.parametrize(
    "line", re.findall(r"^workbench (.*)", (ROOT / "README.md").read_text("utf-8"), re.M)
)
def test_a_command_of_the_readme_answers(line, capsys):
    assert main(shlex.split(line)) == 0
    assert workbench.load(line.split()[1]).network.title in capsys.readouterr().out
