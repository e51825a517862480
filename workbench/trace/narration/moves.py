"""The short words for a story's list of moves, and for why one of its steps matters."""

from __future__ import annotations

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.events import Event
from workbench.engine.core.outcome import is_solved
from workbench.engine.levels import LEVELS
from workbench.trace.narration.sentences import narrate
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.story import notes, open_words, pair_words, payoff, title
from workbench.trace.narration.words import Sentence, Words, count, sentence, values
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import Moment
from workbench.trace.record.story import Move, Story


def heading(cursor: Cursor, move: Move) -> tuple[str, str, str]:
    """A move's title, its kind's name for the idea, and its size. It moves the cursor."""
    record, said = cursor.record, title(cursor, move)
    say = Speaker(cursor.seek(move.key or move.end))
    if move.is_opening:
        gone = f"{_followers(say.moment, move)} go{'es' * (move.followed == 1)}"
        left = open_words(say.moment, say.vocabulary.variable)
        if say.state.first_empty() is not None:
            return said, "", f"{gone}."
        return said, "", f"{gone}, and {left}." if move.followed else f"{left.capitalize()}."
    among = {x for step in move.pairs for x in record.item(record.step(step).entry)[1:]}
    own = say.vocabulary
    idea = (own.idea(say, among) if among else own.retold(say, sentence("")).headline).lower()
    parts = [count(len(move.pairs), "pair" if say.moment.in_shortcut else "step")][
        : len(move.pairs)
    ]
    parts += [following(say.moment, move)] if move.followed else []
    return said, idea, f"{', and '.join(parts)}." if parts else ""


def _followers(moment: Moment, move: Move, more: str = "") -> str:
    return count(move.followed, more + ("bound" if moment.problem.wide else "value"))


def following(moment: Moment, move: Move) -> str:
    return f"{_followers(moment, move, 'more ')} follow{'s' * (move.followed == 1)}"


def line(moment: Moment) -> Sentence:
    """One step in a few words, where it has the plain shape of a pair or a value."""
    say = Speaker(moment)
    if moment.in_shortcut and moment.event is Event.PAIRS:
        return sentence("Pair", pair_words(say), ".")
    if is_partnerless(moment):
        _, x, y = moment.focus
        gone = moment.values_now[x]
        headline, verb = ("Value", "has") if gone.bit_count() == 1 else ("Values", "have")
        return sentence(headline, say.choices(x, gone), f" {verb} no partner in ", say.name(y), ".")
    return narrate(moment)


def is_partnerless(moment: Moment) -> bool:
    """Whether this step removes values of one variable for want of a partner in one other."""
    plain = moment.event is Event.VALUES and moment.reason is None and not moment.problem.wide
    return (
        plain and moment.on_arc and len(moment.focus) == 3 and moment.focus[1] in moment.values_now
    )


def ending(cursor: Cursor, story: Story) -> Sentence:
    """It moves the cursor."""
    moment = cursor.seek(story.end or 0)
    said = narrate(moment)
    further = notes(story.ending)[-1:] if story.ending and story.ending.further else []
    if said.tone == "good" and is_solved(moment.state):
        return sentence("Solved without search", further, tone="good")
    return sentence(said.headline, said.phrases, [f" {note}" for note in further], tone=said.tone)


def economy(story: Story) -> str:
    """``2 pairs of 4,654 are enough``"""
    end = story.ending
    if not end or not end.pairs:
        return ""
    of = f" of {end.pairs + end.left_out:,}" if end.left_out else ""
    one, pairs = end.pairs == 1, count(end.pairs, "pair") + of
    if end.settles:
        return f"{pairs} {'is' if one else 'are'} enough"
    return f"{pairs} {'matters' if one else 'matter'}"


def disclaimer(moment: Moment, story: Story) -> str:
    if not story.is_shortcut:
        return "The run’s own removals, in its order, without the revisions that remove nothing."
    level = next(LEVELS[name] for name in moment.plan.levels if LEVELS[name].removes_pairs)
    return f"This is a shortcut, not the order that {level.short} works in."


def why_it_matters(moment: Moment) -> list[Words]:
    """Paragraphs that lead from a step of a shortcut to its move's payoff."""
    say, move, record = Speaker(moment), moment.move, moment.record
    if move is None or move.key is None or moment.index > move.key:
        (x,) = moment.values_now
        return [payoff(say, x, moment.values_now[x])]
    _, x, y = record.item(record.step(move.key).entry)
    gone = record.payloads[record.changes_of(move.key)[0]]
    if moment.index == move.key:
        after = f"{following(moment, move).capitalize()} from that." if move.followed else ""
        return [payoff(say, x, gone), after][: 1 + bool(after)]
    a, (_, u, v, _) = lowest(gone), moment.focus
    pair = dict(zip((u, v), moment.pairs_now[0], strict=True))
    if pair.get(x) != a or y not in pair:
        needing = f"{count(sum(step > moment.index for step in move.pairs), 'more pair')}"
        aim: Words = [say.choice(x, a), " has no partner in ", say.name(y), "."]
        return ["These two can’t go together.", [f"With this and {needing}, ", aim]]
    domain, problem = moment.state.domains[y], moment.problem
    left = moment.state.relation(x, y)[a] & domain
    said: list[Words] = ["With ", say.choice(x, a), ", ", say.name(y)]
    now = problem.values[y][pair[y]]
    if before := domain & ~left & ~(1 << pair[y]):
        unit = say.vocabulary.shared((x, y))
        written = unit and [problem.values[y][b] for b in bits(before)] == [problem.values[x][a]]
        said += [f" can’t be {values(problem, y, before, ' or ')}"]
        said += [f" (both in {unit})" if written else "", f", and now it can’t be {now} either."]
    else:
        said += [f" now can’t be {now}."]
    if left:
        rest = "is its last partner" if len(bits(left)) == 1 else "are its last partners"
        return [said, [say.choices(y, left), f" {rest} there, until later in this move."]]
    return [said, payoff(say, x, gone)]
