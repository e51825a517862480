"""A recording of PC-2 with the kernel scouting ahead, against the textbook's alone."""

import pytest
from networks import networks

from workbench import parse
from workbench.engine.algorithms.run import Run
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.fast import jobs, library, paths
from workbench.kinds.queens import with_queens
from workbench.model.plan import Plan
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder

pytestmark = pytest.mark.usefixtures("kernel")


class Counting(Recorder):
    batches = 0

    def kept_in_turn(self, place, checks):
        self.batches += 1
        super().kept_in_turn(place, checks)


def recorded(document, levels, scouted):
    recorder, record = Counting(), Record()
    problem = Problem(document.network, document.given)
    run = Run(problem, Plan(levels), recorder, lambda: record.extend(recorder.flush()))
    if scouted:
        jobs.scout_for(run)
    run.propagate()
    record.extend(recorder.flush())
    return record, run.store.counters, recorder.batches


def same(document, levels):
    """Returns the record, if the kernel had a part in it."""
    record, counters, batches = recorded(document, levels, True)
    plain, plain_counters, _ = recorded(document, levels, False)
    assert counters == plain_counters
    for name, column in vars(plain).items():
        assert getattr(record, name) == column, name
    return record if batches else None


def ring(size, values, last):
    lines = [f"X{i} in 1..{values}" for i in range(size)]
    lines += [f"abs(X{i} - X{i + 1}) = 1" for i in range(size - 1)]
    return parse("\n".join([*lines, f"X0 {last} X{size - 1}"]))


@pytest.mark.parametrize("levels", [("pc2",), ("ac3", "pc2", "ac3"), ("pc2", "pc2")])
@pytest.mark.parametrize("head_start", [None, 64, 448])
def test_the_record_is_the_textbooks(levels, head_start, monkeypatch):
    if head_start:  # which a kernel that is loaded already does not give
        monkeypatch.setattr(library, "is_loaded", lambda: False)
        monkeypatch.setattr(paths, "HEAD_START", head_start)
    monkeypatch.setattr(paths, "_MOST_LOGGED", 50)
    assert same(with_queens(13, {0: 0, 1: 2, 2: 4, 3: 1}), levels)
    assert same(ring(14, 4, "<"), levels)
    assert same(ring(13, 12, "<"), levels)


@pytest.mark.parametrize("values", [33, 64, 65])
def test_rows_of_a_word_or_more(values):
    idle = ", ".join(f"P{i}" for i in range(10))
    text = f"{idle} in 1..2\nA, B in 1..{values}\nC in 1..3\nA != C\nB > 20 * C\nA < 60 * C - 50"
    assert Event.PAIRS in same(parse(text), ("pc2",)).events


def test_a_wipeout_after_the_kernel_took_over():
    assert Event.WIPEOUT in same(ring(14, 4, "="), ("pc2",)).events


def test_random_networks_among_idle_variables():
    idle = "".join(f"Idle{i} in 1..2\n" for i in range(12))
    assert sum(bool(same(parse(idle + net.text), ("pc2",))) for net in networks(25)) > 10
