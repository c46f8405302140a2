"""What the Lattice and Context pages show, and selecting or searching a concept in it."""

from collections.abc import Sequence
from typing import NamedTuple

import streamlit as st

from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import ContextKind
from fcaviz.network import Network
from fcaviz.ui import state
from fcaviz.workspace.workspace import Workspace

# What the Lattice and Context pages hand to their views.


class Shown(NamedTuple):
    """The workspace, with its cross table and selected concept as they are in this run.

    A callback may come after another has changed these two, so it asks `state` afresh.
    """

    workspace: Workspace
    kind: ContextKind
    context: Context
    concept: Concept

    @property
    def network(self) -> Network:
        return self.workspace.network


# Selecting concepts on the Lattice page, with a way back.

LONGEST_TRAIL = 200


def _trail(context: Context) -> list[Concept]:
    fingerprint = context.fingerprint
    if state.scratch().get("trail", ("", []))[0] != fingerprint:
        state.scratch()["trail"] = fingerprint, []
    return state.scratch()["trail"][1]


def step_to(concept: Concept) -> None:
    left, trail = state.selected_concept(), _trail(state.context())
    if concept != left:
        trail[:] = [*trail[-LONGEST_TRAIL:], left]
        if state.setting("lattice.highlight") == "meet":
            keep_concept("lattice.second", left)
        state.select_concept(concept)


def compare_with(concept: Concept) -> None:
    state.set_setting("lattice.highlight", "meet")
    keep_concept("lattice.second", concept)


def _step_back() -> None:
    if trail := _trail(state.context()):
        state.select_concept(trail.pop())


def back_button(context: Context) -> None:
    st.button(
        "Back",
        icon=":material/undo:",
        disabled=not _trail(context),
        on_click=_step_back,
        help="Return to the concept that was selected before",
    )


def keep_concept(setting: str, concept: Concept) -> None:
    state.set_setting(setting, list(concept.extent))


def kept_concept(shown: Shown, setting: str) -> Concept | None:
    context, extent = shown.context, shown.workspace.setting(setting)
    objects = range(context.shape[0])
    if isinstance(extent, list) and all(type(g) is int and g in objects for g in extent):
        return context.concept_of_objects(extent)
    return None


# Searching the lists beside the diagram by a name.


def search_box(placeholder: str = "Search for a name") -> str:
    typed = st.text_input(
        "Search",
        placeholder=placeholder,
        icon=":material/search:",
        label_visibility="collapsed",
        **state.bound("lattice.search"),
    )
    return typed.strip().casefold()


def matches(names: Sequence[str], search: str) -> list[int]:
    """A name typed in full means that name alone, so that "1" does not find "10"."""
    folded = [name.casefold() for name in names]
    exact = [i for i, name in enumerate(folded) if name == search]
    return exact or [i for i, name in enumerate(folded) if search in name]
