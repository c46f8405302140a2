"""Every view draws on odd networks that have times or weights, and so does the report."""

import numpy as np
import pandas as pd
import pytest

from fcaviz import Network
from fcaviz.analysis.change.plan import plan_sweep, with_chosen
from fcaviz.gallery import load_sample
from fcaviz.network import Records
from fcaviz.workspace.choices import for_change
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
    "a chosen period": (
        WOMEN.period("1936-02", "1936-04"),
        {"change.every": "week"},
        "the whole range",
    ),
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


@pytest.mark.parametrize(
    ("network", "settings", "first", "marked"),
    [
        (WOMEN.period("1936-06", "1936-06"), {}, "1936-02", ["1936-06"]),
        (
            WOMEN.period("1936-04-12", "1936-05"),
            {"change.cumulative": True},
            "1936-02",
            ["1936-04", "1936-05"],
        ),
        (path(weight=[1, 2, 4]).threshold(3), {}, "1", ["3"]),
        (path(weight=[1, 2, 4]).threshold(3), {"change.thresholds": "1, 2"}, "1", []),
        (WOMEN.project(1, shared=3), {"change.by": "weight"}, "1", ["3"]),
        (WOMEN, {}, "1936-02", []),
    ],
)
def test_the_whole_range_is_swept_and_the_chosen_step_marked(network, settings, first, marked):
    workspace = Workspace(network, settings=settings)
    whole = for_change.swept(workspace, network.with_steps(for_change.swept_steps(workspace)))
    plan = with_chosen(for_change.chosen_plan(whole, for_change.chosen_by(whole)), network)
    assert plan.levels[0].label == first
    assert [plan.levels[at].label for at in plan.chosen] == marked
    assert workspace.network is network


def test_the_commands_still_sweep_within_the_chosen_period():
    plan = plan_sweep(WOMEN.period("1936-04", "1936-06"), "time", every="month")
    assert [level.label for level in plan.levels] == ["1936-04", "1936-05", "1936-06"]
