"""The immutable network: names outside, integer indices and sparse arrays inside."""

from fcaviz.network.model import KINDS, Kind, Network
from fcaviz.network.wording import Noun, Wording

__all__ = ["KINDS", "Kind", "Network", "Noun", "Wording"]
