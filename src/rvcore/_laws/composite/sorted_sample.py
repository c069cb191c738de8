"""A sample in ascending order."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import integer, one_of
from rvcore._arguments.memory import require_room
from rvcore._arguments.mistakes import showing_usage
from rvcore._arguments.types import Rng, ScipyLaw
from rvcore._bits.resolve import reader_of
from rvcore._driver.routine import run
from rvcore._laws.base.composite import part
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.reweighted import inner_arguments

_EXPORTS = {
    "spacings": ("real_sorted_spacings", "integer_sorted_spacings"),
    "powers": ("real_sorted_powers", "integer_sorted_powers"),
}


@showing_usage
def sorted_sample(
    dist: Univariate[Any] | ScipyLaw, n: int, *, rng: Rng = None, method: str = "spacings"
) -> NDArray[Any]:
    """`n` independent draws in ascending order, in linear time and without sorting.

    They are the quantiles of `dist` at ordered uniforms, and as accurate as its ``inversion``.
    Both methods are from Cheng, "Random variate generation" (1998).

    Parameters
    ----------
    dist : Distribution
        Any distribution of numbers that has a ``cdf``.
    n : int
    rng : Generator, BitGenerator or seed, optional
    method : {"spacings", "powers"}
        ``spacings`` divides the running sums of ``n + 1`` exponentials by their total. ``powers``
        works down from the maximum, with a root of one uniform for each value.

    Examples
    --------
    >>> rv.sorted_sample(rv.Uniform(), 2, rng=rv.Replay([0.64, 0.5]), method="powers").round(12)
    array([0.4, 0.8])
    """
    dist, count = part("dist", dist, with_cdf=True), integer("n", n)
    require_room(f"n={count}", count)
    export = _EXPORTS[one_of("method", method, tuple(_EXPORTS))][dist._kernel.integer]
    inner, reader = inner_arguments(dist._inverter, *dist.support()), reader_of(rng)
    values = np.empty(count, np.int64 if dist._kernel.integer else np.float64)
    if count:
        run(export, *inner, values, count, reader=reader)
    return values
