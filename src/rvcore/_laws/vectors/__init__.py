"""Counts of successes or events: the Poisson law and its relatives."""

from rvcore._laws.counts.poisson import Poisson

__all__: list[str] = ["Poisson"]
