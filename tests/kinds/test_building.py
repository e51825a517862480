import re
from itertools import combinations, permutations, product
from random import Random

import pytest

from workbench.engine.algorithms.run import Run
from workbench.engine.core.problem import Problem
from workbench.kinds.cryptarithm import cryptarithm
from workbench.kinds.queens import attacked, attacks
from workbench.kinds.random_network import RandomNetwork
from workbench.model.errors import PuzzleError
from workbench.model.language import parse, text_of


def solutions(document, names):
    problem = Problem(document.network)
    xs = [problem.variable(name) for name in names]
    found = Run(problem, document.plan).search().solutions()
    return sorted(tuple(problem.values[x][each[x]] for x in xs) for each in found)


@pytest.mark.parametrize(
    "text",
    [
        "TO + GO = OUT",
        "out - go = to",
        "A + A + A = BA",
        "ABC = AB + CA + BC",
        "AB + C = BA - C",
        "AB + BA = CD + DC",
        "AA + B = BC + C + C",
        "A + B = A",
        "AAA + B = C",
        "ÄÖ + Ö = ÖÄ",
        "A = A",
    ],
)
def test_a_cryptarithm_has_the_solutions_of_its_sum(text):
    sides = [re.findall(r"(-?) ?(\w+)", side) for side in text.upper().split("=")]
    letters = sorted(set(filter(str.isalpha, text.upper())))
    expected = []
    for digits in permutations(range(10), len(letters)):
        table = str.maketrans("".join(letters), "".join(map(str, digits)))
        numbers = [[(sign, word.translate(table)) for sign, word in side] for side in sides]
        left, right = (sum(int(sign + n) for sign, n in side) for side in numbers)
        if left == right and all(n == str(int(n)) for side in numbers for _, n in side):
            expected.append(digits)
    document = cryptarithm(text)
    assert solutions(document, letters) == expected
    assert len(set(document.positions.values())) == len(document.network.variables)


def test_cross_roads():
    assert solutions(cryptarithm("CROSS + ROADS = DANGER"), "DANGER") == [(1, 5, 8, 7, 4, 6)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A + B", "exactly one ="),
        ("A + = B", r"missing after \+"),
        ("A + B =", "missing after ="),
        ("A B = C", "between A and B"),
        ("A * B = C", r"“\*”"),
        ("ABCDEF + GHIJK = A", "11 different letters"),
        ("A" * 31 + " = B", "limit is 30"),
        ("A + " * 50 + "A = B", "limit is 50"),
    ],
)
def test_a_bad_sum_says_why(text, message):
    with pytest.raises(PuzzleError, match=message):
        cryptarithm(text)


@pytest.mark.parametrize(("tightness", "allowed"), [(0, 9), (0.25, 7), (0.5, 4), (1, 0)])
def test_a_random_network_has_its_exact_shares(tightness, allowed):
    network = RandomNetwork(6, 3, 0.5, tightness, 7).document().network
    assert parse(text_of(network)) == network
    links = Problem(network).links
    assert len({frozenset(link.scope) for link in links}) == len(links) == 8
    for link in links:
        assert sum(link.allows(list(pair)) for pair in product(range(3), repeat=2)) == allowed


def test_the_seed_fixes_the_network():
    a, b, c = (RandomNetwork(8, 4, 0.4, 0.3, s).document().network.constraints for s in (1, 1, 2))
    assert a == b != c


@pytest.mark.parametrize(
    ("settings", "message"),
    [((1000, 2, 1, 0.5), "50,000"), ((100, 100, 1, 0.5), "500,000"), ((5, 5, 2, 0), "density")],
)
def test_a_random_network_past_a_limit_is_refused(settings, message):
    with pytest.raises(PuzzleError, match=message):
        RandomNetwork(*settings, 1)


def test_attacks_match_the_rules_of_chess():
    def sees(a, b):
        return a[0] == b[0] or a[1] == b[1] or abs(a[0] - b[0]) == abs(a[1] - b[1])

    for seed in range(100):
        random, n = Random(seed), seed % 9 + 1
        placed = {x: random.randrange(n) for x in random.sample(range(n), random.randint(0, n))}
        masks = attacked(n, placed)
        for x, row in product(range(n), repeat=2):
            assert masks[row] >> x & 1 == any(sees((x, row), queen) for queen in placed.items())
        pairs = {(a[0], b[0]) for a, b in combinations(sorted(placed.items()), 2) if sees(a, b)}
        assert set(attacks(placed)) <= pairs
        assert set(sum(attacks(placed), ())) == set(sum(pairs, ()))
