"""A network with its nodes called, and ordered, as its paper prints them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fcaviz.network import Network
from fcaviz.teaching.papers.datasets import DATASETS, node_ids


class Numbered(NamedTuple):
    """`names` are the paper's. The network's own add the file's name, where it has one."""

    network: Network
    names: Sequence[str]


def as_printed(data: str, network: Network) -> Numbered:
    if data not in DATASETS:
        network = _in_order(network)
        return Numbered(network, network.names)
    known = DATASETS[data]
    if known.hubs:
        hubs = np.argsort(-network.symmetric.sum(axis=1), kind="stable").tolist()
        numbers = dict(zip(hubs, map(str, known.hubs), strict=False))
        names = [numbers.get(node, f"file's {name}") for node, name in enumerate(network.names)]
        return Numbered(network.replace(names=tuple(names)), names)
    if not known.ids:
        return Numbered(network, network.names)
    names = [str(number - 1 + known.first) for number in node_ids(network)]
    shown = (
        number if own.isdecimal() else f"{number} {own}"
        for number, own in zip(names, network.names, strict=True)
    )
    return Numbered(network.replace(names=tuple(shown)), names)


def _in_order(network: Network) -> Network:
    """An edge list brings its nodes in the order of mention, and a printed table by number."""
    if network.modes or not all(name.isdecimal() for name in network.names):
        return network
    names = sorted(network.names, key=int)
    if tuple(names) == network.names:
        return network
    moved = np.array([names.index(name) for name in network.names])
    return Network.build(
        network.kind, names, moved[network.edges], title=network.title, wording=network.wording
    )
