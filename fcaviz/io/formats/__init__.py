"""The formats that fcaviz reads. A new one is a module here, and a line in `FORMATS`."""

from typing import Protocol

from fcaviz.io.content import Content
from fcaviz.io.formats import (
    cex,
    cxt,
    delimited,
    dl,
    gdf,
    gexf,
    gml,
    graphml,
    konect,
    metis,
    mtx,
    node_link,
    oal,
    pajek,
    references,
    saved,
    sif,
    spreadsheet,
    statistics,
    tgf,
    vna,
)
from fcaviz.io.options import ReadLog
from fcaviz.network import Network


class Format(Protocol):
    NAME: str

    def recognises(self, content: Content) -> bool: ...

    def read(self, content: Content, log: ReadLog) -> Network: ...


# The first that recognises the content reads it. Those that are not text come first.
FORMATS: tuple[Format, ...] = (
    spreadsheet,
    statistics,
    saved,
    node_link,
    graphml,
    gexf,
    cex,
    mtx,
    cxt,
    oal,
    references,
    pajek,
    dl,
    gml,
    gdf,
    vna,
    konect,
    metis,
    tgf,
    sif,
    delimited,
)


def format_of(content: Content) -> Format:
    return next(form for form in FORMATS if form.recognises(content))
