"""Compiles the kernel in another process, at low priority, so that nobody waits for it."""

from __future__ import annotations

import atexit
import faulthandler
import multiprocessing
import os
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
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
    if _started or not library.is_wanted() or getattr(sys, "frozen", False):
        return
    _started = True
    if _failure_log():
        return
    # A worker is never the only one: the window or the command that it works for has started one.
    with suppress(OSError):
        if sys.executable:
            _start_python(tied or multiprocessing.parent_process() is not None)


def stand_in(narrow: bool) -> library.Kernel | None:
    """One search, compiled here in a third of the time, for a job that comes before the cache."""
    return None if _failure_log() else _search_alone(narrow)


@cache
def _search_alone(narrow: bool) -> library.Kernel | None:
    with suppress(Exception):  # the compiling process meets the same fault, and reports it
        from workbench.engine.fast.kernel import build

        entry = build.narrow_search if narrow else build.wide_search
        return library.Kernel(build.machine_code(entry, library.target_machine(), library.SYMBOL))
    return None


def is_pending() -> bool:
    return (
        _started
        and library.file_name() is not None
        and not (library.cached_code() or _failure_log())
    )


def new_failure() -> str | None:
    """What to tell the user, the first time that anyone asks after compiling has failed."""
    if not _started or not (log := _failure_log()):
        return None
    told = log.with_suffix(".told")
    with suppress(OSError):
        if told.exists():
            return None
        told.touch()
    return (
        "The fast solver could not be compiled, so large puzzles will take longer. "
        f"The answers are the same. {log} says why; delete that file to try again."
    )


def _failure_log() -> Path | None:
    """The log is empty while all goes well."""
    name = _log_name()
    for folder in library.folders() if name else ():
        with suppress(OSError):
            if (folder / str(name)).stat().st_size and not library.cached_code():
                return folder / str(name)
    return None


def _log_name() -> str | None:
    name = library.file_name()
    return name and f"{Path(name).stem}.log"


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
        _beside(partial(_exit_after, _closing_of_input()))
    with suppress(KeyboardInterrupt):
        compile_now()


def _closing_of_input() -> Callable[[], object]:
    """On Windows, a read that waits on descriptor 0 can deadlock an import, so it is moved."""
    pipe = os.dup(0)
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    return partial(os.read, pipe, 1)


def _exit_after(wait: Callable[[], object]) -> None:
    wait()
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
    if library.cached_code() or _failure_log():
        return

    def keep_beating() -> None:
        while not done.wait(_BEAT_SECONDS):
            with suppress(OSError):
                os.utime(beat)

    beat.touch()
    _beside(keep_beating)
    try:
        with _failure_logged(folder / str(_log_name())):
            draft = target.with_suffix(f".{os.getpid()}")
            draft.write_bytes(library.sealed(_machine_code()))
            draft.replace(target)
    finally:
        done.set()
        beat.unlink(missing_ok=True)


@contextmanager
def _failure_logged(path: Path) -> Iterator[None]:
    """A crash inside LLVM counts too. Being ended with the window does not."""
    path.with_suffix(".told").unlink(missing_ok=True)
    with open(path, "w", encoding="utf-8") as log:
        faulthandler.enable(log)
        try:
            yield
        except Exception:
            log.write(traceback.format_exc())
            return
        finally:
            faulthandler.disable()
    path.unlink()


def _machine_code() -> bytes:
    from workbench.engine.fast.kernel.build import machine_code, whole

    code = machine_code(whole, library.target_machine(), library.SYMBOL)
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


if __name__ == "__main__":
    serve(tied=False)
