import ctypes
import json
import os
import shutil
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path
from unittest.mock import Mock

import pytest

from workbench.app.system import launcher
from workbench.app.system.launcher import linux, windows
from workbench.cli import main

TOOLS = ("desktop-file-validate", "xdg-mime", "update-mime-database")
PUZZLE, TEXT = "application/x-constraint-workbench", "text/x-constraint-workbench-csp"
on_linux = pytest.mark.skipif(
    sys.platform != "linux" or not all(map(shutil.which, TOOLS)), reason="needs the XDG tools"
)


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_CURRENT_DESKTOP", "DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path / "my home"))
    return tmp_path / "my home"


@on_linux
def test_the_desktop_learns_the_types_and_forgets_them(home, capsys):
    data = home / ".local/share"
    assert main(["install-launcher"]) == 0
    assert output("desktop-file-validate", data / "applications/constraint-workbench.desktop") == ""
    for mime, extension in ((PUZZLE, "puzzle"), (TEXT, "csp"), (f"{PUZZLE}-lesson", "lesson")):
        assert f"{mime}:*.{extension}" in (data / "mime/globs2").read_text("utf-8")
    assert main(["install-launcher", "--remove"]) == 0
    for path in filter(Path.is_file, home.rglob("*")):
        assert b"constraint-workbench" not in path.read_bytes() + path.name.encode()
    assert main(["install-launcher", "--remove"]) == 0
    assert "was not in" in capsys.readouterr().out.splitlines()[-1]


@on_linux
def test_a_puzzle_opens_with_a_program_on_an_awkward_path(home, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    program = tmp_path / 'my "100%" $app\'s=\\' / "run it"
    program.parent.mkdir()
    program.write_text('#!/bin/sh\nprintf "%s|" "$@"\n')
    program.chmod(0o755)
    linux.install([str(program), "first word"])
    entry = tmp_path / ".local/share/applications/constraint-workbench.desktop"
    assert output("desktop-file-validate", entry) == ""
    assert output("xdg-mime", "query", "default", PUZZLE) == entry.name
    assert output("xdg-mime", "query", "default", TEXT) == entry.name
    (line,) = (line for line in entry.read_text("utf-8").splitlines() if line.startswith("Exec="))
    assert output(*line[5:].split()[:-1], "a b.csp") == "first word|a b.csp|"


@on_linux
def test_other_programs_keep_their_types(home):
    path = home / ".config/mimeapps.list"
    path.parent.mkdir(parents=True)
    theirs = f"# mine\n[Default Applications]\n{TEXT}=vi.desktop;\nimage/png=eye.desktop\n"
    path.write_text(theirs)
    launcher.install()
    launcher.install()
    assert f"{TEXT}=constraint-workbench.desktop;vi.desktop;\n" in path.read_text("utf-8")
    launcher.remove()
    assert path.read_text("utf-8") == theirs


@on_linux
def test_a_folder_that_is_in_the_way_is_named(home, capsys):
    home.mkdir()
    (home / ".local").write_text("")
    assert main(["install-launcher"]) == 2
    assert str(home / ".local") in capsys.readouterr().err


def test_the_command_works_from_any_folder(tmp_path):
    done = subprocess.check_output(
        [*launcher.command(), "solve", "queens:4", "--json"], cwd=tmp_path
    )
    assert json.loads(done)["status"] == "solved"


def test_the_console_program_registers_the_windowed_one(tmp_path, monkeypatch):
    (tmp_path / "Constraint Workbench.exe").touch()
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "workbench.exe"))
    assert launcher.command() == [str(tmp_path / "Constraint Workbench.exe")]


def test_macos_is_told_what_to_do(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    assert "Applications folder" in launcher.install()
    assert "Trash" in launcher.remove()


class Registry(dict):
    """As much of winreg as the launcher uses, with only the user's own hive."""

    HKEY_CURRENT_USER = REG_SZ = KEY_READ = KEY_SET_VALUE = 0

    def CreateKey(self, hive, key):
        parts = key.split("\\")
        for end in range(3, len(parts) + 1):
            self.setdefault("\\".join(parts[:end]), {})
        return nullcontext(self[key])

    def OpenKey(self, hive, key, reserved, access):
        return nullcontext(self.found(self, key))

    def DeleteKey(self, hive, key):
        self.found(self, key)
        assert not any(other.startswith(key + "\\") for other in self)
        del self[key]

    def SetValueEx(self, values, name, reserved, kind, value):
        values[name] = value

    def QueryValueEx(self, values, name):
        return self.found(values, name), self.REG_SZ

    def DeleteValue(self, values, name):
        self.found(values, name)
        del values[name]

    def found(self, among, name):
        if name not in among:
            raise FileNotFoundError(name)
        return among[name]


def test_windows_types_are_registered_and_given_back(tmp_path, monkeypatch):
    theirs = {r"Software\Classes\.csp": {"": "Other.File"}}
    registry = Registry({key: dict(values) for key, values in theirs.items()})
    monkeypatch.setattr(windows, "_winreg", lambda: registry)
    monkeypatch.setattr(ctypes, "CDLL", Mock())
    monkeypatch.setenv("APPDATA", str(tmp_path))
    # Wine's PowerShell does nothing.
    if os.name != "nt" or hasattr(ctypes.WinDLL("ntdll"), "wine_get_version"):
        made = Mock(returncode=0)
        monkeypatch.setattr(
            subprocess, "run", lambda _, env, **more: Path(env["LINK_FILE"]).touch() or made
        )
    for _ in range(2):
        windows.install([r"C:\My apps\Constraint Workbench.exe"])
    for extension in (".puzzle", ".csp", ".lesson"):
        kind = registry[rf"Software\Classes\{extension}"][""]
        opens = registry[rf"Software\Classes\{kind}\shell\open\command"][""]
        assert opens == r'"C:\My apps\Constraint Workbench.exe" "%1"'
    assert windows.is_installed() and list(tmp_path.rglob("*.lnk"))
    windows.remove()
    assert {key: values for key, values in registry.items() if values} == theirs
    assert not windows.is_installed()
