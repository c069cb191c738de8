"""The skew-normal law."""

from __future__ import annotations

import math
from typing import Any

from rvcore._arguments.types import Parameter, Reals
from rvcore._laws.base.named import ContinuousLaw
from rvcore._laws.estimation.family import LOCATION, REAL, SCALE, Family, Params
from rvcore._laws.estimation.summaries import average, mean_and_sd, root_mean_square
from rvcore._numerics.elementwise import hypot, sqrt

# A skew-normal law of this alpha is a half-normal one, for any sample in memory.
_HALF_NORMAL = 1e11


def _starts(x: Reals, **fixed: float) -> list[Params]:
    """At the sample's skewness, and at the likelier of the two half-normal limits."""
    mean, sd = mean_and_sd(x)
    sd = sd or 1.0

    def matched(alpha: float) -> Params:
        shift = alpha / math.hypot(1, alpha) * math.sqrt(2 / math.pi)
        scale = fixed.get("scale", sd / math.sqrt(1 - shift * shift))
        return {"alpha": alpha, "loc": mean - scale * shift, "scale": scale}

    def folded(alpha: float) -> Params:
        end = float(x.min() if alpha > 0 else x.max())
        scale = root_mean_square(x, fixed.get("loc", end)) or 1.0
        gap = 6 * fixed.get("scale", scale) / abs(alpha) + math.ulp(end)
        return {"alpha": alpha, "loc": end - math.copysign(gap, alpha), "scale": scale}

    if "alpha" in fixed:
        return [matched(fixed["alpha"])] + [folded(fixed["alpha"] or 1)] * (abs(fixed["alpha"]) > 9)
    if fixed:
        return [matched(2), matched(-2), folded(_HALF_NORMAL), folded(-_HALF_NORMAL)]
    ratio = math.cbrt(average(x, lambda block: ((block - mean) / sd) ** 3) / (2 - math.pi / 2))
    delta = min(max(ratio / math.hypot(1, ratio) * math.sqrt(math.pi / 2), -0.99), 0.99)
    limit = min(folded(_HALF_NORMAL), folded(-_HALF_NORMAL), key=lambda start: start["scale"])
    return [matched(delta / math.sqrt(1 - delta * delta)), limit]


class SkewNormal(ContinuousLaw):
    """Density ``2 phi(z) Phi(alpha z) / scale`` for ``z = (x - loc) / scale``.

    phi and Phi are the standard normal's density and distribution function. This is SciPy's
    ``skewnorm``. The default method, ``henze``, is a weighted sum of a half-normal and a normal,
    from Henze, "A probabilistic representation of the 'skew-normal' distribution" (1986).

    Parameters
    ----------
    alpha : float
        Finite. A positive one skews the distribution to the right, and 0 gives a normal
        distribution.
    loc : float
        Finite.
    scale : float
        Positive and finite.

    Examples
    --------
    >>> round(rv.SkewNormal(1).cdf(0), 6)
    0.25
    """

    _scipy_name = "skewnorm"
    _families = (Family({"alpha": REAL, "loc": LOCATION, "scale": SCALE}, starts=_starts),)

    def __init__(
        self, alpha: Parameter, loc: Parameter = 0, scale: Parameter = 1, *, method: str = "auto"
    ) -> None:
        self._alpha, self._loc, self._scale = self._checked(alpha=alpha, loc=loc, scale=scale)
        self._set_up(method)

    @property
    def _standard_mean(self) -> Any:
        return self._alpha / hypot(1, self._alpha) * math.sqrt(2 / math.pi)

    def _mean_formula(self) -> float:
        return self._loc + self._scale * self._standard_mean

    def _std_formula(self) -> float:
        return self._scale * sqrt(1 - self._standard_mean**2)
