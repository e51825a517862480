"""Failures to start, in real processes that have no terminal."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from workbench.app.system.log import log_path
from workbench.startup.no_terminal import system_environment

ROOT = Path(__file__).parents[1]
START = "\nfrom workbench.startup.bootstrap import start\nsys.exit(start(ARGUMENTS))"
NO_STREAMS = "sys.stdin = sys.stdout = sys.stderr = None"


@pytest.fixture
def start(tmp_path):
    """Runs the program after some damage. Returns its status, and what a message box said."""
    box, said = tmp_path / "zenity", tmp_path / "said"
    box.write_text(f'#!/bin/sh\nprintf "%s\\n" "$@" > "{said}"\n')
    box.chmod(0o755)

    def run(damage, *arguments, platform="xcb"):
        code = f"import sys\n{damage}" + START.replace("ARGUMENTS", repr(list(arguments)))
        # Nothing here reaches the point of using the display.
        changes = {"PATH": str(tmp_path), "DISPLAY": "unused", "QT_QPA_PLATFORM": platform}
        done = subprocess.run(
            [sys.executable, "-c", code], cwd=ROOT, env=os.environ | changes, capture_output=True
        )
        return done.returncode, said.read_text("utf-8") if said.exists() else ""

    return run


@pytest.mark.skipif(sys.platform != "linux", reason="other systems would show a real box")
@pytest.mark.parametrize(
    ("damage", "arguments", "platform", "cause"),
    [
        ("sys.modules['PySide6.QtWidgets'] = None", [], "xcb", "PySide6.QtWidgets"),
        ("import resource; resource.setrlimit(resource.RLIMIT_CORE, (0, 0))", [], "no", "plugin"),
        (NO_STREAMS, ["a.csp", "b.csp"], "xcb", "b.csp"),
        ("import tomllib; tomllib.loads = lambda text: open('lost')", [], "xcb", "pyproject.toml"),
    ],
)
def test_a_failure_is_shown_and_logged(start, damage, arguments, platform, cause):
    status, said = start(damage, *arguments, platform=platform)
    assert status and cause in said
    assert cause in log_path().read_text("utf-8")


def test_a_script_gets_no_box(start):
    assert start("", "solve", "missing.csp") == (2, "")


def test_a_subcommand_needs_no_streams(start):
    assert start(NO_STREAMS, "solve", "queens:4") == (0, "")


def test_the_systems_programs_do_not_get_the_bundles_libraries(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setenv("LD_LIBRARY_PATH", "bundle:theirs")
    monkeypatch.setenv("LD_LIBRARY_PATH_ORIG", "theirs")
    assert system_environment()["LD_LIBRARY_PATH"] == "theirs"
    monkeypatch.delenv("LD_LIBRARY_PATH_ORIG")
    assert "LD_LIBRARY_PATH" not in system_environment()
