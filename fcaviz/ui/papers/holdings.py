"""The public data that a visitor has brought or fetched. It outlasts the loaded network."""

from pathlib import Path

import streamlit as st

from fcaviz._base.source import Source
from fcaviz.network import Network
from fcaviz.teaching.papers import store
from fcaviz.teaching.papers.datasets import DATASETS, Copy
from fcaviz.teaching.papers.local_copies import Found, find_data
from fcaviz.ui import jobs, state, visitor
from fcaviz.ui.cache import cached

MOST_KEPT = 60  # files for each visitor, the latest


def _kept() -> dict[str, Source | Network]:
    return st.session_state.setdefault("papers-sources", {})


def keep(name: str, source: Source | Network) -> None:
    kept = _kept()
    kept[name] = source
    while len(kept) > MOST_KEPT:
        del kept[next(iter(kept))]


def found_data(network: Network) -> Found:
    """Among the downloads, the uploads, and the networks that were loaded on the Network page."""
    if all(copy.network is not network for copy in at_hand().values()):
        for key in cached(find_data, [network]).copies:
            keep(f"loaded {key}", network)
    if _kept() and (
        brought := jobs.compute("Reading the files", find_data, list(_kept().values()))
    ):
        st.session_state["papers-found"] = brought
    return Found(at_hand(), _brought().notes)


def at_hand() -> dict[str, Copy]:
    """The best copy of each data set. Only a local visitor has those on the machine's disk."""
    copies = dict(_brought().copies)
    if visitor.is_local() and (stamp := store.stamp(folder := store.store_folder())):
        for key, copy in cached(_stored, folder, stamp).copies.items():
            if key not in copies or not copies[key].is_better_than(copy):
                copies[key] = copy
    return {key: copies[key] for key in DATASETS if key in copies}


def open_data_set(key: str, copy: Copy) -> None:
    from fcaviz.teaching.papers.claim_workspace import (
        data_workspace,  # the claims bring in every kernel
    )

    state.open_workspace(data_workspace(key, copy))


def lawyers_button() -> bool:
    """For Bi-patterns, which the samples serve only with a synthetic network. False if not here."""
    if copy := at_hand().get("lazega"):
        label = f"Open {DATASETS['lazega'].title}"
        st.button(label, type="primary", on_click=open_data_set, args=("lazega", copy))
    return copy is not None


def _brought() -> Found:
    return st.session_state.get("papers-found", Found())


def _stored(folder: Path, _stamp: object) -> Found:
    return store.find_stored(folder)
