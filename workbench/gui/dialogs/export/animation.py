"""Images as an animated GIF, which Qt can't write."""

from __future__ import annotations

import io
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from PySide6.QtGui import QImage

SAMPLES = 12
LONGEST_FRAME = 60_000  # milliseconds


def _pixels(image: QImage) -> NDArray[np.uint32]:
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    rows = np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), image.width())
    return rows & np.uint32(0xFFFFFF)


def _channels(colours: NDArray[np.uint32]) -> NDArray[np.int32]:
    return np.stack([colours >> shift & 255 for shift in (16, 8, 0)], axis=-1).astype(np.int32)


def _palette(samples: Sequence[NDArray[np.uint32]]) -> NDArray[np.int32]:
    """The commonest colours exactly, so that no flat area shifts, then the worst served."""
    colours, counts = np.unique(np.concatenate(samples), return_counts=True)
    channels, weights = _channels(colours), np.sqrt(counts)
    chosen = np.argsort(-counts)[:48].tolist()
    errors = ((channels[:, None] - channels[chosen]) ** 2).sum(-1).min(1)
    # One entry is left free, for the pixels that stay as they were.
    while len(chosen) < min(255, len(colours)):
        chosen.append(int(np.argmax(errors * weights)))
        errors = np.minimum(errors, ((channels - channels[chosen[-1]]) ** 2).sum(-1))
    return np.asarray(channels[chosen], np.int32)


def gif(frame: Callable[[int], QImage], length: int, seconds: float) -> bytes:
    """``frame`` paints the frame of that number. The last is held longer, and then it loops."""
    sampled = {round(i * (length - 1) / (SAMPLES - 1)) for i in range(SAMPLES)}
    samples = {i: _pixels(frame(i)) for i in sorted(sampled)}
    palette = _palette(list(samples.values()))
    nearest = np.full(2**24, 255, np.uint8)

    def indexed(number: int) -> Image.Image:
        pixels = samples.pop(number) if number in samples else _pixels(frame(number))
        new = np.unique(pixels[nearest[pixels] == 255])
        nearest[new] = ((_channels(new)[:, None] - palette) ** 2).sum(-1).argmin(1)
        made = Image.fromarray(nearest[pixels])
        made.putpalette(palette.astype(np.uint8).tobytes())
        return made

    each = round(min(max(seconds * 1000, 20), LONGEST_FRAME))
    file = io.BytesIO()
    indexed(0).save(
        file,
        "GIF",
        save_all=True,
        append_images=map(indexed, range(1, length)),
        duration=[*[each] * (length - 1), max(each, 3000)],
        loop=0,
    )
    return file.getvalue()
