"""Finds the system libraries that Qt lacks on Linux, before Qt aborts and blames the wrong one."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterable, Mapping
from importlib.util import find_spec
from pathlib import Path

_CORE = ("Core", "Gui", "Widgets", "Svg")
_COMMANDS = {"apt": "apt install", "dnf": "dnf install", "pacman": "pacman -S"}
# Library -> its apt and pacman packages. dnf installs by the library's own name.
_PACKAGES = {
    "libEGL.so.1": ("libegl1", "libglvnd"),
    "libGL.so.1": ("libgl1", "libglvnd"),
    "libX11.so.6": ("libx11-6", "libx11"),
    "libX11-xcb.so.1": ("libx11-xcb1", "libx11"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libfreetype.so.6": ("libfreetype6", "freetype2"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libgthread-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libwayland-client.so.0": ("libwayland-client0", "wayland"),
    "libwayland-cursor.so.0": ("libwayland-cursor0", "wayland"),
    "libwayland-egl.so.1": ("libwayland-egl1", "wayland"),
    "libxcb.so.1": ("libxcb1", "libxcb"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-randr.so.0": ("libxcb-randr0", "libxcb"),
    "libxcb-render.so.0": ("libxcb-render0", "libxcb"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
    "libxcb-shm.so.0": ("libxcb-shm0", "libxcb"),
    "libxcb-sync.so.1": ("libxcb-sync1", "libxcb"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    "libxcb-xfixes.so.0": ("libxcb-xfixes0", "libxcb"),
    "libxcb-xkb.so.1": ("libxcb-xkb1", "libxcb"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libz.so.1": ("zlib1g", "zlib"),
    "libzstd.so.1": ("libzstd1", "zstd"),
}
_NO_DISPLAY = (
    "There is no display to open the window on: neither DISPLAY nor WAYLAND_DISPLAY is set.\n"
    "Start it from a desktop or through ssh -X, or use a subcommand, which needs no display "
    "(see --help)."
)


def missing_libraries_message() -> str | None:
    """Why the window can't open here and what to do about it, or ``None`` if it can."""
    if not sys.platform.startswith("linux"):
        return None
    platforms = platforms_to_try(os.environ)
    qt = _qt_folder()
    missing = missing_for(qt, platforms) if qt else []
    problems = [install_advice(missing)] if missing else []
    if not platforms:
        problems.append(_NO_DISPLAY)
    return "\n\n".join(problems) or None


def platforms_to_try(environ: Mapping[str, str]) -> list[str]:
    """The platform plugins that Qt would try, but for those with no display to talk to."""
    has_wayland = environ.get("WAYLAND_DISPLAY") or environ.get("XDG_SESSION_TYPE") == "wayland"
    asked = environ.get("QT_QPA_PLATFORM") or "wayland;xcb"
    names = [entry.partition(":")[0].lower() for entry in asked.split(";") if entry]
    return [
        name
        for name in names
        if (name != "xcb" or environ.get("DISPLAY"))
        and (not name.startswith("wayland") or has_wayland)
    ]


def missing_for(qt: Path, platforms: list[str]) -> list[str]:
    """What Qt's core lacks, and what the nearest to working of these platforms does."""
    core = [qt / "lib" / f"libQt6{name}.so.6" for name in _CORE]
    options = []
    for platform in platforms:
        if plugins := sorted((qt / "plugins" / "platforms").glob(f"libq{platform}*.so")):
            missing = _unresolved([*core, *plugins])
            if not missing:
                return []
            options.append(missing)
    return min(options, key=len) if options else _unresolved(core)


def install_advice(libraries: list[str]) -> str:
    """Names the libraries and the command for this system, or each command if it is unknown."""
    lines = [f"Qt needs system libraries that are missing: {', '.join(libraries)}."]
    managers = [name for name in _COMMANDS if shutil.which(name)][:1] or list(_COMMANDS)
    commands = [
        f"    sudo {_COMMANDS[manager]} {' '.join(packages)}"
        for manager in managers
        if (packages := _packages(manager, libraries))
    ]
    if commands:
        lines += ["Install them, then run this again:", *commands]
    unknown = [library for library in libraries if library not in _PACKAGES]
    if unknown and managers != ["dnf"]:
        lines.append(f"Ask your package manager what provides {', '.join(unknown)}.")
    return "\n".join(lines)


def _packages(manager: str, libraries: list[str]) -> list[str]:
    if manager == "dnf":
        return [f"'{library}()(64bit)'" for library in libraries]
    return sorted({_PACKAGES[name][manager == "pacman"] for name in libraries if name in _PACKAGES})


def _qt_folder() -> Path | None:
    spec = find_spec("PySide6")
    return Path(spec.origin).parent / "Qt" if spec and spec.origin else None


def _unresolved(files: Iterable[Path]) -> list[str]:
    # A distribution's own PySide6 has none of these files, and brings its libraries with it.
    present = [str(file) for file in files if file.is_file()]
    if not present:
        return []
    try:
        # Loading a library would report only the first that it lacks. ldd lists them all.
        listing = subprocess.run(
            ["ldd", *present],
            capture_output=True,
            text=True,
            errors="replace",
            env={**os.environ, "LC_ALL": "C"},
        ).stdout
    except OSError:
        return []
    return sorted(set(re.findall(r"^\s*(\S+) => not found", listing, re.MULTILINE)))
