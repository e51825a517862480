"""Finds the simplest next move from a player's position, in any puzzle."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NoReturn

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.driver import Poll
from workbench.engine.core.problem import Problem
from workbench.engine.levels.none import NoPropagation
from workbench.engine.solving import Solving
from workbench.kinds import board_of
from workbench.kinds.hinting import patterns, steps
from workbench.kinds.hinting.chains import chains
from workbench.kinds.hinting.pencil import clues, squares
from workbench.kinds.hinting.rules import Rules
from workbench.kinds.hinting.single_rules import needed_values, revisions
from workbench.kinds.hinting.steps import CAUSE, TARGET, Choice, Hint, Pair, Position, Step
from workbench.kinds.logic.reading import LogicBoard
from workbench.model import play
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.network import Constraint
from workbench.model.plan import Plan
from workbench.trace.narration.words import Words, sentence

LOST, IMPOSSIBLE = "there is no solution from here", "the puzzle itself has no solution"


def position_of(
    document: Document, marks: play.Position | None = None, candidates: Sequence[int] = ()
) -> Position:
    """The clues and a solver's marks, on top of the ``candidates`` that their help has left."""
    marks = marks or play.Position()
    problem = Problem(document.network, (dict(document.clues) | marks.placed).items())

    def choice(named: play.Choice) -> Choice:
        x = problem.variable(named[0])
        return x, problem.values[x].index(named[1])

    left = list(candidates or problem.full)
    helped = [problem.full[x] & ~own for x, own in enumerate(candidates)]
    for x, a in (choice(struck) for (struck,) in marks.of(play.STRIKE)):
        if x not in problem.given:
            left[x] &= ~(1 << a)
            if helped:
                helped[x] &= ~(1 << a)
    crossed = [(choice(one), choice(other)) for one, other in marks.of(play.CROSS)]
    for one, other in marks.of(play.TICK):
        crossed += _excluded(problem, (choice(one), choice(other)))
    filled, board = dict(problem.given), board_of(document)
    if candidates and isinstance(board, LogicBoard):  # the help's ticks count
        filled = {x: lowest(left[x]) for x in board.group_of if left[x].bit_count() == 1} | filled
    return Position(filled, left, crossed, helped)


def _excluded(problem: Problem, ticked: Pair) -> Iterator[Pair]:
    for (x, a), (y, b) in (ticked, ticked[::-1]):
        yield from (((x, a), (y, c)) for c in bits(problem.full[y]) if c != b)


def solutions(problem: Problem, most: int, poll: Poll) -> list[list[int]]:
    """Each as the indices of its values."""
    found = Solving(problem, Plan((NoPropagation.name,)), poll, limit=most, quickest=True).find()
    named = (zip(problem.values, solution, strict=True) for solution in found.solutions)
    return [[own.index(value) for own, value in solution] for solution in named]


def refuse(document: Document, poll: Poll) -> NoReturn:
    """For a position with no solution: blames the moves only if the clues have one."""
    if solutions(Problem(replace(document.network, objective=None), document.clues), 1, poll):
        raise PuzzleError(LOST, "take back a move, and ask again")
    raise PuzzleError(IMPOSSIBLE, "mend its clues")


def hint(
    document: Document, position: Position, poll: Poll = lambda: None, to_value: bool = False
) -> Hint:
    """One step, or with ``to_value`` all the steps that the next placed value rests on."""
    player = Player(document, position, poll)
    start, taken = list(player.left), list[Step]()
    if not player.unfilled:
        raise PuzzleError("the puzzle is finished, so there is nothing to hint at")
    for step in player.steps():
        step = player.placing(step) if to_value or player.rules.logic else step
        taken.append(step)
        changed = step.places if to_value else {**step.places, **step.removes}
        if changed.keys() & {*player.rules.visible} or (not to_value and not changed):
            break
    told = []
    for step in _bearing_on_last(taken):
        told.append(_declared(player.rules, replace(player.crediting(step), candidates=start)))
        start = [own & ~step.removes.get(x, 0) for x, own in enumerate(start)]
    nudge = sentence("Where to look", f"Look at {told[0].where}.")
    last = told[-1]
    struck = {x: gone for x, gone in last.removes.items() if not (to_value or x in last.places)}
    return Hint(nudge, tuple(told), _move(player.rules, replace(last, removes=struck)))


class Player:
    """Takes the simplest step, again and again. Its masks are in the rules' shared numbering."""

    def __init__(self, document: Document, position: Position, poll: Poll) -> None:
        self.rules = rules = Rules(document, poll)
        given = position.candidates or rules.declared.full
        self.left, self._document = list(rules.start), document
        self.solution = [self._shared((x, a))[1] for x, a in enumerate(self._solved(position))]
        self.unfilled = [x for x in rules.visible if x not in position.filled]
        self._unseen = set(range(len(given))) - {*rules.visible} - rules.ignored
        rules.cross((self._shared(one), self._shared(other)) for one, other in position.crossed)
        for choice in position.filled.items():
            self._place(*self._shared(choice))
        helped = enumerate(position.helped)
        self._by_help = [rules.shared(x, gone) & self.left[x] for x, gone in helped]
        for x, mask in enumerate(given):
            if x not in position.filled:
                self.left[x] &= rules.shared(x, mask)

    def placing(self, step: Step) -> Step:
        """Where a rule's own sentence says that a value must be, no single need say it again."""
        by_rule = step.technique in (steps.CAGE, steps.INNIES, steps.ONE_RULE, steps.CLUE)
        if not (by_rule and 0 < len(step.removes) <= patterns.MOST_SPELLED):
            return step
        kept = {x: self.left[x] & ~gone for x, gone in step.removes.items() if x in self.unfilled}
        return replace(step, places={x: lowest(m) for x, m in kept.items() if m.bit_count() == 1})

    def crediting(self, step: Step) -> Step:
        """A single says which of the removals behind it no filled value accounts for."""
        if not (self._by_help and step.technique in (steps.NAKED_SINGLE, steps.HIDDEN_SINGLE)):
            return step
        ((x, a),), rules = step.places.items(), self.rules
        more: Words = ""
        if step.technique == steps.NAKED_SINGLE:
            if gone := self._by_help[x]:
                more = f" It was the help that removed {rules.values(x, gone)}."
        elif others := [y for y in step.look if self._by_help[y] >> a & 1]:
            more = [" It was the help that removed it from ", rules.names(others, CAUSE), "."]
        said = step.said
        return replace(step, said=sentence(said.headline, said.phrases, more)) if more else step

    def _shared(self, choice: Choice) -> Choice:
        return choice[0], lowest(self.rules.shared(choice[0], 1 << choice[1]))

    def _solved(self, position: Position) -> list[int]:
        """A solution that agrees with every mark. From a wrong position, any hint would mislead."""
        problem, (filled, left, crossed, _) = self.rules.declared, position
        given = [(problem.names[x], problem.values[x][a]) for x, a in filled.items()]
        barred: list[tuple[Choice, ...]] = [*crossed]
        for x, own in enumerate(left):
            barred += [((x, a),) for a in bits(problem.full[x] & ~own) if x not in filled]

        def differs(choice: Choice) -> Expr:
            x, a = choice
            return Call("!=", (Var(problem.names[x]), Const(problem.values[x][a])))

        found = solutions(problem.given_instead(given), 1, self.rules.poll)
        if found and any(all(found[0][x] == a for x, a in each) for each in barred):
            ways = (tuple(map(differs, each)) for each in barred)
            marks = (Constraint(Call("or", w) if w[1:] else w[0], "a mark") for w in ways)
            network = replace(problem.network, constraints=(*problem.network.constraints, *marks))
            found = solutions(Problem(network, given), 1, self.rules.poll)
        if not found:
            refuse(self._document, self.rules.poll)
        return found[0]

    def _place(self, x: int, a: int) -> None:
        """What a value rules out directly needs no hint."""
        rules, left = self.rules, self.left
        left[x] = 1 << a
        for y in bits(rules.peers[x]):
            left[y] &= ~left[x]
        for rule in rules.on[x]:
            if len(rule.scope) == 2 and not rules.grid and not rules.logic:
                y = sum(rule.scope) - x
                left[y] &= rules.store.relation(x, y)[a]

    def steps(self) -> Iterator[Step]:
        """Until every variable on the board has its value."""
        rules, left = self.rules, self.left
        while self.unfilled:
            rules.poll()
            step = next(self._simplest_first())
            yield step
            for x, gone in step.removes.items():
                left[x] &= ~gone
            rules.cross(step.crosses)
            rules.cross(pair for tick in step.ticks for pair in _excluded(rules.problem, tick))
            for x, a in step.places.items():
                self._place(x, a)
                self.unfilled = [y for y in self.unfilled if y != x]
                self._unseen.discard(x)

    def _simplest_first(self) -> Iterator[Step]:
        rules, left = self.rules, self.left
        unseen = sorted(x for x in self._unseen if rules.peers[x])
        yield from clues(rules, left, blank=not self._by_help)
        yield from patterns.naked_singles(rules, left, self.unfilled + unseen)
        yield from patterns.hidden_singles(rules, left)
        yield from revisions(rules, left, rules.rules)
        yield from squares(rules, left)
        yield from patterns.locked(rules, left, steps.POINTING)
        yield from needed_values(rules, left)
        yield from patterns.locked(rules, left, steps.CLAIMING)
        yield from self._subsets(2)
        yield from revisions(rules, left, rules.implied if rules.grid else ())
        yield from self._subsets(3)
        yield from patterns.fish(rules, left, 2)
        yield from self._subsets(4)
        yield from patterns.fish(rules, left, 3)
        yield from patterns.xy_wings(rules, left)
        yield from chains(rules, left, self.solution)
        yield self._searched()

    def _subsets(self, size: int) -> Iterator[Step]:
        for hidden in (False, True):
            yield from patterns.subsets_of(self.rules, self.left, size, hidden)

    def _searched(self) -> Step:
        x = min(self.unfilled, key=lambda x: self.left[x].bit_count())
        a = self.solution[x]
        said = sentence(
            "Search",
            "No pattern or short chain forces a move, so something has to be tried. ",
            [self.rules.choice(x, a, TARGET), " leads to a solution."],
        )
        name = self.rules.problem.names[x]
        return Step(steps.SEARCH, said, name, (x,), {x: TARGET}, {x: 1 << a}, places={x: a})


def _bearing_on_last(taken: list[Step]) -> list[Step]:
    kept, needs = [taken[-1]], dict(taken[-1].rests)
    for step in reversed(taken[:-1]) if needs else ():
        if not step.removes or any(gone & needs.get(x, 0) for x, gone in step.removes.items()):
            kept.append(step)
            for x, mask in step.rests.items():
                needs[x] = needs.get(x, 0) | mask
    return kept[::-1]


def _declared(rules: Rules, step: Step) -> Step:
    """With values numbered as in their own domains."""

    def masks(shared: Mapping[int, int]) -> dict[int, int]:
        return {x: rules.own(x, mask) for x, mask in shared.items()}

    def choice(shared: Choice) -> Choice:
        return shared[0], lowest(rules.own(shared[0], 1 << shared[1]))

    def pairs(shared: Sequence[Pair]) -> tuple[Pair, ...]:
        return tuple((choice(one), choice(other)) for one, other in shared)

    links = (
        link._replace(
            sources=tuple(map(choice, link.sources)),
            keeps=masks(link.keeps),
            crosses=pairs(link.crosses),
        )
        for link in step.links
    )
    return replace(
        step,
        shown=masks(step.shown),
        links=tuple(links),
        places=dict(map(choice, step.places.items())),
        removes=masks(step.removes),
        crosses=pairs(step.crosses),
        ticks=pairs(step.ticks),
        rests=masks(step.rests),
        candidates=[rules.own(x, mask) for x, mask in enumerate(step.candidates)],
    )


def _move(rules: Rules, step: Step) -> play.Move:
    names, values = rules.declared.names, rules.declared.values
    struck = [((x, a),) for x, gone in step.removes.items() for a in bits(gone)]
    made: dict[str, Sequence[Sequence[Choice]]] = {
        play.PLACE: [(choice,) for choice in step.places.items()],
        play.STRIKE: [each for each in struck if each[0][0] in rules.visible],
        play.CROSS: step.crosses,
        play.TICK: step.ticks,
    }
    return tuple(
        play.Mark(what, tuple((names[x], values[x][a]) for x, a in choices))
        for what, marks in made.items()
        for choices in marks
    )
