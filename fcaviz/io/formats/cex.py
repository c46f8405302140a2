"""ConExp's XML contexts."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from fcaviz._base import limits
from fcaviz.errors import InputError, quoted
from fcaviz.io.assemble.matrix import from_context
from fcaviz.io.content import Content
from fcaviz.io.formats.xml import Element, elements, root_is
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import line_error
from fcaviz.network import Network

NAME = "ConExp context"


@dataclass
class _Context:
    objects: list[str] = field(default_factory=list)
    attributes: list[str] = field(default_factory=list)
    column: dict[str | None, int] = field(default_factory=dict)
    crosses: list[tuple[int, int]] = field(default_factory=list)

    def add(self, element: Element) -> None:
        names = self.attributes if element.tag == "Attribute" else self.objects
        name = next((child.text for child in element.children if child.tag == "Name"), "")
        if element.tag == "Attribute":
            if element.get("Identifier") in self.column:
                raise line_error(element.line, "uses an attribute identifier a second time")
            self.column[element.get("Identifier")] = len(names)
        for cross in element.find("HasAttribute"):
            if (key := cross.get("AttributeIdentifier")) not in self.column:
                raise line_error(cross.line, f"refers to the unknown attribute {quoted(str(key))}")
            self.crosses.append((len(names), self.column[key]))
        names.append(name or str(len(names) + 1))
        limits.check_size(len(self.objects) + len(self.attributes), len(self.crosses))


def recognises(content: Content) -> bool:
    return root_is(content, "conceptualsystem")


def read(content: Content, log: ReadLog) -> Network:
    found: dict[Element, _Context] = defaultdict(_Context)
    for element in elements(content, ("Attribute", "Object")):
        # The drawings further down have elements of the same names.
        if (around := element.within("Context")) and element.within(element.tag + "s"):
            found[around[0]].add(element)
    if not found:
        raise InputError("The ConExp file holds no context.")
    names = [element.get("Identifier") or "" for element in found]
    context = list(found.values())[log.choose_part(names, "contexts")]
    return from_context(context.objects, context.attributes, np.array(context.crosses), log)
