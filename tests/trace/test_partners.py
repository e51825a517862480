import random
from itertools import product

import brute
from recordings import random_recordings

from workbench.engine.core.bits import bits
from workbench.trace.record.partners import Lost, lost_partners


def test_lost_partners_match_brute_force_wherever_the_cursor_goes():
    rng, kinds = random.Random(5), set()
    for net, recording in random_recordings():
        cursor, written = recording.cursor(), brute.start(net)
        names, values = list(net.domains), list(net.domains.values())
        every = [(x, a) for x, own in enumerate(values) for a in range(len(own))]
        for index in rng.choices(range(len(recording.record)), k=4):
            state, truth = cursor.seek(index).state, recording.truths[index].state
            gone = {
                frozenset(zip(pair, divmod(bit, len(values[pair[1]])), strict=True))
                for pair, matrix in truth.banned.items()
                for bit in bits(matrix)
            }
            expected = {value: {} for value in every}
            for (x, a), (y, b) in product(every, every):
                if x == y or not truth.domains[y] >> b & 1:
                    continue
                ruled = not written.allows({names[x]: values[x][a], names[y]: values[y][b]})
                if ruled or frozenset([(x, a), (y, b)]) in gone:
                    old = expected[x, a].get(y, Lost())
                    expected[x, a][y] = Lost(old[0] | ruled << b, old[1] | (not ruled) << b)
                    kinds.add((ruled, x < y))
            assert {value: lost_partners(state, *value) for value in every} == expected, net
    assert len(kinds) == 4
