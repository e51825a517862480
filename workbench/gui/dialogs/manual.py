"""Help: the pages of ``docs/``, the glossary, and a list of the shortcuts read from the menus."""

from __future__ import annotations

import re
from collections.abc import Iterator

from PySide6.QtCore import QSignalBlocker, Qt, QUrl
from PySide6.QtGui import (
    QAction,
    QColor,
    QImage,
    QKeySequence,
    QShortcut,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextImageFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QMainWindow, QMenu, QTextBrowser

from workbench.formats.glossary import GLOSSARY
from workbench.gui.controls.blocks import blocks_of
from workbench.gui.controls.widgets import column, row
from workbench.gui.dialogs.desktop import open_url
from workbench.gui.paint import theme
from workbench.paths import DOCS

SHORTCUTS = "shortcuts"
_PICTURE_WIDTH = 680
_FIRST = ("using", "solving", SHORTCUTS, "language", "levels", GLOSSARY.stem)
_NOT_FOR_USERS = ("architecture", "extending", "performance")
_MARKDOWN = (
    QTextDocument.MarkdownFeature.MarkdownDialectGitHub
    | QTextDocument.MarkdownFeature.MarkdownNoHTML
)


def show_help(window: QMainWindow, page: str = "using") -> Manual:
    manual = window.findChild(Manual) or Manual(window)
    manual.turn_to(page)
    manual.show()
    manual.raise_()
    manual.activateWindow()
    return manual


def shortcuts_page(window: QMainWindow) -> str:
    lines = ["# Keyboard shortcuts", ""]
    lines += ["Tab moves into a panel. There the arrows move, Enter clicks and Esc leaves.", ""]
    for title in window.menuBar().actions():
        if rows := list(_shortcut_rows(title)):
            lines += [f"## {title.iconText()}", "", "| Keys | Does |", "| --- | --- |", *rows, ""]
    return "\n".join(lines)


def _shortcut_rows(action: QAction) -> Iterator[str]:
    # After ``action.menu()``, PySide 6.8 takes the menu and its items for deleted.
    if menu := QMenu.menuInAction(action):
        for each in menu.actions():
            yield from _shortcut_rows(each)
    elif action.shortcuts():
        native = QKeySequence.SequenceFormat.NativeText
        keys = [key.toString(native) for key in action.shortcuts() if _is_common(key)]
        yield f"| {' or '.join(f'`{key}`' for key in keys)} | {action.iconText()} |"


def _is_common(keys: QKeySequence) -> bool:
    """The platform also binds keys such as F14 and Save, which few keyboards have."""
    return not Qt.Key.Key_F12 < keys[0].key() <= Qt.Key.Key_unknown  # type: ignore[index]


class _Pages(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> QImage:
        """Qt would shrink a picture by dropping pixels."""
        ratio, smooth = self.devicePixelRatioF(), Qt.TransformationMode.SmoothTransformation
        picture = QImage(str(DOCS / QUrl(name).path()))
        picture = picture.scaledToWidth(round(_PICTURE_WIDTH * ratio), smooth)
        picture.setDevicePixelRatio(ratio)
        return picture


class Manual(QDialog):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Help")
        self.resize(1000, 660)
        paths = (*sorted(DOCS.glob("*.md")), GLOSSARY)
        found = {path.stem: path.read_text(encoding="utf-8") for path in paths}
        found[SHORTCUTS] = shortcuts_page(window)
        order = (*_FIRST, *(name for name in found if name not in _NOT_FOR_USERS), *found)
        self.pages = {name: found[name] for name in order if name in found}
        self.contents = QListWidget()
        self.contents.setAccessibleName("Pages")
        self.contents.setFixedWidth(230)
        self.contents.setSpacing(3)
        self.contents.addItems(
            [text.partition("\n")[0].lstrip("# ") for text in self.pages.values()]
        )
        self.contents.currentRowChanged.connect(self._show)
        self.search = QLineEdit(placeholderText="Find in this page")
        self.search.setAccessibleName("Find in this page")
        self.search.setFixedWidth(230)
        self.search.returnPressed.connect(self._find)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        self.text = _Pages()
        self.text.setAccessibleName("Help text")
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self._follow)
        self.setLayout(row(column(self.search, self.contents), self.text, margins=(12, 12, 12, 12)))
        self.text.setFocus()

    @property
    def page(self) -> str:
        return list(self.pages)[self.contents.currentRow()]

    def turn_to(self, page: str, anchor: str = "") -> None:
        with QSignalBlocker(self.contents):  # or it would be laid out twice
            self.contents.setCurrentRow(list(self.pages).index(page))
        self._show()
        document = self.text.document()
        for block in blocks_of(document) if anchor else ():
            slug = re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and slug == anchor:
                top = document.documentLayout().blockBoundingRect(block).top()
                self.text.verticalScrollBar().setValue(round(top))

    def _show(self) -> None:
        document = self.text.document()
        document.setDefaultFont(theme.font(14))
        document.setMarkdown(self.pages[self.page], _MARKDOWN)
        _dress(document)
        self.text.moveCursor(QTextCursor.MoveOperation.Start)

    def _follow(self, url: QUrl) -> None:
        page = url.fileName().removesuffix(".md") or self.page
        if url.isRelative() and page in self.pages:
            self.turn_to(page, url.fragment())
        else:
            open_url(QUrl.fromLocalFile(f"{DOCS}/").resolved(url))

    def _find(self) -> None:
        if not self.text.find(self.search.text()):
            self.text.moveCursor(QTextCursor.MoveOperation.Start)
            self.text.find(self.search.text())


def _dress(document: QTextDocument) -> None:
    """Qt's Markdown takes no style sheet, so the house style goes on afterwards."""
    colours, cursor = theme.current(), QTextCursor(document)
    cursor.beginEditBlock()
    document.setDocumentMargin(20)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            table = frame.format()
            table.setBorderCollapse(True)
            table.setBorder(1)
            table.setBorderBrush(QColor(colours.border))
            table.setCellPadding(5)
            table.setTopMargin(8)
            table.setBottomMargin(12)
            frame.setFormat(table)
    code = QTextCharFormat()
    code.setFontFamilies(theme.font(13, mono=True).families())
    code.setProperty(QTextFormat.Property.FontPixelSize, 13)
    fitted = QTextImageFormat()
    fitted.setMaximumWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
    for block in blocks_of(document):
        shape = block.blockFormat()
        fenced = shape.hasProperty(QTextFormat.Property.BlockCodeFence)
        if fenced:
            shape.setBackground(QColor(colours.cell))
            shape.setNonBreakableLines(False)
        elif shape.headingLevel():
            shape.setTopMargin(20 if block.position() else 0)
            shape.setBottomMargin(0)
        elif not QTextCursor(block).currentTable():
            shape.setTopMargin(4 if block.textList() else 9)
            shape.setBottomMargin(4 if block.textList() else 9)
        cursor.setPosition(block.position())
        cursor.setBlockFormat(shape)
        for part in block.textFormats():
            is_picture = part.format.isImageFormat()
            if fenced or is_picture or part.format.fontFixedPitch():
                cursor.setPosition(block.position() + part.start)
                cursor.setPosition(cursor.position() + part.length, QTextCursor.MoveMode.KeepAnchor)
                cursor.mergeCharFormat(fitted if is_picture else code)
    cursor.endEditBlock()
