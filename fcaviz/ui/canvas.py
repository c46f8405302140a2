"""Interactive drawings. Pan and zoom survive reruns, and dragged dots go into the workspace."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from fcaviz._base.paths import UI_WEB
from fcaviz.draw import assets
from fcaviz.draw.hasse.hasse_scene import placed
from fcaviz.draw.network.network_scene import MOST_NODES, Style, network_scene
from fcaviz.draw.scene import Scene, frames_of
from fcaviz.network import Network
from fcaviz.ui import state
from fcaviz.ui.figure_maker import Maker, ask_for_figure, offer_figure, scene_maker
from fcaviz.workspace.choices.for_lattice import chosen_layout

_library = st.components.v2.component(
    "fcaviz_library", js=f"{assets.vis_network()}\n{assets.read_assets(UI_WEB / 'library.js')}"
)
_canvas = st.components.v2.component(
    "fcaviz_canvas",
    html='<div class="holder">\n</div>',
    css=assets.scene_style(),
    js=f"{assets.scene_script()}\n{assets.read_assets(UI_WEB / 'canvas.js')}",
)


def load_library() -> None:
    """As an element that never changes, vis-network crosses to the browser only once."""
    _library(key="library")


def fill(less: int = 0, share: float = 1.0, least: int = 200) -> str:
    """A CSS height: a `share` of what the window has left under the heading, `less` pixels."""
    return f"max({least}px, calc((var(--window) - {128 + less}px) * {share}))"


FULL = fill()


def css_height(height: int | str) -> str:
    return f"{height}px" if isinstance(height, int) else height


def as_arranged(scene: Scene) -> Scene:
    """In the visitor's layout, with their dragging."""
    workspace = state.workspace()
    return placed(scene, workspace.positions, chosen_layout(workspace))


def canvas(
    scene: Scene,
    key: str,
    height: int | str = FULL,
    on_select: Callable[[str], None] | None = None,
    on_second: Callable[[str], None] | None = None,
    maker: Maker | None = None,
) -> None:
    """Show a scene. `on_select` gets the id of a clicked dot before the page reruns.

    `on_second` gets that of a shift-click. Keep conditional elements above a canvas inside a
    container of their own, or it is remounted and loses its zoom. Its "Figure" button prints
    the scene as it is, unless a `maker` offers more.
    """
    workspace = state.workspace()
    positions = workspace.positions
    scene = as_arranged(scene)
    moved_before = any(map(positions.get, frames_of(scene.frame)))
    ids = {dot.id for dot in scene.dots}

    def selected() -> None:
        event = st.session_state[key].get("select")
        if event and event["id"] in ids:
            handler = on_second if event["second"] and on_second else on_select
            if handler:
                handler(event["id"])

    def moved() -> None:
        if event := st.session_state[key].get("move"):
            places = {dot: place for dot, place in event.items() if dot in ids}
            positions.setdefault(scene.frame, {}).update(places)

    def reset() -> None:
        for frame in frames_of(scene.frame):
            positions.pop(frame, None)

    _canvas(
        key=key,
        data={"scene": scene.to_json(), "height": css_height(height), "moved": moved_before},
        on_select_change=selected,
        on_move_change=moved,
        on_reset_change=reset,
        on_figure_change=lambda: ask_for_figure(key),
    )
    offer_figure(key, maker or partial(scene_maker, workspace.network, scene, key))


def network_canvas(
    network: Network,
    key: str,
    style: Style | None = None,
    height: int | str = FULL,
    most: int = MOST_NODES,
    maker: Maker | None = None,
) -> None:
    """A network with the selected node ringed. A click selects a node, or frees it."""
    node = state.selected_node()
    scene = network_scene(network, style, node, most)
    canvas(
        scene,
        key,
        height,
        lambda dot: state.select_node(None if int(dot) == node else int(dot)),
        maker=maker,
    )
