"""The time until a Markov chain is absorbed."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvcore._arguments.checks import require
from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run
from rvcore._laws.base.functions import constant_curve
from rvcore._laws.base.lazy import lazy
from rvcore._laws.base.univariate import Univariate
from rvcore._laws.base.weight_rows import mixture_curve
from rvcore._laws.continuous.phases import phases_of
from rvcore._numerics.lookups import alias_cells

# Mean visits a variate.
_MOST_VISITS_BY_DEFAULT, _MOST_VISITS = 1000, 10**6
# The longest mean time left, in the shortest mean stays. It bounds the curve's tables.
_WIDEST_RANGE = 1e100
# The curve's squares reach so many doublings past that time.
_FURTHER_LEVELS = 60
# As in _c/kernels/continuous/phase_type_curve.c.
_MORE_TERMS = 22


class PhaseType(Univariate[float]):
    """The time until a chain leaves its phases: ``sf(x) = initial @ expm(rates x) @ ones``.

    The default method, ``jumps``, plays the chain: Neuts and Pagano, "Generating random variates
    from a distribution of phase type" (1981). It is exact, and costs O(1) a jump. A chain that
    makes over 1,000 jumps on average uses ``inversion`` instead, whose u-error is at most 1e-10.

    The functions keep their digits in both tails, however far apart the rates are. For m phases
    their first call costs O(m^4), and each point O(m^2).

    Parameters
    ----------
    initial : sequence of floats
        The probability of starting in each phase, of which there are at most 256. A sum within 1e-6
        of 1 counts as 1. If it is less, the rest is the probability of 0, and the distribution has
        no ``pdf``.
    rates : matrix
        The generator among the phases. ``rates[i, j]`` is the rate from i to j, and
        ``-rates[i, i]`` that of leaving i, from 1e-150 to 1e150. Minus a row's sum is the rate of
        absorption.

    Examples
    --------
    >>> coxian = rv.PhaseType([1, 0], [[-2, 1], [0, -0.5]])
    >>> coxian.mean(), round(coxian.sf(3), 6)
    (1.5, 0.14958)
    """

    methods = ("jumps", "inversion")
    _density_name: str | None = "pdf"
    _shared = ("initial", "rates")

    def __init__(self, initial: ArrayLike, rates: ArrayLike, *, method: str = "auto") -> None:
        params, self._phases = phases_of(initial, rates)
        phases = self._phases
        self._stays = 1 / phases.leaving
        self._times_left = phases.gathered(np.ones(len(self._stays)))
        self._longest = float(self._times_left.max())
        spread = self._longest * float(phases.leaving.max())
        name = "the longest mean time to absorption, times the highest of the rates,"
        require(spread <= _WIDEST_RANGE, name, spread, f"at most {_WIDEST_RANGE:g}")
        self._visits = phases.at_start(phases.gathered(phases.leaving))
        if phases.atom:
            self._density_name = None
        super().__init__(params, method)

    def _default_method(self) -> str:
        return "jumps" if self._visits <= _MOST_VISITS_BY_DEFAULT else "inversion"

    def _build(self, method: str) -> Prepared:
        if method == "inversion":
            return self._curve
        allowed = f"at most {_MOST_VISITS} for method 'jumps'"
        require(self._visits <= _MOST_VISITS, "the mean number of jumps", self._visits, allowed)
        phases = self._phases
        onward = np.array([math.fsum(row) for row in phases.moves.tolist()])
        endings = np.stack([onward, phases.exits], axis=1) * self._stays[:, None]

        def table(weights: Any, atom: float = 0.0) -> Any:
            # The atom is a last visit to a phase that takes no time.
            outcomes = np.append(weights[:, None] * endings, [0, atom])
            return alias_cells(outcomes, math.fsum(outcomes.tolist()))

        first = table(phases.initial, phases.atom)
        cells = np.tile(first, (2 * len(onward) + 2, 1))
        for i in np.flatnonzero(onward):
            cells[2 * i] = table(phases.moves[i] / onward[i])
        bits = len(first).bit_length() - 1
        return self._confined("phase_type", cells, bits, np.append(self._stays, 0))

    def _new_curve(self) -> Prepared:
        phases, count = self._phases, len(self._stays)
        size, share = count + 1, math.fsum(phases.initial.tolist())
        step = math.ldexp(1, -math.frexp(phases.leaving.max())[1])
        levels = math.frexp(self._longest / step)[1] + _FURTHER_LEVELS
        tables = np.zeros(((levels + 2) * size + _MORE_TERMS, size))
        tables[:count, :count], tables[:count, count] = phases.moves, phases.exits
        tables[size, :count] = phases.initial / share
        guide = Prepared("exponential_curve", math.fsum(tables[size, :count] * self._times_left))
        run("tabulate_phases", tables, size, levels, step, guide)
        curve = Prepared("phase_type_curve", tables, size, levels, step, guide)
        if phases.atom:
            curve = mixture_curve([constant_curve(0.0), curve], np.array([phases.atom, share]))
        return curve.within(self._ends())

    def _support_formula(self) -> tuple[float, float]:
        return 0.0, math.inf

    def _mean_formula(self) -> float:
        return self._phases.at_start(self._times_left)

    @lazy
    def _variance_over_longest(self) -> float:
        """The variance of a phase-type law is never small beside its mean's square."""
        halves = self._phases.gathered(self._times_left / self._longest)
        return 2 * self._phases.at_start(halves) - self.mean() * (self.mean() / self._longest)

    def _var_formula(self) -> float:
        return self._variance_over_longest * self._longest

    def _std_formula(self) -> float:
        return math.sqrt(self._variance_over_longest) * math.sqrt(self._longest)
