"""What the three tests share on a page: their controls, their finding, and the links from other
pages.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

import streamlit as st
from markupsafe import Markup

from fcaviz._base.setting import SEEDS
from fcaviz.analysis.centrality.registry import MEASURES, available
from fcaviz.analysis.evidence import FCA_MEASURES
from fcaviz.network import Network
from fcaviz.ui import canvas, jobs, pickers, state, text
from fcaviz.ui.downloads import table_downloads
from fcaviz.ui.sheet import show_table
from fcaviz.workspace.choices import for_evidence as choices
from fcaviz.workspace.settings import SAMPLE_COUNTS
from fcaviz.workspace.workspace import Workspace

if TYPE_CHECKING:
    from fcaviz.publish.tables.evidence_screens import Screen  # loads numba

# What every view has: the finding, the samples behind it, a chart's height, and the table.

LISTED = 100
ABOVE = 215  # pixels over a chart, and beneath it a glimpse of the table


class Sampled(Protocol):
    @property
    def samples(self) -> int: ...


R = TypeVar("R", bound=Sampled)


def height(less: int = 0) -> str:
    return canvas.fill(less=ABOVE + less, least=340 - less)


def sampled(
    view: str,
    label: str,
    things: str,
    function: Callable[..., R],
    *args: Any,
    enough: Callable[[R], int] = lambda _: 0,
) -> R | None:
    """The result so far, under a line that has its progress, or else its samples and Refine.

    That offers ten times as many, or as many as `enough` says that the result lacks.
    """
    job = jobs.submit(label, function, *args)
    with st.container(key="evidence-status", gap=None):
        found = jobs.outcome(job, partial=True)
        if found is not None and job.succeeded:
            _basis(view, found.samples, things, enough(found))
    # More samples begin with the same ones, so the last result stands until they pass it.
    rough = state.scratch().get("evidence-refined")
    if job.succeeded:
        state.scratch()["evidence-shown"] = found
    if rough and rough[0] in (None, job.key) and not job.succeeded and job.error is None:
        state.scratch()["evidence-refined"] = job.key, rough[1]
        return rough[1] if found is None or found.samples < rough[1].samples else found
    state.scratch().pop("evidence-refined", None)
    return found


def _basis(view: str, samples: int, things: str, enough: int) -> None:
    more = min(max(10 * samples + 9, enough), SAMPLE_COUNTS[1])

    def refine() -> None:
        state.scratch()["evidence-refined"] = None, state.scratch()["evidence-shown"]
        state.set_setting(choices.COUNTS[view][0], more)

    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        text.caption(f"From {samples:,} {things}.", width="content")
        if more > samples:
            st.button(f"Refine with {more:,}", type="tertiary", key="refine", on_click=refine)


def finding(sentence: str, warnings: Sequence[str] = (), samples: int | None = None) -> None:
    """The sentence to quote. `samples` marks it as one from unfinished work."""
    so_far = (
        Markup(" <small>So far, after {:,} samples.</small>").format(samples) if samples else ""
    )
    with st.container(key="evidence-finding", gap="xsmall"):
        text.note(Markup("{}{}").format(_unbroken(sentence), so_far))
        if warnings:
            text.note(" ".join(warnings), "warning")


def unfinished(workspace: Workspace, view: str, result: Sampled) -> int | None:
    wanted = choices.chosen_samples(workspace, view)
    return result.samples if result.samples < wanted else None


def block(title: str, content: str) -> Markup:
    return Markup("<h2>{}</h2><p>{}</p>").format(title, _unbroken(content))


def _unbroken(sentence: str) -> str:
    return sentence.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")


def pick(point: dict[str, Any]) -> None:
    if "customdata" in point:
        state.select_node(point["customdata"][0])


def table(network: Network, key: str, screen: "Screen", notes: Sequence[str], rows: int) -> None:
    """Of a result with so many `rows`."""
    if rows > LISTED:
        notes = [f"The first {LISTED} of {rows:,}. The downloads have them all.", *notes]
    show_table(f"{key}-table", screen.table, "34rem", notes, on_row=state.select_node)
    with st.container(width=420):
        table_downloads(network, screen.data, f"{key}-table")


# The controls beside the heading, which all three views share.

SAMPLE_TITLES = {"chance": "Random networks", "robustness": "Samples", "groups": "Shuffles"}
SCALES = {"automatic": "Automatic", "groups": "Groups", "number": "A quantity"}


def mode_menu(workspace: Workspace) -> None:
    by_groups = workspace.setting("evidence.view") == "groups"
    if not by_groups or len(choices.modes_with_attributes(workspace.network)) == 2:
        pickers.mode_picker(workspace)


def measure_menu(workspace: Workspace) -> None:
    offered, key = available(workspace.network), choices.chosen_measure(workspace)
    st.selectbox(
        "Measure",
        offered,
        format_func=lambda key: MEASURES[key].name_in(workspace.network),
        label_visibility="collapsed",
        width=150,
        **state.bound("evidence.measure", default=key, options=offered),
    )


def options_menu(workspace: Workspace) -> None:
    view = workspace.setting("evidence.view")
    name, default = choices.COUNTS[view]
    with st.popover("Options", icon=":material/tune:"), st.container(width=320):
        st.number_input(SAMPLE_TITLES[view], *SAMPLE_COUNTS, **state.bound(name, default=default))
        st.number_input("Seed", *SEEDS, **state.bound("evidence.seed"))
        text.caption("The same seed gives the same result, here and from the command line.")
        if view == "robustness":
            top = state.bound("evidence.top", default=choices.chosen_top(workspace))
            st.number_input("Size of the top", 1, 1000, **top)
        if view == "groups":
            st.radio(
                "Read numbers as",
                list(SCALES),
                format_func=SCALES.__getitem__,
                horizontal=True,
                help="Automatic takes up to five different numbers as the codes of groups.",
                **state.bound("evidence.scale"),
            )


# What other pages show of the Evidence page.

QUICK_FCA, QUICK = 2_000, 200  # ties, up to which the samples are drawn unasked
PATIENCE = 1.0  # seconds


def open_evidence(view: str, key: str | None = None) -> None:
    """Go to a view, on this measure. Call it in the script, and not in a callback."""
    state.set_setting("evidence.view", view)
    if key:
        state.set_setting("evidence.measure", key)
    state.go_to("evidence")


def chance_line(workspace: Workspace, key: str, node: int) -> None:
    """The node against chance, if that is known or quick, and a link to the whole comparison."""
    from fcaviz.analysis.evidence.chance import against_chance
    from fcaviz.analysis.evidence.chance_findings import ChanceReading, unmoved
    from fcaviz.analysis.evidence.null_model import NullModel

    if unmoved(workspace.network, key):
        return
    network, asked = workspace.network, choices.chance_asked(workspace, key)
    batched = key in FCA_MEASURES and not NullModel(network).drops_nodes
    if len(NullModel(network).shuffled.edges) <= QUICK_FCA and len(network.edges) <= (
        QUICK_FCA if batched else QUICK
    ):
        jobs.submit("Against chance", against_chance, *asked).wait(seconds=PATIENCE)
    with st.container(gap=None):
        for job in jobs.finished():
            if job.function is against_chance and job.args[1:] == asked[1:] and job.result:
                reading = ChanceReading(network, job.result, key, int(network.mode[node]))
                text.write(reading.briefly(node))
        if st.button("Is it more than degree?", icon=":material/arrow_forward:", type="tertiary"):
            open_evidence("chance", key)
