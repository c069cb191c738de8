"""Takes over where a table of a SciPy law ends, from that law's other formulas.

The law is found through the formula that was tabulated, which is all that a pickle keeps.
"""

import functools
import math
from typing import Any

import numpy as np

from rvcore._arguments.mistakes import is_from_scipy
from rvcore._arguments.types import Reals
from rvcore._numerics.inversion.log_tail import log_tail
from rvcore._numerics.user_function import quietly

# Under this, a density or a probability is about to underflow.
FAINT = 1e-290
# An error in a logarithm that is not worth a second opinion.
_SURE = 1e-11
# A table of a density leaves out 2**-80 of a tail, and a table of integers 2**-60.
_LEAST_ROUGHLY, _MISSING_OF_INTEGERS = 2.0**-70, 2.0**-59
# No tail that a table has left out can be this large.
_LOG_UNSEEN = math.log(16 * _LEAST_ROUGHLY)
_OUTWARD = 2 ** (np.arange(48) ** 3 / 128)


def is_scipy_formula(function: object) -> bool:
    """As `from_scipy` hands them over."""
    if not isinstance(function, functools.partial):
        return False
    law, name = getattr(function.func, "__self__", None), getattr(function.func, "__name__", "")
    return name in ("pdf", "cdf") and is_from_scipy(law) and hasattr(law, "support")


class ScipyTails:
    """`formula` is a ``partial`` of the law's ``pdf``, ``cdf`` or ``pmf``.

    A table is good for tails down to `least`.
    """

    least = 2.0**-10

    def __init__(self, formula: Any) -> None:
        self._formula, self._law = formula, formula.func.__self__
        self._kind = formula.func.__name__

    def _call(self, name: str, x: Reals) -> Reals:
        """NaN where SciPy fails."""
        with quietly():
            try:
                found = getattr(self._law, name)(x, **self._formula.keywords)
            except (ArithmeticError, RuntimeError, ValueError):
                return np.full(x.shape, math.nan)
        return np.asarray(found, np.float64)

    def log_density(self, x: Reals) -> Reals:
        logs = self._call(f"log{self._kind}", x)
        return np.where(np.isnan(logs), -math.inf, logs)

    def _own_log_tail(self, x: Reals, upper: bool) -> Reals:
        """NaN where SciPy would only sum, integrate or subtract, which is slow and no better."""
        if not hasattr(self._law, "logsf"):
            return self._call("logccdf" if upper else "logcdf", x)
        from scipy import stats

        base = stats.rv_discrete if self._kind == "pmf" else stats.rv_continuous
        name = "sf" if upper else "cdf"
        kind = type(self._law if isinstance(self._law, base) else self._law.dist)
        if getattr(kind, f"_log{name}") is not getattr(base, f"_log{name}"):
            return self._call(f"log{name}", x)
        if getattr(kind, f"_{name}") is not getattr(base, f"_{name}"):
            # The generic logarithm would search for the median at each point.
            return np.log(self._call(name, x))
        return np.full(x.shape, math.nan)

    def log_tail(self, x: Reals, table: Reals, upper: bool) -> Reals:
        """Where a `table` of a ``cdf`` or a ``pmf`` gives the tail as under `least`."""
        own, tabulated = self._own_log_tail(x, upper), np.log(table)
        slack = _MISSING_OF_INTEGERS if self._kind == "pmf" else 1e-10
        agrees = np.abs(np.exp(own) - table) <= slack
        # A table of integers only ever leaves out.
        return np.where(agrees & ((own > tabulated) | (self._kind == "cdf")), own, tabulated)


class DensityTails(ScipyTails):
    """Many of SciPy's tails are 1 less the other, so each is checked against the log density.

    `starts` are the two points where the table's tails fall to `least`.
    """

    least = 2.0**-40

    def __init__(self, pdf: Any, median: float, starts: Reals, ends: tuple[float, float]) -> None:
        super().__init__(pdf)
        self._median, self._starts, self._ends = median, starts, ends
        self._trusted: dict[bool, float] = {}

    def log_tail(self, x: Reals, table: Reals, upper: bool) -> Reals:
        if upper not in self._trusted:
            self._trusted[upper] = self._last_trusted(upper)
        trusted = x <= self._trusted[upper] if upper else x >= self._trusted[upper]
        logs = np.empty(x.shape)
        if trusted.any():
            logs[trusted] = self._own_log_tail(x[trusted], upper)
        if (rest := ~(trusted & np.isfinite(logs))).any():
            logs[rest] = self._integrated(x[rest], table[rest], upper)
        return logs

    def _last_trusted(self, upper: bool) -> float:
        """How far out SciPy's own tail, which costs a hundredth as much, agrees. NaN if nowhere."""
        start, end = self._starts.item(int(upper)), self._ends[upper]
        if math.isinf(end):
            x = self._median + (start - self._median) * _OUTWARD
        else:
            x = end + (start - end) / _OUTWARD
        logs, errors = log_tail(self.log_density, x, self._median, end)
        agrees = np.abs(self._own_log_tail(x, upper) - logs) <= _SURE + 1e-14 * np.abs(logs)
        count = int(np.argmin(np.append(agrees & (errors < math.inf), False)))
        return x.item(count - 1) if count > 1 else math.nan

    def _integrated(self, x: Reals, table: Reals, upper: bool) -> Reals:
        logs, errors = log_tail(self.log_density, x, self._median, self._ends[upper])
        # The table has seen any bump further out, and knows a pole from an overflow.
        is_known = table > _LEAST_ROUGHLY
        differs = np.where(is_known, ~(np.abs(logs - np.log(table)) < 0.01), logs > _LOG_UNSEEN)
        logs[differs], errors[differs] = np.log(table[differs]), math.inf
        errors[is_known] = errors[is_known].clip(0, 1)
        if (unsure := np.flatnonzero(errors > _SURE)).size:
            own = self._own_log_tail(x[unsure], upper)
            possible = np.isfinite(own) & (is_known[unsure] | (own < _LOG_UNSEEN))
            agrees = np.abs(own - logs[unsure]) <= errors[unsure]
            logs[unsure] = np.where(possible & agrees, own, logs[unsure])
        return logs
