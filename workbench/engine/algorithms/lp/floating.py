"""Calls HiGHS, and says when its numbers are small enough for its verdict to be believed."""

from __future__ import annotations

import ctypes
import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import accumulate
from math import isfinite
from typing import Any, NamedTuple

from workbench.engine.algorithms.lp.system import System, value_of
from workbench.engine.constraints.ranges.sums import is_infinite
from workbench.engine.core.driver import Poll
from workbench.model.limits import MAX_LP_NUMBER

# HiGHS's cuts are tuned to these tolerances. With tighter ones it misses more optima, not fewer.
_TOLERANCE, _LP_TOLERANCE = 1e-6, 1e-7
# A column that is out by the tolerance then moves a sum by a hundredth at most.
_SAFE_COEFFICIENT = 10**4
# A float of this size is exact to well within the tolerance.
_SAFE_VALUE = 10**8
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "mip_feasibility_tolerance": _TOLERANCE,
    "primal_feasibility_tolerance": _LP_TOLERANCE,
    "dual_feasibility_tolerance": _LP_TOLERANCE,
}
_POLL_SECONDS = 0.02
# HiGHS has loops in which it looks at neither its clock nor its orders.
_GRACE_SECONDS = 1.0


class Suggestion(NamedTuple):
    """``status`` is optimal, infeasible, unfinished or failed.

    ``rounded`` is HiGHS's solution in whole numbers, and ``offset`` is how much more than that
    the solution itself costs. ``ends`` is the basis of a program with no integers: see ``vertex``.
    """

    status: str
    rounded: list[int] | None = None
    offset: float = 0.0
    ends: dict[int, int] | None = None


def is_safe(system: System) -> bool:
    """Whether the numbers are so small that HiGHS's tolerances can't hide a difference of one."""
    system = system.centred()[0]
    sizes = [max(-low, high) for low, high in system.columns]
    cost = {x: abs(c) for x, c in system.cost.items() if sizes[x]}
    worths = (c * sizes[x] for x, c in cost.items() if not is_infinite(sizes[x]))
    if any(not is_infinite(n) and abs(n) > _SAFE_VALUE for n in (*_ends(system), *worths)):
        return False
    # Multiples of unbounded columns can compound into solutions of any size.
    return max(cost.values(), default=0) <= _SAFE_COEFFICIENT and all(
        abs(c) <= (1 if is_infinite(sizes[x]) else _SAFE_COEFFICIENT)
        for row in system.rows
        for x, c in row.terms.items()
    )


def _ends(system: System) -> list[Any]:
    return [end for ends in (*system.columns, *(row[1:] for row in system.rows)) for end in ends]


def suggest(system: System, poll: Poll, nodes: int | None, seconds: float) -> Suggestion:
    """``poll`` may raise, to end it early."""
    near, origin = system.centred()
    sums = (near.cost, *(row.terms for row in near.rows))
    if any(abs(c) > MAX_LP_NUMBER for terms in sums for c in terms.values()):
        return Suggestion("failed")
    try:
        import highspy
    except ImportError:  # exact search is slower on a large network, but it needs nothing
        return Suggestion("failed")
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    limits = {"time_limit": max(seconds, 0.01)} | ({"mip_max_nodes": nodes} if nodes else {})
    for name, value in (_OPTIONS | limits).items():
        highs.setOptionValue(name, value)
    with _silence():
        if highs.passModel(_model(highspy, near)) == highspy.HighsStatus.kError:
            return Suggestion("failed")
        if not _run(highs, poll, seconds):
            return Suggestion("failed")
    status = {
        "kOptimal": "optimal",
        "kInfeasible": "infeasible",
        "kUnboundedOrInfeasible": "infeasible",  # the caller has ruled out the first
        "kTimeLimit": "unfinished",
        "kSolutionLimit": "unfinished",
    }.get(highs.getModelStatus().name, "failed")
    solution = highs.getSolution()
    values = list(solution.col_value)
    if not (solution.value_valid and all(map(isfinite, values))) or status == "infeasible":
        return Suggestion("failed" if status == "optimal" else status)
    rounded = [round(value) + start for value, start in zip(values, origin, strict=True)]
    offset = value_of(near.cost, [value - round(value) for value in values])
    return Suggestion(status, rounded, float(offset), _basis(highs.getBasis(), system))


def _model(highspy: Any, system: System) -> Any:
    model, rows, whole = highspy.HighsLp(), system.rows, set(system.whole)
    width = model.num_col_ = len(system.columns)
    model.num_row_ = len(rows)
    model.col_cost_ = [float(system.cost.get(x, 0)) for x in range(width)]
    # To HiGHS, 10²⁰ is infinite.
    ends = [float(max(-(10**20), min(end, 10**20))) for end in _ends(system)]
    model.col_lower_, model.col_upper_ = ends[: 2 * width : 2], ends[1 : 2 * width : 2]
    model.row_lower_, model.row_upper_ = ends[2 * width :: 2], ends[2 * width + 1 :: 2]
    matrix = model.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_ = [0, *accumulate(len(row.terms) for row in rows)]
    matrix.index_ = [x for row in rows for x in row.terms]
    matrix.value_ = [float(c) for row in rows for c in row.terms.values()]
    if whole:
        kinds = highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger
        model.integrality_ = [kinds[x in whole] for x in range(width)]
    return model


def _run(highs: Any, poll: Poll, seconds: float) -> bool:
    """In a thread, so that this one hears Stop and Ctrl-C. False if HiGHS had to be left to it."""
    highs.HandleUserInterrupt = True
    # Ctrl-C during a join would leave the thread marked as ended.
    ended, deadline = threading.Event(), time.monotonic() + seconds

    def work() -> None:
        try:
            highs.run()
        finally:
            ended.set()

    thread = threading.Thread(target=work, daemon=True)
    try:
        thread.start()
        while not ended.wait(_POLL_SECONDS) and time.monotonic() < deadline:
            poll()
    finally:
        highs.cancelSolve()
        if ended.wait(_GRACE_SECONDS):
            thread.join()
    return ended.is_set()


def _basis(basis: Any, system: System) -> dict[int, int] | None:
    if not basis.valid:
        return None
    ends = _ends(system)
    states = enumerate(state.name for state in (*basis.col_status, *basis.row_status))
    chosen = {j: ends[2 * j + (state == "kUpper")] for j, state in states if state != "kBasic"}
    return {j: 0 if is_infinite(end) else end for j, end in chosen.items()}


@contextmanager
def _silence() -> Iterator[None]:
    """Some of HiGHS's messages pass its log by, and go straight to C's standard streams."""
    with ExitStack() as undo:
        # The descriptors belong to the whole process, and two threads can't both put them back.
        if threading.current_thread() is threading.main_thread():
            with suppress(OSError):
                flush = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush
                for descriptor in (1, 2):
                    os.fstat(descriptor)  # if one is closed, a copy would take its number
                flush(None)
                undo.callback(os.close, nowhere := os.open(os.devnull, os.O_WRONLY))
                for descriptor in (1, 2):
                    undo.callback(os.close, saved := os.dup(descriptor))
                    undo.callback(os.dup2, saved, descriptor)
                    os.dup2(nowhere, descriptor)
                undo.callback(flush, None)
        yield
