"""Writes a whole network."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from workbench.model.domain import Listed
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Member, Table, Var, walk
from workbench.model.family import family_in
from workbench.model.language.cursor import Cursor
from workbench.model.language.headings import DOMAINS, VARIABLES
from workbench.model.language.lexicon import TRUTHS
from workbench.model.language.markers import tight
from workbench.model.language.parser import Parser
from workbench.model.language.spans import title_of
from workbench.model.language.terms import as_condition
from workbench.model.language.tokens import tokens
from workbench.model.language.vocabulary import Vocabulary
from workbench.model.language.writer import SUM, quote, quoted, write_domain, write_expr
from workbench.model.network import Network
from workbench.model.order import ORDERING, natural

_WIDTH = 80
_DOUBTFUL = (*TRUTHS, "t", "f")


def text_of(network: Network) -> str:
    """The text that the network was read from, or else one that reads back as the same network.

    A constraint keeps its own text, unless a word in it would be misread in this network.
    """
    if network.source is not None:
        return network.source
    vocabulary = Vocabulary.of(network.variables)
    lines = [write_title(network.title)] if network.title else []
    lines += _declarations(network)
    family, others = family_in(network)
    if family and not (vocabulary.worded or _has_strange_word(family.pattern(0), vocabulary)):
        lines += (tight(family.text_of(i)) for i in range(len(family.pairs)))
    else:
        others = network.constraints
    for constraint in others:
        text = constraint.text
        if not text or _has_strange_word(constraint.expr, vocabulary):
            text = _safe(constraint.expr, text, vocabulary, 0)
        lines.append(write_label(constraint.name) + tight(text))
    if objective := network.objective:
        text = _safe(objective.expr, objective.text, vocabulary, SUM - 1)
        lines.append(f"{objective.sense} {text}")
    return "".join(f"{line}\n" for line in lines)


def rewritten(network: Network) -> str:
    """In the plain language, whatever it was written in, below all the comments that it had."""
    comments = (token.text for token in tokens(network.source or "") if token.kind == "comment")
    return "".join(f"{line}\n" for line in comments) + text_of(replace(network, source=None))


def write_label(name: str) -> str:
    is_heading = name.lower() in ("title", *VARIABLES, *DOMAINS)
    return name and f"{quoted(name) if is_heading else quote(name)}: "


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
    """Whether it has a word that names a variable too, or whose reading hangs on the domains."""
    for node in walk(expr):
        values: list[object] = []
        if isinstance(node, Call) and vocabulary.worded:
            names = (arg.name for arg in node.args if isinstance(arg, Var))
            terms = [vocabulary.variables[name] for name in names if name in vocabulary.worded]
            if node.order or (terms and node.op in ORDERING) or any(one.truth for one in terms):
                return True
        elif isinstance(node, Const):
            if isinstance(node.value, str) and (
                node.value.lower() in _DOUBTFUL or natural(node.value)
            ):
                return True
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
    as_text = write_expr(expr, careful=True, as_text=vocabulary.worded)
    attempts = (text, careful, f"({text})", f"({careful})", as_text, f"({as_text})")
    return next((one for one in attempts if _reads_as(expr, one, vocabulary, floor)), careful)


def _reads_as(expr: Expr, text: str, vocabulary: Vocabulary, floor: int) -> bool:
    cursor = Cursor(text)
    cursor.load(0, len(text))
    try:
        found = as_condition(Parser(cursor, vocabulary).expression(floor))[0].expr
    except PuzzleError:
        return False
    # Comparing texts, unlike trees, takes no recursion.
    same = write_expr(found, careful=True) == write_expr(expr, careful=True)
    return same and _orders(found) == _orders(expr) and cursor.kind() == "end"


def _orders(expr: Expr) -> list[object]:
    return [node.order for node in walk(expr) if isinstance(node, Call)]
