"""XCSP3-core, the XML format of the solver competitions."""

from __future__ import annotations

from workbench.formats.xcsp3.reader import read
from workbench.formats.xcsp3.writer import losses, write
from workbench.formats.xml_tree import root_tag

__all__ = ["losses", "matches", "read", "write"]


def matches(text: str) -> bool:
    return root_tag(text) == "instance"
