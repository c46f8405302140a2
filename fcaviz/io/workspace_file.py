"""A workspace as one JSON file."""

import json
import math
import re
from dataclasses import asdict
from typing import Any

import pandas as pd

from fcaviz import __version__
from fcaviz.errors import InputError
from fcaviz.fca.contexts import available_kinds, context_of
from fcaviz.io import limits
from fcaviz.io.source import Source
from fcaviz.io.workspace import Edit, Workspace
from fcaviz.network import Network, Noun, Wording

FORMAT_VERSION = 1


def is_workspace(text: str) -> bool:
    """Whether the text is meant as a workspace, even if it is damaged."""
    start = re.match(r'\s*\{\s*"', text) is not None
    return start and ('"fcaviz-workspace' in text or '"format_version"' in text)


def read_workspace(source: Source) -> Workspace | None:
    """None if the file holds something else."""
    data = source.unpacked()
    text = data.decode(json.detect_encoding(data), errors="replace")
    return load_workspace(text) if is_workspace(text) else None


def dump_workspace(workspace: Workspace) -> str:
    document = {
        "format": "fcaviz-workspace",
        "format_version": FORMAT_VERSION,
        "written_by": __version__,
        "sample": workspace.sample,
        "selection": {
            "node": workspace.node,
            "context": workspace.context,
            "extent": workspace.extent,
        },
        "settings": workspace.settings,
        "positions": workspace.positions,
        "network": _dump_network(workspace.network),
        "edits": [
            {"description": edit.description, "before": _dump_network(edit.before)}
            for edit in workspace.edits
        ],
    }
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"), default=_plain) + "\n"


def load_workspace(text: str) -> Workspace:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The workspace is cut off or damaged at line {error.lineno}, column {error.colno}."
        ) from None
    except (RecursionError, ValueError):
        raise InputError("The workspace is damaged: it is not ordinary JSON.") from None
    version = _part(document, "format_version", int)
    if version > FORMAT_VERSION:
        raise InputError(
            f"The workspace has format version {version} and this fcaviz reads up to "
            f"{FORMAT_VERSION}: update fcaviz to open it."
        )
    _require(version >= 1, "format_version")
    selection = _part(document, "selection", dict)
    extent = _part(selection, "extent", list | None)
    workspace = Workspace(
        _load_network(_part(document, "network", dict)),
        _part(document, "sample", str | None),
        _part(selection, "node", int | None),
        _part(selection, "context", str | None),
        None if extent is None else tuple(extent),
        _part(document, "settings", dict),
        _part(document, "positions", dict),
        [
            Edit(_part(edit, "description", str), _load_network(_part(edit, "before", dict)))
            for edit in _part(document, "edits", list)
        ],
    )
    check_view(workspace)
    return workspace


def check_view(workspace: Workspace) -> None:
    """Refuse a selection or positions that do not fit the network."""
    network = workspace.network
    _require(workspace.node is None or 0 <= workspace.node < len(network), "node")
    _require(workspace.context in (None, *available_kinds(network)), "context")
    if workspace.extent:
        objects = range(context_of(network, workspace.context).shape[0])
        _require(all(type(g) is int and g in objects for g in workspace.extent), "extent")
    _require(isinstance(workspace.positions, dict), "positions")
    for drawing in workspace.positions.values():
        _require(isinstance(drawing, dict) and all(map(_is_point, drawing.values())), "positions")


def _is_point(point: Any) -> bool:
    pair = isinstance(point, list) and len(point) == 2
    return pair and all(type(v) in (int, float) and abs(v) < 1e9 for v in point)


def _dump_network(network: Network) -> dict[str, Any]:
    return {
        "title": network.title,
        "kind": network.kind,
        "first_mode": network.modes and network.modes[0],
        "wording": asdict(network.wording),
        "notes": network.notes,
        "names": network.names,
        "attributes": {
            name: [None if pd.isna(value) else value for value in column.tolist()]
            for name, column in network.attributes.items()
        },
        "edges": network.edges.tolist(),
    }


def _load_network(part: dict[str, Any]) -> Network:
    names, edges = _texts(part, "names"), _part(part, "edges", list)
    _require(bool(names), "names")
    limits.check_size(len(names), len(edges))
    ends = range(len(names))
    pairs = all(type(edge) is list and len(edge) == 2 for edge in edges)
    _require(pairs and all(type(end) is int and end in ends for e in edges for end in e), "edges")
    columns = _part(part, "attributes", dict)
    for values in columns.values():
        _require(isinstance(values, list) and len(values) == len(names), "attributes")
        _require(not any(isinstance(value, list | dict) for value in values), "attributes")
    words = _part(part, "wording", dict)
    nouns = [_part(words, role, dict) for role in ("source", "target", "verb")]
    network = Network.build(
        _part(part, "kind", str),
        names,
        edges,
        first_mode=_part(part, "first_mode", int | None),
        attributes=pd.DataFrame(
            {name: [math.nan if v is None else v for v in vs] for name, vs in columns.items()}
        ),
        title=_part(part, "title", str),
        wording=Wording(*(Noun(_part(n, "one", str), _part(n, "many", str)) for n in nouns)),
        notes=_texts(part, "notes"),
    )
    _require(len(set(network.labels)) == len(names), "names")
    return network


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _part(parent: Any, name: str, kind: Any) -> Any:
    _require(isinstance(parent, dict) and name in parent and isinstance(parent[name], kind), name)
    return parent[name]


def _texts(parent: Any, name: str) -> list[str]:
    texts = _part(parent, name, list)
    _require(all(isinstance(text, str) for text in texts), name)
    return texts


def _require(sound: bool, name: str) -> None:
    if not sound:
        raise InputError(f"The workspace is damaged: its entry “{name}” is missing or invalid.")
