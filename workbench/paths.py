"""Where the shipped files are, in a checkout, an installed wheel or a frozen app."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def _shipped(name: str) -> Path:
    # A checkout comes first, because the copy that an editable install makes goes stale.
    if (_PACKAGE.parent / "pyproject.toml").is_file() and (_PACKAGE.parent / name).is_dir():
        return _PACKAGE.parent / name
    in_wheel = _PACKAGE / "data" / name
    # A frozen app may also keep its data beside the package.
    return in_wheel if in_wheel.is_dir() else _PACKAGE.parent / name


RESOURCES = _shipped("resources")
DOCS = _shipped("docs")
PUZZLES = _shipped("puzzles")
COURSE = RESOURCES / "course"
