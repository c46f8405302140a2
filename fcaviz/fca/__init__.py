"""Formal Concept Analysis: contexts, mining, lattices, generators and stability."""
