"""Each kind of structure, and each find, in plain words."""

from typing import NamedTuple

import numpy as np

from fcaviz.analysis.structures.key_structures import Find, Kind, Structures, most_typical
from fcaviz.network import Noun
from fcaviz.network.wording import name_list


class About(NamedTuple):
    noun: Noun
    term: str  # its entry in the glossary
    meaning: str


ABOUT: dict[Kind, About] = {
    "communities": About(
        Noun("community", "communities"),
        "community",
        "cliques of three or more, merged where they differ by one member at most. "
        "They may overlap, and are not tested against chance.",
    ),
    "cliques": About(
        Noun("clique", "cliques"),
        "clique",
        "a group in which all are tied to each other, and to which none can be added.",
    ),
    "isolated_cliques": About(
        Noun("isolated clique", "isolated cliques"),
        "isolated clique",
        "a clique with no tie to anyone outside it.",
    ),
    "bridges": About(
        Noun("bridge", "bridges"),
        "bridge",
        "a tie whose ends have no neighbour in common. Only some are the sole link between parts.",
    ),
    "spanners": About(
        Noun("spanner", "spanners"),
        "structural hole spanner",
        "a node none of whose neighbours is tied to all the others. Only some hold parts together.",
    ),
}


def explain(structures: Structures, kind: Kind, find: Find) -> str:
    """Why this is a structure of its kind, with the names."""
    network, names = structures.network, brief_names(structures, find, 70)
    noun, degree = network.wording.source, np.diff(network.symmetric.indptr)
    size = len(find.nodes)
    if kind == "communities":
        seed = brief_names(structures, find._replace(nodes=find.extent), 50)
        if find.nodes == find.extent:
            return f"{names} form a community by themselves: no other clique merged with theirs."
        return (
            f"These {noun.count(size)} form a community. It grew from the clique of {seed}, "
            "taking in every group that differed from it by one member at most."
        )
    if kind == "bridges":
        return f"{names} are tied, but have no neighbour in common. " + (
            "Without this tie no path joins them: it is a cut edge."
            if find.disconnects
            else "Without this tie a longer path still joins them: the bridge is only local."
        )
    if kind == "spanners":
        neighbours = Noun("neighbour", "neighbours").count(degree[find.nodes[0]])
        return f"{names} has {neighbours}, and none of them is tied to all the others. " + (
            f"Without {names} some of them are cut off from the others: it is a cut node."
            if find.disconnects
            else f"Without {names}, other paths still join them."
        )
    if size == 1:
        return f"{names} has no tie at all, and so is a clique of one."
    leaving = int(degree[list(find.nodes)].sum()) - size * (size - 1)
    outside = (
        f"no other {noun.one} is tied to all of them. "
        f"{Noun('tie leads', 'ties lead').count(leaving)} out of the clique."
        if leaving
        else "to no one else."
    )
    return f"{names} are {'all ' if size > 2 else ''}tied to each other, and {outside}"


def stability_text(find: Find) -> str:
    # A bound is rounded down, so that it stays one.
    return (
        f"{find.stability:.3f}" if find.exact else f"≥ {np.floor(find.stability * 1e3) / 1e3:.3f}"
    )


def brief_names(structures: Structures, find: Find, width: int) -> str:
    """The names in about so many characters. If not all fit, the most typical come first."""
    names = structures.names(find)
    if sum(map(len, names)) + 2 * len(names) > width:
        names = [structures.network.names[n] for n in most_typical(structures.network, find.nodes)]
    fitting = int(np.searchsorted(np.cumsum([len(name) + 2 for name in names]), width, "right"))
    return name_list(names, max(fitting + 1, 2) if fitting < len(names) else len(names))
