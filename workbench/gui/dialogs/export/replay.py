"""Has the window's pictures draw each step of a run, for the replay page."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict

from PySide6.QtCore import QRectF, QSize

from workbench.exports.markup import Markup, escaped
from workbench.exports.recorded import RecordedRun
from workbench.exports.replay import About, Frame, Tab, about_run, kind_of, page
from workbench.gui.dialogs.export.deck import Slide
from workbench.gui.dialogs.export.figures import MARGIN, columns_of
from workbench.gui.dialogs.export.notes import html_of
from workbench.gui.paint.recording import Recording
from workbench.gui.paint.scene import Picture, Scene, Viewport
from workbench.gui.paint.subscripts import subscripted
from workbench.gui.paint.theme import BOTH, light_and_dark
from workbench.gui.pictures.boards import BoardPicture
from workbench.gui.pictures.counters import CountersPicture
from workbench.gui.pictures.graph import GraphPicture
from workbench.gui.pictures.graph_places import Fit
from workbench.model.wording import capitalised
from workbench.trace.narration.sentences import caption
from workbench.trace.narration.words import Words, phrases_of

# Each picture is drawn at one size, which the page scales: about a phone's width, and a third of
# a laptop's. These include the margins.
ALONE, NARROW, SHARED, COUNTERS = QSize(440, 460), QSize(360, 500), QSize(420, 256), QSize(360, 46)
ROOMY = QSize(620, 500)


def size_of(kind: type[Picture], alone: bool, scene: Scene) -> QSize:
    """A graph with no board beside it grows, if that gives it room to show the domains."""
    if kind is GraphPicture and not scene.layout.board and scene.layout.problem.size:
        for size in (QSize(width, 460 + (width - 440) // 4) for width in range(440, 761, 80)):
            if not Fit(scene.layout, room_in(size)).places(Viewport()).radius:
                return size
    if not alone:
        return SHARED
    if kind is BoardPicture and scene.layout.board and scene.layout.board.room > 0.55:
        return ROOMY
    return ALONE if kind in (BoardPicture, GraphPicture) else NARROW


def room_in(size: QSize) -> QRectF:
    whole = QRectF(0, 0, size.width(), size.height())
    return whole if size == COUNTERS else whole.adjusted(MARGIN, 4, -MARGIN, -10)


class _Camera:
    def __init__(self, colourful: bool) -> None:
        self.markup = Markup()
        self.sheet = Recording(self.markup, colourful)
        # Kept from step to step, since a picture remembers its layout.
        self._pictures: dict[tuple[type[Picture], bool], tuple[Picture, QSize]] = {}

    def turn_to(self, scene: Scene) -> None:
        """Another puzzle."""
        self.sheet.turn_to(scene.colourful)
        self._pictures.clear()

    def frame(self, scene: Scene, names: tuple[str, ...] = ()) -> Frame:
        moment, theme = scene.moment, self.sheet.theme
        headline, phrases, tone = caption(moment)
        colour = {"plain": theme.ink, "good": theme.good}.get(tone, theme.removal)
        sentence = f"{self._bold(headline, colour)} <span>{self._words(phrases)}</span>"
        columns = [
            [[self._tab(kind, len(column) == 1, scene) for kind in panel] for panel in column]
            for column in columns_of(scene, names)
        ]
        return Frame(
            kind_of(moment.event),
            "The story" if moment.in_shortcut else capitalised(moment.running),
            self.markup.add(sentence),
            self._drawing(CountersPicture(), COUNTERS, scene),
            columns,
        )

    def _tab(self, kind: type[Picture], alone: bool, scene: Scene) -> Tab:
        if (kind, alone) not in self._pictures:
            self._pictures[kind, alone] = kind(), size_of(kind, alone, scene)
        picture, size = self._pictures[kind, alone]
        hint = self.markup.add(self._words(picture.hint(scene)))
        return Tab(picture.title, hint, self._drawing(picture, size, scene))

    def _drawing(self, picture: Picture, size: QSize, scene: Scene) -> int:
        width, height = size.width(), size.height()
        # The inner one clips, where the outer one has room to spare.
        start = f'<svg viewBox="0 0 {width} {height}"><svg width="{width}" height="{height}">'
        self.sheet.spots.clear()
        drawn = self.sheet.take(lambda: picture.paint(self.sheet, room_in(size), scene))
        return self.markup.join([self.markup.add(start), drawn, self.markup.add("</svg></svg>")])

    def _words(self, words: Words) -> str:
        return "".join(
            escaped(subscripted(text)) if role is None else self._bold(text, self.sheet.role(role))
            for text, role in phrases_of(words)
        )

    def _bold(self, text: str, colour: str) -> str:
        return f'<b class="c{self.sheet.shade(colour)}">{escaped(subscripted(text))}</b>'


def replay(run: RecordedRun, scenes: Iterable[Scene], colourful: bool) -> bytes:
    camera = _Camera(colourful)
    frames, marked = [], run.marked()
    for scene in scenes:
        frame = camera.frame(scene)
        kept = frame.kind == "quiet" and scene.moment.index in marked
        frames.append(frame._replace(kind="") if kept else frame)
    return _page(about_run(run), frames, camera)


def lesson_replay(title: str, slides: Iterable[Slide]) -> bytes:
    camera, frames, number, last = _Camera(False), [], 0, None
    nothing = camera.markup.add("")
    for slide in slides:
        scene, panels, lesson_page, asking = slide
        assert lesson_page is not None
        if lesson_page is not last:
            number, last = number + 1, lesson_page
            if scene:
                camera.turn_to(scene)
        frame = camera.frame(scene, panels) if scene else Frame("", "", nothing, nothing, [])
        if slide.has_own_question:
            frame = frame._replace(sentence=nothing)
        # The author chose these steps, so none is passed over.
        kind = "question" if asking else "page"
        note = camera.markup.add(html_of(lesson_page, asking))
        frames.append(frame._replace(kind=kind, phase=f"Page {number}", note=note))
    return _page(About(title), frames, camera)


def _page(about: About, frames: list[Frame], camera: _Camera) -> bytes:
    colours = {name: light_and_dark(colour) for name, colour in asdict(BOTH).items()}
    colours |= {str(number): pair for number, pair in enumerate(camera.sheet.colours())}
    return page(about, frames, camera.markup, colours)
