"""The random variables of SciPy 1.15 and later: ``stats.Normal`` and all that is built on it.

One whose make-up is not recognised is tabulated through its public methods.
"""

from typing import Any

import numpy as np

from rvcore._laws.base.affine import placed
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.composite.mixture import Mixture
from rvcore._laws.composite.order_statistic import OrderStatistic
from rvcore._laws.composite.truncated import Truncated
from rvcore._laws.continuous.logistic import Logistic
from rvcore._laws.continuous.lognormal import Lognormal
from rvcore._laws.continuous.normal import Normal
from rvcore._laws.continuous.uniform import Uniform
from rvcore._laws.discrete.binomial import Binomial
from rvcore._laws.scipy_laws.families import from_family
from rvcore._laws.scipy_laws.formula import Formula
from rvcore._laws.scipy_laws.recipes import (
    VariableFormula,
    kind_of_variable,
    origin_of,
    parameters_of,
)
from rvcore._laws.scipy_laws.tables import continuous_table, discrete_table


def is_variable(given: object) -> bool:
    return _derives_from(given, "_ProbabilityDistribution")


def from_variable(x: Any) -> Univariate[Any]:
    if np.isnan(np.array(x.support(), np.float64)).any():
        raise ValueError(f"law must have parameters that SciPy allows, got {_label(x)}")
    return _by_structure(x) or _table(x)


def _derives_from(x: object, name: str) -> bool:
    return any(each.__name__ == name for each in type(x).__mro__)


def _label(x: Any) -> str:
    return " ".join(str(x).split())


def _by_structure(x: Any) -> Univariate[Any] | None:
    inner: Any = getattr(x, "_dist", None)
    match kind_of_variable(x):
        case "Normal" | "StandardNormal":
            return Normal(x.mu, x.sigma)
        case "Uniform":
            return Uniform(x.a, x.b)
        case "Logistic":
            return Logistic()
        case "Binomial":
            return Binomial(x.n, x.p)
        case "Mixture":
            return Mixture([from_variable(each) for each in x.components], x.weights)
        case "CustomDistribution" if _derives_from(origin_of(x), "rv_generic"):
            return from_family(origin_of(x), parameters_of(x))
        case _ if inner is None:
            return None
        case "ShiftedScaledDistribution":
            return placed(from_variable(inner), x.loc, x.scale)
        case "TruncatedDistribution":
            return Truncated(from_variable(inner), x.lb, x.ub)
        case "OrderStatisticDistribution" if not (np.ndim(x.r) or np.ndim(x.n)):
            return OrderStatistic(from_variable(inner), x.r, x.n)
        case "MonotonicTransformedDistribution" if getattr(x, "_g", None) is np.exp:
            if kind_of_variable(inner) in ("Normal", "StandardNormal"):
                return Lognormal(mu=inner.mu, sigma=inner.sigma)
    return None


def _table(x: Any) -> Univariate[Any]:
    label = _label(x)

    def formula(name: str) -> Formula:
        return VariableFormula(getattr(x, name)).named(f"({label}).{name}")

    if _derives_from(x, "DiscreteDistribution"):
        table = discrete_table(label, formula("pmf"), x.support(), None, "icdf")
        return table._continued_by(formula("pmf"), pickles=False)
    formulas = {name: formula(name) for name in ("pdf", "cdf")}
    return continuous_table(label, formulas, x.support(), x.median, "icdf")
