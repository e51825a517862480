"""Names the things in one moment, each in the colour of its role."""

from __future__ import annotations

from collections.abc import Iterable

from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.bits import bits
from workbench.engine.core.items import RELATION, VARIABLE, Item
from workbench.engine.core.links import Link
from workbench.engine.levels.whole import UnitLevel
from workbench.model.expression import Table
from workbench.model.pencil import PENCIL_MARKS
from workbench.model.wording import capitalised
from workbench.trace.narration.words import (
    Phrase,
    Sentence,
    Words,
    constraint_text,
    joined,
    listed,
    values,
)
from workbench.trace.record.faults import at_fault, constraint_of
from workbench.trace.record.moment import Moment

# A longer constraint would swamp the sentence that cites it.
LONGEST_CITED = 60
LONGEST_BESIDE_RULE = 24


class Vocabulary:
    """What the players of one kind of puzzle call things. This one has no words of its own."""

    variable = "variable"

    def called(self, name: str) -> str:
        """A variable's name as players say it."""
        return name

    def unit(self, variables: Iterable[int]) -> str:
        """The name of these variables together, as in “row 3”, or nothing."""
        return ""

    def shared(self, variables: Iterable[int]) -> str:
        """The name of a unit that holds all of these variables, or nothing."""
        return ""

    def rule(self, constraint: int) -> str:
        """The rule that a constraint of the network is part of, as in “the 17 cage”, or nothing."""
        return ""

    def idea(self, say: Speaker, among: set[int]) -> str:
        """The name of a pattern ``among`` these variables that makes this removal, or nothing."""
        return ""

    def retold(self, say: Speaker, said: Sentence) -> Sentence:
        """``said`` is the level's own sentence, which stands where the step has no name."""
        return said


class Speaker:
    def __init__(self, moment: Moment) -> None:
        self.moment = moment
        self.state = moment.state
        self.problem = moment.problem
        own = moment.record.vocabulary
        self.vocabulary = own if isinstance(own, Vocabulary) else Vocabulary()

    def called(self, x: int) -> str:
        return self.vocabulary.called(self.problem.names[x])

    def name(self, x: int) -> Phrase:
        return Phrase(self.called(x), self.moment.roles.get(x))

    def choice(self, x: int, a: int) -> Phrase:
        text = f"{self.called(x)} = {self.problem.values[x][a]}"
        return Phrase(text, self.moment.roles.get(x))

    def choices(self, x: int, mask: int) -> Phrase:
        """``A = 4`` or ``A = 1, 2 and 3``."""
        if mask.bit_count() == 1:
            return self.choice(x, bits(mask)[0])
        text = f"{self.called(x)} = {values(self.problem, x, mask)}"
        return Phrase(text, self.moment.roles.get(x))

    def relation(self, *scope: int) -> Words:
        return ["R(", joined(map(self.name, scope), ", "), ")"]

    def rule(self, links: Iterable[Link]) -> str:
        """What players call these constraints, if they have a name for each."""
        names = [self._rule(link) for link in links]
        return " and ".join(dict.fromkeys(names)) if all(names) else ""

    def _rule(self, link: Link) -> str:
        if link.written.name == PENCIL_MARKS:
            return PENCIL_MARKS
        if type(self.vocabulary) is Vocabulary:
            return ""
        return self.vocabulary.rule(constraint_of(self.problem, link.id))

    def titled(self, links: Iterable[Link], text: str) -> str:
        """A heading for constraints that are written as ``text``: their rule comes first."""
        rule = self.rule(links)
        return f"{capitalised(rule)}: {text}" if rule else text

    def label(self, item: Item) -> str:
        """A few characters for an item of the level's own kind. A unit has its players' name."""
        level = self.moment.level
        unit = self.vocabulary.unit(item[1:]) if issubclass(level, UnitLevel) else ""
        return unit or level.label(self.problem, item)

    def heading(self, item: Item) -> str:
        """What is behind an arc, or nothing for an inferred relation."""
        links, text = links_of(self.state, item), constraint_text(self.state, item)
        pencilled = links and all(link.written.name == PENCIL_MARKS for link in links)
        if pencilled and len(text) > LONGEST_BESIDE_RULE:
            return f"{capitalised(PENCIL_MARKS)} on {listed(map(self.called, links[0].scope))}"
        return self.titled(links, text)

    def constraint(self, item: Item) -> str:
        links = links_of(self.state, item)
        text = constraint_text(self.state, item)
        if not links:
            return "their inferred relation"
        if rule := self.rule(links):
            if len(blamed := at_fault(self.moment, item)) < len(links):
                return self.rule(blamed)
            plain = len(text) <= LONGEST_BESIDE_RULE and not any(
                link.whole and link.whole.has_filtering() for link in links
            )
            return f"{rule} ({text})" if plain else rule
        if len(text) <= LONGEST_CITED:
            return text
        if all(link.written.name for link in links):
            return " and ".join(link.written.name for link in links)
        noun = "table" if all(isinstance(link.expr, Table) for link in links) else "constraint"
        names = listed(self.problem.names[x] for x in links[0].scope)
        scope = f" on {names}" if names else ""
        return f"the {noun}{'s' * (len(links) > 1)}{scope}"

    def clash(self, item: Item) -> Words:
        """Why the assigned values of a constraint's variables can't stand together."""
        assigned = self.state.assigned
        order = sorted(item[1:], key=lambda x: self.moment.roles.get(x, 0))
        chosen = joined(self.choice(x, assigned[x]) for x in order)
        links = links_of(self.state, item)
        if not order:
            return [self.constraint(item), " is false"]
        if all(link.allows([assigned[x] for x in link.scope]) for link in links):
            return [chosen, " were removed together earlier"]
        return [chosen, " breaks " if len(order) == 1 else " break ", self.constraint(item)]

    @property
    def no_solution(self) -> str:
        """The network itself may have some."""
        return "there is no solution" + " with the values assigned" * bool(self.problem.given)

    def wipeout(self) -> Words:
        item = self.moment.wipeout
        if item[0] == VARIABLE:
            emptied = self.moment.on_arc and self.moment.focus[1] == item[1]
            rule = self.rule(at_fault(self.moment, self.moment.focus)) if emptied else ""
            return [self.name(item[1]), " has no value left", rule and f" under {rule}"]
        if item[0] == RELATION:
            return [
                self.relation(*item[1:]),
                f" has no {'pair' if len(item) == 3 else 'tuple'} left",
            ]
        return self.clash(item)
