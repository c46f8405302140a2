"""The formats that fcaviz reads. A new one is a module here, and a line in `FORMATS`."""

from typing import Protocol

from fcaviz.io.content import Content
from fcaviz.io.formats import (
    cex,
    cxt,
    delimited,
    dl,
    gexf,
    gml,
    graphml,
    mtx,
    pajek,
    saved,
    spreadsheet,
)
from fcaviz.io.options import ReadLog
from fcaviz.network import Network


class Format(Protocol):
    NAME: str

    def recognises(self, content: Content) -> bool: ...

    def read(self, content: Content, log: ReadLog) -> Network: ...


# The first that recognises the content reads it. Spreadsheets are not text, so they come first.
FORMATS: tuple[Format, ...] = (
    spreadsheet,
    saved,
    graphml,
    gexf,
    cex,
    mtx,
    cxt,
    pajek,
    dl,
    gml,
    delimited,
)
