"""What all pages share: one network, one selected node, one selected concept, and the settings.

It all lives in one `Workspace`, so what a page keeps here is saved, restored and put in links.
"""

from collections.abc import Callable, Collection
from typing import Any, NoReturn, TypeVar

import streamlit as st

from fcaviz.choices.attributes import context_cuts
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import ContextKind, context_of, default_kind
from fcaviz.gallery import load_sample
from fcaviz.gallery.opening import opening_concept
from fcaviz.io.workspace import Workspace
from fcaviz.network import Network
from fcaviz.ui import jobs
from fcaviz.ui.cache import cached

T = TypeVar("T")


def workspace() -> Workspace:
    return st.session_state["workspace"]


def network() -> Network:
    return workspace().network


def open_workspace(opened: Workspace) -> None:
    """Replace everything, and cancel the old network's work."""
    jobs.cancel_all()
    st.session_state["workspace"] = opened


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
    return workspace().context or default_kind(network())


def context() -> Context:
    return cached(context_of, network(), context_kind(), context_cuts(workspace()))


def choose_context(kind: ContextKind) -> None:
    if kind != context_kind():
        workspace().context, workspace().extent = kind, None


def selected_concept() -> Concept:
    return cached(opening_concept, context(), workspace().extent, workspace().sample)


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


def setting(
    name: str,
    default: T,
    options: Collection[Any] | None = None,
    within: tuple[float, float] | None = None,
) -> T:
    return workspace().setting(name, default, options, within)


def set_setting(name: str, value: Any) -> None:
    workspace().settings[name] = value


def bound(
    name: str,
    default: Any,
    options: Collection[Any] | None = None,
    within: tuple[float, float] | None = None,
) -> dict[str, Any]:
    """Widget arguments that tie it to a setting. Give the widget no value of its own.

    beta = st.slider("β", 0.0, 1.0, **state.bound("spreading.beta", 0.05, within=(0, 1)))
    """
    return linked(name, setting(name, default, options, within), lambda v: set_setting(name, v))


def linked(key: str, value: T, store: Callable[[T], None]) -> dict[str, Any]:
    """Widget arguments that show `value` and pass each change to `store`."""
    # On every run: a widget in a closed popover only mounts later, and takes the latest it got.
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: store(st.session_state[key])}
