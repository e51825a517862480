"""A stranger's computer for the smoke test: an empty home, an empty environment, a bare screen."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TypeVar

PATIENCE_SECONDS = 90
Found = TypeVar("Found")


def expect(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {what}")


def wait_for(look: Callable[[], Found], what: str, seconds: float = PATIENCE_SECONDS) -> Found:
    deadline = time.monotonic() + seconds
    while not (found := look()):
        expect(time.monotonic() < deadline, f"waited in vain for {what}")
        time.sleep(0.2)
    return found


def processes(session: int) -> Iterator[int]:
    """The living ones in a Linux session, which orphans stay in."""
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, _, _, its_session = stat.read_text().rpartition(")")[2].split()[:4]
            if int(its_session) == session and state != "Z":
                yield int(stat.parent.name)


class Computer(ExitStack):
    def __init__(self, program: Path, home: Path) -> None:
        super().__init__()
        home.mkdir()
        self.program, self.home, self.state = program, home, home / "state"
        self.environment = {"HOME": str(home), "WORKBENCH_STATE": str(self.state)}
        if os.name == "nt":  # where nothing starts without these
            self.environment |= {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP")}
            self.environment |= {"USERPROFILE": str(home), "WORKBENCH_CACHE": str(home / "cache")}

    def log(self) -> str:
        path = self.state / "errors.log"
        return path.read_text("utf-8") if path.exists() else ""

    def ask(self, *words: str, program: str = "", **environment: str) -> str:
        done = subprocess.run(
            [program or self.program, *words],
            cwd=self.home,
            env=self.environment | environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            errors="replace",
            timeout=5 * PATIENCE_SECONDS,
        )
        expect(done.returncode == 0, f"{' '.join(words)}: status {done.returncode}\n{done.stderr}")
        return done.stdout

    def start(self, *command: str | Path, **environment: str) -> subprocess.Popen[bytes]:
        """As a desktop would: with no terminal."""
        nowhere = subprocess.DEVNULL
        process = subprocess.Popen(
            command,
            cwd=self.home,
            env=self.environment | environment,
            stdin=nowhere,
            stdout=nowhere,
            stderr=nowhere,
            start_new_session=True,
        )
        self.callback(self.end, process)
        return process

    def end(self, process: subprocess.Popen[bytes]) -> None:
        for pid in processes(process.pid):
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        process.kill()
        process.wait()

    def switch_on_screen(self) -> None:
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-noreset"]
        server = self.enter_context(
            subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        )
        self.callback(server.terminate)
        assert server.stdout
        number = server.stdout.readline().strip()
        expect(number, "Xvfb did not start")
        self.environment["DISPLAY"] = f":{number}"

    def xdotool(self, *words: str) -> str:
        screen = {"DISPLAY": self.environment["DISPLAY"], "LC_ALL": "C.UTF-8"}
        command = ["xdotool", *words]
        return subprocess.run(
            command, env=os.environ | screen, capture_output=True, errors="replace"
        ).stdout

    def windows(self, process: subprocess.Popen[bytes], title: str) -> list[str]:
        whose = ["--all", "--onlyvisible", "--pid", str(process.pid)]
        return self.xdotool("search", *whose, "--name", title).split()

    def window(self, process: subprocess.Popen[bytes], title: str) -> str:
        def look() -> list[str]:
            expect(process.poll() is None, f"it ended with status {process.poll()}\n{self.log()}")
            return self.windows(process, title)

        return wait_for(look, f"a window called {title}")[0]

    def press(self, window: str, *keys: str) -> None:
        self.xdotool("windowraise", window, "windowfocus", "--sync", window, "sleep", "0.3")
        self.xdotool("key", "--delay", "150", *keys)

    def ended(self, process: subprocess.Popen[bytes], status: int = 0) -> None:
        wait_for(lambda: process.poll() is not None, "the program to end")
        expect(process.returncode == status, f"it ended with status {process.returncode}")
        wait_for(lambda: not list(processes(process.pid)), "its other processes to end")
