"""The controls of the whole page: the mode, the view, the options and the estimates."""

from collections.abc import Callable

import streamlit as st

from fcaviz._base.setting import SEEDS
from fcaviz.analysis.centrality.options import MOST_EFFORT
from fcaviz.analysis.centrality.registry import MEASURES, available
from fcaviz.network.wording import name_list
from fcaviz.ui import pickers, state, text
from fcaviz.ui.rankings import about_measures, comparing, score_table, why
from fcaviz.ui.rankings.ranking_frame import View
from fcaviz.workspace.choices.for_rankings import chosen_measures, chosen_options
from fcaviz.workspace.workspace import Workspace

VIEWS: dict[str, tuple[str, Callable[[View], None]]] = {
    "table": ("Table", score_table.show_table),
    "why": ("Why this rank", why.show_why),
    "drawings": ("Side by side", comparing.show_drawings),
    "compare": ("Compare", comparing.show_compare),
    "agreement": ("Agreement", comparing.show_agreement),
    "measures": ("Measures", about_measures.show_measures),
    "values": ("Attributed WFCA", about_measures.show_values),
}
PRECISIONS = {
    "automatic": ("Automatic", "Exact if that is quick, and else estimated."),
    "estimate": ("Estimate", "Sample at once."),
    "exact": ("Exact", "However long it takes; you can cancel."),
}


def view_switch(workspace: Workspace) -> tuple[Callable[[View], None], list[str]]:
    """The chosen view, and the measures that it shows."""
    described = about_measures.KEY in available(workspace.network)
    titles = {key: title for key, (title, _) in VIEWS.items() if described or key != "values"}
    chosen = state.view_switch("rankings.view", titles)
    return VIEWS[chosen][1], [about_measures.KEY] if chosen == "values" else chosen_measures(
        workspace
    )


def options_menu(workspace: Workspace) -> None:
    # Filled only while open: it lists every node.
    menu = st.popover("Options", icon=":material/tune:", key="rankings-options", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=440):
        st.pills(
            "Measures",
            available(workspace.network),
            format_func=lambda key: MEASURES[key].name_in(workspace.network),
            selection_mode="multi",
            **state.linked(
                "rankings-measures",
                chosen_measures(workspace),
                lambda keys: state.set_setting("rankings.measures", keys),
            ),
        )
        score_table.beside_menu(workspace, "options")
        _weights_switch(workspace)
        _percolated_menu(workspace)
        left, right = st.columns([2.2, 1])
        left.radio(
            "Precision",
            list(PRECISIONS),
            format_func=lambda key: PRECISIONS[key][0],
            captions=[caption for _, caption in PRECISIONS.values()],
            **state.bound("rankings.precision"),
        )
        right.number_input("Seed of estimates", *SEEDS, **state.bound("rankings.seed"))


def _weights_switch(workspace: Workspace) -> None:
    if not workspace.network.weighted:
        return
    names = [
        MEASURES[key].name_in(workspace.network)
        for key in available(workspace.network)
        if MEASURES[key].weighting
    ]
    st.toggle("Use the weights of the ties", **state.bound("rankings.weighted"))
    text.caption(
        f"In {name_list(names, len(names))}. No paper defines a weighted FCA measure: sweep the "
        "threshold to see what strength does to those."
    )
    if st.button("Sweep it under Change", icon=":material/arrow_forward:", type="tertiary"):
        state.go_to("change")


def _percolated_menu(workspace: Workspace) -> None:
    labels, node = workspace.network.labels, workspace.node
    chosen = list(chosen_options(workspace).percolated or ())
    # Past the menu's cap, a node is offered once it is selected.
    offered = {*range(min(len(labels), pickers.MOST_OPTIONS)), *chosen, node or 0}
    st.multiselect(
        "Percolated nodes",
        sorted(offered),
        format_func=labels.__getitem__,
        placeholder="None: all nodes count alike",
        help="Percolation counts only the shortest paths that start at these nodes.",
        **state.linked(
            "rankings-percolated",
            chosen,
            lambda nodes: state.set_setting("rankings.percolated", nodes),
        ),
    )


def estimate_menu(view: View) -> None:
    """Offered wherever a score on the page is an estimate."""
    estimated = [key for key in view.standings.bounds if not view.scored[key].first_look]
    if not estimated:
        return
    wanted, shown = chosen_options(view.workspace), view.scored[estimated[0]].options

    def refine() -> None:
        state.set_setting("rankings.effort", min(4 * shown.effort, MOST_EFFORT))
        if wanted.exact:
            state.set_setting("rankings.precision", "automatic")

    with st.popover("Refine estimates", icon=":material/target:"), st.container(width=340):
        sample = "the standard sample" if shown.effort == 1 else f"{shown.effort} times the sample"
        names = name_list([MEASURES[key].name for key in estimated])
        text.write(f"Estimated from {sample}, with seed {shown.seed}: {names}.")
        st.button(
            "Sample 4 times as much",
            on_click=refine,
            disabled=shown.effort >= MOST_EFFORT,
            width="stretch",
        )
        st.button(
            "Run to exact",
            on_click=state.set_setting,
            args=("rankings.precision", "exact"),
            disabled=wanted.exact is True,
            width="stretch",
        )
        text.caption(
            "Four times the sample about halves the errors. An exact run can take hours on a dense "
            "network: the estimate stays meanwhile, and you can cancel."
        )
