"""The views of the Spreading page."""
