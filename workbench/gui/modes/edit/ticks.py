"""A constraint as cells to tick: a matrix for two variables, and a list of tuples otherwise."""

from __future__ import annotations

from itertools import product
from math import prod

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from workbench.model.domain import Listed, Value, values_of
from workbench.model.evaluate import compile_test
from workbench.model.expression import Member, Table, Var
from workbench.model.language import write_expr
from workbench.model.network import Constraint, Network

MOST_TUPLES = 2500
TICK = "●"


class Ticks(QTableWidget):
    ticked = Signal(str)  # the constraint, as a table

    def __init__(self, network: Network) -> None:
        super().__init__()
        self._network = network
        self._scope: tuple[str, ...] = ()
        self._cells: dict[tuple[Value, ...], QTableWidgetItem] = {}
        self.setAccessibleName("Allowed tuples")
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.cellPressed.connect(self._toggle)

    @property
    def allowed(self) -> list[tuple[Value, ...]]:
        return [values for values, cell in self._cells.items() if cell.text()]

    def show_constraint(self, constraint: Constraint) -> str:
        """Returns a line that says how to read the cells, or why there are none."""
        scope = constraint.scope
        domains = [self._network.variables[self._network.index[name]].domain for name in scope]
        total = prod(MOST_TUPLES + 1 if d.size is None else d.size for d in domains)
        self.setVisible(bool(scope) and 0 < total <= MOST_TUPLES)
        if self.isHidden():
            return f"There are cells to tick for 1 to {MOST_TUPLES:,} tuples."
        if scope != self._scope:
            self._scope = scope
            self._lay_out([list(values_of(domain)) for domain in domains])
        test = compile_test(constraint.expr, scope)
        model = self.model()
        with QSignalBlocker(model):  # or each cell would have every column measured again
            for values, cell in self._cells.items():
                cell.setText(TICK if test(values) else "")
        last = model.index(self.rowCount() - 1, self.columnCount() - 1)
        model.dataChanged.emit(model.index(0, 0), last, [])
        side = f"{', '.join(scope[:-1])} down the side, " * (len(scope) > 1)
        allowed = f"{len(self.allowed):,} of {total:,} allowed"
        return f"{side}{scope[-1]} across. {allowed}. Click a cell to change it."

    def _lay_out(self, domains: list[list[Value]]) -> None:
        """The last variable runs across, and each tuple of the others has a row."""
        rows, columns = list(product(*domains[:-1])), domains[-1]
        self.clear()
        self.setRowCount(len(rows))
        self.setColumnCount(len(columns))
        self.setVerticalHeaderLabels([", ".join(map(str, row)) for row in rows])
        self.setHorizontalHeaderLabels(list(map(str, columns)))
        self.horizontalHeader().setMinimumSectionSize(32)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self._cells = {}
        with QSignalBlocker(self.model()):
            for (i, row), (j, value) in product(enumerate(rows), enumerate(columns)):
                cell = self._cells[(*row, value)] = QTableWidgetItem()
                cell.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
                self.setItem(i, j, cell)

    def as_table(self) -> str:
        names = tuple(map(Var, self._scope))
        if len(names) == 1:
            listed = Listed(tuple(value for (value,) in self.allowed))
            return write_expr(Member(names[0], listed), self._network.index)
        return write_expr(Table(names, tuple(self.allowed)), self._network.index)

    def _toggle(self, row: int, column: int) -> None:
        if cell := self.item(row, column):
            cell.setText("" if cell.text() else TICK)
            self.ticked.emit(self.as_table())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._toggle(self.currentRow(), self.currentColumn())
        else:
            super().keyPressEvent(event)
