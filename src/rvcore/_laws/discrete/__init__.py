"""Other named laws on the integers."""

from rvcore._laws.discrete.bernoulli import Bernoulli
from rvcore._laws.discrete.constant import Constant
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform
from rvcore._laws.discrete.geometric import Geometric
from rvcore._laws.discrete.log_series import LogSeries
from rvcore._laws.discrete.zipf import Zipf

__all__: list[str] = ["Bernoulli", "Constant", "DiscreteUniform", "Geometric", "LogSeries", "Zipf"]
