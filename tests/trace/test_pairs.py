import random
from itertools import combinations, product

import brute
import pytest
from recordings import random_recordings, recorded

from workbench import load, parse
from workbench.engine.core.bits import bits
from workbench.model.plan import Plan


def cells(matrix, width):
    return {divmod(bit, width) for bit in bits(matrix)}


def at_end(document, level="pc2", given=()):
    recording = recorded(document, Plan((level,)), given, solutions=0)
    return recording.cursor().seek(len(recording.record) - 1).pairs


def test_the_table_matches_brute_force_wherever_the_cursor_goes():
    rng = random.Random(3)
    for net, recording in random_recordings():
        cursor, written = recording.cursor(), brute.start(net)
        names, values = list(net.domains), list(net.domains.values())
        for index in rng.choices(range(len(recording.record)), k=8):
            table, state = cursor.seek(index).pairs, recording.truths[index].state
            left, total, lonely = 0, 0, [set() for _ in names]
            for u, v in combinations(range(len(names)), 2):
                live = product(bits(state.domains[u]), bits(state.domains[v]))
                allowed = {
                    (a, b)
                    for a, b in live
                    if written.allows({names[u]: values[u][a], names[v]: values[v][b]})
                }
                gone = {divmod(bit, len(values[v])) for bit in bits(state.banned.get((u, v), 0))}
                kept, pairs = allowed - gone, table.relations[u, v]
                assert cells(pairs.allowed, len(values[v])) == kept, net
                assert cells(pairs.removed, len(values[v])) == allowed & gone, net
                left, total = left + len(kept), total + len(allowed)
                for side, x in enumerate((u, v) if kept else ()):
                    lonely[x] |= set(bits(state.domains[x])) - {pair[side] for pair in kept}
            assert (table.left, table.total) == (left, total), net
            assert [set(bits(mask)) for mask in table.lonely] == lonely, net


def test_pc2_takes_four_queens_from_44_pairs_to_12():
    table = at_end(load("queens:4"))
    assert (table.total, table.left) == (44, 12)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("A, B, C in 1..2\nA != B\nB != C", "A = C"),
        ("A, B, C in {r, g}\nA = B\nB != C", "A ≠ C"),
        ("A, B, C in 1..4\nA <= B\nB <= C", "A ≤ C"),
        ("A, B, C in 1..6\nA < B\nB < C", "A + 2 ≤ C"),
        ("A, B, C in 1..6\nA = B + 1\nB = C + 1", "A − 2 = C"),
        ("A, B, C in 1..4\nA = B\nB + C = 5", ""),
    ],
)
def test_an_inferred_relation_is_named_where_it_has_a_name(text, name):
    table = at_end(parse(text))
    assert table.is_inferred(0, 2)
    assert not table.is_inferred(0, 1)
    assert table.name(0, 2) == name


def test_a_value_with_no_partner_makes_no_new_edge():
    table = at_end(parse("A, B, Island in 1..3\nA != B"), given=[("A", 1)])
    assert table.lonely == [0, 0b001, 0]
    assert table.relations[1, 2].left == 6
    assert not table.is_inferred(1, 2)
