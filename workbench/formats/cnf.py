"""DIMACS CNF: clauses over variables that are 0 or 1."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product

from workbench.engine.levels.ac3 import AC3
from workbench.formats.expressions import FALSE, ONE, ZERO, call, operands
from workbench.formats.losses import picture_losses
from workbench.formats.names import tidy
from workbench.model import limits
from workbench.model.constraints import global_of
from workbench.model.document import Document
from workbench.model.domain import Interval, Value, values_of
from workbench.model.errors import PuzzleError
from workbench.model.evaluate import compile_test
from workbench.model.expression import Call, Const, Expr, Var, variables_of
from workbench.model.language import quote, write_expr
from workbench.model.language.cursor import brief
from workbench.model.network import Constraint, Network, Variable
from workbench.model.plan import Plan, Strategy

_HEADER = re.compile(r"^[^\S\n]*+p[^\S\n]++(w?cnf)\b(.*)", re.MULTILINE | re.IGNORECASE)
_COUNTS = re.compile(r"\s+([0-9]{1,30})\s+([0-9]{1,30})(?:\s+c\b.*|\s*)")
_TITLE = re.compile(r"^c title: (.*)", re.MULTILINE)
_CLAUSE_ABOVE = re.compile(r"^[^\S\n]*+(?:-?[0-9]++[^\S\n]++)++0[^\S\n]*$", re.MULTILINE)
_NOT_CLAUSES = {"a": "a quantifier", "e": "a quantifier", "x": "an xor", "p": "a second header"}
_SAMPLE = 1 << 20
_PLAN = Plan(strategy=Strategy(maintain=AC3.name, variables="mrv"))
# A constraint that is no clause becomes one clause for each tuple that it forbids.
_MOST_TABULATED = 12


def matches(text: str) -> bool:
    return _HEADER.search(text, 0, _SAMPLE) is not None


def read(text: str) -> Document:
    header = _HEADER.search(text)
    if header is None:
        raise PuzzleError("there is no header", "start with p cnf VARIABLES CLAUSES")
    line = text.count("\n", 0, header.start()) + 1
    size, promised = _counts(header, line)
    if above := _CLAUSE_ABOVE.search(text, 0, header.start()):
        line = text.count("\n", 0, above.start()) + 1
        raise PuzzleError("this clause stands above the header", "move it below p cnf", line)
    notes: list[str] = []
    clauses = _clauses(text[header.end() :], line, size, notes)
    if len(clauses) < promised:
        raise PuzzleError(
            f"the header promises {promised:,} clauses, but the file ends after {len(clauses):,}",
            "copy or download it again, or correct the header",
            line,
        )
    if len(clauses) > promised:
        notes.append(f"The header says {promised:,} clauses. All {len(clauses):,} were read.")
    variables = tuple(Variable(f"x{i}", Interval(0, 1)) for i in range(1, size + 1))
    title = _TITLE.search(text, 0, header.start())
    network = Network(title[1].strip() if title else "", variables, tuple(_constraints(clauses)))
    return Document(network, plan=_PLAN, notes=tuple(notes))


def _counts(header: re.Match[str], line: int) -> tuple[int, int]:
    if header[1].lower() == "wcnf":
        raise PuzzleError("weighted clauses (wcnf) are not supported", "use plain cnf", line)
    counts = _COUNTS.fullmatch(header[2])
    if counts is None:
        raise PuzzleError("the header is damaged", "write p cnf VARIABLES CLAUSES", line)
    size, promised = int(counts[1]), int(counts[2])
    for claimed, most, things in (
        (size, limits.MAX_VARIABLES, "variables"),
        (promised, limits.MAX_CONSTRAINTS, "clauses"),
    ):
        if claimed > most:
            cause = f"the header claims {claimed:,} {things}, and the limit is {most:,}"
            raise PuzzleError(cause, line=line)
    return size, promised


def _clauses(body: str, line: int, size: int, notes: list[str]) -> list[tuple[int, list[int]]]:
    """Each clause with its line. One may span lines, and a line may hold several."""
    clauses: list[tuple[int, list[int]]] = []
    literals: list[int] = []
    start = first = line
    position = terms = 0
    for match in re.finditer(r"[cC#].*|\S+", body):
        word = match[0]
        if word[0] in "cC#":
            continue
        # SATLIB's files end with a % and a stray 0.
        if word == "%":
            break
        try:
            literal = int(word) if len(word) < 30 and "_" not in word else None
        except ValueError:
            literal = None
        if not literals or literal is None or abs(literal) > size:
            line += body.count("\n", position, match.start())
            position, start = match.start(), line
        if literal is None or abs(literal) > size:
            raise _bad_literal(word, literal, size, line)
        if literal:
            literals.append(literal)
        else:
            clauses.append((start, literals))
            literals = []
        terms += 1
        if terms > limits.MAX_TERMS or len(clauses) > limits.MAX_CONSTRAINTS:
            most = f"{limits.MAX_CONSTRAINTS:,} clauses or {limits.MAX_TERMS:,} numbers"
            raise PuzzleError(f"there are more than {most}, which is the limit", line=first)
    if literals:
        clauses.append((start, literals))
        notes.append(f"The last clause, on line {start}, has no closing 0. It may be cut short.")
    return clauses


def _bad_literal(word: str, literal: int | None, size: int, line: int) -> PuzzleError:
    if literal is not None:
        cause = f"there is no variable {abs(literal)}: the header says there are {size:,}"
        return PuzzleError(cause, "correct the clause or the header", line)
    if what := _NOT_CLAUSES.get(word.rstrip("-0123456789")):
        return PuzzleError(f"{what} is not supported here", "use plain clauses", line)
    fix = "a clause is whole numbers closed by 0, and a comment starts with c"
    return PuzzleError(f"{brief(word)} is not a literal", fix, line)


def _constraints(clauses: list[tuple[int, list[int]]]) -> Iterator[Constraint]:
    used = {literal for _, literals in clauses for literal in literals}
    exprs = {n: call("=", Var(f"x{abs(n)}"), ONE if n > 0 else ZERO) for n in used}
    texts = {n: f"x{abs(n)} = {int(n > 0)}" for n in used}
    for line, literals in clauses:
        args = tuple([exprs[n] for n in literals]) or (FALSE,)
        text = " or ".join([texts[n] for n in literals]) or write_expr(FALSE)
        yield Constraint(Call("or", args) if len(args) > 1 else args[0], text, line=line)


def write(document: Document) -> str:
    network = document.network
    meanings = _meanings(network)
    clauses = [clause for c in network.constraints for clause in _clauses_of(c, network, meanings)]
    fixed = [(v.name, x) for v in network.variables for x in meanings[v.name] if x not in v.domain]
    clauses += [[-_literal(network, meanings, *pair)] for pair in fixed]
    clauses += [[_literal(network, meanings, *pair)] for pair in document.given]
    lines = [f"c title: {tidy(network.title)}"] if network.title else []
    for i, (name, (false, true)) in enumerate(meanings.items(), 1):
        if (name, false, true) != (f"x{i}", 0, 1):
            shown = [write_expr(call("=", Var(name), Const(value))) for value in (true, false)]
            lines.append(tidy(f"c {i} is {shown[0]}, and -{i} is {shown[1]}"))
    lines.append(f"p cnf {len(meanings)} {len(clauses)}")
    lines += (" ".join(map(str, [*clause, 0])) for clause in clauses)
    return "\n".join(lines) + "\n"


def losses(document: Document) -> list[str]:
    network = document.network
    lost = picture_losses(document)
    if any(v != Variable(f"x{i}", Interval(0, 1)) for i, v in enumerate(network.variables, 1)):
        lost.append("Variables become numbers that are true or false. A comment says which.")
    if network.objective:
        lost.append("The objective is lost.")
    return lost


def _meanings(network: Network) -> dict[str, tuple[Value, Value]]:
    """Each variable's value for false and for true. A shorter domain is padded."""
    meanings = {}
    for variable in network.variables:
        size = variable.domain.size
        if size is None or size > 2:
            raise PuzzleError(
                f"{quote(variable.name)} has more than two values, so it can't be true or false",
                "save as XCSP3 or MiniZinc",
            )
        values = [*values_of(variable.domain)]
        if {*values} <= {0, 1}:
            values = [0, 1]
        elif size == 1:
            values.insert(0, 0)
        elif str(values[0]).lower() == "true":
            values.reverse()
        meanings[variable.name] = values[0], values[1]
    return meanings


def _literal(
    network: Network, meanings: dict[str, tuple[Value, Value]], name: str, value: Value
) -> int:
    return (network.index[name] + 1) * (1 if value == meanings[name][1] else -1)


def _conjuncts(expr: Expr) -> Iterator[Expr]:
    """A global constraint that is too long to tabulate comes apart."""
    for part in operands("and", expr):
        if (whole := global_of(part)) and len(variables_of(part)) > _MOST_TABULATED:
            yield from _conjuncts(whole.decomposed())
        else:
            yield part


def _clauses_of(
    constraint: Constraint, network: Network, meanings: dict[str, tuple[Value, Value]]
) -> Iterator[list[int]]:
    def literal(expr: Expr) -> int | None:
        match expr:
            case Var(name) if meanings[name] == (0, 1):
                return _literal(network, meanings, name, 1)
            case Call("not", (inner,)):
                return (found := literal(inner)) and -found
            case Call("=" | "!=" as op, (Var(name), Const(int(value) | str(value)))):
                if value in meanings[name]:
                    return _literal(network, meanings, name, value) * (1 if op == "=" else -1)
        return None

    for part in _conjuncts(constraint.expr):
        literals = [literal(arg) for arg in operands("or", part)]
        if all(literals):
            yield [found for found in literals if found]
            continue
        scope = variables_of(part)
        if len(scope) > _MOST_TABULATED:
            raise PuzzleError(
                f"{brief(constraint.text)} is no clause, and has over {_MOST_TABULATED} variables",
                "write it as clauses, or save as XCSP3 or MiniZinc",
            )
        allows = compile_test(part, scope)
        for row in product(*(meanings[name] for name in scope)):
            if not allows(row):
                yield [-_literal(network, meanings, *p) for p in zip(scope, row, strict=True)]
