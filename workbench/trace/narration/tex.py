"""How LaTeX spells each character, and the way back."""

from __future__ import annotations

import re
import string
import unicodedata
from collections.abc import Callable
from functools import cache


def _paired(text: str) -> dict[str, str]:
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_TEXT = _paired(
    r"""# \# % \% & \& $ {\char36} _ \texttt{\char95} " \texttt{\char34} ` \`{}
    \ \texttt{\char92} ^ \texttt{\char94} ~ \texttt{\char126} [ {[} ] {]} - -{} ' '{} * {*}
    ‘ `{} ’ '{} “ ``{} ” ''{} – --{} — ---{} … \ldots{} ß \ss{} æ \ae{} Æ \AE{} œ \oe{} Œ \OE{}
    ø \o{} Ø \O{} ł \l{} Ł \L{} ı \i{} ¡ !`{} ¿ ?`{} § \S{} £ \pounds{}"""
)
_T1 = _paired(r"ð \dh Ð \DH þ \th Þ \TH đ \dj Đ \DJ ŋ \ng Ŋ \NG « \guillemotleft » \guillemotright")
_MATH = _paired(
    r"""< < > > | | { \{ } \} ≠ \neq ≤ \leq ≥ \geq ∈ \in ∉ \notin ∧ \wedge ∨ \vee ¬ \neg − -
    × \times · \cdot ÷ \div ± \pm → \rightarrow ← \leftarrow ↔ \leftrightarrow ⇒ \Rightarrow
    ⟨ \langle ⟩ \rangle ∅ \emptyset ∞ \infty ′ ' ° ^\circ ≈ \approx ≡ \equiv ∑ \Sigma ∪ \cup
    ∩ \cap ⊂ \subset ⊆ \subseteq ∀ \forall ∃ \exists √ \surd ♠ \spadesuit ♥ \heartsuit
    ♦ \diamondsuit ♣ \clubsuit λ \lambda Λ \Lambda ς \varsigma ο o Α A Β B Ε E Ζ Z Η H Ι I Κ K
    Μ M Ν N Ο O Ρ P Τ T Χ X"""
)
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327",
        "`'^~=u.\"rHvdcc",
        strict=True,
    )
)
_OGONEK = "\u0328"
_LAYOUT = re.compile(
    r"\\(?:rule(?:\[[^\]]{0,20}\])?|multicolumn)\{[^{}]{0,20}\}\{(?:[^{}]|\{[^{}]*\}){0,20}\}"
    r"|\\(?:hline|endhead|par|item|medskip|bigskip|centering|toprule|midrule|bottomrule|quad)\b"
)
_STYLED = re.compile(r"\\(?:text(?:bf|it|rm)?|emph|math(?:rm|it|bf))\{([^{}]*)\}")


@cache
def character(char: str) -> str:
    if char in _TEXT or char in _MATH:
        return _TEXT.get(char) or f"${_MATH[char]}$"
    if char.isascii():
        return char
    if char in _T1:
        return rf"{{\fontencoding{{T1}}\selectfont{_T1[char]}}}"
    if "α" <= char <= "ω" or ("Α" <= char <= "Ω" and char.isalpha()):
        name = unicodedata.name(char).split()[-1]
        return f"$\\{name.lower() if char.islower() else name.capitalize()}$"
    base, *marks = list(unicodedata.normalize("NFD", char))
    if marks and base.isascii() and base.isalpha() and {*marks} <= {*_ACCENTS, _OGONEK}:
        made = r"\i" if base == "i" and unicodedata.combining(marks[0]) == 230 else base
        for mark in marks:
            made = rf"\{_ACCENTS.get(mark, 'k')}{{{made}}}"
        return rf"{{\fontencoding{{T1}}\selectfont{made}}}" if _OGONEK in marks else made
    form = unicodedata.decomposition(char).partition(" ")[0]
    if (similar := unicodedata.normalize("NFKC", char)) != char:
        command = {"<sub>": r"\textsubscript", "<super>": r"\textsuperscript"}.get(form, "")
        return f"{command}{{{''.join(map(character, similar))}}}"
    return rf"\letter{{{ord(char):04X}}}"


def reader(alphabet: str) -> Callable[[str], str]:
    """Undoes ``character``, for the usual signs and for these. Other commands stay as they are."""
    known = string.punctuation + "≠≤≥∈∉∧∨¬−×·→⟨⟩∅’“”…" + unicodedata.normalize("NFC", alphabet)
    plain = {character(char): char for char in known}
    spelt = re.compile("|".join(map(re.escape, sorted(plain, key=len, reverse=True))))

    def read(text: str) -> str:
        text = _STYLED.sub(r"\1", _LAYOUT.sub(" ", text)).strip()
        text = re.sub(r"(?<!\\)~", " ", text)
        if text.startswith(r"{\itshape "):
            text = text.removeprefix(r"{\itshape ").removesuffix("}")
        return spelt.sub(lambda found: plain[found[0]], text)

    return read
