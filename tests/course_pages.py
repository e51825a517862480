"""A page of the course beside the engine's run of it, for checking what the page says."""

from dataclasses import replace
from functools import cached_property
from itertools import product

from recordings import recorded

import workbench
from workbench.app.document import course
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.formats import lesson
from workbench.trace.practice.questions import on_revision

LESSONS = {path.stem: lesson.load(path) for path in course.lessons()}
PAGES = [page for each in LESSONS.values() for page in each.pages]


def titled(title):
    (page,) = (page for page in PAGES if page.title == title)
    return Checked(page)


def texts_of(page):
    """In the order that they are read."""
    asked = page.question
    return [page.note, *((asked.text, *asked.options, asked.explanation) if asked else ())]


class Checked:
    def __init__(self, page):
        self.page, self.step, self.last = page, page.step, page.last

    def says(self, *phrases):
        for phrase in phrases:
            assert any(phrase in text for text in texts_of(self.page)), phrase

    @property
    def answer(self):
        return self.page.question.options[self.page.question.right]

    @cached_property
    def run(self):
        puzzle = self.page.puzzle
        return recorded(puzzle, puzzle.plan, puzzle.given, solutions=1)

    def but(self, level=None, **strategy):
        """The same puzzle under another plan."""
        plan = self.page.puzzle.plan
        plan = replace(plan, strategy=replace(plan.strategy, **strategy))
        plan = replace(plan, levels=(level,)) if level else plan
        return Checked(replace(self.page, puzzle=replace(self.page.puzzle, plan=plan)))

    def at(self, step=None):
        return self.run.cursor().seek(self.step if step is None else step)

    def steps(self, event):
        return [i for i in range(len(self.run.record)) if self.run.record.event(i) is event]

    @property
    def verdict(self):
        return self.steps(Event.VERDICT)[0]

    @property
    def work(self):
        """The counters at the first solution."""
        return self.at(self.steps(Event.SOLUTION)[0]).counters

    def names(self, item):
        return " ".join(self.run.problem.names[x] for x in item[1:])

    def left(self, step=None):
        """Each variable's values, as one text."""
        problem, state = self.run.problem, self.at(step).state
        return {
            name: " ".join(str(problem.values[x][a]) for a in bits(state.domains[x]))
            for x, name in enumerate(problem.names)
        }

    def assigned(self, step=None):
        problem, state = self.run.problem, self.at(step).state
        made = enumerate(state.assigned)
        return {problem.names[x]: problem.values[x][a] for x, a in made if a >= 0}

    def tried(self, step):
        record, problem = self.run.record, self.run.problem
        node = record.node(record.step(step).node)
        return problem.names[node.variable], problem.values[node.variable][node.value]

    def pairs(self, u, v, step=None):
        problem, state = self.run.problem, self.at(step).state
        x, y = problem.variable(u), problem.variable(v)
        return [
            (problem.values[x][a], problem.values[y][b])
            for a, b in product(bits(state.domains[x]), bits(state.domains[y]))
            if state.relation(x, y)[a] >> b & 1
        ]

    def goes(self):
        """The variables of the step's revision, and the answer that the quiz takes as right."""
        item = self.at().item
        options = on_revision(self.at(self.step - 1).state, item).options
        return self.names(item), *(option.label for option in options if option.right)

    def joined(self):
        return [self.names(item) for i in self.page.steps for item in self.run.truths[i].joined]

    def wipes_out(self, step=None):
        return self.names(self.at(self.verdict if step is None else step).wipeout)

    def removes_nothing(self):
        removals = (Event.VALUES, Event.PAIRS, Event.TUPLES, Event.WIPEOUT)
        if self.at(self.verdict).state.banned or self.left(self.verdict) != self.left(0):
            return False
        return not any(i < self.verdict for event in removals for i in self.steps(event))

    @cached_property
    def solutions(self):
        return workbench.solve(self.page.puzzle, limit=None).solutions
