"""Every view draws on odd networks that have times or weights, and so does the report."""

import numpy as np
import pandas as pd
import pytest

from fcaviz import Network
from fcaviz.gallery import load_sample
from fcaviz.network import Records
from fcaviz.workspace.settings import SCHEMA
from fcaviz.workspace.workspace import Workspace
from tests.pages import opened


def path(**columns):
    records = Records(
        np.array([(0, 1), (1, 2), (2, 3)]), **{k: np.array(v, float) for k, v in columns.items()}
    )
    people = pd.DataFrame({"team": ["<b>x</b>", "y", "y", None]})
    return Network.build("directed", ["<b>a</b>", "2", "c", "d"], records, attributes=people)


WOMEN = load_sample("southern-women")
CASES = {
    "one tie a step": (path(start=[1, 2, 4]), {}, "Bi-face"),
    "one time": (path(start=[7, 7, np.nan]), {}, "only one: 7"),
    "one step left": (path(weight=[1, 1, 2]), {"change.thresholds": "1, 9"}, "only one has"),
    "a typing error": (path(weight=[1, 1, 2]), {"change.thresholds": "<i>"}, "not “&lt;i&gt;”"),
    "no scores": (
        path(weight=[-2, -1, -1]),
        {"change.measure": "closeness", "rankings.weighted": True},
        "needs weights above 0",
    ),
    "by day": (WOMEN.period("1936-02", "1936-04"), {"change.every": "day"}, "23 February 1936"),
    "projected": (WOMEN.project(1).k_core(3), {"change.by": "weight"}, "shared event"),
}


@pytest.mark.parametrize("case", CASES)
def test_every_view_draws(case, patient):
    network, settings, words = CASES[case]
    workspace = Workspace(network, settings=dict(settings))
    app = opened("change", workspace)
    said = ""
    for view in SCHEMA["change.view"].options:
        workspace.settings["change.view"], workspace.node = view, None if workspace.node else 1
        assert not app.run().exception, (view, app.exception[0].stack_trace)
        said += "".join(element.proto.body for element in app.get("html"))
    assert words in said and "<b>a</b>" not in said and "<b>x</b>" not in said
