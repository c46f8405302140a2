"""The parts of the Lattice page."""
