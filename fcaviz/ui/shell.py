"""The frame around every page: navigation, heading, and the visitor's first workspace."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from markupsafe import Markup
from streamlit.delta_generator import DeltaGenerator

from fcaviz._base.paths import APP_ROOT, UI_WEB
from fcaviz._base.precompile import start_in_background
from fcaviz.draw import palette
from fcaviz.draw.assets import read_assets
from fcaviz.gallery import DEFAULT_SAMPLE
from fcaviz.network import Network, Noun
from fcaviz.network.steps import Backbone, Projection, Sign, Step
from fcaviz.network.steps.records import merged_kinds
from fcaviz.network.wording import name_list
from fcaviz.ui import canvas, files, jobs, keeping, state, steps
from fcaviz.ui.cache import cached
from fcaviz.ui.clickable import clickable
from fcaviz.ui.report_menu import report_button

# Under every heading: the steps as chips, and what the user must know before reading on.

_CHIP = Markup(
    '<span class="chip"><button value="steps" title="{hint}">{label}</button>'
    '<button class="remove" value="remove-{place}" aria-label="Remove {label}">×</button></span>'
)


def strip(network: Network, page: str) -> None:
    """It takes one place on the page in every case, so canvases below it stay mounted."""
    with st.container(key="strip", gap="xsmall"):
        steps.watch()
        actions: dict[str, Callable[[], object]] = {
            "undo": steps.undo,
            "dismiss": steps.dismiss,
            "seen": keeping.dismiss,
            "positive": partial(steps.take, Sign("positive")),
            "negative": partial(steps.take, Sign("negative")),
            "steps": partial(state.set_setting, "network.shown", "steps"),
        }
        chips = []
        for place, (before, step) in enumerate(network.history):
            hint = f"We {step.action(before)}. Click to change it."
            chips.append(_CHIP.format(hint=hint, label=step.label(before), place=place))
            actions[f"remove-{place}"] = partial(steps.take_all, _less(network.steps, place))
        if steps.can_undo() and (chips or page == "network"):
            chips.append(_link("undo", "Undo"))
        if parts := [*chips, *_alerts(network, page)]:
            html = Markup('<div class="strip">{}</div>').format(Markup().join(parts))
            if clickable("chips", html, actions) in ("steps", "doubts") and page != "network":
                state.go_to("network")


def _less(taken: tuple[Step, ...], place: int) -> list[Step]:
    """A backbone goes with its projection."""
    orphan = Backbone if isinstance(taken[place], Projection) else ()
    return [step for at, step in enumerate(taken) if at != place and not isinstance(step, orphan)]


def _alerts(network: Network, page: str) -> list[Markup]:
    if error := steps.error():
        return [_alert(error, _link("dismiss", "Dismiss"), role="alert")]
    alerts = []
    if lost := keeping.loss():
        alerts.append(_alert(lost, _link("seen", "Dismiss")))
    for caution in network.cautions:
        signs = _link("positive", "Keep positive") + _link("negative", "Keep negative")
        alerts.append(_alert(f"Caution: {caution}", signs))
    if page == "network" and (kinds := cached(merged_kinds, network)):
        column, values = next(iter(kinds.items()))
        said = f"All {len(values)} kinds of tie in “{column}” count: {name_list(values, 4)}."
        alerts.append(_alert(said, _link("steps", "Choose")))
    if network.doubts and page != "network":
        questions = Noun("question", "questions").count(len(network.doubts))
        alerts.append(_alert(f"{questions} on how the file was read.", _link("doubts", "Answer")))
    return alerts


def _alert(sentence: str, buttons: Markup, role: str = "note") -> Markup:
    frame = Markup('<span class="alert" role="{0}"><span title="{1}">{1}</span>{2}</span>')
    return frame.format(role, sentence, buttons)


def _link(value: str, label: str) -> Markup:
    return Markup('<button class="link" value="{}">{}</button>').format(value, label)


# The frame around every page: navigation, heading, and the visitor's first workspace.

# A page's route is its file name.
PAGES = {
    "network": ("Network", "What did I load, and was it read correctly?"),
    "context": ("Context", "What does it look like as a cross table?"),
    "lattice": ("Lattice", "What are its concepts, faces and generators?"),
    "rankings": ("Rankings", "Who is central, by which measure, and why?"),
    "evidence": ("Evidence", "Does this rank mean anything?"),
    "change": ("Change", "How do the ranks move with time or strength?"),
    "spreading": ("Spreading", "Which measure predicts simulated influence?"),
    "structures": ("Structures", "Where are the cliques, bridges and communities?"),
    "bipatterns": ("Bi-patterns", "Which kinds of node are densely tied to which?"),
    "learn": ("Learn", "How does the method work, step by step?"),
    "papers": ("Papers", "Do the published results recompute?"),
}

_access = st.components.v2.component("fcaviz_access", js=read_assets(UI_WEB / "access.js"))


def run_app() -> None:
    st.set_page_config(page_icon=str(UI_WEB / "icon.svg"), layout="wide")
    page = _navigation()
    jobs.start_run()
    with st.container(key="asking"):
        if "workspace" not in st.session_state and not keeping.open_first_workspace():
            return
    st.set_page_config(page_title=f"{page.title} · fcaviz")
    st.logo(str(UI_WEB / "logo.svg"))
    styles = read_assets(
        UI_WEB / "app.css", *sorted((UI_WEB / "pages").glob("*.css")), UI_WEB / "narrow.css"
    )
    st.html(f"<style>{palette.css_variables()}{styles}</style>")
    with st.container(key="hidden"):
        canvas.load_library()
        _access(key="access")
        keeping.hand_key_to_browser()
    with st.container(key="files", horizontal=True, horizontal_alignment="right", width="content"):
        report_button(state.workspace(), page.url_path)
        files.workspace_menu()
    keeping.keep()
    page.run()
    keeping.keep()
    start_in_background()


def start_page(name: str) -> DeltaGenerator:
    """Every page calls this first. It draws the heading, and returns the bar beside it.

    A page puts its few controls in that bar: `with start_page("lattice"): ...`.
    """
    if "workspace" not in st.session_state:
        # A deep link on a cold server skips app.py, until the navigation is registered.
        _navigation()
        st.rerun()
    network = state.workspace().network
    heading = Markup('<div class="heading"><h1>{}</h1><p>{} · {} · {}</p></div>')
    sizes, _, ties = network.size_text.rpartition(", ")
    with st.container(key="heading", horizontal=True, vertical_alignment="center"):
        st.html(heading.format(PAGES[name][1], network.title, sizes, ties), width="content")
        bar = st.container(
            key="bar", horizontal=True, horizontal_alignment="right", vertical_alignment="center"
        )
    strip(network, name)
    return bar


def invitation() -> None:
    """For the opening page, while it shows the sample that the app opens on."""
    if state.workspace().sample == DEFAULT_SAMPLE and st.button(
        "Open your own file", icon=":material/upload_file:", type="primary"
    ):
        state.go_to("network")


def _navigation() -> st.Page:
    # Streamlit serves its default page only at "/", so that one forwards, and /lattice exists.
    home = st.Page(_home, title="Lattice", default=True, visibility="hidden")
    pages = [
        st.Page(file, title=title, url_path=name)
        for name, (title, _) in PAGES.items()
        if (file := APP_ROOT / "pages" / f"{name}.py").exists()
    ]
    return st.navigation([home, *pages], position="top")


def _home() -> None:
    state.go_to("lattice")
