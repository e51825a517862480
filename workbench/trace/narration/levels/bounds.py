"""Sentences for bounds consistency, and for the LP solver's answer that may follow it."""

from __future__ import annotations

from workbench.engine.algorithms.lp.answer import Answer
from workbench.engine.constraints.ranges.scales import Scale
from workbench.engine.constraints.ranges.sums import End, Ends
from workbench.engine.core.events import Event
from workbench.engine.levels.bounds import Creep, Unsure
from workbench.model.language import pretty
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.verdict import verdict_of
from workbench.trace.narration.words import (
    Phrase,
    Sentence,
    Words,
    count,
    joined,
    number_text,
    sentence,
)
from workbench.trace.record.moment import Moment


def ends_before(moment: Moment, scale: Scale, x: int) -> Ends:
    if x in moment.state.spans:
        return moment.spans_before.get(x, moment.state.spans[x])
    return scale.ends(moment.state.domains[x] | moment.values_now.get(x, 0))


def end_text(scale: Scale, end: End) -> str:
    return str(scale.words[end]) if scale.words else short_number(end)


def short_number(end: End) -> str:
    exact = number_text(end)
    return (
        exact
        if len(exact) <= 12 or isinstance(end, int) or abs(end) > 1e300
        else f"≈{number_text(float(end))}"
    )


def ends_text(scale: Scale, ends: Ends) -> str:
    if ends[0] > ends[1]:
        return "∅"
    return "..".join(end_text(scale, end) for end in dict.fromkeys(ends))


def narrate(say: Speaker) -> Sentence | None:
    moment = say.moment
    if isinstance(moment.reason, Answer):
        return _answer(say, moment.reason)
    if moment.event is Event.KEPT:
        return _kept(say)
    if moment.event is Event.VALUES or (moment.event is Event.UNARY and moment.spans_before):
        return _narrowed(say)
    if moment.event is Event.VERDICT and say.problem.infinite:
        return _verdict(say)
    return None


def _within(say: Speaker) -> Words:
    """`` with B in 0..9 and C = 4``."""
    parts = []
    for y in say.moment.item[2:]:
        scale = Scale(say.state, y)
        low, high = scale.ends()
        text = f"{say.problem.names[y]} {'=' if low == high else 'in'} "
        parts.append(Phrase(text + ends_text(scale, (low, high)), say.moment.roles.get(y)))
    if len(parts) > 3:
        return f" with the other {len(parts):,} variables in their intervals"
    return [" with ", joined(parts)] if parts else ""


def _kept(say: Speaker) -> Sentence:
    item, reason = say.moment.item, say.moment.reason
    name, scale = say.name(item[1]), Scale(say.state, item[1])
    if isinstance(reason, Creep):
        times = f" {count(reason.times, 'time')}, a little each time, so it is left alone."
        return sentence("Creeping", f"{say.constraint(item)} has narrowed ", name, times)
    if isinstance(reason, Unsure):
        slow = " takes too long to find or rule out, so its ends stay."
        return sentence("Nothing removed", "A whole-number support for ", name, slow)
    low, high = scale.ends()
    ends = f", {end_text(scale, low)} and {end_text(scale, high)}, can satisfy "
    words: Words = ["Both ends of ", name, ends]
    if low == high:
        words = [name._replace(text=f"{name.text} = {end_text(scale, low)}"), " can satisfy "]
    elif isinstance(low, float) or isinstance(high, float):
        words = ["No end of ", name, f", {ends_text(scale, (low, high))}, is moved by "]
    return sentence("Nothing removed", words, say.constraint(item), _within(say), ".")


def _narrowed(say: Speaker) -> Sentence:
    moment = say.moment
    x, scale = moment.item[1], Scale(say.state, moment.item[1])
    (first, last), (low, high) = ends_before(moment, scale, x), scale.ends()
    if isinstance(moment.reason, Creep):
        texts = joined((pretty(say.problem.links[i].text) for i in moment.reason.cycle), most=4)
        chase = " chase each other’s bounds and can’t all hold, so the creep ends with "
        return sentence("Range emptied", texts, chase, say.name(x), " empty.", tone="removal")
    why: Words = [say.constraint(moment.item), _within(say), "."]
    if low > high:
        words: Words = ["No value of ", say.name(x), f" in {ends_text(scale, (first, last))}"]
        return sentence("Range emptied", words, " satisfies ", why, tone="removal")
    if low != first and high != last:
        headline, side = "Both ends moved", "values outside that"
        moved = f" shrinks to {ends_text(scale, (low, high))}"
    elif low != first:
        headline, side = "Lower end raised", "lower values"
        moved = f" is at least {end_text(scale, low)}"
    else:
        headline, side = "Upper end lowered", "higher values"
        moved = f" is at most {end_text(scale, high)}"
    cause = f": none of its {side} satisfies "
    return sentence(headline, say.name(x), moved, cause, why, tone="removal")


def _verdict(say: Speaker) -> Sentence | None:
    moment, verdict = say.moment, verdict_of(say.moment)
    if verdict.status != "open" or verdict.following:
        return None
    remarks = moment.reason if isinstance(moment.reason, list) else []
    why = say.problem.why_infinite(min(say.problem.infinite))
    after = f"{why}, so an LP solver takes the place of search."
    return sentence("Bounds done", " ".join([*(remarks or ["No end can move further."]), after]))


def _answer(say: Speaker, answer: Answer) -> Sentence:
    problem, objective = say.problem, say.problem.network.objective
    goal = pretty(objective.text) if objective and len(objective.text) <= 40 else "the objective"
    if answer.status == "unsatisfiable":
        words = "The LP solver proves that the constraints can’t all hold."
        return sentence("No solution", words, tone="bad")
    if answer.status == "unbounded":
        return sentence("Unbounded", f"The LP solver finds that {goal} improves without limit.")
    if answer.values is None:
        return sentence("Stopped", "The LP solver ran out of time before it found a solution.")
    texts = (v if isinstance(v, str) else short_number(v) for v in answer.values)
    found = joined(f"{name} = {text}" for name, text in zip(problem.names, texts, strict=True))
    if answer.objective is None:
        return sentence("Solved", "The LP solver finds ", found, ".", tone="good")
    best = short_number(answer.objective)
    if answer.status == "stopped":
        return sentence("Best so far", f"The LP solver ran out of time, with {goal} at {best}.")
    words = f"The LP solver proves that the best {goal} can be is {best}, with "
    return sentence("Optimal", words, found, ".", tone="good")
