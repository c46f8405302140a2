"""Exercises on a small network. `make_variant` sets them, and each question checks itself."""
