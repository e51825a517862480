"""``--colours``: the same map with more colours, or fewer."""

from __future__ import annotations

import re
from dataclasses import replace

from workbench.kinds import MapBoard, board_of
from workbench.kinds.map import MAX_COLOURS, palette
from workbench.model.document import Document
from workbench.model.domain import Listed, Value, values_of
from workbench.model.errors import PuzzleError
from workbench.trace.words import count


def recoloured(document: Document, colours: int) -> Document:
    """The map's own colours come first, so constraints and assignments that name them still fit."""
    board = board_of(document)
    if not isinstance(board, MapBoard):
        raise PuzzleError("--colours is for maps, and this is not one", "leave it out")
    named = palette(colours)
    variables = list(document.network.variables)
    own = {
        x: values_of(variables[x].domain)[:MAX_COLOURS]
        for x in sorted(region.variable for region in board.regions)
    }
    used = dict.fromkeys(v for values in sorted(own.values(), key=len)[::-1] for v in values)
    numbered = all(isinstance(value, int) for value in used)
    spare: tuple[Value, ...] = tuple(range(1, colours + 1)) if numbered else named
    chosen = tuple(dict.fromkeys((*used, *spare)))[:colours]
    for x, values in own.items():
        # A region that was declared with only some of the colours gains none.
        kept = chosen if len(values) == len(used) else tuple(v for v in values if v in chosen)
        variables[x] = replace(variables[x], domain=Listed(kept))
    place = re.sub(r"(,| with| in) \w+ colou?rs?$", "", document.network.title)
    title = f"{place}, {count(colours, 'colour')}" if place else ""
    network = replace(document.network, title=title, variables=tuple(variables), source=None)
    return replace(document, network=network)
