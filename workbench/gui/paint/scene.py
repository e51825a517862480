"""What a picture draws from, and what a picture is."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cached_property

from PySide6.QtCore import QPointF, QRectF

from workbench.app.document.layout import PuzzleLayout
from workbench.engine.core.events import Event
from workbench.engine.story.shortcut import Followed
from workbench.gui.paint.sheet import Sheet
from workbench.gui.paint.solving import Solving
from workbench.gui.paint.targets import Target
from workbench.gui.paint.theme import SWATCHES, numbered_swatch
from workbench.model.document import Document
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Phrase, Words
from workbench.trace.record.given import given_clashes
from workbench.trace.record.moment import Moment
from workbench.trace.record.partners import Lost, lost_partners

# In a larger network, finding one value's partners would hold up the pointer.
MOST_VALUES_FOR_PARTNERS = 50_000


@dataclass(frozen=True)
class Scene:
    """With two or more variables ``selected``, their relation is on show."""

    document: Document
    layout: PuzzleLayout
    moment: Moment
    hover: Target | None = None
    selected: tuple[int, ...] = ()
    breakpoints: frozenset[int] = frozenset()
    clickable: bool = True  # an export isn't, so it invites no clicks
    struck: bool = False  # a big board shows the values that earlier steps removed
    solving: Solving | None = None  # while the puzzle is being solved by hand
    holding: bool = False  # removals are being held back, though this step may be none
    picked: frozenset[tuple[int, int]] = frozenset()  # values (x, a) that an answer says will go

    @property
    def hides_future(self) -> bool:
        return self.holding or self.moment.held

    @property
    def watch_for(self) -> str:
        """The caption, unless that is a setter's rules, which have a place of their own."""
        return "" if self.layout.board and self.layout.board.setter else self.document.caption

    @cached_property
    def colourful(self) -> bool:
        first = self.moment.problem.values[:1]
        named = any(value in SWATCHES for values in first for value in values[:8])
        return named or self.layout.numbered_colours

    def swatch(self, x: int, a: int) -> str | None:
        """The colour that a value stands for, if it is one."""
        value = self.moment.problem.values[x][a]
        if isinstance(value, int):
            return numbered_swatch(value) if self.layout.numbered_colours else None
        return SWATCHES.get(str(value))

    @cached_property
    def marked(self) -> set[int]:
        """The variables that are pointed at or selected, in whichever view."""
        return {*self.selected, *(self.hover.lit_variables() if self.hover else ())}

    @cached_property
    def clashing(self) -> Collection[int]:
        """A solver's entries that are at fault, or at a run's start the values that clash."""
        if self.solving or self.moment.index:
            return self.solving.clashes if self.solving else ()
        problem, clues = self.moment.problem, dict(self.document.clues)
        scopes = (scope for _, scope in given_clashes(problem))
        return {x for s in scopes for x in [y for y in s if problem.names[y] not in clues] or s}

    @cached_property
    def pointed(self) -> set[tuple[int, ...]]:
        """The values (x, a) that are pointed at or picked."""
        return {*self.picked, *(self.hover.lit_values() if self.hover else ())}

    @cached_property
    def in_play(self) -> set[int]:
        """The variables whose values may look like more than their domains say."""
        moment = self.moment
        if self.solving or moment.event is Event.VERDICT or isinstance(moment.reason, Followed):
            return set(range(moment.problem.size))
        stepped = {*moment.roles, *moment.lit, *moment.values_now, *moment.values_back}
        return stepped.union(self.lost, self.clashing, (value[0] for value in self.pointed))

    @cached_property
    def subject(self) -> tuple[int, int] | None:
        """The value whose lost partners are on show: it is pointed at, or has the focus."""
        return self.hover.subject() if self.hover and not self.solving else None

    @cached_property
    def lost(self) -> dict[int, Lost]:
        """What the ``subject`` can no longer go with."""
        full = self.moment.problem.full
        if self.solving:  # a preview says it, and only as far as the help goes
            return {}
        if self.hides_future:  # it would give the answer away
            return {}
        if not self.subject or sum(map(int.bit_length, full)) > MOST_VALUES_FOR_PARTNERS:
            return {}
        x, a = self.subject
        return lost_partners(self.moment.state, x, a) if full[x] >> a & 1 else {}

    def name(self, x: int) -> Phrase:
        return Speaker(self.moment).name(x)

    def value(self, x: int, a: int) -> str:
        return str(self.moment.problem.values[x][a])

    def choice(self, x: int, a: int) -> Phrase:
        return Phrase(f"{self.name(x).text} = {self.value(x, a)}", self.moment.roles.get(x))


@dataclass
class Viewport:
    """How far the user has zoomed and panned away from the fitted picture."""

    zoom: float = 1.0
    pan: QPointF = field(default_factory=QPointF)

    def apply(self, point: QPointF, rect: QRectF) -> QPointF:
        return rect.center() + (point - rect.center()) * self.zoom + self.pan

    def zoom_at(self, offset: QPointF, factor: float) -> None:
        """Keeps what is at ``offset`` from the centre where it is."""
        zoom = max(0.2, min(self.zoom * factor, 200))
        self.pan = offset - (offset - self.pan) * (zoom / self.zoom)
        self.zoom = zoom


class Picture:
    title = ""
    viewport: Viewport | None = None
    shows_values = False  # if so, a screen reader is given those in place of its text

    def paint(self, sheet: Sheet, rect: QRectF, scene: Scene) -> None:
        raise NotImplementedError

    def hint(self, scene: Scene) -> Words:
        """A few words for the corner of the panel."""
        return ""

    def words_for(self, scene: Scene, target: Target | None) -> str:
        """For a screen reader, of a target or of the whole, where its text and tips won't do."""
        return ""

    def reset(self) -> None:
        """Forgets how the last puzzle was being looked at."""
        if self.viewport:
            self.viewport = Viewport()

    def click(self, target: Target) -> bool:
        """Lets the picture keep a click to itself."""
        return False
