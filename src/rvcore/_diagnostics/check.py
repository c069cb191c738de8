"""Draws from a sampler and compares the values with a law."""

from __future__ import annotations

import math
from collections.abc import Mapping, Set, Sized
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import integer, real_vector, require, shown
from rvcore._arguments.memory import require_room
from rvcore._arguments.mistakes import require_one_law, showing_usage, wrong_law
from rvcore._arguments.types import Rng, ScipyLaw
from rvcore._bits.resolve import bit_generator_of
from rvcore._diagnostics.goodness import (
    fit_of_labels,
    fit_of_numbers,
    fit_of_observations,
    label_counts,
    marks_of,
)
from rvcore._diagnostics.report import Report
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.base.foreign import adopted
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.data.observations import observations
from rvcore._laws.data.values import is_numeric
from rvcore._numerics.angles import wrapped

_FEWEST_DRAWS = 10
_USUAL_DRAWS = 100_000


@showing_usage
def check(
    dist: Distribution[Any] | ScipyLaw | ArrayLike,
    *,
    n: int = _USUAL_DRAWS,
    rng: Rng = None,
    against: Any = None,
) -> Report:
    """Tests `n` draws, or your data, against a distribution: by default, the one drawn from.

    The test is valid for continuous, discrete and mixed distributions. It joins Pearson's test on
    up to 64 cells of equal probability with exact binomial tests of the count beyond each edge, out
    to the most extreme values drawn. Values that are not numbers are tested against ``pmf``. The
    p-value is conservative: a correct sampler fails at most about once in 1000 checks. It does not
    test whether the draws are independent.

    Parameters
    ----------
    dist : Distribution or array_like
        A distribution of single values, or at least 10 observations to test `against` a
        distribution. If that distribution was fitted to them the p-value is too high: ``fit`` gives
        one that allows for it.
    n : int
        At least 10. A pilot sample of the same size places the cells and counts the uniforms.
        Observations take no `n`, and their p-value does not depend on `rng`.
    rng : Generator, BitGenerator or seed, optional
    against : optional
        An rvcore distribution, a frozen SciPy distribution, or any object with a vectorised
        ``cdf``. Against a von Mises distribution, values are angles and count modulo 2 pi.

    Returns
    -------
    Report
        It has ``pvalue``, ``passed``, ``uniforms_per_variate``, ``values`` and ``plot()``, and
        prints as a table.

    Examples
    --------
    >>> rv.check(rv.Gamma(2.5), rng=1).passed
    True
    >>> rv.check(rv.StudentT(30), against=rv.Normal(), rng=1).passed
    False
    """
    dist = adopted("dist", dist)
    if isinstance(dist, Sized) and not isinstance(dist, Distribution | str | bytes | Mapping | Set):
        if n != _USUAL_DRAWS:
            raise TypeError(f"n must be left out, as every observation is tested, got {n!r}")
        return _check_observations(dist, against)
    if not isinstance(dist, Distribution) or not (
        isinstance(dist, Univariate) or hasattr(dist, "cdf")
    ):
        raise wrong_law("dist", dist, "an rvcore distribution of single values")
    require_one_law("dist", dist, "check")
    require_one_law("against", against, "check")
    n = integer("n", n, _FEWEST_DRAWS)
    # The sample, the pilot, and a sorted copy of each.
    require_room(f"n={n}", 4 * n)
    law = dist if against is None else against
    formula = "cdf" if dist._kernel.labels is None else "pmf"
    _require_formula(law, formula, is_own=against is None)
    if against is not None:
        _require_comparable(against, formula, dist.sample(3, rng=0))
    bits = bit_generator_of(rng)
    values = dist.sample(n, rng=bits)
    pilot, uniforms = _counted_sample(dist, n, bits)
    if is_numeric(values):
        if against is not None:
            values, pilot = _as_angles(values, law), _as_angles(pilot, law)
        return Report(dist, law, values, fit_of_numbers(values, marks_of(pilot), law), uniforms / n)
    labels, counts = label_counts(values, pilot)
    fit = fit_of_labels(labels, counts, n, law)
    return Report(dist, law, values, fit, uniforms / n, (labels, counts))


def _check_observations(data: object, law: Any) -> Report:
    if law is None:
        raise TypeError(
            "dist must be an rvcore distribution, or observations with against= a law to test, "
            f"got {shown(data)} alone"
        )
    values = observations("data", data)
    n, formula = len(values), "cdf" if is_numeric(values) else "pmf"
    require(n >= _FEWEST_DRAWS, "the number of observations", n, f"at least {_FEWEST_DRAWS}")
    require_one_law("against", law, "check")
    if formula == "pmf" and getattr(getattr(law, "_kernel", None), "labels", None) is None:
        # A law of numbers needs numbers, and this says what is wrong with the data.
        values, formula = real_vector("data", data), "cdf"
    _require_formula(law, formula, is_own=False)
    _require_comparable(law, formula, values[:3])
    if formula == "cdf":
        values = _as_angles(values, law)
        return Report(None, law, values, fit_of_observations(values, law), math.nan)
    labels, counts = label_counts(values, law.sample(_USUAL_DRAWS, rng=0))
    fit = fit_of_labels(labels, counts, n, law)
    return Report(None, law, values, fit, math.nan, (labels, counts))


def _as_angles(values: NDArray[Any], law: Any) -> NDArray[Any]:
    """Moved onto the turn that the law covers, if it is one of angles."""
    if any(family.circular for family in getattr(law, "_families", ())):
        return wrapped(values, *law.support())
    if getattr(getattr(law, "dist", None), "name", None) == "vonmises":
        # SciPy's has the whole line for its support, and a cdf that gains 1 with each turn.
        middle = float(law.median())
        return wrapped(values, middle - math.pi, middle + math.pi)
    return values


def _require_formula(law: Any, formula: str, is_own: bool) -> None:
    if isinstance(law, type):
        raise wrong_law("against", law, f"a law with a {formula}")
    if getattr(law, "numargs", 0):
        raise TypeError(
            f"against must be a frozen law: call SciPy's {law.name} with its parameters"
        )
    if callable(getattr(law, formula, None)) and getattr(law, "_has_cdf", True):
        return
    if is_own:
        raise TypeError(f"dist has no known {formula}, so give against= a law that has: {law!r}")
    raise TypeError(f"against must be a law with a {formula}, got {shown(law)}")


def _require_comparable(against: Any, formula: str, probes: NDArray[Any]) -> None:
    """One point alone shows a law with array parameters, whose formulas broadcast."""
    for some in (probes, probes[:1]):
        try:
            found = getattr(against, formula)(some.astype(float) if formula == "cdf" else [*some])
        except (TypeError, ValueError) as error:
            problem = str(error)
        else:
            if np.size(found) == len(some):
                continue
            problem = f"it gives {np.size(found)} results for {len(some)}"
        raise TypeError(
            f"against must be one law, of single values like those of dist, but its {formula} "
            f"fails on those: {problem}"
        )


def _counted_sample(dist: Distribution[Any], n: int, bits: Any) -> tuple[NDArray[Any], int]:
    """Also how many words it took: the last word of SFC64's state counts them."""
    counting = np.random.SFC64(bits.random_raw(2))
    before = int(counting.state["state"]["state"][-1])
    values = dist.sample(n, rng=counting)
    return values, int(counting.state["state"]["state"][-1]) - before
