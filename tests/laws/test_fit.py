"""Every exact method draws from its law."""

from functools import cache

import numpy as np
import pytest
from scipy import stats

import rvcore as rv
from tests.support.engines import each_engine
from tests.support.fit import ALPHA, assert_fits, bins_of, fit_pvalue
from tests.table import CALLS, CASES, each

DRAWS = 1_000_000
DRAWS_ON_OTHER_ENGINES = 100_000
# Each reference serves several methods and engines, and some take long over their quantiles.
shared_bins = cache(bins_of)


@each_engine
@each("case", [case for case in CASES if case.exact])
def test_fit(case, engine, seed):
    size = DRAWS if engine is rv.Xoshiro256x8 else DRAWS_ON_OTHER_ENGINES
    assert_fits(case.draw(engine(seed), size), case.reference, shared_bins)


@pytest.mark.parametrize("method", sorted({call.method for call in CALLS if call.arguments}))
def test_each_element_follows_its_own_parameters(method, rng):
    """All the method's rows, interleaved in one call, so that its algorithms share blocks."""
    calls = [call for call in CALLS if call.method == method]
    columns = [np.array(column) for column in zip(*(c.arguments for c in calls), strict=True)]
    values = getattr(rng, method)(*columns, size=(100_000, len(calls)))
    for call, column in zip(calls, values.T, strict=True):
        assert_fits(column, call.reference, shared_bins)


@pytest.mark.parametrize(
    ("drawn", "claimed"),
    [
        (rv.Gamma(2.52), stats.gamma(2.5)),
        (rv.Normal(0, 1.008), stats.norm()),
        (rv.Poisson(100.1), stats.poisson(100)),
    ],
    ids=["gamma", "normal", "poisson"],
)
def test_fit_rejects_a_slightly_wrong_law(drawn, claimed, rng):
    assert fit_pvalue(drawn.sample(DRAWS, rng=rng), claimed) < ALPHA


def test_fit_rejects_a_missing_tail_that_kolmogorov_smirnov_passes(rng):
    values = rng.standard_normal(DRAWS)
    values = values[values < 3.9]
    assert stats.kstest(values, "norm").pvalue > ALPHA
    assert fit_pvalue(values, stats.norm()) < ALPHA
