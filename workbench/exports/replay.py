"""A run as one web page that needs nothing else. Its script and style are in resources/replay."""

from __future__ import annotations

import base64
import hashlib
import html
import json
import re
from collections.abc import Sequence
from dataclasses import asdict
from string import Template

from workbench.exports import wording
from workbench.exports.frames import Frames, Plain
from workbench.exports.plain import printable
from workbench.exports.recorded import Limit, RecordedRun, events_shown
from workbench.kinds import Board
from workbench.model.document import Point
from workbench.model.errors import PuzzleError
from workbench.model.language import pretty
from workbench.model.limits import MAX_REPLAY_STEPS, MAX_REPLAY_VARIABLES
from workbench.model.network import Network
from workbench.paths import RESOURCES

MOST_EDGES = 300  # past this, only the edges in play are drawn
_SCRIPTS = ("draw.js", "boards.js", "panels.js", "player.js")
_FONTS = {400: "Inter-Regular.otf", 600: "Inter-SemiBold.otf"}
_ICONS = ("start", "back", "play", "pause", "forward", "end")


def step_limit(only_removals: bool) -> Limit:
    return Limit(MAX_REPLAY_STEPS, "steps in a replay page", events_shown(only_removals))


def admit(network: Network) -> None:
    if len(network.variables) > MAX_REPLAY_VARIABLES:
        raise PuzzleError(
            f"a replay page draws at most {MAX_REPLAY_VARIABLES:,} variables",
            "export the trace table instead",
        )


def replay(
    take: RecordedRun, positions: Sequence[Point], board: Board | None, only_removals: bool = False
) -> bytes:
    problem, frames = take.problem, Frames(take)
    scopes = [(scope, links) for scope, links in problem.groups.items() if len(scope) > 1]
    run: Plain = {
        "frames": [frames.frame(index) for index in take.steps(only_removals)],
        "names": problem.names,
        "values": [
            list(map(str, v)) if drawn else None
            for v, drawn in zip(problem.values, frames.drawn, strict=True)
        ],
        "positions": list(positions),
        "board": board and {"kind": type(board).__name__, **asdict(board)},
        "edges": [
            [scope, " and ".join(pretty(link.text) for link in links)[:200]]
            for scope, links in (scopes if len(scopes) <= MOST_EDGES else ())
        ],
        "codes": frames.codes,
        "nodes": frames.nodes,
        "facts": [*wording.puzzle_facts(take), *wording.convention_facts(take)],
    }
    script = "\n".join(map(_source, _SCRIPTS))
    icons = {
        name: _source(f"../icons/{name}.svg").replace("#808a9b", "currentColor") for name in _ICONS
    }
    page = Template(_source("page.html")).substitute(
        {name: re.sub(r' xmlns="[^"]*"', "", icon) for name, icon in icons.items()},
        title=html.escape(printable(wording.title_of(take))),
        style="".join(map(_font_face, _FONTS)) + _source("page.css"),
        # With no < in it, nothing in a name can end the element.
        run=json.dumps(run, separators=(",", ":")).replace("<", "\\u003c"),
        script=script,
        digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    return page.encode()


def _source(name: str) -> str:
    return (RESOURCES / "replay" / name).read_text(encoding="utf-8")


def _font_face(weight: int) -> str:
    data = base64.b64encode((RESOURCES / "fonts" / _FONTS[weight]).read_bytes()).decode()
    source = f"url(data:font/otf;base64,{data})"
    return f"@font-face{{font-family:Inter;font-weight:{weight};src:{source}}}\n"
