"""The papers' smallest examples, which are too slight for the gallery."""

from collections.abc import Mapping
from functools import cache

import pandas as pd

from fcaviz.gallery import SAMPLES, load_sample
from fcaviz.network import Network, Noun, Wording
from fcaviz.teaching.papers.datasets import DATASETS, Copy

_FORMAL = Wording(Noun("object", "objects"), Noun("attribute", "attributes"), Noun("has", "have"))
_SIDES = Wording(
    Noun("left node", "left nodes"),
    Noun("right node", "right nodes"),
    Noun("is tied to", "are tied to"),
)


def _table(title: str, attributes: str, *rows: str) -> Network:
    """Objects 1, 2, …, each with a string of one-letter attributes."""
    names = [*map(str, range(1, len(rows) + 1)), *attributes]
    crosses = [(g, names.index(m)) for g, row in enumerate(rows) for m in row]
    return Network.build(
        "two-mode", names, crosses, first_mode=len(rows), title=title, wording=_FORMAL
    )


def _labelled(title: str, left: Mapping[str, str], right: Mapping[str, str], ties: str) -> Network:
    """Each node has a string of one-letter labels, and each label becomes a column."""
    labels = {**left, **right}
    names = list(labels)
    return Network.build(
        "two-mode",
        names,
        [[names.index(end) for end in tie.split("-")] for tie in ties.split()],
        first_mode=len(left),
        attributes=pd.DataFrame([{label: label for label in own} for own in labels.values()]),
        title=title,
        wording=_SIDES,
    )


@cache
def _examples() -> dict[str, Network]:
    bow_tie = [(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4)]
    return {
        "wfca-5": Network.build("undirected", "12345", bow_tie, title="WFCA's toy network"),
        "wfca-6x7": _table(
            "WFCA's example context", "abcdefg", "bcf", "abcdf", "bcef", "bcfg", "bfg", "bef"
        ),
        "bipatterns-2.6": _table("Three objects", "abcd", "a", "ab", "abc"),
        "bipatterns-3.5": _labelled(
            "Two pairs", {"1": "ab", "2": "b"}, {"3": "wx", "4": "x"}, "1-4 2-3"
        ),
        "bipatterns-4.8": _labelled(
            "Six labelled nodes",
            {"l1": "abc", "l2": "abd", "l3": "ab"},
            {"r1": "wxy", "r2": "wxz", "r3": "wxy"},
            "l1-r1 l1-r2 l1-r3 l2-r1 l2-r2 l2-r3 l3-r3",
        ),
    }


def shipped(key: str) -> Copy | None:
    """The sample or example of this key."""
    if key in SAMPLES:
        return Copy(load_sample(key))
    return Copy(_examples()[key]) if key in _examples() else None


def data_title(key: str) -> str:
    """Data that nobody can have is known by its title alone."""
    known = DATASETS.get(key) or SAMPLES.get(key) or _examples().get(key)
    return key if known is None else known.title
