"""Lets ``python3 main.py`` work with nothing but Python.

Where packages are missing, it installs them into ``.venv`` and starts again in there.
"""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

from workbench.startup.environment import ROOT, SetupError, python_for, requirements, say
from workbench.startup.no_terminal import report_failure
from workbench.startup.on_demand import OnDemand, python_with_kernel
from workbench.startup.system_libraries import missing_libraries_message

# These run on the standard library alone, until a puzzle needs more.
_ANSWERS = {"propagate", "solve", "story", "convert", "check", "compare", "explain"}
_ABOUT = {"-h", "--help", "--version"}
# So does export, but for these, which take the packages that draw.
_DRAWN = (".html", ".svg", ".pdf", ".png", ".gif")


def start(argv: list[str], root: Path = ROOT) -> int:
    """Run the program, or its tests after ``--test``, and return the exit status."""
    try:
        if not getattr(sys, "frozen", False):
            testing = argv[:1] == ["--test"]
            if _needs_nothing(argv):
                sys.meta_path.append(OnDemand(root))
                python = python_with_kernel(root)
            else:
                python = python_for(requirements(root, testing), root)
            if python:
                return _start_again([str(python), str(root / "main.py"), *argv])
            if testing:
                return _run_tests(argv[1:], root)
    except SetupError as error:
        say(str(error))
        if not argv or os.path.exists(argv[0]):  # the window was wanted
            report_failure(str(error))
        return 1
    except KeyboardInterrupt:
        return 130

    from workbench.cli import main

    return main(argv)


def _needs_nothing(argv: list[str]) -> bool:
    if argv[:1] == ["export"]:
        return not any(word.lower().endswith(_DRAWN) for word in argv)
    return not (_ANSWERS | _ABOUT).isdisjoint(argv[:1])


def _start_again(command: list[str]) -> int:
    if os.name == "nt":  # There exec would hand the prompt back at once.
        return subprocess.call(command)
    os.execv(command[0], command)


def _run_tests(args: list[str], root: Path) -> int:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if message := missing_libraries_message():
        raise SetupError(message)
    # The tests start hundreds of processes, and each would compile the source again.
    subprocess.call([sys.executable, "-m", "compileall", "-q", "workbench"], cwd=root)
    every_core = [] if args else ["-n", "auto"]
    return subprocess.call([sys.executable, "-m", "pytest", *every_core, *args], cwd=root)
