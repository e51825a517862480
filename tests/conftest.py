import importlib
import os

import pytest

# Each of these adds its levels' definitions to those in brute.py.
for family in ("alldifferent", "arcs", "bounds", "tuples"):
    importlib.import_module(f"brute_{family}")

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch):
    """No test reads or writes the real settings."""
    folder = tmp_path_factory.mktemp("state")
    monkeypatch.setenv("WORKBENCH_STATE", str(folder))
    return folder
