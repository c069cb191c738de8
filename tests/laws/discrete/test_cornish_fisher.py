"""The method is exact if each count is the quantile at the level of its word's normal variate."""

import math
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import special, stats

import rvcore as rv


def ratios(reference, k):
    """P(k + 1) / P(k). SciPy's own probabilities of a large urn are too coarse."""
    match reference.args:
        case (lam,):
            return lam / (k + 1)
        case n, p:
            return (n - k) * p / ((k + 1) * (1 - p))
    total, good, draws = reference.args
    return (good - k) * (draws - k) / ((k + 1) * (total - good - draws + k + 1))


def steps(reference):
    """Counts, their probabilities, and the z past which each gives way to the next."""
    mean, sd = reference.mean(), math.sqrt(reference.var())
    low, high = reference.support()
    k = np.arange(max(low, int(mean - 15 * sd)), min(high, int(mean + 15 * sd + 60)) + 1)
    mass = np.cumprod([1, *ratios(reference, k[:-1].astype(float))])
    mass /= mass.sum()
    below, above = np.cumsum(mass), np.append(np.cumsum(mass[:0:-1])[::-1], 0)
    return k, mass, np.where(below < 0.5, special.ndtri(below), -special.ndtri(above))


@pytest.fixture(scope="module")
def words():
    """Ordinary words, and as many that miss the ziggurat's layers, a few of them far out."""
    plain = rv.Xoshiro256x8(1).random_raw(2_000_000)
    rare = plain | np.uint64(1023 << 54)
    far = np.argsort(abs(rv.Normal().sample(len(rare), rng=rv.Replay.from_words(rare))))
    return np.concatenate([plain[:150_000], rare[:30_000], rare[far[-20_000:]]])


CASES = [
    *(("poisson", (lam,), stats.poisson(lam)) for lam in (10.0, 13.7, 400.5, 1e5 + 0.3)),
    *(
        ("binomial", pair, stats.binom(*pair))
        for pair in ((20, 0.5), (37, 0.71), (1001, 0.99), (10**6, 1.1e-5), (5000, 0.3))
    ),
    *(
        ("hypergeometric", (good, bad, draws), stats.hypergeom(good + bad, good, draws))
        for good, bad, draws in (
            (21, 21, 21),
            (40, 90, 35),
            (90, 40, 35),
            (40, 90, 95),
            (90, 40, 95),
            (25, 10**5, 50_000),
            (5000, 7000, 3000),
        )
    ),
]


@pytest.mark.parametrize(("name", "arguments", "reference"), CASES, ids=[str(c[:2]) for c in CASES])
def test_each_count_is_the_quantile_of_its_normal(name, arguments, reference, words):
    def engine():
        return rv.Replay.from_words(words)

    z = rv.Normal().sample(len(words), rng=engine())
    k, _, edges = steps(reference)
    expected = k[np.searchsorted(edges, z)]
    columns = [np.full(len(words), argument) for argument in arguments]
    assert_array_equal(getattr(rv.Generator(engine()), name)(*columns), expected)
    if name != "hypergeometric" or reference.var() >= 10:
        dist = getattr(rv, name.title())(*arguments, method="cornish-fisher")
        assert_array_equal(dist.sample(len(words), rng=engine()), expected)


def counts_at(dist, z):
    """The normals nearest to `z` in the ziggurat's widest layer, and the counts that they give."""
    width = -rv.Normal().sample(rng=rv.Replay.from_words(np.zeros(1, np.uint64)))
    words = ((z / width + 1) * 2.0**51).astype(np.uint64)
    return [law.sample(len(z), rng=rv.Replay.from_words(words)) for law in (rv.Normal(), dist)]


def exact_ratio(dist, k):
    """P(k + 1) / P(k), where k is an array of int64."""
    match tuple(dist.params.values()):
        case (lam,):
            return lam / (k + 1)
        case n, p:
            return (n - k) / (k + 1) * (p / (1 - p))
        case good, bad, draws:
            return (good - k) / (k + 1) * ((draws - k) / (k + (bad - draws + 1)))


def exact_mean(dist):
    match tuple(dist.params.values()):
        case good, bad, draws:
            return Fraction(good * draws, good + bad)
        case factors:
            return math.prod(map(Fraction, factors))


MOST, ITEMS = 2**63 - 1, 2**62


@pytest.mark.parametrize(
    "dist",
    [
        rv.Poisson(1234.5),
        rv.Poisson(3e6 + 0.7),
        rv.Poisson(2.0**28 - 1),
        rv.Poisson(2.0**28),
        rv.Binomial(MOST, 1e-16),
        rv.Binomial(MOST, 1 - 2**-53),
        rv.Binomial(MOST, 1 - 2**-34),
        rv.Binomial(2**30 + 1, 0.5),
        rv.Hypergeometric(ITEMS, ITEMS, 5001),
        rv.Hypergeometric(ITEMS, 4000, 2**61),
        rv.Hypergeometric(ITEMS - 7, 2**40, ITEMS - 2**34),
        rv.Hypergeometric(2**37, ITEMS, 2**37 + 1),
        rv.Hypergeometric(2**32, 2**32 + 5, 2**31),
    ],
    ids=repr,
)
def test_steps_are_in_place_at_any_size(dist, rng):
    """A normal that is 1e-11 to one side of a step gives the count on that side."""
    assert dist.method == "cornish-fisher"
    reach = int(12 * dist.std())
    k = np.arange(-reach, reach) + int(exact_mean(dist))
    mass = np.cumprod(np.append(1, exact_ratio(dist, k[:-1])))
    below, above = np.cumsum(mass), np.append(np.cumsum(mass[:0:-1])[::-1], 0)
    edges = np.sign(below - above) * -special.ndtri(np.minimum(below, above) / below[-1])
    chosen = rng.choice(edges[abs(edges) < 3.9], 100)
    z, counts = counts_at(dist, np.concatenate([chosen - 1e-11, chosen + 1e-11]))
    assert_array_equal(counts, k[np.searchsorted(edges, z)])


@pytest.mark.parametrize(
    ("dist", "third"),
    [
        (rv.Poisson(9.2e18), 1),
        (rv.Binomial(MOST, 0.3), 0.4),
        (rv.Binomial(MOST - 12345, 0.9), -0.8),
        (rv.Hypergeometric(ITEMS, 2**61 + 1, 2**61 + 77), -1 / 9),
        (rv.Hypergeometric(2**61 + 1, ITEMS, ITEMS - 77), -1 / 9),
    ],
    ids=repr,
)
def test_the_largest_counts_are_right_to_the_unit(dist, third, rng):
    """Here the expansion's later terms are negligible. `third` is as in cornish_fisher.h."""
    z, counts = counts_at(dist, rng.uniform(-3.9, 3.9, 2000))
    whole, fraction = divmod(exact_mean(dist), 1)
    unrounded = float(fraction) + dist.std() * z + third * (z**2 - 1) / 6
    assert abs(counts - whole - unrounded).max() < 0.5 + 1e-4
