"""What only a real process can show."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from workbench.cli import COMMANDS

ROOT = Path(__file__).parents[2]


def start(*args, flags=(), **environment):
    return subprocess.Popen(
        [sys.executable, *flags, "-m", "workbench", *args],
        cwd=ROOT,
        env=os.environ | environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    )


# One takes no puzzle, and the other paints its sheets with Qt.
LEFT_OUT = ("install-launcher", "homework")


@pytest.mark.parametrize("command", [name for name in COMMANDS if name not in LEFT_OUT])
def test_subcommands_never_import_qt(command, tmp_path):
    (tmp_path / "working.txt").write_text("Q1 -> Q2: nothing\n")
    target = {
        "mark": [tmp_path / "working.txt"],
        "convert": [tmp_path / "queens.csp"],
        "export": ["-o", tmp_path / "trace.md"],
        "compare": ["--levels", "ac3,pc2"],
        "explain": ["--level", "sac", "Q1=1"],
    }.get(command, [])
    process = start(command, "queens:4", *target, flags=("-X", "importtime"))
    _, imports = process.communicate(timeout=60)
    assert process.returncode == 0
    assert b"workbench.engine.algorithms.run" in imports
    assert b"PySide6" not in imports


def test_a_console_without_unicode_gets_plain_signs():
    text = "x₁, 北 in 1..2\nx₁ ≠ 北".encode()
    out, err = start("propagate", "-", "--trace", PYTHONIOENCODING="ascii").communicate(text, 60)
    assert err == b""
    assert b" -> \\u5317" in out
    assert b" != " in out
    out, _ = start("solve", "-", "--json", PYTHONIOENCODING="ascii").communicate(text, 60)
    assert json.loads(out)["solutions"][0]["北"] == 2


def test_a_closed_pipe_ends_quietly():
    with start("solve", "-") as process:
        process.stdout.close()
        process.stdin.write(b"A in 1..3")
        process.stdin.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0


@pytest.mark.skipif(os.name == "nt", reason="Windows can't send SIGINT to one process")
def test_ctrl_c_ends_a_long_search():
    # A child inherits an ignored SIGINT, as under a shell's &, but not a handled one.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = start("solve", "queens:4", "queens:40", "--maintain", "none", "--json")
    signal.signal(signal.SIGINT, before)
    try:
        assert json.loads(process.stdout.readline())["count"] == 1
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=30) == (b"", b"")
        assert process.returncode == 130
    finally:
        process.kill()
