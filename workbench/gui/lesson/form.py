"""The page as its author edits it. Each change goes into the lesson at once."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QFrame, QLineEdit, QMenu, QPlainTextEdit, QSpinBox, QWidget

from workbench.gui.controls.widgets import DropDown, Part, button, column, label, row
from workbench.gui.dialogs.export.deck import ENGINE_ASKS
from workbench.gui.lesson.book import Book
from workbench.gui.lesson.stage import Stage
from workbench.model.errors import PuzzleError
from workbench.model.lesson import BLANK_QUESTION, Page, Question
from workbench.model.limits import MAX_RECORDED_STEPS
from workbench.model.panels import PANELS, USUAL_PANELS, panels_named
from workbench.model.wording import as_sentence

NONE, ENGINE, OWN = "No question", ENGINE_ASKS, "My own, with options"


def _group(*parts: Part) -> QWidget:
    made = QWidget()
    made.setLayout(column(*parts, gap=6))
    return made


def _lines(text: str) -> tuple[str, ...]:
    return tuple(line.strip() for line in text.split("\n") if line.strip())


class PageForm(QFrame):
    def __init__(self, book: Book, stage: Stage) -> None:
        super().__init__()
        self.setObjectName("card")
        self._book, self._stage = book, stage
        self._page = Page()
        self._filling = self._editing = False
        self._refusals: dict[str | None, str] = {}  # each stands until its own field is mended
        # By each page's identity, all of its question, with what its present kind leaves out.
        self._drafts: dict[int, tuple[Page, Question]] = {}
        book.opened.connect(self._drafts.clear)
        self.title = QLineEdit(placeholderText="The page’s title")
        self.title.setAccessibleName("The page’s title")
        self.title.textEdited.connect(lambda title: self._edit("title", title=title))
        self.note = self._box("The note, in Markdown", lambda note: self._edit("note", note=note))
        self.first = self._step("First step", self._set_first)
        self.last = self._step(
            "Last step", lambda n: self._edit("last", further=n - self._page.step)
        )
        self.panels, menu = button("Panels…"), QMenu(self)
        self.panels.setMenu(menu)
        self.ticks = {name: menu.addAction(title) for name, title in PANELS.items()}
        for tick in self.ticks.values():
            tick.setCheckable(True)
            tick.triggered.connect(self._set_panels)
        self._run = _group(
            row(
                label("Steps", "muted"),
                self.first,
                label("to", "muted"),
                self.last,
                None,
                self.panels,
            )
        )
        self.kind = DropDown("Question", [], self._set_kind)
        self.text = self._box("The question", lambda text: self._ask("text", text=text), 54)
        self.options = self._box("The options, one a line", self._set_options, 88)
        self.right = DropDown("The right answer", [], lambda right: self._ask(right=right))
        self.right.setSizeAdjustPolicy(
            DropDown.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.explanation = self._box(
            "An explanation, shown after the answer",
            lambda text: self._ask("explanation", explanation=text),
            70,
        )
        right = row(label("Right answer", "muted"), self.right, stretch=self.right)
        self._own = _group(self.options, right)
        self._asking = _group(self.text, self._own, self.explanation)
        self.problem = label("", "problem", wrap=True)
        layout = column(
            *(self.title, self.note, self._run, self.kind, self._asking, self.problem),
            margins=(10, 10, 10, 10),
            gap=6,
            stretch=self.note,
        )
        self.setLayout(layout)
        stage.changed.connect(self._show_problem)
        book.added.connect(self._offer_title)

    def _offer_title(self) -> None:
        if self.isVisible():
            self.title.setFocus()
            self.title.selectAll()

    def _box(self, name: str, typed: Callable[[str], None], height: int = 0) -> QPlainTextEdit:
        box = QPlainTextEdit(placeholderText=name, tabChangesFocus=True)
        box.setObjectName("field")
        box.setAccessibleName(name)
        box.textChanged.connect(lambda: None if self._filling else typed(box.toPlainText()))
        if height:
            box.setFixedHeight(height)
        return box

    def _step(self, name: str, chosen: Callable[[int], None]) -> QSpinBox:
        box = QSpinBox(maximum=MAX_RECORDED_STEPS)
        box.setKeyboardTracking(False)
        box.setAccessibleName(name)
        box.setFixedWidth(92)
        box.valueChanged.connect(lambda step: None if self._filling else chosen(step))
        return box

    def show_page(self, page: Page) -> None:
        before, self._page = self._page, page
        question, self._filling = page.question or Question(), True
        if self._editing and (draft := self._drafts.get(id(before))):
            self._drafts[id(page)] = page, draft[1]
        if not self._editing:  # or it would move the cursor of whoever is typing
            self._refusals.clear()
            self.title.setText(page.title)
            self.title.setCursorPosition(0)
            self.note.setPlainText(page.note)
        if not self._editing or not (before.question and before.question.options):
            self.options.setPlainText("\n".join(question.options))
        for box, text in ((self.text, question.text), (self.explanation, question.explanation)):
            if box.toPlainText() != text:
                box.setPlainText(text)
        self.first.setValue(min(page.step, MAX_RECORDED_STEPS))
        self.last.setMinimum(self.first.value())
        self.last.setValue(min(page.last, MAX_RECORDED_STEPS))
        for name, tick in self.ticks.items():
            tick.setChecked(name in (page.panels or USUAL_PANELS))
        self.ticks["story"].setVisible(bool(page.puzzle and page.puzzle.plan.story))
        self.kind.offer(
            (kind, kind) for kind in (NONE, ENGINE, OWN) if page.puzzle or kind != ENGINE
        )
        self.kind.show_key(OWN if question.options else ENGINE if page.question else NONE)
        self.right.offer(enumerate(question.options))
        self.right.show_key(question.right)
        self._run.setVisible(page.puzzle is not None)
        self._asking.setVisible(page.question is not None)
        self._own.setVisible(bool(question.options))
        self._filling = False
        self._show_problem()

    def _edit(self, typing: str | None = None, **fields: Any) -> None:
        self._editing = True
        self._refusals.pop(typing, None)
        try:
            self._book.edit(typing, **fields)
        except PuzzleError as error:
            self._refusals[typing] = f"Not kept: {error}"
        finally:
            self._editing = False
        self._show_problem()

    def _ask(self, typing: str | None = None, **fields: Any) -> None:
        self._edit(typing, question=replace(self._page.question or Question(), **fields))

    def _set_first(self, step: int) -> None:
        page = self._page
        self._edit("first", step=step, further=max(0, page.last - step) if page.further else 0)

    def _set_panels(self) -> None:
        self._edit(panels=panels_named(n for n, tick in self.ticks.items() if tick.isChecked()))

    def _set_kind(self, kind: str) -> None:
        page = self._page
        _, draft = self._drafts.get(id(page), (page, BLANK_QUESTION))
        if now := page.question:
            draft = now if now.options else replace(now, options=draft.options, right=draft.right)
        self._drafts[id(page)] = page, draft
        kinds = {NONE: None, OWN: draft, ENGINE: replace(draft, options=(), right=0)}
        if kind != OWN:
            self._refusals.pop("options", None)
        self._edit(question=kinds[kind])

    def _set_options(self, text: str) -> None:
        options, question = _lines(text), self._page.question
        assert question
        if not options:  # which would make it the engine's question
            self._refusals["options"] = "Not kept: a question needs options"
            self._show_problem()
            return
        # The right answer stays right as lines come and go around it.
        was, right = question.options[question.right], min(question.right, len(options) - 1)
        moved = was in options and len(options) != len(question.options)
        self._ask("options", options=options, right=options.index(was) if moved else right)

    def _show_problem(self) -> None:
        blank = "The question isn’t asked until you write it" * (
            self._page.question == BLANK_QUESTION
        )
        problem = next(iter(self._refusals.values()), "") or self._stage.fault or blank
        self.problem.setText(as_sentence(problem))
        self.problem.setVisible(bool(problem))
