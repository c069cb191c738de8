"""The von Mises law."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.affine import placed
from rvcore._laws.base.functions import curve_moments
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.estimation.family import LOCATION, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.optimise import crossing
from rvcore._numerics.special import special


def _estimate(x: Reals, mu: float | None = None, kappa: float | None = None) -> Params:
    if mu is None:
        mu = math.atan2(average(x, np.sin), average(x, np.cos))
        mu += math.tau * round((average(x) - mu) / math.tau)
    # One less the mean cosine, without cancellation.
    gap = 2 * average(x, lambda block: np.sin((block - mu) / 2) ** 2)
    if gap >= 1 or kappa is not None:
        return {"mu": mu, "kappa": 0.0}
    if gap < 1e-6:
        return {"mu": mu, "kappa": 1 / (2 * gap) + 0.25}
    step = crossing(lambda t: float(1 - special.i1e(np.exp(t)) / special.i0e(np.exp(t)) - gap))
    return {"mu": mu, "kappa": math.exp(step)}


class VonMises(ContinuousLaw):
    """Density ``exp(kappa cos(x - mu)) / (2 pi I0(kappa))`` from ``mu - pi`` to ``mu + pi``.

    The moments are those on that interval, not circular ones. ``Generator.vonmises`` wraps the
    same angles to ``[-pi, pi]``.

    The default method is from Best and Fisher, "Efficient simulation of the von Mises
    distribution" (1979), in a form that does not cancel for any `kappa`.

    Parameters
    ----------
    mu : float
        The mean direction, in radians: any finite number.
    kappa : float
        The concentration: non-negative and finite. At 0 the distribution is uniform.

    Examples
    --------
    >>> heading = rv.VonMises(3, 4)
    >>> round(heading.sf(4), 4), round(heading.std(), 4)
    (0.0332, 0.5461)
    """

    _scipy_name = "vonmises_line"
    _families = (
        Family(
            {"mu": LOCATION, "kappa": SHAPE},
            solve=_estimate,
            moments_need="0 < sd <= pi / sqrt(3)",
            circular=True,
            zero_shapes=True,
        ),
    )

    def __init__(self, mu: Parameter, kappa: Parameter, *, method: str = "auto") -> None:
        self._mu, self._kappa = self._checked(mu=mu, kappa=kappa)
        self._set_up(method)

    def _mean_formula(self) -> float:
        return self._mu

    def _std_formula(self) -> float:
        # About 0, where the floats are finest.
        return curve_moments(
            self._confined("von_mises_curve", 0, self._kappa), self._batch_shape
        ).std

    @classmethod
    def _from_scipy(cls, shapes: Sequence[Any], loc: Any, scale: Any) -> Univariate[Any]:
        (kappa,) = shapes
        if not np.ndim(scale) and scale == 1:
            return cls(loc, kappa)
        return placed(cls(0, kappa), loc, scale)
