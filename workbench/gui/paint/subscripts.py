"""Sets names such as x_1 as a textbook does."""

from __future__ import annotations

import re

# One letter and its indices. Prof_B, room_101 and a_1_b are words, and x_1.csp is a file.
_INDEXED = re.compile(r"(?<![\w&$#@\\])([0-9]*[^\W\d_])((?:_(?:[0-9]+|[ijkmn]))+)(?!\w|\.[^\W\d])")
_LOWERED = str.maketrans("0123456789ijkmn_", "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₘₙ,")


def subscripted(text: str) -> str:
    """With Unicode's own subscripts, so that a name stays one piece of text in every export."""
    if "_" not in text:
        return text
    return _INDEXED.sub(lambda found: found[1] + found[2][1:].translate(_LOWERED), text)
