"""Any continuous law, from its density or its distribution function."""

from __future__ import annotations

import math
from typing import Any, Self

import numpy as np

from rvcore._arguments.checks import finite, integer, real, require
from rvcore._arguments.entries import unmasked
from rvcore._arguments.mistakes import require_sequence
from rvcore._arguments.types import Reals
from rvcore._driver.prepared import Prepared
from rvcore._laws.base.lazy import lazy
from rvcore._laws.custom.base import FunctionLaw, native
from rvcore._laws.custom.sharpened import CorrectedTable, corrected
from rvcore._numerics.inversion.given_cdf import GivenCdf
from rvcore._numerics.inversion.pieces import TAIL_TOLERANCE, TOLERANCE, table_of
from rvcore._numerics.inversion.quadrature import Integral
from rvcore._numerics.inversion.roots import Tails, real_quantiles, signed_levels
from rvcore._numerics.inversion.scipy_tails import FAINT, DensityTails, ScipyTails, is_scipy_formula
from rvcore._numerics.inversion.spot_checks import checks_for
from rvcore._numerics.inversion.survey import anchors_of, heights, survey
from rvcore._numerics.user_function import UserFunction

# The rest of the tolerance is left to the quadrature.
_INVERTER_SHARE = 0.8
# The table ends where the uniforms do.
_LAST_TABULATED = 2.0**-57
# Further out, the tolerance leaves a quantile with fewer digits than SciPy's own may have.
_LEAST_UNCORRECTED = 2.0**-10


class NumericalInversion(FunctionLaw):
    """The continuous distribution with a given density or cdf, drawn by inversion.

    Parameters
    ----------
    pdf : function, optional
        The density, times any constant. It may have kinks and jumps, and poles at 0, at `mode`
        and at the ends of the domain.
    cdf : function, optional
        The distribution function. If both are given, they must agree.
    domain : (low, high)
        The distribution is truncated to it.
    mode : float, optional
        A point to search around, as 0 and the ends of the domain are.
    tolerance : float
        The largest u-error, ``abs(cdf(x) - u)`` for the variate x of a uniform u, beyond what
        rounding x to a float causes. From 1e-13 to 1e-3.
    method : str
        ``"polynomial"``, the default, which ``"inversion"`` also names, builds a table and never
        calls the functions to draw: Derflinger, Hörmann and Leydold, "Random variate generation
        by numerical inversion when only the density is known" (2010). ``"bisection"`` and
        ``"newton"`` solve ``cdf(x) = u`` for each variate; the latter needs `pdf`.

    Notes
    -----
    A function is only seen where it is evaluated. The table is tested at over 65,000 points that
    it was not fitted on, and refined where it fails. What can still be missed:

    - With `cdf`, a gap or a spike that leaves the cdf as it was outside a stretch of probability
      2e-5. That also bounds the u-error which it causes.
    - With `pdf`, a gap or a spike that is narrower than all of these: a stretch that would
      otherwise have probability 2e-5; 1e-4 of a finite domain; and 0.4% of its distance from 0,
      `mode` or an end, if that is from 0.02 to a million. A normal peak counts as 70 standard
      deviations wide where there is no other mass. Give such a place as `mode`.

    A function that takes only floats gets a quarter of the points, and four times these widths.

    Examples
    --------
    >>> law = rv.NumericalInversion(pdf=lambda x: x * (1 - x) ** 2, domain=(0, 1))
    >>> round(law.mean(), 8), round(law.cdf(0.5), 8)
    (0.4, 0.6875)
    >>> law.u_error() < 1e-10
    True
    """

    methods = ("polynomial", "inversion", "bisection", "newton")
    _hints: Reals = np.empty(0)
    _sharpened = CorrectedTable
    _scipy: ScipyTails | None = None

    def __init__(
        self,
        *,
        pdf: Any = None,
        cdf: Any = None,
        domain: tuple[float, float] = (-math.inf, math.inf),
        mode: float | None = None,
        tolerance: float = TOLERANCE,
        method: str = "auto",
    ) -> None:
        if pdf is None and cdf is None:
            raise TypeError("give pdf or cdf, got neither")
        self._domain = low, high = _checked_domain(domain)
        if mode is not None:
            mode = finite("mode", mode)
            require(low <= mode <= high, "mode", mode, f"within the domain {self._domain}")
        self._tolerance = tolerance = real("tolerance", tolerance)
        require(1e-13 <= tolerance <= 1e-3, "tolerance", tolerance, "from 1e-13 to 0.001")
        self._given_cdf: GivenCdf | None = None
        self._source: GivenCdf | Integral
        with np.errstate(all="ignore"):
            self._examine(pdf, cdf, anchors_of(low, high, mode))
        params = {"pdf": pdf, "cdf": cdf, "domain": self._domain, "mode": mode}
        given = {name: value for name, value in params.items() if value is not None}
        super().__init__({**given, "tolerance": tolerance}, method)
        self._note_scipy_formula()

    def _note_scipy_formula(self) -> None:
        """A table of a whole SciPy law has that law's other formulas for its far tails."""
        formula = self._params["pdf" if "pdf" in self._params else "cdf"]
        if not is_scipy_formula(formula):
            return
        if tuple(formula.func.__self__.support(**formula.keywords)) != self._domain:
            return
        if "pdf" not in self._params:
            self._scipy = ScipyTails(formula)
        elif abs(self._area - 1) < 1e-7:
            levels = np.array([DensityTails.least, 1 - DensityTails.least])
            starts = self._tabulated(levels, 1 - levels)
            self._scipy = DensityTails(formula, self._median, starts, self._domain)

    @classmethod
    def _looking_at(cls, hints: Reals, pdf: Any, domain: tuple[float, float]) -> Self:
        """For a density that may have mass near any of these points."""
        law = cls.__new__(cls)
        law._hints = hints[(hints > domain[0]) & (hints < domain[1])]
        cls.__init__(law, pdf=pdf, domain=domain)
        return law

    def _examine(self, pdf: Any, cdf: Any, anchors: Reals) -> None:
        low, high = self._domain
        probes = _probes(low, high)
        self._edges, self._noise = np.empty(0), 0.0
        if cdf is not None:
            function = UserFunction("cdf", cdf, probes)
            given = GivenCdf(function, low, high, anchors, self._tolerance)
            self._checks = checks_for(function)
            self._source = self._given_cdf = given
            self._edges, self._median = given.seeds()
            self._noise, self._deepest_octaves = given.noise, (32, 32)
        if pdf is not None:
            self._density, self._density_name = UserFunction("pdf", pdf, probes), "pdf"
            self._checks = checks_for(self._density)
            hints = np.append(self._edges[1:-1], self._hints)
            start = survey(self._density, low, high, anchors, hints, self._tolerance)
            self._source = integral = Integral(self._density, start, self._tolerance)
            self._area = integral.total
            self._edges, self._median = integral.seeds()
            self._noise, self._deepest_octaves = 0.0, (56, 56)
        if self._given_cdf and self._given_cdf is not self._source:
            gaps = np.abs(self._given_cdf.cdf(self._edges) - self._source.cdf(self._edges))
            if gaps.max() > self._tolerance:
                raise ValueError(
                    f"pdf and cdf must describe one law, but the integral of pdf differs from cdf "
                    f"by {gaps.max():.1e} at {self._edges.item(np.argmax(gaps))!r}"
                )

    def _build(self, method: str) -> Prepared:
        tolerance = _INVERTER_SHARE * self._tolerance
        if method in ("polynomial", "inversion"):
            law = self._source
            watched = law.watched_tails(*self._domain) if isinstance(law, GivenCdf) else self._tails
            return table_of(
                watched, self._edges, self._median, tolerance, self._noise, self._checks
            )
        source = self._given_cdf or self._source
        levels = np.array([source.cdf(self._edges), -source.sf(self._edges)])
        noise = self._given_cdf.noise if self._given_cdf else 0.0
        tails = native(source.cdf), native(source.sf)
        shared = *tails, self._edges, levels, len(self._edges), tolerance, TAIL_TOLERANCE, noise
        low, high = self._edges[[0, -1]]
        if method == "bisection":
            return Prepared("bisection_inversion", *shared, low=low, high=high)
        if self._density_name is None:
            raise ValueError("method 'newton' needs pdf; with cdf alone, use 'bisection'")
        density, area = self._density, self._area
        slope = native(lambda x: _normalised(density, area, x))
        return Prepared("newton_inversion", *shared, slope, low=low, high=high)

    def u_error(self, n: int = 100_000) -> float:
        """The largest ``abs(cdf(x) - u)`` over `n` even uniforms u and some in each tail.

        It leaves out what rounding x by four floats would explain. Without a given `cdf`, it
        measures against a second quadrature, on other panels and a hundred times as fine.
        """
        n = integer("n", n, 1, 10**8)
        tail = np.ldexp(1.0, np.arange(-53, -1))
        u = np.concatenate([tail, (np.arange(n) + 0.5) / n, 1 - tail])
        x = self._kernel.invert(u, 1 - u)
        with np.errstate(all="ignore"):
            cdf, step = (self._given_cdf or self._finer_integral()).cdf, 4 * np.abs(np.spacing(x))
            return max(0.0, float(np.maximum(cdf(x - step) - u, u - cdf(x + step)).max()))

    def _finer_integral(self) -> Integral:
        anchors = anchors_of(*self._domain, self._params.get("mode"))
        u = (np.arange(101) + 0.5) / 101
        hints = self._kernel.invert(u, 1 - u)
        hints = hints[~np.isin(hints, anchors)]
        start = survey(self._density, *self._domain, anchors, hints, self._tolerance)
        return Integral(self._density, start, self._tolerance, fineness=100)

    def _support_formula(self) -> tuple[float, float]:
        return self._domain

    @property
    def _tails(self) -> Tails:
        return Tails(self._source.cdf, self._source.sf, *self._domain)

    @lazy
    def _inverter(self) -> Prepared:
        return self._kernel if self._kernel.method == "polynomial" else self._build("polynomial")

    def _cdf(self, x: Reals) -> Reals:
        return self._source.cdf(x)

    def _sf(self, x: Reals) -> Reals:
        return self._source.sf(x)

    def _far_tail(self, x: Reals, tail: Reals, upper: bool) -> Reals:
        end = self._domain[upper]
        if self._scipy and (far := (tail < self._scipy.least) & (x != end)).any():
            tail[far] = self._scipy.log_tail(x[far], tail[far], upper)
        return tail

    def _log_density(self, x: Reals) -> Reals:
        density = _normalised(self._density, self._area, x)
        logs: Reals = np.log(density)
        if self._scipy and (lost := (density < FAINT) | (density == math.inf)).any():
            logs[lost] = self._scipy.log_density(x[lost])
        return logs

    def _tabulated(self, below: Reals, above: Reals) -> Reals:
        x: Reals = self._inverter.invert(below, above)
        if (beyond := np.minimum(below, above) < _LAST_TABULATED).any():
            x[beyond] = real_quantiles(self._tails, signed_levels(below[beyond], above[beyond]))
        return x

    def _quantile(self, below: Reals, above: Reals) -> Reals:
        if not self._scipy:
            return self._tabulated(below, above)
        x: Reals = self._inverter.invert(below, above)
        tail, tails = np.minimum(below, above), Tails(self.cdf, self.sf, *self._domain)
        beyond = tail < (self._noise / TAIL_TOLERANCE or _LAST_TABULATED)
        if (outer := (tail < _LEAST_UNCORRECTED) & ~beyond).any():
            x[outer] = corrected(self._inverter.invert, tails, below[outer], above[outer])
        if beyond.any():
            x[beyond] = real_quantiles(tails, signed_levels(below[beyond], above[beyond]))
        return x


def _checked_domain(domain: Any) -> tuple[float, float]:
    require_sequence("domain", unmasked("domain", domain), "a pair (low, high)")
    try:
        low, high = domain
    except (TypeError, ValueError):
        raise TypeError(f"domain must be a pair (low, high), got {domain!r}") from None
    low, high = real("domain[0]", low), real("domain[1]", high)
    require(math.nextafter(low, high) < high, "domain", domain, "(low, high) with low below high")
    return low, high


def _probes(low: float, high: float) -> Reals:
    share: Reals = np.array([0.25, 0.5, 0.75])
    if math.isfinite(low) and math.isfinite(high):
        return low * (1 - share) + high * share
    return high - share if math.isfinite(high) else share + (low if math.isfinite(low) else 0)


def _normalised(density: UserFunction, area: float, x: Reals) -> Reals:
    y = heights(density, x)
    return np.where(np.isnan(y), 0, y / area)
