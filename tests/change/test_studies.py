"""The questions that the public studies were collected for, with their known counts."""

import pandas as pd
import pytest

from fcaviz import read_network, sweep_ranks
from fcaviz.analysis.change import sweep_groups, sweep_sizes
from tests.support import SHARED, needs_shared

pytestmark = needs_shared
STUDIES = SHARED / "studies"


def leaders(table, key):
    return table[(table[f"{key}_rank"] == 1) & (table["mode"] == 1)].groupby("step").node.agg(set)


def test_norway():
    network = read_network(
        STUDIES / "norway-seats.csv", attributes=STUDIES / "norway-directors.csv"
    )
    sizes = sweep_sizes(network, "time").set_index("step")[["mode_1", "mode_2", "ties"]]
    assert sizes.index.tolist() == list(range(2002, 2012))
    assert sizes.loc[[2002, 2008]].to_numpy().tolist() == [[210, 1029, 1151], [375, 1542, 1889]]
    groups = sweep_groups(network, "gender", "time", measures="wfca").set_index(["group", "step"])
    assert groups.tie_share["woman"][[2002, 2008]].round(3).tolist() == [0.097, 0.407]
    assert groups.loc[("woman", 2008), ["size", "wfca"]].tolist() == pytest.approx([599, 0.681521])
    assert groups.loc[("man", 2008), ["size", "wfca"]].tolist() == pytest.approx([943, 0.538461])


def test_eies():
    network = read_network(STUDIES / "eies-ties.csv", kind="directed")
    ties = sweep_sizes(network, "weight").set_index("step").ties
    assert ties.iloc[0] == 440 and ties[[10, 50, 100]].tolist() == [275, 76, 32]
    rows = pd.read_csv(STUDIES / "eies-ties.csv")
    for least, names in leaders(
        sweep_ranks(network, "weight", measures="degree"), "degree"
    ).items():
        received = rows[(rows.weight >= least) & (rows.source != rows.target)].target.value_counts()
        assert names == set(received[received == received.max()].index)


def test_the_nuclear_debate():
    sizes = sweep_sizes(read_network(STUDIES / "nuclear-ties.csv"), "time")
    assert sizes.step.tolist() == ["2011-03", "2011-04", "2011-05", "2011-06"]
    assert sizes.records.tolist() == [431, 250, 299, 184]


def test_sampson():
    network = read_network(STUDIES / "sampson.paj")
    assert sweep_sizes(network, "time").step.tolist() == [1, 2, 3, 4, 5]
    disliked = sweep_ranks(
        network.keep_sign("negative"), "time", "1..5", measures="degree", weighted=True
    )
    assert leaders(disliked, "degree").tolist() == [{"Peter"}]
