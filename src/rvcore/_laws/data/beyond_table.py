"""The formulas of a `Discrete` that is a table of a SciPy law, where that table runs out."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.functions import CDF, LOGCDF, LOGSF, PPF, SF, evaluated, points, unwrapped
from rvcore._numerics.inversion.roots import Tails, real_quantiles
from rvcore._numerics.inversion.scipy_tails import FAINT, ScipyTails

# What the table leaves out cannot move a quantile of a higher level by more than rounding does.
_LEAST_LEVEL = 2.0**-30
_REACHES = np.ldexp(1.0, np.arange(0, 1024, 4))


class BeyondTable:
    """Each method takes what the table gave, and mends it. `pmf` is a ``partial`` of SciPy's."""

    def __init__(self, pmf: Any, curve: Prepared, *, pickles: bool) -> None:
        self._scipy, self._curve = ScipyTails(pmf), curve
        self.state = {"pmf": pmf} if pickles else {}

    def log_masses(self, x: ArrayLike, masses: Any) -> Any:
        with np.errstate(divide="ignore"):
            at, logs = points(x), np.array(np.log(masses))
        if (faint := (masses < FAINT) & np.isfinite(at)).any():
            logs[faint] = self._scipy.log_density(at[faint])
        return logs[()]

    def masses(self, x: ArrayLike, masses: Any) -> Any:
        with np.errstate(under="ignore"):
            return unwrapped(np.where(masses < FAINT, np.exp(self.log_masses(x, masses)), masses))

    def tail(self, function: int, x: ArrayLike, found: Any) -> Any:
        upper, at, found = function in (SF, LOGSF), np.floor(points(x)), np.array(found)
        table = evaluated(self._curve, SF if upper else CDF, np.asarray(at))
        if (far := (table < self._scipy.least) & np.isfinite(at)).any():
            with np.errstate(all="ignore"):
                logs = self._scipy.log_tail(at[far], table[far], upper)
                mended = logs if function in (LOGCDF, LOGSF) else np.exp(logs)
                found[far] = np.where(logs > np.log(table[far]) + 1e-12, mended, found[far])
        return unwrapped(found)

    def quantiles(self, function: int, levels: Reals, found: Any) -> Any:
        if not (far := (levels > 0) & (levels < _LEAST_LEVEL)).any():
            return found

        def tail(which: int) -> Any:
            return lambda x: self.tail(which, x, evaluated(self._curve, which, x))

        low, high = float(np.min(found)) - 1, float(np.max(found))
        # It widens by steps, since a formula may sum its way to a far point.
        for reach in _REACHES:
            edge = np.array([low - reach if function == PPF else high + reach])
            if tail(CDF if function == PPF else SF)(edge) < levels[far].min():
                break
        tails = Tails(tail(CDF), tail(SF), min(low, edge.item()), max(high, edge.item()))
        x = real_quantiles(tails, levels[far] if function == PPF else -levels[far])
        found = np.array(found, np.int64 if np.abs(x).max() < 2.0**63 else np.float64)
        found[far] = x
        return found
