"""The multinomial law."""

from rvcore._driver.kernel import Kernel
from rvcore._driver.routine import run
from rvcore._laws.tables import lookups
from rvcore._types import Reals

# Up to this many trials a category, drawing each trial is faster than a binomial a category.
MOST_TALLIED = 3


def conditional_chances(weights: Reals) -> Reals:
    """The table of kernels/vectors/multinomial.c, along the last axis."""
    chances, dim = weights.copy(), weights.shape[-1]
    run("condition_weights", chances, chances.size // dim, dim)
    return chances


def multinomial_kernel(n: int, weights: Reals, vectors: int = 1 << 20) -> Kernel:
    """For non-negative weights with a positive, finite sum.

    The number of `vectors` expected sizes a table, and does not change the values.
    """
    dim = len(weights)
    if n > MOST_TALLIED * dim:
        return Kernel("multinomial", n, conditional_chances(weights), dim, event_shape=(dim,))
    category = lookups.search_kernel(lookups.cumulative_of(weights), n * vectors)
    return Kernel("multinomial_tally", n, category, dim, event_shape=(dim,))
