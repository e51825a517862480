"""Writes a MiniZinc model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from workbench.formats.integers.model import IntegerModel
from workbench.formats.integers.names import Names, changes, renaming_loss
from workbench.formats.losses import picture_losses
from workbench.formats.names import tidy
from workbench.model.constraints.alldifferent import AllDifferent
from workbench.model.document import Document
from workbench.model.domain import Domain, Listed, Number, Value
from workbench.model.evaluate import is_condition
from workbench.model.expression import Call, Const, Expr, Member, Table, Var, walk

_RESERVED = frozenset(
    """
    ann annotation any array bool case constraint default diff div else elseif endif enum false
    float function if in include int intersect let list maximize minimize mod not of op opt output
    par predicate record satisfy set solve string subset superset symdiff test then true tuple type
    union var where xor infinity
    add_to_output anti_first_fail bounds bounds_propagation cache_result complete debug_mode
    dom_w_deg domain domain_change_constraint domain_propagation empty_annotation first_fail impact
    input_order is_defined_var is_reverse_map largest max_regret maybe_partial most_constrained
    no_cse no_output occurrence output_only output_var random_order restart_none smallest
    value_propagation var_is_introduced
    array_check_form annotated_expression random Word banned place
    """.split()  # noqa: SIM905
)
_RESERVED_STARTS = (
    "mzn_",
    "indomain",
    "outdomain",
    "ctx_",
    "promise_",
    "X_INTRODUCED",
    "activity_",
    "afc_",
)
_LOGIC, _COMPARISON, _SUM, _PRODUCT, _ATOM = range(5)
_INFIX = {
    **{op: (sign, _LOGIC) for op, sign in (("and", "/\\"), ("or", "\\/"), ("->", "->"))},
    **{op: (op, _COMPARISON) for op in ("=", "!=", "<", "<=", ">", ">=")},
    **{op: (sign, _PRODUCT) for op, sign in (("*", "*"), ("quot", "div"), ("rem", "mod"))},
}

# Text, and how tightly it holds together.
_Piece = tuple[str, int]


def write(document: Document) -> str:
    return "".join(f"{line}\n" for line in _Writer(document).lines())


def losses(document: Document) -> list[str]:
    writer = _Writer(document)
    lost = [*picture_losses(document), *renaming_loss(writer.changed), *writer.model.losses]
    ranges = (d for d in writer.model.domains.values() if not isinstance(d, Listed))
    if any(domain.real and None in (domain.low, domain.high) for domain in ranges):
        lost.append("A real variable is unbounded, which needs a linear solver and not Gecode.")
    return lost


class _Writer:
    def __init__(self, document: Document) -> None:
        self.title = document.network.title
        model = self.model = IntegerModel(document, "MiniZinc")
        names = Names(lambda name: name in _RESERVED or name.startswith(_RESERVED_STARTS))
        self.names = names.of(model.domains)
        # An enum can't share a domain with numbers.
        coded = {word: str(code) for word, code in model.codes.items()}
        self.words = coded if model.is_mixed else names.of(model.codes)
        self.changed = changes(self.names, self.words)

    def lines(self) -> Iterator[str]:
        model = self.model
        yield from (f"% {tidy(line)}" for line in (self.title, *self.changed) if line.strip())
        rules = [rule for _, rule in model.rules]
        if any(isinstance(rule, Call) and rule.op == AllDifferent.name for rule in rules):
            yield 'include "alldifferent.mzn";'
        if any(isinstance(rule, Table) and rule.allowed and rule.args[1:] for rule in rules):
            yield 'include "table.mzn";'
        if self.words and not model.is_mixed:
            yield f"enum Word = {{{', '.join(self.words.values())}}};"
        yield ""
        for name, domain in model.domains.items():
            yield from self._declaration(self.names[name], domain)
        yield ""
        for name, rule in model.rules:
            yield f"constraint {self._rule(rule)};" + (f"  % {tidy(name)}" if name else "")
        yield ""
        if model.objective:
            sense, goal = model.objective
            yield f"solve {sense} {_as_number(goal, self._piece(goal))[0]};"
        else:
            yield "solve satisfy;"

    def _declaration(self, name: str, domain: Domain) -> Iterator[str]:
        if isinstance(domain, Listed):
            yield f"var {{{self._values(domain.values)}}}: {name};"
            return
        low, high = (
            None if end is None else repr(float(end)) if domain.real else str(end)
            for end in (domain.low, domain.high)
        )
        if low and high:
            yield f"var {low}..{high}: {name};"
            return
        yield f"var {'float' if domain.real else 'int'}: {name};"
        if low or high:
            yield f"constraint {name} {'>=' if low else '<='} {low or high};"

    def _values(self, values: Iterable[Value | Number]) -> str:
        return ", ".join(self.words[v] if isinstance(v, str) else str(v) for v in values)

    def _rule(self, rule: Expr) -> str:
        match rule:
            case Const(value):
                return "true" if value else "false"
            case Table((arg,), rows, allowed):
                return self._piece(Member(arg, Listed(tuple(r[0] for r in rows)), allowed))[0]
            case Table(args, rows, allowed):
                names = [self._piece(arg)[0] for arg in args]
                body = f"[| {' | '.join(map(self._values, rows))} |]"
                if allowed:
                    return f"table([{', '.join(names)}], {body})"
                differ = " \\/ ".join(f"{x} != banned[place, {i}]" for i, x in enumerate(names, 1))
                each = f"forall(place in 1..{len(rows)})({differ})"
                return f"let {{ array[int, int] of int: banned = {body} }} in {each}"
        return self._piece(rule)[0]

    def _piece(self, expr: Expr) -> _Piece:
        done: list[_Piece] = []
        for node in reversed(list(walk(expr))):
            match node:
                case Var(name):
                    done.append((self.names[name], _ATOM))
                case Const(value):
                    text = self._values([value])
                    done.append((text, _SUM if text.startswith("-") else _ATOM))
                case Member(_, Listed(values), allowed):
                    text = f"{_within(done.pop(), _SUM)} in {{{self._values(values)}}}"
                    done.append((text if allowed else f"not ({text})", _COMPARISON))
                case Call(_, args):
                    done.append(_call(node, [done.pop() for _ in args]))
        return done[0]


def _within(piece: _Piece, power: int) -> str:
    return piece[0] if piece[1] >= power else f"({piece[0]})"


def _as_number(expr: Expr, piece: _Piece) -> _Piece:
    return (f"bool2int({piece[0]})", _ATOM) if is_condition(expr) else piece


def _call(node: Call, args: list[_Piece]) -> _Piece:
    op = node.op
    if op == "not":
        return f"not {_within(args[0], _ATOM)}", _COMPARISON
    if op not in ("and", "or", "->"):
        args = list(map(_as_number, node.args, args))
    if op in _INFIX:
        sign, power = _INFIX[op]
        return f" {sign} ".join(_within(arg, power + 1) for arg in args), power
    if op == "neg":
        return f"-{_within(args[0], _ATOM)}", _SUM
    if op == "+" and len(args) <= 50:
        rest = (f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text, _ in args[1:])
        return args[0][0] + "".join(rest), _SUM
    listed = ", ".join(text for text, _ in args)
    if op in ("abs", "**"):
        return f"{'abs' if op == 'abs' else 'pow'}({listed})", _ATOM
    return f"{'sum' if op == '+' else op}([{listed}])", _ATOM
