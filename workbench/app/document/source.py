"""Where the open puzzle came from."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from workbench import formats
from workbench.app.document.fingerprint import GONE, fingerprint
from workbench.formats import Collection, Format
from workbench.model.document import Document


@dataclass(frozen=True)
class Source:
    """``seen`` is the file's fingerprint as it was read, and ``index`` the puzzle that is open.

    ``read_as`` is the format, if the user chose it.
    """

    puzzles: Collection
    format: Format | None = None
    path: Path | None = None
    seen: str = GONE
    index: int = 0
    read_as: Format | None = None
    pasted: bytes | None = None

    @classmethod
    def read(cls, source: str | Path | bytes | Document, read_as: Format | None = None) -> Source:
        """From a file, a built-in puzzle's name, pasted text or a ready document."""
        if isinstance(source, Document):
            return cls(Collection(1, lambda _: source))
        if isinstance(source, bytes):
            opened = formats.loads_all(source, read_as=read_as)
            return cls(opened.puzzles, opened.format, read_as=read_as, pasted=source)
        seen, opened = fingerprint(source), formats.load_all(source, read_as)
        path = None if seen == GONE else Path(source).absolute()
        return cls(opened.puzzles, opened.format, path, seen, read_as=read_as)

    @property
    def is_imported(self) -> bool:
        """Whether saving to its file would change the file's format."""
        if self.path is None or self.format not in (formats.SAVED, formats.TEXT):
            return self.path is not None
        return self.path.suffix.lower() not in self.format.extensions
