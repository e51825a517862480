"""Gives a subcommand the packages that its puzzle turns out to need."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from contextlib import suppress
from importlib import invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

from workbench.startup import environment
from workbench.startup.environment import SetupError, python_for, requirements_of, say

# By module: the packages that it takes.
_ON_DEMAND = {
    "highspy": ("numpy", "highspy"),
    "shapely": ("numpy", "shapely"),
}
_KERNEL = ("llvmlite", "platformdirs")
# A job that is still asking for the kernel after this long is worth setting it up for.
PATIENCE_SECONDS = 1.0
# It is there while the kernel is being set up, and after a failure, which is retried next day.
_LOG, _RETRY_SECONDS = ".venv.log", 24 * 3600
_WHERE = "import sys, sysconfig; print(sys.implementation.cache_tag, sysconfig.get_path('platlib'))"


def python_with_kernel(root: Path) -> Path | None:
    """The environment's Python, if it can run the compiled kernel and this one can't."""
    if os.environ.get("WORKBENCH_KERNEL") == "off" or environment.is_inside(root):
        return None
    if not environment.holds(_KERNEL, root):
        return None
    present = all(map(PathFinder.find_spec, _KERNEL))
    if present and all(map(environment.is_installed, requirements_of(_KERNEL, root))):
        return None
    python = environment.python_in(root)
    return python if environment.is_usable(python) else None


class OnDemand:
    """The last place that imports look. It installs a package when a puzzle first needs it.

    Starting again in the environment would lose standard input and repeat earlier answers, so
    this process borrows the environment's packages instead.
    """

    def __init__(self, root: Path) -> None:
        self._root, self._tried = root, set[str]()
        self._first_asked: float | None = None
        self._setting_up: subprocess.Popen[bytes] | None = None

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name in self._tried:
            return None
        if name in _ON_DEMAND:
            self._tried.add(name)
            try:
                python = python_for(requirements_of(_ON_DEMAND[name], self._root), self._root)
            except SetupError as error:
                raise ImportError(str(error)) from error
            _borrow(python or Path(sys.executable))
        elif name in _KERNEL and self._kernel_has_arrived():
            _borrow(environment.python_in(self._root))
        else:
            return None
        return PathFinder.find_spec(name)

    def _kernel_has_arrived(self) -> bool:
        """The textbook engine can answer without it, so this never waits."""
        if self._setting_up is None:
            self._first_asked = self._first_asked or time.monotonic()
            if time.monotonic() - self._first_asked >= PATIENCE_SECONDS:
                self._setting_up = _set_up_beside(self._root)
                self._tried.update(() if self._setting_up else _KERNEL)
            return False
        log = self._root / _LOG
        if self._setting_up.poll() is None and log.exists():
            return False
        self._tried.update(_KERNEL)
        if failed := log.exists():
            say(f"The kernel could not be set up, so the slower engine goes on. {log} says why.")
        return not failed


def _borrow(python: Path) -> None:
    asked = subprocess.run([python, "-X", "utf8", "-c", _WHERE], capture_output=True)
    tag, _, packages = asked.stdout.decode().strip().partition(" ")
    if tag != sys.implementation.cache_tag:
        raise ImportError(f"it is set up for another Python, {python}")
    sys.path.insert(0, packages)
    invalidate_caches()


def _set_up_beside(root: Path) -> subprocess.Popen[bytes] | None:
    """The process outlives a command that ends first, or its work would be lost each time."""
    log = root / _LOG
    with suppress(OSError):
        if abs(time.time() - log.stat().st_mtime) < _RETRY_SECONDS:
            return None
    try:
        if environment.recorded(root).issuperset(requirements_of(_KERNEL, root)):
            return None  # llvmlite has no wheel for this machine
        # Windows can't remove a file that a process has open, so the process opens it itself.
        log.write_text("")
        process = subprocess.Popen(
            [sys.executable, "-m", __name__],
            cwd=root,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except (OSError, SetupError):
        return None
    say(f"Setting up the compiled kernel in {root / '.venv'} while this runs. This happens once.")
    return process


def _set_up_kernel(root: Path) -> None:
    with open(root / _LOG, "wb") as log, open(os.devnull, "wb") as nowhere:
        os.dup2(log.fileno(), 2)
        try:
            python = python_for(requirements_of(_KERNEL, root), root) or sys.executable
        except SetupError as error:
            say(str(error))
            return
        os.dup2(nowhere.fileno(), 2)
    (root / _LOG).unlink()
    subprocess.call([python, "-m", "workbench.engine.fast.compiler"], cwd=root)


if __name__ == "__main__":
    _set_up_kernel(environment.ROOT)
