"""The views of the Rankings page."""
