"""The normal law."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation.family import LOCATION, SCALE, Family, Params
from rvcore._laws.estimation.summaries import average, root_mean_square


def _estimate(x: Reals, mean: float | None = None, sd: float | None = None) -> Params:
    mean = average(x) if mean is None else mean
    return {"mean": mean, "sd": root_mean_square(x, mean)}


class Normal(ContinuousLaw):
    """Density ``exp(-z**2 / 2) / (sd sqrt(2 pi))``, where ``z = (x - mean) / sd``.

    The default method is the ziggurat of McFarland, "A modified ziggurat algorithm for generating
    exponentially and normally distributed pseudorandom numbers" (2016).

    ``box-muller`` and ``polar`` make pairs, and an odd count drops the second of the last pair.
    ``rejection`` draws a sign and then a half-normal. Three methods are approximate: ``clt`` sums
    twelve uniforms, and so ends at 6 sd; ``tukey-lambda`` ends at 5.07 sd; and ``hastings`` is
    within 4.5e-4 sd of inversion.

    Parameters
    ----------
    mean : float
        Any finite number.
    sd : float
        The standard deviation: finite and not negative. At 0 the distribution is the constant
        `mean`.

    Examples
    --------
    >>> round(rv.Normal(3, 4, method="inversion").sample(rng=rv.Replay([0.59])), 2)
    3.91
    """

    _scipy_name = "norm"
    _families = (Family({"mean": LOCATION, "sd": SCALE}, solve=_estimate),)

    def __init__(self, mean: Parameter = 0, sd: Parameter = 1, *, method: str = "auto") -> None:
        self._mean, self._sd = self._checked(mean=mean, sd=sd)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return self._mean

    def _var_formula(self) -> float:
        return self._sd * self._sd

    def _std_formula(self) -> float:
        return self._sd

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        return cls(loc, scale)
