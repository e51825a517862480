import random

import pytest
from lzstring import LZString

from workbench.formats.fpuzzles.lz_string import unpack


@pytest.mark.parametrize("letters", ["a", "ab", "ab{}é", "aé€∨ 0123456789"])
def test_it_unpacks_what_the_library_packs(letters):
    rng = random.Random(letters)
    for length in (*range(40), 3000):
        text = "".join(rng.choices(letters, k=length))
        packed = LZString.compressToBase64(text).rstrip("=")
        assert unpack(packed, length) == unpack(f"{packed}=?", length) == text
        if length > 20:
            assert unpack(packed[:-3], length) != text
            assert unpack(f"{packed[:2]}?{packed[2:]}", length) != text


def test_it_stops_soon_after_the_limit():
    assert 100 < len(unpack(LZString.compressToBase64("a" * 5000), 100)) < 130
