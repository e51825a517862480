"""Uses the built app as a stranger would: moved to another folder, with an empty environment.

On Linux it drives a real window, and needs Xvfb, xdotool, xdg-utils, gio, shared-mime-info and
desktop-file-utils. Elsewhere it uses the command line, and starts the window off screen.
"""

from __future__ import annotations

import argparse
import json
import os
import platform
import shutil
import signal
import sys
import tempfile
import time
from pathlib import Path

from desktop_driver import Computer, expect, processes, wait_for

ROOT = Path(__file__).resolve().parents[1]
NAME = "Constraint Workbench"
DIALOG = f"^{NAME}$"  # so is the main window, until a puzzle is open


def puzzle(computer: Computer, name: str, saved_as: str = "") -> Path:
    return Path(shutil.copy(ROOT / "puzzles" / f"{name}.puzzle", computer.home / saved_as))


def the_command_line_solves(computer: Computer) -> None:
    expect("unknown" not in computer.ask("--version"), "it doesn't know its version")
    eight = json.loads(computer.ask("solve", "queens:8", "--maintain", "fc", "--count", "--json"))
    expect(eight["count"] == 92, f"8 queens: {eight}")
    linear = json.loads(computer.ask("solve", puzzle(computer, "telescope").name, "--json"))
    expect(linear["objective"] == 6.75, f"the LP solver: {linear}")


def the_kernel_counts(computer: Computer) -> str | None:
    if (sys.platform, platform.machine()) == ("darwin", "x86_64"):
        return "Intel Macs have no llvmlite"
    # Without the kernel this takes minutes.
    answer = json.loads(computer.ask("solve", "queens:13", "--count", "--timeout", "30", "--json"))
    expect(answer["count"] == 73_712, f"13 queens: {answer}")
    return None


def pictures_export(computer: Computer) -> str | None:
    if "\n  export " not in computer.ask("--help"):
        return "there is no export subcommand"
    for ending, mark in {"png": b"PNG", "svg": b"<svg", "pdf": b"%PDF", "gif": b"GIF8"}.items():
        computer.ask("export", "queens:4", "--level", "pc2", "-o", f"out.{ending}")
        data = (computer.home / f"out.{ending}").read_bytes()
        expect(mark in data[:500] and len(data) > 2000, f"out.{ending} is not a picture")
    return None


def the_window_starts_off_screen(computer: Computer) -> None:
    windowed = computer.program.with_name(f"{NAME}.exe")
    program = windowed if windowed.exists() else computer.program
    computer.start(program, puzzle(computer, "queens-4"), QT_QPA_PLATFORM="offscreen")
    settings = computer.state / "settings.json"
    wait_for(lambda: settings.exists() and b"queens-4" in settings.read_bytes(), "the puzzle")
    expect("Traceback" not in computer.log(), computer.log())


def a_worker_with_no_parent_ends(computer: Computer) -> str | None:
    windowed = computer.program.with_name(f"{NAME}.exe")
    if not windowed.exists():
        return "this is not a bundle"
    # No Windows process has this number.
    worker = computer.start(windowed, "--multiprocessing-fork", "parent_pid=1", "pipe_handle=0")
    wait_for(lambda: worker.poll() is not None, "it to end, with no box")
    return None


def pc2_runs_to_the_end_and_saves(computer: Computer) -> None:
    computer.switch_on_screen()
    file = puzzle(computer, "queens-4", "my größte.puzzle")
    answer = json.loads(computer.ask("propagate", file.name, "--json"))
    expect(answer["level"] == "pc2", "the puzzle's level is not PC-2")
    app = computer.start(computer.program, file.name)
    window = computer.window(app, f".+ {NAME}")

    def saved_past_pc2() -> bool:
        computer.press(window, "End", "ctrl+s")
        return bool(json.loads(file.read_bytes())["step"] > answer["stats"]["revisions"])

    wait_for(saved_past_pc2, "the end of the run to be saved")
    expect(len(list(processes(app.pid))) > 1, "there is no worker process")
    computer.press(window, "F1")
    wait_for(lambda: len(computer.windows(app, ".")) == 2, "the help")
    expect(not computer.log(), computer.log())
    computer.press(window, "ctrl+q")
    computer.ended(app)
    expect(not computer.log(), computer.log())


def two_copies_keep_their_own_autosaves(computer: Computer) -> None:
    computer.switch_on_screen()

    def autosaves() -> dict[str, Path]:
        files = computer.state.glob("autosave/*.json")
        return {Path(json.loads(file.read_bytes())["path"]).stem: file for file in files}

    copies = {}
    for name in ("first", "second"):
        app = computer.start(computer.program, puzzle(computer, "chain", f"{name}.puzzle"))
        window = computer.window(app, f".+ {NAME}")  # an offer to recover would come before it
        computer.press(window, "ctrl+e", "ctrl+a", "Delete")
        wait_for(lambda name=name: name in autosaves(), f"the {name} autosave")
        copies[name] = app, window
    left = autosaves()["first"]
    work = left.read_bytes()
    app, window = copies["second"]
    computer.press(window, "ctrl+z", "ctrl+q")
    computer.ended(app)
    expect(list(autosaves()) == ["first"] and left.read_bytes() == work, "an autosave was taken")
    copies["first"][0].kill()
    computer.ended(copies["first"][0], -signal.SIGKILL)
    app = computer.start(computer.program)
    wait_for(lambda: len(computer.windows(app, DIALOG)) == 2, "the offer to recover")
    computer.press(max(computer.windows(app, DIALOG), key=int), "Return")  # the newer one
    computer.window(app, rf".+\*.+ {NAME}")
    expect(not computer.log(), computer.log())


def a_double_click_opens_a_puzzle(computer: Computer) -> None:
    computer.switch_on_screen()
    computer.ask("install-launcher")
    (entry,) = computer.home.rglob("*.desktop")
    expect(not computer.ask(str(entry), program="desktop-file-validate"), "the entry has faults")
    file = puzzle(computer, "chain", "a b.puzzle")
    # With no desktop named, xdg-open would guess the type from the content.
    opener = computer.start("xdg-open", file, PATH=os.defpath, XDG_CURRENT_DESKTOP="GNOME")
    wait_for(lambda: computer.xdotool("search", "--name", f".+ {NAME}"), "the puzzle's window")
    expect(opener.poll() in (None, 0), "xdg-open failed")
    computer.ask("install-launcher", "--remove")
    expect(not entry.exists(), "the entry is still there")


def a_failure_to_start_is_shown(computer: Computer) -> str | None:
    gallery = next(computer.program.parent.rglob("gallery.json"), None)
    if not gallery:
        return "this is not a bundle"
    computer.switch_on_screen()
    computer.callback(gallery.rename(gallery.with_suffix(".gone")).rename, gallery)
    app = computer.start(computer.program)
    computer.press(computer.window(app, DIALOG), "Escape")
    computer.ended(app, 1)
    expect("gallery.json" in computer.log(), "the cause is not in the log")
    return None


CHECKS = [
    the_command_line_solves,
    the_kernel_counts,
    pictures_export,
    the_window_starts_off_screen,
]
if sys.platform == "win32":
    CHECKS += [a_worker_with_no_parent_ends]
if sys.platform == "linux":
    CHECKS += [
        pc2_runs_to_the_end_and_saves,
        two_copies_keep_their_own_autosaves,
        a_double_click_opens_a_puzzle,
        a_failure_to_start_is_shown,
    ]


def moved_bundle(dist: Path, folder: Path) -> Path:
    mac = sys.platform == "darwin"
    built = dist / (f"{NAME}.app" if mac else NAME)
    expect(built.is_dir(), "there is no bundle: run packaging/build.py first")
    moved = Path(shutil.copytree(built, folder / "My apps" / built.name, symlinks=True))
    notices = next(moved.rglob("third-party-notices.txt")).read_text("utf-8").lower()
    expect(
        all(f"\n  {name}" in notices for name in ("python", "pyside6", "numpy", "highspy")),
        "the notices",
    )
    expect(not [*moved.rglob("*Qt*Qml*"), *moved.rglob("*Qt*Quick*")], "unused Qt is in it")
    expect(not [*moved.rglob("llvmlite"), *moved.rglob("scipy")], "LLVM or SciPy is in it")
    return moved / ("Contents/MacOS" if mac else "") / f"workbench{'.exe' * (os.name == 'nt')}"


def is_running(program: Path) -> bool:
    """Windows lets nobody write to a program while it runs."""
    try:
        program.open("r+b").close()
    except PermissionError:
        return True
    return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, help="an installed workbench, not the bundle")
    parser.add_argument("--only", default="", help="run the checks whose names have this word")
    parser.add_argument("--dist", type=Path, default=ROOT / "dist", help="where the bundle is")
    args = parser.parse_args()
    checks = [check for check in CHECKS if args.only in check.__name__]
    expect(checks, f"no check has {args.only} in its name")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        program = (args.program or moved_bundle(args.dist, Path(scratch))).absolute()
        for check in checks:
            print(check.__name__.replace("_", " "), end=": ", flush=True)
            began = time.monotonic()
            with Computer(program, Path(scratch, check.__name__)) as computer:
                skipped = check(computer)
            print(f"skipped, {skipped}" if skipped else f"ok, {time.monotonic() - began:.0f} s")
        if sys.platform == "win32" and not args.program:
            # A worker that is still starting would have its files deleted under it.
            windowed = program.with_name(f"{NAME}.exe")
            wait_for(lambda: not is_running(windowed), "the app's workers to end")


if __name__ == "__main__":
    main()
