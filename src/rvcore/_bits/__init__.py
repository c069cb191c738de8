"""Bit generators, and what an `rng=` argument may be."""
