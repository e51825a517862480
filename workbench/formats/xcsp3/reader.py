"""Reads an XCSP3 instance: first what it will cost, and then its constraints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from workbench.formats.expressions import ONE, call, product, weighted
from workbench.formats.sizes import too_many
from workbench.formats.xcsp3 import comparing, tables
from workbench.formats.xcsp3.parts import Parts, expand, forecast, parameters
from workbench.formats.xcsp3.supported import CONSTRAINTS, check, check_parts, no_text
from workbench.formats.xcsp3.texts import Texts
from workbench.formats.xcsp3.variables import WHOLE, Variables, only, too_many_terms
from workbench.formats.xml_tree import Element, parse_xml
from workbench.kinds import kind_of, recognise
from workbench.model import limits
from workbench.model.document import Document
from workbench.model.domain import Value
from workbench.model.errors import PuzzleError
from workbench.model.expression import Call, Const, Expr, Var
from workbench.model.network import Constraint, Network, Objective, Variable
from workbench.trace.narration.words import count, listed

_TABLES = ("supports", "conflicts", "transitions")


def read(text: str) -> Document:
    reader = _Reader()
    try:
        return reader.read(parse_xml(text))
    except PuzzleError as error:
        raise PuzzleError(error.cause, error.fix, error.line or reader.line, error.column) from None
    finally:
        tables.forget()
        parameters.cache_clear()


class _Reader:
    def __init__(self) -> None:
        self.variables = Variables()
        self.texts = Texts(self.variables)
        self.line: int | None = None
        self.notes: list[str] = []
        self.foreseen = 0

    def read(self, root: Element) -> Document:
        _check_root(root)
        _resolve_aliases(root)
        for element in _within(root, "variables", "var", "array"):
            self.line = element.line
            self.variables.declare(element)
        elements = [e for section in root.find_all("constraints") for e in _unblocked(section)]
        if sum(map(self._foresee, elements)) > limits.MAX_CONSTRAINTS:
            raise too_many(limits.MAX_CONSTRAINTS, "constraints")
        constraints: list[Constraint] = []
        for element in elements:
            for parts in self._instances(element):
                name = element.get("id")
                for expr in CONSTRAINTS[parts.element.tag][0](parts):
                    constraints.append(
                        Constraint(expr, self.texts.of(expr, self.line), name, self.line)
                    )
                if len(constraints) > limits.MAX_CONSTRAINTS:
                    raise too_many(limits.MAX_CONSTRAINTS, "constraints")
        objective = self._objective(root)
        used = self.variables.used
        gaps = [Constraint(e, self.texts.of(e, None)) for x, e in self.variables.gaps if x in used]
        variables = tuple(
            Variable(*pair) for pair in self.variables.domains.items() if pair[0] in used
        )
        self.texts.check(variables)
        self._remark(root)
        title = " ".join(root.get("note").split())
        document = recognise(Network(title, variables, (*gaps, *constraints), objective))
        return replace(_with_clues(document), notes=tuple(self.notes))

    def _remark(self, root: Element) -> None:
        if unused := [name for name in self.variables.domains if name not in self.variables.used]:
            verb = "is" if len(unused) == 1 else "are"
            self.notes.append(
                f"{count(len(unused), 'variable')} {verb} in no constraint, and {verb} left out "
                f"as XCSP3 solvers do: {listed(unused)}."
            )
        if root.find("annotations"):
            self.notes.append("The <annotations> are not used. They only advise a solver's search.")

    def _foresee(self, element: Element) -> int:
        """Checks an element, and says how many constraints it stands for."""
        self.line = element.line
        template, lists = _template(element)
        check(template)
        own = sum(
            forecast(e.text, self.variables)
            for e in template.walk()
            if e.text and e.tag not in _TABLES
        )
        listed = sum(forecast(e.text, self.variables) for e in lists)
        times = listed if element.tag == "slide" else len(lists) or 1
        self.foreseen += listed + own * times
        if self.foreseen > limits.MAX_TERMS:
            raise too_many_terms()
        return times

    def _instances(self, element: Element) -> Iterator[Parts]:
        self.line = element.line
        template, lists = _template(element)
        if element.tag == "slide":
            for window in self._windows(element, template, lists):
                yield Parts(template, self.variables, window)
        elif element.tag == "group":
            for args in lists:
                self.line = args.line
                yield Parts(template, self.variables, expand(args.text, self.variables))
        else:
            yield Parts(element, self.variables)

    def _windows(
        self, slide: Element, template: Element, lists: list[Element]
    ) -> Iterator[list[str]]:
        arity = parameters(template)[0] if len(lists) == 1 else 1
        rows = [expand(element.text, self.variables) for element in lists]
        steps = [(_positive(e, "offset", 1), _positive(e, "collect", arity or 1)) for e in lists]
        circular = slide.get("circular") == "true"
        times = min(
            -(-len(row) // offset) if circular else (len(row) - width) // offset + 1
            for row, (offset, width) in zip(rows, steps, strict=True)
        )
        self.variables.charge(max(times, 0) * sum(width for _, width in steps))
        for i in range(times):
            yield [
                row[(i * offset + j) % len(row)]
                for row, (offset, width) in zip(rows, steps, strict=True)
                for j in range(width)
            ]

    def _objective(self, root: Element) -> Objective | None:
        elements = _within(root, "objectives", "minimize", "maximize")
        if len(elements) > 1:
            raise elements[1].error("a second objective is not supported", "keep one")
        if not elements:
            return None
        element, self.line = elements[0], elements[0].line
        check_parts(element, "list coeffs function @type")
        expr = _goal(Parts(element, self.variables), element.get("type", "expression"))
        sense: Literal["minimize", "maximize"]
        sense = "minimize" if element.tag == "minimize" else "maximize"
        return Objective(sense, expr, self.texts.of(expr, self.line, sense))


def _goal(parts: Parts, kind: str) -> Expr:
    if kind == "expression" and not parts.has("coeffs"):
        return parts.term(parts.text("function"))
    terms, weights = comparing.weighted_terms(parts)
    if kind == "sum":
        return weighted(terms, weights)
    terms = [t if w == ONE else product([w, t]) for t, w in zip(terms, weights, strict=True)]
    if kind == "product":
        return product(terms)
    if kind == "nValues":
        return comparing.distinct_values(parts, terms)
    if kind in ("minimum", "maximum") and terms:
        return call(kind[:3], *terms)
    raise PuzzleError(
        f"an objective of type {kind[:20]} is not supported" if terms else "<list> is empty"
    )


def _check_root(root: Element) -> None:
    if root.find("presentation") or root.find("domains"):
        raise root.error("this is XCSP 2, which is not supported", "convert it to XCSP3")
    if root.get("type", "CSP") not in ("CSP", "COP"):
        raise root.error(
            f"an instance of type {root.get('type')[:20]} is not supported", "use CSP or COP"
        )
    only(root, ("variables", "constraints", "objectives", "annotations"), ("format", "type"))
    if root.find("variables") is None:
        raise root.error("<instance> has no <variables>")


def _resolve_aliases(root: Element) -> None:
    """``as`` gives an element the content of an earlier one."""
    named: dict[str, Element] = {}
    for element in list(root.walk()):
        if alias := element.get("as"):
            if alias not in named or element.text or element.children:
                raise element.error(
                    f'as="{alias[:40]}" must name an earlier element, from an empty one'
                )
            other = named[alias]
            if any(child.children for child in other.children) or other.tag in (
                "block",
                "constraints",
            ):
                raise element.error(f"as is not supported on <{element.tag}>")
            element.text, element.children = other.text, other.children
            if other.tag == "array":
                old, new = f"{alias}[", f"{element.get('id')}["
                element.children = [
                    replace(child, attributes={"for": child.get("for", "others").replace(old, new)})
                    for child in other.children
                ]
            if "type" in other.attributes:
                element.attributes.setdefault("type", other.get("type"))
        if "id" in element.attributes:
            named[element.get("id")] = element


def _within(root: Element, section: str, *tags: str) -> list[Element]:
    for element in root.find_all(section):
        only(element, tags, ("combination",))
        no_text(element)
    return [child for element in root.find_all(section) for child in element.children]


def _unblocked(block: Element) -> Iterator[Element]:
    only(replace(block, children=[]))
    no_text(block)
    for child in block.children:
        yield from _unblocked(child) if child.tag == "block" else (child,)


def _template(element: Element) -> tuple[Element, list[Element]]:
    """A group's or slide's constraint and what fills it, or else the constraint alone."""
    if element.tag not in ("group", "slide"):
        return element, []
    tag = "args" if element.tag == "group" else "list"
    lists, others = element.find_all(tag), [c for c in element.children if c.tag != tag]
    if len(others) != 1 or not lists:
        raise element.error(f"<{element.tag}> needs one constraint and at least one <{tag}>")
    only(element, (tag, others[0].tag), ("circular",))
    no_text(element)
    for child in lists:
        only(child, (), ("offset", "collect") if tag == "list" else ())
    return others[0], lists


def _positive(element: Element, attribute: str, default: int) -> int:
    text = element.get(attribute, str(default))
    if not WHOLE(text) or int(text) < 1:
        raise element.error(f"{attribute} must be a whole number from 1 up")
    return int(text)


def _with_clues(document: Document) -> Document:
    """In a kind that has clues, a cell that is fixed once, to one of its digits, is one."""
    if not kind_of(document).has_clues:
        return document
    network = document.network
    fixed: dict[int, tuple[str, Value]] = {}
    for i, constraint in enumerate(network.constraints):
        match constraint.expr:
            case Call("=", (Var(name), Const(int(digit)))):
                if digit in network.variables[network.index[name]].domain:
                    fixed[i] = name, digit
    times = Counter(name for name, _ in fixed.values())
    fixed = {i: clue for i, clue in fixed.items() if times[clue[0]] == 1}
    rest: Sequence[Constraint] = [c for i, c in enumerate(network.constraints) if i not in fixed]
    network = replace(network, constraints=tuple(rest))
    return replace(document, network=network, clues=tuple(fixed.values()))
