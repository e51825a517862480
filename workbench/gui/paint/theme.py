"""Colours and fonts, light and dark."""

from __future__ import annotations

import math
from dataclasses import asdict, astuple, dataclass
from functools import cache, lru_cache
from operator import mul
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from workbench.paths import RESOURCES


@dataclass(frozen=True)
class Theme:
    page: str
    card: str
    cell: str
    border: str
    faint: str
    muted: str
    ink: str
    removal: str
    good: str
    # The hues for the variables in play are from a colour-blind-safe set.
    blue: str
    purple: str
    amber: str
    teal: str


# Each hue has a contrast of 4.5 on its own soft fill, and ``faint`` has 3 on a cell.
LIGHT = Theme(
    *("#f1f3f7", "#ffffff", "#f3f5f8", "#dde2ea", "#778295", "#576377", "#1b2230"),
    *("#bb300c", "#00704f", "#00659f", "#8a3da6", "#8c5a00", "#006d78"),
)
DARK = Theme(
    *("#10141b", "#1b212b", "#242c38", "#343e4e", "#8490a6", "#a2aec0", "#e9edf4"),
    *("#ff7d58", "#3ccf9e", "#58b4f0", "#cf94ec", "#f0b640", "#45cdd6"),
)
# For what is drawn once and shown either way: each colour is the light one, a space, and the dark.
BOTH = Theme(*map(" ".join, zip(astuple(LIGHT), astuple(DARK), strict=True)))

# Values that name a colour are drawn in it.
SWATCHES = {
    "red": "#e5484d",
    "green": "#36a857",
    "blue": "#3f7ff0",
    "yellow": "#e6c229",
    "purple": "#9160d6",
    "orange": "#f08a24",
    "pink": "#ee7fb8",
    "brown": "#9c6b45",
}
WHITE = "#ffffff"
READABLE = 4.6  # contrast: WCAG's AA, and a little for rounding
BRIGHT = 0.33  # luminance

_current = LIGHT


@lru_cache(maxsize=1024)
def hue(index: int) -> str:
    """Steps by the golden angle, so that near indices are far apart."""
    return QColor.fromHslF((0.5 + index * 0.381966) % 1, 0.6, 0.38 + index % 3 * 0.1).name()


def numbered_swatch(number: int) -> str:
    """The named colours from 1, and then other hues."""
    named = list(SWATCHES.values())
    return named[number - 1] if 0 < number <= len(named) else hue(number - 1 - len(named))


def current() -> Theme:
    return _current


def light_and_dark(colour: str) -> tuple[str, str]:
    light, _, dark = colour.partition(" ")
    return light, dark or light


@lru_cache(maxsize=4096)
def mix(colour: str, base: str, share: float) -> str:
    """``share`` of a colour on a base. Solid, so that it looks the same on paper."""
    if " " in colour + base:
        halves = zip(light_and_dark(colour), light_and_dark(base), strict=True)
        return " ".join(mix(*half, share) for half in halves)
    top, under = QColor(colour), QColor(base)
    channels = (
        (top.red(), under.red()),
        (top.green(), under.green()),
        (top.blue(), under.blue()),
    )
    return "#" + "".join(f"{round(a * share + b * (1 - share)):02x}" for a, b in channels)


def _luminance(colour: str) -> float:
    shades = QColor(colour).redF(), QColor(colour).greenF(), QColor(colour).blueF()
    linear = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shades)
    return math.fsum(map(mul, linear, (0.2126, 0.7152, 0.0722)))


def contrast(one: str, other: str) -> float:
    """As WCAG defines it."""
    darker, lighter = sorted(map(_luminance, (one, other)))
    return (lighter + 0.05) / (darker + 0.05)


@lru_cache(maxsize=4096)
def legible(ink: str, fill: str) -> str:
    """The ink, made as much darker or lighter as it takes to be read on the fill."""
    if " " in ink + fill:
        return " ".join(map(legible, light_and_dark(ink), light_and_dark(fill)))
    utmost = max("#000000", WHITE, key=lambda each: contrast(each, fill))
    shades = (mix(utmost, ink, step / 20) for step in range(20))
    return next((shade for shade in shades if contrast(shade, fill) >= READABLE), utmost)


@lru_cache(maxsize=1024)
def ink_on(fill: str) -> str:
    """Whichever theme's ink stands out more."""
    if " " in fill:
        return " ".join(map(ink_on, light_and_dark(fill)))
    return legible(max(LIGHT.ink, DARK.ink, key=lambda ink: contrast(ink, fill)), fill)


@lru_cache(maxsize=1024)
def tint(swatch: str, card: str, share: float) -> str:
    """A value's colour as a fill. Darkened, yellow is olive and orange brown, so those pale."""
    if " " in card:
        return " ".join(tint(swatch, half, share) for half in light_and_dark(card))
    if _luminance(card) < BRIGHT < _luminance(swatch):
        return mix(swatch, "#c9c9c4", min(1, share * 1.6))
    return mix(swatch, card, share)


@lru_cache(maxsize=1024)
def solid(swatch: str) -> tuple[str, str]:
    """A value's colour at full strength, and the ink for it."""
    return (swatch, LIGHT.ink) if _luminance(swatch) > BRIGHT else (legible(swatch, WHITE), WHITE)


@cache
def _load_fonts() -> None:
    for path in sorted((RESOURCES / "fonts").glob("*.?tf")):
        QFontDatabase.addApplicationFont(str(path))


@cache
def font(size: int, weight: int = 400, mono: bool = False) -> QFont:
    _load_fonts()
    made = QFont()
    made.setFamilies(["JetBrains Mono", "Inter"] if mono else ["Inter", "JetBrains Mono"])
    made.setPixelSize(max(1, size))
    made.setWeight(QFont.Weight(weight))
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    made.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    # A ligature would turn the != that someone typed into something they can't type.
    for feature in ("calt", "liga"):
        made.setFeature(QFont.Tag(feature), 0)
    return made


def apply(choice: str = "system") -> None:
    """``choice`` is light, dark or system."""
    global _current
    system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    theme = _current = DARK if choice == "dark" or (choice == "system" and system_dark) else LIGHT
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    template = Template((RESOURCES / "style.qss").read_text(encoding="utf-8"))
    style = template.substitute(asdict(theme), icons=(RESOURCES / "icons").as_posix())
    if application.styleSheet() != style:
        # Replacing a sheet restyles each widget once for every ancestor, and takes thrice as long.
        application.setStyleSheet("")
        application.setFont(font(13))
        application.setPalette(_palette(theme))
        application.setStyleSheet(style)


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.card), QColor(theme.page))
    for colour, roles in (
        (theme.ink, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (theme.card, (role.Base, role.HighlightedText, role.ToolTipBase)),
        (theme.cell, (role.AlternateBase,)),
        (theme.blue, (role.Highlight, role.Link)),
        (theme.muted, (role.PlaceholderText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.faint))
    return palette
