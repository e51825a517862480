"""Reads the short texts of a form's fields and of command-line options."""

from __future__ import annotations

import re

from workbench.model.document import Assignment
from workbench.model.domain import Domain, Listed, Value
from workbench.model.errors import PuzzleError
from workbench.model.language.cursor import Cursor, brief
from workbench.model.language.lexicon import (
    IS_QUOTED,
    NUMBER_SETS,
    ORDER_WORDS,
    QUOTED,
    plain,
    unquote,
)
from workbench.model.language.parser import Parser
from workbench.model.language.spans import with_newlines
from workbench.model.language.vocabulary import Vocabulary, suggest
from workbench.model.language.writer import quote, write_domain
from workbench.model.limits import MAX_NUMBER_DIGITS
from workbench.model.network import Network, Variable

_ASSIGNMENT = re.compile(
    rf"[\s,;]*((?:{QUOTED})?(?:\[[\d,]+\]|[^=,;\n])*)(?:==?[^\S\n]*((?:{QUOTED})?[^,;\n]*))?"
)
_INTEGER = re.compile(rf"[-+]?\d{{1,{MAX_NUMBER_DIGITS}}}")


def parse_domain(text: str) -> Domain:
    """A domain on its own. A list needs no braces: ``red, green``."""
    cursor = Cursor(with_newlines(text))
    cursor.load(0, len(text))
    sets = Parser(cursor, Vocabulary()).new_sets
    kinds = {symbol.key or symbol.kind for symbol in cursor.symbols}
    whole = cursor.kind() in ("{", "[", "empty", "end")
    if cursor.next.key in ORDER_WORDS and cursor.kind(1) == "{":
        whole = True
    elif cursor.next.key in NUMBER_SETS:
        whole = cursor.kind(1) != ","
    elif "," not in kinds and cursor.kind(1) != "end":
        whole = whole or not kinds.isdisjoint(("..", "to"))
    domain = sets.domain() if whole else sets.items("end")
    if cursor.kind() != "end":
        raise cursor.unexpected("the end of the domain", "write it like 1..9 or red, green")
    return domain


def parse_assignments(text: str, network: Network) -> tuple[Assignment, ...]:
    """``WA=red, New South Wales=green``, in the order given. A repeat counts once."""
    found: dict[str, Value] = {}
    for match in _ASSIGNMENT.finditer(text):
        written, given = match[1].strip(), (match[2] or "").strip()
        if not written and match[2] is None:
            continue
        if not written or not given:
            cause = f"{brief(match[0].strip(' ,;'))} is not an assignment"
            raise PuzzleError(cause, "write a name and a value, as in WA=red,NT=green")
        variable = _variable(written, network)
        value = _value(given, variable)
        if found.setdefault(variable.name, value) != value:
            cause = f"{written} is given two values, {found[variable.name]} and {value}"
            raise PuzzleError(cause, "keep one")
    return tuple(found.items())


def _readings(written: str) -> list[str]:
    return [unquote(written)] if IS_QUOTED(written) else [written, plain(written)]


def _variable(written: str, network: Network) -> Variable:
    names = _readings(written)
    for name in names:
        if name in network.index:
            return network.variables[network.index[name]]
    some = ", ".join(quote(variable.name) for variable in network.variables[:30])
    fix = f"the variables are {brief(some)}" if some else "this puzzle has no variables"
    raise PuzzleError(
        f"{brief(written)} is not a variable", suggest(names[0], network.index) or fix
    )


def _value(written: str, variable: Variable) -> Value:
    domain, words = variable.domain, _readings(written)
    digits = words[0].replace("\u2212", "-")
    numbers = [int(digits)] if _INTEGER.fullmatch(digits) else []
    # A shell may have stripped the quotes, so they only say which reading comes first.
    readings: list[Value] = [*words, *numbers] if IS_QUOTED(written) else [*numbers, *words]
    for value in readings:
        if value in domain:
            return value
    name, fix = quote(variable.name), f"choose from {brief(write_domain(domain))}"
    if isinstance(domain, Listed):
        fix = suggest(words[0], (v for v in domain.values if isinstance(v, str))) or fix
    elif domain.real and not numbers:
        cause = f"{name} can only be assigned a whole number"
        raise PuzzleError(cause, f"add the constraint {name} = {brief(written)} instead")
    raise PuzzleError(f"{brief(written)} is not in the domain of {name}", fix)
