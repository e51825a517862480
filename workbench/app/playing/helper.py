"""Follows a solver's moves, and says at once how each position stands."""

from __future__ import annotations

import time
from collections.abc import Callable

from workbench.app.jobs.worker import Worker
from workbench.app.playing.carrying import Carrier, Claims, DeadEnd, Reached, indices
from workbench.app.playing.clashes import Clash, Referee
from workbench.app.playing.filling import FillIn, nearest
from workbench.app.playing.finishing import completes
from workbench.app.playing.helps import HELPS, help_of, stand_ins
from workbench.app.playing.standing import Preview, Removed, Standing
from workbench.app.playing.wording import wording_of
from workbench.app.playing.written import Values, clues_of
from workbench.engine.core.bits import lowest
from workbench.engine.core.driver import Stopped
from workbench.engine.core.items import VARIABLE, own_number
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.core.store import Store
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.base import Level
from workbench.engine.levels.fc import ForwardChecking
from workbench.kinds import board_of
from workbench.kinds.logic.reading import LogicBoard
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.play import PLACE, Mark, Position
from workbench.trace.narration.words import listed

# The processor time that a level gets in the window's process, before a worker takes it over.
OPENING_SECONDS, MOVE_SECONDS = 0.4, 0.06
MOST_CLAIMS_IN_A_MOVE, MOST_STATES_KEPT = 10, 300
# With more, this level or a stronger is sure to hold the window, so the worker has it at once.
MOST_LINKS_OPENED: dict[type[Level], int] = {AC3: 3000, ForwardChecking: 10_000}


def _within(seconds: float) -> Callable[[], None]:
    deadline = time.thread_time() + seconds

    def poll() -> None:
        if time.thread_time() > deadline:
            raise Stopped

    return poll


class Helper:
    """Call ``stand`` after each change, and ``pump`` now and then for as long as it is ``busy``."""

    def __init__(self) -> None:
        self.worker = Worker()
        self._document = Document()
        self._job: FillIn | None = None
        self._open(self._document, None)

    def _open(self, document: Document, problem: Problem | None) -> None:
        self.worker.stop()
        self._clues = clues_of(document)
        self._problem = (problem or Problem(document.network)).given_instead(self._clues)
        board = board_of(document)
        self._words = wording_of(document, board)
        self._referee = Referee(self._problem, self._words, board)
        # A logic grid shows an item's last place as a tick, which leaves nothing to write in.
        self._ticked = board.group_of if isinstance(board, LogicBoard) else {}
        names = enumerate(self._problem.names)
        self._asked = [name for x, name in names if not (board and board.is_helper(x))]
        self._carriers: dict[type[Level], Carrier] = {}
        self._known: dict[type[Level], list[Reached]] = {}
        self._refused: dict[type[Level], str] = {}
        links = self._problem.link_count
        beyond = [level.strength for level, most in MOST_LINKS_OPENED.items() if links > most]
        self._slow = {level for level in HELPS if beyond and level.strength >= min(beyond)}

    @property
    def busy(self) -> bool:
        return self.worker.busy

    def close(self) -> None:
        self.worker.close()

    def stand(self, document: Document, problem: Problem | None = None) -> Standing:
        """``problem`` is the network's, where its tables are already built."""
        old, self._document = self._document, document
        same = old.network is document.network and old.board == document.board
        if not (same and self._clues == clues_of(document)):
            self._open(document, problem)
        level, position = help_of(document), document.position
        earlier = Position.after(document.played.made[:-1])
        before, _, _ = self._sound(earlier.claims)
        claims, clashes, values = self._sound(position.claims)
        used, then = self._reach(level, before)
        used_now, now = self._reach(level, claims)
        filling = level not in self._refused and not (used is used_now is level)
        self._fill_in(level, (before, claims) if filling else ())
        clashes += [self._dead_end(each, used_now, position) for each in now.dead_ends]
        if level.revises:
            values = {**self._last_places(now), **values}
        to_place = sum(name not in values for name in self._asked)
        full = bool(self._asked) and not (to_place or clashes)
        finished = completes(self._problem, values) if full else None
        if finished is False:
            clashes += self._last_straw(position)
        state = self._shown(now, position)
        return Standing(
            position,
            level,
            state,
            Removed.between(then.state, state.snapshot()) if before != claims else Removed(),
            tuple(sorted(clashes, key=lambda clash: clash.claim.move)),
            to_place,
            bool(finished),
            filling,
            self._refused.get(level, ""),
        )

    def _last_places(self, reached: Reached) -> Values:
        problem, left = self._problem, reached.state.domains
        last = (x for x in self._ticked if left[x].bit_count() == 1)
        return {problem.names[x]: problem.values[x][lowest(left[x])] for x in last}

    def pump(self) -> Standing | None:
        """The standing anew, if the worker has added to it."""
        reports, job = self.worker.reports(), self._job
        if not (reports and job):
            return None
        for report in reports:
            if report.kind == "data":
                self._keep(job.level, report.payload)
            elif report.kind in ("refused", "failed"):
                self._refused[job.level] = f"This help is not to be had here: {report.cause}"
        return self.stand(self._document)

    def preview(self, x: int, a: int) -> Preview:
        """Of the position last stood. For a slow level it is what a quicker one would remove."""
        problem, play = self._problem, self._document.played
        if x in problem.given:
            return Preview()
        mark = Mark(PLACE, ((problem.names[x], problem.values[x][a]),))
        level, position = help_of(self._document), play.then((mark,)).position
        claims, clashes, _ = self._sound(position.claims)
        _, then = self._reach(level, self._sound(play.position.claims)[0])
        used, now = self._reach(level, claims, keep=False)
        clashes += [self._dead_end(each, used, position) for each in now.dead_ends]
        if clash := next((clash for clash in clashes if mark in clash.claim.marks), None):
            return Preview(clash=clash)
        return Preview(Removed.between(then.state, self._shown(now, position).snapshot()))

    def _sound(self, claims: Claims) -> tuple[Claims, list[Clash], Values]:
        """The claims that break no rule outright, the clashes of the rest, and the values."""
        clashes, values = self._referee.judge(claims)
        broken = {clash.claim for clash in clashes}
        return tuple(claim for claim in claims if claim not in broken), clashes, values

    def _keep(self, level: type[Level], reached: Reached) -> None:
        if reached.impossible:
            self._refused[level] = "The puzzle has no solution, whatever is placed."
            return
        known = self._known.setdefault(level, [])
        known.append(reached)
        del known[1:-MOST_STATES_KEPT]

    def _nearest(self, level: type[Level], claims: Claims) -> Reached | None:
        return nearest(self._known.get(level, ()), claims)

    def _reach(
        self, wanted: type[Level], claims: Claims, keep: bool = True
    ) -> tuple[type[Level], Reached]:
        """By the strongest level that is quick enough, from the best state that is known."""
        start = None
        for level in stand_ins(wanted):
            if level in self._refused:
                continue
            start = start or self._nearest(level, claims)
            own = start is self._nearest(level, claims)
            if start and start.claims == claims:
                return level, start
            if not level.local or (level in self._slow and (self.busy or not start)):
                continue
            try:
                if level not in self._carriers:
                    self._carriers[level] = Carrier(self._problem, level)
                carrier = self._carriers[level]
                if not start:
                    self._keep(level, opening := carrier.opening(_within(OPENING_SECONDS)))
                    if opening.impossible:
                        continue
                    start = opening
                rest = claims[len(start.claims) :]
                seconds = MOVE_SECONDS if len(rest) <= MOST_CLAIMS_IN_A_MOVE else OPENING_SECONDS
                reached = carrier.carry(start, rest, _within(seconds))
            except Stopped:
                self._slow.add(level)
            except PuzzleError as error:
                self._refused[level] = f"This help is not to be had here: {error.cause}."
            else:
                if own and keep and rest:
                    self._keep(level, reached)
                return level, reached
        bare = Carrier(self._problem, level)
        return level, bare.carry(bare.opening(lambda: None), claims, lambda: None)

    def _fill_in(self, level: type[Level], wanted: tuple[Claims, ...]) -> None:
        job = self._job if self.worker.has_job else None
        if not wanted:
            self.worker.stop()
            return
        # Work that leads this way is left to end, or quick moves would keep it from ever doing so.
        if job and job.level is level and wanted[-1][: len(job.wanted[-1])] == job.wanted[-1]:
            return
        known = tuple(filter(None, (self._nearest(level, claims) for claims in wanted)))
        self._job = FillIn(self._problem.network, self._clues, level, known, wanted)
        self.worker.start(self._job)

    def _shown(self, reached: Reached, position: Position) -> State:
        store = Store(self._problem.given_instead(self._document.given))
        store.restore(reached.state)
        for choices in position.of(PLACE):
            ((x, a),) = indices(store.problem, Mark(PLACE, choices))
            if store.assigned[x] < 0:
                store.mark_assigned(x, a)
                store.domains[x] |= store.problem.full[x] & 1 << a if x not in store.spans else 0
                store.keep_value(x, a)
        return store

    def _dead_end(self, end: DeadEnd, level: type[Level], position: Position) -> Clash:
        # A state that is kept may have come by the same claim at another move.
        claim = next(each for each in position.claims if each == end.claim)
        own, said = self._referee.variables(claim.names), self._words.claim(claim)
        number = own_number(end.item) if end.item and level.local else None
        if end.item and end.item[0] >= 0:
            number = self._referee.number(self._problem.links[end.item[0]])
        rule = "" if number is None else self._words.rule(number)
        empty = end.wipeout[1:] if end.wipeout[:1] == (VARIABLE,) else ()
        if not end.wipeout:
            text = f"{said} was already ruled out."
        elif empty:
            text = self._words.empties(claim, empty[0], number)
        elif len(end.wipeout) == 3 and not rule:
            pair = listed(self._problem.names[x] for x in end.wipeout[1:])
            text = f"{said} leaves no pair of values for {pair}."
        else:
            text = f"{said} leaves no way to meet {rule or 'the rules'}."
        others = tuple(x for x in end.wipeout[1:] if x not in own)
        return Clash(claim, own, text, rule, number, others, dead_end=True)

    def _last_straw(self, position: Position) -> list[Clash]:
        """For a full board that fails only through helper variables or ticks."""
        used, reached = self._reach(AC3, position.claims)
        if reached.dead_ends:
            return [self._dead_end(reached.dead_ends[0], used, position)]
        return [
            Clash(
                claim,
                self._referee.variables(claim.names),
                f"{self._words.claim(claim)} fills the board, but it is no solution.",
                dead_end=True,
            )
            for claim in position.claims[-1:]
        ]
