"""The contexts of a network."""

from typing import Literal

import numpy as np
from scipy import sparse

from fcaviz.errors import InputError
from fcaviz.fca.context import Context
from fcaviz.fca.scaling import Cuts, attribute_mode, scalable_modes, scale
from fcaviz.network import Network, Noun, Wording
from fcaviz.network.network import boolean_matrix

ContextKind = Literal["adjacency", "reflexive", "attributes"]


def default_kind(network: Network) -> ContextKind:
    return "reflexive" if network.kind == "undirected" else "adjacency"


def available_kinds(network: Network) -> list[ContextKind]:
    kinds: list[ContextKind] = ["adjacency"]
    if network.modes is None:
        kinds.append("reflexive")
    if scalable_modes(network):
        kinds.append("attributes")
    return kinds


def adjacency_context(network: Network) -> Context:
    """Mode 1 against mode 2; or, if one-mode, each node against those it is tied to."""
    first, second = network.mode_ranges[0], network.mode_ranges[-1]
    if network.modes:
        ends = network.edges
        rows = boolean_matrix(ends[:, 0], ends[:, 1] - second.start, network.modes)
    else:
        rows = network.adjacency
    return Context(
        network.names[: first.stop],
        network.names[second.start :],
        rows,
        network.wording,
        np.arange(first.stop),
        np.arange(second.start, second.stop),
    )


def reflexive_context(network: Network) -> Context:
    """The adjacency with a full diagonal and direction ignored: its square concepts are cliques."""
    if network.modes is not None:
        raise InputError("A two-mode network has no reflexive context: project it onto one mode.")
    rows = network.symmetric + sparse.eye_array(len(network), dtype=bool, format="csr")
    rows.sort_indices()
    noun, nodes = network.wording.source, np.arange(len(network))
    wording = Wording(noun, noun, Noun("reaches", "reach"))
    return Context(network.names, network.names, rows, wording, nodes, nodes, reflexive=True)


def context_of(
    network: Network, kind: ContextKind | None = None, cuts: Cuts | None = None
) -> Context:
    """The context of this kind, or of the network's default kind. `cuts` scales the attributes."""
    kind = kind or default_kind(network)
    if kind == "adjacency":
        return adjacency_context(network)
    if kind == "reflexive":
        return reflexive_context(network)
    if kind == "attributes":
        return scale(network, cuts, attribute_mode(network))
    raise InputError(f"The context must be adjacency, reflexive or attributes, not {kind!r}.")
