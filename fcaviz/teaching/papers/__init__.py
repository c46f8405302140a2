"""The published claims behind fcaviz, and their recomputation."""
