"""Matches terms to distinct values, and finds the Hall sets, as in Régin's algorithm.

A Hall set is k terms with only k values between them. No other term can have one of those values.
"""

from __future__ import annotations

from collections.abc import Sequence

from workbench.engine.core.bits import bits
from workbench.engine.core.driver import Poll


def match(options: Sequence[int], poll: Poll = lambda: None) -> tuple[list[int], list[int]]:
    """Each term's value as a bit, or 0, and some terms with too few values if there are any."""
    matched = [0] * len(options)
    owners: dict[int, int] = {}
    taken = 0
    crowded: list[int] = []
    for start in range(len(options)):
        # Breadth first, for a path that ends at a free value.
        before, line, seen = {start: -1}, [start], 0
        for term in line:
            if free := options[term] & ~taken:
                bit = free & -free
                taken |= bit
                while term >= 0:
                    owners[bit] = term
                    matched[term], bit, term = bit, matched[term], before[term]
                break
            for value in bits(options[term] & ~seen):
                before[owners[1 << value]] = term
                line.append(owners[1 << value])
            seen |= options[term]
        else:
            crowded = crowded or sorted(line)
        if start & 31 == 31:
            poll()
    return matched, crowded


def hall_sets(
    options: Sequence[int], matched: Sequence[int], poll: Poll = lambda: None
) -> list[tuple[list[int], int]]:
    """The strongly connected components that reach no free value, each with its values.

    Each is a Hall set once those before it have had their values to themselves.
    """
    reach = list(options)
    for term, bit in enumerate(matched):
        if (onward := reach[term]) != bit:
            reach = [own | onward if own & bit else own for own in reach]
        if term & 31 == 31:
            poll()
    taken = sum(matched)
    components: dict[int, list[int]] = {}
    for term, own in enumerate(reach):
        if not own & ~taken:
            components.setdefault(own, []).append(term)
    return [
        (components[own], sum(matched[term] for term in components[own]))
        for own in sorted(components, key=int.bit_count)
    ]
