"""Adjacency lists that are laid out as sets or as YAML, or that look like a course sheet."""

from __future__ import annotations

import re

from workbench.formats.graphs.settings import is_setting

_NAME = r"[\w'\"][\w '\".-]*+"
_SET = re.compile(
    rf"(?m)^[ \t]*+(?:[-*•] )?(?:(?i:n|adj|neighbou?rs)[(\[]({_NAME})[)\]] *+|({_NAME}))[:=] *+"
    r"(?:\{([\w '\",-]*+)\}|∅)[,;.]?(?=[ \t]*+(?:#.*)?$)"
)
_BLOCK = re.compile(rf"(?m)^( *+(?!(?i:edges|links)){_NAME}:) *+((?:\n *+- {_NAME}$)++)")
_ROW = re.compile(rf"\s*+(?:[-*•] )?({_NAME}):([^:{{\[]*+)").fullmatch
_LISTING = re.compile(r"(?i)\W*+variables *+[:=] *+\{?([^{}]*+)").match
_CONSTRAINS = re.compile(r"[=<≠≤≥∈{]|(?<!-)>|\w\(|\.\.|\\|\bin\b|imi[sz]e\b").search


def plainly(text: str) -> str:
    """With ``A = {B, C}``, and YAML's item a line, as ``A: B, C``. Line numbers hold."""
    if "{" in text:
        members = {name for found in _SET.finditer(text) for name in _names(found[3] or "")}

        def row(found: re.Match[str]) -> str:
            head = (found[1] or found[2]).strip()
            # V may be Victoria, or the vertices.
            return (
                f"{head}: {found[3] or ''}"
                if head in members or not is_setting(found[0])
                else found[0]
            )

        text = _SET.sub(row, text)
    if "- " in text and len(_BLOCK.findall(text)) > 1:
        text = _BLOCK.sub(
            lambda b: b[1] + re.sub(r"\n *-", ",", b[2]) + "\n" * b[2].count("\n"), text
        )
    return text


def has_sets(text: str) -> bool:
    return "{" in text and any(
        found[3] and not is_setting(found[0]) for found in _SET.finditer(text)
    )


def is_adjacency(sample: list[str]) -> bool:
    """Whether nothing constrains, and the entries of most lines are the heads of others."""
    lines = [line.partition("#")[0] for line in plainly("\n".join(sample)).split("\n")]
    listed = {name for line in lines if (row := _LISTING(line)) for name in _names(row[1])}
    lines = [line for line in lines if not is_setting(line)]
    table = {row[1].strip(" '\""): _names(row[2]) for row in map(_ROW, lines) if row}
    entries = [name for names in table.values() for name in names]
    heads = listed | table.keys()
    # X = {P, Q} lists variables, and their values are no heads.
    rows = sum(not heads.isdisjoint(names) for names in table.values())
    known = sum(name in heads for name in entries)
    looped = any(head in names for head, names in table.items())
    return rows > 1 and 2 * known > len(entries) and not (looped or any(map(_CONSTRAINS, lines)))


def _names(listed: str) -> list[str]:
    parts = re.split(r",| and ", listed) if "," in listed else listed.split()
    return [name for part in parts if (name := part.strip(" '\"."))]
