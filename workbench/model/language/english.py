"""Reads the English of an exercise's variables, domains and constraints.

Each line keeps its length, and each variable its place, so that the editor can still find them.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from workbench.model.language.lexicon import BULLETS, QUOTED, TIME
from workbench.model.language.markers import MARKER_PATTERN
from workbench.model.order import MONTHS, TIMES, WEEKDAYS, natural

_LEAD = re.compile(rf"[\s{BULLETS}]*+(?:{MARKER_PATTERN})?\s*+").match
HEADING = re.compile(r"(?i)(variable|domain|(?:\w+ )?constraint)s?\s*+(?::|$)\s*+").match

_WORD = rf"(?>{TIME}|\w++|{QUOTED})"
_BETWEEN = r",? (?:or|and) |, ?"
_LIST = rf"{_WORD}(?:(?:{_BETWEEN}){_WORD})++"
_END = r" *+\.?\s*+$"
_SPACED = re.compile(r"[^\W\d_]{2,}+(?: [^\W_]++){1,3}").fullmatch
_GRAMMAR = re.compile(
    r"(?i)\b(?:the|each|every|all|any|one|is|are|be|can|for|from|in|on|at|or|to)\b"
)

_HELD = r"(?: (?:held|scheduled|taught|colou?red))?"
_BE = rf"(?:be{_HELD}|come|occur|happen|take place|have|take)"
_IS = rf"(?:is{_HELD}|are{_HELD}|comes|occurs|happens|takes place)"
_MODAL = (
    rf"(?:(?P<no>(?:can ?not|can['\u2019]t|(?:must|should|may|does|do) not|mustn['\u2019]t) {_BE}"
    rf"|(?:is|are)(?: not|n['\u2019]t){_HELD})|(?:must|should|ha(?:s|ve) to|needs? to) {_BE}|{_IS})"
)
_ON = r"(?:(?:on|at|in) )?"
_KIND = r"(?P<kind>time slot|[a-z]+?)s?"
_SIGNS = {
    "<": r"before|(?:earlier|less|smaller|lower) than",
    ">": r"after|(?:later|greater|larger|bigger|higher|more) than",
    "<=": r"at most|no (?:later|more) than|less than or equal to",
    ">=": r"at least|no (?:earlier|less) than|greater than or equal to",
    "!=": rf"(?:{_ON}a )?different(?: {_KIND})? (?:from|to|than)",
    "=": rf"equal to|{_ON}the same(?: {_KIND})? as",
}
_OPPOSITE = {"<": ">=", ">": "<=", "<=": ">", ">=": "<", "=": "!=", "!=": "=", "in": "not in"}


def _named(group: str) -> str:
    return rf"(?:[Tt]he )?(?P<{group}>{_WORD})(?: (?:exam|lecture|talk|meeting|class|task))?"


_A, _B = r"(?:\w++: )?(?P<body>)" + _named("a"), _named("b")
_SENTENCES = [
    *((sign, rf"{_A} {_MODAL} (?:{words}) {_B}") for sign, words in _SIGNS.items()),
    ("!=", rf"{_A} and {_B} {_MODAL} {_ON}different(?: {_KIND})?"),
    ("=", rf"{_A} and {_B} {_MODAL} (?:equal|{_ON}the same(?: {_KIND})?)"),
    ("!=", rf"{_A} and {_B} (?:must )?differ"),
    ("!=", rf"{_A} (?:must differ|differs) from {_B}"),
    ("in", rf"{_A} {_MODAL} {_ON}(?P<b>{_WORD}(?:(?:,? or |, ){_WORD})*? or {_WORD})"),
    ("=", rf"{_A} {_MODAL} {_ON}(?!(?:odd|even|true|false|before|after|different)\b){_B}"),
]
_EACH = (
    r"(?i:each|every|all) (?:\w++ ){1,3}?(?:(?:can|may|must) " + _BE + rf"|{_IS}|takes?|has)"
    rf"(?: (?:on|at|in|one of|(?:a value|values) (?:from|in)|the (?:values|domain)))? "
)
_FOR_ALL = rf"{_EACH}(?=(?:{_LIST}|\{{[^{{}}]*+\}}|\d++ ?(?:\.\.|to) ?\d++){_END})"
_SPOKEN_HEADING = re.compile(
    r"(?m)^The (?:(?P<Variables>variables are\b:?)"
    r"|(?P<Constraints>constraints are(?::| *$|(?= \w++ ?[<>=!≠≤≥+-])))"
    r"|(?P<Domains>domains?(?: (?:of|for) (?:each|every|all)(?: \w+)?)? (?:is|are)\b:?))"
).sub
# A reason in brackets, unless it may qualify the constraint.
_REMARK = re.compile(
    r"(?m)(?<=\w) ++\((?![^)\n]*\b(?:if|unless|except|only|when|but|or|and|not|in|is|mod|xor)\b)"
    r"[a-z]{2,}+(?: [a-z]++)++\)(?=\.? *+$)"
).sub
_OWN = rf"{_WORD}:(?P<values> {_LIST}){_END}"
_NOUNS = {WEEKDAYS: ("day", "time"), MONTHS: ("month", "time"), TIMES: ("time",)}


def in_signs(text: str) -> str:
    text = re.sub(rf"({QUOTED})|[^\S\r\n]", lambda found: found[1] or " ", text)  # Word's spaces
    text = _SPOKEN_HEADING(lambda found: f"{found.lastgroup}:".ljust(len(found[0])), text)
    text = _REMARK(lambda found: " " * len(found[0]), text)
    lines = _with_names_joined(text).split("\n")
    kinds, listing = _kinds(text), any(section == "variable" for section, _ in _sections(lines))
    uses = Counter(re.findall(_WORD, " ".join(lines)))
    for i, (section, at) in enumerate(_sections(lines)):
        line, headed = lines[i], at > body_start(lines[i])
        if listing and (found := re.compile(_FOR_ALL).match(line, at)):
            heading = "" if headed or section == "domain" else "Domains:"
            lines[i] = line[:at] + heading.ljust(len(found[0])) + line[found.end() :]
        elif section == "domain" and (found := re.compile(_OWN).match(line, at)):
            lines[i] = (line[: found.start("values")] + _set(found["values"])).ljust(len(line))
        elif section != "variable" or not headed:
            lines[i] = _constraint(line, at, kinds, uses)
    return "\n".join(lines)


def body_start(line: str) -> int:
    """Past its bullet or number."""
    lead = _LEAD(line)
    return lead.end() if lead else 0


def _sections(lines: list[str]) -> Iterator[tuple[str, int]]:
    """For each line, the heading that it has or stands under, and where its own words start."""
    section = ""
    for line in lines:
        at = body_start(line)
        if heading := HEADING(line, at):
            own, at = heading[1].lower(), heading.end()
            section = "" if line[at:] else own
            yield own, at
        else:
            yield section, at


def _phrases(line: str, section: str, at: int) -> list[str]:
    """In ``days Mon, Tue`` or ``Mon or Tue only``, the extra word is no part of a value."""
    each = re.compile(_EACH).match(line, at)
    if not (each or section in ("variable", "domain")):
        return []
    owner, _, listed = line[each.end() if each else at :].rpartition(":")
    listed = re.sub(r"^.*\{|\}.*", "", listed).strip(". ")
    items = [item.strip() for item in re.split(_BETWEEN, listed)]
    spaced = [item for item in items if _SPACED(item) and not _GRAMMAR.search(item)]
    if section == "variable" and not (each or owner):
        is_list = items[1:] or not HEADING(line, body_start(line))
        return [item for item in spaced if is_list and item[0].isupper()]
    return spaced if spaced == items and items[1:] else []


def _with_names_joined(text: str) -> str:
    """``Linear Algebra``, in a list of variables or values, is Linear_Algebra everywhere."""
    lines = text.split("\n")
    placed = zip(lines, _sections(lines), strict=True)
    listed = (phrase for line, place in placed for phrase in _phrases(line, *place))
    phrases = {phrase.lower(): phrase.replace(" ", "_") for phrase in listed}
    if not phrases:
        return text
    # A phrase holds only letters, digits and spaces.
    any_of = re.compile(rf"(?i){QUOTED}|\b(?:{'|'.join(sorted(phrases, key=len, reverse=True))})\b")
    return any_of.sub(lambda found: phrases.get(found[0].lower(), found[0]), text)


def _kinds(text: str) -> set[str]:
    """What the values may be called. “The same room” is no equality where they are days."""
    lines = text.split("\n")
    parts = zip(lines, _sections(lines), strict=True)
    about = (
        line
        for line, (section, at) in parts
        if section == "domain" or "{" in line or re.compile(_FOR_ALL).match(line, at)
    )
    words = re.findall(rf"{TIME}|\w+", " ".join(about).lower())
    spoken = {word.removesuffix("s") for word in words if not word.startswith("day")}
    kinds = {"value", "number", *spoken}
    for place in filter(None, map(natural, words)):
        kinds |= {*_NOUNS[place[0]], "slot", "time slot"}
    # Monday morning is not the whole of its day.
    if re.search(r"(?i)day[ _](?:morning|afternoon|evening|[ap]m|\d)", text):
        kinds.discard("day")
    return kinds | ({"colour", "color"} if {"red", "green", "blue"} & spoken else set())


def _set(listed: str) -> str:
    values = re.findall(_WORD, re.sub(rf"({QUOTED})|{_BETWEEN}", r"\1 ", listed))
    roomy = f"{{{', '.join(values)}}}"
    return roomy if len(roomy) <= len(listed) else f"{{{','.join(values)}}}"


def _constraint(line: str, at: int, kinds: set[str], uses: Counter[str]) -> str:
    for sign, pattern in _SENTENCES:
        if not (found := re.compile(pattern + _END).match(line, at)):
            continue
        parts = found.groupdict()
        if (parts.get("kind") or "value") not in kinds:
            return line
        if pattern == _SENTENCES[-1][1] and not (found["b"][0].isdigit() or uses[found["b"]] > 1):
            return line  # "P is prime" compares nothing
        (a, a_end), (b, b_end), end = found.span("a"), found.span("b"), len(line.rstrip())
        other = _set(found["b"]) if sign == "in" else found["b"]
        gap = b_end - len(other) - a_end if sign == "in" else b - a_end
        said = f" {_OPPOSITE[sign] if parts.get('no') else sign} ".ljust(gap)
        start = line[: found.start("body")].ljust(a)
        # A stop at the old end keeps the whole sentence inside the statement.
        own = start + found["a"] + said + other
        own = own.ljust(end - 1) + "." if len(own) < end else own
        return own.ljust(len(line)) if len(own) <= len(line) else line
    return line
