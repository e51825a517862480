"""A level's own words: ``narrate`` in a module named like the level's, loaded when needed."""

from __future__ import annotations

from workbench.engine.levels.companions import companion
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence


def own_sentence(say: Speaker) -> Sentence | None:
    """``None`` asks for the usual sentence."""
    module = companion(__name__, say.moment.level)
    return module.narrate(say) if module and say.moment.follows_level else None
