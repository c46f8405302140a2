"""After any step, every page that shows the selected node shows that node and no other."""

import re

import numpy as np
import pandas as pd
import pytest

from fcaviz.network import Network, Records, steps
from fcaviz.ui.shell import PAGES
from fcaviz.workspace.workspace import Workspace
from tests.pages import components, drawn, opened, prose, words

pytestmark = pytest.mark.usefixtures("patient")

# Each of these drops the first node, which shifts all the others; or else drops none.
STEPS = {
    steps.Where: ("directed", steps.Where("type", ("work",))),
    steps.Period: ("two-mode", steps.Period("2002", "2003")),
    steps.Sign: ("directed", steps.Sign()),
    steps.Merge: ("directed", steps.Merge("count")),
    steps.Threshold: ("directed", steps.Threshold(2)),
    steps.Reverse: ("directed", steps.Reverse()),
    steps.Mutual: ("directed", steps.Mutual()),
    steps.Swap: ("two-mode", steps.Swap()),
    steps.Projection: ("two-mode", steps.Projection(2)),
    steps.Backbone: ("blocks", steps.Backbone(199)),
    steps.Core: ("directed", steps.Core(2)),
    steps.Largest: ("two-mode", steps.Largest()),
}


def network_for(kind):
    if kind == "blocks":
        ties = [(0, 7)] + [(u, 7 + 9 * (u > 3) + v) for u in range(1, 7) for v in range(9)]
    elif kind == "two-mode":
        ties = [(0, 7), (1, 8), (1, 9), (2, 8), (2, 10), (3, 9), (4, 10), (5, 8), (5, 9), (6, 10)]
    else:
        ties = [(0, 1), (1, 2), (2, 1), (2, 3), (3, 2), (3, 1), (3, 4), (4, 3), (4, 2), (1, 4)]
    later = np.arange(1, len(ties))
    records = Records(
        np.array(ties),
        None if kind == "blocks" else np.r_[-1.0, 2 + later % 2],
        np.r_[2001.0, 2002 + later % 2],
        columns=pd.DataFrame({"type": ["kin"] + ["work"] * len(later)}),
    )
    names = [f"Node{letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXY"[: np.max(ties) + 1]]
    kind = "directed" if kind == "directed" else "two-mode"
    return Network.build(kind, names, records, first_mode=7)


def named_as_selected(app):
    shown = re.findall(r"Selected: (Node\w)", words(app))
    shown += [box.value for box in app.selectbox if box.label == "Selected node"]
    for data in filter(None, components(app).values()):
        for dot in data.get("scene", {}).get("dots", ()):
            if dot["ring"] and not data["scene"]["ordered"]:
                shown.append(dot["tooltip"].split("\n")[0])
        for row in re.findall(r'<tr class="selected".*?</th>', data.get("html", "")):
            shown += re.findall(r"^Node\w$", prose(row))
    return shown


@pytest.mark.parametrize("kind", steps.ORDER, ids=lambda kind: kind.key)
def test_the_selected_node_is_the_one_shown(kind):
    shape, step = STEPS[kind]
    before = [steps.Projection(1)] if kind is steps.Backbone else []
    network = network_for(shape).with_steps([*before, step])
    settings = {
        "evidence.networks": 19,
        "spreading.runs": 20,
        "learn.on": "own",
        "learn.step": "wfca",
    }
    workspace = Workspace(network, node=1, settings=settings)
    name, app = network.names[1], opened("network", workspace)
    assert f"Selected: {name}" in words(app)
    assert (name == network.origin.names[1]) == (kind in (steps.Merge, steps.Reverse))
    for page in [page for page in PAGES if page != "papers"]:  # which has networks of its own
        assert set(named_as_selected(drawn(app.switch_page(f"pages/{page}.py")))) <= {name}, page
        assert workspace.network.names[workspace.node] == name
