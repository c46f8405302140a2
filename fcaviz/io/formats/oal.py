"""ConExp's object-attribute lists: a line `object:attribute;attribute` for each object."""

import numpy as np

from fcaviz._base import limits
from fcaviz.io.assemble.matrix import from_context
from fcaviz.io.content import Content
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import line_error
from fcaviz.network import Network

NAME = "ConExp list"


def recognises(content: Content) -> bool:
    return content.suffix == ".oal"


def read(content: Content, log: ReadLog) -> Network:
    limits.check_lines(content.text)
    limits.check_size(edges=content.text.count(";"))
    objects: list[str] = []
    attributes: dict[str, int] = {}
    crosses = []
    for line, text in enumerate(content.text.split("\n"), 1):
        name, colon, listed = text.partition(":")
        if name.strip() and colon:
            for attribute in filter(None, map(str.strip, listed.split(";"))):
                crosses.append((len(objects), attributes.setdefault(attribute, len(attributes))))
            objects.append(name.strip())
        elif text.strip():
            raise line_error(line, "should have an object, a colon, and then its attributes")
    return from_context(objects, list(attributes), np.array(crosses), log)
