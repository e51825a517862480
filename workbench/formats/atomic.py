"""The one way that files are written."""

from __future__ import annotations

import errno
import os
import secrets
import stat
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from workbench.model.errors import PuzzleError

_CAUSES = {
    errno.ENOENT: ("its folder doesn't exist", "choose another folder"),
    errno.ENOTDIR: ("its folder doesn't exist", "choose another folder"),
    errno.EACCES: ("permission was denied", "choose another folder"),
    errno.EROFS: ("the disk is read-only", "choose another folder"),
    errno.ENOSPC: ("the disk is full", "free some space or choose another disk"),
}
# Access denied, and a sharing violation.
_HELD_ON_WINDOWS = (5, 32)
_PAUSES_SECONDS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4)


def write_atomically(path: str | Path, data: bytes) -> None:
    """Write all of ``data``, or raise a ``PuzzleError`` and leave the old file whole."""
    try:
        # Replacing a link would cut it off from the file it names.
        target = Path(os.path.realpath(path))
        _replace(target, data, _mode_to_keep(target))
    except PuzzleError as error:
        raise error.in_file(str(path)) from None
    except OSError as error:
        cause, fix = _CAUSES.get(error.errno or 0, (error.strerror or str(error), ""))
        raise PuzzleError(f"can't be saved: {cause}", fix, file=str(path)) from error
    except ValueError as error:
        raise PuzzleError("can't be saved: not a valid file name", file=str(path)) from error


def when_free(change: Callable[[], object]) -> None:
    """On Windows a reader, such as a virus scanner, stops a file being replaced or removed."""
    for pause in _PAUSES_SECONDS:
        try:
            change()
            return
        except PermissionError as error:
            if not _is_held(error):
                raise
        time.sleep(pause)
    change()


def _is_held(error: OSError) -> bool:
    return getattr(error, "winerror", None) in _HELD_ON_WINDOWS


def _mode_to_keep(target: Path) -> int | None:
    try:
        mode = target.stat().st_mode
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(mode):
        what = "a folder" if stat.S_ISDIR(mode) else "not an ordinary file"
        raise PuzzleError(f"can't be saved: it is {what}", "choose another name")
    # A rename needs only the folder's permission, so it would replace a read-only file.
    if not mode & 0o222 or not os.access(target, os.W_OK):
        raise PuzzleError("can't be saved: the file is read-only", "choose another name")
    return stat.S_IMODE(mode)


def _replace(target: Path, data: bytes, mode: int | None) -> None:
    # Not mkstemp, whose private permissions a new file would keep.
    temporary = target.with_name(f".workbench-{secrets.token_hex(8)}.tmp")
    try:
        with open(temporary, "xb") as file:
            if mode is not None:
                with suppress(OSError):  # Memory sticks and some shares have no permissions.
                    os.chmod(temporary, mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _rename(temporary, target)
    except BaseException:
        with suppress(OSError):
            temporary.unlink()
        raise
    _sync_folder(target.parent)


def _rename(temporary: Path, target: Path) -> None:
    try:
        when_free(lambda: os.replace(temporary, target))
    except PermissionError as error:
        # The folder took a new file, and the old one is not read-only.
        if _is_held(error):
            cause = "can't be saved: another program has it open"
            raise PuzzleError(cause, "close it there, or choose another name") from error
        raise


def _sync_folder(folder: Path) -> None:
    """Make the rename survive a power cut, where the system allows it."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
