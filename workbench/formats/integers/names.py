"""Names that another language accepts, as close to ours as they can be."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping

from workbench.model.language import quote

_PLAIN = re.compile(r"[A-Za-z][A-Za-z0-9_]*").fullmatch


class Names:
    """Hands out distinct identifiers."""

    def __init__(self, is_reserved: Callable[[str], bool]) -> None:
        self._is_reserved = is_reserved
        self._taken: set[str] = set()
        self._tries: dict[str, int] = {}

    def claim(self, name: str) -> bool:
        """Takes the name as it is, if it is fit and free."""
        free = bool(_PLAIN(name)) and name not in self._taken and not self._is_reserved(name)
        if free:
            self._taken.add(name)
        return free

    def of(self, names: Iterable[str]) -> dict[str, str]:
        """Those that are fit keep their names, so the others give way to them."""
        kept = {name: self.claim(name) for name in names}
        return {name: name if fit else self._near(name) for name, fit in kept.items()}

    def _near(self, name: str) -> str:
        letters = (c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
        stem = "_".join(re.findall("[A-Za-z0-9]+", "".join(letters)))
        found = stem = (
            stem if _PLAIN(stem) and not self._is_reserved(stem) else f"v_{stem}".rstrip("_")
        )
        while not self.claim(found):
            self._tries[stem] = self._tries.get(stem, 1) + 1
            found = f"{stem}_{self._tries[stem]}"
        return found


def changes(*maps: Mapping[str, object]) -> list[str]:
    """``"New South Wales" is New_South_Wales``, for each that changed."""
    return [f"{quote(old)} is {new}" for one in maps for old, new in one.items() if old != new]


def renaming_loss(changed: list[str]) -> list[str]:
    return [f"Some names change, as a comment lists: {changed[0]}."] if changed else []
