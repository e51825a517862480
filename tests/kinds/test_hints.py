"""No hint is ever wrong, and each is named as a player would name it."""

import json
import random
import re
import subprocess
from collections import Counter
from dataclasses import replace
from itertools import permutations, product
from pathlib import Path

import brute
import networks
import pytest
from effort import examples, needs

from workbench import PuzzleError, load, parse, solve
from workbench.app.edits import source_of, with_text
from workbench.cli import main
from workbench.engine.core.bits import bits, mask_of
from workbench.engine.core.problem import Problem
from workbench.kinds.hinting import patterns, steps
from workbench.kinds.hinting.finder import Player, hint, position_of
from workbench.kinds.hinting.grading import GRADES, report, techniques
from workbench.kinds.hinting.single_rules import revisions
from workbench.kinds.hinting.steps import Position
from workbench.kinds.logic.encoding import document_of
from workbench.kinds.logic.puzzle import Category, Clue, LogicPuzzle
from workbench.kinds.sudoku import sudoku
from workbench.model import play
from workbench.model.domain import values_of

PUZZLES = Path(__file__).parents[2] / "puzzles"
LOCKED = "984........25...4...19.4..2..6.9723...36.2...2.9.3561.195768423427351896638..9751"
WING = "8....7...752.4.........56.15.9...7...6..9..5...8...9.66.54.........6.893...1....4"
FISH = ".6.2.1..3....47.6.82.6..4....5....7.2.......5.1....8....1..4.96.3.16....5..7.9.2."
TRIPLES = "765.........2.7.....4..8..147....3...9.5.1.2...2....975..4..2.....7.3.........948"


def grid(line):
    return sudoku([int(c) for c in line.replace(".", "0")])


def keeps(mark, solution):
    held = [solution[name] == value for name, value in mark.choices]
    if mark.what == play.TICK:
        return held[0] == held[1]
    return all(held) == (mark.what == play.PLACE)


def follow(document, solutions, to_value):
    """Takes hints to the end, as moves. Only search may lose a solution, and never the last."""
    moves, taken = [], []
    while True:
        position = position_of(document, play.Position.after(moves))
        try:
            found = hint(document, position, to_value=to_value)
        except PuzzleError as error:
            assert "finished" in str(error)
            return taken
        assert found.move and found.move not in moves and found.look
        left = [s for s in solutions if all(keeps(mark, s) for mark in found.move)]
        assert left if found.steps[-1].technique == steps.SEARCH else left == solutions
        for step in found.steps:
            assert step.said.text.endswith(".")
            for x, gone in step.removes.items():
                variable = document.network.variables[x]
                lost = {values_of(variable.domain)[a] for a in bits(gone)}
                assert gone and not gone & ~step.candidates[x]
                assert all(solution[variable.name] not in lost for solution in solutions)
        if to_value:
            assert {mark.what for mark in found.move} == {play.PLACE}
            for mark in found.move if found.steps[-1].technique == steps.CAGE else ():
                assert f"must be {mark.choices[0][1]}" in found.steps[-1].said.text
        moves.append(found.move)
        solutions, taken = left, taken + list(found.steps)


@pytest.mark.parametrize("make", [networks.network, networks.tangled])
@pytest.mark.parametrize("to_value", [False, True])
def test_hints_on_any_network_agree_with_brute_force(make, to_value):
    used = set()
    for seed in range(examples(120)):
        net = make(seed)
        document = replace(networks.parsed(net), clues=tuple(net.assign.items()))
        if solutions := brute.solutions(net):
            used |= {step.technique for step in follow(document, solutions, to_value)}
        else:
            with pytest.raises(PuzzleError, match="no solution"):
                hint(document, position_of(document))
    assert used >= {steps.NAKED_SINGLE, steps.ONE_RULE, steps.SEARCH}
    assert steps.CHAIN in used or make is networks.network


def test_units_that_are_not_full_or_whose_domains_differ():
    used = set()
    for seed in range(examples(150)):
        rng, names = random.Random(seed), "ABCDEF"
        domains = {name: sorted(rng.sample(range(1, 6), rng.randint(2, 4))) for name in names}
        units = [rng.sample(names, rng.randint(3, 5)) for _ in range(3)]
        cage, total = rng.sample(names, 3), rng.randint(7, 11)
        lines = [f"{name} in {set(own)}" for name, own in domains.items()]
        lines += [f"alldifferent({', '.join(unit)})" for unit in units]
        lines += [f"distinctsum({total}, {', '.join(cage)})"] * (seed % 2)
        rows = (dict(zip(names, row, strict=True)) for row in product(*domains.values()))
        solutions = [
            row
            for row in rows
            if all(len({row[x] for x in u}) == len(u) for u in units + [cage] * (seed % 2))
            and (not seed % 2 or sum(row[x] for x in cage) == total)
        ]
        if solutions:
            taken = follow(parse("\n".join(lines)), solutions, seed % 3 == 0)
            used |= {step.technique for step in taken}
    assert used >= {steps.HIDDEN_SINGLE, "naked pair", steps.ONE_RULE}


@pytest.mark.parametrize(
    "name",
    [
        "bake-off",
        "zebra",
        "kakuro",
        "kenken",
        "killer-small",
        "futoshiki-pairs",
        "skyscrapers",
        "send-more",
        "crossword",
        "region-queens-small",
        "queens-8",
        "australia",
        "magic-square",
    ],
)
@pytest.mark.parametrize("to_value", [False, True])
def test_hints_finish_every_kind_and_keep_its_solutions(name, to_value):
    document = load(PUZZLES / f"{name}.puzzle")
    assert follow(document, solve(document, limit=None).solutions, to_value)


@pytest.mark.parametrize(
    ("line", "named"),
    [
        (WING, {"naked pair", "xy-wing"}),
        (FISH, {"x-wing", "claiming"}),
        (TRIPLES, {"hidden triple"}),
    ],
)
def test_patterns_are_named_and_chains_are_told_link_by_link(line, named):
    document = grid(line)
    taken = follow(document, solve(document, limit=None).solutions, False)
    assert {step.technique for step in taken} >= named
    units = [[document.network.index[n] for n in c.scope] for c in document.network.constraints]
    for step in (step for step in taken if step.technique == steps.CHAIN):
        left = list(step.candidates)
        assert step.links[0].keeps == step.removes
        for link in step.links:
            # Each link must follow from one unit, given only the links before it.
            for x, kept in link.keeps.items() if link.sources else ():
                possible = [_possible(left, unit, x) for unit in units if x in unit]
                assert any(not own & ~kept for own in possible)
            for x, kept in link.keeps.items():
                left[x] = kept
        assert not all(left) or any(not _possible(left, unit, unit[0]) for unit in units)


def _possible(left, unit, x):
    def fits(cells, used):
        return not cells or any(
            fits(cells[1:], used | 1 << a) for a in bits(left[cells[0]] & ~used)
        )

    others = [y for y in unit if y != x]
    return mask_of(a for a in bits(left[x]) if fits(others, 1 << a))


def test_a_clue_that_leaves_one_place_is_a_tick_at_once():
    names, pets = Category("Name", ("Ann", "Bob", "Cy")), Category("Pet", ("Cat", "Dog", "Emu"))
    clues = (
        Clue("Cat", "same", "1"),
        Clue("Bob", "either", "Dog", other="Emu"),
        Clue("Bob", "before", "Cy"),
        Clue("Emu", "either", "Cy", other="Ann"),
    )
    document = document_of(LogicPuzzle((Category("House", (*"123",)), names, pets), True, clues))
    taken = follow(document, solve(document, limit=None).solutions, False)
    (step,) = (step for step in taken if "Bob must go with house 2" in step.said.text)
    assert step.places == {document.network.index["Bob"]: 1} and step.where == "clue 2"


def test_a_swordfish_removes_what_no_placing_of_its_digit_uses():
    document = grid("." * 81)
    rules, left = Player(document, position_of(document), lambda: None).rules, [511] * 81
    fits = {0: (1, 4), 3: (4, 7), 6: (1, 7)}
    for row, column in product(fits, range(9)):
        left[9 * row + column] -= column not in fits[row]
    assert not list(patterns.fish(rules, left, 2))
    (step,) = patterns.fish(rules, left, 3)
    ways = (way for way in permutations(range(9)) if all(way[r] in fits[r] for r in fits))
    used = {9 * row + column for way in ways for row, column in enumerate(way)}
    assert step.technique == "swordfish"
    assert step.removes == {x: 1 for x in range(81) if left[x] & 1 and x not in used}


def test_an_added_constraint_and_a_crossed_pair_count():
    document = parse("A, B in 1..2\nA <= B")
    assert hint(document, Position({})).steps[0].technique == steps.SEARCH
    found = hint(document, Position({}, crossed=[((0, 1), (1, 1))]))
    assert found.move == (play.Mark(play.STRIKE, (("A", 2),)),)
    blank = grid("." * 81)
    added = with_text(blank, source_of(blank.network) + "\nr1c1 + r9c9 = 2")
    assert hint(added, position_of(added)).steps[0].removes == {0: 510, 80: 510}


def test_a_wrong_strike_gets_no_hint():
    document = grid(LOCKED)
    left = list(Problem(document.network).full)
    left[3] ^= 1 << solve(document).solutions[0]["r1c4"] - 1
    with pytest.raises(PuzzleError, match="no solution from here"):
        hint(document, position_of(document, candidates=left))


def test_locked_candidates_are_not_called_a_chain():
    found = report(grid(LOCKED))
    assert found.techniques == ("naked single", "hidden single", "pointing")
    assert (found.word, found.grade.level) == ("Medium", "strong-pc")


def test_the_gallerys_names_agree_with_their_grades():
    named = {}
    for file in PUZZLES.glob("*.puzzle"):
        document = load(file)
        for word in GRADES:
            if document.network.title.startswith(f"{word} "):
                named[file.stem] = word
                assert report(document).word == word, file.name
    assert len(named) >= 3


def test_grade_answers_each_puzzle_of_a_collection(tmp_path, capsys):
    file = tmp_path / "three.txt"
    file.write_text("\n".join([LOCKED, "1" + "." * 80, LOCKED.replace("984.", "9847")]))
    assert main(["grade", str(file), "--json"]) == 0
    answers = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    found = [(each["count"], each["level"], each["techniques"][-1:]) for each in answers]
    assert found == [(1, "strong-pc", ["pointing"]), (2, None, []), (0, None, [])]


def minimal_sudokus(count):
    """Each loses its digits in a seeded order, for as long as qqwing finds one solution."""

    def qqwing(lines, *flags):
        command, text = ["qqwing", "--solve", "--one-line", *flags], "\n".join(lines)
        done = subprocess.run(command, input=text, text=True, capture_output=True, check=True)
        return done.stdout.splitlines()

    chance = random.Random(0)
    starts = [(LOCKED, WING, FISH, TRIPLES)[i % 4] for i in range(count)]
    lines, orders = qqwing(starts), [chance.sample(range(81), 81) for _ in starts]
    for cells in zip(*orders, strict=True):
        fewer = [f"{line[:i]}.{line[i + 1 :]}" for line, i in zip(lines, cells, strict=True)]
        verdicts = qqwing(fewer, "--count-solutions", "--nosolution")
        rows = zip(fewer, lines, verdicts, strict=True)
        lines = [new if "unique" in verdict else old for new, old, verdict in rows]
    assert all(line.count(".") > 45 for line in lines)
    return lines


@needs("qqwing")
def test_what_qqwing_solves_without_guessing_needs_no_chain():
    lines = minimal_sudokus(examples(100))
    command = ["qqwing", "--solve", "--stats", "--one-line"]
    out = subprocess.run(
        command, input="\n".join(lines), text=True, capture_output=True, check=True
    )
    rows = zip(lines, re.findall(r"Guesses: (\d+)", out.stdout), strict=True)
    unguessed = [line for line, guesses in rows if guesses == "0"]
    assert len(unguessed) > len(lines) / 2
    for line in unguessed:
        assert not {steps.CHAIN, steps.SEARCH} & {*techniques(grid(line))}, line


@pytest.mark.parametrize("name", ["killer", "killer-small"])
def test_innies_and_outies_show_arithmetic_that_adds_up(name):
    document = load(PUZZLES / f"{name}.puzzle")
    player = Player(document, position_of(document), lambda: None)
    rules, digits = player.rules, [a + 1 for a in player.solution]
    found = [step for rule in rules.implied for step in revisions(rules, player.left, [rule])]
    assert found
    for step in found:
        regions, cages = (
            Counter(x for own in part for x in own) for part in (step.units, step.cages)
        )
        assert {*(regions - cages), *(cages - regions)} == {*step.roles}
        terms, more, less, rest = re.search(
            r"That makes (.*) = (\d+) − (\d+) = (\d+)", step.said.text
        ).groups()
        totals = [sum(digits[x] for x in part.elements()) for part in (regions, cages)]
        assert sorted(totals) == [int(less), int(more)]
        signed = re.findall(r"([+−]) (\w+)", f"+ {terms}")
        value = sum((-1) ** (s == "−") * digits[rules.problem.variable(n)] for s, n in signed)
        assert value == int(rest) == int(more) - int(less)
        named = [unit.name for unit in rules.units if unit.cells in step.units]
        assert named and all(name in step.said.text.lower() for name in named)


@pytest.mark.parametrize("hidden", [False, True])
def test_a_quad_is_found_where_no_smaller_subset_is(hidden):
    document = grid("." * 81)
    rules = Player(document, position_of(document), lambda: None).rules
    left, ring = list(rules.start), [0b0011, 0b0110, 0b1100, 0b1001]
    if hidden:
        left[:9] = [own | 0b111110000 for own in ring + [0] * 5]
    else:
        left[:4] = ring
    found = [[*patterns.subsets_of(rules, left, size, hidden)] for size in (2, 3, 4)]
    assert not found[0] and not found[1]
    step = found[2][0]
    assert step.technique == ("hidden quad" if hidden else "naked quad")
    gone = dict.fromkeys(range(4), 0b111110000) if hidden else dict.fromkeys(range(4, 9), 0b1111)
    assert step.removes == gone
