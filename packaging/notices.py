"""The third-party notices, worked out from the files that are really in the bundle."""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections import defaultdict
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
_KEPT = ROOT / "packaging" / "licences"  # the texts that Qt's wheels leave out
_LICENCE_FILE = re.compile(
    r"(third.party.)?(licen[cs]e|copying|notice)(?!.*\.pyc?$)", re.IGNORECASE
)
_QT = """\
Qt and Qt for Python are copyright The Qt Company Ltd. and other contributors,
and are used, unmodified, under the GNU Lesser General Public License version 3.
They are separate shared libraries, which you may replace with your own builds.
Their source is at https://download.qt.io/official_releases/. The notices of
the code that Qt itself contains are at
https://doc.qt.io/qt-6/licenses-used-in-qt.html."""


def notices(entries: Iterable[tuple[str, str | None, str]]) -> str:
    """``entries`` are PyInstaller's: the name in the bundle, the source, and the kind."""
    sources = {Path(source) for _, source, kind in entries if source and kind != "SYMLINK"}
    sections = dict(_sections({source for source in sources if source.is_file()}))
    rule = "=" * 80
    listed = "\n".join(f"  {title}" for title in sections)
    parts = (f"{rule}\n{title}\n{rule}\n\n{text.strip()}\n" for title, text in sections.items())
    return "\n".join([f"Constraint Workbench contains the following.\n\n{listed}\n", *parts])


def _sections(sources: set[Path]) -> Iterator[tuple[str, str]]:
    yield f"Python {platform.python_version()}", _python_licence()
    others = set(sources)
    for package in sorted(metadata.distributions(), key=lambda each: each.name.lower()):
        owned = {Path(os.path.normpath(file.locate())) for file in package.files or ()}
        if owned & sources:
            others -= owned
            yield f"{package.name} {package.version}", _package_licence(package, owned)
    if any(source.name.startswith("libicu") for source in sources):
        yield "ICU, which Qt uses", _read(_KEPT / "ICU.txt")
    if any("PySide6" in source.parts for source in sources):
        yield "GNU Lesser General Public License 3", _read(_KEPT / "LGPL-3.txt")
        yield "GNU General Public License 3, which the LGPL extends", _read(_KEPT / "GPL-3.txt")
    yield from _system_libraries(filter(_is_foreign, others))
    yield "The fonts Inter and JetBrains Mono", _read(ROOT / "resources/fonts/LICENSE.txt")
    yield "Maps", "Made with Natural Earth (https://www.naturalearthdata.com/), public domain."


def _read(path: Path) -> str:
    return path.read_text("utf-8", errors="replace")


def _python_licence() -> str:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        for name in ("LICENSE.txt", "LICENSE_PYTHON.txt"):  # the second is conda's
            if (path := Path(folder, name)).is_file():
                return _read(path)
    raise SystemExit("This Python has no LICENSE.txt, so it can't be passed on.")


def _package_licence(package: metadata.Distribution, owned: set[Path]) -> str:
    if package.name.lower().startswith(("pyside6", "shiboken6")):
        return _QT
    files = sorted(path for path in owned if _LICENCE_FILE.match(path.name) and path.is_file())
    texts = dict.fromkeys(map(_read, files))
    if not texts:
        raise SystemExit(f"{package.name} is in the bundle, but comes with no licence text.")
    return f"\n\n{'-' * 80}\n\n".join(text.strip() for text in texts)


def _is_foreign(source: Path) -> bool:
    """Neither ours nor Python's."""
    own = [ROOT, Path(sysconfig.get_path("stdlib"))]
    if sys.base_prefix != "/usr":
        own.append(Path(sys.base_prefix))
    return not any(source.resolve().is_relative_to(folder.resolve()) for folder in own)


def _system_libraries(sources: Iterable[Path]) -> Iterator[tuple[str, str]]:
    by_text = defaultdict(set)
    for source in sorted(sources):
        text = _debian_copyright(source)
        if text is None:
            print(f"warning: no licence was found for {source}", file=sys.stderr)
            text = "From the system on which this was built, under its terms."
        by_text[text].add(source.name)
    for text, names in by_text.items():
        # Debian keeps the common licences in one place, and only points to them.
        cited = set(re.findall(r"/usr/share/common-licenses/[\w.-]*\w", text))
        common = [_read(Path(name)) for name in sorted(cited) if os.path.isfile(name)]
        yield ", ".join(sorted(names)), "\n\n".join([text, *common])


def _debian_copyright(source: Path) -> str | None:
    if not shutil.which("dpkg-query"):
        return None
    pattern = f"*/{source.parent.name}/{source.name}"
    found = subprocess.run(["dpkg-query", "-S", pattern], capture_output=True, text=True)
    path = Path("/usr/share/doc", found.stdout.partition(":")[0], "copyright")
    return _read(path) if path.is_file() else None
