"""The canvas with its toolbar."""

from __future__ import annotations

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QFrame, QPushButton

from workbench.gui.controls.widgets import (
    ElidedLabel,
    IconButton,
    button,
    column,
    label,
    restyle,
    row,
)
from workbench.gui.mode import EDIT
from workbench.gui.modes.edit.canvas import Canvas
from workbench.gui.modes.edit.commands import Commands
from workbench.gui.modes.edit.editor import Editor
from workbench.gui.modes.edit.labels import constraint_words
from workbench.gui.modes.edit.text_pane import TextPane
from workbench.gui.paint.speech import announce
from workbench.gui.session import Session
from workbench.model.language import write_domain
from workbench.model.wording import shortened

DOMAINS = ("1..3", "1..4", "1..9", "0..1", "red, green, blue", "Mon, Tue, Wed, Thu, Fri")


def _button_for(action: QAction, text: str) -> QPushButton:
    made = button(text, action.trigger)
    made.setToolTip(f"{action.text()} ({action.shortcut().toString()})")
    made.setEnabled(action.isEnabled())
    action.enabledChanged.connect(made.setEnabled)
    return made


class GraphCard(QFrame):
    def __init__(self, session: Session, text: TextPane) -> None:
        super().__init__()
        self.setObjectName("card")
        self._session = session
        self.editor = Editor(session, self)
        self.canvas = Canvas(self.editor)
        self.commands = Commands(self.canvas)
        self.text = text
        self.editor.before_edit = self.text.flush
        self.domain = QComboBox(editable=True)
        self.domain.setAccessibleName("Values")
        self.domain.addItems(DOMAINS)
        self.domain.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.domain.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.domain.setCompleter(None)  # type: ignore[arg-type]
        self.domain.setMinimumWidth(160)
        self.domain.setMaximumWidth(420)
        self.domain.setToolTip("For the selected variables, and the next one you add")
        self.domain.activated.connect(self._set_domain)
        if field := self.domain.lineEdit():
            field.returnPressed.connect(self._set_domain)
        self.constraint, self.lay_out = button("Add constraint…"), button("Lay out…")
        self.constraint.setMenu(self.commands.constraint_menu)
        self.lay_out.setMenu(self.commands.layout_menu)
        self.status = ElidedLabel("muted")
        toolbar = row(
            _button_for(self.commands.variable, "Add variable"),
            self.constraint,
            6,
            label("Values", "muted"),
            self.domain,
            6,
            _button_for(self.commands.delete, "Delete"),
            None,
            self.lay_out,
            gap=6,
        )
        toolbar.setStretchFactor(self.domain, 100)
        zooming = (
            IconButton("minus", "Zoom out", lambda: self.canvas.zoom_by(1 / 1.3)),
            IconButton("plus", "Zoom in", lambda: self.canvas.zoom_by(1.3)),
            IconButton("fit", "Fit", self.canvas.fit),
        )
        foot = row(4, self.status, *zooming, gap=0)
        foot.setStretchFactor(self.status, 1)
        self.setLayout(column(toolbar, self.canvas, foot, margins=(10, 10, 10, 6), gap=6))
        self.setFocusProxy(self.canvas)
        self.editor.selected.connect(self._follow_selection)
        self.editor.complained.connect(lambda text: self._say(text, "problem"))
        session.switched.connect(self._follow_selection)
        session.changed.connect(self._keep_in_sight)

    def _set_domain(self) -> None:
        if self.editor.set_domain(self.domain.currentText()):
            self.canvas.setFocus()

    def _keep_in_sight(self) -> None:
        """Variables typed as text may land outside the view."""
        if self._session.is_in(EDIT) and self.text.hasFocus():
            diagram = self.canvas.diagram
            if diagram.centres and not self.canvas.sight().contains(diagram.rect(-1)):
                self.canvas.fit()
            else:
                self.canvas.keep_whole()

    def _say(self, text: str, style: str = "muted") -> None:
        self.status.setText(text)
        restyle(self.status, style)
        if style == "problem":
            announce(self.status, text)

    def _follow_selection(self) -> None:
        if not self._session.is_in(EDIT):
            return
        editor, network = self.editor, self._session.document.network
        domains = {write_domain(network.variables[x].domain) for x in editor.variables}
        self.domain.setEditText(
            "" if len(domains) > 1 else next(iter(domains), editor.next_domain())
        )
        if field := self.domain.lineEdit():
            field.setCursorPosition(0)  # or a long list would show only its end
        self.text.reveal(
            [line for i in editor.constraints if (line := network.constraints[i].line)]
        )
        if len(editor.constraints) == 1:
            text = shortened(constraint_words(network, editor.constraints[0]), 80)
            flip = ", or press F to flip it." if editor.can_flip() else ""
            self._say(f"{text}   ·   Double-click to edit it{flip}")
        elif len(editor.names) == 1:
            self._say(
                "Drag it onto another for a constraint. Double-click its name or values to edit."
            )
        elif editor.names:
            self._say(
                f"{len(editor.names):,} selected. Add a constraint on them, or set their values."
            )
        else:
            self._say(
                "Double-click to add a variable. Drag to select, Alt+drag to pan, scroll to zoom."
            )
