"""Workspaces and links of format 1, as those of format 2."""

import hashlib
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from fcaviz.errors import InputError
from fcaviz.network import Network

# Checked access to the entries of a workspace file.


def part(parent: Any, name: str, kind: Any) -> Any:
    require(isinstance(parent, dict) and name in parent and isinstance(parent[name], kind), name)
    return parent[name]


def require(sound: bool, name: str) -> None:
    if not sound:
        raise InputError(f"The workspace is damaged: its entry “{name}” is missing or invalid.")


# Workspaces and links of format 1, as those of format 2.

# Format 1 saved these options by the words on their controls, or by their place.
_OPTION_KEYS: dict[str, dict[Any, str]] = {
    "network.shown": {"How it was read": "reading", "Nodes": "nodes", "Ties": "ties"},
    "lattice.side": {
        "Selected concept": "concept",
        "All concepts": "concepts",
        "Implications": "implications",
    },
    "rankings.view": {
        "Table": "table",
        "Why this rank": "why",
        "Side by side": "drawings",
        "Compare": "compare",
        "Agreement": "agreement",
        "Measures": "measures",
        "Attributes": "values",
    },
    "rankings.show": {"Ranks": "ranks", "Scores": "scores"},
    "spreading.view": {
        "Best predictor": "predictor",
        "Influence": "influence",
        "Top nodes": "top",
        "Two measures": "pair",
        "One outbreak": "outbreak",
    },
    "structures.view": {
        "On the network": "network",
        "Stability and separation": "scatter",
        "Against known groups": "quality",
    },
    "structures.order": {1: "nodes", 2: "size", 3: "stability", 4: "separation"},
    "bipatterns.view": {"Short list": "short", "All patterns": "all", "Core sizes": "cores"},
}
_DRAWN_WHOLE = 600  # nodes, in format 1


def upgraded_settings(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Links carry no version. No old word is a key of today, so new settings pass unchanged."""
    return {
        name: _OPTION_KEYS.get(name, {}).get(value, value) if type(value) in (str, int) else value
        for name, value in settings.items()
    }


def upgraded_network(saved: dict[str, Any]) -> dict[str, Any]:
    """Each of its edges becomes a record. It has no steps, as their result was saved."""
    edges = part(saved, "edges", list)
    require(all(type(edge) is list and len(edge) == 2 for edge in edges), "edges")
    records = {
        "source": [edge[0] for edge in edges],
        "target": [edge[1] for edge in edges],
        **dict.fromkeys(["weight", "start", "end", "record"]),
        **{"dated": False, "last_state": False, "merging": "sum", "columns": {}},
    }
    return {**saved, "records": records, "steps": []}


def upgraded_positions(positions: Mapping[str, Any], networks: Iterable[Network]) -> dict[str, Any]:
    """Format 1 named a network's drawing after its attributes and wording too.

    It also drew other parts of a large network, so dots dragged in those now hold in any part.
    """
    by_name = {_old_fingerprint(network)[:8]: network for network in networks}
    outlines = {name: network.outline[:8] for name, network in by_name.items()}
    upgraded = {_renamed(frame, outlines): dots for frame, dots in positions.items()}
    for name, network in by_name.items():
        for frame, dots in positions.items():
            if len(network) > _DRAWN_WHOLE and frame.startswith(f"network-{name}-"):
                upgraded.setdefault(f"network-{outlines[name]}-part", {}).update(dots)
    return upgraded


def linked_positions(positions: Mapping[str, Any], network: Network) -> dict[str, Any]:
    """A link has one network, so every drawing of a network in it is of that one."""
    outlines = {frame.split("-")[-2]: network.outline[:8] for frame in positions if "-" in frame}
    return {_renamed(frame, outlines): dots for frame, dots in positions.items()}


def _renamed(frame: str, outlines: Mapping[str, str]) -> str:
    kind, *rest = frame.split("-")
    if kind != "network" or len(rest) != 2:
        return frame
    return f"network-{outlines.get(rest[0], rest[0])}-{rest[1]}"


def _old_fingerprint(network: Network) -> str:
    table = network.attributes
    words = (network.kind, network.modes, network.names, network.wording, tuple(table.columns))
    digest = hashlib.blake2b(repr(words).encode(errors="replace"), digest_size=16)
    digest.update(network.edges.tobytes())
    if not table.columns.empty:
        digest.update(pd.util.hash_pandas_object(table).to_numpy().tobytes())
    return digest.hexdigest()
