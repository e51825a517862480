"""The mathematics that lecturers type in a note, which Markdown would garble or leave raw."""

from __future__ import annotations

import re

_NAMES = (
    "ne≠ neq≠ le≤ leq≤ ge≥ geq≥ lt< gt> in∈ notin∉ to→ rightarrow→ leftarrow← gets← Rightarrow⇒ "
    "iff⇔ times× cdot· ldots… dots… cdots⋯ subset⊂ subseteq⊆ cup∪ cap∩ emptyset∅ forall∀ exists∃ "
    "land∧ wedge∧ lor∨ vee∨ neg¬ lnot¬ langle⟨ rangle⟩ mid| circ∘ sum∑ infty∞"
)
_SIGNS = {word[:-1]: word[-1] for word in _NAMES.split()} | {"pi": "π", "Theta": "Θ"}
_SIGNS |= {"{": "{", "}": "}", "_": "_", ",": " ", ";": " ", " ": " "}
_SIGNS |= {word: word for word in ("log", "min", "max")}
_COMMAND = re.compile(r"\\([a-zA-Z]+|.)")
_WORDS = re.compile(r"\\(?:text|mathrm|mathit|mathcal)\{([^{}]*)\}")
_INDEX = re.compile(r"_\{([0-9]+|[ijkmn])\}")
_POWER = re.compile(r"(?<=[\w)])\^(?:([0-9]+|[dikmn](?!\w))|\{([-+0-9dikmn]+)\})")
_RAISED = str.maketrans("0123456789dikmn+-", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵈⁱᵏᵐⁿ⁺⁻")
_FACTOR = r"[\w()+^-]"
_PIECE = re.compile(
    r"(?s:```.*?(?:```|\Z)|~~~.*?(?:~~~|\Z))|`[^`\n]*`|\\."
    r"|^(?: {4}|\t)(?![ \t]*(?:[-*+]|\d+\.) ).*"
    # Prices are not formulas: "$5 or $6" has a space before its second sign, and a digit after.
    r"|(?P<fence>\$\$?)(?P<formula>[^\s$](?:[^$\n]{0,400}[^\s$])?)(?P=fence)(?!\d)"
    rf"|(?<!\*)(?<!{_FACTOR})(?P<product>{_FACTOR}++(?:\*{_FACTOR}++)+)",
    re.MULTILINE,
)
_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


def literally(text: str) -> str:
    """As Markdown that shows just this."""
    return _PUNCTUATION.sub(lambda found: "\\" + found[0], text)


def superscripted(text: str) -> str:
    return _POWER.sub(lambda found: (found[1] or found[2]).translate(_RAISED), text)


def with_formulas(markdown: str) -> str:
    """``$A \\neq B$`` gets its signs, and ``2*x*y`` keeps its stars. Code stays as it is."""
    return _PIECE.sub(_spelt, markdown)


def _spelt(found: re.Match[str]) -> str:
    if found["product"]:
        return found[0].replace("*", "\\*")
    if not found["formula"]:
        return found[0]
    text = _INDEX.sub(r"_\1", _WORDS.sub(r"\1", found["formula"]))
    if not {*_COMMAND.findall(text)} <= _SIGNS.keys():
        return literally(found[0])  # half a translation would mislead
    return literally(_COMMAND.sub(lambda command: _SIGNS[command[1]], text))
