"""What the comments atop a KONECT or SNAP edge list declare."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from fcaviz.io import limits
from fcaviz.network import Kind

_KINDS: dict[str, Kind] = {
    "bip": "two-mode",
    "bipartite": "two-mode",
    "sym": "undirected",
    "undirected": "undirected",
    "asym": "directed",
    "directed": "directed",
}


@dataclass(frozen=True)
class Declared:
    kind: Kind | None = None
    comment: str = ""  # the one that gives the kind
    edges: int = 0
    numbered: tuple[int, ...] = ()  # KONECT numbers each side from 1 up to these

    @classmethod
    def in_comments(cls, comments: Sequence[str]) -> "Declared":
        kind, declaring, edges, numbered = None, "", 0, []
        for comment in comments[:20]:
            word = re.match(r"[#%]+\s*(\w*)", comment)
            if kind is None and word and word[1].lower() in _KINDS:
                kind, declaring = _KINDS[word[1].lower()], comment
            elif kind and re.fullmatch(r"%\s*[0-9]+(\s+[0-9]+){1,2}", comment):
                edges, *numbered = (int(size[:18]) for size in comment[1:].split())
                nodes = sum(numbered) if kind == "two-mode" else max(numbered)
                limits.check_size(nodes, edges, verb="declares")
            elif snap := re.match(r"#\s*Nodes:\s*([0-9]+)\s+Edges:\s*([0-9]+)", comment):
                edges = int(snap[2][:18])
                limits.check_size(int(snap[1][:18]), edges, verb="declares")
        return cls(kind, declaring, edges, tuple(numbered))
