"""Writes an XCSP3 instance."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from html import escape

from workbench.engine.core.linear import CONSTANT, form_of
from workbench.formats.expressions import all_of, any_of, call, minus
from workbench.formats.integers.model import IntegerModel
from workbench.formats.integers.names import Names, changes, renaming_loss
from workbench.formats.losses import picture_losses
from workbench.formats.xcsp3.intension import KEYWORDS, RELATIONS
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.document import Document
from workbench.model.domain import Domain, Interval, Listed, Number, Value, values_of
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Member, Table, Var, variables_of, walk
from workbench.model.language import quote
from workbench.model.limits import MAX_VARIABLES

_RESERVED = KEYWORDS | frozenset(
    """
    card union inter diff sdiff hull djoint subset subseq supseq supset convex fdiv fmod sqrt
    nroot exp ln log sin cos tan asin acos atan sinh cosh tanh others
    """.split()  # noqa: SIM905
)
_OPERATORS = {
    **{op: name for name, op in RELATIONS.items()},
    "+": "add",
    "*": "mul",
    "quot": "div",
    "rem": "mod",
    "**": "pow",
    "->": "imp",
}
_ON_WORDS = ("=", "!=", AllDifferent.name, "and", "or", "not", "->")
_CELL = re.compile(r"([A-Za-z][A-Za-z0-9_]*)((?:\[(?:0|[1-9][0-9]{0,4})\])+)").fullmatch


def write(document: Document) -> str:
    return "".join(f"{line}\n" for line in _Writer(document).lines())


def losses(document: Document) -> list[str]:
    writer = _Writer(document)
    lost = [*picture_losses(document), *renaming_loss(writer.changed), *writer.model.losses]
    if any(domain.size is None for domain in writer.model.domains.values()):
        lost.append("A variable is unbounded, which few XCSP3 solvers accept.")
    return lost


class _Writer:
    def __init__(self, document: Document) -> None:
        self.title = document.network.title
        if not document.network.variables:
            raise PuzzleError("an XCSP3 instance needs at least one variable", "add one first")
        for variable in document.network.variables:
            if getattr(variable.domain, "real", False):
                cause = f"{quote(variable.name)} is real, and XCSP3-core has only whole numbers"
                raise PuzzleError(cause, "save as MiniZinc")
        model = self.model = IntegerModel(document, "XCSP3")
        self.ids = Names(_RESERVED.__contains__)
        self.symbolic = _can_keep_words(model)
        self.arrays = self._arrays()
        cells = {name for own in self.arrays.values() for name in own}
        self.names = self.ids.of(name for name in model.domains if name not in cells)
        self.names |= {name: name for name in cells}
        coded = {word: str(code) for word, code in model.codes.items()}
        self.words = self.ids.of(model.codes) if self.symbolic else coded
        self.changed = changes(self.names, self.words)

    def _arrays(self) -> dict[str, dict[str, tuple[int, ...]]]:
        """Names like ``x[0][1]`` stay, as the cells of an array."""
        found: dict[str, dict[str, tuple[int, ...]]] = defaultdict(dict)
        for name in self.model.domains:
            if match := _CELL(name):
                found[match[1]][name] = tuple(map(int, match[2][1:-1].split("][")))
        arrays, room = {}, MAX_VARIABLES - len(self.model.domains)
        for stem, cells in found.items():
            forms = {(len(at), self._is_words(name)) for name, at in cells.items()}
            if len(forms) == 1 and stem not in self.model.domains:
                holes = math.prod(_shape(cells.values())) - len(cells)
                if holes <= room and self.ids.claim(stem):
                    arrays[stem], room = cells, room - holes
        return arrays

    def _is_words(self, name: str) -> bool:
        domain = self.model.domains[name]
        return self.symbolic and isinstance(domain, Listed) and isinstance(domain.values[0], str)

    def lines(self) -> Iterator[str]:
        model = self.model
        kind = "COP" if model.objective else "CSP"
        yield f'<instance format="XCSP3" type="{kind}"{_note(self.title)}>'
        yield from (f"  <!-- {_printable(line).replace('-', '‐')} -->" for line in self.changed)
        yield "  <variables>"
        yield from (f"    {line}" for line in self._variables())
        yield "  </variables>"
        yield "  <constraints>"
        for name, rule in model.rules:
            label = f' id="{name}"' if self.ids.claim(name) else _note(name)
            yield f"    {self._rule(rule, label)}"
        # Solvers leave out a variable that is in no constraint.
        used = {name for _, rule in model.rules for name in variables_of(rule)}
        for name in (name for name in model.domains if name not in used):
            yield f"    {self._unary(name, _note('keeps it in play'), 'supports')}"
        yield "  </constraints>"
        if model.objective:
            yield f"  <objectives> {self._objective(*model.objective)} </objectives>"
        yield "</instance>"

    def _variables(self) -> Iterator[str]:
        stems = {name: stem for stem, cells in self.arrays.items() for name in cells}
        for name in self.model.domains:
            kind = ' type="symbolic"' * self._is_words(name)
            if name not in stems:
                yield f'<var id="{self.names[name]}"{kind}> {self._domain(name)} </var>'
            elif name == next(iter(cells := self.arrays[stems[name]])):
                shape = _shape(cells.values())
                size = "".join(f"[{length}]" for length in shape)
                sharing = defaultdict(list)
                for cell in cells:
                    sharing[self._domain(cell)].append(cell)
                parts = [f'<domain for="{" ".join(c)}"> {d} </domain>' for d, c in sharing.items()]
                if len(sharing) == 1 and len(cells) == math.prod(shape):
                    parts = [*sharing]
                yield f'<array id="{stems[name]}" size="{size}"{kind}> {" ".join(parts)} </array>'

    def _domain(self, name: str) -> str:
        domain: Domain = self.model.domains[name]
        if isinstance(domain, Interval):
            low = "-infinity" if domain.low is None else domain.low
            high = "+infinity" if domain.high is None else domain.high
            return str(low) if low == high else f"{low}..{high}"
        return self._values(domain.values if self._is_words(name) else self._sorted(domain.values))

    def _code(self, value: Value) -> int:
        return self.model.codes[value] if isinstance(value, str) else value

    def _sorted(self, values: Iterable[Value]) -> list[Value]:
        return sorted(values, key=self._code)

    def _values(self, values: Iterable[Value | Number], between: str = " ") -> str:
        return between.join(self.words[v] if isinstance(v, str) else str(v) for v in values)

    def _unary(self, name: str, label: str, tag: str) -> str:
        """Allows every value, or none."""
        if self._is_words(name):
            rows = tuple((value,) for value in values_of(self.model.domains[name]))
            return self._rule(Table((Var(name),), rows, tag == "supports"), label)
        return _extension(label, self.names[name], tag, self._domain(name))

    def _rule(self, rule: Expr, label: str) -> str:
        match rule:
            case Const():
                return self._unary(next(iter(self.model.domains)), label, "conflicts")
            case Table((Var(name) as variable,), rows, allowed) if self._is_words(name):
                # ACE misreads a table of single words.
                tests = [call("=" if allowed else "!=", variable, Const(row[0])) for row in rows]
                rule = any_of(tests) if allowed else all_of(tests)
            case Table(args, rows, allowed):
                rows = tuple(sorted(rows, key=lambda row: [*map(self._code, row)]))
                tuples = [self._values(row, ",") for row in rows]
                body = f"({')('.join(tuples)})" if args[1:] else " ".join(tuples)
                return _extension(
                    label, self._list(args), "supports" if allowed else "conflicts", body
                )
            case Call(AllDifferent.name, args):
                return f"<allDifferent{label}> {self._list(args)} </allDifferent>"
            case Call(op, (left, right)) if op in RELATIONS.values():
                if found := self._sum(left, right):
                    condition = f"<condition> ({_OPERATORS[op]},{-found[1]}) </condition>"
                    return f"<sum{label}> {found[0]} {condition} </sum>"
        return f"<intension{label}> {self._text(rule)} </intension>"

    def _sum(self, left: Expr, right: Expr) -> tuple[str, int] | None:
        """``left - right`` as a list with coefficients, and a constant, if it is a long sum."""
        texts: dict[str, int] = {}
        form = form_of(minus(left, right), lambda e: texts.setdefault(self._text(e), len(texts)))
        weights = [form[x] for x in texts.values()]
        if len(weights) < 4 or not all(weights):
            return None
        coeffs = "" if {*weights} == {1} else f" <coeffs> {self._values(weights)} </coeffs>"
        return f"<list> {' '.join(texts)} </list>{coeffs}", int(form.get(CONSTANT, 0))

    def _objective(self, sense: str, goal: Expr) -> str:
        if (found := self._sum(goal, Const(0))) and not found[1]:
            return f'<{sense} type="sum"> {found[0]} </{sense}>'
        match goal:
            case Call("min" | "max" as op, args) if all(isinstance(arg, Var) for arg in args):
                return f'<{sense} type="{op}imum"> {self._list(args)} </{sense}>'
        return f"<{sense}> {self._text(goal)} </{sense}>"

    def _list(self, args: Iterable[Expr]) -> str:
        return " ".join(map(self._text, args))

    def _text(self, expr: Expr) -> str:
        done: list[str] = []
        for node in reversed(list(walk(expr))):
            match node:
                case Var(name):
                    done.append(self.names[name])
                case Const(value):
                    done.append(self._values([value]))
                case Member(_, Listed(values)):
                    done.append(f"in({done.pop()},set({self._values(self._sorted(values), ',')}))")
                case Call("+", (_, Call("neg"))):
                    done.append(f"sub({done.pop()},{done.pop()[4:]}")
                case Call(op, args):
                    listed = ",".join([done.pop() for _ in args])
                    done.append(f"{_OPERATORS.get(op, op)}({listed})")
        return done[0]


def _can_keep_words(model: IntegerModel) -> bool:
    """Solvers take symbolic variables only in constraints that have no numbers in them."""
    if model.is_mixed or model.computes_words:
        return False
    listed = {name: d.values for name, d in model.domains.items() if isinstance(d, Listed)}
    worded = {name for name, values in listed.items() if isinstance(values[0], str)}
    if len({word for name in worded for word in listed[name]}) < len(model.codes):
        return False
    if model.objective and worded.intersection(variables_of(model.objective[1])):
        return False
    for _, rule in model.rules:
        if worded.intersection(variables_of(rule)):
            for node in walk(rule):
                match node:
                    case Var(name) if name not in worded:
                        return False
                    case Const(int()):
                        return False
                    case Call(op) if op not in _ON_WORDS:
                        return False
    return True


def _shape(cells: Iterable[tuple[int, ...]]) -> list[int]:
    return [max(indices) + 1 for indices in zip(*cells, strict=True)]


def _extension(label: str, scope: str, tag: str, body: str) -> str:
    return f"<extension{label}> <list> {scope} </list> <{tag}> {body} </{tag}> </extension>"


def _printable(text: str) -> str:
    return "".join(char if char.isprintable() else " " for char in text)


def _note(text: str) -> str:
    return f' note="{escape(_printable(text))}"' if text else ""
