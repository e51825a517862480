"""Lets an edit go ahead where a course sheet's notation can't express its result."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from workbench.app.edits.draft import Misread, source_of
from workbench.model.document import Document
from workbench.model.errors import PuzzleError
from workbench.model.language import outline, parse, rewritten

P = ParamSpec("P")
T = TypeVar("T")


def or_plainly(
    edit: Callable[Concatenate[Document, P], T],
) -> Callable[Concatenate[Document, P], T]:
    """If the rewritten text would mean something else, starts again from the plain language."""

    @wraps(edit)
    def attempt(document: Document, /, *args: P.args, **options: P.kwargs) -> T:
        again: Any = [list(arg) if isinstance(arg, Iterator) else arg for arg in args]
        try:
            return edit(document, *again, **options)
        except Misread as error:
            network = document.network
            if error.broken and not any(one.notation for one in outline(source_of(network))[1]):
                raise
            try:
                plain = replace(document, network=parse(rewritten(network)))
                return edit(plain, *again, **options)
            except PuzzleError as second:
                raise second from None

    return attempt
