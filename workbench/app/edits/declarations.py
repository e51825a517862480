"""Rewrites a declaration when some of its names go, or get another domain."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from workbench.app.edits.draft import Draft
from workbench.model.language import Clause, Part, comments_in


def without_comments(text: str) -> str:
    if not (comments := comments_in(text)):
        return text
    for comment in comments:
        text = text.replace(f"{comment}\n", "\n", 1)
    return re.sub(r"\s*\n\s*", " ", text)


def head(draft: Draft, clause: Clause, kept: Sequence[Part]) -> str:
    """The declaration up to its domain, with only these names, in the style it was written in."""
    gaps = {draft.text[a.end : b.start].strip() for a, b in pairwise(clause.parts)}
    if len(gaps) > 1:  # such as D(A, B) = D(C)
        return ", ".join(draft.piece(part.start, part.end) for part in kept) + " in "
    wanted = set(kept)
    items = [(p.start, p.end, draft.piece(p.start, p.end) * (p in wanted)) for p in clause.parts]
    return draft.listed(clause.body, clause.domain, items)


def regrouped(draft: Draft, clause: Clause, domains: Sequence[str | None], joint: str) -> str:
    """One declaration for each run of names, so that the variables keep their order.

    ``domains`` has an entry for each name: a new domain, ``None`` to keep it, or "" to drop it.
    """
    old = draft.piece(clause.domain, clause.end)
    staying = [pair for pair in zip(clause.parts, domains, strict=True) if pair[1] != ""]
    written = []
    for domain, run in groupby(staying, lambda pair: pair[1]):
        written.append(head(draft, clause, [part for part, _ in run]))
        if domain is None:
            written[-1] += old
            old = without_comments(old)
        else:
            written[-1] += " " * (written[-1][-1].isalpha() and domain[0] != "{") + domain
    return joint.join(written)
