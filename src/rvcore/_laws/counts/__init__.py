"""Counts of successes or events: the Poisson law and its relatives."""
