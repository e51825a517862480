"""Runs of numbers made a block at a time, against ``range``."""

from random import Random

import pytest

from workbench.trace.record.counting import Counting


@pytest.mark.parametrize("step", [1, 4])
def test_a_run_is_the_range(step):
    random, counting = Random(step), Counting(step)
    for first in (0, 65_533, 65_536, 7, 2**24 - 90_001, 2**31 - 2_000_000):
        for count in (1, 0, 3, 70_000, *(random.randrange(9_000) for _ in range(12))):
            end = first + step * count
            assert counting.run(first, count).tolist() == list(range(first, end, step))
            first = end + random.choice((0, 0, 1, 2))
