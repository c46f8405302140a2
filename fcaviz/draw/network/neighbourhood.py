"""A node's neighbourhood, coloured by the circles that its score is made of."""

from dataclasses import replace

import numpy as np

from fcaviz.analysis.centrality.arrays import incoming
from fcaviz.analysis.centrality.explain import Explanation
from fcaviz.analysis.centrality.explain.peers import EITHER_WAY, companions
from fcaviz.draw import palette
from fcaviz.draw.network.network_scene import Style, network_scene
from fcaviz.draw.scene import Scene
from fcaviz.fca.context import gather
from fcaviz.network import Network, Records

MOST_TIES, MOST_COMPANIONS = 40, 26
MOST_PATHS = 110  # ties from the neighbours to the companions; more would only hide the rest


def circle_colours(found: Explanation) -> list[str]:
    """One for each part; grey for those that are no circle."""
    colours = iter(palette.CATEGORIES)
    return [next(colours, palette.MUTED) if part.members else palette.MUTED for part in found.parts]


def neighbourhood_scene(network: Network, found: Explanation, ringed: bool = True) -> Scene:
    """The node, those whose ties count for it, and the others who share most of those ties.

    A peer is not `ringed`, and its circles have no colours, since no table gives their key.
    """
    node, colours = found.node, dict[int, str]()
    for part, colour in zip(found.parts, circle_colours(found), strict=True):
        colours = dict.fromkeys(part.members if ringed else (), colour) | colours
    ties = network.symmetric if found.measure in EITHER_WAY else incoming(network)
    ties = network.adjacency if found.measure == "outdegree" else ties
    everyone = gather(ties, np.array([node]))
    near = np.array(sorted(everyone, key=lambda other: other not in colours)[:MOST_TIES], dtype=int)
    ends = network.edges
    shared = network.modes or (network.directed and found.measure in ("biface", "wfca"))
    if shared:
        others, times = np.unique(gather(network.adjacency, near), return_counts=True)
        order = np.argsort(-times, kind="stable")
        order = order[others[order] != node][:MOST_COMPANIONS]
        fitting = max(int((times[order].cumsum() <= MOST_PATHS).sum()), 3)
        far = np.append(others[order[:fitting]], node)
        rows = np.isin(ends[:, 0], near) & np.isin(ends[:, 1], far)
        if network.modes:
            rows |= np.isin(ends[:, 0], far) & np.isin(ends[:, 1], near)
        whole = len(far) - 1 == len(companions(network, node)[0])
    else:
        far, whole = np.array([node]), True
        rows = np.logical_and(*np.isin(ends, np.append(near, node)).T)
    nodes = np.union1d(near, far).tolist()
    degree, sizes = np.diff(network.symmetric.indptr), np.full(len(network), 0.03)
    sizes[near], sizes[node] = 0.25, 0.8
    own = [(u, v) for u, v in ends[rows].tolist() if node in (u, v)]
    ego = palette.SELECTED_NODE if ringed else palette.CATEGORIES[-1]
    style = Style(
        colours=dict.fromkeys(nodes, palette.MUTED) | colours | {node: ego},
        sizes=sizes,
        links={(u, v): colours.get(u + v - node, palette.CATEGORIES[-1]) for u, v in own},
        details={other: f"Neighbours in all: {degree[other]:,}" for other in nodes},
        legend=[],
        meaning=f"The neighbourhood of {network.labels[node]}."
        + (" Each colour marks one circle of its score." if colours else ""),
    )
    drawn = network.replace(records=Records(ends[rows], directed=network.directed))
    scene = network_scene(drawn, style, node if ringed else None, nodes=nodes, aspect=1)
    label = scene.dots[nodes.index(node)].labels[0]
    label.bold, label.priority = True, 6
    cuts = [f"{len(near)} of its {len(everyone):,} ties"] if len(near) < len(everyone) else []
    cuts += [] if whole else [f"the {len(far) - 1} who share most"]
    return replace(scene, note=f"Showing {' and '.join(cuts)}." if cuts else "")
