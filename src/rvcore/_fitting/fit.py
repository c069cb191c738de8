"""Fits several named laws to the same data, and ranks them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import integer, require, shown
from rvcore._arguments.mistakes import require_sequence, showing_usage
from rvcore._arguments.progress import counter
from rvcore._arguments.types import Reals, Rng
from rvcore._bits.resolve import bit_generator_of
from rvcore._fitting.bootstrap import pvalue
from rvcore._fitting.fits import Candidate, Fits
from rvcore._laws.base.named import ContinuousLaw, IntegerLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.continuous.hyperexponential import Hyperexponential
from rvcore._laws.estimation.likelihood import log_densities, observations, require_spread
from rvcore._numerics.angles import wrapped
from rvcore._public import load

# Each has a quick solver, since every resample is fitted again.
FOR_REALS = (
    *("Normal", "Logistic", "Laplace", "Gumbel", "Uniform", "Exponential", "Gamma", "Weibull"),
    *("Lognormal", "LogLogistic", "InverseGaussian", "PearsonV", "Pareto", "Beta"),
)
FOR_COUNTS = (
    "Poisson",
    "NegativeBinomial",
    "Binomial",
    "Geometric",
    "LogSeries",
    "DiscreteUniform",
)
_FEWEST = 4


@showing_usage
def fit(
    data: ArrayLike,
    laws: Iterable[type[Univariate[Any]]] | None = None,
    *,
    rng: Rng = None,
    resamples: int = 999,
    progress: bool = False,
) -> Fits:
    """Fits each distribution by maximum likelihood, tests it, and ranks them by AIC.

    A p-value is the share of resamples that lie as far from their own fitted distribution as the
    data do from theirs, by Anderson and Darling's distance. It assumes independent observations,
    and that reals are not coarsely rounded.

    Parameters
    ----------
    data : array_like
        At least 4 finite numbers, not all the same.
    laws : list of classes, optional
        By default, the usual distributions of counts if all the data are whole numbers, and else
        the usual continuous ones. A distribution that cannot have produced the data is left out,
        with the reason. Distributions of counts and continuous distributions are never ranked
        together.
    rng : Generator, BitGenerator or seed, optional
        It affects only the p-values.
    resamples : int
        For each distribution. The least p-value is ``1 / (resamples + 1)``. With 0, they are NaN.
    progress : bool
        Whether to show a bar, which needs tqdm.

    Examples
    --------
    >>> times = rv.Weibull(shape=3, scale=10).sample(500, rng=1)
    >>> fits = rv.fit(times, [rv.Exponential, rv.Weibull], rng=2)
    >>> type(fits.best).__name__, fits[1].pvalue
    ('Weibull', 0.001)
    """
    x = observations(data)[0].copy()
    require(len(x) >= _FEWEST, "the number of observations in data", len(x), f"at least {_FEWEST}")
    require_spread(x, "to compare laws")
    resamples, bits = integer("resamples", resamples), bit_generator_of(rng)
    fitted, left_out = _fitted_laws(x, laws)
    candidates = []
    with counter(progress, resamples * len(fitted), "resamples", "fit") as count:
        for law in fitted:
            family = law._families[0]
            values = wrapped(x, *law.support()) if family.circular else x
            aic = 2 * (family.size or len(family.kinds)) - 2 * log_densities(law, values).sum()
            with np.errstate(all="ignore"):
                p = pvalue(law, values, resamples, bits, count) if resamples else np.nan
            candidates.append(Candidate(law, float(aic), p))
    return Fits(sorted(candidates, key=lambda each: each.aic), left_out, x)


def _fitted_laws(x: Reals, laws: Any) -> tuple[list[Any], dict[str, str]]:
    fitted: list[Any] = []
    left_out: dict[str, str] = {}
    if laws is not None:
        classes = _checked_classes(laws)
    elif (x == np.floor(x)).all() and np.abs(x).max() < 2**53:
        classes = list(map(load, FOR_COUNTS))
        why = "the data are whole numbers; if they are rounded reals, list those laws in laws="
        left_out = dict.fromkeys(FOR_REALS, why)
    else:
        classes = list(map(load, FOR_REALS))
        left_out = dict.fromkeys(FOR_COUNTS, "the data are not counts")
    for cls in sorted(classes, key=lambda each: not each._is_dense):
        if fitted and fitted[0]._is_dense and not cls._is_dense:
            left_out[cls.__name__] = "a density cannot be ranked against probabilities of counts"
            continue
        try:
            fitted.append(cls.fit(x))
        except (TypeError, ValueError) as error:
            left_out[cls.__name__] = str(error).replace(f" to fit {cls.__name__}", "")
    if not fitted:
        reasons = "".join(f"\n  {name}: {why}" for name, why in left_out.items())
        raise ValueError(f"none of the laws fits the data:{reasons}")
    return fitted, left_out


def _checked_classes(laws: Any) -> list[Any]:
    require_sequence("laws", laws, "a list of classes, like [rv.Gamma, rv.Weibull]")
    classes = list(laws)
    require(classes, "laws", classes, "a list of at least one class")
    for place, cls in enumerate(classes):
        if not (
            isinstance(cls, type) and issubclass(cls, ContinuousLaw | IntegerLaw | Hyperexponential)
        ):
            raise TypeError(
                f"laws[{place}] must be the class of a named law, like rv.Gamma, got {shown(cls)}"
            )
    return list(dict.fromkeys(classes))
