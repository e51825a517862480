"""What a tooltip, or a screen reader, says about a target."""

from __future__ import annotations

from workbench.engine.core.items import own_number
from workbench.gui.paint.scene import Scene
from workbench.gui.paint.sheet import Target
from workbench.gui.pictures.values import domain_text
from workbench.model.language import pretty
from workbench.trace.narration.words import item_words
from workbench.trace.record.looks import Look, look_of

_STATES = {
    Look.CHOSEN: " is assigned",
    Look.LONELY: " has no partner left in some relation",
    Look.NOW: " is removed at this step",
    Look.GONE: " was removed earlier",
}


def tip_for(scene: Scene, target: Target) -> str:
    moment, data = scene.moment, target.data
    if target.kind == "value":
        return _value_tip(scene, *data)
    if target.kind == "variable":
        domain = domain_text(moment, data[0])
        return f"{scene.name(data[0]).text}: {domain}. Click it and another for their relation."
    if target.kind == "edge":
        written = " and ".join(pretty(link.text)[:200] for link in moment.problem.between(*data))
        names = " and ".join(scene.name(x).text for x in data)
        return f"{written or names}. Click for the matrix."
    if target.kind in ("arc", "item") and own_number(data) is None:
        return f"Click to revise {''.join(s.text for s in item_words(moment.problem, data))} next."
    if target.kind == "pair":
        u, a, v, b = data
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
    action = "to see why" if look in (Look.NOW, Look.GONE) else "to assign it"
    action = "to take it back" if (name, value) in scene.document.assignments else action
    return f"{name} = {value}{_STATES.get(look, '')}. Click {action}, or right-click for more."
