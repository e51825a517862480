"""Draws resources/icons/app.svg as the icons that Windows and macOS want.

The bundle's spec calls it. Run by hand, it redraws resources/icons/app.ico, which the Windows
launcher of a source install needs too.
"""

from __future__ import annotations

from pathlib import Path

from PIL import Image
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

SOURCE = Path(__file__).resolve().parents[1] / "resources" / "icons" / "app.svg"


def write_icon(target: Path) -> Path:
    """A .ico or .icns file, with each size drawn afresh so that the small ones stay sharp."""
    target.parent.mkdir(parents=True, exist_ok=True)
    if target.suffix == ".icns":
        # Icons in the Dock fill about four fifths of their square.
        largest, *rest = (_drawn(size, 0.07) for size in (1024, 512, 256, 128, 64, 32))
        largest.save(target, append_images=rest)
    else:
        largest, *rest = images = [_drawn(size, 0) for size in (256, 64, 48, 32, 24, 16)]
        largest.save(target, append_images=rest, sizes=[image.size for image in images])
    return target


def _drawn(size: int, margin: float) -> Image.Image:
    image = QImage(size, size, QImage.Format.Format_RGBA8888)
    image.fill(Qt.GlobalColor.transparent)
    inset = size * margin
    with QPainter(image) as painter:
        inside = QRectF(inset, inset, size - 2 * inset, size - 2 * inset)
        QSvgRenderer(str(SOURCE)).render(painter, inside)
    return Image.frombytes("RGBA", (size, size), bytes(image.constBits()))


if __name__ == "__main__":
    write_icon(SOURCE.with_suffix(".ico"))
