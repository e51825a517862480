"""The words of a lesson's slide: the page's note, and its question or the answer."""

from __future__ import annotations

from string import ascii_uppercase

from PySide6.QtGui import QTextBlock, QTextCharFormat, QTextFormat, QTextListFormat, QTextTable

from workbench.exports.markup import escaped
from workbench.gui.controls.formulas import literally
from workbench.gui.controls.note import note_document
from workbench.gui.dialogs.export.deck import ENGINE_ASKS
from workbench.gui.paint.subscripts import subscripted
from workbench.model.lesson import Page, Question


def _wording(question: Question) -> str:
    return question.text or ("Choose one." if question.options else ENGINE_ASKS)


def markdown_of(page: Page, asking: bool) -> str:
    parts = [page.note]
    if question := page.question:
        if question.text or question.options:  # or the step's own sentence asks it
            parts.append(f"**Question.** {_wording(question)}")
        for number, option in enumerate(question.options):
            line = f"({ascii_uppercase[number]}) {literally(option.strip())}"
            parts.append(f"**{line}**\u00a0✓" if number == question.right and not asking else line)
        parts.append("" if asking else question.explanation)
    return "\n\n".join(filter(None, parts))


def html_of(page: Page, asking: bool) -> str:
    """While the question is open, its options are buttons."""
    made = f"<h3>{escaped(subscripted(page.title))}</h3>" * bool(page.title) + _html(page.note)
    if question := page.question:
        made += f'<div class="question">{_html(_wording(question))}'
        for number, option in enumerate(question.options):
            right = ' class="right"' * (number == question.right)
            state = "" if asking else f"{right} disabled"
            made += f'<button data-option="{number}"{state}>{escaped(subscripted(option))}</button>'
        if asking and not question.options:
            made += '<button data-option="-1">Show the answer</button>'
        made += "</div>" if asking else f"{_html(question.explanation)}</div>"
    return made


def _html(markdown: str) -> str:
    """Qt reads it, as in the window. Only the tags named here are written, and all else is text."""
    document, made = note_document(markdown), ""
    part = document.rootFrame().begin()
    while not part.atEnd():
        table = part.currentFrame()
        made += _table(table) if isinstance(table, QTextTable) else _block(part.currentBlock())
        part += 1
    return made


def _table(table: QTextTable) -> str:
    def cell(row: int, column: int) -> str:
        return f"<td>{_spans(table.cellAt(row, column).firstCursorPosition().block())}</td>"

    rows = ("".join(cell(r, c) for c in range(table.columns())) for r in range(table.rows()))
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _block(block: QTextBlock) -> str:
    shape, text = block.blockFormat(), _spans(block)
    if items := block.textList():
        numbered = items.format().style() == QTextListFormat.Style.ListDecimal
        start = f"ol start={items.format().start() + items.itemNumber(block)}" if numbered else "ul"
        indent = f"margin-left:{items.format().indent() - 1}em"
        return f'<{start} style="{indent}"><li>{text}</li></{start[:2]}>'
    if shape.hasProperty(QTextFormat.Property.BlockCodeLanguage):
        return f"<pre>{text or ' '}</pre>"
    quoted = shape.hasProperty(QTextFormat.Property.BlockQuoteLevel)
    tag = "h4" if shape.headingLevel() else "blockquote" if quoted else "p"
    return f"<{tag}>{text}</{tag}>" if text else ""


def _spans(block: QTextBlock) -> str:
    made, part = "", block.begin()
    while not part.atEnd():
        made += _styled(part.fragment().text(), part.fragment().charFormat())
        part += 1
    return made


def _styled(text: str, look: QTextCharFormat) -> str:
    made = "<br>".join(map(escaped, text.split("\u2028")))
    tags = {
        "code": "Mono" in look.font().family(),
        "b": look.fontWeight() > 500,
        "i": look.fontItalic(),
        "s": look.fontStrikeOut(),
    }
    for tag in (tag for tag, on in tags.items() if on):
        made = f"<{tag}>{made}</{tag}>"
    return made
