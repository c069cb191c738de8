"""Any marginals, with the dependence of a normal vector."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import one_of, require, require_each
from rvcore._arguments.labels import axes_of, common_axes, square_axes
from rvcore._arguments.mistakes import require_sequence
from rvcore._arguments.types import Reals, ScipyLaw
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._driver.routine import run
from rvcore._laws.base.composite import part
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.vectors.base import ArrayLaw
from rvcore._laws.vectors.matching import KINDS, matched
from rvcore._numerics.blockwise import blockwise
from rvcore._numerics.covariance import LARGEST_MISFIT, factor_of, factored, misfit, rounding_of
from rvcore._numerics.vector_kernels import normal_vector_kernel, normals_read


class GaussianCopula(ArrayLaw):
    """Component j is ``marginals[j].ppf(Phi(z[j]))``, for standard normals z correlated by `corr`.

    The values are integers if every marginal's are, and otherwise floats.

    Parameters
    ----------
    marginals : sequence of distributions
        Distributions of single numbers that have ``method="inversion"``, whose error they keep.
    corr : matrix
        Symmetric and positive semidefinite, with a unit diagonal. It is the correlation of the
        normals, not of the result. Continuous marginals have Spearman's ``6 / pi asin(corr / 2)``.
        `from_correlation` starts from the result's.
    method : str
        ``"cholesky"``: Cario and Nelson, "Modeling and generating random vectors with arbitrary
        marginal distributions and correlation matrix" (1997). ``"inversion"`` takes each normal
        from one uniform.

    Examples
    --------
    >>> stay_and_visits = [rv.Exponential(mean=3), rv.Poisson(4)]
    >>> rv.GaussianCopula(stay_and_visits, [[1, 0.6], [0.6, 1]]).sample(5, rng=1).shape
    (5, 2)
    """

    methods = ("cholesky", "inversion")

    def __init__(
        self,
        marginals: Iterable[Univariate[Any] | ScipyLaw],
        corr: ArrayLike,
        *,
        method: str = "auto",
    ) -> None:
        self._marginals = laws = _checked_marginals(marginals)
        self._event_shape = (len(laws),)
        matrix, self._factor = _checked_correlation(corr, marginals, len(laws))
        super().__init__({"marginals": laws, "corr": matrix}, method)

    @classmethod
    def from_correlation(
        cls,
        marginals: Iterable[Univariate[Any] | ScipyLaw],
        corr: ArrayLike,
        *,
        kind: str = "spearman",
    ) -> Self:
        """The copula whose draws have the correlation `corr`, to about 1e-5 or better.

        Parameters
        ----------
        marginals : sequence of distributions
        corr : matrix
            An entry that its two marginals cannot reach raises, and gives their range.
        kind : {"spearman", "kendall", "pearson"}
            Spearman's gives tied values their mean rank, as ``scipy.stats.spearmanr`` does.
            Kendall's needs continuous marginals, and Pearson's needs finite variances.

        Examples
        --------
        >>> pair = [rv.Exponential(mean=3), rv.Poisson(4)]
        >>> copula = rv.GaussianCopula.from_correlation(pair, [[1, 0.6], [0.6, 1]], kind="pearson")
        >>> bool(copula.params["corr"][0, 1] > 0.6)
        True
        """
        laws, kind = _checked_marginals(marginals), one_of("kind", kind, KINDS)
        normals = matched(laws, _checked_correlation(corr, marginals, len(laws))[0], kind)
        try:
            return cls(laws, normals)
        except ValueError as error:
            if misfit(normals, factor_of(normals)) <= 2 * LARGEST_MISFIT:
                raise
            raise ValueError(
                "corr must be within reach of a Gaussian copula: each pair is, but not all at "
                f"once. For the normals, {error}"
            ) from None

    def _build(self, method: str) -> Prepared:
        inverters, dim = [law._inverter for law in self._marginals], len(self._marginals)
        whole = all(inverter.integer for inverter in inverters)
        to_real = np.array([inverter.integer and not whole for inverter in inverters], np.int64)
        kind = "integer" if whole else "real"
        normals = normal_vector_kernel(np.zeros(dim), self._factor, method == "inversion")
        if isinstance(normals, Prepared):
            ends = [end for law in self._marginals for end in law.support()]
            low, high = np.nan_to_num([float(min(ends)), float(max(ends))])
            arguments = inverters, to_real, dim, normals
            return Prepared(f"{kind}_copula", *arguments, low=low, high=high, event_shape=(dim,))

        def draw(reader: Reader, n: int) -> NDArray[Any]:
            x: Reals = normals.sample(reader, n)
            run("invert_marginals", inverters, to_real, dim, x, n)
            return x.view(np.int64) if whole else x

        return blockwise(draw, dim, kind)

    def _steady_words(self) -> int | None:
        return normals_read(self._factor)

    def _for_points(self) -> tuple[Prepared, tuple[int, ...], int]:
        return self._build("inversion"), self._event_shape, normals_read(self._factor)

    def mean(self) -> Reals:
        return np.array([law.mean() for law in self._marginals], np.float64)

    def var(self) -> Reals:
        return np.array([law.var() for law in self._marginals], np.float64)

    def std(self) -> Reals:
        return np.array([law.std() for law in self._marginals], np.float64)


def _checked_marginals(marginals: Any) -> tuple[Univariate[Any], ...]:
    require_sequence("marginals", marginals, "a sequence of distributions")
    laws = tuple(part(f"marginals[{j}]", m, with_cdf=True) for j, m in enumerate(marginals))
    require(laws, "marginals", marginals, "one or more distributions")
    return laws


def _checked_correlation(corr: ArrayLike, marginals: object, dim: int) -> tuple[Reals, Reals]:
    """The matrix to keep, and its factor."""
    matrix, factor = factored("corr", corr, dim)
    common_axes(
        {"marginals": axes_of(marginals), "corr": square_axes("corr", matrix)}, strict=False
    )
    error, diagonal = np.abs(matrix - 1), np.eye(dim, dtype=bool)
    unit = (error <= rounding_of(corr)) | ~diagonal
    require_each("corr", matrix, unit, "1, as it is on the diagonal")
    if error[diagonal].max() > LARGEST_MISFIT:
        return factored("corr", np.where(diagonal, 1.0, matrix).astype(np.float32), dim)
    return matrix, factor
