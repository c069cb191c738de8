"""The long check's own machinery, at a small size."""

import shutil
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import rvcore as rv
from tests.support.child import python
from tests.support.fit import ALPHA, assert_plausible
from tests.support.listings import LongCheck
from tools.long_check import dieharder, laws
from tools.long_check.bins import Bins
from tools.long_check.cases import Echo
from tools.long_check.tally import LAGS, Tally

each_reference = pytest.mark.parametrize(
    "reference",
    [stats.norm(), stats.uniform(), stats.poisson(5000)],
    ids=lambda reference: reference.dist.name,
)


@each_reference
def test_tally_equals_plain_numpy(reference, seed):
    bins = Bins(reference)
    values = reference.rvs(100_000, random_state=seed)
    if not bins.discrete:
        values = np.concatenate([values, bins.edges, np.nextafter(bins.edges, np.inf)])
    tally = Tally(bins)
    for part in np.split(values, [5, 70_000]):
        tally.add(part)
    places = np.searchsorted(bins.edges, values)
    scores = bins.scores()[places].astype(float)
    assert_array_equal(tally.counts, np.bincount(places, minlength=len(tally.counts)))
    assert_allclose(tally.products, [scores[lag:] @ scores[:-lag] for lag in LAGS], atol=0.1)
    assert_allclose([scores[:100_000].mean(), scores[:100_000].var()], [0, 1], atol=0.02)


@each_reference
def test_bins_reach_one_in_ten_million(reference):
    bins = Bins(reference)
    assert 0 < bins.below[1] < 1.01e-7
    assert 0 < bins.above[-2] < 1.01e-7


@pytest.mark.parametrize("stray", [np.nan, -np.nan, np.inf, -np.inf, -1e-300])
def test_one_value_outside_the_support_rejects(stray, rng):
    tally = Tally(Bins(stats.expon()))
    tally.add(np.append(rng.exponential(size=10_000), stray))
    assert tally.fit_pvalue() == 0


def test_a_wrong_law_fails_the_fit_alone():
    fit, serial = laws.pvalues(LongCheck("wide", rv.Normal(0, 1.02), stats.norm()), 10**6)
    assert fit < ALPHA
    assert_plausible(serial)


def test_an_echo_fails_the_serial_test():
    assert laws.pvalues(LongCheck("echo", Echo(8, 64), stats.norm()), 10**6)[1] < ALPHA


def test_a_missing_dieharder_is_an_error(tmp_path):
    with pytest.raises(AssertionError, match="dieharder is not installed"):
        python("-m", "tools.long_check", PATH=str(tmp_path))


def test_only_the_last_round_of_dieharder_decides():
    final, weak = dieharder.results_in(
        "        diehard_runs|   0|    100000|     100|0.99800000|   WEAK   \n"
        "        diehard_runs|   0|    100000|     100|0.30000000|  PASSED  \n"
        "        diehard_runs|   0|    100000|     200|0.70000000|  PASSED  \n"
        "        diehard_runs|   0|    100000|     200|0.00000001|  FAILED  \n"
    )
    assert [result.verdict for result in final] == ["PASSED", "FAILED"]
    assert [result.pvalue for result in weak] == [0.998]
    with pytest.raises(RuntimeError, match="no result"):
        dieharder.results_in("# stdin_input_raw(): Error: EOF")


@pytest.mark.skipif(not shutil.which("dieharder"), reason="dieharder is not installed")
def test_dieharder_fails_an_engine_with_a_stuck_bit(seed, monkeypatch):
    engine = rv.Xoshiro256x8(seed)
    stuck = SimpleNamespace(random_raw=lambda size: engine.random_raw(size) | np.uint64(1))
    monkeypatch.setattr(rv, "Xoshiro256x8", lambda seed: stuck)
    assert dieharder.check(dieharder.select(["100"], dieharder.offered())) == ["dieharder 100"]
