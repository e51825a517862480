"""The pieces that sentences are made of."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.bits import bits
from workbench.engine.core.items import TRIPLE, Item
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.model.domain import Number
from workbench.model.expression import Call, Expr
from workbench.model.language import pretty
from workbench.trace.narration.phrases import Phrase as Phrase
from workbench.trace.narration.phrases import Words as Words
from workbench.trace.narration.phrases import phrases_of as phrases_of
from workbench.trace.narration.phrases import plain_text

ROUNDED_FROM = 10**30


class Sentence(NamedTuple):
    """``tone`` is plain, removal, good or bad."""

    headline: str
    phrases: list[Phrase]
    tone: str

    @property
    def text(self) -> str:
        return plain_text(self.phrases)


def sentence(headline: str, *words: Words, tone: str = "plain") -> Sentence:
    return Sentence(headline, phrases_of(words), tone)


def amount(number: int) -> str:
    """``14,200``. Counts and checks can have thousands of digits, and those are rounded."""
    if abs(number) < ROUNDED_FROM:
        return f"{number:,}"
    digits, _, power = f"{Decimal(number):.2e}".partition("e+")
    return f"about {digits} × 10^{power}"


def count(number: int, noun: str) -> str:
    return f"{amount(number)} {noun}{'' if number == 1 else 's'}"


def joined(parts: Iterable[Words], last: str = " and ", most: int = 6) -> list[Words]:
    """``a, b and c``, cut short past ``most``."""
    listed = list(parts)
    if len(listed) > most:
        listed[most - 1 :] = [f"{len(listed) - most + 1:,} more"]
    words: list[Words] = []
    for i, part in enumerate(listed):
        words += [last if i == len(listed) - 1 else ", ", part] if i else [part]
    return words


def listed(parts: Iterable[str], last: str = " and ", most: int = 6) -> str:
    """``joined``, as plain text."""
    return plain_text(joined(parts, last, most))


def values(problem: Problem, x: int, mask: int, last: str = " and ") -> str:
    return listed((str(problem.values[x][a]) for a in bits(mask)), last)


def number_text(number: Number | float) -> str:
    """Exact where a few decimals do, and otherwise a fraction."""
    if isinstance(number, float):
        return f"{number:g}".replace("inf", "∞").replace("-", "−")
    short = number.denominator != 1 and 10**6 % number.denominator == 0 and -1e9 < number < 1e9
    return (repr(float(number)) if short else str(number)).replace("-", "−")


def span_text(span: tuple[Number | float, Number | float]) -> str:
    low, high = span
    if low >= high:
        return "∅" if low > high else number_text(low)
    return f"{number_text(low)}..{number_text(high)}"


def constraint_text(state: State, item: Item) -> str:
    """What is written behind an arc, or nothing for an inferred relation."""
    return conjunction(links_of(state, item))


_pretty = lru_cache(maxsize=256)(pretty)


def conjunction(links: Sequence[Link]) -> str:
    """Each text once: two cells that share a row and a box have the same constraint twice."""
    texts = {_pretty(link.text): link.expr for link in links}
    return " and ".join(
        f"({text})" if len(texts) > 1 and _is_loose(expr) else text for text, expr in texts.items()
    )


def _is_loose(expr: Expr) -> bool:
    """Whether it needs brackets beside an ``and``."""
    return isinstance(expr, Call) and expr.op in ("or", "->")


def item_label(names: Sequence[str], item: Item, comma: str = ", ") -> str:
    """An arc or a triple with every one of its variables, for a table."""
    first, rest = names[item[1]], comma.join(names[x] for x in item[2:])
    return (
        f"⟨{first}{comma}{rest}⟩" if item[0] == TRIPLE else f"{first} → {rest}" if rest else first
    )


def item_words(problem: Problem, item: Item, roles: dict[int, int] | None = None) -> list[Phrase]:
    """``A → B`` or ``⟨u, v, w⟩``."""
    names = [Phrase(problem.names[x], (roles or {}).get(x)) for x in item[1:]]
    if item[0] == TRIPLE:
        return phrases_of(["⟨", joined(names, ", "), "⟩"])
    return phrases_of([names[:1], " → " if len(names) > 1 else "", joined(names[1:], ", ", 4)])
