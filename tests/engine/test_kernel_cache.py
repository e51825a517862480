"""Nobody waits for the kernel, and everything works without it."""

import os
import shutil
import subprocess
import sys
import tempfile

import pytest

from workbench.cli import main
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
def test_only_a_long_job_loads_the_kernel(kernel, n, said):
    loaded = "sorted({'llvmlite'} & sys.modules.keys())"
    assert run(f"print(workbench.solve('queens:{n}', count=True).count, {loaded})") == said


def test_without_llvmlite_the_textbook_engine_answers(monkeypatch):
    monkeypatch.delenv("WORKBENCH_KERNEL")
    absent = "sys.modules['llvmlite'] = None"
    assert run("print(workbench.solve('queens:9', count=True).count)", absent) == "352"


@pytest.mark.parametrize("values", [30, 70])
def test_a_search_that_comes_before_the_cache_compiles_its_own_code(
    values, kernel, monkeypatch, tmp_path
):
    program = f"print(workbench.solve('queens:{values}').solutions, 'llvmlite' in sys.modules)"
    warm = run(program)
    monkeypatch.setenv("WORKBENCH_CACHE", str(tmp_path))
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    alone = "from workbench.engine.fast import compiler; compiler._start_python = lambda tied: None"
    assert run(f"{program}; assert compiler._search_alone.cache_info().currsize", alone) == warm
    assert not list(tmp_path.rglob("*.bin"))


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


@pytest.mark.parametrize(
    ("fault", "reason"), [("1 / 0", "ZeroDivisionError"), ("os.abort()", "Fatal Python error")]
)
def test_a_failed_compile_is_reported_once_and_not_tried_again(
    fault, reason, monkeypatch, tmp_path, capsys
):
    pytest.importorskip("llvmlite")
    monkeypatch.delenv("WORKBENCH_KERNEL")
    monkeypatch.setenv("WORKBENCH_CACHE", str(tmp_path))
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    program = (
        "import os; from workbench.engine.fast import compiler;"
        f"compiler._machine_code = lambda: {fault}; compiler.compile_now()"
    )
    subprocess.run([sys.executable, "-c", program], cwd=PUZZLES.parent, capture_output=True)
    (log,) = tmp_path.glob("*.log")
    assert reason in log.read_text("utf-8")

    started = []
    monkeypatch.setattr(compiler, "_start_python", started.append)
    monkeypatch.setattr(library, "_kernel", None)

    def launch():
        monkeypatch.setattr(compiler, "_started", False)
        assert main(["solve", "queens:9", "--count"]) == 0
        said = capsys.readouterr()
        assert "352 solutions" in said.out
        return said.err

    assert f"{log} says why" in launch()
    assert (launch(), started) == ("", [])
    log.unlink()
    assert (launch(), len(started)) == ("", 1)


def test_a_tied_compile_leaves_descriptor_0_free_and_ends_with_its_parent():
    program = (
        "import os, time; from workbench.engine.fast import compiler\n"
        "compiler.compile_now = lambda: print(os.read(0, 1), flush=True) or time.sleep(600)\n"
        "compiler.serve(True)"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], cwd=PUZZLES.parent, **pipes) as child:
        assert child.stdout.readline().strip() == b"b''"
        child.stdin.close()
        assert child.wait(60) == 0
