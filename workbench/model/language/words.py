"""Chooses the order in which each comparison takes its words, and says so where it may surprise."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from workbench.model.domain import Listed
from workbench.model.expression import Call, Const, Var
from workbench.model.language.cursor import Cursor, brief
from workbench.model.language.lexicon import TRUTHS
from workbench.model.language.terms import Placed
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.language.writer import quote, write_domain
from workbench.model.order import (
    ALPHABETICAL,
    FROM_SUNDAY,
    SUNDAY,
    WEEKDAYS,
    Order,
    alphabetical,
    key_of,
    natural,
    natural_order,
)

_ONE_LIST = "declare both sides with one list, as in ordered {low, medium, high}"


def _rises(words: Sequence[str], order: Order) -> bool:
    return all(a <= b for a, b in pairwise(map(key_of(order), words)))


def _listing(words: Sequence[str]) -> str:
    shown = words if len(words) <= 7 else [*words[:5], words[-1]]
    texts = [brief(word) for word in shown]
    return " < ".join(texts if shown is words else [*texts[:-1], "…", texts[-1]])


def _offer(domain: Listed) -> str:
    written = brief(write_domain(Listed(domain.values)))
    return f"to compare them as listed, write ordered {written}"


class WordOrders:
    def __init__(self, cursor: Cursor, vocabulary: Vocabulary) -> None:
        self._cursor, self._vocabulary = cursor, vocabulary
        self._known: dict[tuple[object, ...], Order] = {}
        self._checked: set[tuple[int, int]] = set()

    def of(self, args: Sequence[Placed]) -> Order:
        """The order for a comparison, ``min`` or ``max`` of these."""
        if any(term.plain for term, _, _ in args):
            return ALPHABETICAL
        domains: dict[int, Listed] = {}
        fixed: list[str] = []
        letters = False
        stack = [term.expr for term, _, _ in reversed(args)]
        while stack:
            match stack.pop():
                case Var(name) if domain := self._vocabulary.worded.get(name):
                    domains[id(domain)] = domain
                case Const(str(word)):
                    fixed.append(word)
                case Call("min" | "max", inner):
                    stack += reversed(inner)
                case Call("letter"):
                    letters = True
        key = (letters, *domains, *fixed)
        if key not in self._known:
            self._known[key] = self._choose([*domains.values()], fixed, letters, args[0][1])
        return self._known[key]

    def check_spellings(self, args: Sequence[Placed]) -> None:
        """Warns where ``=`` meets two spellings of one thing, such as Mon and Monday."""
        left, right, worded = args[0][0].expr, args[1][0].expr, self._vocabulary.worded
        if not (isinstance(left, Var) and isinstance(right, Var)):
            return
        one, other = worded[left.name], worded[right.name]
        if one is other or (key := (id(one), id(other))) in self._checked:
            return
        self._checked.add(key)
        spelt = {natural(word) or TRUTHS.get(word.lower()): word for word in one.words}
        for word in other.words:
            meant = natural(word) or TRUTHS.get(word.lower())
            if meant is not None and spelt.get(meant, word) != word and word not in one.values:
                said = f"{spelt[meant]} and {word} count as different values; spell them one way"
                self._cursor.warn(said, args[0][1], "spellings")

    def _choose(self, domains: list[Listed], fixed: list[str], letters: bool, at: int) -> Order:
        cursor = self._cursor
        words = list(dict.fromkeys([*(w for domain in domains for w in domain.words), *fixed]))
        # With no variable to go by, words compare as they do in the domains that hold them.
        homes = domains or [self._homes[w] for w in fixed if w in self._homes and not letters]
        marks = {domain.order for domain in homes}
        if "ordered" in marks:
            if letters or "alphabetical" in marks:
                cause = "one side of this compares as listed and the other alphabetically"
                raise cursor.error(cause, _ONE_LIST, at)
            return self._merged([d for d in homes if d.order == "ordered"], words, at)
        if "alphabetical" in marks:
            return ALPHABETICAL
        order = ALPHABETICAL if letters else natural_order(words)
        if order == WEEKDAYS and SUNDAY in map(natural, words):
            order = self._week(domains, at)
        self._remark(domains, words, order, at)
        return order

    @cached_property
    def _domains(self) -> list[Listed]:
        return list({id(d): d for d in self._vocabulary.worded.values()}.values())

    @cached_property
    def _homes(self) -> dict[str, Listed]:
        return {word: d for d in reversed(self._domains) if d.order for word in d.words}

    @cached_property
    def _any_week(self) -> set[str]:
        return _weeks(self._domains)

    def _week(self, domains: list[Listed], at: int) -> str:
        """The week starts on Sunday where the puzzle lists it so."""
        weeks = _weeks(domains) or self._any_week
        if len(weeks) > 1:
            fix = "start every week on the same day, or write ordered before the lists"
            raise self._cursor.error("Sunday is listed both first and last", fix, at)
        return next(iter(weeks), WEEKDAYS)

    def _merged(self, lists: list[Listed], words: list[str], at: int) -> tuple[str, ...]:
        """The one order that all the lists agree on."""
        error = self._cursor.error
        sorter = TopologicalSorter({word: () for domain in lists for word in domain.words})
        for domain in lists:
            for before, after in pairwise(domain.words):
                sorter.add(after, before)
        try:
            sorter.prepare()
        except CycleError:
            cause = "this compares words that are listed in different orders"
            raise error(cause, _ONE_LIST, at) from None
        merged: list[str] = []
        while ready := sorter.get_ready():
            if len(ready) > 1:
                a, b = (brief(quote(word)) for word in ready[:2])
                raise error(f"no list says whether {a} comes before {b}", _ONE_LIST, at)
            merged += ready
            sorter.done(*ready)
        placed = set(merged)
        if missing := [word for word in words if word not in placed]:
            cause = f"{brief(quote(missing[0]))} has no place in the order {_listing(merged)}"
            raise error(cause, "add it to the ordered list", at)
        return tuple(merged)

    def _remark(self, domains: list[Listed], words: list[str], order: Order, at: int) -> None:
        against = next((d for d in domains if not _rises(d.words, order)), None)
        by_alphabet = sorted(words, key=alphabetical)
        if order and any(len(domain.words) < domain.size for domain in domains):
            said = f"a number is neither before nor after {brief(words[0])}"
            self._cursor.warn(f"{said}; write every value the same way", at)
        if order:
            ranked = sorted(by_alphabet, key=key_of(order))
            distinct = {key_of(order)(word): word for word in ranked}
            if against or ranked != by_alphabet or len(distinct) < len(words):
                name = "weekdays" if order == FROM_SUNDAY else order
                said = f"{name} compare in their natural order ({_listing([*distinct.values()])})"
                self._cursor.warn(
                    f"{said}; {_offer(against)}" if against else said, at, against or order
                )
            return
        said = "words compare alphabetically"
        if against:
            ranked = sorted(against.words, key=alphabetical)
            self._cursor.warn(f"{said} ({_listing(ranked)}); {_offer(against)}", at, against)
        elif _misplaces(by_alphabet):
            fix = "for another order, list them all after ordered, as in ordered {low, high}"
            self._cursor.warn(f"{said} ({_listing(by_alphabet)}); {fix}", at, said)


def _weeks(domains: list[Listed]) -> set[str]:
    weeks = [
        d.words
        for d in domains
        if d.words[1:] and natural_order(d.words) == WEEKDAYS and SUNDAY in map(natural, d.words)
    ]
    return {order for order in (WEEKDAYS, FROM_SUNDAY) for days in weeks if _rises(days, order)}


def _misplaces(words: list[str]) -> bool:
    """Whether some days, months or times among these are out of their natural order."""
    places = sorted(filter(None, map(natural, words)), key=lambda place: place[0])
    return places != sorted(places)
