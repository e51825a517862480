"""Sentences for k-consistency and strong k-consistency."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.constraints.extension import relations_into
from workbench.engine.constraints.tuple_tables import Scope
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.events import Event
from workbench.engine.core.links import Link
from workbench.engine.core.state import State
from workbench.engine.levels.k import Extension
from workbench.model.language import pretty
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, count, joined, sentence, values
from workbench.trace.record.moment import REVISIONS
from workbench.trace.record.waiting import waiting

# In a list of reasons, a longer constraint reads worse than "clashes with".
_SHORT = 22


class Obstacle(NamedTuple):
    """The further variable's values that one constraint rules out, or with none, a removal."""

    blocked: int
    given: dict[int, int]  # the part of the tuple that does it
    link: Link | None

    @property
    def text(self) -> str:
        """The constraint, if it is short enough to cite."""
        texts = (pretty(self.link.text), self.link.written.name) if self.link else ()
        return next((text for text in texts if text and len(text) <= _SHORT), "")


def obstacles(state: State, step: Extension) -> list[Obstacle]:
    """Written constraints first. One that rules out nothing new is left out."""
    w, chosen = step.further, step.lit()
    domain = state.domains[w]
    written, earlier = [], []
    for key in relations_into(state, step.scope, w):
        given = {x: chosen[x] for x in key if x != w}
        for link in state.problem.groups.get(key, ()):
            written.append(Obstacle(_blocked(link, given, domain), given, link))
        if len(key) == 2:
            ((x, a),) = given.items()
            gone = domain & state.banned_rows(x, w)[a] if key in state.banned else 0
        else:
            removed = state.nogoods.get(key, ())
            gone = mask_of(
                c for c in bits(domain) if tuple(given.get(x, c) for x in key) in removed
            )
        earlier.append(Obstacle(gone, given, None))
    found = []
    for obstacle in written + earlier:
        if obstacle.blocked & domain:
            domain &= ~obstacle.blocked
            found.append(obstacle)
    return found


def _blocked(link: Link, given: dict[int, int], domain: int) -> int:
    if len(link.scope) == 2:
        ((x, a),) = given.items()
        return domain & ~link.rows(x)[a]
    return mask_of(
        c for c in bits(domain) if not link.allows([given.get(x, c) for x in link.scope])
    )


def narrate(say: Speaker) -> Sentence | None:
    moment = say.moment
    if moment.event is Event.BEGIN:
        return _begin(say)
    if moment.event is Event.WIPEOUT and moment.empty_relation:
        ending = "this is a dead end" if moment.counters.nodes else say.no_solution
        names = joined(map(say.name, moment.empty_relation))
        return sentence("Wipeout", names, f" have no consistent tuple, so {ending}.", tone="bad")
    step = moment.reason
    if moment.event not in REVISIONS or not isinstance(step, Extension):
        return None
    return _kept(say, step) if moment.event is Event.KEPT else _removed(say, step)


def noun(scope: Scope) -> str:
    return {1: "value", 2: "pair", 3: "triple"}.get(len(scope), "tuple")


def _begin(say: Speaker) -> Sentence:
    moment = say.moment
    k, work = moment.plan.k, waiting(moment, 1).length
    headline = moment.level.consistency.format(k=k)
    if k == 1:
        return sentence(headline, "That is node consistency, so there is nothing to revise.")
    if not work:
        return sentence(headline, "There is nothing to revise.")
    most = "up to " if moment.level.removes_values else ""
    what = "value" if k == 2 else f"consistent tuple of {most}{k - 1} values"
    start = f"The queue starts with {count(work, 'item')}. "
    return sentence(headline, start, f"Every {what} must extend to every other variable.")


def _kept(say: Speaker, step: Extension) -> Sentence:
    names, w = joined(map(say.name, step.scope)), say.name(step.further)
    if not step.left:
        return sentence("Nothing to extend", names, " have no consistent tuple.")
    kind = "value" if len(step.scope) == 1 else f"consistent {noun(step.scope)}"
    each = f"The one {kind}" if step.left == 1 else f"Each of the {step.left:,} {kind}s"
    return sentence("Nothing removed", each, " of ", names, " extends to ", w, ".")


def _removed(say: Speaker, step: Extension) -> Sentence:
    left = say.state.domains[step.further]
    reasons: list[Words] = []
    for obstacle in obstacles(say.state, step):
        blocked, left = left & obstacle.blocked, left & ~obstacle.blocked
        one = blocked.bit_count() == 1
        given = joined((say.choice(*pair) for pair in obstacle.given.items()), most=4)
        cause: Words = [" clashes with " if one else " clash with ", given]
        if obstacle.link is None:
            cause = [" with ", given, f" {'was' if one else 'were'} removed earlier"]
        elif obstacle.text:
            cause = f" {'breaks' if one else 'break'} {obstacle.text}"
        reasons.append([values(say.problem, step.further, blocked), cause])
    if len(reasons) > 4:
        reasons[3:] = ["the rest fail likewise"]
    return sentence(
        f"{noun(step.scope).title()} removed",
        joined(say.choice(*pair) for pair in step.lit().items()),
        [" leaves " if len(step.scope) == 1 else " leave ", say.name(step.further)],
        [" no value: ", joined(reasons, ", and "), "."],
        tone="removal",
    )
