"""What is written on a constraint in the drawing."""

from __future__ import annotations

import re
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from workbench.gui.paint.sheet import around, text_width
from workbench.model.constraints import global_of
from workbench.model.distances import JUST_BEFORE, distance_in
from workbench.model.expression import Call, Table, Var
from workbench.model.language import pretty
from workbench.model.network import Constraint, Network
from workbench.model.wording import shortened

SIZE, LEADING = 12, 15
LONGEST_LINE = 24
MOST_LINES = 3
# A line may break before a sign or after a comma, and best of all between two conditions.
_BREAKS = (r" (?=(?:[→∧∨]|and|or|xor) )", r" (?=[=≠<>≤≥∈∉] )", r"(?<=,) | (?=[-+−*×/] )")


class Label(NamedTuple):
    """``directed`` is whether it reads from one variable to the other."""

    lines: list[str]
    directed: bool = False

    def rect(self, centre: QPointF) -> QRectF:
        width = max(text_width(line, SIZE, 600) for line in self.lines) + SIZE * 1.1
        return around(centre, max(width, SIZE * 1.7), SIZE * 1.7 + LEADING * (len(self.lines) - 1))


def label_of(network: Network, constraint: Constraint) -> Label:
    expr, name = constraint.expr, constraint.name
    if not name and (distance := distance_in(network, constraint)):
        return Label([distance.title], distance == JUST_BEFORE)
    binary = isinstance(expr, Call) and len(constraint.scope) == 2
    op = expr.op if isinstance(expr, Call) and binary else ""
    bare = isinstance(expr, Call) and all(isinstance(arg, Var) for arg in expr.args)
    if bare and op in ("=", "!=") and not name:
        return Label([pretty(op)])
    text = pretty(constraint.text)
    lines = _wrapped(shortened(text, 2 * LONGEST_LINE * MOST_LINES))
    if len(lines) > 1 and name:
        lines = [name]
    elif len(lines) > 1 and isinstance(expr, Table):
        lines = [f"table of {len(expr.rows):,}"]
    elif len(lines) > 1 and (whole := global_of(expr)):
        lines = [whole.name]
    elif len(lines) > MOST_LINES:
        lines[MOST_LINES - 1 :] = [lines[MOST_LINES - 1] + " …"]
    lines = [shortened(line, 2 * LONGEST_LINE) for line in lines]
    return Label(lines, op in ("<", "<=", ">", ">="))


def constraint_words(network: Network, index: int) -> str:
    """In full, for the status line, a tooltip or a screen reader."""
    constraint = network.constraints[index]
    said = shortened(pretty(constraint.text), 300)
    if distance := distance_in(network, constraint):
        first, second = constraint.scope
        if distance.title.startswith("differ"):
            said = f"{first} and {second} {distance.title}"
        else:
            said = f"{first} is {distance.title} {second}"
    return f"{constraint.name}: {said}" if constraint.name else said


def _wrapped(text: str, depth: int = 0) -> list[str]:
    if len(text) <= LONGEST_LINE or depth == len(_BREAKS):
        return [text]
    pieces: list[str] = []
    for piece in re.split(_BREAKS[depth], text):
        if pieces and len(pieces[-1]) + len(piece) < LONGEST_LINE:
            pieces[-1] += f" {piece}"
        else:
            pieces.append(piece)
    return [line for piece in pieces for line in _wrapped(piece, depth + 1)]
