"""The dialog that turns any drawing into a figure: a few choices, a preview, and the files."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import streamlit as st

from fcaviz.analysis.centrality.registry import MEASURES, available
from fcaviz.draw.hasse.dot_labels import LabelMode
from fcaviz.draw.hasse.lattice_figure import lattice_figure
from fcaviz.draw.network.network_figure import PANEL_NAMED, Portrait, network_figure, sizings_of
from fcaviz.draw.network.network_scene import network_caption
from fcaviz.draw.network.styling import COMMUNITIES, colouring_by, numeric_columns
from fcaviz.draw.paper.figure import scene_figure
from fcaviz.draw.paper.lettering import NAMED, usual_count
from fcaviz.draw.paper.sheet import POINTS_PER_MM
from fcaviz.draw.scene import Scene
from fcaviz.errors import InputError
from fcaviz.fca.context import Context
from fcaviz.fca.lattice.diagram import Diagram
from fcaviz.network import Network
from fcaviz.network.wording import lacks_nouns
from fcaviz.publish.as_code.figure_calls import lattice_call, network_call
from fcaviz.ui import jobs, pickers, scores, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.downloads import WIDTHS, copyable_caption, file_stem, title_field
from fcaviz.ui.report_menu import show_code
from fcaviz.workspace.choices.for_rankings import chosen_colours, context_cuts
from fcaviz.workspace.settings import MOST_NAMED
from fcaviz.workspace.workspace import Workspace

if TYPE_CHECKING:
    from fcaviz.draw.paper.figure import Figure


FILES = {
    "pdf": ("PDF", "For LaTeX and for publishers, with its fonts"),
    "png": ("PNG", "300 dpi, for Word and for slides"),
    "svg": ("SVG", "With real text, to edit"),
    "tex": ("TikZ", "LaTeX source"),
    "html": ("HTML", "Interactive, and works offline"),
}
PREVIEW_PIXELS = 1600


class Made(NamedTuple):
    """`what` ends the files' names. `code` shows the code that makes the same figure."""

    figure: "Figure"
    what: str
    code: Callable[[], None] | None = None


# Shows its own controls, and makes the figure at a width, in grey or not; None while it waits.
Maker = Callable[[str, bool], Made | None]


def ask_for_figure(drawing: str | None) -> None:
    state.scratch()["figure"] = drawing


def figure_button(drawing: str, menu: str | None = None) -> None:
    """For a drawing's key. `menu` is that of the popover which holds the button."""

    def pressed() -> None:
        ask_for_figure(drawing)
        if menu:
            st.session_state[menu] = False

    st.button(
        "Make a figure",
        key=f"figure:{drawing}",
        icon=":material/image:",
        on_click=pressed,
        width="stretch",
    )


def offer_figure(drawing: str, maker: Maker) -> None:
    """Show the dialog if it was asked for. It stays open while a measure is computed."""
    if state.scratch().get("figure") == drawing:
        _dialog(maker)


def label_count(default: int) -> int:
    return st.number_input(
        "Always name the top",
        0,
        MOST_NAMED,
        help="Other names appear where there is room. With 0, only the selected node is named.",
        **state.bound("figure.label", default=default),
    )


@st.dialog("Make a figure", width="large", on_dismiss=partial(ask_for_figure, None))
def _dialog(maker: Maker) -> None:
    with st.container(key="figure-maker"):
        left, right = st.columns([0.62, 0.38], gap="medium")
    with right, st.container(gap="xsmall"):
        width = state.view_switch("figure.width", WIDTHS, "Width", width="stretch")
        own, rest = st.container(gap="xsmall"), st.container(gap="xsmall")
        grey = rest.toggle("Greyscale", **state.bound("figure.greyscale"))
        with own:
            made = maker(width, grey)
    if made is None:
        return
    figure = made.figure
    with left, st.container(key="figure-preview", gap="xsmall", horizontal_alignment="center"):
        st.image(cached(_preview, figure), output_format="PNG")
        wide, high = (side / POINTS_PER_MM for side in (figure.sheet.width, figure.sheet.height))
        size = f"{wide:.0f} × {high:.0f} mm, with {figure.sheet.font_size:g} pt text"
        text.caption(size, width="content")
    with rest:
        _files(figure, made.what)
        copyable_caption(figure.caption)
        for note in filter(None, [*figure.notes, figure.font_note("tex")]):
            text.note(note)
        if (
            made.code
            and (fold := st.expander("As code", key="figure-code", on_change="rerun")).open
        ):
            with fold:
                made.code()


def _preview(figure: "Figure") -> bytes:
    """Drawn as the PNG is, and in the fonts of the PDF."""
    from fcaviz.draw.paper.printed import sheet_bytes

    longest = max(figure.sheet.width, figure.sheet.height)
    return sheet_bytes(figure.sheet, "png", dpi=round(72 * PREVIEW_PIXELS / longest))


def _files(figure: "Figure", what: str) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for ending, (title, about) in FILES.items():
            st.download_button(
                title,
                partial(figure.render, ending),
                f"{file_stem(what)}.{ending}",
                key=f"figure-file:{ending}",
                help=about,
                on_click="ignore",
                type="primary" if ending == "pdf" else "secondary",
                width="stretch",
            )


# What the figure maker offers for a network, for a Hasse diagram, and for any other drawing.

PARTS = (50, 100, 300, 1000, 2500)  # nodes


def scene_maker(network: Network, scene: Scene, what: str, width: str, grey: bool) -> Made:
    """The drawing as the page has marked it."""
    count = None if scene.ordered else label_count(usual_count(scene))
    scene = replace(scene, caption=scene.caption or network_caption(network))
    return Made(cached(scene_figure, scene, count, width, grey), what)


def lattice_maker(
    workspace: Workspace, context: Context, diagram: Diagram, scene: Scene, width: str, grey: bool
) -> Made:
    labels: LabelMode = workspace.setting("lattice.labels")
    text.caption("The view, the labels, the selection and dragged concepts are those of the page.")
    network, cuts = workspace.network, context_cuts(workspace)
    figure = cached(lattice_figure, network, context, diagram, scene, labels, width, grey, cuts)
    call = partial(lattice_call, workspace, context, diagram, scene, width, grey)
    return Made(figure, "lattice", lambda: show_code(workspace, call()))


def network_maker(
    workspace: Workspace, width: str, grey: bool, measures: Sequence[str] = ()
) -> Made | None:
    """Sized by a choice of the user's, or with a panel for each of `measures`."""
    network, node = workspace.network, workspace.node
    with st.container(horizontal=True):
        sizes = list(measures) or [_size_choice(network)]
        colour = _colour_choice(workspace)
    pickers.colour_picker(workspace, colour, "figure")
    with st.container(horizontal=True):
        label = label_count(PANEL_NAMED if len(sizes) > 1 else NAMED)
        most = _part_choice(network)
    title = title_field()
    if lacks_nouns(network.wording):
        text.caption("To say what the nodes of each mode are, press Words on the Network page.")
    names = ["degree"] if sizes == ["none"] else sizes
    keys = [name for name in names if name in MEASURES]
    ready = {key: one for key, one in scores.scored(workspace, keys).items() if not one.first_look}
    chosen, colouring = chosen_colours(workspace, colour), None
    if colour:
        colouring = jobs.compute("Colouring", colouring_by, network, colour, chosen=chosen)
    if len(ready) < len(keys) or (colour and colouring is None):
        return None
    try:
        options = {key: one.options for key, one in ready.items()}
        sizings = sizings_of(network, names, {k: one.scores for k, one in ready.items()}, options)
    except InputError as error:
        text.note(str(error), "warning")
        return None
    selected = () if node is None else (node,)
    wanted = Portrait(label, width, grey, selected, most, sizes == names, workspace.positions)
    figure = cached(network_figure, network.titled(title), sizings, colouring, wanted)
    dragged = any(dot.dragged for dot in figure.scenes[0].dots)
    code = partial(show_code, workspace, network_call(workspace, sizes, colour, wanted, dragged))
    return Made(figure, "side-by-side" if measures else "network", code)


def _size_choice(network: Network) -> str:
    titles = {key: MEASURES[key].name_in(network) for key in available(network)}
    titles |= {column: column for column in numeric_columns(network) if column not in MEASURES}
    titles["none"] = "Nothing"
    bound = state.bound("figure.size", options=titles)
    return st.selectbox("Size by", list(titles), format_func=titles.__getitem__, **bound)


def _colour_choice(workspace: Workspace) -> str | None:
    """At first as on the Network page."""
    network = workspace.network
    titles = {"": "Mode" if network.modes else "Nothing"}
    titles |= COMMUNITIES | {column: column for column in map(str, network.attributes.columns)}
    on_page = workspace.setting("network.colour", options=titles) or ""
    bound = state.bound("figure.colour", default=on_page, options=titles)
    return st.selectbox("Colour by", list(titles), format_func=titles.__getitem__, **bound) or None


def _part_choice(network: Network) -> int | None:
    if not (parts := [most for most in PARTS if 2 * most <= len(network)]):
        return None
    chosen = st.selectbox(
        "Nodes drawn",
        [0, *parts],
        format_func=lambda most: f"At most {most:,}" if most else "As many as suit",
        help="A part holds the leaders and the nodes around them. The caption says so.",
        **state.bound("figure.most", options=[0, *parts]),
    )
    return chosen or None
