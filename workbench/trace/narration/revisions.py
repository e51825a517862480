"""Sentences for revisions. They cite a written constraint wherever one will do."""

from __future__ import annotations

from workbench.engine.constraints.global_supports import own_reason
from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.bits import bits, lowest, mask_of
from workbench.model.language import pretty
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, Words, count, joined, sentence, values

# In a sentence with two reasons, a longer constraint reads worse than "clashes with".
_SHORT = 22


def removal_headline(mask: int) -> str:
    return "Value removed" if mask.bit_count() == 1 else "Values removed"


def unary(say: Speaker) -> Sentence:
    arc = say.moment.arc
    gone = say.moment.values_now[arc.tail]
    verb = " breaks " if gone.bit_count() == 1 else " break "
    words: Words = [say.choices(arc.tail, gone), verb, say.constraint(arc), "."]
    return sentence(removal_headline(gone), words, tone="removal")


def kept(say: Speaker) -> Sentence:
    arc = say.moment.arc
    if say.moment.on_triple:
        _, u, v, w = say.moment.item
        words = ["Every pair of ", say.relation(u, v), " leaves ", say.name(w)]
        return sentence("Nothing removed", words, " a value.")
    others = joined(map(say.name, arc.heads))
    words = ["Every value of ", say.name(arc.tail), " has a support in ", others]
    return sentence("Nothing removed", words, f" under {say.constraint(arc)}.")


def values_removed(say: Speaker) -> Sentence:
    arc, state = say.moment.arc, say.state
    x = arc.tail
    gone = say.moment.values_now[x]
    orphans = _orphans(say, x, arc.head, gone) if arc.is_binary else 0
    words: list[Words] = []
    if written := gone ^ orphans:
        one = written.bit_count() == 1
        why: Words
        if reason := own_reason(state, arc, written):
            rule = say.rule(links_of(state, arc))
            why = f"for {rule}, {reason}" if rule else reason
        elif all(state.domains[y].bit_count() == 1 for y in arc.heads):
            fixed = joined(say.choice(y, lowest(state.domains[y])) for y in arc.heads)
            why = ["with ", fixed, ", it breaks " if one else ", they break ", say.constraint(arc)]
        else:
            none = "no value of " if arc.is_binary else "no choice of "
            others, them = joined(map(say.name, arc.heads)), "it" if one else "them"
            why = [none, others, f" satisfies {say.constraint(arc)} with {them}"]
        words.append([say.choices(x, written), " goes: " if one else " go: ", why, "."])
    if orphans:
        verb = " goes: its" if orphans.bit_count() == 1 else " go: their"
        words += [" " if words else "", say.choices(x, orphans), f"{verb} last pairs with "]
        words += [say.name(arc.head), " were removed earlier."]
    return sentence(removal_headline(gone), words, tone="removal")


def _orphans(say: Speaker, x: int, y: int, gone: int) -> int:
    """Those of these values that the written constraints alone would have kept."""
    if not say.state.is_tightened(x, y):
        return 0
    written = say.state.written_relation(x, y)
    return mask_of(a for a in bits(gone) if written[a] & say.state.domains[y])


def pairs_removed(say: Speaker) -> Sentence:
    moment = say.moment
    _, u, v, w = moment.item
    if moment.reason is not None:
        return _folded(say)
    a, b = moment.pairs_now[0]
    words: Words = [say.choice(u, a), " with ", say.choice(v, b), " leaves ", say.name(w)]
    reasons = joined(_obstacles(say, w, ((u, a), (v, b))), ", and ")
    return sentence("Pair removed", words, " no value: ", reasons, ".", tone="removal")


def no_partner(say: Speaker, x: int, a: int, y: int) -> Sentence:
    reasons = joined(_obstacles(say, y, ((x, a),)), ", and ")
    words: Words = [say.choice(x, a), " has no partner in ", say.name(y)]
    return sentence("No partner", words, ": ", reasons, ".", tone="removal")


def _obstacles(say: Speaker, w: int, pair: tuple[tuple[int, int], ...]) -> list[Words]:
    """Shares w's values out among their reasons, written constraints first."""
    left = say.state.domains[w]
    reasons: list[Words] = []
    for x, a in pair:
        for link in say.problem.between(x, w):
            if blocked := left & ~link.rows(x)[a]:
                left ^= blocked
                one, text = blocked.bit_count() == 1, pretty(link.text)
                cause: Words = [" clashes with " if one else " clash with ", say.choice(x, a)]
                rule = say.rule([link])
                if len(text) <= _SHORT and not rule:
                    cause = f" {'breaks' if one else 'break'} {text}"
                reasons.append([values(say.problem, w, blocked), cause, rule and f" ({rule})"])
    for x, a in pair:
        if blocked := left & ~say.state.relation(x, w)[a]:
            left ^= blocked
            verb = "was" if blocked.bit_count() == 1 else "were"
            listed = values(say.problem, w, blocked)
            reasons.append([listed, " with ", say.choice(x, a), f" {verb} removed earlier"])
    return reasons


def _folded(say: Speaker) -> Sentence:
    moment = say.moment
    _, u, v, w = moment.item
    lonely = moment.partnerless
    one = sum(mask.bit_count() for mask in lonely.values()) == 1
    last = ", and " if any(mask.bit_count() > 1 for mask in lonely.values()) else " and "
    number = len(moment.pairs_now)
    return sentence(
        "Pair removed" if number == 1 else "Pairs removed",
        joined((say.choices(x, mask) for x, mask in lonely.items()), last),
        [" has" if one else " have", " no partner in ", say.name(w)],
        [f", so {'its' if one else 'their'} {count(number, 'pair')} in ", say.relation(u, v)],
        " goes." if number == 1 else " go.",
        tone="removal",
    )


def with_last_partners(say: Speaker, said: Sentence) -> Sentence:
    """Adds the values whose last partner went at this step."""
    alone: dict[tuple[int, int], int] = {}
    for _, x, a, y in say.moment.record.last_partners_at(say.moment.index):
        alone[x, y] = alone.get((x, y), 0) | 1 << a
    if not alone:
        return said
    parts: list[Words] = []
    for (x, y), mask in alone.items():
        verb = " has" if mask.bit_count() == 1 else " have"
        parts.append([say.choices(x, mask), f"{verb} no partner in ", say.name(y)])
    more = [" Now ", joined(parts, ", and "), "."]
    return sentence(said.headline, said.phrases, more, tone=said.tone)


def question(say: Speaker) -> Sentence:
    """For a revision that is held back. It reads the same whatever the outcome."""
    moment = say.moment
    words: Words
    if moment.on_triple:
        _, u, v, w = moment.item
        words = ["Does any pair of ", say.relation(u, v), " leave ", say.name(w), " no value?"]
    elif moment.on_arc:
        arc = moment.arc
        fails: Words = [" have no support in ", joined(map(say.name, arc.heads)), " under "]
        words = ["Which values of ", say.name(arc.tail), ", if any,"]
        words = [words, fails if arc.heads else " break ", say.constraint(arc), "?"]
    else:
        words = f"Does revising {say.label(moment.item)} remove anything?"
    return sentence("What goes?", words)


def check(say: Speaker) -> Sentence:
    moment = say.moment
    assert moment.check is not None
    tried = [say.choice(x, a) for x, a in moment.lit.items()]
    if moment.on_triple:
        question: Words = ["Does ", tried[2], " suit both ", joined(tried[:2])]
        answer = "Yes, so the pair stays."
    else:
        question = ["Do ", joined(tried), " satisfy ", say.constraint(moment.item)]
        answer = "Yes: that is a support."
    return sentence("Check", question, "? ", answer if moment.check.passed else "No.")
