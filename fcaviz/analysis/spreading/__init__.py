"""Discrete SIR spreading, and how well a ranking predicts it."""

from fcaviz.analysis.spreading.influence import simulate_spread

__all__ = ["simulate_spread"]
