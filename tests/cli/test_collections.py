import json
from functools import partial

import pytest
from jobs import FatalOnArrival, squares_until_killed
from samples import LINE

from workbench.cli import main, parallel


def test_other_cores_give_the_same_answers_and_errors_in_order(tmp_path, capsys, monkeypatch):
    lines = [LINE, LINE, "55" + LINE[2:], LINE[1:], LINE]
    (tmp_path / "a.sdm").write_text("\n".join(lines))
    command = ["solve", str(tmp_path / "a.sdm"), "--json"]
    assert main(command) == 2
    alone, spread, spreading = capsys.readouterr(), [], parallel._spread
    monkeypatch.setenv("WORKBENCH_THREADS", "2")
    monkeypatch.setattr(parallel, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr(parallel, "_spread", lambda *a: spread.append(a[0]) or spreading(*a))
    assert main(command) == 2
    assert (capsys.readouterr(), spread) == (alone, [range(2, 5)])
    assert [json.loads(line)["count"] for line in alone.out.splitlines()] == [1, 1, 0, 1]
    assert "a.sdm:4: this line has 80 cells" in alone.err


@pytest.mark.parametrize("fatal", [{7}, set(range(40))], ids=["one", "all"])
def test_the_puzzles_of_a_killed_worker_are_still_answered(fatal, capsys, monkeypatch):
    monkeypatch.setenv("WORKBENCH_THREADS", "2")
    monkeypatch.setattr(parallel, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr(parallel, "_BATCH_SECONDS", 0)
    answers = parallel.in_order(40, lambda n: n * n, partial(squares_until_killed, fatal))
    assert list(answers) == [n * n for n in range(40)]
    assert capsys.readouterr().err.count("ended early") == min(len(fatal), 2)


def test_workers_that_die_while_starting_are_not_waited_for(capsys, monkeypatch):
    monkeypatch.setenv("WORKBENCH_THREADS", "2")
    monkeypatch.setattr(parallel, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr(parallel, "_BATCH_SECONDS", 0)
    assert list(parallel.in_order(9, str, FatalOnArrival())) == list("012345678")
    assert capsys.readouterr().err.count("ended early") == 2
