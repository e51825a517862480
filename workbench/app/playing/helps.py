"""The levels that a solver can have as help."""

from __future__ import annotations

from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.base import Level
from workbench.engine.levels.fc import ForwardChecking
from workbench.engine.levels.gac import GAC
from workbench.engine.levels.none import NoPropagation
from workbench.engine.levels.sac import SAC
from workbench.engine.levels.singles import Singles
from workbench.engine.levels.strong_pc import StrongPC
from workbench.kinds import kind_of
from workbench.model.document import Document

# Weakest first, each with its name in a menu.
HELPS: dict[type[Level], str] = {
    NoPropagation: "None",
    ForwardChecking: "Forward checking",
    AC3: "Arc consistency",
    Singles: "Hidden singles",
    GAC: "Whole groups (GAC)",
    SAC: "Trials (SAC)",
    StrongPC: "Pairs (strong PC)",
}
DOES: dict[type[Level], str] = {
    NoPropagation: "Shows only what you write yourself.",
    ForwardChecking: "Removes what your entries rule out directly.",
    AC3: "Follows each removal on, one rule at a time.",
    Singles: "Also spots a value with only one place left.",
    GAC: "Also reasons about a whole group at once.",
    SAC: "Tries each candidate, and drops any that fail.",
    StrongPC: "Also rules out pairs that can’t go together.",
}


def help_of(document: Document) -> type[Level]:
    name = document.play.help or kind_of(document).help
    return next((level for level in HELPS if level.name == name), ForwardChecking)


def stand_ins(level: type[Level]) -> list[type[Level]]:
    """The level, and then ever quicker ones, none of which removes anything that it keeps."""
    weaker: list[type[Level]] = [AC3, ForwardChecking, NoPropagation]
    return [level, *(each for each in weaker if each.strength < level.strength)]
