"""Entries and what is wrong with them, in the words of the board that they are on."""

from __future__ import annotations

from workbench.kinds import Board, vocabulary_of
from workbench.kinds.grid import GridBoard
from workbench.kinds.logic.reading import LogicBoard
from workbench.kinds.queens import QueensBoard
from workbench.model.document import Document
from workbench.model.domain import values_of
from workbench.model.language import pretty
from workbench.model.play import PLACE, STRIKE, Choice, Claim
from workbench.trace.narration.speaker import LONGEST_CITED, Vocabulary
from workbench.trace.narration.words import listed


class Wording:
    """For variables and values. What is said of a claim starts a sentence."""

    def __init__(self, document: Document) -> None:
        self._network = document.network
        self._vocabulary = vocabulary_of(document) or Vocabulary()

    def choice(self, choice: Choice) -> str:
        return f"{choice[0]} = {choice[1]}"

    def claim(self, claim: Claim) -> str:
        choices = [mark.choices[0] for mark in claim.marks]
        if claim.what == PLACE:
            return self.choice(choices[0])
        if claim.what == STRIKE:
            return f"Striking {listed(str(value) for _, value in choices)} from {claim.names[0]}"
        alone = map(self.choice, claim.marks[0].choices)
        return f"The {claim.what} between {listed(claim.names if choices[1:] else alone)}"

    def rule(self, number: int) -> str:
        """What a player would call a constraint of the network."""
        written, index = self._network.constraints[number], self._network.index
        own = self._vocabulary.rule(number) or self._vocabulary.unit(
            map(index.__getitem__, written.scope)
        )
        if own or written.name:
            return own or written.name
        text = pretty(written.text)
        return text if len(text) <= LONGEST_CITED else f"the rule on {listed(written.scope)}"

    def breaks(self, claim: Claim, number: int) -> str:
        return f"{self.claim(claim)} breaks {self.rule(number)}."

    def clashes(self, claim: Claim, other: Choice, number: int) -> str:
        """For a value that is placed."""
        return f"{self.claim(claim)} clashes with {self.choice(other)} ({self.rule(number)})."

    def empties(self, claim: Claim, x: int, number: int | None) -> str:
        rule = "" if number is None else f" ({self.rule(number)})"
        return f"{self.claim(claim)} leaves no value for {self._network.variables[x].name}{rule}."


class _Squares(Wording):
    """For a board on which a value is a square, which takes a ``piece`` or a cross."""

    piece = ""

    def square(self, choice: Choice) -> str:
        raise NotImplementedError

    def is_square(self, name: str) -> bool:
        raise NotImplementedError

    def choice(self, choice: Choice) -> str:
        if not self.is_square(choice[0]):
            return super().choice(choice)
        return f"the {self.piece} {self.square(choice)}"

    def claim(self, claim: Claim) -> str:
        if claim.what not in (PLACE, STRIKE) or not self.is_square(claim.names[0]):
            return super().claim(claim)
        what = self.piece if claim.what == PLACE else "cross"
        return f"The {what} {self.square(claim.marks[-1].choices[0])}"


class _Queens(_Squares):
    """Each variable is a ``line`` of the board, and its value is one ``across`` that."""

    piece = "queen"

    def __init__(self, document: Document, lines: tuple[int, ...], line: str, across: str) -> None:
        super().__init__(document)
        self._numbers = {self._network.variables[x].name: i for i, x in enumerate(lines, 1)}
        self._line, self._across = line, across

    def is_square(self, name: str) -> bool:
        return name in self._numbers

    def square(self, choice: Choice) -> str:
        at = {self._line: self._numbers[choice[0]], self._across: choice[1]}
        return f"in row {at['row']}, column {at['column']}"

    def clashes(self, claim: Claim, other: Choice, number: int) -> str:
        own = claim.marks[0].choices[0]
        if self.is_square(own[0]) and self.is_square(other[0]):
            apart = abs(self._numbers[own[0]] - self._numbers[other[0]])
            gap = abs(int(own[1]) - int(other[1]))
            diagonal = "is on the same diagonal as" if self._line == "column" else "touches"
            if not gap:
                return f"{self.claim(claim)} is in the same {self._across} as {self.choice(other)}."
            if gap == apart and (gap == 1 or self._line == "column"):
                return f"{self.claim(claim)} {diagonal} {self.choice(other)}."
        return super().clashes(claim, other, number)

    def empties(self, claim: Claim, x: int, number: int | None) -> str:
        if line := self._numbers.get(self._network.variables[x].name):
            return f"{self.claim(claim)} leaves no square for a queen in {self._line} {line}."
        return super().empties(claim, x, number)


class _Ticks(_Squares):
    piece = "tick"

    def __init__(self, document: Document, board: LogicBoard) -> None:
        super().__init__(document)
        self._board = board

    def is_square(self, name: str) -> bool:
        return self._network.index[name] in self._board.group_of

    def square(self, choice: Choice) -> str:
        x = self._network.index[choice[0]]
        a = list(values_of(self._network.variables[x].domain)).index(choice[1])
        return f"between {choice[0]} and {self._board.place(a)}"

    def _clue(self, number: int | None) -> str:
        numbered = enumerate(self._board.listed, 1)
        cited = (
            f"clue {n} (“{each.words.rstrip('.')}”)"
            for n, each in numbered
            if each.constraint == number
        )
        return next(cited, "")

    def rule(self, number: int) -> str:
        scope = map(self._network.index.__getitem__, self._network.constraints[number].scope)
        within = f", in {unit}" if (unit := self._vocabulary.unit(scope)) else ""
        return self._clue(number) or f"the rule of one tick to each row and column{within}"

    def clashes(self, claim: Claim, other: Choice, number: int) -> str:
        if clue := self._clue(number):
            return f"{self.claim(claim)} breaks {clue}, given {self.choice(other)}."
        return f"{self.claim(claim)} is in the same row as {self.choice(other)}."

    def empties(self, claim: Claim, x: int, number: int | None) -> str:
        board, clue = self._board, self._clue(number)
        if x in board.duals:
            group, a = board.duals[x]
            lost = f"{board.place(a)} no square to tick under "
            lost += board.puzzle.categories[group + 1].name
        elif x in board.group_of:
            lost = f"{board.names[x]} no square to tick"
            alone = (each.constraint for each in board.listed if each.scope == {x})
            if not clue and (own := list(map(self._clue, alone))):
                return f"{self.claim(claim)} leaves {lost}: see {listed(own)}."
        else:
            return super().empties(claim, x, number)
        return f"{self.claim(claim)} leaves {lost}{clue and f', by {clue}'}."


def wording_of(document: Document, board: Board | None) -> Wording:
    if isinstance(board, LogicBoard):
        return _Ticks(document, board)
    if isinstance(board, QueensBoard):
        return _Queens(document, board.columns, "column", "row")
    if isinstance(board, GridBoard) and board.queens:
        rows = tuple(dict.fromkeys(x for x in board.cells if x is not None))
        return _Queens(document, rows, "row", "column")
    return Wording(document)
