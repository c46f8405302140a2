"""A workspace as one JSON file."""

import json
import math
import re
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from fcaviz import __version__
from fcaviz._base import limits
from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError
from fcaviz.fca.contexts import available_kinds, context_of
from fcaviz.network import Network, Noun, Records, Wording
from fcaviz.network.records import MERGINGS
from fcaviz.network.steps import dump_steps, load_steps
from fcaviz.workspace import migration
from fcaviz.workspace.migration import part, require
from fcaviz.workspace.workspace import Edit, Workspace

# A network as the JSON of a workspace: as it was read, and its steps.

_NUMBERS = ("weight", "start", "end", "record")
_OPEN = {math.inf: "inf", -math.inf: "-inf"}  # JSON has no such numbers


def dump_network(stepped: Network) -> dict[str, Any]:
    network, records = stepped.origin, stepped.origin.records
    return {
        "title": stepped.title,
        "kind": network.kind,
        "first_mode": network.modes and network.modes[0],
        "wording": asdict(network.wording),
        # Without the file a doubt can no longer be answered, but it must not be forgotten.
        "notes": [*network.notes, *map(str, network.doubts)],
        "names": network.names,
        "attributes": _dump_table(network.attributes),
        "records": {
            "source": records.ends[:, 0].tolist(),
            "target": records.ends[:, 1].tolist(),
            **{name: _dump_numbers(getattr(records, name)) for name in _NUMBERS},
            "dated": records.dated,
            "last_state": records.last_state,
            "merging": records.merging,
            "columns": {} if records.columns is None else _dump_table(records.columns),
        },
        "steps": dump_steps(stepped.steps),
    }


def load_network(saved: dict[str, Any], progress: Progress | None = None) -> Network:
    names = _texts(saved, "names")
    require(bool(names), "names")
    words = part(saved, "wording", dict)
    nouns = [part(words, role, dict) for role in ("source", "target", "verb")]
    network = Network.build(
        part(saved, "kind", str),
        names,
        _load_records(part(saved, "records", dict), len(names)),
        first_mode=part(saved, "first_mode", int | None),
        attributes=_load_table(saved, "attributes", len(names)),
        title=part(saved, "title", str),
        wording=Wording(*(Noun(part(n, "one", str), part(n, "many", str)) for n in nouns)),
    )
    require(len(set(network.labels)) == len(names), "names")
    steps = load_steps(part(saved, "steps", list))
    return network.replace(notes=tuple(_texts(saved, "notes"))).with_steps(steps, progress)


def _load_records(saved: dict[str, Any], nodes: int) -> Records:
    source, target = part(saved, "source", list), part(saved, "target", list)
    limits.check_size(nodes, len(source))
    ends = range(nodes)
    sound = all(type(end) is int and end in ends for end in (*source, *target))
    require(sound and len(source) == len(target), "records")
    require(part(saved, "merging", str) in MERGINGS, "merging")
    weight, start, end, record = (_load_numbers(saved, name) for name in _NUMBERS)
    dated = part(saved, "dated", bool)
    for times in (start, end):
        far = dated and times is not None and (np.abs(times[np.isfinite(times)]) > 1e13).any()
        require(not far, "records")
    return Records(
        np.array([source, target], dtype=np.int64).T,
        weight,
        start,
        end,
        dated,
        _load_table(saved, "columns", len(source)),
        part(saved, "last_state", bool),
        record,
        saved["merging"],
    )


def _dump_numbers(values: np.ndarray | None) -> list[Any] | None:
    if values is None:
        return None
    return [value if math.isfinite(value) else _OPEN.get(value) for value in values.tolist()]


def _load_numbers(saved: dict[str, Any], name: str) -> np.ndarray | None:
    values = part(saved, name, list | None)
    if values is None:
        return None
    words = (None, *_OPEN.values())
    require(all(abs(v) < 1e300 if type(v) in (int, float) else v in words for v in values), name)
    return np.array(values, dtype=float)


def _dump_table(table: pd.DataFrame) -> dict[str, list[Any]]:
    return {
        str(title): column.astype(object).where(column.notna(), None).tolist()
        for title, column in table.items()
    }


def _load_table(saved: dict[str, Any], name: str, rows: int) -> pd.DataFrame:
    columns = part(saved, name, dict)
    for values in columns.values():
        require(isinstance(values, list) and len(values) == rows, name)
        require(not any(isinstance(value, list | dict) for value in values), name)
    return pd.DataFrame(
        {title: [math.nan if v is None else v for v in vs] for title, vs in columns.items()}
    )


def _texts(parent: Any, name: str) -> list[str]:
    texts = part(parent, name, list)
    require(all(isinstance(text, str) for text in texts), name)
    return texts


# A workspace as one JSON file.

FORMAT_VERSION = 2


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
        "network": dump_network(workspace.network),
        "edits": [
            {"description": description, "before": dump_network(before), "context": context}
            for description, before, context in workspace.edits
        ],
    }
    return json.dumps(document, ensure_ascii=False, separators=(",", ":"), default=_plain) + "\n"


def load_workspace(text: str, progress: Progress | None = None) -> Workspace:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The workspace is cut off or damaged at line {error.lineno}, column {error.colno}."
        ) from None
    except (RecursionError, ValueError):
        raise InputError("The workspace is damaged: it is not ordinary JSON.") from None
    version = part(document, "format_version", int)
    if version > FORMAT_VERSION:
        raise InputError(
            f"The workspace has format version {version} and this fcaviz reads up to "
            f"{FORMAT_VERSION}: update fcaviz to open it."
        )
    require(version >= 1, "format_version")

    def network(saved: dict[str, Any]) -> Network:
        return load_network(migration.upgraded_network(saved) if version == 1 else saved, progress)

    def edit(saved: dict[str, Any]) -> Edit:
        before = network(part(saved, "before", dict))
        require(saved.get("context") in (None, *available_kinds(before)), "context")
        return Edit(part(saved, "description", str), before, saved.get("context"))

    selection = part(document, "selection", dict)
    extent = part(selection, "extent", list | None)
    workspace = Workspace(
        network(part(document, "network", dict)),
        part(document, "sample", str | None),
        part(selection, "node", int | None),
        part(selection, "context", str | None),
        None if extent is None else tuple(extent),
        part(document, "settings", dict),
        part(document, "positions", dict),
        [edit(saved) for saved in part(document, "edits", list)],
    )
    check_view(workspace)
    if version == 1:
        networks = [workspace.network, *(made.before for made in workspace.edits)]
        workspace.settings = migration.upgraded_settings(workspace.settings)
        workspace.positions = migration.upgraded_positions(workspace.positions, networks)
    return workspace


def check_view(workspace: Workspace) -> None:
    """Refuse a selection or positions that do not fit the network."""
    network = workspace.network
    require(workspace.node is None or 0 <= workspace.node < len(network), "node")
    require(workspace.context in (None, *available_kinds(network)), "context")
    if workspace.extent:
        objects = range(context_of(network, workspace.context).shape[0])
        require(all(type(g) is int and g in objects for g in workspace.extent), "extent")
    require(isinstance(workspace.positions, dict), "positions")
    for drawing in workspace.positions.values():
        require(isinstance(drawing, dict) and all(map(_is_point, drawing.values())), "positions")


def _is_point(point: Any) -> bool:
    pair = isinstance(point, list) and len(point) == 2
    return pair and all(type(v) in (int, float) and abs(v) < 1e9 for v in point)


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else str(value)
