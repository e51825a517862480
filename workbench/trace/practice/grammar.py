"""Turns parts of speech into claims.

A clause is a pattern of letters. Whatever fits no pattern is not understood, so nothing is
marked on a guess.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import partial

from workbench.model.errors import PuzzleError
from workbench.trace.practice.claims import (
    EITHER,
    KEPT,
    LEFT,
    REMOVED,
    Claim,
)
from workbench.trace.practice.lexicon import Atom, lost

_NO_CHANGE = ("unchanged", "no", "not", "same", "unaffected", "nc", "false")
# S is a subject, L a list, B a set, and N a number of values. The first that fits is taken.
_V, _ABOUT = "[LBN]", "(?:S[=:]?)?"
_NO_OBJECT = "(?!:?(?:[LBN0a]|S=L))"
_CLAUSES = [
    (re.compile(pattern), meaning)
    for pattern, meaning in (
        (r"f?S=L[:>]?[su]?[:>]?S=[LB][su]?|fS=L,S=L[su]?", "supported"),
        (r"(?:S=)?Ls:?(?:S=)?[LB](?![gksu])", "supported"),
        (r"L[:>]S=L[su]?|L>L[su]|(?<=;)L[:>]L(?![gk])", "supported"),
        (r"Lg(?=L[sug])|(?<=fS,)[LB]fS(?![gks=:])", "goes"),
        (r"L[su](?=L[sug])|(?:(?<=[sug])|(?<=[sug],))L[su](?!:?[LB])", "kept"),
        (r"f?(?:S=)?L[:>](?:g|0g?(?![gk]))(?![:]?[LB])|fS=L,?0(?![gk])", "goes"),
        (r"f?S=L[:>]?[su](?!:?[LB])|L[:>][su](?!:?[LB])", "kept"),
        (rf"G(?:S:?)?(?:{_V}|[0ma])(?![gk])(?:f?S(?![=:]))?", "goes"),
        (rf"(?:S[=:k]*)?[SB]m{_V}(?:[=>]B)?", "minus"),
        (r"K?(?:S[=:k]*(?:g?f)?|f)?[LB]>[LB](?![gs>])", "becomes"),
        (r"g[LB]fS(?:,S(?![=:gksu0]))+", "each goes"),
        (r"S(?:[,=]S)+=B", "each left"),
        (rf"S?ng{_ABOUT}{_V}(?:fS)?", "kept"),
        (rf"K(?:S[=:]?)?(?:{_V}|0)", "left"),
        (r"(?:S[=:]?)?(?:0(?:fS)?k(?![LB])|k0|ga|a(?:fS)?g|k?e)(?:[f=]S(?![=:]))?|S=0", "empty"),
        (r"(?:S[=:]?)?(?:n[g]|g:?0|0(?:[f=]S)?>?g|a(?:fS)?[su]|sa|0)(?:[f=]S(?![=:]))?", "nothing"),
        (r"(?:S[=:]?)?[ks]?u(?:[>=f]S(?![=:LB]))?", "unchanged"),
        (
            rf"fS[,:]?g:?{_V}|S?:?g[:|f]?{_ABOUT}{_V}(?::L)?(?:,S=L(?![gks]))*(?:[f=]S(?![=:]))?",
            "goes",
        ),
        (rf"{_ABOUT}{_V}(?:,S=L)*(?:[f=]S)?g{_NO_OBJECT}(?:[f=]S(?![=:]))?", "goes"),
        (rf"S(?:!|n=?|m=?){_V}|L(?:!|n=)S|m{_V}|(?<=s[,;])Ln(?![gs])", "goes"),
        (rf"{_ABOUT}{_V}(?:s|u(?=[,;]S?=?L)|ng){_NO_OBJECT}|S?s:?{_ABOUT}{_V}", "kept"),
        (rf"{_ABOUT}{_V}k{_NO_OBJECT}(?!S)(?:[f=]S(?![=:]))?", "left"),
        (rf"(?:S[=:]?)?k[:>=]?(?:fS:?|{_ABOUT}){_V}(?:[f=]S(?![=:]))?", "left"),
        (r"S[=:>]*B|(?<=[LBSg]>)[LB]", "left"),
        (r"S[=>]L", "perhaps left"),
        (r"(?:S:?)?[LN](?:fS)?", "perhaps goes"),
        (r"B", "either"),
    )
]


def _is_apt(atoms: list[Atom], arc: tuple[int, ...], fit: tuple[re.Match[str], str]) -> bool:
    """Only an arc's own values have supports, and those are of its other variable."""
    found, meaning = fit
    if meaning != "supported":
        return True
    named = [atom.subject for atom in atoms[found.start() : found.end()] if atom.subject]
    sides = [(x,) for x in arc]
    if not named and "s" not in found[0] and atoms[found.start()].rows[1:]:
        return False  # 1 2 3 4 → 1 2 3
    own = sides[:1] if re.match("f?S", found[0]) else []
    return len(sides) == 2 and named in (own, own + sides[1:])


def claims_of(atoms: list[Atom], arc: tuple[int, ...]) -> list[Claim]:
    parts = "".join(atom.part for atom in atoms)
    claims: list[Claim] = []
    i, quiet, lone = 0, False, ""
    while i < len(parts):
        fits = ((f, meaning) for p, meaning in _CLAUSES if (f := p.match(parts, i)))
        found, meaning = next(filter(partial(_is_apt, atoms, arc), fits), (None, ""))
        if not found:
            if parts[i] == "g":
                lone = atoms[i].word
            elif parts[i] not in ",;|:=>mGK":
                raise lost(atoms[i].word)
            i += 1
            continue
        own = atoms[i : found.end()]
        # A last cell that says only "empty", after the result, is the queue's.
        bare = found[0] in "eB" and own[0].word in ("empty", "[", "{") and not own[0].rows
        last = bare and parts[i - 1 : i] in ("|", "B", "u")
        if found[0] in ("u", "ku", "su"):
            quiet = True
            # "OK" may be said of a revision that removed something, but "no change" may not.
            word, after = own[-1].word.lower(), parts[found.end() :][:1]
            of_domains = claims and word == "unchanged" and len(arc) != 2
            if word in _NO_CHANGE and after not in (*">=f",) and not of_domains:
                follows = claims and parts[i - 1] in "LB"
                claims.append(Claim(REMOVED, claims[-1].subject if follows else ()))
        elif not (last and (claims or quiet) and not parts[i + 1 :].strip("|")):
            claims += _meant(meaning, own)
        i = found.end()
    if lone and not claims:
        raise PuzzleError(f"“{lone}” doesn’t say what goes", "write X -> Y: remove 1, 2")
    for claim in claims if len(arc) == 2 else ():
        if len(claim.subject) < 2 and claim.rows[1:] and claim.rows[0][1:]:
            raise PuzzleError("an arc removes values, not pairs", "write X -> Y: remove 1, 2")
    claims = _old_then_new(claims, arc[:1] if len(arc) == 2 else ())
    if not any(claim.sense == REMOVED for claim in claims):
        claims = _as_domain(claims)
    dashed = "m" in parts and not claims
    return claims + ([Claim(REMOVED)] if (quiet or dashed) and not _tells_own(claims) else [])


def _tells_own(claims: list[Claim]) -> bool:
    return any(claim.rows or claim.more or claim.sense == LEFT for claim in claims)


def _old_then_new(claims: list[Claim], tail: tuple[int, ...]) -> list[Claim]:
    """A domain that is then cut down is how it stood before the revision."""
    own = [i for i, claim in enumerate(claims) if claim.subject in ((), tail or claims[0].subject)]
    if not own[1:] or any(claim.more or claim.unsure for claim in claims):
        return claims
    old, last = claims[own[0]], claims[own[-1]]
    gone = {row for i in own if claims[i].sense == REMOVED for row in claims[i].rows}
    if not gone and last.sense in (LEFT, EITHER) and set() < {*last.rows} < {*old.rows}:
        gone = {*old.rows} - {*last.rows}
    if old.sense not in (LEFT, EITHER) or not set() < gone < {*old.rows}:
        return claims
    claims[own[0]] = old._replace(sense=LEFT, rows=tuple({*old.rows} - gone))
    claims[own[-1]] = last._replace(sense=LEFT) if last.sense == EITHER else last
    return [*claims, Claim(REMOVED, old.subject, tuple(gone))]


def _as_domain(claims: list[Claim]) -> list[Claim]:
    """With no word of what goes, the values that stay are all that is left."""
    kept: dict[tuple[int, ...], tuple[tuple[str, ...], ...]] = {}
    for claim in claims:
        if claim.sense == KEPT:
            kept[claim.subject] = kept.get(claim.subject, ()) + claim.rows
    others = [claim for claim in claims if claim.sense != KEPT]
    return claims + [Claim(LEFT, subject, rows) for subject, rows in kept.items() if not others]


def _meant(meaning: str, atoms: list[Atom]) -> Iterator[Claim]:
    subjects = [atom.subject for atom in atoms if atom.part == "S"]
    subject = subjects[0] if subjects else ()
    lists = [atom for atom in atoms if atom.part in "LBN"]

    def claim(sense: str, atom: Atom) -> Claim:
        return Claim(sense, subject, atom.rows, atom.more, meaning.startswith("perhaps"))

    if meaning == "empty" or (not lists and (meaning == "left" or atoms[-1].part == "a")):
        yield Claim(LEFT, subject)
    elif not lists:
        yield Claim(REMOVED, subject)
    elif meaning == "supported":
        yield Claim(KEPT, (), lists[0].rows, supports=lists[1].rows)
    elif meaning == "minus":
        at = [atom.part for atom in atoms].index("m")
        yield claim(REMOVED, atoms[at + 1])
        yield from (claim(LEFT, atom) for atom in atoms[at + 3 :])
        if atoms[at - 1].part == "B" and {*atoms[at + 1].rows} <= {*atoms[at - 1].rows}:
            yield Claim(LEFT, subject, tuple({*atoms[at - 1].rows} - {*atoms[at + 1].rows}))
    elif meaning == "becomes":
        before, after = (atom.rows for atom in lists)
        if len(before) == len(after) == len(before[0]) == 1 and before[0][0].isdecimal():
            before, after = (tuple((c,) for c in own[0][0]) for own in (before, after))  # 123 → 23
        if not set(after) <= set(before):
            raise PuzzleError(
                "the second set has a value that the first lacks", "put the old first"
            )
        yield Claim(REMOVED, subject, tuple(set(before) - set(after)))
        yield Claim(LEFT, subject, after)
    else:
        sense = {"goes": REMOVED, "left": LEFT, "kept": KEPT, "either": EITHER}[meaning.split()[-1]]
        if meaning.startswith("each"):
            yield from (Claim(sense, own, lists[0].rows) for own in subjects)
            return
        for atom in atoms:
            if atom.part == "S" and len(lists) > 1:
                subject = atom.subject
            if atom in lists and not (atom.part == "N" and len(lists) > 1):
                yield claim(sense, atom)
