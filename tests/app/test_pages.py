"""Every view of every page draws on odd networks, and on settings that make no sense."""

import networkx as nx
import numpy as np
import pytest

from fcaviz.gallery import load_sample
from fcaviz.network import Network
from fcaviz.network.edit import blank_network
from fcaviz.ui.shell import PAGES
from fcaviz.workspace.settings import SCHEMA
from fcaviz.workspace.workspace import Workspace
from tests.pages import drawn, opened
from tests.support import from_table

pytestmark = pytest.mark.usefixtures("patient")

ODD = {
    "blank table": blank_network(),
    "full table": from_table(np.ones((2, 3))),
    "one tie": Network.from_networkx(nx.path_graph(2)),
    "arcs and a loner": Network.build("directed", "abcd", [(0, 1), (1, 2), (0, 2)]),
}


def visit_every_view(page, workspace):
    """Takes each option of each switch on the page once."""
    app, seen = opened(page, workspace), set()
    assert PAGES[page][1] in "".join(element.proto.body for element in app.get("html"))
    while True:
        switches = [s for s in (*app.button_group, *app.radio) if s.key and "." in s.key]
        fresh = [(s, o) for s in switches for o in s.options if (s.key, o) not in seen]
        if not fresh:
            return
        switch, option = fresh[-1]
        seen.add((switch.key, option))
        drawn(choose(app, switch, option))


def choose(app, switch, option):
    """As the browser does it: by the option's text."""
    states = app._tree.get_widget_states()
    state = next(state for state in states.widgets if state.id == switch.id)
    if switch.type == "radio":
        state.string_value = option
    else:
        state.string_array_value.data[:] = [option]
    return app._run(states)


@pytest.mark.parametrize("page", [page for page in PAGES if page != "papers"])
@pytest.mark.parametrize("name", ODD)
def test_every_view_draws(name, page, monkeypatch):
    monkeypatch.setattr("fcaviz.workspace.choices.for_evidence.DECAY_SAMPLES", 3)
    visit_every_view(page, Workspace(ODD[name], node=0))


@pytest.mark.parametrize("junk", [True, -5, "x", [999], {"age": "x"}], ids=str)
def test_settings_that_do_not_fit_fall_back(junk):
    for page in PAGES:
        opened(page, Workspace(load_sample("planted"), settings=dict.fromkeys(SCHEMA, junk)))
