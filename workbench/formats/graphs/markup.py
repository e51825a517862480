"""The plain text of a label that a drawing program wrote."""

from __future__ import annotations

import re
from html import unescape
from html.entities import html5

_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|(\w{1,32}));")
_TAG = re.compile(r"</?+(\w*+)[^<>]*+>")
_WITHIN_A_WORD = ("b", "i", "u", "o", "s", "sub", "sup", "font", "em", "strong", "span")
_LONGEST_CAPTION = 24


def unescaped(text: str) -> str:
    """Only whole entities count, so ``R&notes`` stays as it is."""
    return _ENTITY.sub(lambda m: html5.get(f"{m[1]};", m[0]) if m[1] else unescape(m[0]), text)


def without_tags(html: str) -> str:
    text = _TAG.sub(lambda m: "" if m[1].lower() in _WITHIN_A_WORD else "\n", html)
    return unescaped(text).strip()


def caption(label: str) -> str:
    """yEd's boxes often have a name on the first line and details below, and may be HTML."""
    label = label.strip()
    if label[:6].lower() == "<html>":
        label = without_tags(label)
    return label.split("\n")[0] if len(label) > _LONGEST_CAPTION else label
