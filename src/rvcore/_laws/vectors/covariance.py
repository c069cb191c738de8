"""Factors a covariance matrix, which may be singular."""

import math

import numpy as np

from rvcore._driver.routine import run
from rvcore._types import Reals

# Up to here neither the factor nor the draws pass through BLAS. It is also the kernel's limit.
LARGEST_PORTABLE_DIMENSION = 32
# A smaller share of a component's variance, left by those before it, calls for pivoting.
SMALLEST_ORDERED_PIVOT = 1e-10


def factor_of(cov: Reals) -> Reals:
    """F of shape (rank, dim) with ``F.T @ F == cov``, for a finite square matrix's lower triangle.

    It is Cholesky's upper triangle unless `cov` is nearly singular. `misfit` tells whether `cov`
    was a covariance at all.
    """
    dim = len(cov)
    if dim > LARGEST_PORTABLE_DIMENSION and (factor := _by_lapack(cov)) is not None:
        return factor
    symmetric = np.ascontiguousarray(np.where(np.tri(dim, dtype=bool), cov, cov.T))
    rows = np.empty((dim, dim))
    rank = run("cholesky", symmetric, dim, SMALLEST_ORDERED_PIVOT, rows, np.empty(dim))
    return rows[:rank]


def _by_lapack(cov: Reals) -> Reals | None:
    try:
        lower: Reals = np.asarray(np.linalg.cholesky(cov), np.float64)
    except np.linalg.LinAlgError:
        return None
    ordered = (lower.diagonal() ** 2 > SMALLEST_ORDERED_PIVOT * cov.diagonal()).all()
    return lower.T if ordered else None


def misfit(cov: Reals, factor: Reals) -> float:
    """The factor's worst error, as a correlation. It is mere rounding unless `cov` is asymmetric
    or indefinite."""
    with np.errstate(all="ignore"):
        sd = np.sqrt(np.abs(cov.diagonal()))
        error = np.abs(factor.T @ factor - cov)
        worst = float((error / sd / sd[:, None]).max(initial=0, where=error != 0))
    return math.inf if math.isnan(worst) else worst
