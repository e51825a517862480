"""A run as one web page that needs nothing else. Its script and style are in resources/replay."""

from __future__ import annotations

import base64
import hashlib
import json
import re
import zlib
from collections.abc import Mapping, Sequence
from string import Template
from typing import NamedTuple

from workbench.engine.core.events import Event
from workbench.exports import wording
from workbench.exports.markup import Markup, escaped
from workbench.exports.recorded import Limit, RecordedRun, events_shown
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_REPLAY_STEPS, MAX_REPLAY_VARIABLES
from workbench.model.network import Network
from workbench.paths import RESOURCES

_ICONS = ("start", "back", "play", "pause", "forward", "end")
# "Next removal" passes over the quiet steps, Play stops at a milestone or a solution, and the
# timeline marks removals and solutions.
_KINDS = {
    **dict.fromkeys((Event.KEPT, Event.SEED, Event.BEGIN), "quiet"),
    **dict.fromkeys((Event.UNARY, Event.VALUES, Event.PAIRS, Event.TUPLES), "removal"),
    **dict.fromkeys((Event.VERDICT, Event.END), "milestone"),
    Event.SOLUTION: "solution",
}


class Tab(NamedTuple):
    """One picture of a panel. Here and in a frame, a number is an entry of the markup."""

    title: str
    hint: int
    drawing: int


class Frame(NamedTuple):
    """``columns`` hold panels, and a panel holds tabs."""

    kind: str
    phase: str
    sentence: int
    counters: int
    columns: list[list[list[Tab]]]
    note: int | None = None  # a lesson's


class About(NamedTuple):
    title: str
    caption: str = ""
    facts: Sequence[tuple[str, str]] = ()


def about_run(run: RecordedRun) -> About:
    facts = [*wording.puzzle_facts(run), *wording.convention_facts(run)]
    return About(wording.title_of(run), run.document.caption, facts)


def kind_of(event: Event) -> str:
    return _KINDS.get(event, "")


def step_limit(only_removals: bool) -> Limit:
    return Limit(MAX_REPLAY_STEPS, "steps in a replay page", events_shown(only_removals))


def admit(network: Network) -> None:
    if len(network.variables) > MAX_REPLAY_VARIABLES:
        raise PuzzleError(
            f"a replay page draws at most {MAX_REPLAY_VARIABLES:,} variables",
            "export the trace table instead",
        )


def page(
    about: About, frames: list[Frame], markup: Markup, colours: Mapping[str, Sequence[str]]
) -> bytes:
    """``colours`` has the light and the dark of each of the theme's names, and of each number."""
    data = json.dumps([frames, markup.entries], separators=(",", ":")).encode()
    title, caption, facts = about
    script = _source("player.js")
    icons = {
        name: _source(f"../icons/{name}.svg").replace("#808a9b", "currentColor") for name in _ICONS
    }
    made = Template(_source("page.html")).substitute(
        {name: re.sub(r' xmlns="[^"]*"', "", icon) for name, icon in icons.items()},
        title=escaped(title),
        caption=escaped(caption),
        facts="".join(f"<dt>{escaped(name)}</dt><dd>{escaped(text)}</dd>" for name, text in facts),
        style=_palette(colours) + _source("page.css"),
        run=base64.b64encode(zlib.compress(data)).decode(),
        script=script,
        digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return made.encode()


def _source(name: str) -> str:
    return (RESOURCES / "replay" / name).read_text(encoding="utf-8")


def _palette(colours: Mapping[str, Sequence[str]]) -> str:
    light, dark = (
        ":root{" + "".join(f"--{name}:{pair[side]};" for name, pair in colours.items()) + "}"
        for side in (0, 1)
    )
    classes = "".join(
        f".f{n}{{fill:var(--{n})}}.s{n}{{stroke:var(--{n})}}.c{n}{{color:var(--{n})}}"
        for n in filter(str.isdigit, colours)
    )
    return f"{light}\n@media (prefers-color-scheme:dark){{{dark}}}\n{classes}\n"
