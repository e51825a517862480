"""Paints each student's homework sheet, and gathers it with their puzzle and its key."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter, QTextLayout

from workbench.app.document.layout import PuzzleLayout
from workbench.app.teaching.homework import (
    ALL_SHEETS,
    KEYS,
    STUDENTS,
    TITLE,
    Homework,
    Variant,
    length_of,
    variants,
)
from workbench.engine.levels import LEVELS
from workbench.exports.plain import markdown, printable
from workbench.exports.table import HEADINGS, worksheet_of
from workbench.formats import puzzle
from workbench.gui.dialogs.export.painting import application
from workbench.gui.paint.sheet import LEFT, Sheet, paragraph_height, text_width
from workbench.gui.paint.theme import LIGHT, font
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.still import still
from workbench.model.language import text_of
from workbench.trace.narration.words import listed, phrases_of
from workbench.trace.practice.progress import RULES

if TYPE_CHECKING:
    from workbench.app.jobs.worker_process import Channel

# An A4 page at 96 to the inch. What is drawn fits US Letter too.
LEFT_EDGE, TOP, WIDTH, BOTTOM = 52, 48, 690, 1030
LEAST_ROW, TALL_ROW, SPARE_ROWS, LIST = 25, 44, 2, 200
_SHARES = {"step": 0.35, "action": 1, "constraint": 0.9, "removed": 1.1}
_NETWORK = ("Variables", "Constraints", "Assigned", "Objective")
_STAMPS = re.compile(
    rb"(?:\(D:|Date=\"|Date>)\d{4}[-\d:T+Z']+|uuid:[-0-9a-f]{36}|/ID \[ ?<\w+> ?<\w+> ?\]"
)


class _Pages:
    """``y`` is how far down the page things have got."""

    def __init__(self, writer: QPdfWriter, sheet: Sheet, title: str) -> None:
        self.writer, self.sheet, self.title, self.y = writer, sheet, title, float(TOP)

    def room(self, height: float) -> bool:
        """Turns the page if need be, and says whether it did."""
        if self.y + height <= BOTTOM:
            return False
        self.writer.newPage()
        at = QPointF(LEFT_EDGE, TOP)
        self.sheet.text(at, self.title, 11, LIGHT.muted, align=LEFT, most=WIDTH)
        self.y = TOP + 18
        return True

    def write(self, text: str, size: int, colour: str = LIGHT.ink, width: float = WIDTH) -> None:
        text = printable(text) or " "
        height = min(paragraph_height(phrases_of(text), size, width), BOTTOM - TOP - 20)
        self.room(height)
        self.sheet.paragraph(QRectF(LEFT_EDGE, self.y, width, height + 1), text, size, colour)
        self.y += height + 2

    def heading(self) -> None:
        sheet, y = self.sheet, self.y + 10
        size = next((s for s in (20, 17, 14) if text_width(self.title, s, 600) <= WIDTH), 12)
        sheet.text(QPointF(LEFT_EDGE, y), self.title, size, None, 600, LEFT, WIDTH)
        y += 42
        for word, start, end in (("Name", 0, 450), ("Date", 474, WIDTH)):
            used = sheet.text(QPointF(LEFT_EDGE + start, y), word, 13, None, 600, LEFT)
            left = QPointF(LEFT_EDGE + start + used + 8, y + 7)
            sheet.line(left, QPointF(LEFT_EDGE + end, y + 7), LIGHT.muted, 0.8)
        self.y = y + 26

    def network(self, variant: Variant) -> None:
        """A short list of constraints goes beside the graph, and a long one above it."""
        document, facts = variant.document, [f for f in variant.key.facts if f[0] in _NETWORK]
        count = len(document.network.variables)
        lines = [(name, text.split("; ")) for name, text in facts]
        beside = count <= 8 and sum(len(parts) for _, parts in lines) <= 17
        height = 250 if count <= 4 else 340 if beside else 440
        if beside:
            self.room(height + 100)
        top = self.y
        for name, parts in lines:
            self.write(name, 11, LIGHT.muted)
            whole = (own.replace(" ", "\xa0") if len(own) < 60 else own for own in parts)
            for text in parts if beside else [";   ".join(whole)]:
                self.write(text, 13, width=LIST if beside else WIDTH)
            self.y += 5
        if not beside:
            self.room(height)
            top = self.y
        left = (LIST + 10) * beside
        scene = replace(still(document, PuzzleLayout.of(document)), clickable=False)
        self.sheet.painter.save()
        GraphPicture().paint(
            Sheet(self.sheet.painter, LIGHT, scene.colourful),
            QRectF(LEFT_EDGE + left, top, WIDTH - left, height),
            scene,
        )
        self.sheet.painter.restore()
        self.y = max(self.y, top + height) + 6

    def table(self, columns: list[str], rows: int) -> None:
        shares = [_SHARES.get(column, 1.7) for column in columns]
        widths = [WIDTH * share / sum(shares) for share in shares]

        def row(cells: list[str], height: float, fill: str | None = None) -> None:
            left = float(LEFT_EDGE)
            for text, width in zip(cells, widths, strict=True):
                box = QRectF(left, self.y, width, height)
                self.sheet.box(box, fill, LIGHT.muted, width=0.6)
                self.sheet.text(box.center(), text, 11, None, 600 if fill else 400)
                left += width
            self.y += height

        self.room(4 * TALL_ROW)
        fitting = (BOTTOM - self.y - 23) / (rows + 1)
        height = min(fitting, TALL_ROW) if fitting >= LEAST_ROW else TALL_ROW
        for number in range(rows + 1):
            if self.room(height) or not number:
                row([HEADINGS[column] for column in columns], 22, LIGHT.page)
            row([str(number or "Start"), *[""] * (len(columns) - 1)], height)


def _undated(data: bytes) -> bytes:
    """Qt stamps a PDF with the time and a random name. Each byte must keep its place."""

    def blank(found: re.Match[bytes]) -> bytes:
        if found[0][:1] in b"u/":
            return found[0][:5] + re.sub(rb"[0-9a-fA-F]", b"0", found[0][5:])
        digits = iter(b"20000101")
        return re.sub(rb"\d", lambda _: bytes([next(digits, ord("0"))]), found[0])

    return _STAMPS.sub(blank, data)


def _can_print(text: str) -> bool:
    """Whether each character is in some installed font."""
    layout = QTextLayout(printable(" ".join(text.split())), font(14))
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(all(run.glyphIndexes()) for run in layout.glyphRuns())


def font_warning(homework: Homework) -> str:
    application()
    names = [own.name for own in homework.students if not _can_print(own.name)]
    faults = []
    if names:
        shown = listed(names[:5] + [f"{len(names) - 5:,} more"] * (len(names) > 5))
        faults.append(f"{shown} (such a sheet gives the name’s place on the list)")
    if not _can_print(homework.question):
        faults.append("all of the question")
    if homework.original and not _can_print(text_of(homework.original.network)):
        faults.append("all of the puzzle")
    fix = "install one that can, and write the files again"
    return f"no installed font can print {listed(faults, ' or ')}; {fix}" if faults else ""


def how_to_hand_in(variant: Variant) -> str:
    """What marking will read, for a level that it knows."""
    levels = variant.document.plan.levels
    if not all(name in RULES for name in levels):
        return ""
    pairs = any(LEVELS[name].removes_pairs for name in levels)
    item, gone = ("X, Y via Z", "(1, 2), (2, 1)") if pairs else ("X -> Y", "3, 4")
    stem = variant.student.stem
    name = f"“{stem}.txt”" if _can_print(stem) else "by your name"
    return (
        f"To hand in a file, call it {name} and write one revision a line, "
        f"such as “{item}: remove {gone}” or “{item}: nothing”."
    )


def _paint_sheet(pages: _Pages, variant: Variant, rows: int) -> None:
    pages.heading()
    for line in variant.document.caption.splitlines():
        pages.write(line, 14)
    pages.y += 12
    pages.network(variant)
    rules = (fact for fact in variant.key.facts if fact[0] not in _NETWORK)
    pages.write("  ".join(f"{n}: {text.rstrip('.')}." for n, text in rules), 10, LIGHT.muted)
    if advice := how_to_hand_in(variant):
        pages.write(advice, 10, LIGHT.muted)
    pages.y += 8
    pages.table(variant.key.columns, rows)


def _title(variant: Variant, place: int) -> str:
    title = printable(variant.document.network.title)
    return title if _can_print(title) else f"{TITLE}number {place} on the list"


def _pdf(name: str, sheets: Iterable[tuple[str, Variant]], rows: int) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setTitle(name)
    writer.setCreator("Constraint Workbench")
    with QPainter(writer) as painter:
        painter.scale(writer.resolution() / 96, writer.resolution() / 96)
        for number, (title, variant) in enumerate(sheets):
            if number:
                writer.newPage()
            _paint_sheet(_Pages(writer, Sheet(painter, LIGHT), title), variant, rows)
    return _undated(bytes(buffer.data().data()))


def handouts(
    homework: Homework, report: Callable[[int], None] = lambda _: None, apart: bool = False
) -> dict[str, bytes]:
    """The contents of each file. ``report`` hears how many of two steps a student are done.

    With ``apart``, the keys are in another folder than the rest, and one PDF has every sheet.
    """
    application()
    made: list[Variant] = []
    files = {}
    for variant in variants(homework, lambda: report(len(made))):
        made.append(variant)
    # Every table is as long as any other, so that none gives its answer's length away.
    rows = max(length_of(variant.key) for variant in made) + SPARE_ROWS
    theirs, keys = (f"{STUDENTS}/", f"{KEYS}/") if apart else ("", "")

    sheets = [(_title(variant, place), variant) for place, variant in enumerate(made, 1)]
    for done, (title, variant) in enumerate(sheets, len(made)):
        report(done)
        stem = variant.student.stem
        files[f"{theirs}{stem}.puzzle"] = puzzle.write(variant.document).encode()
        files[f"{theirs}{stem}.pdf"] = _pdf(title, [(title, variant)], rows)
        files[f"{keys}{stem}-key.md"] = markdown(worksheet_of(variant.key)[1])
    if apart:
        files[ALL_SHEETS] = _pdf("Homework", sheets, rows)
    return files


@dataclass(frozen=True)
class SettingHomework:
    """The worker only makes the bytes, so a job that is cancelled leaves no file behind."""

    homework: Homework

    def __call__(self, channel: Channel) -> dict[str, bytes]:
        def report(done: int) -> None:
            if channel.poll():
                channel.send(done)

        return handouts(self.homework, report, apart=True)
