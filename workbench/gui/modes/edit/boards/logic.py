"""Builds a logic grid from its categories and a few patterns of clue."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QListWidget, QWidget

from workbench.app.document.layout import PuzzleLayout
from workbench.app.edits import retitle
from workbench.app.edits.logic import with_categories, with_clue, without_clue
from workbench.app.watching.playback import opening
from workbench.engine.core.bits import mask_of
from workbench.gui.controls.widgets import DropDown, IconButton, button, column, frame, label, row
from workbench.gui.dialogs.builders.preview import Preview
from workbench.gui.modes.edit.boards.base import BoardEditor
from workbench.gui.modes.edit.boards.review import ReviewPanel, colour_of
from workbench.gui.paint import theme
from workbench.gui.paint.scene import Scene
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.session import Session
from workbench.kinds import Board
from workbench.kinds.logic.puzzle import EITHER, MOST_CATEGORIES, PATTERNS, Category, Clue
from workbench.kinds.logic.reading import LogicBoard
from workbench.kinds.logic.sentences import check_wording, named_items, read_clue, says_the_same
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.plan import Plan
from workbench.model.play import Play

FORM_WIDTH, REVIEW_HEIGHT = 520, 168


def _field(name: str, placeholder: str = "") -> QLineEdit:
    made = QLineEdit(placeholderText=placeholder or name)
    made.setAccessibleName(name)
    made.editingFinished.connect(lambda: made.setCursorPosition(0))  # long text shows its start
    return made


def _fill(field: QLineEdit, text: str) -> None:
    if field.text() != text:
        field.setText(text)
        field.setCursorPosition(0)


class CategoryRow(QWidget):
    def __init__(self, editor: LogicEditor, number: int) -> None:
        super().__init__()
        self.name = _field(f"Name of category {number + 1}", "Name")
        self.items = _field(f"Items of category {number + 1}", "Items, with commas between")
        self.name.setFixedWidth(124)
        self.up = IconButton("up", "Move this category up", partial(editor.move_up, number))
        self.remove = IconButton("close", "Remove this category", partial(editor.drop, number))
        self.up.setEnabled(number > 0)
        self.setLayout(row(self.name, self.items, self.up, self.remove, gap=4))
        self._shown = Category("", ())
        for field in (self.name, self.items):
            field.editingFinished.connect(editor.take_categories)

    def show_category(self, category: Category) -> None:
        self._shown = category
        _fill(self.name, category.name)
        _fill(self.items, ", ".join(category.items))

    def category(self) -> Category:
        items, text = self._shown.items, self.items.text()
        if text != ", ".join(items):  # an item that was named in the text may hold a comma
            items = tuple(filter(None, (" ".join(item.split()) for item in text.split(","))))
        return Category(self.name.text().strip(), items)


class LogicEditor(BoardEditor):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._shown: object = None
        self._chosen: Clue | None = None  # in the lists, before a sentence was read into them
        self._by_hand = False  # whether the lists hold what the setter chose for this clue
        self.title = _field("Title", "Title, or a question such as: Who has the cat?")
        self.rows = [CategoryRow(self, number) for number in range(MOST_CATEGORIES)]
        self.ordered = QCheckBox("The first is in order")
        self.ordered.setToolTip("Clues can then say “next to” and “before”.")
        self.more = button("Add a category", self._add_category)
        self.clues = QListWidget()
        self.clues.setAccessibleName("Clues")
        self.clues.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.clues.setMinimumHeight(44)
        self.clues.setWordWrap(True)
        names = "First item", "Pattern", "Second item", "Other item"
        self._lists = [DropDown(name, (), self._choose) for name in names]
        self.first, self.pattern, self.second, self.other = self._lists
        self.pattern.setPlaceholderText("choose…")
        self._or = label("or")
        for choice in self._lists:
            choice.setSizeAdjustPolicy(
                DropDown.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
        self.words = _field("The clue in your own words")
        self.add = button("Add clue", self._add_clue, "primary")
        self.change = button("Replace", self._change_clue)
        self.remove = button("Remove", self._remove_clue)
        self.status = label("", "problem", wrap=True)
        self.status.hide()
        self.preview = Preview()
        self.preview.picture = BoardPicture()

        lists = QGridLayout()
        lists.setSpacing(4)
        for place, choice in enumerate(self._lists[:3]):
            lists.addWidget(choice, 0, place)
            lists.setColumnStretch(place, 1)
        lists.addWidget(self._or, 1, 1, Qt.AlignmentFlag.AlignRight)
        lists.addWidget(self.other, 1, 2)
        self._form = form = column(
            self.title,
            row(label("Categories", "section"), None, self.ordered, self.more),
            *self.rows,
            self.status,
            row(label("Clues", "section"), None, self.change, self.remove),
            self.clues,
            lists,
            row(self.words, self.add, gap=4),
            margins=(12, 10, 12, 10),
            gap=4,
        )
        left, right = frame("card"), frame("card")
        left.setFixedWidth(FORM_WIDTH)
        left.setLayout(form)
        right.setLayout(column(self.preview, margins=(10, 10, 10, 10)))
        self.review = ReviewPanel(session)
        self.review.reviewed.connect(self._mark_clues)
        self.review.setFixedHeight(REVIEW_HEIGHT)
        self.setLayout(row(left, column(right, self.review)))
        self.setFocusProxy(self.first)

        self.title.editingFinished.connect(self._take_title)
        self.ordered.clicked.connect(self.take_categories)
        self.clues.itemSelectionChanged.connect(self._pick)
        self.words.textEdited.connect(self._read)
        self.words.returnPressed.connect(self._enter)
        session.held.connect(self._take_typing)
        session.opened.connect(self._forget)

    @staticmethod
    def fits(document: Document, board: Board | None) -> bool:
        return isinstance(board, LogicBoard)

    def _forget(self) -> None:
        self._shown = None
        self._clear_words()
        for choice in self._lists:
            choice.offer(())
        for field in self._typed_in():
            field.setModified(False)

    def refresh(self) -> None:
        board = self.session.layout.board
        assert isinstance(board, LogicBoard)
        self._board, puzzle = board, board.puzzle
        # Categories that were refused stay as typed while the clues change.
        if self._shown != (shown := (puzzle.categories, puzzle.ordered)):
            self._shown = shown
            for number, each in enumerate(self.rows):
                each.setVisible(number < len(puzzle.categories))
                each.remove.setEnabled(len(puzzle.categories) > 2)
            for each, category in zip(self.rows, puzzle.categories, strict=False):
                each.show_category(category)
            self.ordered.setChecked(puzzle.ordered)
            self._offer()
        _fill(self.title, puzzle.title)
        self.more.setEnabled(len(puzzle.categories) < MOST_CATEGORIES)
        self.status.hide()
        with QSignalBlocker(self.clues):
            self.clues.clear()
        for number, listed in enumerate(board.listed, 1):
            clue, aside = listed.clue, ""
            if clue and not says_the_same(puzzle, clue):
                aside = f"\n      Means: {puzzle.stated(clue)}"
            self.clues.addItem(f"{number}.  {listed.words}{aside}")
        self._pick()
        self._mark_clues()
        self.preview.show_scene(self._as_clued())

    def _mark_clues(self, *_: object) -> None:
        review, board = self.review.review, self.session.layout.board
        field = "conflict" if review and review.conflict else "redundant"
        marked = (review.conflict or review.redundant or ()) if review else ()
        constraints = {i for clue in marked for i in clue.constraints}
        colour = QColor(colour_of(field, theme.current()))
        listed = board.listed if isinstance(board, LogicBoard) else ()
        for number, each in enumerate(listed[: self.clues.count()]):
            ink = colour if each.constraint in constraints else None
            self.clues.item(number).setData(Qt.ItemDataRole.ForegroundRole, ink)

    def _as_clued(self) -> Scene:
        """The grid with every clue marked. A run leaves those on one item to its first steps."""
        layout, document = self.session.layout, replace(self.session.document, plan=Plan())
        if document.played.moves:  # the setter sees what the clues say, not their own solving
            document = replace(document, assignments=(), play=Play())
            layout = PuzzleLayout.of(document)
        moment = opening(layout.problem, document).seek(0)
        for each in self._board.listed:
            if each.clue and len(each.scope) == 1:
                (x,), (_, allowed) = each.scope, self._board.puzzle.meaning(each.clue)
                moment.state.domains[x] &= mask_of(a for (a,) in allowed)
        return Scene(document, layout, moment)

    def _offer(self) -> None:
        puzzle = self._board.puzzle
        items = [(item, puzzle.called(item)) for item in puzzle.items]
        usable = [(k, p.words) for k, p in PATTERNS.items() if puzzle.ordered or not p.needs_order]
        for choice, options, usual in (
            (self.first, items, self._board.size),
            (self.pattern, usable, 0),
            (self.second, items, 0),
            (self.other, items, 1),
        ):
            kept = choice.currentData()
            choice.offer(options)
            choice.setCurrentIndex(found if (found := choice.findData(kept)) >= 0 else usual)
        self._suggest()

    def _try(self, edit: Callable[[Document], Document], of_clue: bool = False) -> bool:
        """What goes wrong is said beside the fields that it came from."""
        self._form.removeWidget(self.status)
        above = self.clues if of_clue else self.rows[-1]
        self._form.insertWidget(self._form.indexOf(above) + 1, self.status)
        try:
            self.apply(edit)
        except PuzzleError as error:
            text = str(error)
            self.status.setText(f"{text[:1].upper()}{text[1:]}{'' if text.endswith('?') else '.'}")
            self.status.show()
            return False
        self.status.hide()
        return True

    def _typed_in(self) -> list[QLineEdit]:
        return [self.title, *(field for each in self.rows for field in (each.name, each.items))]

    def _take_typing(self) -> None:
        """Saving takes in a field that still has the cursor."""
        if self.title.isModified():
            self._take_title()
        if any(field.isModified() for field in self._typed_in()):
            self.take_categories()

    def _take_title(self) -> None:
        typed = self.title.isModified()
        self.title.setModified(False)
        if typed and self.isVisible():
            self._try(partial(retitle, title=self.title.text()))

    def _categories(self) -> list[Category]:
        return [each.category() for each in self.rows[: len(self._board.puzzle.categories)]]

    def _set_categories(self, categories: list[Category]) -> None:
        for field in self._typed_in()[1:]:
            field.setModified(False)
        ordered, puzzle = self.ordered.isChecked(), self._board.puzzle
        if not self._try(partial(with_categories, categories=categories, ordered=ordered)):
            self.ordered.setChecked(puzzle.ordered)
        elif lost := len(puzzle.clues) - len(self._board.puzzle.clues):
            went = "One clue" if lost == 1 else f"{lost} clues"
            self.status.setText(f"{went} went with those items. Undo brings everything back.")
            self.status.show()

    def take_categories(self) -> None:
        if self.isVisible() and self._shown:
            self._set_categories(self._categories())

    def move_up(self, number: int) -> None:
        categories = self._categories()
        categories.insert(number - 1, categories.pop(number))
        self._set_categories(categories)

    def drop(self, number: int) -> None:
        self._set_categories([c for i, c in enumerate(self._categories()) if i != number])

    def _add_category(self) -> None:
        categories = self._categories()
        taken = {word for each in categories for word in (each.name, *each.items)}
        numbers = range(1, len(categories[0].items) + 1)
        fresh = (
            Category(f"Category {letter}", tuple(f"{letter}{n}" for n in numbers))
            for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
        )
        spare = [each for each in fresh if taken.isdisjoint((each.name, *each.items))]
        self._set_categories([*categories, *spare[:1]])
        name = self.rows[len(self._board.puzzle.categories) - 1].name
        name.setFocus()
        name.selectAll()

    def _clue(self, words: str = "") -> Clue:
        first, pattern, second, other = (choice.currentData() or "" for choice in self._lists)
        return Clue(first, pattern, second, words.strip(), other * (pattern == EITHER))

    def _show_clue(self, clue: Clue) -> None:
        self.first.show_key(clue.first)
        self.pattern.setCurrentIndex(self.pattern.findData(clue.pattern))
        self.second.show_key(clue.second)
        if clue.other:
            self.other.show_key(clue.other)
        self._suggest()

    def _choose(self, _: object) -> None:
        self._chosen, self._by_hand = None, True
        self._suggest()

    def _read(self, text: str) -> None:
        """The lists follow a sentence. Of one that can't be read, they take only the items."""
        puzzle, chosen = self._board.puzzle, self._chosen or self._clue()
        clue, named = read_clue(puzzle, text), named_items(puzzle, text)
        if not clue and text.strip() and not (self._by_hand and {*named} <= {*chosen.ends}):
            first, second, other = [*named, *(chosen.first, chosen.second, "")[len(named) :]][:3]
            clue = Clue(first, "", second, other=other)
        self._chosen = chosen if clue else None
        self._show_clue(clue or chosen)

    def _clear_words(self) -> None:
        self.words.clear()
        self._chosen, self._by_hand = None, False

    def _put(self, words: str, instead_of: int | None = None) -> bool:
        puzzle, clue = self._board.puzzle, self._clue(words)

        def edit(document: Document) -> Document:
            if read := read_clue(puzzle, words):
                puzzle.check_clue(read)
            if self.words.isModified() or not clue.pattern:
                check_wording(puzzle, clue)
            return with_clue(document, clue, instead_of)

        if done := self._try(edit, of_clue=True):
            self._clear_words()
        return done

    def _suggest(self) -> None:
        clue = self._clue()
        for each in (self._or, self.other):
            each.setVisible(clue.pattern == EITHER)
        example = f", such as: {self._board.puzzle.worded(clue)}" if clue.pattern else ""
        self.words.setPlaceholderText(f"Type a clue{example}")

    def _picked(self) -> int:
        return next((index.row() for index in self.clues.selectedIndexes()), -1)

    def _pick(self) -> None:
        number = self._picked()
        self.change.setEnabled(number >= 0)
        self.remove.setEnabled(number >= 0)
        if number >= 0 and (clue := self._board.listed[number].clue):
            self._chosen, self._by_hand = None, True
            self._show_clue(clue)
            _fill(self.words, clue.words)

    def _enter(self) -> None:
        if self._picked() >= 0:
            self._change_clue()
        else:
            self._add_clue()

    def _add_clue(self) -> None:
        # The words that a picked clue brought with it are not those of a new one.
        words = self.words.text() * self.words.isModified()
        if self._put(words):
            self.clues.scrollToBottom()

    def _change_clue(self) -> None:
        number, words = self._picked(), self.words.text()
        old = self._board.listed[number].clue
        if not self.words.isModified() and old != self._clue(words):
            words = ""
        self._put(words, number)

    def _remove_clue(self) -> None:
        if self._try(partial(without_clue, number=self._picked())):
            self._clear_words()
