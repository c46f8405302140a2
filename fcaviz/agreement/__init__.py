"""From scores to ranks, and how far two rankings agree."""

from fcaviz.agreement.compare import kendall, top_overlap
from fcaviz.agreement.order import rank_bounds, rank_order, significant, tie_sizes

__all__ = ["kendall", "rank_bounds", "rank_order", "significant", "tie_sizes", "top_overlap"]
