"""The sentence that says how the position stands."""

from __future__ import annotations

from typing import NamedTuple

from workbench.app.playing.standing import Removed
from workbench.gui.modes.solve.desk import Desk
from workbench.trace.narration.words import count


class Status(NamedTuple):
    headline: str
    text: str
    style: str = ""


def _amount(removed: Removed) -> str:
    pairs = sum(mask.bit_count() for mask in removed.pairs.values())
    parts = [count(n, noun) for n, noun in ((removed.count, "candidate"), (pairs, "pair")) if n]
    return " and ".join(parts) or "nothing"


def status_of(desk: Desk, how: str) -> Status:
    standing = desk.standing
    headline = f"{standing.to_place} to go" if standing.to_place else "Not solved"
    if standing.finished:
        by_help = desk.helped and not desk.position.marks
        how = "The help has filled everything in" if by_help else "Everything is filled in"
        return Status("Solved!", desk.said or f"{how}, and every rule holds.", "good")
    if not desk.problem.size:
        return Status("Nothing to solve", "Draw or type a puzzle in Edit.")
    if desk.supposed:
        x, a = desk.supposed
        if clash := desk.preview.clash:
            return Status(headline, f"If you chose it: {clash.text}")
        choice = f"{desk.problem.names[x]} = {desk.problem.values[x][a]}"
        return Status(headline, f"{choice} would remove {_amount(desk.preview.removed)}.")
    if desk.said:
        return Status(headline, desk.said)
    if clashes := standing.clashes:
        here = [clash for clash in clashes if set(clash.variables) & set(desk.selected)]
        clash = (here or clashes)[-1]
        one = "A dead end" if clash.dead_end else "A clash"
        return Status(
            one if len(clashes) == 1 else f"{len(clashes)} clashes", clash.text, "problem"
        )
    if standing.note:
        return Status(headline, standing.note)
    if standing.filling:
        return Status(headline, "The help is still filling in. You needn’t wait.")
    if desk.took_back:
        return Status(headline, f"Move {len(desk.play.made) + 1} is taken back.")
    if desk.helped and standing.removed != Removed():
        return Status(headline, f"The last move removed {_amount(standing.removed)}.")
    return Status(headline, "" if desk.position.marks else how)
