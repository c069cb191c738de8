"""A single draw has its own, quicker code. It must equal the prepared kernel, word for word."""

import inspect
import itertools
import math

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rvcore as rv
from rvcore._driver.dispatch import call_names

METHODS = [name for name in call_names() if hasattr(np.random.Generator, name)]
# Where some method changes its formula.
SWITCHES = [2**-32, 2**-24, 0.004, 0.04, 0.125, 0.25, 0.5, 1, 1.0625, 2, 3, 10, 11, 16, 400, 2**28]
EXTREMES = [0, 5e-324, 1e-300, 1e-17, 1 - 2**-32, 1e15, 9e18, 1e300, math.inf, math.nan, -1e308]
COUNTS = [0, 1, 2, 3, 20, 63, 64, 1600, 2047, 2048, 10**6, 10**9 - 1, 2**53 + 1, 2**63 - 1]
WHOLE = {"binomial": {"n"}, "hypergeometric": {"ngood", "nbad", "nsample"}}


def around(x):
    return [math.nextafter(x, -math.inf), float(x), math.nextafter(x, math.inf)]


def on_joint_switches(method):
    """Rows on both sides of each switch that several parameters decide together."""
    if method == "binomial":
        for n in (20, 21, 63, 64, 100, 1600, 1601, 2500, 10**6, 2**53 + 1, 2**63 - 1):
            chances = [mean / n for mean in (0.25, 3, 10, 11, 30)]
            chances.append(800 / n / (1 + math.sqrt(max(1 - 1600 / n, 0))))
            yield from ((n, x) for p in chances for q in (p, 1 - p) for x in around(q))
    elif method == "negative_binomial":
        for n in (0.5, 1, 15.9, 16, 100, 1e6, 1e15):
            chances = [n / (n + mean) for mean in (0.25, 10, 11)]
            chances.append(2 / (1 + math.sqrt(1 + 1600 / n)))
            yield from ((n, x) for p in chances for x in around(p))
    elif method == "hypergeometric":
        yield from itertools.product(range(4), repeat=3)
        yield from itertools.product((20, 24, 30), (20, 24, 60), (10, 20, 24, 30))
        yield from itertools.product((3199, 3200, 3201), (3199, 3200), (3199, 3200))
    elif method == "beta":
        yield from ((a, b) for a in (0.3, 0.5, 1, 16, 17) for b in around(0.25 / a))


def rows(method, rng):
    names = inspect.signature(getattr(rng, method)).parameters
    names = list(itertools.takewhile("size".__ne__, names))
    marked = [x for switch in SWITCHES for x in around(switch)] + EXTREMES

    def ordinary(name):
        if name in WHOLE.get(method, ()):
            return int(10 ** rng.uniform(0, rng.choice([2, 5])))
        return [rng.random(), 10 ** rng.uniform(-3, 3), 1 + 10 * rng.random()][rng.integers(3)]

    def special(name):
        return COUNTS if name in WHOLE.get(method, ()) else marked

    yield from on_joint_switches(method)
    for _ in range(100 if names else 10):
        yield [ordinary(name) for name in names]
        yield [special(name)[rng.integers(len(special(name)))] for name in names]
    for name in names:
        for x in special(name):
            yield [x if other == name else ordinary(other) for other in names]


@pytest.mark.parametrize("engine", [rv.Xoshiro256x8, np.random.PCG64])
@pytest.mark.parametrize("method", sorted({*METHODS} - {"integers"}))
def test_single_draws_equal_the_prepared_kernel(method, engine, rng, seed):
    single, prepared = rv.Generator(engine(seed)), rv.Generator(engine(seed))
    draw, fill, compared = getattr(single, method), getattr(prepared, method), 0
    for row in rows(method, rng):
        try:
            # A search of this many uses its own sums, and no shortcut.
            expected = np.concatenate([fill(*row, size=n) for n in (1, 5, 100)])
        except (ValueError, OverflowError) as refusal:
            with pytest.raises(type(refusal)):
                draw(*row)
            continue
        found = np.array([draw(*row) for _ in expected])
        if found.tobytes() != expected.tobytes():
            assert_array_equal(found, expected, err_msg=str(row))
            assert np.isnan(found).any(), f"the sign of a zero differs for {row}"
        assert single.bit_generator.random_raw() == prepared.bit_generator.random_raw(), row
        compared += 1
    assert compared >= 20


@pytest.mark.parametrize(
    ("method", "row", "slot", "bits"),
    [
        *(("geometric", (p,), 0, 52) for p in (1e-7, 0.0039, 0.3, 0.9)),
        *(("logseries", (p,), 0, 64) for p in (0.05, 0.6, 1 - 1e-9)),
        *(("logseries", (p,), 1, 52) for p in (0.05, 0.6, 1 - 1e-9)),
        *(("zipf", (a,), slot, 64) for a in (1.0625, 1.3, 2.5) for slot in (0, 1)),
        *(("poisson", (lam,), 0, 52) for lam in (400.5, 1e6 + 0.3, 3e8, 1e13)),
        *(("binomial", row, 0, 52) for row in ((5000, 0.3), (10**13, 1 - 1e-10), (10**12, 0.4))),
        *(("hypergeometric", (9 * 10**8, bad, 10**8), 0, 52) for bad in (9000, 10**8)),
    ],
)
def test_predicted_counts_are_right_beside_a_step(method, row, slot, bits, rng):
    """The low `bits` of one word are bisected, down to where the prepared kernel's count moves."""

    def count(low_bits, size=None):
        words[slot] = words[slot] >> bits << bits | low_bits
        replay = rv.Replay.from_words(words)
        return np.sum(getattr(rv.Generator(replay), method)(*row, size=size)), replay.used

    steps = 0
    while steps < 5:
        words = rng.bit_generator.random_raw(36).tolist()
        low, high = sorted(word >> 64 - bits for word in rng.bit_generator.random_raw(2).tolist())
        at_low = count(low, 1)
        if at_low == count(high, 1):
            continue
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if count(middle, 1) == at_low else (low, middle)
        for offset in (0, *(8**j for j in range(15))):
            for place in max(low - offset, 0), min(high + offset, 2**bits - 1):
                assert count(place) == count(place, 1)
        steps += 1
