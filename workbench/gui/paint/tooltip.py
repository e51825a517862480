"""Keeps a tooltip's text plain."""

import html


def tooltip(text: str) -> str:
    """Qt guesses at rich text, so a tooltip is escaped and marked as such."""
    return f"<qt>{html.escape(text)}</qt>" if text else ""
