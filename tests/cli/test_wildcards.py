"""Windows shells pass wildcards on as they were typed."""

import json

from workbench.cli import main


def test_wildcards_name_files_in_order(tmp_path, capsys):
    folder = tmp_path / "week [1]"
    folder.mkdir()
    for name, top in (("b.csp", 3), ("a.csp", 2), ("ab.csp", 4), ("c.txt", 5)):
        (folder / name).write_text(f"x in 1..{top}\n")
    for pattern, counts in (("*.csp", [2, 4, 3]), ("?.csp", [2, 3])):
        assert main(["solve", str(folder / pattern), "--count", "--json"]) == 0
        lines = capsys.readouterr().out.splitlines()
        assert [json.loads(line)["count"] for line in lines] == counts


def test_a_wildcard_that_matches_nothing_is_named(tmp_path, capsys):
    assert main(["solve", str(tmp_path / "*.csp")]) == 2
    assert "*.csp" in capsys.readouterr().err
