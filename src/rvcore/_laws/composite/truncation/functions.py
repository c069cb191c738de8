"""The truncation of a law that holds a user's function, whose cdf has few digits to spare."""

import math

import numpy as np

from rvcore._laws.composite.truncation.generic import LEAST_SHARE, LOWEST_LOG_MASS, Truncation
from rvcore._laws.composite.truncation.substitute import Substituted
from rvcore._laws.custom.numerical_inversion import NumericalInversion

# Further out, a table of a user's density has too few digits.
LEAST_TABULATED_MASS = 1e-9
# A difference keeps enough digits at this share of a tail, where nothing better is known.
_LEAST_USABLE_SHARE = 2**-18


def of_a_function(cut: Truncation) -> Truncation:
    """A density is tabulated anew where the interval holds too little."""
    if cut.interval.first > cut.interval.last:
        cut.interval = cut.interval._replace(first=cut.low, last=cut.high)
    dist, found = cut.dist, cut.interval
    if dist._density_name != "pdf":
        if not found.mass > _LEAST_USABLE_SHARE * found.tail:
            raise cut.empty()
        return cut
    least_share = _LEAST_USABLE_SHARE if dist._depth else LEAST_SHARE
    if found.mass >= max(LEAST_TABULATED_MASS, least_share * found.tail):
        return cut
    # A table of a SciPy law has logarithms where its density underflows.
    underflows = LOWEST_LOG_MASS < found.log_mass < math.log(1e-280)
    pdf = (lambda x: np.exp(dist.logpdf(x) - found.log_mass)) if underflows else dist.pdf
    try:
        table = NumericalInversion(pdf=pdf, domain=(found.first, found.last))
    except ValueError as error:
        error.add_note(f"in {dist!r} from low={found.first!r} to high={found.last!r}")
        raise
    return Substituted(cut, table, found.mass if underflows else table._area)
