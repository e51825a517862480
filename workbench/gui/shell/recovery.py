"""Offers back the work that a killed program left in its autosave."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from workbench.app.document.layout import PuzzleLayout
from workbench.app.document.rescue import Rescue
from workbench.app.document.source import Source
from workbench.formats import READERS, SAVED, TEXT, lesson
from workbench.gui.controls.background import in_background, to_completion
from workbench.gui.controls.messages import ask
from workbench.gui.shell.autosave import Slot, autosave_folder
from workbench.gui.shell.files import Files
from workbench.gui.shell.lessons import Lessons
from workbench.model.document import Document
from workbench.model.errors import PuzzleError

# Called once the document is open, for the rest of what was rescued.
Restore = Callable[[Slot, Rescue], None]


def _abandoned() -> Iterator[tuple[Slot, float]]:
    """Each autosave with no living owner, newest first, claimed as it is reached."""
    written = {}
    for file in autosave_folder().glob("*.json"):
        with suppress(OSError):
            written[file] = file.stat().st_mtime
    for file in sorted(written, key=written.__getitem__, reverse=True):
        slot = Slot(file)
        if slot.claim() and file.exists():
            yield slot, written[file]


def can_recover() -> bool:
    for slot, _ in _abandoned():
        slot.release()
        return True
    return False


def offer_recovery(window: QWidget, files: Files, lessons: Lessons, restore: Restore) -> bool:
    """Whether anything was chosen. Past a puzzle and a lesson, the rest waits for another time."""
    taken: set[bool] = set()
    for slot, written in _abandoned():
        try:
            rescue = Rescue.read(slot.file)
        except PuzzleError as error:
            _report_damage(window, slot, error)
            continue
        if bool(rescue.lesson) in taken:
            slot.release()
            continue
        when = time.strftime("%d %B at %H:%M", time.localtime(written)).lstrip("0")
        text = f"Changes from {when} were never saved."
        if rescue.path:
            text += f" They belong to {rescue.path}, which stays as it is until you save."
        question = f"Recover your work on “{rescue.name}”?"
        answer = ask(window, question, text, "Recover", "Discard", cancel="Not now")
        if answer == "Recover":
            taken.add(bool(rescue.lesson))
            if rescue.lesson:
                _recover_lesson(window, lessons, slot, rescue)
            else:
                _recover(window, files, restore, slot, rescue)
            continue
        if answer == "Discard":
            slot.discard()
        slot.release()
    return bool(taken)


def _recover_lesson(window: QWidget, lessons: Lessons, slot: Slot, rescue: Rescue) -> None:
    try:
        found = to_completion(window, "Recovering your work…", lambda: lesson.read(rescue.lesson))
    except PuzzleError as error:
        _report_damage(window, slot, error)
        return
    if lessons.may_close():
        lessons.recover(found, slot, rescue)
    else:
        slot.release()


def _recover(window: QWidget, files: Files, restore: Restore, slot: Slot, rescue: Rescue) -> None:
    def read() -> tuple[Document, PuzzleLayout]:
        document = rescue.document()
        return document, PuzzleLayout.of(document)

    def show(outcome: Future[tuple[Document, PuzzleLayout]]) -> None:
        try:
            document, layout = outcome.result()
        except PuzzleError as error:
            _report_damage(window, slot, error)
            return
        if not files.may_close():
            slot.release()
            return
        source = replace(
            Source.read(document),
            path=Path(rescue.path) if rescue.path else None,
            seen=rescue.fingerprint,
        )
        if format := READERS.get(rescue.read_as):
            source = replace(source, format=format, read_as=format)
        elif source.path:
            source = replace(source, format=TEXT if source.path.suffix.lower() == ".csp" else SAVED)
        files.show(source, document, layout, unsaved=True)
        restore(slot, rescue)

    in_background(window, "Recovering your work…", read, show)


def _report_damage(window: QWidget, slot: Slot, error: PuzzleError) -> None:
    text = f"{slot.file}: {error}\n\nA text editor may still show what is in it."
    headline = "Unsaved work was found, but could not be recovered."
    if ask(window, headline, text, "Delete it", cancel="Keep it", cautious=True):
        slot.discard()
    slot.release()
