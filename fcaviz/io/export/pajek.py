"""Pajek .net, which has no place for attributes."""

from fcaviz.io.formats.pajek import MODE_COMMENT
from fcaviz.network import Network


def network_pajek(network: Network, two_mode_header: bool = False) -> str:
    """networkx fails on Pajek's two-mode header, so by default a comment gives the modes."""
    lines, names = [f"*Vertices {len(network)}"], network.labels
    if network.modes and two_mode_header:
        lines, names = [f"{lines[0]} {network.modes[0]}"], network.names
    elif network.modes:
        lines.insert(0, f"{MODE_COMMENT}{network.modes[0]}")
    for number, name in enumerate(names, 1):
        label = " ".join(name.splitlines()).replace("\\", "\\\\").replace('"', '\\"')
        lines.append(f'{number} "{label}"')
    lines.append("*Arcs" if network.directed else "*Edges")
    lines += [f"{u} {v}" for u, v in (network.edges + 1).tolist()]
    return "\n".join([*lines, ""])
