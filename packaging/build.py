"""Builds the double-click app for this system, into dist/. It needs only Python."""

from __future__ import annotations

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD, DIST = ROOT / "build", ROOT / "dist"
NAME = "Constraint Workbench"
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--no-archive", action="store_true", help="make only the folder")
    parser.add_argument("--work", type=Path, default=BUILD, help="in place of build/")
    parser.add_argument("--dist", type=Path, default=DIST, help="in place of dist/")
    args = parser.parse_args()
    work, dist = args.work.absolute(), args.dist.absolute()
    spec = ROOT / "packaging" / "workbench.spec"
    options = ["--noconfirm", "--clean", "--workpath", work / "work", "--distpath", dist]
    run(environment(work / "venv"), "-m", "PyInstaller", *options, "--log-level", "WARN", spec)
    app = dist / (f"{NAME}.app" if sys.platform == "darwin" else NAME)
    print(f"{app}: {megabytes(app)} MB")
    if not args.no_archive:
        packed = archive(app)
        print(f"{packed}: {megabytes(packed)} MB")


def run(*command: str | Path) -> None:
    if status := subprocess.call(command):
        sys.exit(f"The build failed with status {status}. The cause is above.")


def environment(folder: Path) -> Path:
    """One of its own, since PyInstaller takes whatever optional package it finds installed."""
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    wanted = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["bundle"]]
    record, state = folder / "requirements.txt", "\n".join([f"# {sys.version.split()[0]}", *wanted])
    if not (record.is_file() and record.read_text("utf-8") == state and python.exists()):
        venv.create(folder, clear=True, with_pip=True, symlinks=os.name != "nt")
        quietly = ["--quiet", "--disable-pip-version-check", "--no-compile"]
        run(python, "-m", "pip", "install", *quietly, "--prefer-binary", *wanted)
        record.write_text(state, "utf-8")
    return python


def archive(app: Path) -> Path:
    system = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
    name = f"{PROJECT['name']}-{PROJECT['version']}-{system}-{platform.machine().lower()}"
    stem = app.with_name(name)
    if sys.platform == "darwin":  # Python's zip would lose the links that the signature covers
        run("ditto", "-c", "-k", "--keepParent", app, f"{stem}.zip")
        return Path(f"{stem}.zip")
    kind = "zip" if sys.platform == "win32" else "gztar"
    return Path(shutil.make_archive(str(stem), kind, app.parent, app.name))


def megabytes(path: Path) -> int:
    files = (each for each in [path, *path.rglob("*")] if each.is_file() and not each.is_symlink())
    return round(sum(file.stat().st_size for file in files) / 1e6)


if __name__ == "__main__":
    main()
