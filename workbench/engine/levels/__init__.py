"""The registry of levels. Menus, ``--help`` and the shared tests all read it."""

from __future__ import annotations

from importlib import import_module

from workbench.engine.levels.base import Level

# Each is a module of this package, and its class.
_REGISTERED = (
    "none.NoPropagation",
    "node.NodeConsistency",
    "fc.ForwardChecking",
    "fc_singletons.FCSingletons",
    "dac.DAC",
    "ac1.AC1",
    "ac3.AC3",
    "ac4.AC4",
    "ac2001.AC2001",
    "singles.Singles",
    "gac.GAC",
    "bounds.Bounds",
    "sac.SAC",
    "pairwise.Pairwise",
    "pc2.PC2",
    "strong_pc.StrongPC",
    "k.KConsistency",
    "strong_k.StrongK",
)


def _level(entry: str) -> type[Level]:
    module, name = entry.split(".")
    level: type[Level] = getattr(import_module(f"{__name__}.{module}"), name)
    return level


LEVELS: dict[str, type[Level]] = {level.name: level for level in map(_level, _REGISTERED)}
