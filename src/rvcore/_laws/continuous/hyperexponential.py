"""The hyperexponential law."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import kept_array, kept_vector, real_vector, require, require_each
from rvcore._arguments.labels import axes_of, require_side_by_side
from rvcore._arguments.parameters import common_shape
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.elements import export_for_elements
from rvcore._laws.base.named import NamedLaw
from rvcore._laws.base.weight_rows import has_rows, kept_rows, mixture_by_row, mixture_curve
from rvcore._laws.estimation.family import NON_NEGATIVE, SHAPE, Family, Params
from rvcore._laws.estimation.summaries import average
from rvcore._numerics.lookups import alias_cells
from rvcore._numerics.weights import scaled_weights
from rvcore._numerics.wide import Wide


def _estimate(x: Reals, weights: Any = None, rates: Any = None) -> Params:
    """Two phases, or as many as are held fixed. It climbs in the logarithms of both lists."""
    from scipy.optimize import minimize

    require_each("data", x, (x > 0) | (rates is not None), "positive to fit the rates")
    mean, held, phases = average(x), {}, 2
    y = x * (1 / mean)
    for row, (name, given, unit) in enumerate([("weights", weights, 1), ("rates", rates, mean)]):
        if given is not None:
            values = real_vector(name, given)
            require_each(name, values, (values > 0) & (values < np.inf), "positive")
            held[row], phases = np.log(values * unit), len(values)

    def unpacked(point: Reals) -> tuple[Reals, Reals]:
        logs = [held.get(row, free) for row, free in enumerate(point.reshape(2, phases))]
        return logs[0] - np.logaddexp.reduce(logs[0]), logs[1]

    def depth(point: Reals) -> tuple[float, Reals]:
        log_weights, log_rates = unpacked(point)
        times = np.exp(log_rates)[:, None] * y
        terms = (log_weights + log_rates)[:, None] - times
        top = terms.max(axis=0)
        shares = np.exp(terms - top)
        shares /= (total := shares.sum(axis=0))
        slopes = np.array([shares.mean(1) - np.exp(log_weights), (shares * (1 - times)).mean(1)])
        slopes[list(held)] = 0
        return -average(top + np.log(total)), -slopes.ravel()

    line = np.linspace(-1, 1, phases)
    starts = [np.append(tilt * line, gap * line) for tilt in (-2, 0, 2) for gap in (-1, 1, 3)]
    options: Any = {"ftol": 1e-15, "gtol": 1e-10}
    bounds = [(-100, 100)] * (2 * phases)
    found = [
        minimize(depth, start, jac=True, method="L-BFGS-B", bounds=bounds, options=options)
        for start in starts
    ]
    log_weights, log_rates = unpacked(min(found, key=lambda result: result.fun).x)
    order = np.arange(phases) if held else np.argsort(-log_rates)
    return {"weights": np.exp(log_weights[order]), "rates": np.exp(log_rates[order]) / mean}


class Hyperexponential(NamedLaw[float]):
    """Density ``sum(p[i] rates[i] exp(-rates[i] x))`` for ``x >= 0``: a mixture of exponentials.

    The default method, ``composition``, picks a phase from the alias table of Walker (1977) and
    its time from the ziggurat of McFarland (2016).

    Parameters
    ----------
    weights : array_like
        Proportional to the phases' probabilities p: non-negative, finite and not all zero.
    rates : array_like
        One for each weight: positive and finite.

    Examples
    --------
    >>> rv.Hyperexponential([3, 1], [1, 0.2]).mean()
    2.0
    """

    methods = ("composition", "inversion")
    _density_name = "pdf"
    _families = (Family({"weights": SHAPE, "rates": SHAPE}, NON_NEGATIVE, _estimate, size=3),)

    _by_category = ("weights", "rates")

    def __init__(self, weights: ArrayLike, rates: ArrayLike, *, method: str = "auto") -> None:
        given = (
            kept_rows("weights", weights) if has_rows(weights) else kept_vector("weights", weights)
        )
        rates = (kept_array if has_rows(rates) else kept_vector)("rates", rates)
        self._weights, self._total = (
            (given, 1.0) if given.ndim > 1 else scaled_weights("weights", given)
        )
        require_side_by_side(weights=axes_of(given), rates=axes_of(rates))
        phases = given.shape[-1]
        require(
            rates.shape[-1] == phases,
            "the length of rates",
            rates.shape[-1],
            f"that of weights ({phases})",
        )
        require_each("rates", rates, (rates > 0) & (rates < math.inf), "positive and finite")
        with np.errstate(all="ignore"):
            self._means = 1 / rates
            self._chances = self._weights / self._total
        allowed = "large enough for its reciprocal to be finite"
        require_each("rates", rates, self._means < math.inf, allowed)
        self._batch_shape = common_shape({"weights": given.shape[:-1], "rates": rates.shape[:-1]})
        super().__init__({"weights": given, "rates": rates}, method)

    def _chances_by_row(self) -> Reals:
        """With the law's rows, if they have any."""
        weights = self._chances
        if weights.ndim > 1:
            weights = np.ascontiguousarray(
                np.broadcast_to(weights, (*self._batch_shape, weights.shape[-1]))
            )
        return weights

    def _default_for_elements(self) -> Prepared:
        shape, means = self._batch_shape, _by_phase(self._means)
        phases = [export_for_elements(shape, "exponential", [mean], self._ends()) for mean in means]
        return self._for_elements(False, *mixture_by_row(self._chances_by_row(), phases))

    def _build(self, method: str) -> Prepared:
        if method == "inversion":
            return self._curve
        cells = alias_cells(self._weights, self._total)
        return self._confined("hyperexponential", cells, len(cells).bit_length() - 1, self._means)

    def _new_curve(self) -> Prepared:
        curves = [self._confined("exponential_curve", mean) for mean in _by_phase(self._means)]
        return mixture_curve(curves, self._chances_by_row()).within(self._ends())

    def _averaged(self, power: int) -> Wide:
        """That power of the phases' means. A share that underflows may still matter."""
        total = moment = Wide(0)
        for weight, mean in zip(
            _by_phase(self._params["weights"]), _by_phase(self._means), strict=True
        ):
            total, moment = total + weight, moment + math.prod([mean] * power, start=Wide(weight))
        return moment / total

    def _variance(self) -> Wide:
        """It is at least the mean's square, so little cancels."""
        mean = self._averaged(1)
        return self._averaged(2) * 2 + mean * mean * -1

    def _support_formula(self) -> tuple[Any, Any]:
        return 0.0, math.inf

    def _mean_formula(self) -> float:
        return self._averaged(1).rounded()

    def _var_formula(self) -> float:
        return self._variance().rounded()

    def _std_formula(self) -> float:
        return self._variance().sqrt().rounded()


def _by_phase(values: Reals) -> Any:
    return np.moveaxis(values, -1, 0) if values.ndim > 1 else values.tolist()
