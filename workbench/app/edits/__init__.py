"""Edits, each from one document to the next. They rewrite as little of its text as they can."""

from workbench.app.edits.clipboard import copy_text, duplicate, paste
from workbench.app.edits.constraints import (
    add_constraint,
    delete,
    flipped,
    read_constraint,
    replace_constraint,
)
from workbench.app.edits.draft import source_of
from workbench.app.edits.names import next_name
from workbench.app.edits.variables import add_variable, last_domain, rename, set_domains
from workbench.app.edits.whole import as_graph, retitle, with_text

__all__ = [
    "add_constraint",
    "add_variable",
    "as_graph",
    "copy_text",
    "delete",
    "duplicate",
    "flipped",
    "last_domain",
    "next_name",
    "paste",
    "read_constraint",
    "rename",
    "replace_constraint",
    "retitle",
    "set_domains",
    "source_of",
    "with_text",
]
