"""Queens being placed by hand. Their attacks show whatever the help."""

from __future__ import annotations

from PySide6.QtCore import QRectF

from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Sheet, grown
from workbench.gui.paint.solving import Solving
from workbench.gui.pictures.boards.queen_figure import paint_queen


def paint_tried_square(
    sheet: Sheet, rect: QRectF, scene: Scene, solving: Solving, x: int, a: int, attacked: bool
) -> None:
    """A dot is an attack, a blue cross is the solver's, and a small grey one is the help's."""
    theme, moment, centre, cell = sheet.theme, scene.moment, rect.center(), rect.width()
    going = moment.values_now.get(x, 0) >> a & 1
    if solving.filled.get(x) == a:
        clue = moment.problem.names[x] in dict(scene.document.clues)
        colour = theme.good if solving.finished else theme.ink if clue else theme.blue
        if x in solving.clashes and not clue:
            colour = theme.removal
            sheet.box(grown(rect, -2), sheet.soft(colour, 0.2), colour, 4, 1.6)
        paint_queen(sheet, centre, cell * 0.64, colour)
    elif solving.finished:
        pass  # the queens stand alone
    elif solving.supposed == (x, a):
        with sheet.within(opacity=0.5):
            paint_queen(sheet, centre, cell * 0.64, theme.muted)
    elif solving.struck.get(x, 0) >> a & 1:
        sheet.cross(centre, cell * 0.15, theme.blue, max(1.2, cell * 0.04))
    elif attacked:
        sheet.dot(centre, max(1.2, cell * 0.07), theme.removal if going else theme.muted)
    elif going or (solving.helped and not moment.state.domains[x] >> a & 1):
        sheet.cross(centre, cell * 0.07 + 1, theme.removal if going else theme.muted, 1.4)
    if solving.cursor == targets.Value(x, a):
        sheet.box(grown(rect, -2), None, theme.ink, 4, 2.4)
