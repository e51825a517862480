"""The ``.venv`` beside ``main.py``: what it needs, and installing that."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# In the environment's folder: the requirements installed so far, one a line.
_RECORD = "workbench-requirements.txt"


class SetupError(Exception):
    """Set-up failed. The message says what to do."""


def requirements(root: Path, testing: bool) -> list[str]:
    try:
        project = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    except (OSError, tomllib.TOMLDecodeError) as error:
        raise SetupError(f"Can't read {root / 'pyproject.toml'}: {error}") from error
    extra = project["optional-dependencies"]["test"] if testing else []
    return [*project["dependencies"], *extra]


def requirements_of(packages: Iterable[str], root: Path) -> list[str]:
    names = set(packages)
    return [line for line in requirements(root, False) if _name(line) in names]


def python_in(root: Path) -> Path:
    return root / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def is_inside(root: Path) -> bool:
    return Path(sys.prefix).resolve() == (root / ".venv").resolve()


def holds(packages: Iterable[str], root: Path) -> bool:
    """Whether the environment has these packages, whoever installed them."""
    folders = [*root.glob(".venv/lib/*/site-packages"), root / ".venv/Lib/site-packages"]
    return any(all((folder / name).is_dir() for name in packages) for folder in folders)


def python_for(wanted: list[str], root: Path) -> Path | None:
    """A Python that has the packages, set up if need be, or ``None`` if this one will do."""
    venv, python, inside = root / ".venv", python_in(root), is_inside(root)
    if not (inside and recorded(root)) and all(map(is_installed, wanted)):
        return None
    if recorded(root).issuperset(wanted):
        # A requirement with a marker may rightly be absent.
        if inside and all(is_installed(_name(line)) for line in wanted if ";" not in line):
            return None
        if not inside and is_usable(python):
            return python
    try:
        with _alone(root):
            if not (is_usable(python) and _has_pip(python)) and not inside:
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
    """Whether this Python has the package, within the requirement's ``>=`` and ``<``."""
    if (found := _version(_name(requirement))) is None:
        return False
    version = _numbers(found)
    bounds = re.findall(r"(>=|<)\s*([\d.]+)", requirement.partition(";")[0])
    return all((version < _numbers(bound)) == (sign == "<") for sign, bound in bounds)


def _version(name: str) -> str | None:
    """From the name of its record's folder if possible: reading the record slows the launch."""
    record = re.compile(rf"{re.sub(r'[-_.]+', '_', name)}-(\d[^-]*)\.dist-info", re.IGNORECASE)
    for folder in sys.path:
        with suppress(OSError):
            if found := next(filter(None, map(record.fullmatch, os.listdir(folder or "."))), None):
                return found[1]
    from importlib import metadata

    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return None


def _numbers(version: str) -> list[int]:
    return [int(part) for part in [*re.findall(r"\d+", version), "0", "0", "0"][:3]]


def recorded(root: Path) -> set[str]:
    try:
        return set((root / ".venv" / _RECORD).read_text(encoding="utf-8").splitlines())
    except (OSError, ValueError):
        return set()


@contextmanager
def _alone(root: Path) -> Iterator[None]:
    """Two set-ups at once would spoil each other. The system drops the lock if one dies."""
    with open(root / "main.py", "rb") as file:
        with suppress(OSError):  # some network folders have no locks
            _lock(file.fileno())
        yield


def _lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import errno
        import msvcrt

        os.lseek(descriptor, 2**30, os.SEEK_SET)  # past the end, so that others can still read
        while True:
            try:
                return msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
            except OSError as error:
                if error.errno != errno.EDEADLOCK:  # how it says that ten seconds have passed
                    raise
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX)


def _runs(python: Path, *args: str) -> bool:
    # Without this file it is the system's Python, and pip would install there.
    if not (python.parent.parent / "pyvenv.cfg").is_file():
        return False
    try:
        return subprocess.run([python, *args], capture_output=True).returncode == 0
    except OSError:
        return False


def is_usable(python: Path) -> bool:
    return _runs(python, "-c", "import sys; sys.exit(sys.version_info < (3, 11))")


def _has_pip(python: Path) -> bool:
    """Adds pip to an environment that another tool made without it, so as to keep that one."""
    works = partial(_runs, python, "-m", "pip", "--version")
    return works() or (_runs(python, "-m", "ensurepip") and works())


def _create(venv: Path) -> None:
    say(f"Setting up {venv}. This happens once.")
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
    say(f"Installing {', '.join(wanted)}")
    # A record of another version of the same package would be out of date.
    names = {_name(requirement) for requirement in wanted}
    kept = {line for line in recorded(venv.parent) if _name(line) not in names}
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


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
