"""Under `Streams.bind`, every variate takes equally many words, whatever the distribution."""

import copy
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import rvcore as rv
from tests.support.fit import assert_fits, assert_near

PLACES = {u: i for i, u in enumerate(rv.Streams(1)["x"].random(20_000).tolist())}


def bump(x):
    return x * (1 - x)


def gamma_given(y, rng):
    return rng.gamma(y)


def normal_given(y, rng):
    return rng.normal(y)


def two_draws(y, rng):
    return y + rng.normal(size=np.shape(y)) * rng.random(np.shape(y))


def looping(y, rng):
    return sum(rng.random() for _ in range(y))


def rarely(y, rng):
    return rng.normal() if y else 0.0


def rarely_in_blocks(y, rng):
    return rng.normal(y) + (rng.gamma(y) if np.any(y) else 0)


def next_gamma(previous, rng):
    return rng.gamma(previous[:, -1] + 1)


def claims(m):
    return rv.Sum(rv.Gamma(2), count=rv.Poisson(m))


def rejected(m):
    return rv.Rejection(bump, rv.Uniform(), m / 10)


def mixed(m, *components):
    return rv.Mixture(components, [m, 3])


ROWS = np.array([1.0, 2.0])
# Each is a scenario for an m near 3.
SCENARIOS = {
    "random sum": claims,
    "of integers": lambda m: rv.Sum(rv.Poisson(2), count=rv.Poisson(m)),
    "of random sums": lambda m: rv.Sum(claims(m), count=rv.Poisson(m)),
    "counted by one": lambda m: rv.Sum(
        rv.Gamma(2), count=rv.Sum(rv.Poisson(1), count=rv.Poisson(m))
    ),
    "sum with one": lambda m: rv.Sum(claims(m), rv.Logistic()),
    "scaled": lambda m: 2 * claims(m) + 1,
    "clipped": lambda m: rv.Clipped(claims(m), high=9),
    "transformed": lambda m: rv.Transformed(claims(m), np.sqrt),
    "Rejection": rejected,
    "truncated Rejection": lambda m: rv.Truncated(rejected(m), high=0.7),
    "sum of Rejection": lambda m: rv.Sum(rejected(m), count=rv.Poisson(m)),
    "Compound": lambda m: rv.Compound(rv.Gamma(m), gamma_given),
    "steady Compound": lambda m: rv.Compound(rv.Gamma(m), normal_given),
    "looping Compound": lambda m: rv.Compound(rv.Poisson(m), looping),
    "Mixture": lambda m: mixed(m, claims(m), rejected(m)),
    "uneven Mixture": lambda m: mixed(m, rv.Sum(rv.Normal(), rv.Gamma(2)), rv.Constant(0.0)),
    "Dirichlet": lambda m: rv.Dirichlet([m, 1, 0.5]),
    "Multinomial": lambda m: rv.Multinomial(500, [m, 1, 2]),
    "MultivariateT": lambda m: rv.MultivariateT(m + 5, [0, 0], np.eye(2)),
    "VonMisesFisher": lambda m: rv.VonMisesFisher([1, 0, 0], m),
    "Wishart": lambda m: rv.Wishart(m, np.eye(2)),
    "InverseWishart": lambda m: rv.InverseWishart(m + 9, np.eye(2)),
    "Independent": lambda m: rv.Independent(claims(m), rejected(m), rv.Normal()),
    "Conditional": lambda m: rv.Conditional(claims(m), next_gamma, next_gamma),
    "Mixture of vectors": lambda m: mixed(
        m, rv.Dirichlet([m, 1]), rv.MultivariateNormal([0, 0], np.eye(2))
    ),
    "Mixture in Python": lambda m: mixed(
        m, rv.Dirichlet([m, 1]), rv.Conditional(rv.Gamma(2), next_gamma)
    ),
    "array of counts": lambda m: claims(m * ROWS),
    "array of terms": lambda m: rv.Sum(rv.Stable(2, scale=ROWS), count=rv.Poisson(m / 6)),
    "broadcast": lambda m: claims(m * ROWS) * ROWS[:, None],
    "array of scales": lambda m: claims(m) * ROWS,
    "array Compound": lambda m: rv.Compound(rv.Gamma(m * ROWS), gamma_given),
    "array Mixture": lambda m: mixed(m, rv.Stable(2, scale=ROWS), claims(m)),
}
scenarios = pytest.mark.parametrize("scenario", SCENARIOS.values(), ids=SCENARIOS)


def bound(dist, antithetic=False):
    return rv.Streams(1, antithetic=antithetic).bind("x", dist)


def words_taken(dist, sizes):
    streams, before, found = rv.Streams(1), -1, set()
    draw = streams.bind("x", dist)
    for size in sizes:
        draw(size and (size, *getattr(dist, "batch_shape", ())))
        place = PLACES[streams["x"].random()]
        found.add((place - before - 1) / (size or 1))
        before = place
    return found


def singles(draw, n):
    return np.array([draw() for _ in range(n)]).reshape(n, -1)


def filled(dist, n, rng=None):
    size = n, *getattr(dist, "batch_shape", ())
    return (bound(dist)(size) if rng is None else dist.sample(size, rng=rng)).reshape(n, -1)


@scenarios
def test_every_variate_takes_equally_many_words(scenario):
    sizes = [None] * 40 + [3, 30]
    assert len(words_taken(scenario(3), sizes) | words_taken(scenario(4.5), sizes)) == 1


@pytest.mark.parametrize("given", [rarely, rarely_in_blocks])
def test_even_if_trials_of_the_function_miss_a_branch(given):
    assert words_taken(rv.Compound(rv.Bernoulli(0.01), given), [None] * 500 + [5] * 50) == {2}


@scenarios
def test_near_scenarios_give_near_values(scenario):
    first, second = (singles(bound(scenario(m)), 200) for m in (3, 3.1))
    for j in range(first.shape[1]):
        assert np.corrcoef(first[:, j], second[:, j])[0, 1] > 0.8


@pytest.mark.parametrize("fill", [False, True])
def test_a_random_sum_is_closely_coupled(fill):
    draws = [bound(claims(m)) for m in (3, 3.1)]
    first, second = (each(2000) if fill else singles(each, 2000)[:, 0] for each in draws)
    assert np.corrcoef(first, second)[0, 1] > 0.95
    assert (second >= first).all()


def test_counts_are_coupled_in_an_array_whose_means_need_two_algorithms():
    laws = [rv.Compound(rv.Normal(m, 0.5), lambda y, rng: rng.poisson(y)) for m in (10, 10.1)]
    assert np.corrcoef([bound(each)(1000) for each in laws])[0, 1] > 0.7


@scenarios
def test_the_distribution_is_kept(scenario):
    dist = scenario(3)
    n = 300 if getattr(dist, "batch_shape", ()) else 3000
    ours, plain = filled(dist, n), filled(dist, 10_000, rng=2)
    for first, second in zip(ours.T, plain.T, strict=True):
        assert stats.ks_2samp(first, second, method="asymp").pvalue > 1e-5


def test_private_words_are_independent_of_those_that_seed_them():
    n = 200_000
    assert_fits(bound(rejected(3))(n), stats.beta(2, 2))
    assert_fits(
        bound(rv.Sum(rv.Exponential(mean=1), count=rv.Geometric(0.25)))(n), stats.expon(0, 4)
    )
    # The count's first word is the sum's too.
    nested = rv.Sum(rv.Normal(), count=rv.Sum(rv.Bernoulli(0.5), count=rv.Poisson(4)))
    values = bound(nested)(n)
    assert_near(values.mean(), 0, (2 / n) ** 0.5)
    assert_near(np.mean(values**3), 0, np.std(values**3) / n**0.5)


@pytest.mark.parametrize("weights", [[5, 0, 1, 2], [1, 2, 9, 0]])
def test_multinomial_counts_are_quantiles(weights):
    counts, levels = bound(rv.Multinomial(40, weights))(300), rv.Streams(1)["x"].random((300, 3))
    for j in range(3):
        left = 40 - counts[:, :j].sum(axis=1)
        chance = weights[j] / sum(weights[j:])
        assert_array_equal(counts[:, j], stats.binom.ppf(levels[:, j], left, chance))
    assert (counts.sum(axis=1) == 40).all()


def test_antithetic_terms_are_mirrored():
    dist = rv.Sum(rv.Normal(), count=rv.Binomial(3, 1))
    for each in (dist, rv.Sum(rv.Normal(0, ROWS), count=rv.Binomial(3, 1))):
        assert_allclose(bound(each)((50, 2)), -bound(each, True)((50, 2)), atol=1e-9)
    assert np.corrcoef(bound(claims(3))(2000), bound(claims(3), True)(2000))[0, 1] < -0.7


def test_an_element_draws_what_its_scalar_distribution_does():
    by_rows = bound(claims(np.array([3.0, 40.0])))((300, 2))
    draws = [rv.Streams(1)] * 2
    draws = [streams.bind("x", claims(m)) for streams, m in zip(draws, (3, 40), strict=True)]
    assert_allclose(by_rows, [[each() for each in draws] for _ in range(300)], rtol=1e-8)


@pytest.mark.parametrize("scenario", [claims, rejected])
def test_a_fill_equals_single_draws(scenario):
    assert_array_equal(bound(scenario(3))(600), singles(bound(scenario(3)), 600)[:, 0])


@scenarios
def test_copies_stay_in_step(scenario):
    draw = bound(scenario(3))
    draw()
    copies = pickle.loads(pickle.dumps(draw)), copy.deepcopy(draw)
    expected = singles(draw, 5)
    for each in copies:
        assert_array_equal(singles(each, 5), expected)


@scenarios
def test_its_distribution_takes_a_foreign_generator(scenario):
    values = filled(bound(scenario(3)).distribution, 20, np.random.default_rng(1))
    assert len(np.unique(values, axis=0)) > 5


def inverting(dist):
    return type(dist)(**dist.params, method="inversion")


@pytest.mark.parametrize(
    "build",
    [
        lambda part: rv.Sum(part(rv.Normal()), part(rv.Gamma(2))),
        lambda part: rv.Sum(part(rv.Weibull(shape=2)), count=3),
        lambda part: rv.Stable(1.5),
        lambda part: rv.UnitSphere(3),
        lambda part: rv.Multinomial(5, [1, 2, 3]),
        lambda part: rv.Compound(part(rv.Gamma(2)), normal_given),
        lambda part: rv.Compound(part(rv.Gamma(2)), two_draws),
        lambda part: rv.Compound(part(rv.Gamma(2)), lambda y, rng: y + rng.normal() * rng.random()),
        lambda part: rv.Compound(part(rv.Gamma(2)), lambda y, rng: rng.poisson(y)),
        lambda part: rv.Conditional(
            part(rv.Gamma(2)), lambda x, rng: 2 * x, lambda x, rng: rng.normal(x[:, 1])
        ),
        lambda part: mixed(1, rv.Transformed(part(rv.Normal()), np.sinh), part(rv.Gamma(2))),
    ],
)
def test_what_takes_a_steady_number_anyway_only_inverts_its_parts(build):
    draw, plain = bound(build(lambda dist: dist)), build(inverting).bind(rv.Streams(1)["x"])
    for size in (None, 70, None):
        assert_array_equal(draw(size), plain(size))


@pytest.mark.parametrize("rows", [1, ROWS])
def test_a_failed_draw_leaves_the_stream_itself_in_use(rows):
    def fussy(y, rng):
        if broken:
            raise KeyError("mine")
        return rng.gamma(y)

    broken, streams = False, rv.Streams(1)
    draw = streams.bind("x", rv.Sum(rv.Compound(rv.Gamma(2 * rows), fussy), count=rv.Poisson(20)))
    broken = True
    with pytest.raises(KeyError, match="mine"):
        draw()
    assert PLACES[streams["x"].random()] == 1


def test_a_density_that_has_vanished_is_reported():
    height = 1.0
    draw = bound(rv.Rejection(lambda x: height + 0 * x, rv.Uniform(), 1))
    height = 0.0
    with pytest.raises(ValueError, match="in a row were rejected"):
        draw()
