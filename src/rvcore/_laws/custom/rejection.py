"""Acceptance-rejection under the user's envelope."""

from __future__ import annotations

import math
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import positive
from rvcore._arguments.types import Reals, ScipyLaw
from rvcore._driver.function import NativeFunction
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.composite import Composite, density_name, part
from rvcore._laws.base.distribution import Distribution
from rvcore._laws.custom.coverage import Coverage
from rvcore._laws.custom.envelope import (
    MOST_LISTED,
    density_form,
    listed_values,
    log_density_of,
    search_bound,
)
from rvcore._laws.custom.landmarks import landmarks_of
from rvcore._laws.custom.mapping import typical_values
from rvcore._laws.custom.numerical_inversion import NumericalInversion
from rvcore._laws.custom.sharpened import sharpened
from rvcore._laws.data.discrete import Discrete
from rvcore._numerics.user_function import UserFunction


class Rejection(Composite):
    """The distribution proportional to `density`, by acceptance-rejection.

    It draws y from `proposal` and then U, and keeps y if ``U * c * proposal.pdf(y) <= density(y)``.
    From von Neumann, "Various techniques used in connection with random digits" (1951). A point
    above the envelope raises ``ValueError``, and so do ten million rejections in a row.

    `density` is scanned at once, far beyond where the proposal's draws land. It is refused if it
    underflows, or has mass above the envelope where few draws would show that. The distribution
    is cut off at the ends of the proposal's support, with a warning if the density goes on.

    `density` is read at each draw, so it may change between calls. So that they follow it, ``cdf``
    and the other formulas tabulate it anew at each call. ``inversion`` tabulates it once. The
    table is that of ``NumericalInversion``, and it also looks wherever the proposal has mass.

    Parameters
    ----------
    density : callable
        Need not be normalised. It may take arrays, take only floats, or be compiled.
    proposal : Distribution
        Any with a ``pdf`` or a ``pmf``.
    c : float, optional
        The highest ratio of `density` to the proposal's. If not given, it is searched for; the
        search can miss a narrow spike, which a draw that meets it then reports.

    Examples
    --------
    >>> law = rv.Rejection(lambda x: 60 * x**3 * (1 - x) ** 2, rv.Uniform())
    >>> round(law.c, 4), law.sample(rng=rv.Replay([0.25, 0.13]))
    (2.0736, 0.25)
    """

    methods = ("rejection", "inversion")

    def __init__(
        self,
        density: Any,
        proposal: Distribution[Any] | ScipyLaw,
        c: float | None = None,
        *,
        method: str = "auto",
    ) -> None:
        self._proposal = part("proposal", proposal, with_cdf=c is None)
        self._nest(self._proposal)
        self._holds_a_rejection = self._is_live = self._calls_out = True
        self._density_name = density_name(self._proposal)
        if self._density_name is None:
            raise TypeError(f"proposal must have a pdf or a pmf, got {proposal!r}")
        self._density = UserFunction("density", density, typical_values(self._proposal))
        given = None if c is None else positive("c", c)
        with np.errstate(all="ignore"):
            coverage = Coverage(self._density, self._proposal)
            self._c = given or self._found_bound(coverage)
            coverage.require_within(self._c)
            coverage.warn_if_cut_off()
        super().__init__({"density": density, "proposal": self._proposal, "c": self._c}, method)

    def _found_bound(self, coverage: Coverage) -> float:
        c = search_bound(self._density, self._proposal, self._landmarks)
        if len(self._landmarks) and len(missed := coverage.points_above(c)):
            return search_bound(self._density, self._proposal, np.union1d(self._landmarks, missed))
        return c

    @property
    def c(self) -> float:
        """The envelope's constant. For a normalised density it is the mean trials a variate."""
        return self._c

    def _build(self, method: str) -> Prepared:
        if method == "inversion":
            inverter: Prepared = self._snapshot()._inverter
            return inverter
        kernel, log_density = self._proposal._kernel, log_density_of(self._proposal)
        return Prepared(
            "integer_rejection" if kernel.integer else "real_rejection",
            kernel,
            self._density.native(),
            NativeFunction(lambda y, _: np.exp(log_density(y)), kernel.integer, False),
            self._c,
            kernel.integer,
            density_form(self._proposal),
            self._is_in_step,
        )

    @cached_property
    def _landmarks(self) -> Reals:
        return landmarks_of(self._proposal) if self._density_name == "pdf" else np.empty(0)

    def _snapshot(self) -> Any:
        """The law as `density` now stands."""
        if self._density_name == "pdf":
            return NumericalInversion._looking_at(
                self._landmarks, self._params["density"], self.support()
            )
        values = listed_values(self._proposal)
        if values is None:
            raise self._lacks(f"formulas, as its proposal has over {MOST_LISTED} values")
        possible = log_density_of(self._proposal)(values) > -math.inf
        return Discrete(
            np.where(possible, self._density(values), 0), values=values, method="binary"
        )

    @staticmethod
    def _sharpened(law: Rejection) -> Any:
        """One table serves a whole quadrature."""
        return sharpened(law._snapshot())

    def _support_formula(self) -> tuple[float, float]:
        return self._proposal.support()

    def _mean_formula(self) -> float:
        return float(self._snapshot().mean())

    def _var_formula(self) -> float:
        return float(self._snapshot().var())

    def _std_formula(self) -> float:
        return float(self._snapshot().std())

    def _new_curve(self) -> Prepared:
        curve: Prepared = self._snapshot()._curve
        return curve

    def _quantiles(self, function: int, q: ArrayLike) -> Any:
        return self._snapshot()._quantiles(function, q)

    def _inverting(self) -> Self:
        """A table would freeze the density."""
        twin = self._with_method(self._method, self._kernel)
        twin._requested_method, twin._is_in_step = "auto", True
        twin._proposal = self._proposal._in_step()
        twin._kernel = twin._build(self._method)
        return twin
