"""Counts of successes or events: the Poisson law and its relatives."""

from rvcore._laws.counts.binomial import Binomial
from rvcore._laws.counts.hypergeometric import Hypergeometric
from rvcore._laws.counts.negative_binomial import NegativeBinomial
from rvcore._laws.counts.poisson import Poisson

__all__: list[str] = ["Binomial", "Hypergeometric", "NegativeBinomial", "Poisson"]
