"""Tells SciPy's kinds of law apart."""

from __future__ import annotations

from typing import Any

from rvcore._arguments.checks import shown
from rvcore._arguments.mistakes import is_from_scipy, showing_usage
from rvcore._arguments.types import ScipyLaw
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.scipy_laws.families import from_family, from_frozen
from rvcore._laws.scipy_laws.variables import from_variable, is_variable


@showing_usage
def from_scipy(law: ScipyLaw) -> Univariate[Any]:
    """A distribution of ``scipy.stats`` as one of rvcore's, which draws without calling SciPy.

    The result is rvcore's own class where there is one, moved by `loc`. Otherwise it is a table: a
    ``NumericalInversion`` of the density with a u-error of 1e-10, or a ``Discrete`` whose tails
    leave out a probability of about 1e-18 at most. Beyond the table, its formulas come from
    SciPy's. A distribution that is too slow, too rough or too widely spread to tabulate raises
    ``ValueError``.

    Whatever takes a distribution calls this for you when it is given SciPy's.

    Parameters
    ----------
    law : SciPy distribution
        A frozen univariate distribution, or a random variable such as ``stats.Normal()``. Its
        parameters may be arrays, but for the shapes of a distribution that needs a table. A
        distribution of rvcore's comes back as it is.

    Examples
    --------
    >>> from scipy import stats
    >>> rv.from_scipy(stats.gamma(2.5, scale=2))
    Gamma(shape=2.5, scale=2.0)
    >>> round(rv.from_scipy(stats.maxwell()).cdf(1), 6)
    0.198748
    """
    if isinstance(law, Univariate):
        return law
    given: Any = law
    if is_from_scipy(given):
        from scipy.stats import rv_continuous, rv_discrete

        if isinstance(given, rv_continuous | rv_discrete):
            return from_family(given, {})
        if isinstance(getattr(given, "dist", None), rv_continuous | rv_discrete):
            return from_frozen(given)
        if is_variable(given):
            return from_variable(given)
    raise TypeError(f"law must be a univariate law of scipy.stats, got {_described(given)}")


def _described(given: Any) -> str:
    if isinstance(given, type):
        return f"the class {given.__name__}; call it with its parameters"
    if type(given).__module__ == "scipy.stats._multivariate":
        name = type(given).__name__.removesuffix("_frozen").removesuffix("_gen")
        return f"the multivariate {name}; use rvcore's own class, such as MultivariateNormal"
    return shown(given)
