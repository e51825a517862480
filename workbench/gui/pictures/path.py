"""A path as columns of values, with the chains that start from one of them."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF

from workbench.engine.analysis.paths import Walk, live, walk
from workbench.engine.core.bits import bits
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Picture, Scene
from workbench.gui.paint.sheet import CENTRE, LEFT, Sheet, around, grown, text_width
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.graph_edges import label_of
from workbench.gui.pictures.values import labels_of
from workbench.trace.narration.words import Phrase, Words, joined

COLUMN = 96
VERDICT = 58
# Past this many, a value shows only one of the links that reach it.
MOST_LINKS = 150


class PathPicture(Picture):
    title = "The chains along the path"

    def __init__(self, changed: Callable[[], None]) -> None:
        self.path: list[int] = []
        self.pair = (0, 0)
        self._changed = changed

    def click(self, target: Target) -> bool:
        if isinstance(target, targets.Value):
            x, value = target.x, target.a
            self.pair = (value, self.pair[1]) if x == self.path[0] else (self.pair[0], value)
            self._changed()
        return True

    def verdict(self, scene: Scene) -> tuple[str, Words]:
        """A headline, and the reason for it."""
        state, path, (a, b) = scene.moment.state, self.path, self.pair
        names = scene.moment.problem.names

        def choice(x: int, value: int, role: int | None = None) -> Phrase:
            return Phrase(f"{names[x]} = {scene.value(x, value)}", role)

        first, last = choice(path[0], a, 0), choice(path[-1], b, 1)
        for x, value, end in ((path[0], a, first), (path[-1], b, last)):
            if not live(state, x) >> value & 1:
                return "Not a pair", [end, " is gone at this step. Click another value."]
        found = walk(state, path, a, b)
        if not state.relation(path[0], path[-1])[a] >> b & 1:
            why = "was removed" if state.banned_rows(path[0], path[-1])[a] >> b & 1 else "clashes"
            chain = "a" if found.chain else "no"
            return "Not a pair", [
                *(first, " with ", last, f" {why}, so path consistency asks nothing of it. "),
                f"It has {chain} chain along this path.",
            ]
        if (dead := found.dies_at) is None:
            inner = [choice(x, c) for x, c in zip(path, found.chain, strict=True)][1:-1]
            through = [" through ", joined(inner, most=8)] if inner else " directly"
            return "It extends", [first, " gets to ", last, through, "."]
        if dead < len(path) - 1:
            cause: Words = f"no value of {names[path[dead]]} goes with any that it reaches in "
        else:
            cause = [last, " goes with no value that it reaches in "]
        return "It doesn't extend", [
            *("Every chain from ", first, " dies: ", cause, f"{names[path[dead - 1]]}."),
        ]

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        theme, path = sheet.theme, self.path
        if len(path) < 2:
            text = "Add variables to the path, from one end to the other."
            sheet.paragraph(rect, text, 13, theme.muted, CENTRE, 0.5)
            return
        headline, words = self.verdict(scene)
        tone = {"It extends": theme.good, "Not a pair": theme.muted}.get(headline, theme.removal)
        sheet.text(rect.topLeft() + QPointF(0, 9), headline, 15, tone, 600, LEFT)
        sheet.paragraph(QRectF(rect.left(), rect.top() + 22, min(rect.width(), 620), 34), words, 13)
        columns = _Columns(sheet, rect.adjusted(0, VERDICT, 0, 0), scene, path)
        found = walk(scene.moment.state, path, *self.pair)
        columns.paint_heads(found)
        columns.paint_links(found)
        for i in range(len(path)):
            columns.paint_values(i, found, {0: self.pair[0], len(path) - 1: self.pair[1]}.get(i))


class _Columns:
    def __init__(self, sheet: Sheet, rect: QRectF, scene: Scene, path: list[int]) -> None:
        self.sheet, self.rect, self.scene, self.path = sheet, rect, scene, path
        self.state, self.problem = scene.moment.state, scene.moment.problem
        self.chain_colour = sheet.theme.ink if scene.colourful else sheet.theme.good
        self.across = rect.width() / len(path)
        self.body = rect.adjusted(0, 48, 0, -6)
        self.down = min(44, self.body.height() / max(len(self.problem.values[x]) for x in path))

    def at(self, i: int, a: int) -> QPointF:
        offset = a - (len(self.problem.values[self.path[i]]) - 1) / 2
        return QPointF(self.middle(i), self.body.center().y() + offset * self.down)

    def middle(self, i: float) -> float:
        return self.rect.left() + (i + 0.5) * self.across

    def role(self, i: int) -> int | None:
        return {0: 0, len(self.path) - 1: 1}.get(i)

    def paint_heads(self, found: Walk) -> None:
        sheet, theme, top = self.sheet, self.sheet.theme, self.rect.top()
        for i, x in enumerate(self.path):
            width, dead = min(self.across - 14, 88), i == found.dies_at
            lane = QRectF(self.middle(i) - width / 2, top + 18, width, self.rect.height() - 18)
            fill = sheet.soft(theme.removal, 0.1) if dead else theme.cell
            sheet.box(lane, fill, theme.removal if dead else None, 9)
            at, ink = QPointF(self.middle(i), top + 31), sheet.role(self.role(i))
            sheet.text(at, self.problem.names[x], 13, ink, 600, most=width - 4)
        for i, (x, y) in enumerate(pairwise(self.path)):
            links, tightened = self.problem.between(x, y), self.state.is_tightened(x, y)
            if links:
                text = (label_of(links) or "constraint") + ", tightened" * tightened
            else:
                text = "inferred" if tightened else "no constraint"
            at = QPointF(self.middle(i + 0.5), top + 7)
            sheet.text(at, text, 11, theme.muted, 500, most=self.across - 6)

    def paint_links(self, found: Walk) -> None:
        sheet, theme = self.sheet, self.sheet.theme
        for i, (x, y) in enumerate(pairwise(self.path)):
            rows = self.state.relation(y, x)
            sources = {c: rows[c] & found.reached[i] for c in bits(found.reached[i + 1])}
            crowded = sum(mask.bit_count() for mask in sources.values()) > MOST_LINKS
            for c, mask in sources.items():
                for a in bits(mask & -mask if crowded else mask):
                    sheet.line(self.at(i, a), self.at(i + 1, c), theme.faint)
        for i, (a, c) in enumerate(pairwise(found.chain)):
            sheet.line(self.at(i, a), self.at(i + 1, c), self.chain_colour, 3)

    def paint_values(self, i: int, found: Walk, chosen: int | None) -> None:
        sheet, theme, x = self.sheet, self.sheet.theme, self.path[i]
        height, left = max(min(self.down - 3, 26), 2), live(self.state, x)
        labels = labels_of(self.problem, x)
        widest = max(text_width(label, height * 0.52, 600) for label in labels)
        width = max(height, min(widest + 10, self.across - 20, 82)) if height >= 13 else height
        strong = chosen if chosen is not None else found.chain[i] if found.chain else None
        for a, label in enumerate(labels):
            rect, name = around(self.at(i, a), width, height), self.problem.names[x]
            fill, stroke, ink = theme.card, theme.faint, theme.muted
            note = "No chain reaches it."
            if not left >> a & 1:
                fill, stroke, ink, note = theme.cell, theme.border, theme.faint, "It is gone."
            elif found.reached[i] >> a & 1:
                fill, stroke, ink = sheet.soft(sheet.roles[0], 0.2), sheet.roles[0], theme.ink
                note = "A chain reaches it."
            if a == strong:
                fill = stroke = sheet.role(self.role(i), self.chain_colour)
                ink = theme.card
            sheet.box(rect, fill, stroke, height / 2, 1.3 if height > 6 else 0.5)
            if height >= 13:
                sheet.text(rect.center(), label, height * 0.52, ink, 600, most=width - 2)
            if not left >> a & 1:
                inner = grown(rect, -height * 0.2)
                sheet.line(inner.bottomLeft(), inner.topRight(), theme.removal)
            tip = f"{name} = {self.scene.value(x, a)}. "
            if chosen is None:
                sheet.spot(rect, targets.Note(), tip + note)
            else:
                area = around(rect.center(), max(width, 30), self.down)
                sheet.spot(area, targets.Value(x, a), tip + "Click to make it this end.")
        if height < 13 and strong is not None:
            ink = sheet.role(self.role(i), self.chain_colour)
            sheet.pill(self.at(i, strong), labels[strong][:10], ink, ink)
