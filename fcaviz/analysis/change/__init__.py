"""How ranks move across periods, or across the thresholds for what counts as a tie."""

from fcaviz.analysis.change.plan import plan_sweep
from fcaviz.analysis.change.sweep import Sweep, run_sweep
from fcaviz.analysis.change.sweep_results import sweep_groups, sweep_ranks, sweep_sizes

__all__ = ["Sweep", "plan_sweep", "run_sweep", "sweep_groups", "sweep_ranks", "sweep_sizes"]
