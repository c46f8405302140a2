import threading
import time

import numpy as np
import pytest

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.errors import Cancelled
from fcaviz.fca.miner import tasks
from tests.support import random_network


@pytest.mark.parametrize(
    ("key", "options", "stage"),
    [
        ("wfca", Options(exact=True), "Mining concepts"),
        ("crossface", Options(exact=True), "Finding cliques"),
        ("wfca", Options(exact=False, effort=0.1), "Sampling concepts"),
        ("crossface", Options(exact=False, effort=0.3), "Sampling cliques"),
    ],
)
def test_the_bar_moves_and_cancel_stops_the_work(key, options, stage):
    """The exact runs would take years."""
    network, progress, seen = random_network("undirected", 0, 250, 0.85), Progress(), set()
    over = threading.Event()

    def watch():
        while len(seen) < 3 and not over.is_set():
            if progress.label == stage:
                seen.add(progress.fraction)
            time.sleep(0.001)
        progress.cancel()

    threading.Thread(target=watch).start()
    try:
        with pytest.raises(Cancelled):
            score_nodes(network, [key], options, progress)
    finally:
        over.set()


def test_a_finished_run_fills_the_bar():
    progress = Progress()
    score_nodes(random_network("two-mode", 0, 30, 0.5), ["wfca"], progress=progress)
    assert progress.done == progress.total > 0


@pytest.mark.parametrize("options", [Options(), Options(exact=False, effort=0.002)])
def test_memory_grows_on_demand_up_to_its_cap(options, monkeypatch):
    network = random_network("directed", 0, 100, 0.2)
    roomy = score_nodes(network, ["wfca"], options)["wfca"].values
    monkeypatch.setattr(tasks, "FIRST_CAPACITY", 16)
    np.testing.assert_array_equal(score_nodes(network, ["wfca"], options)["wfca"].values, roomy)
    monkeypatch.setattr(tasks, "MOST_CAPACITY", 64)
    refused = score_nodes(network, ["wfca"], options)["wfca"]
    assert np.isnan(refused.values).all() and "remove the largest hubs" in refused.missing[1]
