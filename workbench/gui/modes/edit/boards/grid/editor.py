"""The tools, the board and the heading, joined to the open document."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QCheckBox, QScrollArea

from workbench.formats.sudoku import read_grid
from workbench.formats.sudoku.writing import write_grid
from workbench.gui.controls.widgets import button, column, frame, label, restyle, row
from workbench.gui.modes.edit.boards.base import BoardEditor
from workbench.gui.modes.edit.boards.grid.canvas import GridCanvas
from workbench.gui.modes.edit.boards.grid.changes import is_waiting, put, without
from workbench.gui.modes.edit.boards.grid.heading import Heading
from workbench.gui.modes.edit.boards.grid.painting import clashes, sample_of
from workbench.gui.modes.edit.boards.grid.palette import Palette
from workbench.gui.modes.edit.boards.grid.rule_tools import Areas, types_for
from workbench.gui.modes.edit.boards.grid.tool import Digits, Outcome, Tool
from workbench.gui.modes.edit.boards.review import ReviewPanel
from workbench.gui.modes.edit.links import opened_link
from workbench.gui.paint.speech import announce
from workbench.gui.session import Session
from workbench.kinds import Board
from workbench.kinds.grid import Cage, GridBoard
from workbench.kinds.grids import RULE_TYPES, GridPuzzle, Rule, puzzle_of, with_puzzle
from workbench.kinds.grids.reach import out_of_reach
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import count

TOOLS_WIDTH, SIDE_WIDTH = 272, 290
_SIGNS = {"-": "−", "*": "×", "x": "×", "/": "÷"}


class GridEditor(BoardEditor):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = GridCanvas(*self._open(), self._commit)
        self.heading = Heading(self._write)
        self._written: Document | None = None  # by the heading, last
        self._tools = QScrollArea(widgetResizable=True)
        self._tools.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._tools.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._is_new = True
        self.hint, self.typed = label(style="muted", wrap=True), label(wrap=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hint.setMinimumHeight(36)
        self.typed.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.moves_on = QCheckBox("Move on after each digit")
        self.moves_on.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.moves_on.toggled.connect(partial(setattr, self.canvas, "moves_on"))
        self.paste_button = button("Paste digits", self.paste)
        self.clear_button = button("Clear digits", self._clear)
        left, middle, self._digits = frame("card"), frame("card"), frame("card")
        left.setFixedWidth(TOOLS_WIDTH)
        left.setLayout(column(self._tools, margins=(10, 8, 6, 4)))
        middle.setLayout(column(self.typed, self.canvas, self.hint, margins=(8, 6, 8, 4), gap=0))
        buttons = row(self.paste_button, self.clear_button)
        self._digits.setLayout(column(self.moves_on, buttons, margins=(12, 10, 12, 12)))
        self.review = ReviewPanel(session)
        self.review.reviewed.connect(self.canvas.show_review)
        side = column(self.review, self.heading, self._digits)
        side.setStretch(0, 1)
        for card in (self.review, self.heading, self._digits):
            card.setFixedWidth(SIDE_WIDTH)
        self.setLayout(row(left, middle, side))
        self.setFocusProxy(self.canvas)
        self.canvas.acted.connect(self._say)
        self.canvas.signed.connect(self._sign)
        session.held.connect(self.heading.flush)
        session.opened.connect(self._forget)

    @staticmethod
    def fits(document: Document, board: Board | None) -> bool:
        return isinstance(board, GridBoard) and puzzle_of(document) is not None

    def _open(self) -> tuple[GridPuzzle, GridBoard]:
        puzzle, board = puzzle_of(self.session.document), self.session.layout.board
        assert puzzle and isinstance(board, GridBoard)
        return puzzle, board

    def _forget(self) -> None:
        self._is_new = True
        self.heading.forget()

    def refresh(self) -> None:
        puzzle, board = self._open()
        canvas, kind = self.canvas, self.canvas.puzzle.kind
        canvas.show_puzzle(puzzle, board)
        types = {own.key for own in types_for(puzzle)}
        if self._is_new or kind != puzzle.kind or not types <= self.tools.offered:
            self._offer(puzzle)
        self.tools.show_puzzle(puzzle)
        self.heading.show_puzzle(puzzle)
        self._digits.setVisible(not board.queens)
        self.paste_button.setEnabled(puzzle.rows == puzzle.columns)
        self.clear_button.setEnabled(bool(puzzle.givens))
        typed = len(self.session.document.network.constraints) - len(board.rule_of)
        counts = "counts" if typed == 1 else "count"
        self.typed.setText(f"{count(typed, 'constraint')} typed in the Text tab also {counts}.")
        self.typed.setVisible(typed > 0)
        self._say(None)

    def _offer(self, puzzle: GridPuzzle) -> None:
        self._is_new, self.tools = False, Palette(puzzle, self.use, self._switch)
        self._tools.setWidget(self.tools)
        self.tools.setAutoFillBackground(False)
        self._tools.viewport().setAutoFillBackground(False)
        order = (self.canvas, *self.tools.buttons.values(), *self.tools.switches.values())
        for first, second in pairwise(order):
            self.setTabOrder(first, second)
        tools = [each.tool for each in self.tools.buttons.values()]
        self.canvas.spot = (0.5, 0.5)
        # An empty grid that needs rules opens ready to draw them.
        drawing = tools[2:] and not (puzzle.rules or puzzle.givens)
        self.use(tools[2] if drawing else tools[0])

    def take_tool(self, title: str) -> None:
        if title in self.tools.buttons:
            self.use(self.tools.buttons[title].tool)

    def use(self, tool: Tool) -> None:
        self.tools.buttons[tool.title].setChecked(True)
        self.canvas.use(tool)
        if not self.tools.buttons[tool.title].hasFocus():
            self.canvas.setFocus()
        self._say(None)

    def _say(self, error: PuzzleError | None) -> None:
        canvas, puzzle = self.canvas, self.canvas.puzzle
        text, style = "\n".join(filter(None, (canvas.tool.summary, canvas.tool.hint))), "problem"
        if error:
            text = f"{str(error)[:1].upper()}{str(error)[1:]}."
        elif faults := [why for rule in puzzle.rules if (why := out_of_reach(rule, puzzle))]:
            why = (canvas.held and out_of_reach(canvas.held, puzzle)) or faults[0]
            text = f"{why[0].upper()}{why[1:]}."
        elif isinstance(canvas.tool, Digits) and (found := clashes(puzzle, canvas.board)):
            first, second = map(puzzle.name, found[0])
            text = f"{first} and {second} are both {dict(puzzle.givens)[found[0][0]]}."
        else:
            style = "muted"
        if style == "problem" and text != self.hint.text():
            announce(self.hint, text)
        self.hint.setText(text)
        restyle(self.hint, style)

    def _commit(self, puzzle: GridPuzzle, amend: bool) -> None:
        def edit(document: Document) -> Document:
            now = puzzle_of(document) or puzzle
            words = {"title": now.title, "setter": now.setter, "rules_text": now.rules_text}
            return _changed(document, replace(puzzle, **words))  # type: ignore[arg-type]

        self.apply(edit, amend)

    def _write(self, name: str, text: str, more: bool) -> None:
        def edit(document: Document) -> Document:
            puzzle = puzzle_of(document)
            return _changed(document, replace(puzzle, **{name: text})) if puzzle else document  # type: ignore[arg-type]

        before = self.session.document
        try:
            self.apply(edit, more and before is self._written)
        except PuzzleError as error:
            self._say(error)
        if self.session.document is not before:
            self._written = self.session.document

    def _change(self, puzzle: GridPuzzle) -> None:
        self.canvas.act(lambda: Outcome(puzzle))
        self.canvas.go_to(self.canvas.spot)
        self.tools.show_puzzle(self.canvas.puzzle)

    def _switch(self, key: str, on: bool) -> None:
        puzzle = self.canvas.puzzle
        self._change(put(puzzle, Rule(key)) if on else without(puzzle, [Rule(key)]))

    def _sign(self, typed: str) -> None:
        """Typing the sign of a cage picks its tool, and makes the selected cage one of those."""
        canvas, held, sign = self.canvas, self.canvas.held, _SIGNS.get(typed, typed)
        for tool in (each.tool for each in self.tools.buttons.values()):
            labels = sample_of(tool.own) if isinstance(tool, Areas) else ()
            if isinstance(tool, Areas) and any(
                isinstance(one, Cage) and one.label.endswith(sign) for one in labels
            ):
                self.use(tool)
                if held and RULE_TYPES[held.type].layer == tool.own.layer:
                    rule = replace(held, type=tool.own.key)
                    instead = None if is_waiting(held) else held
                    canvas.act(partial(tool.placed, canvas.puzzle, rule, instead))

    def _clear(self) -> None:
        self._change(replace(self.canvas.puzzle, givens=()))

    def paste(self) -> None:
        """The digits of a grid of this size take the place of the givens. The rules stay."""
        if opened_link(self.session):
            return
        puzzle = self.canvas.puzzle
        try:
            grid = read_grid(QGuiApplication.clipboard().text(), (puzzle.columns,))
        except PuzzleError as error:
            self._say(error)
        else:
            self._change(replace(puzzle, givens=tuple(sorted(grid.clues.items()))))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        puzzle = self.canvas.puzzle
        if self.canvas.board.queens or puzzle.rows != puzzle.columns:
            super().keyPressEvent(event)
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.matches(QKeySequence.StandardKey.Copy):
            QGuiApplication.clipboard().setText(write_grid(puzzle.rows, dict(puzzle.givens)))
        else:
            super().keyPressEvent(event)


def _changed(document: Document, puzzle: GridPuzzle) -> Document:
    if not puzzle.open_cells:
        raise PuzzleError("a grid needs a white cell")
    return with_puzzle(document, puzzle)
