"""What goes into the bundle, and what is left out."""

from __future__ import annotations

import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports

ROOT = Path(__file__).resolve().parents[1]
# PyInstaller's name in the bundle, source and kind of a file.
Entry = tuple[str, str, str]

# Our libraries import these only for features that we don't use.
EXCLUDED_MODULES = [
    *("tkinter", "readline", "sqlite3", "curses", "ssl", "_ssl", "_hashlib"),
    *("setuptools", "pkg_resources", "distutils", "pytest", "matplotlib", "pandas", "IPython"),
    "scipy",
    "llvmlite",  # only the build compiles
    *("PySide6.QtNetwork", "PySide6.QtDBus", "PySide6.QtOpenGL"),
    *("PIL._avif", "PIL._webp", "PIL._imagingft", "PIL._imagingcms", "PIL._imagingtk"),
]
# Qt needs these, and a desktop may well not have them.
_RARE = ("libxcb-", "libxkbcommon")
# Every Linux has these, and its other libraries may need newer ones than ours.
_UNIVERSAL = ("libstdc++.", "libgcc_s.", "libz.", "libexpat.", "libuuid.")


def own_modules() -> list[str]:
    """All of them, so that one which is imported late or by name is never missed."""
    paths = (path.relative_to(ROOT).with_suffix("") for path in (ROOT / "workbench").rglob("*.py"))
    return sorted(".".join(path.parts).removesuffix(".__init__") for path in paths)


def is_wanted(entry: Entry) -> bool:
    """The window is in English, and draws nothing with OpenGL."""
    path = Path(entry[0])
    return path.suffix != ".qm" and path.name != "opengl32sw.dll"


def without_desktop_libraries(files: list[Entry]) -> list[Entry]:
    """Fonts, X11, D-Bus and the like must be the desktop's own, to match its settings."""
    if not sys.platform.startswith("linux"):
        return files
    for_python = {
        name
        for target, source, kind in files
        if kind == "EXTENSION" and "lib-dynload" in target
        for name, _ in get_imports(source)
    }

    def stays(name: str, source: str) -> bool:
        if name.startswith(_UNIVERSAL):
            return False
        if not source.startswith(("/lib", "/usr/lib")) or "-packages/" in source:
            return True
        return name in for_python or name.startswith((*_RARE, "libpython"))

    return [entry for entry in files if entry[2] != "BINARY" or stays(*entry[:2])]
