"""Each constraint's text in our own language, and the proof that it reads back."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.formats.xcsp3.variables import Variables
from workbench.model import limits
from workbench.model.errors import PuzzleError
from workbench.model.expression import Expr, Table
from workbench.model.language import outline, write_expr
from workbench.model.network import Variable


class Texts:
    def __init__(self, variables: Variables) -> None:
        self._variables = variables
        self._length = 0
        # The last table's rows and their text, since a group shares them.
        self._rows: tuple[object, str] = (None, "")
        self._doubtful: list[tuple[str, int | None]] = []

    def of(self, expr: Expr, line: int | None, sense: str = "") -> str:
        if isinstance(expr, Table):
            text = doubtful = write_expr(
                Table(expr.args, (), expr.allowed), self._variables.domains
            )
            if self._rows[0] is not expr.rows:
                whole = write_expr(expr, self._variables.domains, careful=True)
                start = len(write_expr(Table(expr.args, (), expr.allowed), careful=True)) - 2
                self._rows = expr.rows, whole[start:]
            text = text[:-2] + self._rows[1]
        else:
            text = doubtful = write_expr(expr, self._variables.domains)
        self._length += len(text)
        if self._length > limits.MAX_FILE_BYTES:
            size = f"{limits.MAX_FILE_BYTES // 2**20} MB"
            raise PuzzleError(f"written out, the constraints take over {size}, which is the limit")
        # Only words, powers and depth can make an expression that the language refuses.
        deep = doubtful.count("(") >= limits.MAX_BRACKET_DEPTH or doubtful.count("not") > 100
        if self._variables.words or deep or "**" in doubtful:
            self._doubtful.append((f"{sense} ({doubtful})", line))
        return text

    def check(self, variables: Sequence[Variable]) -> None:
        if not self._doubtful:
            return
        try:
            outline("\n".join(text for text, _ in self._doubtful), variables)
        except PuzzleError as error:
            raise PuzzleError(error.cause, line=self._doubtful[(error.line or 1) - 1][1]) from None
