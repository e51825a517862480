"""Typed values to and from plain JSON data, guided by their type hints.

Reading is strict, and an error names the key at fault, such as ``plan.levels[1]``.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, NoReturn, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from workbench.model.errors import PuzzleError, did_you_mean

T = TypeVar("T")

# Every float is a coordinate, and Qt's painting overflows on larger ones.
_LARGEST_FLOAT = 10**7
_SCALARS: dict[Any, str] = {
    str: "text",
    bool: "true or false",
    int: "a whole number",
    NoneType: "null",
}
_hints = cache(get_type_hints)


def to_plain(value: Any) -> Any:
    if type(value) in _SCALARS:
        return value
    if type(value) is not tuple and is_dataclass(value):
        return {field.name: to_plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, (tuple, list)):
        return [item if type(item) is int else to_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {key: to_plain(item) for key, item in value.items()}
    return value


def from_plain(cls: type[T], data: object, key: str = "") -> T:
    """The dataclass that ``data``, found at ``key``, describes. Missing fields take defaults."""
    return cast(T, _read(cls, data, key))


def _read(hint: Any, data: object, key: str) -> Any:
    origin, args = get_origin(hint), get_args(hint)
    if hint is Any:
        return data
    if hint is float:
        return _float(data, key)
    if is_dataclass(hint):
        return _dataclass(hint, _object(data, key), key)
    if origin is UnionType and get_origin(args[0]) is tuple:  # a list, or null
        return None if data is None else _read(args[0], data, key)
    if origin is tuple:
        return _tuple(args, data, key)
    if origin in (Mapping, dict):
        items = _object(data, key).items()
        return {name: _read(args[1], item, _below(key, name)) for name, item in items}
    return _scalar(args if origin in (UnionType, Union) else (hint,), data, key)


def _scalar(types: tuple[Any, ...], data: object, key: str) -> object:
    if type(data) not in types:
        _refuse(key, " or ".join(_SCALARS[option] for option in types), data)
    if isinstance(data, str):
        try:
            data.encode()
        except UnicodeEncodeError:
            raise PuzzleError(f'"{key}" holds a broken Unicode escape') from None
    return data


def _float(data: object, key: str) -> float:
    if isinstance(data, bool) or not isinstance(data, int | float):
        _refuse(key, "a number", data)
    if not -_LARGEST_FLOAT <= data <= _LARGEST_FLOAT:
        _refuse(key, f"a number within ±{_LARGEST_FLOAT:,}", data)
    return float(data)


def _tuple(hints: tuple[Any, ...], data: object, key: str) -> tuple[Any, ...]:
    if not isinstance(data, list | tuple):
        _refuse(key, "a list", data)
    if hints[-1] is ...:
        hints = hints[:1] * len(data)
    elif len(data) != len(hints):
        _refuse(key, f"a list of {len(hints)}", data)
    return tuple(_read(hints[i], item, f"{key}[{i}]") for i, item in enumerate(data))


def _object(data: object, key: str) -> Mapping[str, object]:
    if not isinstance(data, Mapping):
        _refuse(key, "an object", data)
    for name in data:
        _scalar((str,), name, key or "a key")
    return data


def _dataclass(cls: Any, data: Mapping[str, object], key: str) -> Any:
    known = {field.name: field for field in fields(cls)}
    for name in data:
        if name not in known:
            raise PuzzleError(f'unknown key "{_below(key, name)}"', did_you_mean(name, known))
    for name, field in known.items():
        if name not in data and field.default is MISSING and field.default_factory is MISSING:
            raise PuzzleError(f'"{_below(key, name)}" is missing')
    hints = _hints(cls)
    return cls(**{name: _read(hints[name], item, _below(key, name)) for name, item in data.items()})


def _below(key: str, name: str) -> str:
    return f"{key}.{name}" if key else name


def _refuse(key: str, wanted: str, data: object) -> NoReturn:
    if isinstance(data, Mapping):
        found = "an object"
    elif isinstance(data, list | tuple):
        found = f"a list of {len(data)}"
    else:
        found = json.dumps(data, default=str)
        found = found if len(found) <= 40 else found[:40] + "…"
    raise PuzzleError(f'"{key}" must be {wanted}, not {found}')
