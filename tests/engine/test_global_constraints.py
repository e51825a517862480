"""Every global constraint against its own definition, with toys for the sorts still to come."""

import random
from fractions import Fraction
from itertools import pairwise, product

import pytest
from effort import examples

from workbench import PuzzleError, formats, load, parse, propagate, solve
from workbench.cli import main
from workbench.engine.fast import jobs, model, terms, translate
from workbench.engine.levels import LEVELS
from workbench.model.constraints import GLOBALS
from workbench.model.constraints.base import GlobalConstraint
from workbench.model.evaluate import compile_test
from workbench.model.expression import Call, Var, variables_of
from workbench.model.language import lexicon, write_expr


class Increasing(GlobalConstraint):
    name = "increasing"
    fewest_arguments = 2

    @staticmethod
    def test(values):
        return all(a < b for a, b in pairwise(values))

    def decompose(self):
        return [Call("<", pair) for pair in pairwise(self.args)]


class Cage(GlobalConstraint):
    """Distinct values that add up to the last."""

    name = "cage"
    fewest_arguments = 2

    @staticmethod
    def test(values):
        *cells, total = values
        return len(set(cells)) == len(cells) and sum(cells) == total

    def decompose(self):
        cells, total = self.args[:-1], self.args[-1]
        return [Call("alldifferent", cells), Call("=", (Call("+", cells), total))]

    def supports(self, options):
        *cells, totals = options
        reached = [{frozenset()}]
        for own in cells:
            reached.append({used | {v} for used in reached[-1] for v in own if v not in used})
        good = {used for used in reached.pop() if sum(used) in totals}
        kept = [{sum(used) for used in good}]
        for own in reversed(cells):
            steps = [(u, v) for u in reached.pop() for v in own if v not in u and u | {v} in good]
            kept.insert(0, {v for _, v in steps})
            good = {used for used, _ in steps}
        return kept

    def explain(self, names, options, place):
        return f"different values of {' and '.join(names[:-1])} can't then make {names[-1]}"


KINDS = [*GLOBALS.values(), Increasing, Cage]
every_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    for kind in (Increasing, Cage):
        monkeypatch.setitem(GLOBALS, kind.name, kind)
        monkeypatch.setitem(lexicon.FUNCTIONS, kind.name, kind.name)


def uses(kind, count):
    """Seeded uses of the constraint on distinct variables, each with the arguments' options."""
    rng, pool = random.Random(kind.name), [-1, 0, 1, 2, 3, 4, 6, Fraction(1, 2)]
    for _ in range(examples(count)):
        names = [f"x{i}" for i in range(kind.fewest_arguments + rng.randrange(4))]
        options = [rng.sample(pool, rng.randint(1, 4)) for _ in names]
        yield kind(tuple(map(Var, names))), names, options


@every_kind
def test_decompose_says_what_test_does(kind):
    seen = set()
    for whole, names, options in uses(kind, 150):
        parts = list(whole.decompose())
        assert whole.part_count() == len(parts)
        assert set(variables_of(whole.decomposed())) == set(names)
        holds = compile_test(whole.decomposed(), names)
        for row in product(*options):
            assert holds(row) == kind.test(row), row
            seen.add(holds(row))
    assert seen == {True, False}


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind.has_filtering()])
def test_supports_keeps_just_what_test_allows(kind):
    for whole, names, options in uses(kind, 300):
        rows = list(filter(kind.test, product(*options)))
        used = [{row[place] for row in rows} for place in range(len(names))]
        assert [set(kept) for kept in whole.supports(options)] == used, options


def puzzles(kind, count):
    """Seeded declarations and a rule, with its solutions, and those that it has over 0..5."""
    rng = random.Random(kind.name)
    odd = ("A", "B + 1", "3", "A + C", "4 / D")
    for _ in range(examples(count)):
        domains = [sorted(rng.sample(range(6), rng.randint(2, 4))) for _ in "ABCD"]
        args = rng.sample("ABCD", max(kind.fewest_arguments, rng.randint(2, 4)))
        if rng.random() < 0.5:
            args.insert(rng.randint(0, len(args)), rng.choice(odd))
        frame, meaning = rng.choice(FRAMES)
        rule = frame.format(f"{kind.name}({', '.join(args)})")
        head = "".join(f"{x} in {set(own)}\n" for x, own in zip("ABCD", domains, strict=True))
        allowed = []
        for a, b, c, d in product(range(6), repeat=4):
            values = {"A": a, "B": b, "C": c, "D": d, "B + 1": b + 1, "3": 3, "A + C": a + c}
            if d or "4 / D" not in args:
                row = [values[arg] if arg in values else Fraction(4, d) for arg in args]
                if meaning(kind.test(row), a, b):
                    allowed.append({"A": a, "B": b, "C": c, "D": d})
        within = set(product(*domains))
        yield head, rule, [row for row in allowed if tuple(row.values()) in within], allowed


FRAMES = [
    *[("{}", lambda holds, a, b: holds)] * 3,
    ("not {}", lambda holds, a, b: not holds),
    ("{} or A = B", lambda holds, a, b: holds or a == b),
    ("{} + A = 2", lambda holds, a, b: holds + a == 2),
]


def as_set(solutions):
    return {tuple(solution[x] for x in "ABCD") for solution in solutions}


@every_kind
@pytest.mark.usefixtures("kernel")
@pytest.mark.parametrize("listed", [0, 2500], ids=["taken apart", "tabulated"])
def test_both_engines_find_its_solutions(kind, listed, monkeypatch):
    monkeypatch.setattr(jobs, "is_small", lambda problem: False)
    monkeypatch.setattr(terms, "FEW_TUPLES", listed)
    monkeypatch.setattr(translate, "FEW_TUPLES", listed)
    for head, rule, solutions, _ in puzzles(kind, 60):
        puzzle = parse(head + rule)
        for options in ({"maintain": "ac3"}, {}):
            assert as_set(solve(puzzle, limit=None, **options).solutions) == as_set(solutions), rule
        assert model.last_model(puzzle.network) is not None


@pytest.mark.parametrize("kind", [kind for kind in KINDS if not kind.counts_as_parts])
def test_every_level_takes_it_as_it_would_its_table(kind):
    for head, rule, _, allowed in puzzles(kind, 25):
        puzzle = parse(head + rule)
        scope = puzzle.network.constraints[0].scope
        rows = {tuple(row[x] for x in scope) for row in allowed}
        table = parse(f"{head}({', '.join(scope)}) in {{{', '.join(map(str, rows))}}}")
        for level in LEVELS:
            options = {"k": 3} if level in ("k", "strong-k") else {}
            found, wanted = (propagate(one, level, **options) for one in (puzzle, table))
            assert (found.status, found.domains) == (wanted.status, wanted.domains), (level, rule)
            if level in ("ac1", "ac3", "ac4", "ac2001"):
                assert found.stats["checks"] == wanted.stats["checks"], (level, rule)


@every_kind
def test_it_is_written_and_read_back(kind, tmp_path):
    for head, rule, solutions, _ in puzzles(kind, 40):
        puzzle = parse(head + rule)
        expr = puzzle.network.constraints[0].expr
        assert parse(head + write_expr(expr)).network.constraints[0].expr == expr
        formats.save(puzzle, tmp_path / "it.xml")
        again = solve(load(tmp_path / "it.xml"), limit=None, maintain="none")
        assert as_set(again.solutions) == as_set(solutions), rule


def test_writers_fall_back_on_its_parts(tmp_path):
    formats.save(parse("A, B, C in 1..9\ncage(A, B, C, 7)"), tmp_path / "it.mzn")
    text = (tmp_path / "it.mzn").read_text("utf-8")
    assert "constraint alldifferent([A, B, C]);\nconstraint A + B + C = 7;" in text
    names = ", ".join(f"x{i}" for i in range(14))
    for rule, count in (("increasing(x0, x1)", 2**12), (f"increasing({names})", 0)):
        formats.save(parse(f"{names} in 0..1\n{rule}"), tmp_path / "it.cnf")
        assert solve(load(tmp_path / "it.cnf"), count=True, maintain="ac3").count == count


def test_its_own_filtering_spares_trying_tuples(monkeypatch):
    tried, test = [], Cage.test
    monkeypatch.setattr(Cage, "test", staticmethod(lambda row: tried.append(row) or test(row)))
    names = ", ".join("ABCDEFG")
    result = propagate(parse(f"{names} in 1..9\ncage({names}, 29)"), "ac3")
    assert list(result.domains["G"]) == [1, 2, 3, 4, 5, 6, 8]
    assert len(tried) == 7 * 7


def test_it_gives_its_own_reason(tmp_path, capsys):
    (tmp_path / "it.csp").write_text("A, B in 1..3\ncage(A, B, 4)")
    assert main(["explain", str(tmp_path / "it.csp"), "A=2", "--level", "ac3"]) == 0
    assert "A = 2 goes: different values of A and B can't then make 4." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("rule", "cause"),
    [("cage(A)", "takes at least 2 arguments, not 1"), ("cage(A, W)", "W can be a word")],
)
def test_wrong_arguments_are_refused(rule, cause):
    with pytest.raises(PuzzleError, match=cause):
        parse(f"A in 1..3\nW in {{1, red}}\n{rule}")


@pytest.mark.parametrize("line", ["cage(A, B): A < B", "cage(A, B) = {(1, 2)}", "cage: A < B"])
def test_a_constraint_that_already_had_its_name_keeps_it(line):
    puzzle = parse(f"A, B in 1..2\n{line}")
    assert puzzle.network.constraints[0].name == "cage"
    assert solve(puzzle, limit=None).solutions == [{"A": 1, "B": 2}]
