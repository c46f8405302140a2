"""Single changes to a small network, as its cross table is edited."""

import numpy as np
from numpy.typing import ArrayLike

from fcaviz.errors import InputError
from fcaviz.network.model import Network
from fcaviz.network.transform import subnetwork
from fcaviz.network.wording import Noun, Wording


def blank_network(rows: int = 4, columns: int = 4) -> Network:
    names = [f"Row {g + 1}" for g in range(rows)] + [chr(ord("A") + m) for m in range(columns)]
    wording = Wording(Noun("row", "rows"), Noun("column", "columns"), Noun("has", "have"))
    return Network.build("two-mode", names, [], first_mode=rows, title="My table", wording=wording)


def with_tie(network: Network, source: int, target: int, present: bool, both: bool) -> Network:
    """Add or remove a tie; with `both`, the arc back too."""
    if source == target:
        raise InputError("A node cannot be tied to itself, so the diagonal is fixed.")
    pairs = {(source, target)}
    if both or not network.directed:
        pairs.add((target, source))
    edges = [edge for edge in network.edges.tolist() if tuple(edge) not in pairs]
    return _rewired(network, network.names, [*edges, *(pairs if present else ())], network.modes)


def with_node(network: Network, name: str, mode: int = 1) -> Network:
    """A new node without ties, last in its mode."""
    place = network.mode_ranges[mode - 1].stop
    name = _checked(network, name, mode)
    names = (*network.names[:place], name, *network.names[place:])
    modes = network.modes and (network.modes[0] + (mode == 1), network.modes[1] + (mode == 2))
    old_rows = [*range(place), -1, *range(place, len(network))]
    attributes = network.attributes.reindex(old_rows).reset_index(drop=True)
    edges = network.edges + (network.edges >= place)
    return _rewired(network, names, edges, modes).replace(attributes=attributes)


def renamed(network: Network, node: int, name: str) -> Network:
    name = _checked(network, name, network.mode[node])
    return network.replace(names=(*network.names[:node], name, *network.names[node + 1 :]))


def without_node(network: Network, node: int) -> Network:
    if len(network.mode_ranges[network.mode[node] - 1]) == 1:
        raise InputError("The table needs at least one row and one column.")
    return subnetwork(network, np.delete(np.arange(len(network)), node))


def _checked(network: Network, name: str, mode: int) -> str:
    name, nodes = name.strip(), network.mode_ranges[mode - 1]
    if not name:
        raise InputError("Type a name first.")
    if name in network.names[nodes.start : nodes.stop]:
        raise InputError(f"The name “{name}” is already taken.")
    return name


def _rewired(
    network: Network, names: tuple[str, ...], edges: ArrayLike, modes: tuple[int, int] | None
) -> Network:
    built = Network.build(network.kind, names, edges, first_mode=modes[0] if modes else None)
    return network.replace(names=names, edges=built.edges, modes=built.modes)
