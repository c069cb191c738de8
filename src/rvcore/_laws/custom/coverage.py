"""Looks at a density where a proposal's draws would never show that something is wrong."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.caller import warn_caller
from rvcore._arguments.types import Reals
from rvcore._laws.custom.envelope import log_density_of
from rvcore._numerics.accuracy import ACCURACY
from rvcore._numerics.inversion.breakdown import RESCALE, refuse_breakdown
from rvcore._numerics.inversion.pieces import TOLERANCE
from rvcore._numerics.inversion.survey import with_peaks
from rvcore._numerics.user_function import UserFunction

_LEVELS = np.append(np.ldexp(1.0, np.arange(-54, -6, 4)), np.arange(1, 33) / 64)
# Under this, a height has fewer than 44 bits.
_LEAST_PEAK = 2.0**-1030
# Where the proposal puts this much above the envelope, a draw will soon report it.
_SOON_MET = 0.01
_ROUNDING = 1e-9


class Coverage:
    """A scan of the density over the proposal's support, out to a million times its spread."""

    def __init__(self, density: UserFunction, proposal: Any) -> None:
        self._density, self._proposal = density, proposal
        self._is_discrete = proposal._density_name == "pmf"
        self._per_octave = 256 if density.is_fast else 8
        if proposal._has_cdf:
            marks = np.append(proposal.ppf(_LEVELS), proposal.isf(_LEVELS))
        else:
            marks = proposal.sample(2 * len(_LEVELS), rng=0)
        # Nearer the ends of their type, sums of points would overflow.
        largest = 2.0**52 if proposal._kernel.integer else 1e290
        self._marks = marks = np.sort(marks.astype(np.float64).clip(-largest, largest))
        self._spread = marks.item(3 * len(marks) // 4) - marks.item(len(marks) // 4)
        x = self._points()
        y = self._heights(x)
        finite = _mass_only(y)
        if 0 < finite.max(initial=0) < _LEAST_PEAK:
            raise ValueError(
                f"density underflows: the highest value seen is {finite.max():.3g}; {RESCALE}"
            )
        if self._is_discrete or len(x) < 3:
            self._x, self._y, self._widths = x, finite, np.ones(len(x))
            self._area = float(finite.sum())
            self._refuse_lost_values(y)
            return
        self._area = float(np.trapezoid(finite, x))
        self._x, self._y, _ = with_peaks(lambda at: _mass_only(self._heights(at)), x, finite)
        gaps = np.diff(self._x)
        self._widths = np.minimum(np.append(gaps, gaps[-1]), np.append(gaps[0], gaps))
        refuse_breakdown(density, x, y, TOLERANCE * float(self._y @ self._widths))

    def _refuse_lost_values(self, y: Reals) -> None:
        """Where the masses end because a step of their formula begins to overflow."""
        x, has_mass = self._x, self._y > 0
        if not self._proposal._kernel.integer or not has_mass.any():
            return
        last = np.flatnonzero(has_mass)[-1]
        tail = self._y[last] * (x[last] - x[np.argmax(self._y)])
        if last + 1 == len(x) or tail <= TOLERANCE * self._area:
            return
        if self._density.overflows_at(x.item(last + 1)) > self._density.overflows_at(x.item(last)):
            raise ValueError(
                f"density overflows at {x[last + 1]}, where it still has mass, and gives "
                f"{y[last + 1]}; {RESCALE}"
            )

    def _points(self) -> NDArray[Any]:
        (low, high), marks = self._proposal.support(), self._marks
        centre = marks.item(len(marks) // 2)
        if self._is_discrete and not self._proposal._kernel.integer:
            return np.unique(marks)
        if self._is_discrete:
            # A function of integers, such as a factorial, may take ages at a large one.
            steps = np.append(
                np.arange(64), self._distances(6, 20 if self._density.is_fast else 11)
            )
            x = np.concatenate([marks, centre - steps, centre + steps]).round()
            return np.unique(x[(x >= low) & (x <= high)].astype(np.int64))
        steps = self._distances(-6, 20)
        steps = np.append(-steps, steps)
        x = np.concatenate([marks, centre + self._spread * steps, steps])
        if math.isfinite(high - low):
            x = np.append(x, np.linspace(low, high, 16 * self._per_octave + 1))
        return np.unique(x[(x > low) & (x < high)])

    def _distances(self, first: int, last: int) -> Reals:
        steps = 1 + np.arange(self._per_octave) / self._per_octave
        return np.ldexp(steps, np.arange(first, last)[:, None]).ravel()

    def _heights(self, x: NDArray[Any]) -> Reals:
        """Zeros where it raises: a function need not work where no draw lands."""
        try:
            return self._density(x, lenient=True)
        except Exception:
            return np.zeros(len(x))

    def _above(self, c: float) -> tuple[NDArray[Any], Reals, float]:
        """The points above the envelope, the mass that it cuts from each, and the proposal's."""
        masses = self._y * self._widths
        seen = np.flatnonzero(masses > 2.0**-60 * masses.sum())
        x, logs = self._x[seen], log_density_of(self._proposal)(self._x[seen])
        covered = np.exp(logs + math.log(c) - np.log(self._y[seen]))
        # The values that a discrete proposal skips are left out of the formulas too.
        above = (covered < 1 - _ROUNDING) & ((logs > -math.inf) | (not self._is_discrete))
        shares = masses[seen] * (1 - covered) / masses.sum()
        return x[above], shares[above], float((np.exp(logs) * self._widths[seen])[above].sum())

    def points_above(self, c: float) -> NDArray[Any]:
        """Where the density is above the envelope, if that costs any mass."""
        x, shares, _ = self._above(c)
        return x if shares.sum() > TOLERANCE else x[:0]

    def require_within(self, c: float) -> None:
        x, shares, chance = self._above(c)
        if shares.sum() > TOLERANCE and chance < _SOON_MET:
            raise ValueError(
                f"c is too small, or the proposal never reaches the mass of density near "
                f"{x.item(np.argmax(shares)):.6g}: with c = {c:.6g}, draws would miss about "
                f"{shares.sum():.1g} of it; choose a proposal with more weight there"
            )

    def warn_if_cut_off(self) -> None:
        if self._density.is_unchecked or not self._area > 0:
            return
        ends = self._proposal.support()
        lost = [self._mass_beyond(end, side) for end, side in zip(ends, (-1, 1), strict=True)]
        # A density that integrates to 1 over the support was written for it.
        is_normalised = abs(self._area - 1) < min(sum(lost), 0.1) / 10
        if sum(lost) > ACCURACY * self._area and not is_normalised:
            warn_caller(
                f"density has mass beyond {ends[lost[1] > lost[0]]}, outside the proposal's "
                f"support, so about {sum(lost) / (sum(lost) + self._area):.1g} of it is left out; "
                "choose a wider proposal, or make density 0 there if that is meant"
            )

    def _mass_beyond(self, end: float, side: int) -> float:
        """0 unless the density dies away there: a formula that does not was not meant to apply."""
        if not abs(end) < (2**52 if self._is_discrete else 1e290):
            return 0.0
        if not self._is_discrete:
            distances = self._spread * self._distances(-20, 20)[:: self._per_octave // 8]
        elif self._proposal._kernel.integer:
            reach = 4 * (self._marks[-1] - self._marks[0]) + 64
            distances = np.unique(np.geomspace(1, reach, 256).astype(np.int64))
        else:
            return 0.0
        y = self._heights(end + side * distances)
        count = int(np.argmin(np.append(y > 0, False)))
        masses = y[:count] * np.diff(distances, prepend=0)[:count]
        mass = float(masses.sum())
        reaches_zero = count < len(y) and y[count] <= 0
        dies = reaches_zero or y[count - 1] * distances[count - 1] < 0.1 * mass
        return mass if dies and math.isfinite(mass) else 0.0


def _mass_only(y: Reals) -> Reals:
    return np.where((y > 0) & (y < math.inf), y, 0)
