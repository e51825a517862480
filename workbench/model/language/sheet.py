"""Decides which entries declare variables, and which only list them or give them a domain.

``X = {P, Q}``, ``D = {1, 2}`` and ``D_P = {1, 2}`` declare X, D and D_P unless the rest of the
text shows that they are a course sheet's notation.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from workbench.model import limits
from workbench.model.domain import Domain, Listed
from workbench.model.errors import PuzzleError
from workbench.model.language.cursor import Cursor, brief
from workbench.model.language.entries import Entries, Entry
from workbench.model.language.headings import CONSTRAINTS, DOMAINS, VARIABLES
from workbench.model.language.lexicon import NUMBER
from workbench.model.language.spans import too_many
from workbench.model.language.writer import quote

_DECLARING = ("in", "=", "D")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢₓ", "0123456789ix", "_")
_DOMAIN_OF = re.compile(r"(?:D|[dD]om(?:ain)?(?=_)|d(?=_))(_?)(.+)").fullmatch
_INDEXED = re.compile(r"[^\W\d]([0-9]+)").fullmatch


def _folded(name: str) -> str:
    return name.translate(_SUBSCRIPTS).lower()


def _is_shared(name: str) -> bool:
    return name.lower() in (*DOMAINS, "dom", "values") or (
        name[:1] == "D" and _folded(name) in ("d", "di")
    )


def _listed(entry: Entry) -> tuple[str, ...]:
    """Its values, if they are all words."""
    domain = entry.domain
    plain = isinstance(domain, Listed) and not domain.order and domain.words == domain.values
    return domain.words if plain and isinstance(domain, Listed) else ()


class Subscripts:
    """Finds the variable that a subscript means: ``x1``, ``X_1`` and ``1`` can all mean x1."""

    def __init__(self, names: Iterator[str]) -> None:
        self._names = set(names)
        self._near: dict[str, list[str]] = defaultdict(list)
        for name in self._names:
            self._near[folded := _folded(name)].append(name)
            if indexed := _INDEXED(folded):
                self._near[indexed[1]].append(name)

    def one(self, subscript: str) -> str | None:
        if subscript in self._names:
            return subscript
        near = self._near.get(_folded(subscript), [])
        return near[0] if len(near) == 1 else None

    def splits(self, subscript: str, count: int) -> list[tuple[str, ...]]:
        """Up to two ways to read it as that many variables."""
        if len(subscript) > 60:
            return []
        ways: dict[tuple[int, int], list[tuple[str, ...]]] = defaultdict(list, {(0, 0): [()]})
        for start in range(len(subscript)):
            for stop in range(start + 1, len(subscript) + 1):
                piece = subscript[start:stop]
                name = None if piece[0] in ",_" or piece[-1] == "_" else self.one(piece)
                after = stop + (subscript[stop : stop + 1] in (",", "_"))
                for done in range(min(count, start + 1)) if name else ():
                    ways[after, done + 1] += [(*way, name) for way in ways[start, done][:2] if name]
        return list(dict.fromkeys(ways[len(subscript), count]))


class Sheet:
    """``domains`` are the variables in order, and ``declared_at`` the symbol that declares each.

    ``notation`` has the clauses that are no ordinary declaration, and ``aliases`` what D_P means.
    """

    def __init__(self, cursor: Cursor, entries: Entries) -> None:
        self._cursor, self._entries, self._spans = cursor, entries.found, entries.spans
        self._unread = entries.unread
        self.aliases: dict[str, str] = {}
        self.domains: dict[str, Domain] = {}
        self.declared_at: dict[tuple[int, int], str] = {}
        # The variables that take each shared domain.
        self.takers: dict[Entry, list[str]] = defaultdict(list)
        self._open = [entry for entry in self._entries if entry.form == "="]
        if self._may_have_notation():
            self._find_indexes()
            self._find_listings()
            self._find_aliases()
            self._find_shared()
        self._doubt_strays()
        self._declare()
        self.notation = {(e.start, e.first): e for e in self._entries if e.form not in _DECLARING}

    def _may_have_notation(self) -> bool:
        if not self._open:
            return False
        heads = self._heads()
        if any(head[:1] in "CcDdVv" for head in heads):
            return True
        if any(entry.form not in _DECLARING for entry in self._entries):
            return True
        domains = (entry.domain for entry in self._open)
        return any(isinstance(d, Listed) and not heads.isdisjoint(d.values) for d in domains)

    @cached_property
    def _lexemes(self) -> list[str]:
        find, text = self._cursor.lexeme.findall, self._cursor.text
        return [one for a, b, is_title in self._spans if not is_title for one in find(text, a, b)]

    @cached_property
    def _uses(self) -> Counter[str]:
        """How often each word stands elsewhere than before the ``=`` of a declaration."""
        uses: Counter[str] = Counter()
        for lexeme, count in Counter(self._lexemes).items():
            symbol = self._cursor.classify(lexeme)
            if symbol.kind in ("name", "quoted"):
                uses[symbol.word] += count
                if digits := NUMBER.match(symbol.word):
                    uses[symbol.word[digits.end() :]] += count
        uses.subtract(name for entry in self._open for name in entry.names.values())
        # In D(A), D is no variable, and a heading is none either.
        for a, b in pairwise(self._lexemes):
            if b in ("(", "[", ":") and (a in ("D", "C") or a.lower() in (*VARIABLES, *DOMAINS)):
                uses[a] -= 1
        uses.update(e.head for e in self._open if e.sign == ":" and _is_heading(e.head))
        return uses

    def _unused(self, name: str) -> bool:
        return self._uses[name] <= 0

    def _heads(self) -> set[str]:
        return {n for e in self._entries if e.form in _DECLARING for n in e.names.values()}

    def _listings(self) -> list[str]:
        return [name for e in self._entries if e.form == "listing" for name in _listed(e)]

    def _find_indexes(self) -> None:
        """``D = {D1, D2}`` and ``C = {C1, C2}`` only name what is given elsewhere."""
        heads = self._heads()
        for entry in self._open:
            head, words = entry.head, _listed(entry)
            if not words:
                continue
            if _is_shared(head):
                if all(w in heads and _DOMAIN_OF(w) and self._uses[w] == 1 for w in words):
                    entry.form = "index"
                    self._uses.subtract(words)
            elif (head == "C" or head.lower() in CONSTRAINTS) and self._unused(head):
                is_index = heads.isdisjoint(words) and self._labels.issuperset(words)
                entry.form = "index" if is_index else "="

    @cached_property
    def _labels(self) -> set[str]:
        before = (a for a, b in pairwise(self._lexemes) if b in (":", "("))
        tables = (entry.head for entry in self._entries if entry.form == "table")
        return {*(self._cursor.classify(lexeme).word for lexeme in before), *tables}

    def _find_listings(self) -> None:
        heads = self._heads()
        subscripts = {_folded(of[2]) for name in heads if (of := _DOMAIN_OF(name))}
        shared = any(e.form == "shared" or _is_shared(e.head) for e in self._entries)
        lists = {id(e.domain): e.domain for e in self._entries if e.form != "index"}
        values = Counter(w for d in lists.values() if isinstance(d, Listed) for w in d.words)

        tabled = shared and any(e.form == "table" for e in self._entries)

        def given(word: str) -> bool:
            indexed = _INDEXED(folded := _folded(word))
            by_subscript = folded in subscripts or (indexed and indexed[1] in subscripts)
            return word in heads or bool(by_subscript and values[word] == 1)

        def used(word: str) -> bool:
            return given(word) or (shared and values[word] == 1 and self._uses[word] > 1)

        for entry in self._open:
            head, words = entry.head, _listed(entry)
            if entry.form != "=" or not head or _is_shared(head):
                continue
            if head.lower() in VARIABLES and head.lower() != "variable":
                lists_them = True
            elif head in ("X", "V") or head.lower() in ("var", "variable"):
                lists_them = (
                    tabled
                    or all(map(used, words))
                    or any(used(word) and values[word] == 1 and shared for word in words)
                )
                lists_them = bool(words) and (lists_them or 2 * sum(map(used, words)) > len(words))
            else:
                lists_them = bool(words) and all(map(used, words)) and not head.startswith("D_")
                if lists_them and self._unused(head):
                    said = f"{brief(head)} is read as a list of variables"
                    self._warn(entry, f"{said}; to declare it, write {brief(head)} in {{…}}")
            if lists_them and self._uses[head] <= (head in words and head.lower() in VARIABLES):
                entry.form = "listing"

    def _find_aliases(self) -> None:
        listed = self._listings()
        found = {
            name: of
            for entry in self._open
            if entry.form == "="
            for name in entry.names.values()
            if (of := _DOMAIN_OF(name)) and name.lower() not in DOMAINS and self._unused(name)
        }
        if not found:
            return
        heads = self._heads()
        domains = (e.domain for e in self._entries if e.form in (*_DECLARING, "shared"))
        values = {w for d in domains if isinstance(d, Listed) for w in d.words}
        free = (w for w, n in self._uses.items() if n > 0 and w not in heads and w not in values)
        waiting = Subscripts(iter(listed) if listed else (w for w in free if w not in self._labels))
        for name, of in found.items():
            variable = waiting.one(of[2])
            if variable is None and of[1] and of[2] in heads:
                variable = of[2]
            for_all = listed and _is_shared(name) and variable != of[2]
            if variable and (of[1] or variable not in heads) and not for_all:
                self.aliases[name] = variable
        if self.aliases or any(entry.form == "table" for entry in self._entries):
            # A variable that no constraint names goes with those written the same way.
            for name, of in found.items():
                alike = of[1] or len(of[2]) == 1
                if alike and not _is_shared(name) and not of[2].isdigit() and of[2] not in heads:
                    self.aliases.setdefault(name, of[2])
        for entry in self._open:
            if entry.form == "=" and not self.aliases.keys().isdisjoint(entry.names.values()):
                entry.form = "D"
                entry.names = {i: self.aliases.get(n, n) for i, n in entry.names.items()}

    def _find_shared(self) -> None:
        listed = set(self._listings())
        others = listed - {"D"}
        alone = bool(others) and others.isdisjoint(self._heads())
        alone = alone and not any(
            e.form == "shared" or (e.head != "D" and _is_shared(e.head)) for e in self._entries
        )
        for entry in self._open:
            head = entry.head
            if entry.form != "=":
                continue
            if _is_shared(head) and listed and entry.domain is not None:
                if self._unused(head):
                    entry.form = "shared"
                elif head == "D" and alone and head in listed:
                    entry.form, alone = "shared", False
                    self._warn(
                        entry, "D is a variable too, but this is read as every variable’s domain"
                    )
            elif head == "C" and entry.domain == Listed(()) and (listed or self.aliases):
                entry.form = "index" if self._unused(head) else "="

    def _doubt_strays(self) -> None:
        """Warns of a variable that no constraint uses, where it may be meant as a heading."""
        listed, left = set(self._listings()), [e for e in self._open if e.form == "="]
        odd_one = len(left) == 1 and len(self._entries) > 1
        has_x = len(left) <= 3 and any(e.head in ("X", "V") and _listed(e) for e in left)
        for entry in left:
            head = entry.head
            named = head.lower() in (*DOMAINS, *CONSTRAINTS) or (has_x and _is_shared(head))
            if head and head not in listed and (listed or odd_one or named) and self._unused(head):
                fix = "to give others this domain, list them first, as in Variables: A, B"
                said = f"{brief(head)} is read as a variable, though no constraint uses it"
                self._warn(entry, said if listed else f"{said}; {fix}")
                return

    def _warn(self, entry: Entry, said: str) -> None:
        if self._cursor.start != entry.start:
            self._cursor.load(entry.start, entry.end)
        self._cursor.warn(said, entry.first)

    def _error(self, entry: Entry, cause: str, fix: str, word: str = "") -> PuzzleError:
        cursor = self._cursor
        cursor.load(entry.start, entry.end)
        at = next((i for i in entry.members if cursor.symbols[i].word == word), entry.first)
        return cursor.error(cause, fix, at)

    def _shared_by_name(self) -> dict[str, Entry]:
        """A list of variables takes the domain after it, or before it if a domain comes first."""
        run = [entry for entry in self._entries if entry.form in ("listing", "shared")]
        if run and run[0].form == "listing":
            run.reverse()
        taken: dict[str, Entry] = {}
        shared = waiting = None
        for entry in run:
            if entry.form == "listing":
                if not _listed(entry):
                    fix = "list names, as in Variables: A, B; a name that is a number needs quotes"
                    raise self._error(entry, "these are not the names of variables", fix)
                taken |= dict.fromkeys(_listed(entry), shared) if shared else {}
                waiting = None
            elif waiting is None:
                shared = waiting = entry
            else:
                break
        if waiting:
            fix = "name them, as in A, B in {1, 2}"
            raise self._error(waiting, "it is not clear which variables have this domain", fix)
        return taken

    def _declare(self) -> None:
        shared = self._shared_by_name()
        # After a domain for all, "A in …" is a constraint, but "A = …" and D(A) are A's own.
        own: dict[str, tuple[Entry, int]] = {}
        first: dict[str, Entry] = {}
        for entry in self._entries:
            if entry.form == "listing":
                first |= {name: entry for name in _listed(entry) if name not in first}
            elif entry.form == "run":
                if again := next((n for n in entry.run if n in own or n in shared), None):
                    cause = f"{brief(again)} has a domain already, and dots can only declare"
                    raise self._error(entry, cause, "list every variable")
                first |= {name: entry for name in entry.run if name not in first}
                shared |= dict.fromkeys(entry.run, entry)
            elif entry.form in _DECLARING and entry.domain is not None:
                for index, name in entry.names.items():
                    first.setdefault(name, entry)
                    later = (
                        entry.form == "in" and name in shared and shared[name].start < entry.start
                    )
                    if not later:
                        own.setdefault(name, (entry, index))
            if len(first) > limits.MAX_VARIABLES:
                raise too_many(self._cursor.text, entry.start, limits.MAX_VARIABLES, "variables")
        for name, entry in first.items():
            if name in own:
                entry, index = own[name]
                self.declared_at[entry.start, index] = name
            elif name in shared:
                entry = shared[name]
                self.takers[entry].append(name)
            elif self._unread:
                fix = "write a range like 1..9 or a set like {red, green}"
                raise self._error(self._unread, "this is not a set or a range", fix)
            else:
                shown = brief(quote(name))
                fix = f"give it one, as in {shown} in 1..9, or all of them one, as in Domains: 1..9"
                raise self._error(entry, f"{shown} is listed but has no domain", fix, name)
            assert entry.domain is not None
            self.domains[name] = entry.domain


def _is_heading(name: str) -> bool:
    return name in ("D", "C") or name.lower() in (*VARIABLES, *DOMAINS)
