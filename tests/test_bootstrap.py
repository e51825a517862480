"""Runs main.py for real, in a stand-in project whose packages come from a local folder."""

import os
import runpy
import shutil
import subprocess
import sys
import venv
import zipfile
from textwrap import indent

import pytest

from workbench.startup import bootstrap
from workbench.startup.environment import ROOT, SetupError, is_installed, python_for, requirements

CLI = """
def main(argv):
    if argv[:1] != ["solve"]:
        import tiny_package
        print(tiny_package.VERSION, end=" ")
    print(argv)
    return 7
"""


@pytest.fixture
def project(tmp_path):
    root = tmp_path / "a project"
    (root / "workbench").mkdir(parents=True)
    shutil.copy(ROOT / "main.py", root)
    shutil.copytree(ROOT / "workbench" / "startup", root / "workbench" / "startup")
    (root / "workbench" / "__init__.py").touch()
    (root / "workbench" / "cli.py").write_text(CLI)
    require(root, "tiny-package>=1")
    return root


def require(root, *requirements):
    (root / "pyproject.toml").write_text(
        f'[project]\ndependencies = {list(requirements)}\noptional-dependencies.test = ["pytest"]\n'
    )


def publish(root, version, name="tiny_package"):
    info = f"{name}-{version}.dist-info"
    with zipfile.ZipFile(root.parent / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        wheel.writestr(f"{name}/__init__.py", f"VERSION = {version}")
        wheel.writestr(
            f"{info}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n"
        )
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{info}/RECORD", "")


def run(root, *args):
    local = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": root.parent.as_uri()}
    return subprocess.run(
        [sys.executable, root / "main.py", *args],
        env={**os.environ, **local},
        cwd=root.parent,
        capture_output=True,
        text=True,
        timeout=240,
    )


def test_set_up_recovers_from_failure_and_follows_the_requirements(project):
    (project / ".venv" / "bin").mkdir(parents=True)  # As an interrupted first run leaves it.
    failed = run(project)
    assert failed.returncode == 1
    assert "Installing the packages failed" in failed.stderr
    assert "Traceback" not in failed.stderr

    publish(project, 1)
    first = run(project, "my file.csp")
    assert (first.returncode, first.stdout) == (7, "1 ['my file.csp']\n")
    assert "Installing tiny-package>=1" in first.stderr

    second = run(project)
    assert (second.stdout, second.stderr) == ("1 []\n", "")

    publish(project, 2)
    require(project, "tiny-package>=2")
    assert run(project).stdout == "2 []\n"


def test_a_subcommand_installs_nothing(project):
    done = run(project, "solve", "queens:4")
    assert (done.returncode, done.stdout, done.stderr) == (7, "['solve', 'queens:4']\n", "")
    assert not (project / ".venv").exists()


@pytest.fixture
def bare(project, monkeypatch):
    """Runs a subcommand from a Python with no packages."""
    python = project.parent / "bare" / ("Scripts" if os.name == "nt" else "bin") / "python"
    venv.create(python.parent.parent, symlinks=os.name != "nt")
    monkeypatch.delenv("WORKBENCH_KERNEL")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", project.parent.as_uri())

    def run(program):
        (project / "workbench" / "cli.py").write_text(f"def main(argv):\n{indent(program, ' ')}")
        command = [python, "-B", project / "main.py", "solve"]
        return subprocess.run(command, capture_output=True, text=True, timeout=240)

    return run


def test_highs_is_installed_when_a_subcommand_first_needs_it(project, bare):
    publish(project, 99, "highspy")
    require(project, "highspy>=99")
    for installing in (True, False):
        done = bare("print('once')\nimport highspy\nprint(highspy.VERSION)")
        assert done.stdout == "once\n99\n", done.stderr
        assert ("Installing highspy>=99" in done.stderr) == installing


QUICK_JOB = "from importlib.util import find_spec\nprint(bool(find_spec('llvmlite')))"
# It asks for the kernel as the engine does, until it has it or start-up has given up.
LONG_JOB = """
import sys, time
from importlib.util import find_spec
while not (found := find_spec('llvmlite')) and 'llvmlite' not in sys.meta_path[-1]._tried:
    time.sleep(0.1)
print(bool(found))
"""


def test_a_long_job_gets_the_kernel_and_so_does_every_later_one(project, bare):
    require(project, "llvmlite>=1,<2", "platformdirs>=1", "never-published")
    for name, version in (("llvmlite", 1), ("llvmlite", 2), ("platformdirs", 1)):
        publish(project, version, name)
    assert bare(QUICK_JOB).stdout == "False\n"
    assert not (project / ".venv").exists()

    first = bare(LONG_JOB)
    assert first.stdout == "True\n", first.stderr
    assert "Setting up the compiled kernel" in first.stderr

    later = bare("import llvmlite\nprint(llvmlite.VERSION)")
    assert (later.stdout, later.stderr) == ("1\n", "")


def test_a_kernel_that_cannot_be_installed_is_reported_once_and_the_job_goes_on(project, bare):
    require(project, "llvmlite>=1", "platformdirs>=1")
    first = bare(LONG_JOB)
    assert (first.returncode, first.stdout) == (0, "False\n")
    assert "could not be set up" in first.stderr
    assert "No matching distribution" in (project / ".venv.log").read_text("utf-8")
    again = bare(LONG_JOB)
    assert (again.stdout, again.stderr) == ("False\n", "")


def test_the_tests_run_offscreen_with_their_arguments_and_status(project, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    require(project, "pytest>=1")
    (project / "test_it.py").write_text(
        "import os\n"
        "def test_good(): assert os.environ['QT_QPA_PLATFORM'] == 'offscreen'\n"
        "def test_bad(): assert False\n"
    )
    assert run(project, "--test", "-k", "good").returncode == 0
    assert run(project, "--test").returncode == 1
    assert not (project / ".venv").exists()


def test_a_missing_ensurepip_names_its_package(project, monkeypatch):
    failure = subprocess.CompletedProcess([], 1, "ensurepip is not available", "")
    monkeypatch.setattr(subprocess, "run", lambda *args, **options: failure)
    with pytest.raises(SetupError, match=r"apt install python3\.\d+-venv"):
        python_for(["tiny-package"], project)


def test_a_frozen_app_sets_nothing_up(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setattr("workbench.cli.main", lambda argv: len(argv))
    assert bootstrap.start(["a", "b"], tmp_path) == 2


def test_versions_compare_as_numbers():
    major = int(pytest.__version__.split(".")[0])
    assert is_installed(f"pytest>={major}.0.0")
    assert not is_installed("pytest>=100")
    assert is_installed(f"pytest>=1,<{major + 1}; python_version < '0'")
    assert not is_installed(f"pytest>=1,<{major}")
    assert not is_installed("tiny-package")


def test_only_the_tests_need_pytest():
    assert any(name.startswith("pytest") for name in requirements(ROOT, testing=True))
    assert not any(name.startswith("pytest") for name in requirements(ROOT, testing=False))


def test_an_old_python_is_told_so(monkeypatch):
    monkeypatch.setattr(sys, "version_info", (3, 9, 0))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11"):
        runpy.run_path(str(ROOT / "main.py"), run_name="__main__")


def test_a_spawned_worker_imports_main_without_starting_it():
    assert "start" not in runpy.run_path(str(ROOT / "main.py"), run_name="__mp_main__")


def test_the_start_up_and_the_subcommands_need_only_the_standard_library():
    command = [sys.executable, "-S", "-E", ROOT / "main.py", "solve", "queens:4", "--json"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert '"solved"' in done.stdout, done.stderr
