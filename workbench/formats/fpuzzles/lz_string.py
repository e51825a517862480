"""Unpacks lz-string's Base64. The library of that name took longer than all the rest of solving."""

from __future__ import annotations

import re
from string import ascii_lowercase, ascii_uppercase, digits

_ALPHABET = f"{ascii_uppercase}{ascii_lowercase}{digits}+/"
_BITS = {ord(char): f"{value:06b}" for value, char in enumerate(_ALPHABET)}
_PACKED = re.compile(r"[A-Za-z0-9+/]*+")
# The first two codes bring a new character, in so many bits.
_CHARACTER_BITS = (8, 16)
_END = 2


def unpack(packed: str, most: int) -> str | None:
    """``None`` if it is damaged. It stops once it has over ``most`` characters.

    Whatever follows the end of the text is passed over.
    """
    known = _PACKED.match(packed)
    assert known
    # A code has its lowest bit first, so the bits are read backwards. Its last zeros may be cut.
    stream = f"{known[0]}A".translate(_BITS)[::-1]
    at, phrases, parts = len(stream), ["", "", ""], []
    last, length, width = "", 0, 2
    while length <= most:
        if (start := at - width) < 0:
            return None
        code, at = int(stream[start:at], 2), start
        if code < _END:
            if (start := at - _CHARACTER_BITS[code]) < 0:
                return None
            phrase, at = chr(int(stream[start:at], 2)), start
            phrases.append(phrase)
        elif code == _END:
            break
        elif code < len(phrases):
            phrase = phrases[code]
        elif code == len(phrases) and last:
            phrase = last + last[0]
        else:
            return None
        if last:
            phrases.append(last + phrase[0])
        parts.append(last := phrase)
        length += len(phrase)
        width = len(phrases).bit_length()
    return "".join(parts)
