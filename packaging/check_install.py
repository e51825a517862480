"""Installs the program outside the checkout, and sees that it works there.

By default it builds a wheel, and installs that and its dependencies in a clean environment.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path

from desktop_driver import expect

ROOT = Path(__file__).resolve().parents[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    how = parser.add_mutually_exclusive_group()
    how.add_argument("--git", action="store_true", help="install the last commit, by git+file://")
    how.add_argument("--quick", action="store_true", help="borrow this Python's dependencies")
    parser.add_argument("--smoke", action="store_true", help="run smoke_test.py on it too")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name).resolve()
        scripts = install(scratch, args.git, args.quick)
        environment = {k: v for k, v in os.environ.items() if not k.startswith("PYTHON")}
        environment |= {"QT_QPA_PLATFORM": "offscreen", "WORKBENCH_STATE": str(scratch / "state")}

        def output(*command: str | Path) -> bytes:
            return subprocess.check_output(command, cwd=scratch, env=environment, timeout=300)

        answer = json.loads(output(scripts / "workbench", "solve", "queens:8", "--json"))
        rows = list(answer["solutions"][0].values())
        lines = [{row + slope * at for at, row in enumerate(rows)} for slope in (-1, 0, 1)]
        expect(all(len(line) == 8 for line in lines), f"8 queens: {answer}")
        print(output(scripts / "python", "-I", ROOT / "packaging" / "installed_window.py").decode())
        if args.smoke:
            smoke = [sys.executable, ROOT / "packaging" / "smoke_test.py"]
            subprocess.check_call([*smoke, "--program", scripts / "workbench"])


def install(scratch: Path, git: bool, quick: bool) -> Path:
    """Returns the new environment's folder of programs."""
    folder = scratch / "a venv"
    venv.create(folder, symlinks=os.name != "nt")
    places = sysconfig.get_paths("venv", {"base": str(folder), "platbase": str(folder)})
    scripts = Path(places["scripts"])
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    source = f"git+{ROOT.as_uri()}"
    if not git:
        subprocess.check_call([*pip, "wheel", "--no-deps", "--wheel-dir", scratch, ROOT])
        source = str(next(scratch.glob("*.whl")))
    into = [*pip, "--python", folder, "install", "--no-compile"]
    subprocess.check_call([*into, *["--no-deps"] * quick, source])
    if quick:
        # Listed like this, that folder's own .pth files are not read, so nor is the checkout.
        Path(places["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return scripts


if __name__ == "__main__":
    main()
