"""Tests, builds and smoke-tests the Windows app under Wine, on x86-64 Linux.

It needs wine, micromamba, Xvfb, xdotool and Pillow. What it sets up, builds and photographs stays
in build/wine.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from build import BUILD, NAME, PROJECT, ROOT

# isort: split
from desktop_driver import Computer, expect, wait_for
from PIL import ImageGrab
from smoke_test import puzzle

HOME = BUILD / "wine"
BASE, WHEELS, TESTING, DIST = HOME / "python", HOME / "wheels", HOME / "testing", HOME / "dist"
PREFIX = HOME / "prefix"
STEPS = ("tests", "build", "smoke", "window")
# Wine 8 aborts Python 3.12, and lacks an ICU library that newer Qts need.
PYTHON, PYSIDE = "3.11", "PySide6-Essentials==6.8.3"
# pip reads markers for the system that it runs on, so it would miss these.
ONLY_ON_WINDOWS = ("colorama", "pefile", "pywin32-ctypes")
WITHOUT_WHEELS = ("lzstring",)


def windows_path(path: Path) -> str:
    return f"Z:{path}".replace("/", "\\")


WINE = {
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree=;mshtml=;winedbg.exe=;winemenubuilder.exe=;ucrtbase=n,b",
    "LC_ALL": "C.UTF-8",
}


def run(*command: str | Path, **environment: str) -> None:
    status = subprocess.call(command, cwd=ROOT, env=os.environ | environment)
    expect(not status, f"{' '.join(map(str, command))}: status {status}")


def windows_python(python: Path, *words: str | Path) -> None:
    arguments = [windows_path(word) if isinstance(word, Path) else word for word in words]
    environment = WINE | {
        "WINEPATH": windows_path(BASE / "Library" / "bin"),
        "PIP_NO_INDEX": "1",
        "PIP_FIND_LINKS": windows_path(WHEELS),
        "PYTHONUTF8": "0",  # as a user has it
        "PYTHONDONTWRITEBYTECODE": "",  # the tests start hundreds of processes
        "PYTHONUNBUFFERED": "1",
    }
    # Python can't take a Linux file or terminal for its streams, so they are pipes.
    with subprocess.Popen(
        ["wine", python, *arguments],
        cwd=ROOT,
        env=os.environ | environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        assert process.stdout
        while said := os.read(process.stdout.fileno(), 4096):
            os.write(sys.stdout.fileno(), said)
    expect(not process.returncode, f"python {' '.join(arguments)}: status {process.returncode}")


def set_up_windows() -> None:
    if not (BASE / "python.exe").is_file():
        source = ["-c", "conda-forge", "--platform", "win-64"]
        run("micromamba", "create", "--quiet", "--yes", "-p", BASE, *source, f"python={PYTHON}")
    if not PREFIX.is_dir():
        run("wine", "wineboot", "--init", **WINE)
        run("wine", "winecfg", "-v", "win10", **WINE)  # Qt no longer supports its Windows 7
        run("wineserver", "--wait", **WINE)  # or what still runs would lose its C library
    # Every Windows has this C library, and Wine's own lacks functions that numpy calls.
    shutil.copy(BASE / "ucrtbase.dll", PREFIX / "drive_c/windows/system32")


def set_up_packages() -> None:
    extras = PROJECT["optional-dependencies"]
    tested = [each.partition(";")[0] for each in (*PROJECT["dependencies"], *extras["test"])]
    wanted = [PYSIDE, *ONLY_ON_WINDOWS, *tested, *extras["bundle"]]
    record = HOME / "requirements.txt"
    if record.is_file() and record.read_text("utf-8") == "\n".join(wanted):
        return
    pip = [sys.executable, "-m", "pip", "--quiet"]
    pure = [each for each in wanted if each.startswith(WITHOUT_WHEELS)]
    run(*pip, "wheel", "--wheel-dir", WHEELS, *pure)
    target = ["--platform", "win_amd64", "--python-version", PYTHON, "--only-binary", ":all:"]
    run(*pip, "download", "--dest", WHEELS, "--find-links", WHEELS, *target, *wanted)
    windows_python(BASE / "python.exe", "-m", "venv", "--clear", TESTING)
    install = ["-m", "pip", "install", "--quiet", "--no-compile"]
    windows_python(TESTING / "Scripts/python.exe", *install, *tested)
    record.write_text("\n".join(wanted), "utf-8")


def use_the_window(computer: Computer) -> None:
    """With real keys, on Qt's own Windows platform."""
    computer.environment |= WINE | {
        "WORKBENCH_STATE": windows_path(computer.state),
        "WORKBENCH_DESKTOP_THEME": "off",
    }
    file = puzzle(computer, "queens-4", "my größte.puzzle")
    app = computer.start("wine", computer.program, file.name)

    def windows() -> list[str]:
        return computer.xdotool("search", "--onlyvisible", "--name", f".+ {NAME}").split()

    def opened() -> list[str]:
        expect(app.poll() is None, f"it ended with status {app.poll()}\n{computer.log()}")
        return windows()

    def closed() -> bool:
        # A slow save shows a box, which takes the keys until it has gone.
        computer.press(window, "ctrl+q")
        computer.xdotool("sleep", "1")
        return not windows()

    def photograph(name: str) -> None:
        computer.xdotool("sleep", "2")
        ImageGrab.grab(xdisplay=computer.environment["DISPLAY"]).save(HOME / f"{name}.png")
        print(HOME / f"{name}.png", flush=True)

    def saved_step(*keys: str) -> int:
        computer.press(window, *keys, "ctrl+s")
        computer.xdotool("sleep", "1")
        return int(json.loads(file.read_bytes()).get("step", 0))

    window = wait_for(opened, "the puzzle's window")[0]
    wait_for(lambda: saved_step("Right", "Right", "Right"), "the first steps to be saved")
    photograph("first-steps")
    early = saved_step()
    wait_for(lambda: saved_step("End") > early, "a later step to be saved")
    photograph("last-step")
    # An error's box would keep it from ending.
    wait_for(lambda: closed() or computer.log(), "the window to close")
    wait_for(lambda: app.poll() is not None or computer.log(), "the program to end")
    expect(not computer.log(), computer.log())
    expect(app.returncode == 0, f"it ended with status {app.returncode}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other words go to pytest.")
    parser.add_argument("--skip", action="append", choices=STEPS, default=[], help="leave it out")
    args, for_pytest = parser.parse_known_args()
    missing = [tool for tool in ("wine", "micromamba", "Xvfb", "xdotool") if not shutil.which(tool)]
    expect(not missing, f"install {' and '.join(missing)} first")
    HOME.mkdir(parents=True, exist_ok=True)
    app, here = DIST / NAME / f"{NAME}.exe", ROOT / "packaging"
    with tempfile.TemporaryDirectory() as scratch, Computer(app, Path(scratch, "home")) as computer:
        computer.switch_on_screen()
        os.environ["DISPLAY"] = computer.environment["DISPLAY"]
        # This ends only what runs in our own prefix.
        computer.callback(subprocess.call, ["wineserver", "--kill"], env=os.environ | WINE)
        set_up_windows()
        set_up_packages()
        python = TESTING / "Scripts/python.exe"
        if "tests" not in args.skip:
            windows_python(python, "-m", "pytest", "-q", *for_pytest)
        if "build" not in args.skip:
            places = ["--work", HOME / "work", "--dist", DIST]
            windows_python(BASE / "python.exe", here / "build.py", "--no-archive", *places)
        if "smoke" not in args.skip:
            windows_python(python, here / "smoke_test.py", "--dist", DIST)
        if "window" not in args.skip:
            use_the_window(computer)


if __name__ == "__main__":
    main()
