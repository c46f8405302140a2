"""The choice of the core and of the attributes, and the page of a network that has none."""

from functools import partial

import streamlit as st
from markupsafe import Markup

from fcaviz.analysis.bipatterns import core_sizes, readable_core
from fcaviz.analysis.bipatterns.sides import role_nouns
from fcaviz.analysis.bipatterns.space import cuts_in_use
from fcaviz.draw.charts.structure_charts import core_sizes_figure
from fcaviz.network import Network
from fcaviz.network.wording import TIE, name_list
from fcaviz.ui import canvas, charts, jobs, reading, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.network import attaching, reading_summary
from fcaviz.ui.papers import holdings
from fcaviz.ui.pickers import cuts_editor
from fcaviz.workspace.choices.for_bipatterns import chosen_core, mining_cuts
from fcaviz.workspace.settings import CORE_RANGE
from fcaviz.workspace.workspace import Workspace

# The choice of h and a, and how the core shrinks with them.


def current_core(workspace: Workspace) -> tuple[int, int] | None:
    """The user's choice; at first, one with a readable number of patterns."""
    with st.container():
        core = chosen_core(workspace)
        if core is None:
            core = jobs.compute(
                "Choosing a core", readable_core, workspace.network, mining_cuts(workspace)
            )
    if core:
        _choose(*core)  # so that a change of cuts does not move it
    return core


def _choose(h: int, a: int) -> None:
    state.set_setting("bipatterns.core", [int(h), int(a)])


def core_inputs(core: tuple[int, int]) -> None:
    h, a = core
    for name, value, store in (
        ("h: ties per sender", h, partial(_choose, a=a)),
        ("a: ties per receiver", a, partial(_choose, h)),
    ):
        with st.container(
            horizontal=True, vertical_alignment="center", gap="xsmall", width="content"
        ):
            text.caption(text.explained(name[0], name), "content")
            linked = state.linked(f"core-{name[0]}", value, store)
            st.number_input(name, *CORE_RANGE, label_visibility="collapsed", width=128, **linked)


def core_rule(network: Network, core: tuple[int, int]) -> None:
    sender, receiver = role_nouns(network)
    rule = Markup(
        "In the {}-{} {}, each {} has at least {} to its {}, and each {} at least {} from its {}."
    )
    rule = rule.format(
        *core, text.term("core"), sender.one, TIE.count(core[0]), receiver.many,
        receiver.one, core[1], sender.many,
    )  # fmt: skip
    text.caption(
        rule + (" Each tie counts in both directions." if network.kind == "undirected" else "")
    )


def core_grid(network: Network, core: tuple[int, int], less: int) -> None:
    sizes = jobs.compute("Measuring the cores", core_sizes, network)
    if sizes is not None and not (core[0] in sizes["h"].array and core[1] in sizes["a"].array):
        sizes = jobs.compute("Measuring the cores", core_sizes, network, core)
    if sizes is None:
        return
    if sizes.empty:
        text.note("This network has no ties, and so no core.")
        return
    text.caption("The nodes that are left in each core. Click a cell to choose it.")
    figure = core_sizes_figure(sizes, core, network)
    charts.chart(
        figure, sizes, "core-sizes", canvas.fill(less), lambda at: _choose(*at["customdata"][:2])
    )


# A network without attributes has cores, but nothing to say about who is in them.


def bare_view(network: Network, core: tuple[int, int]) -> None:
    lack = "no attributes" if network.attributes.columns.empty else "only names and ids"
    sentence = Markup("A {} says which kinds of node form a core, but these nodes have {}.")
    text.note(sentence.format(text.term("bi-pattern"), lack))
    with st.container(horizontal=True):
        real = holdings.lawyers_button()
        opens = partial(state.open_sample, "planted")
        st.button(
            "Open the synthetic sample", type="secondary" if real else "primary", on_click=opens
        )
        with st.popover("Upload attributes", icon=":material/upload:"), st.container(width=380):
            attaching.table_fields(network, "pattern-attributes")
    reading.watch()
    reading_summary.failure()
    core_rule(network, core)
    core_grid(network, core, 175)


# The menu of attributes: which are used, and where numbers are cut.


def usable_columns(network: Network) -> list[str]:
    """The attributes that can describe a group, which names and ids cannot."""
    tables = cuts_in_use(network)
    return list({name: None for table in tables for name, at in table.items() if at is None or at})


def attribute_menu(workspace: Workspace) -> None:
    network = workspace.network
    usable, cuts = cached(usable_columns, network), mining_cuts(workspace)
    used = [name for name in usable if cuts.get(name) != ()]

    def use(chosen: list[str]) -> None:
        state.set_setting("bipatterns.unused", [name for name in usable if name not in chosen])

    with st.popover("Attributes", icon=":material/tune:"), st.container(width=420, gap="xsmall"):
        st.multiselect("Describe the nodes by", usable, **state.linked("patterns-used", used, use))
        if others := [str(name) for name in network.attributes if str(name) not in usable]:
            text.caption(f"Left out, as nearly every value differs: {name_list(others)}.")
        cuts_editor(workspace, unused=[name for name in usable if name not in used])
