"""The SimPy example, and its counterpart on NumPy in the benchmark."""

import numpy as np
from scipy import stats

from bench.suites.simpy import numpy_waits
from examples.clinic import daily_waits
from tests.support.fit import assert_plausible


def test_on_the_same_day_another_doctor_always_shortens_the_wait(seed):
    assert np.all(daily_waits(5, seed, 50) < daily_waits(4, seed, 50))


def test_the_benchmark_runs_the_same_clinic_on_numpy(seed):
    assert_plausible(stats.ks_2samp(daily_waits(4, seed, 400), numpy_waits(4, seed, 400)).pvalue)
