"""What one rule says alone: a constraint, a clue, a cage, or a sum that the cages imply."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from math import prod

from workbench.engine.constraints.units import union
from workbench.engine.core.bits import bits, mask_of
from workbench.kinds.hinting import steps
from workbench.kinds.hinting.patterns import Masks, confined, holding, losses, seeing
from workbench.kinds.hinting.rules import Rule, Rules, Unit
from workbench.kinds.hinting.steps import CAUSE, EVERY, TARGET, Step, title_of
from workbench.model.constraints.combinations import combinations_in
from workbench.model.wording import capitalised
from workbench.trace.narration.words import Words, joined, listed, sentence

_MOST_NAMED, _MOST_TRIED = 5, 300


def revisions(rules: Rules, left: Masks, among: Iterable[Rule]) -> Iterator[Step]:
    """The one with least to weigh: the fewest open variables, and then the fewest ways left."""
    found = []
    for rule in among:
        kept = dict(zip(rule.scope, rules.narrowed(rule, left), strict=True))
        if removes := {x: left[x] & ~own for x, own in kept.items() if left[x] != own}:
            cost = sum(left[x].bit_count() > 1 for x in kept)
            found.append(((cost, prod(own.bit_count() for own in kept.values())), rule, removes))
    if found:
        _, rule, removes = min(found, key=lambda each: each[0])
        technique = rules.technique(rule)
        units, cages, why = _derived(rules, rule) if rule.sum else ([], (), "")
        why = why or _why(rules, left, rule, removes)
        so = losses(rules, removes, left)
        yield Step(
            technique,
            sentence(title_of(technique), why, " So ", so, ".", tone="removal"),
            listed((unit.name for unit in units), most=9) if units else rules.located(rule),
            tuple(x for unit in units for x in unit.cells) or rule.scope,
            dict.fromkeys(rule.scope, CAUSE) | dict.fromkeys(removes, TARGET),
            {x: left[x] & ~removes.get(x, 0) for x in rule.scope},
            tuple(unit.cells for unit in units),
            rules.constraints(rule),
            removes=removes,
            rests=dict.fromkeys(rule.scope, EVERY),
            cages=cages,
        )


def _derived(rules: Rules, rule: Rule) -> tuple[list[Unit], tuple[tuple[int, ...], ...], Words]:
    """The regions and the cages behind an implied sum, and its arithmetic."""
    assert rule.derivation
    whole, known = rule.derivation()
    named = {unit.cells: unit for unit in rules.units}
    regions = sorted(bits(one.added) for one in whole)
    units = [named.get(cells) or Unit("a region", cells, True, ()) for cells in regions]
    inside = union([one.added for one in whole])
    innies = [x for x in rule.scope if inside >> x & 1]
    outies = [x for x in rule.scope if x not in innies]
    full, caged = (sum(one.total for one in part) for part in (whole, known))
    where = listed((unit.name for unit in units), most=9)
    words: list[Words] = [f"{capitalised(where)} (outlined) "]
    words += [f"add{'s' * (len(whole) == 1)} up to {_addition([one.total for one in whole])}. "]
    if not known:
        return units, (), words
    words += [f"The blue {'cages make' if known[1:] else 'cage makes'} "]
    words += [_addition([one.total for one in known]), ", "]
    parts: list[Words] = (
        [["without ", listed(rules.problem.names[x] for x in innies)]] if innies else []
    )
    parts += (
        [["with ", listed(rules.problem.names[x] for x in outies), " outside"]] if outies else []
    )
    words += [joined(parts, ", and "), ". "]
    plus, minus, more, less = innies, outies, full, caged
    if not innies or (outies and caged > full):
        plus, minus, more, less = outies, innies, caged, full
    added, taken = ([rules.problem.names[x] for x in side] for side in (plus, minus))
    terms = " − ".join([" + ".join(added), *taken])
    words += [f"That makes {terms} = {more} − {less} = {more - less}."]
    return units, tuple(bits(one.added) for one in known), words


def _addition(totals: list[int]) -> str:
    if len(totals) < 2:
        return str(sum(totals))
    alike = len({*totals}) == 1
    terms = f"{len(totals)} × {totals[0]}" if alike else " + ".join(map(str, totals))
    return f"{terms} = {sum(totals)}"


def _why(rules: Rules, left: Masks, rule: Rule, removes: dict[int, int]) -> Words:
    name = rules.called(rule)
    if rule.total is not None and (ways := _combinations(rules, left, rule)):
        return f"In {name}, the digits are {listed(ways, ' or ')}."
    if rules.logic and not rules.is_marked(rule):
        cited = (e.words for e in rules.logic.listed if e.constraint in rules.constraints(rule))
        name = " ".join([name, *(f"(“{words.rstrip('.')}”)" for words in cited)])
    if len(rule.scope) == 1:
        return f"Only some values satisfy {name}."
    if len(rule.scope) == 2 and len(removes) == 1:
        ((x, gone),) = removes.items()
        y = sum(rule.scope) - x
        has = [rules.names([y], CAUSE), f" can only {rules.be} {rules.values(y, left[y], ' or ')}"]
        return [has, f". By {name}, that doesn’t suit {rules.values(x, gone, ' or ')}."]
    if rules.logic:
        return f"Not every blank square fits {name}."
    return f"Not every candidate can satisfy {name}."


def _combinations(rules: Rules, left: Masks, rule: Rule) -> list[str]:
    """Those that the candidates can still make, if they are few enough to name."""
    first, found = rule.scope[0], []
    values, numbers = rules.problem.values[first], rules.numbers[first]
    pool = [values[a] for a in bits(union([left[x] for x in rule.scope]))]
    ways = list(islice(combinations_in(pool, len(rule.scope), rule.total), _MOST_TRIED))
    for way in ways if len(ways) < _MOST_TRIED else ():
        mask = mask_of(numbers[value] for value in way)
        if _is_possible(rules, left, rule, mask):
            found.append("+".join(map(str, way)))
    return found if len(found) <= _MOST_NAMED else []


def _is_possible(rules: Rules, left: Masks, rule: Rule, allowed: int) -> bool:
    within = list(left)
    for x in rule.scope:
        within[x] &= allowed
    return all(within[x] for x in rule.scope) and all(rules.narrowed(rule, within))


def needed_values(rules: Rules, left: Masks) -> Iterator[Step]:
    """A value that is in every combination of a cage is not in a cell that sees all its places."""
    for rule in rules.rules:
        if rule.total is None:
            continue
        for a in bits(union([left[x] for x in rule.scope])):
            cells = holding(left, rule.scope, a)
            victims = seeing(rules, left, cells, a) if len(cells) > 1 else []
            if victims and not _is_possible(rules, left, rule, ~(1 << a)):
                unit = Unit(rules.called(rule), rule.scope, False, rules.constraints(rule))
                value = rules.values(cells[0], 1 << a)
                why = [f"Every combination for {unit.name} has {value} in it. It fits only in "]
                words = [why, rules.names(cells, CAUSE)]
                step = confined(rules, steps.POINTING, words, unit, a, cells, victims, EVERY)
                yield replace(step, units=())
