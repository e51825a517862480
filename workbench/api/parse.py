"""Reads a puzzle from text."""

from __future__ import annotations

from workbench.formats import csp
from workbench.model.document import Document


def parse(text: str) -> Document:
    """Reads a puzzle from text in the ``.csp`` language."""
    return csp.read(text)
