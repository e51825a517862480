"""The canvas's commands as actions, shared by the toolbar, the context menu and the menu bar."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from workbench.app import edits
from workbench.app.document.positions import LAYOUTS, Positions
from workbench.gui.controls.background import in_background
from workbench.gui.mode import EDIT
from workbench.gui.modes.edit.canvas import Canvas
from workbench.gui.modes.edit.constraint_dialog import OPERATORS, ConstraintDialog, comparison
from workbench.gui.modes.edit.in_place import InPlace
from workbench.gui.paint.sheet import around, grown
from workbench.gui.pictures.graph import free_place
from workbench.model.distances import JUST_BEFORE, NEXT_TO, NOT_NEXT_TO, Distance, Ruler
from workbench.model.document import Point
from workbench.model.expression import Call, Const, Var
from workbench.model.language import pretty, quote, write_domain, write_expr

Key = QKeySequence.StandardKey
# As shares of the canvas, from its middle.
_RING = [
    (-0.2, -0.2),
    (0.2, -0.2),
    (0.2, 0.2),
    (-0.2, 0.2),
    (0, -0.4),
    (0.4, 0),
    (0, 0.4),
    (-0.4, 0),
]


class Commands:
    """``groups`` lists the actions as menus show them, with a separator between groups."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._editor = editor = canvas.editor
        self._conditions: dict[QAction, Callable[[], object]] = {}
        self.shown = True  # no other tab is over the canvas
        self.in_place = InPlace(canvas)
        self.constraint_menu = QMenu("Add a constraint", canvas)
        self.constraint_menu.aboutToShow.connect(self._list_constraints)
        self.layout_menu = QMenu("Lay out", canvas)
        for title in LAYOUTS:
            self.layout_menu.addAction(title, partial(self._lay_out, title))

        def anything() -> object:
            return editor.names or editor.constraints

        add = self._action
        self.variable = add("Add a variable", self._add_variable, lambda: True, "V", "Ins")
        self.constrain = add("Add a constraint…", self.ask_constraint, self._declared, "C")
        self.open = add(
            "Edit the constraint…", self._edit_constraint, self._one_constraint, "Return"
        )
        self.flip = add("Flip the constraint", editor.flip, editor.can_flip, "F")
        self.delete = add("Delete", editor.delete, anything, Key.Delete, "Backspace")
        self.groups = [
            [
                self.variable,
                add("Rename", self._rename, lambda: len(editor.names) == 1, "F2"),
                add("Set the values", self._set_domain, lambda: editor.names, "D"),
            ],
            [self.constrain, self.open, self.flip],
            [
                add("Cut", editor.cut, anything, Key.Cut),
                add("Copy", editor.copy, anything, Key.Copy),
                add("Paste", lambda: editor.paste(self._free_point()), lambda: True, Key.Paste),
                add("Duplicate", editor.duplicate, lambda: editor.names, "Ctrl+D"),
                self.delete,
                add("Select all", editor.select_all, lambda: True, Key.SelectAll),
            ],
            [self.layout_menu.menuAction()],
        ]
        canvas.menu_wanted.connect(self._show_context_menu)
        canvas.connected.connect(self.ask_constraint)
        openers = {
            "name": self._rename,
            "domain": self._set_domain,
            "constraint": self._edit_constraint,
        }
        canvas.opened.connect(lambda what: openers[what]())
        editor.selected.connect(self.refresh)
        editor.session.switched.connect(self.refresh)
        editor.session.changed.connect(self.refresh)

    def _action(
        self, text: str, run: Callable[[], object], when: Callable[[], object], *keys: str | Key
    ) -> QAction:
        action = QAction(text, self._canvas)
        action.setShortcuts([QKeySequence(key) for key in keys])
        # These keys are the canvas's only while it has the focus, so typing is left alone.
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        action.setEnabled(False)
        self._canvas.addAction(action)
        self._conditions[action] = when
        return action

    def refresh(self) -> None:
        editing = self._editor.session.is_in(EDIT) and self.shown
        self.layout_menu.menuAction().setEnabled(editing)
        for action, when in self._conditions.items():
            action.setEnabled(editing and bool(when()))

    def _show_context_menu(self, at: QPoint) -> None:
        menu = QMenu(self._canvas)  # a new one, since PySide's clear() kills shared actions
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for group in self.groups:
            menu.addSeparator()
            menu.addActions([action for action in group if action.isEnabled()])
        menu.popup(at)

    def _free_point(self) -> Point:
        """Under the pointer if that is free, or else on a ring that leaves room for the edges."""
        canvas, diagram, sight = self._canvas, self._canvas.diagram, self._canvas.sight()
        taken: list[QRectF] = [grown(diagram.rect(x), 22) for x in range(len(diagram.centres))]
        spots = [sight.center() + QPointF(x * sight.width(), y * sight.height()) for x, y in _RING]
        if canvas.pointer and grown(sight, -45).contains(canvas.pointer):
            spots.insert(0, canvas.pointer)
        free = (spot for spot in spots if not any(map(around(spot, 110, 60).intersects, taken)))
        wanted = next(free, sight.center())
        centre = free_place(around(wanted, 110, 60), taken, stride=40).center()
        return round(centre.x()), round(centre.y())

    def _add_variable(self) -> None:
        self._editor.add_variable(self._free_point())

    def _rename(self) -> None:
        (name,), (x,) = self._editor.names, self._editor.variables
        self.in_place.ask(x, 0, name, lambda new: self._editor.rename(name, new.strip()))

    def _set_domain(self) -> None:
        x = self._editor.variables[-1]
        domain = self._editor.session.document.network.variables[x].domain
        self.in_place.ask(x, 1, write_domain(domain), self._editor.set_domain)

    def ask_constraint(self) -> None:
        canvas = self._canvas
        if not self._editor.names:
            self._type_constraint()
            return
        corner = canvas.to_screen(canvas.diagram.centres[self._editor.variables[-1]])
        if not QRectF(canvas.rect()).contains(corner):
            corner = QPointF(canvas.rect().center())
        self.constraint_menu.popup(canvas.mapToGlobal(corner.toPoint()))

    def _list_constraints(self) -> None:
        menu, names = self.constraint_menu, self._editor.names
        menu.clear()
        listed = [quote(name) for name in names]

        def offer(title: str, text: str, ready: bool = False) -> None:
            act = self._editor.add_constraint if ready else self._new_constraint
            menu.addAction(title.replace("&", "&&"), partial(act, text))

        if not names:
            menu.addAction("Type one…", self._type_constraint).setEnabled(bool(self._declared()))
            menu.addAction("Or select some variables first").setEnabled(False)
        elif len(names) == 1:
            problem, (x,) = self._editor.session.layout.problem, self._editor.variables
            for value in problem.values[x][:6]:
                text = write_expr(Call("!=", (Var(names[0]), Const(value))), problem.names)
                offer(pretty(text), text, ready=True)
            offer("An expression, or tick values…", f"{listed[0]} = {listed[0]}")
        elif len(names) == 2:
            for operator in OPERATORS:
                offer(pretty(comparison(names, operator)), comparison(names, operator), ready=True)
            menu.addSeparator()
            if (ruler := Ruler(self._editor.session.document.network, tuple(names))).measures:
                for distance in (NEXT_TO, NOT_NEXT_TO, JUST_BEFORE):
                    title = f"{names[0]} {distance.title} {names[1]}"
                    offer(title, ruler.write(distance), ready=True)
                offer("Differ by…", ruler.write(Distance("=", 2)))
                menu.addSeparator()
            offer("An expression, or tick pairs…", comparison(names, "!="))
        else:
            offer("All different", f"alldifferent({', '.join(listed)})", ready=True)
            offer("A sum…", f"{' + '.join(listed[:-1])} = {listed[-1]}")
            offer("An expression…", f"{listed[0]} = max({', '.join(listed[1:])})")
            offer("A table…", f"({', '.join(listed)}) in {{}}")

    def _declared(self) -> list[str]:
        return self._editor.session.layout.problem.names

    def _type_constraint(self) -> None:
        self._new_constraint(comparison((self._declared()[:2] * 2)[:2], "!="))

    def _one_constraint(self) -> bool:
        return len(self._editor.constraints) == 1

    def _new_constraint(self, text: str) -> None:
        document = self._editor.session.document
        dialog = ConstraintDialog(self._canvas, document, text, self._editor.add_constraint)
        dialog.suggest()
        dialog.open()

    def _edit_constraint(self) -> None:
        editor = self._editor
        (index,), document = editor.constraints, editor.session.document

        def commit(text: str) -> bool:
            return editor.apply(lambda now: edits.replace_constraint(now, index, text))

        ConstraintDialog(
            self._canvas, document, document.network.constraints[index].text, commit
        ).open()

    def _lay_out(self, title: str) -> None:
        editor, network = self._editor, self._editor.session.document.network

        def show(outcome: Future[Positions]) -> None:
            if editor.apply(lambda document: replace(document, positions=outcome.result())):
                self._canvas.fit()

        in_background(self._canvas, "Laying out the graph…", lambda: LAYOUTS[title](network), show)
