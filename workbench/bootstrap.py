"""Lets ``python3 main.py`` work with nothing but Python.

Where packages are missing, it installs them into ``.venv`` and starts again in there.
It must import only the standard library.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tomllib
from functools import partial
from importlib import invalidate_caches, metadata
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

from workbench.no_terminal import report_failure
from workbench.system_libraries import missing_libraries_message

ROOT = Path(__file__).resolve().parent.parent
# These run on the standard library alone, until a puzzle needs one of ``_ON_DEMAND``.
_NEED_NOTHING = {
    "propagate",
    "solve",
    "convert",
    "check",
    "compare",
    "explain",
    "-h",
    "--help",
    "--version",
}
# By module: the packages that it takes.
_ON_DEMAND = {"scipy": ("numpy", "scipy"), "shapely": ("numpy", "shapely")}
# So does export, but for these, which take the packages that draw.
_DRAWN = (".html", ".svg", ".pdf", ".png", ".gif")
# In the environment's folder: the requirements installed so far, one a line.
_RECORD = "workbench-requirements.txt"
_WHERE = "import sys, sysconfig; print(sys.implementation.cache_tag, sysconfig.get_path('platlib'))"


class SetupError(Exception):
    """Set-up failed. The message says what to do."""


def start(argv: list[str], root: Path = ROOT) -> int:
    """Run the program, or its tests after ``--test``, and return the exit status."""
    testing = argv[:1] == ["--test"] and not _frozen()
    try:
        python = None if _needs_nothing(argv) else python_for(requirements(root, testing), root)
        if python:
            return _start_again([str(python), str(root / "main.py"), *argv])
        if testing:
            return _run_tests(argv[1:], root)
    except SetupError as error:
        _say(str(error))
        if not argv or os.path.exists(argv[0]):  # the window was wanted
            report_failure(str(error))
        return 1
    except KeyboardInterrupt:
        return 130

    from workbench.cli import main

    if _needs_nothing(argv) and not _frozen():
        sys.meta_path.append(_OnDemand(root))
    return main(argv)


class _OnDemand:
    """The last place that imports look. It installs a package when a puzzle first needs it.

    Starting again in the environment would lose standard input and repeat earlier answers, so
    this process borrows the environment's packages instead.
    """

    def __init__(self, root: Path) -> None:
        self._root, self._tried = root, set[str]()

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _ON_DEMAND or name in self._tried:
            return None
        self._tried.add(name)
        try:
            wanted = [r for r in requirements(self._root, False) if _name(r) in _ON_DEMAND[name]]
            python = python_for(wanted, self._root) or sys.executable
        except SetupError as error:
            raise ImportError(str(error)) from error
        asked = subprocess.run([python, "-X", "utf8", "-c", _WHERE], capture_output=True)
        tag, _, packages = asked.stdout.decode().strip().partition(" ")
        if tag != sys.implementation.cache_tag:
            raise ImportError(f"it is set up for another Python, {python}")
        sys.path.insert(0, packages)
        invalidate_caches()
        return PathFinder.find_spec(name)


def requirements(root: Path, testing: bool) -> list[str]:
    try:
        project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    except (OSError, tomllib.TOMLDecodeError) as error:
        raise SetupError(f"Can't read {root / 'pyproject.toml'}: {error}") from error
    extra = project["optional-dependencies"]["test"] if testing else []
    return [*project["dependencies"], *extra]


def python_for(wanted: list[str], root: Path) -> Path | None:
    """A Python that has the packages, set up if need be, or ``None`` if this one will do."""
    venv = root / ".venv"
    python = venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    inside = Path(sys.prefix).resolve() == venv.resolve()
    recorded = _recorded(venv)
    if not (inside and recorded) and all(map(is_installed, wanted)):
        return None
    if recorded.issuperset(wanted):
        # A requirement with a marker may rightly be absent.
        if inside and all(is_installed(_name(line)) for line in wanted if ";" not in line):
            return None
        if not inside and _is_usable(python):
            return python
    try:
        if not (_is_usable(python) and _has_pip(python)) and not inside:
            _create(venv)
        _install(python, wanted, venv)
    except OSError as error:
        raise SetupError(
            f"Can't set up {venv}: {error.strerror or error}.\n"
            "Move the program to a folder that you can write to, and run it again."
        ) from error
    # Even from inside, a new process is the sure way to see new packages.
    return python


def is_installed(requirement: str) -> bool:
    """Whether this Python has the package, at or above the requirement's ``>=`` if it has one."""
    least = re.search(r">=\s*([\d.]+)", requirement.partition(";")[0])
    try:
        version = metadata.version(_name(requirement))
    except metadata.PackageNotFoundError:
        return False
    return least is None or _numbers(version) >= _numbers(least[1])


def _numbers(version: str) -> list[int]:
    return [int(part) for part in [*re.findall(r"\d+", version), "0", "0", "0"][:3]]


def _frozen() -> bool:
    return bool(getattr(sys, "frozen", False))


def _needs_nothing(argv: list[str]) -> bool:
    if argv[:1] == ["export"] and not any(word.lower().endswith(_DRAWN) for word in argv):
        return True
    return _frozen() or not _NEED_NOTHING.isdisjoint(argv[:1])


def _recorded(venv: Path) -> set[str]:
    try:
        return set((venv / _RECORD).read_text(encoding="utf-8").splitlines())
    except (OSError, ValueError):
        return set()


def _runs(python: Path, *args: str) -> bool:
    # Without this file it is the system's Python, and pip would install there.
    if not (python.parent.parent / "pyvenv.cfg").is_file():
        return False
    try:
        return subprocess.run([python, *args], capture_output=True).returncode == 0
    except OSError:
        return False


def _is_usable(python: Path) -> bool:
    return _runs(python, "-c", "import sys; sys.exit(sys.version_info < (3, 11))")


def _has_pip(python: Path) -> bool:
    """Adds pip to an environment that another tool made without it, so as to keep that one."""
    works = partial(_runs, python, "-m", "pip", "--version")
    return works() or (_runs(python, "-m", "ensurepip") and works())


def _create(venv: Path) -> None:
    _say(f"Setting up {venv}. This happens once.")
    if venv.exists():
        shutil.rmtree(venv)
    made = subprocess.run(
        [sys.executable, "-m", "venv", venv], capture_output=True, text=True, errors="replace"
    )
    if made.returncode == 0:
        return
    shutil.rmtree(venv, ignore_errors=True)
    output = (made.stdout + made.stderr).strip()
    if "ensurepip" in output or "No module named venv" in output:
        raise SetupError(
            "This Python can't make an environment, because its venv or ensurepip module is "
            "missing. On Debian or Ubuntu, install it and run this again:\n"
            f"    sudo apt install python3.{sys.version_info.minor}-venv"
        )
    raise SetupError(f"Can't make {venv}:\n{output}")


def _install(python: Path, wanted: list[str], venv: Path) -> None:
    _say(f"Installing {', '.join(wanted)}")
    # A record of another version of the same package would be out of date.
    names = {_name(requirement) for requirement in wanted}
    kept = {line for line in _recorded(venv) if _name(line) not in names}
    (venv / _RECORD).unlink(missing_ok=True)
    command = [str(python), "-m", "pip", "install", "--disable-pip-version-check"]
    # Standard output belongs to the program's answers, so pip writes to descriptor 2.
    installed = subprocess.run(
        [*command, "--prefer-binary", *wanted], stdin=subprocess.DEVNULL, stdout=2
    )
    if installed.returncode != 0:
        raise SetupError(
            "Installing the packages failed, and pip says why above. Check the network "
            "connection and the free disk space, then run this again. "
            f"To start afresh, delete {venv}."
        )
    (venv / _RECORD).write_text("\n".join(sorted(kept.union(wanted))) + "\n", encoding="utf-8")


def _name(requirement: str) -> str:
    return re.split(r"[^\w.-]", requirement, maxsplit=1)[0]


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


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
