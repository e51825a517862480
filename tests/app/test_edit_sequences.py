"""Random edits, checked against what each should mean, and undone and redone."""

from dataclasses import replace

from effort import examples
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from workbench.app import edits
from workbench.app.document.history import History
from workbench.formats import puzzle
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Member, Table, Var, variables_of
from workbench.model.language import parse, quote
from workbench.model.plan import Plan

START = """\
title: Everything  # c1
# c2
A, B, C in 1..3; D(x)=D(y)={1, # c3
  2}
P = Q = {red, green}, "a b": 0..4   # c4
A < B <= C != x  # c5
n: A != x, 2y > B; P != red
alldifferent(A,  # c6
  B + 1, y, "a b")
t(x, y) = {(1, 2), (2, 1)}
• A, B in {1, 2}.
Q in {green}  # c7
minimize A + y  # c8
"""
NAMES = st.sampled_from(["Z", "red", "green", "in", "title", "min", "2y", "D", "1", "é 😀", "not"])
DOMAINS = st.sampled_from(["1..3", "0, 1", "2 to 5", "red, blue", "{A, B}", "7", "{}"])
FORMS = st.sampled_from(["{0} != {1}", "{0} in {{1}}", "{0} = {1} != {0}", "alldiff({0}, {1}, 1)"])
PICK = st.integers(0, 60)


def renamed(expr, names):
    if isinstance(expr, Var):
        return Var(names.get(expr.name, expr.name))
    if isinstance(expr, Member):
        return replace(expr, arg=renamed(expr.arg, names))
    if isinstance(expr, Call | Table):
        return replace(expr, args=tuple(renamed(arg, names) for arg in expr.args))
    return expr


def has_variables(machine):
    return machine.now.network.variables


def has_constraints(machine):
    return machine.now.network.constraints


class Editing(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        plan = Plan(first=(("A", "B"),), order=("y", "P"))
        self.start = Document(
            parse(START), clues=(("A", 1),), assignments=(("P", "red"),), plan=plan
        )
        self.history = History(self.start)

    @property
    def now(self):
        return self.history.document

    @property
    def rules_now(self):
        return [(c.name, c.expr) for c in self.now.network.constraints]

    def name(self, pick):
        variables = self.now.network.variables
        return variables[pick % len(variables)].name

    def expect(self, document, rules):
        self.history.change(document)
        assert self.rules_now == rules

    @rule(name=NAMES | st.none(), domain=DOMAINS)
    def add_variable(self, name, domain):
        name, names = name or edits.next_name(self.now), list(self.now.network.index)
        if name not in names:
            self.expect(edits.add_variable(self.now, name, domain, (5, 7)), self.rules_now)
            assert list(self.now.network.index) == [*names, name]

    @precondition(has_variables)
    @rule(pick=PICK, new=NAMES)
    def rename(self, pick, new):
        if new not in self.now.network.index:
            old = self.name(pick)
            rules = [(name, renamed(expr, {old: new})) for name, expr in self.rules_now]
            self.expect(edits.rename(self.now, old, new), rules)

    @precondition(has_variables)
    @rule(picks=st.lists(PICK, max_size=3), domain=DOMAINS)
    def set_domains(self, picks, domain):
        names, before = set(map(self.name, picks)), self.now.network.variables
        try:
            self.expect(edits.set_domains(self.now, names, domain), self.rules_now)
        except PuzzleError as error:
            assert "word" in error.cause
            return
        new = edits.add_variable(Document(), "A", domain, (0, 0)).network.variables[0].domain
        wanted = tuple(replace(v, domain=new) if v.name in names else v for v in before)
        assert self.now.network.variables == wanted

    @precondition(has_variables)
    @rule(form=FORMS, a=PICK, b=PICK, at=PICK | st.none())
    def write_constraint(self, form, a, b, at):
        text, rules = form.format(quote(self.name(a)), quote(self.name(b))), self.rules_now
        added = edits.add_constraint(self.now, text)
        links = [c.expr for c in added.network.constraints[len(rules) :]]
        assert links[0] == edits.read_constraint(self.now, text).expr
        if at is None or not rules:
            self.expect(added, rules + [("", expr) for expr in links])
        else:
            at %= len(rules)
            rules[at : at + 1] = [(rules[at][0], expr) for expr in links]
            self.expect(edits.replace_constraint(self.now, at, text), rules)

    @precondition(has_constraints)
    @rule(at=PICK)
    def flip(self, at):
        rules = self.rules_now
        name, expr = rules[at := at % len(rules)]
        if len(scope := variables_of(expr)) == 2:
            rules[at] = (name, renamed(expr, dict(zip(scope, scope[::-1], strict=True))))
            self.expect(edits.flipped(self.now, at), rules)

    @precondition(has_variables)
    @rule(picks=st.lists(PICK, max_size=2), indexes=st.sets(st.integers(0, 12), max_size=2))
    def delete(self, picks, indexes):
        gone, rules = set(map(self.name, picks)), []
        indexes &= set(range(len(self.rules_now)))
        for i, (name, expr) in enumerate(self.rules_now):
            if getattr(expr, "op", "") == "alldifferent":
                args = tuple(arg for arg in expr.args if gone.isdisjoint(variables_of(arg)))
                expr = replace(expr, args=args) if len(args) > 1 else expr
            if i not in indexes and gone.isdisjoint(variables_of(expr)) and variables_of(expr):
                rules.append((name, expr))
        self.expect(edits.delete(self.now, gone, indexes), rules)

    @precondition(has_variables)
    @rule(picks=st.lists(PICK, min_size=1, max_size=4))
    def duplicate(self, picks):
        old = sorted(set(map(self.name, picks)), key=self.now.network.index.get)
        document, new = edits.duplicate(self.now, old)
        names = dict(zip(old, new, strict=True))
        among = [
            (n, renamed(e, names)) for n, e in self.rules_now if set(variables_of(e)) <= set(old)
        ]
        self.expect(document, self.rules_now + among)

    @rule(title=st.sampled_from(["", "Puzzle #3", "a # b", '"x"']))
    def retitle(self, title):
        self.expect(edits.retitle(self.now, title), self.rules_now)
        assert self.now.network.title == title

    @rule()
    def type_a_comment(self):
        self.expect(edits.with_text(self.now, self.now.network.source + "# more\n"), self.rules_now)

    @invariant()
    def saving_changes_nothing(self):
        loaded = puzzle.read(puzzle.write(self.now))
        assert loaded == self.now and loaded.network.source == self.now.network.source

    @invariant()
    def comments_survive(self):
        assert [self.now.network.source.count(f"# c{i}") for i in range(1, 9)] == [1] * 8

    def teardown(self):
        end = self.now
        while self.history.can_undo:
            self.history.undo()
        assert self.now == self.start and self.now.network.source == START
        while self.history.can_redo:
            self.history.redo()
        assert self.now == end and self.now.network.source == end.network.source


TestEditing = Editing.TestCase
TestEditing.settings = settings(
    max_examples=examples(25),
    stateful_step_count=20,
    derandomize=True,
    deadline=None,
    database=None,
)
