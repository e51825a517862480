"""Drawings are kept and views are left alone, so a key that leaves something out shows as stale."""

import random
from dataclasses import replace

import numpy as np
import pytest
from effort import examples
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from workbench import load
from workbench.gui.paint import stamps, targets, theme
from workbench.model.plan import Plan, Strategy
from workbench.paths import PUZZLES


def pixels(pixmap):
    image = pixmap.toImage().convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits()).reshape(image.height(), -1, 4)


def spots(user):
    return [
        (rect.getRect(), target if isinstance(target, targets.Target) else None, tip)
        for panel in user.panels.all
        if panel.isVisible()
        for rect, target, tip in panel.view.spots
    ]


def assert_as_if_afresh(user, monkeypatch):
    window = user.window
    for _ in range(3):  # a layout, and then what it moved
        QApplication.processEvents()
    shown, marked = pixels(window.screen().grabWindow(window.winId())), spots(user)
    with monkeypatch.context() as patch:
        patch.setattr(stamps, "_images", type(stamps._images)())
        patch.setattr(user.session, "_scene", None)
        fresh = pixels(window.grab())
    assert np.argwhere(shown != fresh)[:5].tolist() == [], user.session.moment.index
    assert marked == spots(user)


@pytest.mark.parametrize(
    ("name", "level", "story"),
    [
        ("sudoku-hard", "ac3", False),
        ("sudoku-medium", "pc2", True),
        ("killer", "gac", True),
        ("futoshiki-pairs", "pc2", False),
        ("queens-8", "pc2", False),
        ("australia", "ac3", False),
        ("zebra", "ac3", False),
    ],
)
def test_the_screen_is_as_if_painted_afresh(user, monkeypatch, name, level, story):
    session, chance = user.session, random.Random(name)
    plan = Plan((level,), strategy=Strategy("ac3", "mrv"), story=story)
    session.open(replace(load(PUZZLES / f"{name}.puzzle"), plan=plan))
    user.settle()

    def point():
        values = [target for _, target, _ in spots(user) if isinstance(target, targets.Value)]
        session.point_at(chance.choice(values))

    def seek():
        session.seek(chance.randrange(len(session.playback.record)))

    player = user.window.watch.player
    acts = [seek, player.forward, player.forward, player.back, point] * examples(1)
    acts += [lambda: session.point_at(None), player.to_milestone, player.back]
    acts += [lambda: user.window.resize(1243, 701), lambda: user.panels.board.view.zoom_by(1.7)]
    acts += [lambda: theme.apply("dark"), player.forward]
    try:
        assert_as_if_afresh(user, monkeypatch)  # as the last of the record left it
        for act in acts:
            act()
            assert_as_if_afresh(user, monkeypatch)
    finally:
        theme.apply("light")


def test_kept_drawings_stay_within_their_memory(user, monkeypatch):
    monkeypatch.setattr(stamps, "MOST_BYTES", 2**20)
    monkeypatch.setattr(stamps, "_images", type(stamps._images)())
    user.pick("Medium Sudoku")
    user.window.grab()
    assert 2**18 < sum(kept.image.sizeInBytes() for kept in stamps._images.values()) <= 2**20


@pytest.mark.parametrize("scale", [1.25, 1.5, 1.75])
def test_every_pixel_is_painted_at_a_fractional_scale(user, scale):
    user.open("queens:4")
    images = []
    for beneath in ("black", "white"):
        image = QImage(user.window.size() * scale, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(scale)
        image.fill(beneath)
        user.window.render(image)
        images.append(image)
    assert images[0] == images[1]
