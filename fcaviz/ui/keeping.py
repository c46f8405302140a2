"""A visitor's first workspace, and their own network kept across a reload.

It is kept in the server's memory, under a random key that only their browser tab holds. The
address says no more than that there is one.
"""

import contextlib
import json
import secrets
from collections.abc import Mapping
from typing import Any

import streamlit as st

from fcaviz._base.paths import UI_WEB
from fcaviz.draw.assets import read_assets
from fcaviz.errors import InputError
from fcaviz.gallery import DEFAULT_SAMPLE, SAMPLES, load_sample
from fcaviz.io.request import SERVED
from fcaviz.network.steps import dump_steps, load_steps
from fcaviz.ui import state
from fcaviz.ui.cache import MISSING, Cache
from fcaviz.workspace.file import check_view
from fcaviz.workspace.migration import linked_positions, upgraded_settings
from fcaviz.workspace.workspace import Workspace

# On a sample network the address holds its steps, selection and settings, for sharing.

LONGEST_VALUE = 2000  # characters; servers refuse much longer addresses
_FIELDS = ("sample", "node", "context", "extent", "positions", "steps", "more")


def to_query(workspace: Workspace) -> dict[str, str]:
    if workspace.sample not in SAMPLES:
        return {}
    query = {"sample": workspace.sample}
    if steps := workspace.network.steps:
        query["steps"] = _compact(dump_steps(steps))
    if workspace.node is not None:
        query["node"] = workspace.network.labels[workspace.node]
    if workspace.context:
        query["context"] = workspace.context
    if workspace.extent is not None:
        query["extent"] = ".".join(map(str, workspace.extent)) or "none"
    for name, value in {**workspace.settings, "positions": workspace.positions}.items():
        written = value if isinstance(value, str) and _parsed(value) == value else _compact(value)
        if written != "{}" and len(written) <= LONGEST_VALUE:
            query[name] = written
    return query


def from_query(query: Mapping[str, Any]) -> Workspace | None:
    """None if the address names no sample. A mistyped selection still opens the sample."""
    key = query.get("sample")
    if key not in SAMPLES:
        return None
    network = load_sample(key)
    settings = {name: _parsed(value) for name, value in query.items() if name not in _FIELDS}
    settings = upgraded_settings(settings)
    with contextlib.suppress(InputError, ValueError):
        network = network.with_steps(load_steps(_parsed(query.get("steps", "[]"))))
        extent = query.get("extent")
        linked = Workspace(
            network,
            key,
            network.labels.index(query["node"]) if "node" in query else None,
            query.get("context"),
            None if extent is None else tuple(int(g) for g in extent.split(".") if g != "none"),
            settings,
            _parsed(query.get("positions", "{}")),
        )
        check_view(linked)
        if not network.steps:
            linked.positions = linked_positions(linked.positions, network)
        return linked
    return Workspace(network, key, settings=settings)


def _compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False)


def _parsed(written: str) -> Any:
    try:
        return json.loads(written)
    except (ValueError, RecursionError):
        return written


# A visitor's first workspace, and their own network kept across a reload.

HOURS = 12  # after the last click
MARK = {"network": "own"}
MORE = {"more": "kept"}  # on a sample, with a setting that is too long for the address

_KEPT = Cache(seconds=HOURS * 3600)
_storage = st.components.v2.component("fcaviz_keeping", js=read_assets(UI_WEB / "keeping.js"))


def open_first_workspace() -> bool:
    """False while the browser is being asked for its key."""
    query, key = st.query_params.to_dict(), None
    own = MARK.items() <= query.items()
    if own or MORE.items() <= query.items():
        asking = st.session_state.setdefault("asking-key", f"asking-{secrets.token_hex(4)}")
        key = _storage(key=asking, data={}, on_found_change=lambda: None).get("found")
        if key is None:
            return False
    if (kept := _KEPT.pop(str(key))) is not MISSING:
        state.open_workspace(kept[0].copy())  # a duplicated tab goes its own way
        state.scratch()["reading"] = kept[1]
        return True
    if linked := from_query(query):
        state.open_workspace(linked)
    elif SERVED:
        state.open_workspace(SERVED[0][0].copy())
        state.scratch()["reading"] = SERVED[0][1]
    else:
        state.open_sample(DEFAULT_SAMPLE)
    # Whoever follows a link to the served network has it too.
    if own and (key or not SERVED):
        state.scratch()["loss"] = (
            "Your own network has expired on the server: open its file again."
            if key
            else "That link was to someone's own network, which links do not share."
        ) + f" This is {state.workspace().network.title}."
    return True


def keep() -> None:
    """Write the address, and keep what that cannot hold."""
    workspace = state.workspace()
    query = to_query(workspace) or MARK
    left_out = any(name not in query and value != {} for name, value in workspace.settings.items())
    if workspace.sample in SAMPLES and not left_out:
        _KEPT.pop(_key())
    else:
        query = query | MORE if workspace.sample in SAMPLES else query
        _KEPT.put(_key(), (workspace, state.scratch().get("reading")))
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)


def hand_key_to_browser() -> None:
    _storage(key="keeping", data={"key": _key()})


def _key() -> str:
    return st.session_state.setdefault("key", secrets.token_urlsafe(32))


def loss() -> str | None:
    """Why this is not the network that the address asked for."""
    return state.scratch().get("loss")


def dismiss() -> None:
    state.scratch()["loss"] = None
