"""A network whose closeness is a quick estimate that does depend on the seed."""

import networkx as nx

from fcaviz import Network

ESTIMATE = {
    "rankings.measures": ["closeness"],
    "rankings.precision": "estimate",
    "rankings.seed": 7,
}


def sampled_network(monkeypatch):
    monkeypatch.setattr("fcaviz.analysis.centrality.paths.sources.SAMPLE_WORK", 10**6)
    return Network.from_networkx(nx.gnm_random_graph(700, 2100, seed=1))
