"""Writes a whole network."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from workbench.model.domain import Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Const, Expr, Member, Table, walk
from workbench.model.language.cursor import Cursor
from workbench.model.language.parser import Parser
from workbench.model.language.spans import title_of
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.language.writer import SUM, quote, quoted, write_domain, write_expr
from workbench.model.network import Network

_WIDTH = 80


def text_of(network: Network) -> str:
    """The text that the network was read from, or else one that reads back as the same network.

    A constraint keeps its own text, unless a word in it would be misread in this network.
    """
    if network.source is not None:
        return network.source
    vocabulary = Vocabulary.of(network.variables)
    lines = [write_title(network.title)] if network.title else []
    lines += _declarations(network)
    for constraint in network.constraints:
        text = constraint.text
        if not text or _has_strange_word(constraint.expr, vocabulary):
            text = _safe(constraint.expr, text, vocabulary, 0)
        name = constraint.name
        label = quoted(name) if name.lower() == "title" else name and quote(name)
        lines.append(f"{label}: {text}" if name else text)
    if objective := network.objective:
        text = _safe(objective.expr, objective.text, vocabulary, SUM - 1)
        lines.append(f"{objective.sense} {text}")
    return "".join(f"{line}\n" for line in lines)


def write_title(title: str) -> str:
    line = f"title: {title}"
    return line if line.isprintable() and title_of(line)[0] == title else f"title: {quoted(title)}"


def _declarations(network: Network) -> Iterator[str]:
    for domain, variables in groupby(network.variables, lambda variable: variable.domain):
        ending, names = f" in {write_domain(domain)}", ""
        for variable in variables:
            if len(names) > max(_WIDTH - 10, len(ending)):
                yield names + ending
                names = ""
            names += f"{', ' if names else ''}{quote(variable.name)}"
        yield names + ending


def _has_strange_word(expr: Expr, vocabulary: Vocabulary) -> bool:
    """Whether it has a word that names a variable too, or that no domain holds."""
    for node in walk(expr):
        values: list[object] = []
        if isinstance(node, Const):
            values = [node.value]
        elif isinstance(node, Table):
            values = [value for row in node.rows for value in row]
        elif isinstance(node, Member) and isinstance(node.domain, Listed):
            values = [*node.domain.values]
        for word in values:
            if isinstance(word, str) and (
                word in vocabulary.variables or word not in vocabulary.values
            ):
                return True
    return False


def _safe(expr: Expr, text: str, vocabulary: Vocabulary, floor: int) -> str:
    if _reads_as(expr, text, vocabulary, floor):
        return text
    text = write_expr(expr, vocabulary.variables)
    careful = write_expr(expr, careful=True)
    attempts = (text, careful, f"({text})", f"({careful})")
    return next((one for one in attempts if _reads_as(expr, one, vocabulary, floor)), careful)


def _reads_as(expr: Expr, text: str, vocabulary: Vocabulary, floor: int) -> bool:
    cursor = Cursor(text)
    cursor.load(0, len(text))
    try:
        found = Parser(cursor, vocabulary).expression(floor)[0].expr
    except PuzzleError:
        return False
    # Comparing texts, unlike trees, takes no recursion.
    same = write_expr(found, careful=True) == write_expr(expr, careful=True)
    return same and cursor.kind() == "end"
