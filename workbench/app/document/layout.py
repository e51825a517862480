"""What the views need to know about a document, worked out once for each network."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from workbench.app.document.positions import positions_of
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem, link_count
from workbench.kinds import Board, board_of
from workbench.kinds.colouring import numbers_are_colours
from workbench.kinds.grid import GridBoard
from workbench.model.document import Document, Point
from workbench.model.network import Constraint

# A larger alldifferent is drawn as one box, not as its pairs.
MOST_PAIRS_DRAWN = 6


@dataclass(frozen=True)
class PuzzleLayout:
    problem: Problem
    board: Board | None
    positions: list[Point]
    edges: dict[tuple[int, int], list[Link]]
    boxes: list[tuple[Constraint, tuple[int, ...]]]
    numbered_colours: bool = False

    @cached_property
    def off_board(self) -> list[int]:
        """The variables whose values no board shows."""
        return [x for x in range(self.problem.size) if not (self.board and self.board.shows(x))]

    @cached_property
    def unary(self) -> dict[int, list[Link]]:
        """The constraints on each single variable."""
        return {scope[0]: links for scope, links in self.problem.groups.items() if len(scope) == 1}

    @property
    def has_large_board(self) -> bool:
        """Whether the graph beside the board would be too crowded to show any values."""
        return self.board is not None and (self.problem.size > 30 or self.board.room > 0)

    @classmethod
    def of(cls, document: Document) -> PuzzleLayout:
        """This can take seconds for a large network."""
        problem, board = Problem(document.network), board_of(document)
        edges: dict[tuple[int, int], list[Link]] = {}
        boxed: dict[int, Constraint] = {}

        def is_boxed(written: Constraint) -> bool:
            return id(written) in boxed or link_count(written) > MOST_PAIRS_DRAWN

        family = len(problem.pairs)  # these are plain pairs, and reading one would build it
        for scope, links in problem.groups.items():
            for link in links:
                if link.id >= family and (len(scope) > 2 or is_boxed(link.written)):
                    boxed[id(link.written)] = link.written
                elif len(scope) == 2:
                    edges.setdefault((scope[0], scope[1]), []).append(link)
        boxes = [
            (written, tuple(map(problem.variable, written.scope))) for written in boxed.values()
        ]
        coloured = not isinstance(board, GridBoard) and numbers_are_colours(document)
        return cls(problem, board, positions_of(document, board), edges, boxes, coloured)

    def after(self, before: Document, document: Document) -> PuzzleLayout:
        """The layout for a changed document, reusing whatever still holds."""
        same_board = (document.kind, document.board) == (before.kind, before.board)
        if document.network is not before.network or not same_board:
            return PuzzleLayout.of(document)
        if document.positions != before.positions:
            return replace(self, positions=positions_of(document, self.board))
        return self
