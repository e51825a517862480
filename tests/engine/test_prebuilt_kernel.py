"""The app's kernel, which runs with no LLVM."""

import platform
import subprocess
import sys

import pytest

pytest.importorskip("llvmlite")

from llvmlite import binding

from workbench import load, propagate, solve
from workbench.engine.fast import jobs, library
from workbench.engine.fast.kernel import portable
from workbench.paths import PUZZLES


@pytest.fixture(scope="module")
def code():
    return portable.instructions(sys.platform, platform.machine())


def test_it_answers_as_the_compiled_kernel_does(code, kernel, monkeypatch):
    def answers():
        found = [solve(load(name)).solutions for name in ("queens:30", "queens:70")]
        found += [solve(load(path)).solutions for path in sorted(PUZZLES.glob("*killer*"))]
        return found, solve("queens:9", count=True).count, propagate("queens:12", "pc2").to_json()

    monkeypatch.setattr(jobs, "is_small", lambda problem: False)
    expected, jobs_run = answers(), set()

    class Watched(library.PrebuiltKernel):
        def __call__(self, job, model, state):
            jobs_run.add(job)
            return super().__call__(job, model, state)

    monkeypatch.setattr(library, "_kernel", Watched(code))
    assert answers() == expected
    assert len(jobs_run) == 2


@pytest.mark.parametrize(("damage", "loaded"), [(b"", True), (b"\0", False)])
def test_it_loads_without_llvmlite_unless_damaged(code, damage, loaded, tmp_path, monkeypatch):
    monkeypatch.delenv("WORKBENCH_KERNEL")
    file = tmp_path / "kernel.bin"
    file.write_bytes(library.sealed(code) + damage)
    program = (
        "import sys, pathlib; sys.modules['llvmlite'] = None; sys.frozen = True\n"
        "import workbench; from workbench.engine.fast import library\n"
        "library.PREBUILT = pathlib.Path(sys.argv[1])\n"
        "print(workbench.solve('queens:9', count=True).count, library.is_loaded())"
    )
    said = subprocess.check_output([sys.executable, "-c", program, file], cwd=PUZZLES.parent)
    assert said.decode().split() == ["352", str(loaded)]


@pytest.mark.parametrize("target", [("win32", "AMD64"), ("linux", "x86_64"), ("darwin", "arm64")])
def test_it_needs_no_linker_on_any_system(target):
    assert len(portable.instructions(*target)) > 10_000


def test_code_that_needs_a_linker_is_refused():
    caller = "declare void @other()\ndefine void @entry() nounwind { call void @other() ret void }"
    built = portable._machine("linux", "x86_64").emit_object(binding.parse_assembly(caller))
    with pytest.raises(ValueError, match="needs a linker"):
        portable._only_section(built)
