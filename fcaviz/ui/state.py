"""What all pages share: one network, one selected node, one selected concept, and the settings.

It all lives in one `Workspace`, so what a page keeps here is saved, restored and put in links.
"""

from collections.abc import Callable, Mapping
from typing import Any, NoReturn, TypeVar

import streamlit as st

from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import ContextKind, context_of, default_kind
from fcaviz.gallery import load_sample
from fcaviz.gallery.samples import default_concept
from fcaviz.network import Network
from fcaviz.ui import jobs
from fcaviz.ui.cache import cached
from fcaviz.workspace.choices.for_rankings import context_cuts
from fcaviz.workspace.settings import SCHEMA
from fcaviz.workspace.workspace import Workspace

T = TypeVar("T")


def workspace() -> Workspace:
    return st.session_state["workspace"]


def open_workspace(opened: Workspace) -> None:
    """Replace everything, and cancel the old network's work."""
    jobs.cancel_all()
    st.session_state["workspace"], st.session_state["scratch"] = opened, {}


def scratch() -> dict[str, Any]:
    """What pages note about the loaded network, but do not save. A new network starts without."""
    return st.session_state.setdefault("scratch", {})


def move_to(changed: Network) -> None:
    """Go on with the network after a step or an edit. The settings stay, where they still fit."""
    jobs.cancel_all()
    workspace().move_to(changed)


def load(loaded: Network) -> None:
    """Start afresh on a network: selection and settings return to their defaults."""
    open_workspace(Workspace(loaded))


def open_sample(key: str) -> None:
    open_workspace(Workspace(load_sample(key), sample=key))


def selected_node() -> int | None:
    return workspace().node


def select_node(node: int | None) -> None:
    workspace().node = None if node is None else int(node)


def context_kind() -> ContextKind:
    return workspace().context or default_kind(workspace().network)


def context() -> Context:
    return cached(context_of, workspace().network, context_kind(), context_cuts(workspace()))


def choose_context(kind: ContextKind) -> None:
    if kind != context_kind():
        workspace().context, workspace().extent = kind, None


def selected_concept() -> Concept:
    return cached(default_concept, context(), workspace().extent, workspace().sample)


def select_concept(concept: Concept, kind: ContextKind | None = None) -> None:
    """`kind` is the context that the concept belongs to, if not the current one."""
    choose_context(kind or context_kind())
    workspace().extent = tuple(map(int, concept.extent))


def go_to(page: str) -> NoReturn:
    """Switch page. Call it in the script, as in `if st.button(...)`, and not in a callback."""
    st.switch_page(f"pages/{page}.py")


def open_concept(concept: Concept, kind: ContextKind | None = None) -> NoReturn:
    """Select the concept and show it on the Lattice page."""
    select_concept(concept, kind)
    go_to("lattice")


def setting(name: str, **fit: Any) -> Any:
    """As `Workspace.setting`."""
    return workspace().setting(name, **fit)


def set_setting(name: str, value: Any) -> None:
    if name not in SCHEMA:
        raise KeyError(name)
    workspace().settings[name] = value


def bound(name: str, **fit: Any) -> dict[str, Any]:
    """Widget arguments that tie it to a setting. Give the widget no value of its own.

    top = st.slider("Top", 1, size, **state.bound("spreading.top", default=3, within=(1, size)))
    """
    return linked(name, setting(name, **fit), lambda value: set_setting(name, value))


def linked(key: str, value: T, store: Callable[[T], None]) -> dict[str, Any]:
    """Widget arguments that show `value` and pass each change to `store`."""
    # A widget in a closed menu never hears of a value that was set elsewhere. It would send its
    # old one back with the next click, as if the user had chosen it. So it is replaced.
    shown = st.session_state.setdefault("shown", {})
    last, renewals = shown.get(key, (value, 0))
    renewals += last != value
    shown[key] = value, renewals
    widget = f"{key} {renewals}" if renewals else key
    st.session_state[widget], notes = value, scratch()

    def changed() -> None:
        # A quick click can still bring the value of a replaced widget, or of the last network's.
        if shown[key][1] == renewals and scratch() is notes:
            shown[key] = st.session_state[widget], renewals
            store(st.session_state[widget])

    return {"key": widget, "on_change": changed}


def view_switch(
    name: str,
    titles: Mapping[str, str],
    label: str = "View",
    default: str | None = None,
    **layout: Any,
) -> str:
    """A row of buttons for a setting. `titles` has the words for each of its keys on offer."""
    chosen = st.segmented_control(
        label,
        list(titles),
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        **layout,
        **bound(name, default=default, options=titles),
    )
    return chosen or next(iter(titles))
