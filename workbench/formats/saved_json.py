"""What our own files share: a format and a version, no key twice, and a layout for diffs."""

from __future__ import annotations

import json
from typing import Any

from workbench.formats.json_text import parse_json
from workbench.model.errors import PuzzleError

_LINE_WIDTH = 100
_LINE_BY_LINE = ("network", "note", "pages")


def parse_saved(text: str, format: str, newest: int, what: str) -> Any:
    data = parse_json(text, object_pairs_hook=_without_repeats)
    check_version(data, format, newest, what)
    return data


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise PuzzleError(f"the key {json.dumps(key)} appears twice", "remove one")
        data[key] = value
    return data


def check_version(data: Any, format: str, newest: int, what: str) -> None:
    if not isinstance(data, dict) or data.get("format") != format:
        raise PuzzleError(f'this is not a saved {what}: its "format" is not "{format}"')
    version = data.get("version")
    if type(version) is not int or version < 1:
        raise PuzzleError('"version" must be a whole number from 1 up')
    if version > newest:
        raise PuzzleError(
            f"it was saved by a newer Constraint Workbench, in format version {version}, "
            f"and this one reads up to version {newest}",
            "update the program to open it",
        )


def laid_out(data: Any, indent: str = "", key: str = "") -> str:
    """JSON with whatever fits kept on one line, but a network or a note always line by line."""
    flat = json.dumps(data, ensure_ascii=False)
    fits = len(f'{indent}"{key}": {flat},') <= _LINE_WIDTH and key not in _LINE_BY_LINE
    fits = fits and not (isinstance(data, dict) and "note" in data)
    if fits or not data or not isinstance(data, list | dict):
        return flat
    inner = indent + "  "
    if isinstance(data, dict):
        items = [f"{laid_out(k)}: {laid_out(v, inner, k)}" for k, v in data.items()]
    else:
        items = [laid_out(item, inner) for item in data]
    opening, closing = "{}" if isinstance(data, dict) else "[]"
    return f"{opening}\n{inner}" + f",\n{inner}".join(items) + f"\n{indent}{closing}"
