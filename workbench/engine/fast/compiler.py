"""Compiles the kernel in another process, at low priority, so that nobody waits for it."""

from __future__ import annotations

import atexit
import multiprocessing
import os
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from workbench.engine.fast import library

# A process that is compiling touches a file this often, and others wait while it does.
_BEAT_SECONDS = 0.5
_MISSED_BEATS = 6
_PROGRAM = (
    "import sys; sys.path[:] = sys.argv[2:]; from workbench.engine.fast.compiler import serve; "
    "serve(sys.argv[1] == 'tied')"
)

_started = False


def start(tied: bool = False) -> None:
    """Starts compiling, once. A ``tied`` process ends with this one, and any other finishes.

    A command that ends first would otherwise throw the work away every time.
    """
    global _started
    if _started or not library.is_wanted():
        return
    _started = True
    frozen = getattr(sys, "frozen", False)
    # A worker is never the only one: the window or the command that it works for has started one.
    with suppress(OSError):
        if frozen and not multiprocessing.current_process().daemon:
            start_spawned()
        elif not frozen and sys.executable:
            _start_python(tied or multiprocessing.parent_process() is not None)


def start_spawned() -> multiprocessing.process.BaseProcess:
    """For a bundle, which has no Python to call."""
    process = multiprocessing.get_context("spawn").Process(target=serve, args=(True,), daemon=True)
    process.start()
    return process


def _start_python(tied: bool) -> None:
    """Unlike multiprocessing, this doesn't run the caller's own script a second time."""
    root = str(Path(__file__).parents[3])
    process = subprocess.Popen(
        [sys.executable, "-c", _PROGRAM, "tied" if tied else "free", root, *map(str, sys.path)],
        stdin=subprocess.PIPE if tied else subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0)
        | getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    _beside(process.wait)
    if tied:
        atexit.register(process.kill)


def serve(tied: bool) -> None:
    """The compiling process."""
    if hasattr(os, "nice"):
        os.nice(5)
    if tied:
        _beside(_exit_with_parent)
    with suppress(KeyboardInterrupt):
        compile_now()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
    else:
        os.read(0, 1)
    os._exit(0)


def _beside(work: Callable[[], object]) -> None:
    threading.Thread(target=work, daemon=True).start()


def compile_now() -> None:
    """Fills the cache, unless it is full already. A failure leaves its reason in a log there."""
    name = library.file_name()
    if name is None or library.cached_code():
        return
    folder = next(filter(_is_writable, library.folders()), None)
    if folder is None:
        return
    target = folder / name
    beat, done = target.with_suffix(".busy"), threading.Event()
    while _is_beating(beat):
        time.sleep(_BEAT_SECONDS / 5)
    if library.cached_code():
        return

    def keep_beating() -> None:
        while not done.wait(_BEAT_SECONDS):
            with suppress(OSError):
                os.utime(beat)

    beat.touch()
    _beside(keep_beating)
    try:
        draft = target.with_suffix(f".{os.getpid()}")
        draft.write_bytes(library.sealed(_machine_code()))
        draft.replace(target)
    except Exception:
        target.with_suffix(".log").write_text(traceback.format_exc(), encoding="utf-8")
    finally:
        done.set()
        beat.unlink(missing_ok=True)


def _machine_code() -> bytes:
    # numba would optimise each function again for each of its callers. Once, at the end, will do.
    os.environ.update(NUMBA_OPT="0", NUMBA_DISABLE_JIT="0", NUMBA_BOUNDSCHECK="0")
    from workbench.engine.fast.kernel.build import machine_code

    code = machine_code(library.target_machine(), library.SYMBOL)
    library.Kernel(code)  # code that can't be linked ends this process, and not the user's
    return code


def _is_writable(folder: Path) -> bool:
    probe = folder / f"probe.{os.getpid()}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch()
        probe.unlink()
    except OSError:
        return False
    return True


def _is_beating(beat: Path) -> bool:
    try:
        return abs(time.time() - beat.stat().st_mtime) < _BEAT_SECONDS * _MISSED_BEATS
    except OSError:
        return False
