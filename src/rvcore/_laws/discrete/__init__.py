"""Other named laws on the integers."""

from rvcore._laws.discrete.bernoulli import Bernoulli
from rvcore._laws.discrete.constant import Constant
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform
from rvcore._laws.discrete.geometric import Geometric

__all__: list[str] = ["Bernoulli", "Constant", "DiscreteUniform", "Geometric"]
