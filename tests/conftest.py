import importlib
import os
import subprocess
import sys

import pytest

from workbench.engine.fast import library

# Each of these adds its levels' definitions to those in brute.py.
for family in ("alldifferent", "arcs", "bounds", "tuples"):
    importlib.import_module(f"brute_{family}")

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if os.name == "nt":  # where that platform doesn't know where the fonts are, and warns
    os.environ.setdefault("QT_QPA_FONTDIR", os.path.expandvars(r"%SYSTEMROOT%\Fonts"))
# Only a test that asks for the ``kernel`` gets it, so the others always meet the textbook engine.
os.environ["WORKBENCH_KERNEL"] = "off"


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the real settings."""
    folder = tmp_path_factory.mktemp("state")
    monkeypatch.setenv("WORKBENCH_STATE", str(folder))
    return folder


@pytest.fixture(scope="session")
def kernel_cache(request):
    """Compiled once, and kept in pytest's cache until the kernel's source changes."""
    pytest.importorskip("llvmlite")
    cache = getattr(request.config, "cache", None)
    temporary = request.getfixturevalue("tmp_path_factory")
    folder = cache.mkdir("kernel") if cache else temporary.mktemp("kernel")
    program = "from workbench.engine.fast.compiler import compile_now; compile_now()"
    environment = os.environ | {"WORKBENCH_CACHE": str(folder)}
    subprocess.run(
        [sys.executable, "-c", program], env=environment, cwd=request.config.rootpath, check=True
    )
    return folder


@pytest.fixture
def kernel(kernel_cache, monkeypatch):
    """The fast path as a user has it, in this process and in those it starts."""
    monkeypatch.setenv("WORKBENCH_CACHE", str(kernel_cache))
    monkeypatch.delenv("WORKBENCH_KERNEL")
    loaded = library.load()
    assert loaded, [log.read_text("utf-8") for log in kernel_cache.glob("*.log")]
    return loaded
