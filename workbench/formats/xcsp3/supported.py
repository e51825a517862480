"""The constraints that are read, with the parts and attributes that each may have."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from workbench.formats.xcsp3 import comparing, packing, tables
from workbench.formats.xcsp3.parts import Parts
from workbench.formats.xcsp3.variables import only
from workbench.formats.xml_tree import Element
from workbench.model.expression import Expr

Translate = Callable[[Parts], Iterator[Expr]]

# A part is "tag" or "tag@attribute", and "@attribute" is one of the constraint's own.
_ARG = "list@startIndex condition @rank"
_EXTREME = "list@startIndex index@rank condition"
CONSTRAINTS: dict[str, tuple[Translate, str]] = {
    "intension": (comparing.intension, "function"),
    "extension": (tables.extension, "list supports conflicts @type"),
    "regular": (tables.automaton, "list transitions start final"),
    "mdd": (tables.automaton, "list transitions"),
    "allDifferent": (comparing.all_different, "list matrix except"),
    "allEqual": (comparing.all_equal, "list"),
    "ordered": (comparing.ordered, "list lengths operator"),
    "lex": (comparing.lex, "list matrix operator"),
    "precedence": (comparing.precedence, "list values@covered"),
    "sum": (comparing.sum_, "list coeffs condition"),
    "count": (comparing.count, "list values condition"),
    "nValues": (comparing.n_values, "list except condition"),
    "cardinality": (comparing.cardinality, "list values@closed occurs"),
    "minimum": (comparing.extreme, _EXTREME),
    "maximum": (comparing.extreme, _EXTREME),
    "minimumArg": (comparing.extreme, _ARG),
    "maximumArg": (comparing.extreme, _ARG),
    "element": (
        comparing.element,
        "list@startIndex matrix@startRowIndex@startColIndex index@rank value condition",
    ),
    "channel": (comparing.channel, "list@startIndex value @startIndex"),
    "noOverlap": (packing.no_overlap, "origins lengths @zeroIgnored"),
    "cumulative": (packing.cumulative, "origins lengths ends heights condition"),
    "binPacking": (packing.bin_packing, "list sizes condition limits loads"),
    "knapsack": (packing.knapsack, "list weights profits condition"),
    "instantiation": (comparing.instantiation, "list values"),
    "clause": (comparing.clause, "list"),
}
_EITHER = (("list", "matrix"), ("value", "condition"))


def check(element: Element) -> None:
    """Refuses, by name, whatever would otherwise go unread."""
    if element.tag not in CONSTRAINTS:
        fix = "rewrite it with intension, extension or another supported constraint"
        raise element.error(f"<{element.tag}> is not supported", fix)
    check_parts(element, CONSTRAINTS[element.tag][1])
    if not element.get("type", "hybrid").startswith("hybrid"):
        raise element.error(f'type="{element.get("type")[:20]}" is not supported on <extension>')


def check_parts(element: Element, parts: str) -> None:
    allowed = {tag: names for tag, *names in (part.split("@") for part in parts.split())}
    only(element, allowed, allowed.get("", ()))
    for child in element.children:
        only(child, (), allowed[child.tag])
    if element.children:
        no_text(element)
    for one, other in _EITHER:
        if element.find(one) and (extra := element.find(other)):
            raise extra.error(f"<{element.tag}> has both <{one}> and <{other}>", "keep one")


def no_text(element: Element) -> None:
    if element.text:
        raise element.error(f"the text {element.text[:30]!r} is out of place in <{element.tag}>")
