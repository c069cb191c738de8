"""The distribution function of a density, by adaptive quadrature.

Each panel holds the integral of the polynomial through 17 Chebyshev points, as in Clenshaw and
Curtis, "A method for numerical integration on an automatic computer" (1960). The points include
the panel's ends, so a jump cannot hide between two panels.
"""

import math
from typing import Any

import numpy as np

from rvcore._arguments.types import Integers, Reals
from rvcore._driver.routine import run
from rvcore._numerics.inversion.breakdown import FAR, RESCALE, not_finite
from rvcore._numerics.inversion.pieces import TAIL_TOLERANCE, cut
from rvcore._numerics.inversion.spot_checks import (
    checks_for,
    cut_at,
    polynomial_rows,
    spread,
    worst_misses,
)
from rvcore._numerics.inversion.survey import NEGLIGIBLE, Survey, heights
from rvcore._numerics.special import portable
from rvcore._numerics.user_function import UserFunction

# The columns of a panel, as in kernels/custom/quadrature.c.
_LEFT, _RIGHT, _MASS, _ERROR, _PEAK, _BELOW, _ABOVE, _POWER, _TERMS = range(9)
_COLUMNS = 26

_NODES = (1 - portable("cospi", np.arange(17) / 16)) / 2
# The share of the tolerance that one panel may use.
_SAFETY = 0.005
# The error at a point overstates that of the integral, in which it mostly cancels.
_SPOT_CHECK_SLACK = 16
# Within a panel the cdf is rounded as the panel's whole mass is, which must not swamp the tail.
_MOST_MASS_PER_TAIL = 2.0**14
_MOST_PANELS = 200_000
_SEED_TAILS = np.append(np.arange(15, 1, -1) / 32, np.ldexp(1.0, np.arange(-5, -58, -1)))


class Integral:
    """`total` is the area under the density. `cdf` and `sf` keep their digits in the tails."""

    def __init__(
        self, pdf: UserFunction, start: Survey, tolerance: float, fineness: float = 1
    ) -> None:
        panels = _refined(pdf, start, tolerance, fineness)
        self.total = math.fsum(panels[:, _MASS].tolist())
        panels[:, _MASS] /= self.total
        panels[:, _BELOW], panels[:, _ABOVE] = _masses_beside(panels[:, _MASS])
        self._panels = panels

    def cdf(self, x: Reals) -> Reals:
        return self._tail(x, upper=False)

    def sf(self, x: Reals) -> Reals:
        return self._tail(x, upper=True)

    def _tail(self, x: Reals, *, upper: bool) -> Reals:
        values = np.array(x, np.float64, order="C")
        run("panel_tail", self._panels, len(self._panels), upper, values, values.size)
        return values

    def seeds(self) -> tuple[Reals, float]:
        """Edges that span the law at spread-out levels, and one of them near the median."""
        left, right, below, above = self._panels.T[[_LEFT, _RIGHT, _BELOW, _ABOVE]]
        lower = np.searchsorted(below, _SEED_TAILS) - 1
        upper = np.searchsorted(-above, -_SEED_TAILS)
        i = np.searchsorted(below, 0.5) - 1
        grid = np.minimum(left[i] + (right[i] - left[i]) * _NODES, right[i])
        median = grid.item(np.argmin(np.abs(self.cdf(grid) - 0.5)))
        return np.unique(np.concatenate([left[lower], right[upper], [median]])), median


def _masses_beside(mass: Reals) -> tuple[Reals, Reals]:
    return np.append(0, np.cumsum(mass[:-1])), np.append(np.cumsum(mass[:0:-1])[::-1], 0)


def _refined(pdf: UserFunction, start: Survey, tolerance: float, fineness: float) -> Reals:
    """The panels in order. Each round judges them all, since the total may have changed."""
    panels = np.zeros((len(start.poles), _COLUMNS))
    for panel, (at, end, power, mass) in zip(panels, start.poles, strict=True):
        panel[[_LEFT, _RIGHT]] = sorted((at, end))
        panel[[_MASS, _POWER]] = mass, math.copysign(power, end - at)
    plain = ~np.isin(start.edges[:-1], panels[:, _LEFT])
    left, right = start.edges[:-1][plain], start.edges[1:][plain]
    holes: list[tuple[float, float, float]] = []
    checked = np.ones(len(panels), bool)
    while len(left):
        checked = np.append(checked, np.zeros(len(left), bool))
        panels = np.concatenate([panels, _fitted(pdf, left, right, holes)])
        order = np.argsort(panels[:, _LEFT], kind="stable")
        panels, checked = panels[order], checked[order]
        total = float(panels[:, _MASS].sum())
        _check(total, holes, tolerance)
        allowed = _allowance(panels, total, tolerance / fineness, start.grains)
        excess = panels[:, _ERROR] / allowed
        steep = _swamps_its_tail(panels, total)
        fails = (excess > 1) | steep
        parts = np.where(steep, 8, 2 + 2 * np.searchsorted([1e3, 1e5, 1e7], excess))[fails]
        if len(panels) + parts.sum() > _MOST_PANELS:
            raise _too_rough(panels[np.argmax(panels[:, _ERROR])], total, tolerance)
        left, right = cut(panels[fails, _LEFT], panels[fails, _RIGHT], parts)
        if not fails.any():
            found = _misses(pdf, panels, np.flatnonzero(~checked), allowed, start.witnesses)
            fails, left, right = cut_at(panels[:, _LEFT], panels[:, _RIGHT], *found)
            checked[:] = True
        panels, checked = panels[~fails], checked[~fails]
    # Where the floats ran out before the error did: a pole that was not announced.
    spent = panels[panels[:, _ERROR] > 1e-3 * panels[:, _MASS] + _SAFETY * tolerance * total]
    if spent[:, _ERROR].sum() > tolerance * total:
        raise _too_rough(spent[np.argmax(spent[:, _ERROR])], total, tolerance)
    return panels


def _swamps_its_tail(panels: Reals, total: float) -> Any:
    """As where a density ends smoothly: a polynomial fits that without any small panels."""
    mass, width = panels[:, _MASS], panels[:, _RIGHT] - panels[:, _LEFT]
    tail = np.minimum(*_masses_beside(mass)) + 2.0**-64 * total
    can_be_cut = (panels[:, _POWER] == 0) & (width > 64 * _spacing(panels))
    return can_be_cut & (mass > _MOST_MASS_PER_TAIL * tail)


def _misses(
    pdf: UserFunction, panels: Reals, rows: Integers, allowed: Reals, witnesses: Reals
) -> tuple[Integers, Reals]:
    """Points of these panels where the density is not what was fitted, after their panels."""
    left, right, mass, peak = panels.T[[_LEFT, _RIGHT, _MASS, _PEAK]]
    width, total = right - left, mass.sum()
    # Most points follow the mass. The rest go evenly over the body, and so into its gaps.
    below, above = _masses_beside(mass)
    body = np.where(np.minimum(below, above) + mass > 1e-4 * total, width / 4, 0)
    share = np.minimum(peak * width, 4 * mass) / total + np.nan_to_num(body / body.sum()) / 4
    owner, fractions = spread(checks_for(pdf) * share[rows])
    owner = rows[owner]
    x = left[owner, None] + width[owner, None] * fractions
    y = pdf(x.ravel(), lenient=True).reshape(x.shape)
    # The next fit then meets a hole, and weighs it.
    y[~np.isfinite(y)] = 0
    owners, points = worst_misses(owner, x, _excess(panels, allowed, owner, x, y))
    owner = np.searchsorted(left, witnesses[0], "right") - 1
    within = np.isin(owner, rows) & (witnesses[0] < right[owner])
    owner, (x, y) = owner[within], witnesses[:, within, None]
    missed = _excess(panels, allowed, owner, x, y)[:, 0] > 1
    return np.append(owners, owner[missed]), np.append(points, x[missed])


def _excess(panels: Reals, allowed: Reals, owner: Integers, x: Reals, y: Reals) -> Reals:
    """How far the heights `y` are from the fit, where 1 is too far. A row lies in one panel."""
    left, width = panels[owner, _LEFT, None], (panels[:, _RIGHT] - panels[:, _LEFT])[owner, None]
    slopes = panels[:, _TERMS + 1 :] * np.arange(1, _COLUMNS - _TERMS) * 2
    fitted = polynomial_rows(slopes[owner], (x - left) / width * 2 - 1) * panels[owner, _MASS, None]
    excess: Reals = np.abs(y * width - fitted) / (_SPOT_CHECK_SLACK * allowed[owner, None])
    return excess


def _fitted(
    pdf: UserFunction, left: Reals, right: Reals, holes: list[tuple[float, float, float]]
) -> Reals:
    """Where the density is not finite it counts as 0, and `holes` gets the mass at stake."""
    x = left[:, None] + (right - left)[:, None] * _NODES
    x[:, -1] = right
    # The ends are read from just inside, so that a jump at an edge costs nothing.
    inside = x.copy()
    inside[:, 0], inside[:, -1] = np.nextafter(left, right), np.nextafter(right, left)
    y = heights(pdf, inside)
    roomy = (inside[:, 0] < x[:, 1]) & (inside[:, -1] > x[:, -2])
    x[roomy] = inside[roomy]
    if (bad := ~np.isfinite(y)).any():
        # A lone 0 / 0 is no hole.
        y[bad] = heights(pdf, np.nextafter(inside[bad], math.inf))
        bad = ~np.isfinite(y)
        at_stake = bad * (np.where(bad, 0, y).max(axis=1) * (right - left))[:, None]
        worst = np.argmax(at_stake)
        holes.append((at_stake.item(worst), x.item(worst), y.item(worst)))
        y[bad] = 0
    panels = np.empty((len(x), _COLUMNS))
    run("fit_panels", left, right, x, np.ascontiguousarray(y), len(x), panels)
    return panels


def _check(total: float, holes: list[tuple[float, float, float]], tolerance: float) -> None:
    if holes and max(holes)[0] > _SAFETY * tolerance * total:
        _, x, y = max(holes)
        raise not_finite("pdf", x, y)
    if not 1e-290 < total < math.inf:
        raise ValueError(
            f"the area under pdf must be finite and above 1e-290, got {total!r}; {RESCALE}"
        )


def _spacing(panels: Reals) -> Any:
    return 2 * np.spacing(np.maximum(-panels[:, _LEFT], panels[:, _RIGHT]) / 2)


def _allowance(panels: Reals, total: float, tolerance: float, grains: Reals) -> Reals:
    left, right, mass = panels.T[[_LEFT, _RIGHT, _MASS]]
    tail = np.minimum(*_masses_beside(mass))
    # A panel this slight is not refined for the tail's sake, or a noisy density would never do.
    in_tail = np.where(64 * mass < tail, math.inf, TAIL_TOLERANCE * (tail + NEGLIGIBLE * total))
    rounding = 2 * _spacing(panels) * panels[:, _PEAK] + 2.0**-48 * mass
    # A heavy tail underflows by steps, which are no roughness.
    rounding += (right - left) * (grains[0] * (right < -FAR) + grains[1] * (left > FAR))
    allowed: Reals = _SAFETY * np.minimum(in_tail, tolerance * total) + rounding
    return allowed


def _too_rough(panel: Reals, total: float, tolerance: float) -> ValueError:
    return ValueError(
        f"inversion cannot reach a tolerance of {tolerance:g}: pdf is too rough near "
        f"{panel.item(_LEFT)!r}, where the error is still {panel[_ERROR] / total:.1e}; "
        "if it has a pole or a jump there, give that point as the mode"
    )
