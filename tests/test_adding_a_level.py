"""The toy level in the architecture page, added as the page says."""

import re
import runpy

from workbench.cli import main
from workbench.engine.analysis.comparison import by_strength
from workbench.engine.levels import LEVELS
from workbench.gui.controls.level_choice import level_groups
from workbench.paths import PUZZLES


def test_it_turns_up_everywhere(tmp_path, monkeypatch, capsys):
    page = (PUZZLES.parent / "docs" / "architecture.md").read_text("utf-8")
    (tmp_path / "sweep.py").write_text(re.search(r"```python\n(.*?)```", page, re.S)[1], "utf-8")
    monkeypatch.setitem(LEVELS, "sweep", runpy.run_path(str(tmp_path / "sweep.py"))["Sweep"])
    ordered = str(PUZZLES.parent / "tests" / "cases" / "ordered.csp")
    assert main(["propagate", ordered, "--level", "sweep"]) == 0
    assert re.search(r"A +1, 2, 3 +4\n(?s:.*)4 revisions", capsys.readouterr().out)
    assert main(["compare", ordered, "--levels", "sweep,ac3"]) == 0
    assert "sweep" in level_groups()["Removes values"]
    assert by_strength(["ac3", "sweep", "bounds", "dac"]) == ["dac", "sweep", "bounds", "ac3"]
