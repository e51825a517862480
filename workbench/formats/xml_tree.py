"""XML as a tree whose elements know their lines. Entities are refused, and nothing is fetched."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.parsers import expat

from workbench.formats.sizes import too_many
from workbench.model.errors import PuzzleError
from workbench.model.limits import MAX_BRACKET_DEPTH, MAX_XML_ELEMENTS

_PROLOG = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+<([^\s<>/!?=]++)(?:[\s/>]|$)",
    re.DOTALL,
)
_SAMPLE = 1 << 20
_ENDS_EARLY = ("no element found", "unclosed token", "unclosed CDATA section")


@dataclass(slots=True, eq=False)
class Element:
    """``tag`` has no namespace prefix. ``text`` is all that stands directly inside, stripped."""

    tag: str
    attributes: dict[str, str]
    line: int
    children: list[Element]
    text: str = ""

    def get(self, attribute: str, default: str = "") -> str:
        return self.attributes.get(attribute, default)

    def find(self, tag: str) -> Element | None:
        return next((child for child in self.children if child.tag == tag), None)

    def find_all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def text_of(self, tag: str) -> str:
        """The text of the first such child, or nothing."""
        child = self.find(tag)
        return child.text if child else ""

    def walk(self) -> Iterator[Element]:
        """This element and all within it, in reading order."""
        stack = [self]
        while stack:
            yield (element := stack.pop())
            stack.extend(reversed(element.children))

    def error(self, cause: str, fix: str = "") -> PuzzleError:
        return PuzzleError(cause, fix, self.line)


def root_tag(text: str) -> str:
    """The first element's tag, or nothing if the text doesn't start as XML does."""
    match = _PROLOG.match(text, 0, _SAMPLE)
    return match[1].rpartition(":")[2] if match else ""


def parse_xml(text: str) -> Element:
    """The root. The text is decoded already, so a declared encoding is ignored."""
    if text.count("<") - text.count("</") > MAX_XML_ELEMENTS:
        raise too_many(MAX_XML_ELEMENTS, "elements")
    try:
        return _Builder().build(text)
    except PuzzleError:
        # Text from a web page has no-break spaces even inside its tags.
        if "\xa0" not in text:
            raise
        return _Builder().build(text.replace("\xa0", " "))


class _Builder:
    def __init__(self) -> None:
        self.open = [Element("", {}, 0, [])]
        self.texts: list[list[str]] = [[]]
        self.skipped = 0
        parser = self.parser = expat.ParserCreate()
        # A DOCTYPE's default attributes would be copied into every element.
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = lambda data: self.texts[-1].append(data)
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._entity

    def build(self, text: str) -> Element:
        # A declaration must come first, but a blank line above it harms nobody.
        body = text.lstrip()
        self.skipped = text.count("\n", 0, len(text) - len(body))
        try:
            self.parser.Parse(body[:_SAMPLE], len(body) <= _SAMPLE)
            if len(body) > _SAMPLE:
                if len(self.open) > 1 and not re.search(self._closing(), body[-_SAMPLE:]):
                    raise self._cut_short(text.count("\n") + 1, self.open[1])
                self.parser.Parse(body[_SAMPLE:], True)
        except expat.ExpatError as error:
            raise self._damaged(expat.ErrorString(error.code), error.lineno, error.offset) from None
        except UnicodeEncodeError:
            raise PuzzleError("the file holds a broken Unicode character") from None
        return self.open[0].children[0]

    def _closing(self) -> str:
        return rf"</(?:[^\s<>:]++:)?{re.escape(self.open[1].tag)}\s*>"

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self.parser.CurrentLineNumber + self.skipped
        if len(self.open) > MAX_BRACKET_DEPTH:
            cause = f"elements are nested more than {MAX_BRACKET_DEPTH} deep, which is the limit"
            raise PuzzleError(cause, line=line)
        element = Element(tag.rpartition(":")[2], attributes, line, [])
        self.open[-1].children.append(element)
        self.open.append(element)
        self.texts.append([])

    def _end(self, tag: str) -> None:
        self.open.pop().text = "".join(self.texts.pop()).strip()

    def _entity(self, name: str, *details: object) -> None:
        raise PuzzleError(
            f"XML entities such as {name[:40]} are not read, since they can expand without limit",
            "write out the text that it stands for",
            self.parser.CurrentLineNumber + self.skipped,
        )

    def _damaged(self, what: str, line: int, offset: int) -> PuzzleError:
        line, inner = line + self.skipped, self.open[-1]
        if what in _ENDS_EARLY:
            return self._cut_short(line, inner)
        fix = ""
        if what == "mismatched tag":
            fix = f"close the <{inner.tag}> of line {inner.line} first"
        elif "invalid token" in what:
            fix = "in text, write < as &lt; and & as &amp;"
        return PuzzleError(f"the XML is damaged: {what}", fix, line, offset + 1)

    def _cut_short(self, line: int, inner: Element) -> PuzzleError:
        where = f": the <{inner.tag}> of line {inner.line} is never closed" if inner.tag else ""
        return PuzzleError(f"the file ends too soon{where}", "copy or download it again", line)
