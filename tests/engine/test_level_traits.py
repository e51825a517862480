"""A level describes itself, so nothing else lists levels or tests their names."""

import ast
import subprocess
import sys
from pathlib import Path

import workbench
from workbench.engine.levels import LEVELS
from workbench.engine.levels.companions import companion

SOURCE = Path(workbench.__file__).parent
WORDS = "workbench.trace.narration.levels"


def test_only_the_default_plan_spells_a_name_outside_the_levels():
    names = set(LEVELS) - {"none", "node", "k"}  # these are ordinary words too
    spelt = {
        (path.relative_to(SOURCE).as_posix(), node.value)
        for path in SOURCE.rglob("*.py")
        if path.parent != SOURCE / "engine" / "levels"
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Constant) and node.value in names
    }
    # The model is below the engine, so it can't name a class.
    assert spelt == {("model/plan.py", "ac3"), ("model/plan.py", "fc")}


def test_a_level_takes_its_parents_needs_but_not_its_names_or_places():
    class Louder(LEVELS["strong-pc"]):
        name, title, short = "louder", "Louder", "the louder one"

    assert (Louder.brief, Louder.column, Louder.consistency) == (*[Louder.short] * 2, "Louder")
    assert not (Louder.common or Louder.practised or Louder.exercise)
    assert Louder.what_it_removes() == "values and pairs"


def test_own_words_are_found_by_the_name_of_the_module_or_of_a_parents():
    assert companion(WORDS, LEVELS["fc-singletons"]).__name__ == f"{WORDS}.fc_singletons"
    assert companion(WORDS, LEVELS["strong-k"]).__name__ == f"{WORDS}.k"
    assert companion(WORDS, LEVELS["ac3"]) is None


def test_own_words_and_pictures_wait_until_they_are_needed():
    program = "import sys, workbench.gui.shell.furnishing; print(*sys.modules)"
    run = [sys.executable, "-c", program]
    loaded = subprocess.check_output(run, cwd=SOURCE.parent, text=True).split()
    assert "workbench.gui.pictures.levels" in loaded
    assert not [name for name in loaded if name.startswith("workbench.gui.pictures.levels.")]
    assert f"{WORDS}.sac" not in loaded
