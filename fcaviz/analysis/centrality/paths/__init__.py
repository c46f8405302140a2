"""The measures of shortest paths: fold the network, search its core, and unfold the totals."""

from fcaviz.analysis.centrality.paths.path_measures import most_load, path_scores, plan

__all__ = ["most_load", "path_scores", "plan"]
