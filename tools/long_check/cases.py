"""The laws under test, each beside SciPy's, and the wrong laws that show what the tests can see."""

import numpy as np
from scipy import stats

import rvcore as rv
from tests.support.fit import seed_for
from tests.support.listings import LongCheck
from tests.table import rows_of
from tools.long_check.keyed import WALKS, Joined


class Echo:
    """Normal values, of which one in every `period` repeats the one `lag` places before it."""

    method = "ziggurat"

    def __init__(self, lag, period):
        self.lag, self.period = lag, period

    def sample(self, *, rng, out):
        rng.standard_normal(out=out)
        out[self.lag :: self.period] = out[: -self.lag : self.period]


class Keyed:
    """Keyed uniforms for consecutive keys, `2**shift` apart, at a new step in each call."""

    method = "Philox"

    def __init__(self, shift):
        self.shift = shift

    def sample(self, *, rng, out):
        stream, step = rv.Streams(1).keyed("long check"), int(rng.integers(2**62))
        out[:] = stream.random(np.arange(len(out)) << self.shift, step=step)


WEIGHTS = 1 / np.arange(1, 1001) ** 2

CASES = [
    *rows_of(LongCheck),
    LongCheck("keyed, counting keys", Keyed(0), stats.uniform()),
    LongCheck("keyed, keys 2^40 apart", Keyed(40), stats.uniform()),
    *(
        LongCheck(f"generators, {name}", Joined(walk, seed_for(name)), stats.uniform())
        for name, walk in WALKS.items()
    ),
    LongCheck(
        "geometric sum of exponentials",
        rv.Sum(rv.Exponential(mean=1), count=rv.Geometric(0.25)),
        stats.expon(scale=4),
    ),
    LongCheck("1000 weights 1/k^2", rv.Discrete(WEIGHTS), stats.zipfian(2, 1000, loc=-1)),
]

# Each is just wrong enough for 10**9 draws to show it.
CONTROLS = [
    LongCheck("normal, sd 1.0005 for 1", rv.Normal(0, 1.0005), stats.norm()),
    LongCheck("normal, cut off at 5 sd", rv.Truncated(rv.Normal(), -5, 5), stats.norm()),
    LongCheck("Poisson, mean 100.005 for 100", rv.Poisson(100.005), stats.poisson(100)),
    LongCheck("normal, 1 in 2048 repeats at lag 8", Echo(8, 2048), stats.norm()),
]
