"""A desktop entry and MIME types in the user's own XDG folders."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

from workbench.app.system.launcher.names import FILE_TYPES, NAME, SLUG, SUMMARY
from workbench.model.errors import PuzzleError
from workbench.paths import RESOURCES
from workbench.startup.no_terminal import system_environment

_ID = f"{SLUG}.desktop"
# Under the user's data folder.
_ENTRY = f"applications/{_ID}"
_TYPES = f"mime/packages/{SLUG}.xml"
_ICON = f"icons/hicolor/scalable/apps/{SLUG}.svg"
_SCRIPT = f"{SLUG}/launch.sh"
_DEFAULTS = "[Default Applications]"


def install(command: list[str]) -> None:
    if not shutil.which("update-mime-database"):
        raise PuzzleError(
            "file types can't be registered without update-mime-database",
            "install the shared-mime-info package",
        )
    data = _data()
    script = f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n'
    _write(data / _SCRIPT, os.fsencode(script))
    _write(data / _ICON, (RESOURCES / "icons" / "app.svg").read_bytes())
    _write(data / _TYPES, _mime_types().encode())
    _write(data / _ENTRY, os.fsencode(_entry(command[0], data / _SCRIPT)))
    _set_defaults(ours=True)
    _refresh()


def remove() -> None:
    _set_defaults(ours=False)
    for name in (_ENTRY, _TYPES, _ICON, _SCRIPT):
        (_data() / name).unlink(missing_ok=True)
    with suppress(OSError):
        (_data() / _SCRIPT).parent.rmdir()
    _refresh()


def is_installed() -> bool:
    return any(os.path.exists(_data() / name) for name in (_ENTRY, _TYPES, _ICON, _SCRIPT))


def _folder(variable: str, default: str) -> Path:
    chosen = os.environ.get(variable, "")
    return Path(chosen) if os.path.isabs(chosen) else Path.home() / default


def _data() -> Path:
    return _folder("XDG_DATA_HOME", ".local/share")


def _write(path: Path, content: bytes) -> None:
    from workbench.formats.atomic import write_atomically  # its package would slow the launch

    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, content)


def _entry(program: str, script: Path) -> str:
    # xdg-mime and xdg-open split Exec at every space, quoted or not, so the program's own path
    # is kept out of it, in a script.
    fields = {
        "Type": "Application",
        "Name": NAME,
        "Comment": SUMMARY,
        "TryExec": program,
        "Exec": f"/bin/sh {_argument(str(script))} %f",
        "Icon": SLUG,
        "Terminal": "false",
        "Categories": "Education;ComputerScience;",
        "Keywords": "CSP;Sudoku;puzzle;consistency;",
        "MimeType": "".join(f"{kind.mime};" for kind in FILE_TYPES),
        "StartupWMClass": NAME,
    }
    escapes = str.maketrans({"\\": r"\\", "\n": r"\n", "\t": r"\t", "\r": r"\r"})
    lines = (f"{key}={value.translate(escapes)}\n" for key, value in fields.items())
    return "[Desktop Entry]\n" + "".join(lines)


def _argument(text: str) -> str:
    if re.fullmatch(r"[\w./-]+", text):
        return text
    return '"' + re.sub(r'["`$\\]', r"\\\g<0>", text).replace("%", "%%") + '"'


def _mime_types() -> str:
    types = "".join(
        f'  <mime-type type="{kind.mime}">\n'
        f"    <comment>{kind.title}</comment>\n"
        '    <sub-class-of type="text/plain"/>\n'
        f'    <icon name="{SLUG}"/>\n'
        f'    <glob pattern="*.{kind.extension}" weight="60"/>\n'
        "  </mime-type>\n"
        for kind in FILE_TYPES
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">\n'
        f"{types}</mime-info>\n"
    )


def _set_defaults(ours: bool) -> None:
    """Goes first among the programs for our types, or leaves them. Other lines stay as they are."""
    path = _folder("XDG_CONFIG_HOME", ".config") / "mimeapps.list"
    before = os.fsdecode(path.read_bytes()).splitlines() if path.exists() else []
    mimes = [kind.mime for kind in FILE_TYPES]
    wanted = {mime: [_ID] for mime in mimes if ours}
    lines, section = [], ""
    for line in before:
        section = line.strip() if line.startswith("[") else section
        mime, _, listed = (part.strip() for part in line.partition("="))
        others = [name for name in listed.split(";") if name and name != _ID]
        if mime in wanted and section == _DEFAULTS:
            wanted[mime] += others
        elif mime not in mimes or _ID not in listed:
            lines.append(line)
        elif others:
            lines.append(f"{mime}={';'.join(others)};")
    if wanted:
        if _DEFAULTS not in map(str.strip, lines):
            lines.append(_DEFAULTS)
        at = [line.strip() for line in lines].index(_DEFAULTS) + 1
        lines[at:at] = [f"{mime}={';'.join(names)};" for mime, names in wanted.items()]
    if lines != before:
        _write(path, os.fsencode("".join(f"{line}\n" for line in lines)))


def _refresh() -> None:
    data = _data()
    with suppress(OSError):
        os.utime(data / "icons" / "hicolor")  # which outdates any cache of the icons
    # The second is only a cache: mimeapps.list says the same.
    for tool, folder in (
        ("update-mime-database", "mime"),
        ("update-desktop-database", "applications"),
    ):
        if not (shutil.which(tool) and (data / folder).is_dir()):
            continue
        done = subprocess.run(
            [tool, data / folder], env=system_environment(), capture_output=True, errors="replace"
        )
        if done.returncode and folder == "mime":
            raise PuzzleError(f"{tool} failed: {done.stderr.strip()}", file=str(data / folder))
