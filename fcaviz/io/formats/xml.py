"""Stream the elements of untrusted XML, with their line numbers."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from fcaviz.errors import InputError
from fcaviz.io.content import Content
from fcaviz.io.phrases import line_error

_PIECE = 2**18
_DEEPEST = 200
_PROLOGUE = re.compile(r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?(?:\w+:)?(\w+)", re.DOTALL)


@dataclass(eq=False)
class Element:
    tag: str  # without its namespace
    attributes: AttributesImpl
    line: int
    parent: Element | None
    children: list[Element] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    def get(self, name: str) -> str | None:
        return self.attributes.get(name)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def find(self, tag: str) -> Iterator[Element]:
        """All elements of this name within, in order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.find(tag)

    def within(self, tag: str) -> list[Element]:
        """The enclosing elements of this name, the nearest first."""
        found, above = [], self.parent
        while above:
            if above.tag == tag:
                found.append(above)
            above = above.parent
        return found


def root_is(content: Content, tag: str) -> bool:
    root = _PROLOGUE.match(content.text)
    return root is not None and root[1].lower() == tag


class _Collector(ContentHandler):
    def __init__(self, parser: DefusedExpatParser, tags: Collection[str]) -> None:
        self.parser, self.tags = parser, tags
        self.open: list[Element] = []
        self.ready: list[Element] = []

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        line, parent = self.parser.getLineNumber(), self.open[-1] if self.open else None
        if len(self.open) > _DEEPEST:
            raise line_error(line, f"nests XML more than {_DEEPEST} levels deep")
        self.open.append(Element(name.rpartition(":")[2], attrs, line, parent))

    def characters(self, content: str) -> None:
        if self.open[-1].pieces or not content.isspace():
            self.open[-1].pieces.append(content)

    def endElement(self, name: str) -> None:
        element = self.open.pop()
        if element.tag in self.tags:
            self.ready.append(element)
        elif element.parent:
            element.parent.children.append(element)


def elements(content: Content, tags: Collection[str]) -> Iterator[Element]:
    """Each element of these names as it closes. It is not kept, so memory stays small."""
    # An outside DTD may be named, as older files do. It is never fetched.
    parser = DefusedExpatParser(forbid_external=False)
    collector = _Collector(parser, tags)
    parser.setContentHandler(collector)
    text = content.text.lstrip()
    content.log.progress.start("Reading XML", len(text))
    for start in [*range(0, len(text), _PIECE), None]:
        try:
            parser.close() if start is None else parser.feed(text[start : start + _PIECE])
        except DefusedXmlException:
            raise InputError("The XML defines entities, which are refused for safety.") from None
        except SAXParseException as error:
            cause = "ends too early, so it seems cut off" if start is None else "is not well formed"
            where = f"line {error.getLineNumber()}: {error.getMessage()}"
            raise InputError(f"The XML {cause} ({where}).") from None
        yield from collector.ready
        collector.ready.clear()
        content.log.progress.advance(_PIECE)
