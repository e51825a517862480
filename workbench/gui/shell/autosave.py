"""Keeps a copy of unsaved work in the state folder, for the next start after a crash."""

from __future__ import annotations

import os
import secrets
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from workbench.app.document.rescue import Rescue
from workbench.app.system.folders import state_folder
from workbench.formats.atomic import when_free
from workbench.gui.controls.messages import complain
from workbench.gui.shell.keeping import Keeper
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.lesson import Lesson

DELAY_MS = 1000


def autosave_folder() -> Path:
    return state_folder() / "autosave"


class Slot:
    """An autosave file. It belongs to whichever running program holds its lock."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self._lock = QLockFile(str(file.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)  # only its owner's death frees it, not age

    def claim(self) -> bool:
        lock = self._lock
        if lock.isLocked() or lock.tryLock(0):
            return True
        if lock.error() != QLockFile.LockError.LockFailedError:
            return True  # there is no lock, and none can be made, as on a full disk
        # A power cut can leave any bytes in the lock. The system refuses this while its owner runs.
        return lock.removeStaleLockFile() and lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def hold(self) -> None:
        """Takes the lock again if something removed it, or the work would pass for abandoned."""
        if self._lock.isLocked() and not os.path.exists(self._lock.fileName()):
            self.release()
            self.claim()

    def write(self, rescue: Rescue, document: Document | Lesson) -> None:
        self.file.parent.mkdir(parents=True, exist_ok=True)
        self.claim()  # a new name can't be taken, and any other failure shows in the write
        rescue.write(document, self.file)

    def discard(self) -> None:
        with suppress(OSError):
            when_free(self.file.unlink)
        self.release()


class Autosave(QObject):
    def __init__(self, window: QWidget, files: Keeper) -> None:
        super().__init__(window)
        self._window, self._files = window, files
        self._slot = Slot(autosave_folder() / f"{secrets.token_hex(8)}.json")
        # One thread, so that writes and removals happen in the order asked for.
        self._thread = ThreadPoolExecutor(1)
        self._writing: Future[None] | None = None
        self._warned = self._closed = False
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._write)
        self._check = QTimer(self, interval=100)
        self._check.timeout.connect(self._take_outcome)
        self._holding = QTimer(self, interval=DELAY_MS)
        self._holding.timeout.connect(lambda: self._thread.submit(self._slot.hold))
        self._holding.start()
        files.touched.connect(self.soon)
        files.settled.connect(self.clear)

    def soon(self) -> None:
        # Not restarted, or steady work would put it off for ever.
        if not (self._timer.isActive() or self._closed):
            self._timer.start()

    def adopt(self, slot: Slot) -> None:
        """Carries on in a recovered autosave, so that the work is never only in memory."""
        self.clear()
        self._slot = slot

    def clear(self) -> None:
        if not self._closed:
            self._thread.submit(self._slot.discard)

    def close(self) -> None:
        self.clear()
        self._closed = True
        for timer in (self._timer, self._check, self._holding):
            timer.stop()
        self._thread.shutdown()

    def _write(self) -> None:
        if self._writing:
            self.soon()
            return
        if not self._files.has_unsaved_work():
            self.clear()
            return
        self._writing = self._thread.submit(self._slot.write, *self._files.rescue())
        self._check.start()

    def _take_outcome(self) -> None:
        if self._writing is None or not self._writing.done():
            return
        outcome, self._writing = self._writing, None
        self._check.stop()
        try:
            outcome.result()
        except (PuzzleError, OSError) as error:
            if not self._warned:
                cause = error.cause if isinstance(error, PuzzleError) else error.strerror
                text = f"{self._slot.file}: {cause}\n\nSave often: a crash would lose your changes."
                complain(self._window, "Autosave is not working.", text)
            self._warned = True
        else:
            self._warned = False
