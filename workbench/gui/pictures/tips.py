"""What a tooltip, or a screen reader, says about a target."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.engine.core.items import own_number
from workbench.gui.paint import targets
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.targets import Target
from workbench.gui.pictures.values import domain_text
from workbench.model.language import pretty
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import count, item_words
from workbench.trace.record.looks import Look, look_of
from workbench.trace.record.repairs import can_move, counts_at, is_repairing

MOST_SPOKEN = 20
_STATES = {
    Look.CHOSEN: " is assigned",
    Look.LONELY: " has no partner left in some relation",
    Look.NOW: " is removed at this step",
    Look.GONE: " was removed earlier",
}


def tip_for(scene: Scene, target: Target) -> str:
    """Where a click does nothing, a tip stops short of inviting one."""
    tip = _tip(scene, target)
    return tip if scene.clickable else re.sub(r"(^| )Click (to|it|for) .*", "", tip)


def spoken_of(scene: Scene, target: Target | None) -> str:
    """A variable or a value, with all the values that are left. With no target, the first few."""
    size = scene.moment.problem.size
    if target is None:
        listed = [_left(scene, x) for x in range(min(size, MOST_SPOKEN))]
        return " ".join([*listed, *[f"And {size - MOST_SPOKEN:,} more."] * (size > MOST_SPOKEN)])
    if isinstance(target, targets.Value):
        return f"{tip_for(replace(scene, clickable=False), target)} {_left(scene, target.x)}"
    return _left(scene, target.x) if isinstance(target, targets.Variable) else ""


def _left(scene: Scene, x: int) -> str:
    moment = scene.moment
    a = -1 if x in moment.problem.wide else moment.state.assigned[x]
    if a >= 0:
        return f"{scene.choice(x, a).text}."
    return f"{scene.name(x).text}: {domain_text(moment, x)}."


def _tip(scene: Scene, target: Target) -> str:
    moment = scene.moment
    if isinstance(target, targets.Value):
        return _value_tip(scene, target.x, target.a)
    if isinstance(target, targets.Variable):
        domain = domain_text(moment, target.x)
        return f"{scene.name(target.x).text}: {domain}. Click it and another for their relation."
    if isinstance(target, targets.Edge):
        links = moment.problem.between(*target.variables)
        written = " and ".join(dict.fromkeys(pretty(link.text)[:200] for link in links))
        names = " and ".join(scene.name(x).text for x in target.variables)
        return f"{Speaker(moment).titled(links, written) or names}. Click for the matrix."
    if isinstance(target, targets.Revision) and own_number(target.item) is None:
        words = item_words(moment.problem, target.item)
        return f"Click to revise {''.join(span.text for span in words)} next."
    if isinstance(target, targets.Pair):
        u, a, v, b = target.u, target.a, target.v, target.b
        state = "allowed" if moment.state.relation(u, v)[a] >> b & 1 else "never allowed"
        state = (
            "removed. Click to see why." if moment.state.banned_rows(u, v)[a] >> b & 1 else state
        )
        return f"{scene.choice(u, a).text} with {scene.choice(v, b).text}: {state}"
    return ""


def _value_tip(scene: Scene, x: int, a: int) -> str:
    name, value = scene.name(x).text, scene.moment.problem.values[x][a]
    if name in dict(scene.document.clues):
        return f"{name} is a clue."
    look = look_of(scene.moment, x, a)
    action = "to see why" if look in (Look.NOW, Look.GONE, Look.LONELY) else "to assign it"
    action = "to take it back" if (name, value) in scene.document.assignments else action
    moving = is_repairing(moment := scene.moment) and x not in moment.problem.given
    if moving and a in (counts := counts_at(moment, x)):
        invitation = " Click to make that the next move." * can_move(moment)
        return f"{name} = {value}: {count(counts[a], 'conflict')}.{invitation}"
    said = f"{name} = {value}{_STATES.get(look, '')}.{_lost_words(scene, x, a)}"
    return f"{said} Click {action}, or right-click for more."


def _lost_words(scene: Scene, x: int, a: int) -> str:
    lost = replace(scene, hover=targets.Value(x, a)).lost.values()
    written = sum(each.written.bit_count() for each in lost)
    removed = sum(each.removed.bit_count() for each in lost)
    parts = [f"{count(written, 'value')} by a written rule (solid)"] if written else []
    parts += [f"{count(removed, 'value')} by a removed pair (dashed)"] if removed else []
    return f" It can’t go with {' and '.join(parts)}." if parts else ""
