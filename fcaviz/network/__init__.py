"""The immutable network: names outside, integer indices and sparse arrays inside."""

from fcaviz.network.doubts import Answer, Doubt
from fcaviz.network.network import KINDS, Kind, Network
from fcaviz.network.records import Records
from fcaviz.network.wording import Noun, Wording

__all__ = ["KINDS", "Answer", "Doubt", "Kind", "Network", "Noun", "Records", "Wording"]
