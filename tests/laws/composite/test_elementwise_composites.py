"""Random nests of composites with array parameters, against the scalar law of each element.

RVCORE_TEST_EFFORT multiplies their number. Warnings are errors, NumPy's among them.
"""

import itertools
import math
from functools import cache

import numpy as np
import pytest

import rvcore as rv
from tests.support.effort import times_effort
from tests.support.elementwise_models import at_element, random_recipe
from tests.support.faults import assert_none, fault
from tests.support.fit import assert_plausible, seed_for

LEVELS = np.array([1e-9, 0.0131, 0.2713, 0.5077, 0.7919, 0.9871, 1 - 1e-9])
DRAWS = 1000

pytestmark = pytest.mark.parametrize("index", range(times_effort(40)))


@cache
def _laws(index):
    """A law with array parameters, and each element's place and scalar law."""
    rng = np.random.default_rng(seed_for(f"elementwise composite {index}"))
    while True:
        recipe, shape = random_recipe(rng, 2 + index % 3)
        try:
            singles = [(i, at_element(recipe, shape, i).build()) for i in np.ndindex(shape)]
        except ValueError as error:
            if "must enclose a probability" not in str(error):
                raise
        else:
            return recipe, recipe.build(), singles


@pytest.fixture
def recipe(index):
    return _laws(index)[0]


@pytest.fixture
def law(index):
    return _laws(index)[1]


@pytest.fixture
def singles(index):
    return _laws(index)[2]


def for_each_level(law, levels):
    return levels.reshape(-1, *[1] * len(law.batch_shape))


def is_quantile(single, x, level, slack):
    """But for the rounding of x, and for `slack` in the level."""
    blur = 1e-12 * (1 + abs(x))
    return single.cdf(x - blur) - slack <= level <= single.cdf(x + blur) + slack


@pytest.mark.parametrize("side", ["ppf", "isf"])
def test_quantiles(law, singles, side):
    found = getattr(law, side)(for_each_level(law, LEVELS))
    assert_none(
        fault(single, side, q, x, f"{true!r}, at {place} of {law!r}")
        for place, single in singles
        for q, x in zip(LEVELS.tolist(), found[:, *place].tolist(), strict=True)
        if not math.isclose(x, true := getattr(single, side)(q), rel_tol=1e-9, abs_tol=1e-12)
        and not is_quantile(single, x, q if side == "ppf" else 1 - q, 1e-14)
    )


def test_tails_and_densities(law, singles):
    names = ["cdf", "sf", *(name for name in ("pdf", "pmf") if hasattr(law, name))]
    points = np.stack([single.ppf(LEVELS) for _, single in singles], -1).astype(float)
    points = np.concatenate([points, points - 0.25, points + 1]).reshape(-1, *law.batch_shape)
    found = {name: getattr(law, name)(points) for name in names}
    faults = []
    for (place, single), name in itertools.product(singles, names):
        x, ours = points[:, *place], found[name][:, *place]
        # Beside a pole, the rounding of x shows. An atom must be met exactly.
        blur = 4e-16 * (1 + np.abs(x)) * hasattr(single, "pdf")
        true = getattr(single, name)([x - blur, x, x + blur])
        agrees = (ours >= true.min(0) * (1 - 1e-9) - 1e-14) & (
            ours <= true.max(0) * (1 + 1e-9) + 1e-14
        )
        faults += [
            fault(single, name, x[i], ours[i], f"{true[1, i]!r}, at {place} of {law!r}")
            for i in np.flatnonzero(~agrees)
        ]
    assert_none(faults)


def moment_faults(law, singles):
    for name in ("mean", "var", "std"):
        found = getattr(law, name)()
        for place, single in singles:
            true = getattr(single, name)()
            if not np.isclose(found[place], true, 1e-8, 1e-10, equal_nan=True):
                yield fault(single, name, None, found[place], f"{true!r}, in {law!r}")


def test_moments(law, singles):
    assert_none(moment_faults(law, singles))


def test_moments_of_sums(law, singles):
    def summed(part):
        return rv.Sum(rv.Sum(part, count=rv.Poisson(2)), rv.Exponential(mean=1))

    assert_none(moment_faults(summed(law), [(place, summed(each)) for place, each in singles]))


def test_the_support_and_the_outermost_quantiles(law, singles):
    (low, high), ends = law.support(), law.ppf(for_each_level(law, np.array([0.0, 1.0])))
    for place, single in singles:
        true = single.ppf([0, 1]).tolist()
        assert ends[:, *place].tolist() == pytest.approx(true, rel=1e-12), f"{place} of {law!r}"
        blur = 1e-12 * (1 + np.abs(np.nan_to_num(true, posinf=0, neginf=0)))
        assert low[place] - blur[0] <= true[0], f"{place} of {law!r}"
        assert high[place] + blur[1] >= true[1], f"{place} of {law!r}"


def test_inversion_gives_the_scalar_draws(recipe, law, singles):
    levels = np.broadcast_to(for_each_level(law, LEVELS), (len(LEVELS), *law.batch_shape))
    found = recipe.build(method="inversion").sample(levels.shape, rng=rv.Replay(levels.ravel()))
    faults = []
    for place, single in singles:
        alone = at_element(recipe, law.batch_shape, place).build(method="inversion")
        wanted = alone.sample(len(LEVELS), rng=rv.Replay(LEVELS)).tolist()
        faults += [
            fault(single, "sample", u, x, f"{true!r}, at {place} of {law!r}")
            for u, x, true in zip(LEVELS.tolist(), found[:, *place].tolist(), wanted, strict=True)
            if x != true
            and not (is_quantile(single, x, u, 1e-14) and is_quantile(single, true, u, 1e-10))
        ]
    assert_none(faults)


def test_default_draws_follow_the_scalar_law(law, singles, seed):
    drawn, results = law.sample((DRAWS, *law.batch_shape), rng=seed), []
    for place, single in singles:
        x = np.sort(drawn[:, *place])
        low, high = single.support()
        blur = 1e-12 * (1 + np.abs(x))
        assert np.all((x + blur >= low) & (x - blur <= high)), f"{place} of {law!r}"
        if hasattr(single, "pmf"):
            assert np.all(single.pmf(x) > 0), f"{place} of {law!r}"
        shares = np.arange(DRAWS + 1) / DRAWS
        gap = np.maximum(
            shares[1:] - single.cdf(x + blur), single.cdf(x - blur) - shares[:-1]
        ).max()
        # The Dvoretzky-Kiefer-Wolfowitz bound holds with atoms too.
        results.append((2 * math.exp(-2 * DRAWS * gap**2), f"for {place} of {law!r}"))
    pvalue, what = min(results)
    assert_plausible(pvalue * len(results), what)
