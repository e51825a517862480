"""Nobody waits for the kernel, and everything works without it."""

import os
import shutil
import subprocess
import sys
import tempfile

import pytest

from workbench.engine.fast import compiler, library
from workbench.paths import PUZZLES


def run(program, prelude=""):
    program = f"import sys; {prelude}\nimport workbench\n{program}"
    done = subprocess.run(
        [sys.executable, "-c", program], cwd=PUZZLES.parent, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.mark.parametrize(("n", "said"), [(6, "4 []"), (11, "2680 ['llvmlite']")])
def test_only_a_long_job_loads_the_kernel_and_none_imports_numba(kernel, n, said):
    loaded = "sorted({'numba', 'llvmlite'} & sys.modules.keys())"
    assert run(f"print(workbench.solve('queens:{n}', count=True).count, {loaded})") == said


def test_without_numba_the_textbook_engine_answers(monkeypatch):
    monkeypatch.delenv("WORKBENCH_KERNEL")
    absent = "sys.modules['numba'] = sys.modules['llvmlite'] = None"
    assert run("print(workbench.solve('queens:9', count=True).count)", absent) == "352"


def test_a_cache_that_cannot_be_written_gets_a_stand_in(kernel, monkeypatch, tmp_path):
    code = library.cached_code()
    (tmp_path / "file").touch()
    monkeypatch.setenv("WORKBENCH_CACHE", str(tmp_path / "file" / "cache"))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(compiler, "_machine_code", lambda: code)
    assert library.cached_code() is None
    compiler.compile_now()
    assert library.cached_code() == code


def test_damaged_machine_code_is_never_loaded(kernel, kernel_cache, monkeypatch, tmp_path):
    copy = shutil.copy(kernel_cache / library.file_name(), tmp_path)
    monkeypatch.setenv("WORKBENCH_CACHE", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert library.cached_code()
    os.truncate(copy, 1000)
    assert library.cached_code() is None
