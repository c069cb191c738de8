"""Laws that take another law's values with other probabilities, and how they are inverted."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import INT64_MAX
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite, kind_of, part
from rvcore._laws.base.functions import CDF, PPF
from rvcore._laws.base.huge_integers import SPARSE_FLOATS
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.terms import require_resolved
from rvcore._laws.data.discrete import Discrete
from rvcore._numerics.inversion.roots import LARGEST

# The `method` of a kernel that inverts by a table.
TABLES = ("table", "polynomial")
# A closed form's error in u stays under this, and a table's does not.
EXACT = 2e-12
_MOST_ON_ONE_FLOAT = 1e-2
_TAIL_PROBES = np.ldexp(0.7, -np.arange(7, 53, 3))
_PROBES = np.concatenate([_TAIL_PROBES, (np.arange(61) + 0.37) / 61, 1 - _TAIL_PROBES])


def inner_arguments(kernel: Prepared, low: float, high: float) -> tuple[Any, ...]:
    """An rv_inner of kernels/parts/mapped_levels.h."""
    if kernel.integer:
        return kernel, 1, int(max(low, -INT64_MAX - 1)), int(min(high, INT64_MAX))
    return kernel, 0, max(low, -LARGEST), min(high, LARGEST)


def listing_of(dist: Univariate[Any]) -> Discrete | None:
    """The same law as a list of values, if it keeps one."""
    table = getattr(dist, "_table", dist)
    return table if isinstance(table, Discrete) else None


class Reweighted(Composite):
    _dist: Any

    def _adopt(self, dist: object, **shapes: tuple[int, ...]) -> Univariate[Any]:
        """Returns the law as `params` should hold it."""
        given = part("dist", dist, with_cdf=True, elementwise=True)
        self._dist = inner = self._join({"dist": given}, **shapes)[0]
        self._deepest_octaves, self._is_dense = inner._deepest_octaves, inner._is_dense
        self._density_name = inner._density_name
        self._is_integer: bool = inner._kernel.integer
        return given

    def _wrapping(self, export: str, inner: Prepared, *arguments: object) -> Prepared:
        first = inner_arguments(inner, *self.support())
        name = f"{kind_of(self._dist)}_{export}"
        return Prepared(name, *first, *arguments, low=first[2], high=first[3])

    def _through_formula(self, export: str, noise: float, *arguments: object) -> Prepared | None:
        """The other law's closed quantile at a mapped level, if that is exact but for `noise`.

        Such a kernel gives only that law's own values. But its formula may have too few digits in
        a tail for the levels that it is now given.
        """
        inner = self._dist._inverter
        if inner.method in TABLES:
            return None
        kernel = self._wrapping(export, inner, *arguments)
        if self._dist._inverts_far_tails:
            return kernel
        x = kernel.invert(_PROBES, 1 - _PROBES)
        if not self._is_accurate(x, _PROBES, EXACT + noise):
            return None
        # A misplaced step shows only right beside it.
        steps, margin = self.cdf(x), 2 * (EXACT + noise)
        beside = np.concatenate([steps - margin, steps + margin])
        beside = beside[(beside > 0) & (beside < 1)]
        holds = self._is_accurate(kernel.invert(beside, 1 - beside), beside, EXACT + noise)
        return kernel if holds else None

    def _is_accurate(self, x: NDArray[Any], levels: Reals, error: float) -> bool:
        """Whether these are the quantiles at the levels, but for rounding and `error` in u."""
        with np.errstate(all="ignore"):
            slack = 4 * np.spacing(np.abs(x)) if self._density_name == "pdf" else 0
            slack = np.nan_to_num(slack, posinf=0)
            under, up_to = self.cdf(np.nextafter(x - slack, -math.inf)), self.cdf(x + slack)
        return bool(np.all((under <= levels + error) & (up_to >= levels - error)))

    def _require_spread_over_floats(self) -> None:
        """Beyond 2**53 a curve sees only some integers, which must not gather the probability."""
        if (
            self.support()[0] > -SPARSE_FLOATS
            and self._curve.evaluate(CDF, SPARSE_FLOATS - 1) > 0.5
        ):
            return
        middle = self._curve.evaluate(PPF, 0.5)
        if SPARSE_FLOATS <= abs(middle) < math.inf:
            before = math.nextafter(middle, -math.inf)
            lump = self._curve.evaluate(CDF, middle) - self._curve.evaluate(CDF, before)
            if lump > _MOST_ON_ONE_FLOAT:
                raise ValueError(f"method 'inversion' needs integers within 2**53, got {self!r}")

    def _through_curve(self) -> Prepared:
        if not self._is_integer:
            return self._curve
        low, high = self.support()
        if max(-low, high) < SPARSE_FLOATS:
            return self._curve
        if not self._is_dense:
            require_resolved(self)
        elif low != high:
            self._require_spread_over_floats()
        if all(end == float(end) for end in (low, high)):
            return self._curve
        # The curve has rounded the ends, which this puts right.
        return self._wrapping("truncated_inversion", self._curve, 0, 1, 0)
