"""A stamp is a copy, so a key that leaves something out would show a stale picture."""

import random

import numpy as np
import pytest
from effort import examples

from workbench.gui.paint import stamps


@pytest.mark.parametrize("title", ["Medium Sudoku", "8 queens"])
def test_a_step_looks_the_same_whatever_was_painted_before(user, title, monkeypatch):
    user.pick(title)
    for step in random.Random(1).choices(range(len(user.session.playback.record)), k=examples(2)):
        for near in (step + 1, step - 1, step):
            user.session.seek(near)
            kept = user.panels.grab().toImage()
        with monkeypatch.context() as patch:
            patch.setattr(stamps, "MOST_BYTES", 0)  # each stamp now drops the one before
            patch.setattr(stamps, "_images", {})
            fresh = user.panels.grab().toImage()
        # Rounding may move an edge by a quarter of a pixel.
        a, b = (np.asarray(image.constBits(), dtype=int) for image in (kept, fresh))
        assert abs(a - b).max() < 70, step
