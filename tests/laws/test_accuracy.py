"""Every named law's formulas against mpmath, over all of its parameters and far into its tails.

A value passes if it is within 1e-11 of the reference at some argument within 4 ulp of the one
given. RVCORE_TEST_EFFORT multiplies the number of random parameters.
"""

import math
import sys
from fractions import Fraction
from functools import cache, cached_property, lru_cache

import numpy as np
import pytest

import rvcore as rv
from tests.support.faults import assert_none, fault
from tests.support.fit import seed_for
from tests.support.named import assert_each_has
from tests.support.precise.reference import ULPS
from tests.support.precise.special import exp, mp
from tests.support.rows import Accuracy
from tests.table import rows_of

TOLERANCE = 1e-11
# Nearer to underflow, a value need only be as small.
TINY = 1e-300
LARGEST = sys.float_info.max
LARGEST_COUNT = 2**63 - 2**13

ROWS = rows_of(Accuracy)


class Case:
    """One law, the points at which it is tried, and the reference's values there."""

    def __init__(self, law, digits, reference):
        self.law, self.digits, self.reference = law, digits, reference
        self.tails, self.log_density = cache(reference.tails_at), cache(reference.log_density_at)
        rng = np.random.default_rng(seed_for(repr(law)))
        self.levels = {side: self._levels(side, rng) for side in ("ppf", "isf")}
        self._stretches = (10 ** rng.uniform([0, 1, 3], [1, 3, 30])).tolist()

    def _levels(self, side, rng):
        exponents = rng.uniform([0, 1, 3, 12, 50], [1, 3, 12, 50, 300])
        near_one = 1 - 10 ** rng.uniform(-15, -1)
        levels = [*(10**-exponents).tolist(), TINY, 0.5, near_one]
        if not self.reference.integer:
            return levels
        # Nothing is promised of a quantile beyond int64.
        with mp.workdps(self.digits):
            beyond = 1.001 * exp(self.tails(LARGEST_COUNT)[1])
        return [q for q in levels if (q if side == "isf" else 1 - q) > beyond]

    @cached_property
    def quantiles(self):
        return {side: self.call(side, levels) for side, levels in self.levels.items()}

    @cached_property
    def points(self):
        """The law's own quantiles, which are judged too, and points that owe nothing to them."""
        found = [x for xs in self.quantiles.values() for x in xs if not isinstance(x, Exception)]
        found = sorted(x for x in found if math.isfinite(x)) or [1.0]
        first, middle, last = found[0], found[len(found) // 2], found[-1]
        low, high = float(self.reference.low), float(self.reference.high)
        # Beyond underflow, towards an end or away from the middle.
        for stretch in self._stretches:
            for end, x in ((low, first), (high, last)):
                found.append(
                    end + (x - end) / stretch if math.isfinite(end) else x + (x - middle) * stretch
                )
        if self.reference.integer:
            found += [low - 1, low, low + 1, high - 1, high, high + 1, middle + 1, 10**18]
            return sorted({int(x) for x in found if abs(x) <= LARGEST_COUNT})
        # A density at an end is a matter of convention.
        found += [-1e300, -1.0, 1e-300, 1.0, 1e300]
        return sorted({x for x in found if math.isfinite(x) and x not in (low, high)})

    def call(self, function, arguments):
        """An error stands in for the values, so that it is reported with the law and the point."""
        try:
            return getattr(self.law, function)(np.array(arguments)).tolist()
        except Exception as error:
            return [error] * len(arguments)

    def around(self, x):
        step = self.reference.rounding(x)
        return mp.fsub(x, step, exact=True), mp.fadd(x, step, exact=True)

    def true(self, function, x):
        name = function.removeprefix("log")
        log = self.tails(x)[name == "sf"] if name in ("cdf", "sf") else self.log_density(x)
        return float(log if function.startswith("log") else exp(log))

    def explains(self, function, x, ours):
        def slack(true):
            if function in ("logpdf", "logpmf"):
                return TOLERANCE * max(1, abs(true))
            return TOLERANCE * abs(true) if abs(true) >= TINY / 2 else TINY / 2

        def is_among(values):
            # An overflow is right for anything that rounds to it.
            least, most, value = (
                min(max(v, -LARGEST), LARGEST) for v in (min(values), max(values), ours)
            )
            return least - slack(least) <= value <= most + slack(most)

        if isinstance(ours, Exception) or math.isnan(ours):
            return False
        if is_among([self.true(function, x)]):
            return True
        before, after = self.around(x)
        marks = self.reference.peak, self.reference.low, self.reference.high
        inside = [mark for mark in marks if mark is not None and before <= mark <= after]
        return is_among([self.true(function, at) for at in (before, x, after, *inside)])

    def formula_faults(self, function):
        for x, ours in zip(self.points, self.call(function, self.points), strict=True):
            if not self.explains(function, x, ours):
                yield fault(self.law, function, x, ours, self.true(function, x))

    def quantile_faults(self, side):
        tail = "cdf" if side == "ppf" else "sf"
        for q, x in zip(self.levels[side], self.quantiles[side], strict=True):
            if isinstance(x, Exception) or math.isnan(x):
                yield fault(self.law, side, q, x, "a number")
            elif not self.is_quantile(side, q, x):
                there = f"{tail} there {self.true(tail, x)!r}"
                if self.reference.integer:
                    there += f", and one before {self.true(tail, x - 1)!r}"
                yield fault(self.law, side, q, x, there)

    def is_quantile(self, side, q, x):
        # Only the lesser tail tells a level near 1 from its neighbours.
        upper, level = (side == "isf") == (q <= 0.5), min(q, 1 - q)
        slack = TOLERANCE * level + ULPS * math.ulp(q)

        def brackets(before, after):
            ends = [exp(self.tails(at)[upper]) for at in (before, after)]
            return min(ends) - slack <= level <= max(ends) + slack

        x = min(max(x, -LARGEST), LARGEST)
        before, after = self.around(x)
        if after < self.reference.low or before > self.reference.high:
            return False
        if self.reference.integer:
            return brackets(before - 1, after)
        # The largest float stands for all beyond it.
        return brackets(x, x) or brackets(
            -math.inf if x == -LARGEST else before, math.inf if x == LARGEST else after
        )


# The tests of one row are consecutive, and share the reference's values.
@lru_cache(1)
def cases_of(row):
    return [Case(row.cls(**given), *rest) for given, *rest in row.cases()]


def named(rows):
    return [pytest.param(row, id=row.name) for row in rows]


COUNTING = [row for row in ROWS if hasattr(row.cls, "pmf")]


def test_every_named_law_has_a_row():
    assert_each_has(Accuracy)


@pytest.mark.parametrize(
    "function", ["density", "logdensity", "cdf", "sf", "logcdf", "logsf", "ppf", "isf"]
)
@pytest.mark.parametrize("row", named(ROWS))
def test_against_the_reference(row, function):
    function = function.replace("density", "pmf" if row in COUNTING else "pdf")
    find = Case.quantile_faults if function in ("ppf", "isf") else Case.formula_faults
    faults = []
    for case in cases_of(row):
        with mp.workdps(case.digits):
            faults += find(case, function)
    assert_none(faults)


def step_faults(case, tail, inverse, towards):
    law = case.law
    ks = np.unique([k + j for k in case.points for j in (0, 1) if abs(k) < 2**53 - 1])
    befores, levels = getattr(law, tail)(ks - 1), getattr(law, tail)(ks)
    inside = (levels >= TINY) & (levels < 1)
    ks, befores, levels = (each[inside].tolist() for each in (ks, befores, levels))
    pasts = [math.nextafter(level, towards) for level in levels]
    found = zip(*(getattr(law, inverse)(each).tolist() for each in (levels, pasts)), strict=True)
    for k, before, level, past, (at, after) in zip(ks, befores, levels, pasts, found, strict=True):
        if level != before and at != k:
            yield fault(law, inverse, level, at, f"{k}, whose {tail} that is")
        if not after > k:
            yield fault(law, inverse, past, after, f"over {k}, whose {tail} is {level!r}")


@pytest.mark.parametrize(
    "functions", [("cdf", "ppf", 1), ("sf", "isf", 0)], ids=lambda functions: functions[1]
)
@pytest.mark.parametrize("row", named(COUNTING))
def test_a_quantile_steps_where_the_tail_does(row, functions):
    assert_none(each for case in cases_of(row) for each in step_faults(case, *functions))


def _binomial(n, p):
    return rv.Binomial(n, float(p)), 0, [_binomial_mass(n, k, p) for k in range(n + 1)]


def _binomial_mass(n, k, p):
    return math.comb(n, k) * p**k * (1 - p) ** (n - k)


HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)
# Each with its lowest value and the probabilities from there.
DYADIC = [
    (rv.Bernoulli(0.25), 0, [1 - QUARTER, QUARTER]),
    (rv.DiscreteUniform(-3, 4), -3, [Fraction(1, 8)] * 8),
    *(_binomial(n, HALF) for n in (1, 2, 5, 10, 21)),
    _binomial(6, QUARTER),
    (rv.Geometric(0.5), 1, [HALF**k for k in range(1, 30)]),
    (
        rv.Geometric(0.25, count="failures"),
        0,
        [_binomial_mass(k, 0, QUARTER) / 4 for k in range(9)],
    ),
    (rv.NegativeBinomial(3, 0.5), 0, [_binomial_mass(k + 2, 2, HALF) / 2 for k in range(20)]),
    (rv.Hypergeometric(1, 7, 2), 0, [1 - QUARTER, QUARTER]),
    (rv.Hypergeometric(5, 5, 3), 0, [Fraction(n, 12) for n in (1, 5, 5, 1)]),
]


@pytest.mark.parametrize(("law", "low", "masses"), DYADIC, ids=[repr(row[0]) for row in DYADIC])
def test_a_step_that_a_float_holds_exactly_belongs_to_its_value(law, low, masses):
    faults = []
    for k, below in enumerate(np.cumsum(masses), low):
        for side, level in (("ppf", below), ("isf", 1 - below)):
            is_exact = 0 < level < 1 and float(level) == level
            if is_exact and (found := getattr(law, side)(float(level))) != k:
                faults.append(fault(law, side, float(level), found, k))
    assert_none(faults)
