"""A run being watched: its record as it arrives, and the one cursor that every view draws."""

from __future__ import annotations

from collections.abc import Callable, Collection

from workbench.app.jobs.recording import Recording, reusable
from workbench.app.jobs.worker import Worker
from workbench.engine.algorithms.run import Run
from workbench.engine.core.events import CHOICES, MILESTONES, Event
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.kinds import vocabulary_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.pencil import pencilled, posed
from workbench.model.plan import Plan
from workbench.trace.narration.speaker import Vocabulary
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import NEVER, Record
from workbench.trace.record.recorder import Recorder

_UNEVENTFUL = (Event.KEPT, Event.SEED, Event.BEGIN)

# For each size of step, the events that it stops at.
STEP_SIZES: dict[str, Collection[Event]] = {
    "check": tuple(Event),
    "revision": tuple(Event),
    "removal": tuple(event for event in Event if event not in _UNEVENTFUL),
    "partner": MILESTONES,  # and where a value loses its last partner
    "node": (*CHOICES, *MILESTONES),
    "solution": MILESTONES,
}

Goal = Callable[[Record], int | None]


def step_sizes(plan: Plan) -> list[str]:
    """Those on offer. Only a run that can remove pairs takes a value's last partner."""
    levels = [LEVELS[name] for name in (*plan.levels, plan.strategy.maintain) if name in LEVELS]
    pairs = any(level.removes_pairs or level.removes_tuples for level in levels)
    return [size for size in STEP_SIZES if pairs or size != "partner"]


def next_stop(record: Record, size: str, after: int, also: Collection[Event] = ()) -> int | None:
    lost = record.next_last_partner(after) if size == "partner" else None
    found = record.next({*STEP_SIZES[size], *also}, after, NEVER if lost is None else lost)
    return lost if found is None else found


def previous_stop(record: Record, size: str, before: int) -> int:
    lost = record.previous_last_partner(before) if size == "partner" else None
    return max(record.previous(STEP_SIZES[size], before) or 0, lost or 0)


class WorkerFailure(Exception):
    """An unexpected error in the worker, with its traceback as the message."""


def opening(problem: Problem, document: Document, words: Vocabulary | None = None) -> Cursor:
    """A record of the first step alone, which takes no worker to make."""
    problem = problem.given_instead(document.given)
    recorder, record = Recorder(), Record(words or vocabulary_of(document))
    Run(problem, document.plan, recorder)
    record.extend(recorder.flush())
    return Cursor(record, problem, document.plan)


class Playback:
    """``status`` is recording, paused (at a solution), done, stopped or refused."""

    def __init__(self) -> None:
        self.worker = Worker()
        self.status = "done"
        self.refusal: PuzzleError | None = None
        self.plan = Document().plan  # of the newest run
        self._goal: Goal | None = None
        self._holding = False  # whether the goal's outcome is to be held back
        self._shown = Document()
        self._words: Vocabulary | None = None
        self._incoming = self._cursor = opening(Problem(self._shown.network), self._shown)
        self.moment = self._cursor.seek(0)

    @property
    def record(self) -> Record:
        return self._cursor.record

    @property
    def recorded(self) -> int:
        return len(self._incoming.record)

    @property
    def waiting(self) -> bool:
        """Whether the cursor is bound for a step that is still to be recorded."""
        return self._goal is not None

    @property
    def catching_up(self) -> bool:
        """Whether the step that the run was started for is still to be recorded."""
        return self._incoming is not self._cursor and self.status == "recording"

    @property
    def at_end(self) -> bool:
        more = self.status in ("recording", "paused")
        return not more and self.moment.index == len(self.record) - 1 and not self.moment.check

    def warm(self) -> None:
        """Or the first run would wait for the worker to start, and to import the engine."""
        self.worker.preload(Recording.__module__)

    def show(self, document: Document, problem: Problem) -> None:
        """Shows the document as given, with no run."""
        self.worker.stop()
        # Each move in Solve comes here, and a logic grid's words take reading all its clues.
        was, self._shown = self._shown, document
        same = was.network is document.network and was.board == document.board
        if not (same and was.kind == document.kind):
            self._words = vocabulary_of(document)
        self._incoming = self._cursor = opening(problem, document, self._words)
        self.moment = self._cursor.seek(0)
        self.status, self.refusal, self._goal = "stopped", None, None

    def start(self, document: Document, problem: Problem) -> None:
        """Runs the document, and goes to its step once that is recorded."""
        if pencilled(document):
            problem = Problem(posed(document))
        shown, problem = self.moment.problem, problem.given_instead(document.given)
        same_puzzle = shown.network is problem.network and shown.given == problem.given
        kept = reusable(
            self._incoming.record if same_puzzle else Record(), self.plan, document.plan
        )
        kept.vocabulary, self.plan = vocabulary_of(document), document.plan
        # A run that only adds to the last one keeps the picture up while it catches up.
        if not (document.step and same_puzzle):
            self.show(document, problem)
        self._incoming = Cursor(kept, problem, document.plan)
        self._goal = lambda record: document.step if document.step < len(record) else None
        self.status, self.refusal, self._holding = "recording", None, False
        self.worker.start(Recording(problem.network, document.given, document.plan).extending(kept))
        self._pursue()

    def stop(self) -> None:
        """Ends the run. What was recorded can still be watched."""
        if self.status in ("recording", "paused"):
            self.worker.stop()
            self.status = "stopped"
            self._goal = None
            if self._incoming is not self._cursor:
                self.seek(self.moment.index)

    def pump(self) -> bool:
        """Takes in what the worker has sent, and says whether there was anything."""
        reports = self.worker.reports()
        for kind, payload in reports:
            if kind == "data":
                self._incoming.record.extend(payload)
            elif kind == "failed":
                self.stop()
                raise WorkerFailure(payload)
            else:
                self.status = kind
                self.refusal = payload if kind == "refused" else None
        if reports:
            self._pursue()
        return bool(reports)

    def seek(self, index: int, hold: bool = False) -> None:
        self._goal, self._holding = None, False
        if len(self._incoming.record):
            self._cursor = self._incoming
        elif self.status == "recording":
            self._goal = lambda record: 0 if len(record) else None
        seek = self._cursor.seek_held if hold else self._cursor.seek
        self.moment = seek(max(0, min(index, len(self.record) - 1)))

    def next_check(self) -> None:
        """Or the next step, where there are no more."""
        if self.catching_up or not self._step_check(1):
            index = self.moment.last_done
            self.go(lambda record: next_stop(record, "check", index))

    def previous_check(self) -> None:
        if not self._step_check(-1):
            self.seek(previous_stop(self.record, "check", self.moment.index))

    def _step_check(self, by: int) -> bool:
        moment = self.moment
        index = moment.index + (by > 0 and not moment.check)
        if not 0 < index < len(self.record):
            return False
        checks = self._cursor.checks(index)
        number = moment.check.number + by if moment.check else 0 if by > 0 else len(checks) - 1
        if inside := 0 <= number < len(checks):
            self.moment = self._cursor.seek_check(index, checks[number])
        else:
            self._cursor.seek(moment.index)
        return inside

    def to_end(self) -> None:
        """To the last step there is, or will be before the run next pauses."""
        self.go(lambda record: None if self.status == "recording" else len(record) - 1)

    def go(self, goal: Goal, hold: bool = False) -> None:
        """Goes to the step that ``goal`` finds, now or once it is recorded."""
        self._goal, self._holding = goal, hold
        self._pursue()

    def _pursue(self) -> None:
        if self._goal is None:
            return
        record = self._incoming.record
        index = self._goal(record)
        if index is not None:
            self.seek(index, self._holding)
        elif self.status == "paused":
            self.status = "recording"
            self.worker.resume()
        elif self.status != "recording":
            self.seek(len(record) - 1)
