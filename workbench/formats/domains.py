"""Domains written without braces, as ``P: 1 2 4``, with any constraints in the text language."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from workbench.formats import csp
from workbench.formats.format import SURE, UNLIKE, Evidence, head
from workbench.formats.titles import objection
from workbench.model.document import Document
from workbench.model.language import quote
from workbench.model.language.grouping import grouped_numbers
from workbench.trace.narration.words import count

_IS_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})").fullmatch
_ENTRY = re.compile(r"\s*+(?:[-*•]\s++)?([^\W\d]\w*+)\s*+:([^:]*+)").fullmatch
_NO_VARIABLE = re.compile(
    r"(?i)domains?|values?|variables?|colou?rs?|size|nodes|vertices|edges|title|date|seed"
).fullmatch
_CONSTRAINS = re.compile(r"[=<>≠≤≥∈(]|^\s*+(?i:m(?:in|ax)imi[sz]e)\b|:\s*+$").search
_OPERATOR = re.compile(r"[=<>≠≤≥∈(]|(?i:imi[sz]e\b)").search

Table = Mapping[str, Sequence[str]]


def weigh(text: str) -> Evidence:
    lines = [line for line in head(text) if line.strip() and not line.lstrip().startswith("#")]
    entries = [_entries(line) for line in lines]
    table = dict(entry for own in entries for entry in own)
    if not table or not are_numbers(table):
        return UNLIKE
    first = next(i for i, own in enumerate(entries) if own)
    others = [(i, line) for i, line in enumerate(lines) if not entries[i] and not _CONSTRAINS(line)]
    if any(i > min(first, 3) or objection(line, i) for i, line in others):
        return UNLIKE
    return SURE if len(table) > 1 or len(*table.values()) > 1 else UNLIKE


def read(text: str) -> Document:
    """Each line is rewritten in its place, so that the parser's line numbers hold."""
    lines, begun = text.split("\n"), False
    for i, line in enumerate(lines):
        if entries := _entries(line):
            lines[i], begun = ", ".join(_declaration(*entry) for entry in entries), True
        elif not begun and line.strip() and not _OPERATOR(line) and ":" not in line:
            lines[i] = line if objection(line, i) else f"# {line}"
    return csp.read("\n".join(lines))


def document(table: Table) -> Document:
    found = csp.read("".join(f"{_declaration(*entry)}\n" for entry in table.items()))
    return replace(found, notes=(*found.notes, _ONLY_DOMAINS))


_ONLY_DOMAINS = "the file gives no constraints"


def has_only_domains(document: Document) -> bool:
    return _ONLY_DOMAINS in document.notes


def describe(document: Document, what: str = "domains") -> str:
    network = document.network
    sizes = count(len(network.variables), "variable"), count(len(network.constraints), "constraint")
    return f"{what}: {', '.join(sizes)}"


def are_numbers(table: Table) -> bool:
    """Whether every head is a word, and every entry a different number."""
    return any(table.values()) and all(
        not _IS_NUMBER(name) and all(map(_IS_NUMBER, values)) and len({*values}) == len(values)
        for name, values in table.items()
    )


def are_values(table: Table) -> bool:
    """Whether the entries are the same for every head, or colours, as neighbours hardly can be."""
    kinds = {frozenset(values) for values in table.values()}
    used = {value.lower() for kind in kinds for value in kind if value not in table}
    same = len(kinds) == 1 and len(kinds.pop()) > 1
    return len(table) > 1 and (
        same or {"r", "g"} <= used <= set("rgby") or {"red", "green"} <= used
    )


def _entries(line: str) -> list[tuple[str, list[str]]]:
    entries = []
    for part in filter(str.strip, line.partition("#")[0].split(";")):
        found = _ENTRY(part)
        values = re.findall(r"[^\s,]++", found[2]) if found else []
        if not found or not values or "to" in values or _NO_VARIABLE(found[1]):
            return []
        if not all(_IS_NUMBER(value) or value.isalnum() for value in values):
            return []
        if any(grouped_numbers(part)):  # for the language to refuse
            return []
        entries.append((found[1], values))
    return entries


def _declaration(name: str, values: Sequence[str]) -> str:
    return f"{quote(name)} in {{{', '.join(v if _IS_NUMBER(v) else quote(v) for v in values)}}}"
