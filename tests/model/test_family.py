import pickle
import random
from dataclasses import replace
from itertools import combinations

import pytest

from workbench import parse, propagate, solve
from workbench.engine.core.problem import Problem
from workbench.formats import puzzle
from workbench.kinds.queens import board, queens
from workbench.model.document import Document
from workbench.model.domain import Interval, Listed
from workbench.model.expression import Call
from workbench.model.family import Family
from workbench.model.language import text_of
from workbench.model.network import Network, Variable


def differ(a, b, _):
    return Call("!=", (a, b))


def shifted(a, b, number):
    return Call("!=", (a, Call("+", (b, number))))


def below(a, b, number):
    return Call("<", (a, Call("+", (b, number))))


RULES = {differ: "{} != {}", shifted: "{} != {} + {}", below: "{} < {} + {}"}


def plainly(document):
    network = document.network
    return replace(document, network=replace(network, constraints=tuple(network.constraints)))


def test_it_is_the_tuple_that_its_text_reads_as():
    network = queens(10).network
    family, written = network.constraints, parse(text_of(network)).network.constraints
    assert family == written and written == family and hash(family) == hash(written)
    assert text_of(network) == text_of(plainly(queens(10)).network)
    assert family != written[:-1] and family != written[::-1]
    assert family[-1] is family[44] is [*family][44]
    assert family[40::2] == written[40::2]
    assert family + written[:2] == written + written[:2]
    assert written[:2] + family == written[:2] + written
    assert (family + written[:2])[3] is family[3]
    assert pickle.loads(pickle.dumps(network)) == network
    with pytest.raises(IndexError):
        family[45]


@pytest.mark.parametrize("n", [21, 22, 100])
def test_saved_queens_open_as_a_family(n):
    document = replace(queens(n), assignments=(("Q1", 2),))
    opened = puzzle.read(saved := puzzle.write(document))
    assert opened == document and puzzle.write(opened) == saved
    assert not opened.network.constraints._made


@pytest.mark.parametrize(
    "old, new",
    [("Q2) != 1", "Q2) != 2"), ("1..21", "1..22"), ("21 queens", "Mine"), ("!= 20", "!= 20 # far")],
)
def test_saved_queens_keep_any_change_to_their_text(old, new):
    opened = puzzle.read(puzzle.write(queens(21)).replace(old, new))
    changed = text_of(queens(21).network).replace(old, new)
    assert new in changed and text_of(opened.network) == changed


def test_opening_makes_no_member():
    network = pickle.loads(pickle.dumps(queens(40))).network
    assert board(network, {}) and len(Problem(network).groups) == 780
    assert not network.constraints._made


@pytest.mark.parametrize("seed", range(30))
def test_the_answers_are_those_of_its_members(seed, kernel):
    rng = random.Random(seed)
    names, rule = tuple("ABCDE"), rng.choice([*RULES])
    pairs = [pair[:: rng.choice((1, -1))] for pair in rng.sample([*combinations(range(5), 2)], 7)]
    family = Family(rule, RULES[rule], names, pairs, [rng.randrange(5) for _ in pairs])
    domains = rng.sample([Interval(1, 4), Interval(2, 4), Listed((1, 2, 400))], rng.choice((1, 2)))
    variables = [Variable(name, rng.choice(domains)) for name in names[:: rng.choice((1, 1, -1))]]
    family += parse("A, B, C in 1..4\nalldifferent(A, B, C)").network.constraints * (seed % 2)
    document = Document(Network("", tuple(variables), family))
    plain = plainly(document)
    expected = solve(plain, limit=None, maintain="fc").solutions
    assert solve(document, limit=None).solutions == expected
    assert propagate(document, "ac3").to_json() == propagate(plain, "ac3").to_json()
    local = {"algorithm": "min-conflicts", "max_steps": 20}
    one, other = solve(document, **local), solve(plain, **local)
    assert (one.solutions, one.stats) == (other.solutions, other.stats)
