"""Says how far apart two variables are, and follows a constraint that already says so."""

from __future__ import annotations

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QSpinBox, QWidget

from workbench.gui.controls.widgets import DropDown, ElidedLabel, label, row
from workbench.model.distances import MANNERS, Distance, Ruler, distance_in
from workbench.model.network import Constraint, Network


class DistanceRow(QWidget):
    written = Signal(str)

    def __init__(self, network: Network) -> None:
        super().__init__()
        self._network = network
        self._ruler: Ruler | None = None
        self._writing = False
        self.manner = DropDown("Differ by", [("", "…"), *MANNERS.items()], self._write)
        self.gap = QSpinBox(minimum=1, maximum=10**9)
        self.gap.setAccessibleName("Distance")
        self.gap.setFixedWidth(80)
        self.gap.valueChanged.connect(self._count)
        self.order = ElidedLabel("muted")
        layout = row(label("Differ by"), self.manner, self.gap, self.order)
        layout.setStretchFactor(self.order, 1)
        self.setLayout(layout)

    def show_constraint(self, constraint: Constraint) -> None:
        # One table can be several distances, and the one being chosen must not jump to another.
        if self._writing:
            return
        self._ruler = ruler = Ruler(self._network, constraint.scope)
        self.setVisible(ruler.measures)
        self.order.setText(f"along {', '.join(map(str, ruler.places))}" if ruler.places else "")
        distance = distance_in(self._network, constraint)
        known = distance if distance and distance.manner in MANNERS else Distance("")
        self.manner.show_key(known.manner)
        with QSignalBlocker(self.gap):
            self.gap.setValue(min(known.gap, self.gap.maximum()))

    def _count(self) -> None:
        self.manner.show_key(self.manner.currentData() or "=")
        self._write(self.manner.currentData())

    def _write(self, manner: str) -> None:
        if self._ruler and manner:
            self._writing = True
            self.written.emit(self._ruler.write(Distance(manner, self.gap.value())))
            self._writing = False
