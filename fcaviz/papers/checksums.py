"""Checksums by which a copy of a data set is known, whatever its format and file name."""

import hashlib

import numpy as np

from fcaviz.network import Network


def checksum(values: object) -> str:
    return hashlib.blake2b(repr(values).encode(), digest_size=5).hexdigest()


def shape_checksum(network: Network) -> str:
    """Of the degrees at the ends of each tie: the same under any names or order of the nodes."""
    degree = np.bincount(network.edges.ravel(), minlength=len(network))
    return _of_ties(network, degree)


def id_checksum(network: Network) -> str:
    """Of the ties between `node_ids`: the same only if the nodes are numbered alike."""
    return _of_ties(network, np.array(node_ids(network)))


def _of_ties(network: Network, values: np.ndarray) -> str:
    ends = values[network.edges]
    return checksum(sorted((ends if network.directed else np.sort(ends, axis=1)).tolist()))


def node_ids(network: Network) -> list[int]:
    """The papers count from 1: by a node's number, or else by its place in the file."""
    if not all(name.isdecimal() and len(name) < 10 for name in network.names):
        return list(range(1, len(network) + 1))
    numbers = [int(name) for name in network.names]
    from_zero = 0 in numbers
    return [number + from_zero for number in numbers]
