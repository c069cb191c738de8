"""SciPy's QMC engines as rng."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from scipy.stats import qmc

import rvcore as rv
from tests.table import LAWS, each

COV = np.array([[2, 0.5, 0], [0.5, 1, -0.3], [0, -0.3, 4]])
SINE = rv.Transformed(rv.Normal(), np.sin)


def sobol(d):
    return qmc.Sobol(d, seed=5)


@each("law", [law for law in LAWS if law.build()._can_invert and law.build()._has_cdf])
def test_each_variate_is_the_quantile_of_one_point(law):
    dist, engine = law.build(), sobol(1)
    values, levels = dist.sample(64, rng=engine), sobol(1).random(64)[:, 0]
    assert engine.num_generated == 64
    # A table's inversion is within 1e-10 of the level.
    low, high = (dist.ppf(levels + step) for step in (-1e-9, 1e-9))
    slack = 1e-13 * np.abs(values)
    assert ((low - slack <= values) & (values <= high + slack)).all()


def test_shapes_labels_and_arrays_of_parameters():
    levels = sobol(1).random(8)[:, 0]
    assert rv.Uniform().sample(rng=sobol(1)) == levels[0]
    assert_array_equal(rv.Uniform().sample((8, 1), rng=sobol(1)).ravel(), levels)
    out = np.empty(8, np.float32)
    assert_allclose(rv.Uniform().sample(out=out, rng=sobol(1)), levels, rtol=1e-7)
    labelled = rv.Discrete([1, 1], ["a", "b"]).sample(8, rng=sobol(1))
    assert_array_equal(labelled, np.where(levels <= 0.5, "a", "b"))
    means = np.arange(8.0)
    assert_allclose(rv.Normal(means).sample(rng=sobol(1)), stats.norm.ppf(levels, means))


def test_a_latin_hypercube_fills_every_stratum():
    values = rv.Gamma(2.5).sample(100, rng=qmc.LatinHypercube(1, seed=1))
    assert_array_equal(np.sort(np.floor(100 * stats.gamma.cdf(values, 2.5))), np.arange(100))


@pytest.mark.parametrize("cov", [COV, np.eye(40) + 1])
def test_normal_vectors(cov):
    dim = len(cov)
    z = stats.norm.ppf(sobol(dim).random(16))
    found = rv.MultivariateNormal(np.arange(dim), cov).sample(16, rng=sobol(dim))
    assert_allclose(found, np.arange(dim) + z @ np.linalg.cholesky(cov).T, atol=1e-12)


def test_a_singular_covariance_takes_one_point_a_vector():
    found = rv.MultivariateNormal([0, 0], np.ones((2, 2))).sample(16, rng=sobol(2))
    assert_allclose(found.T, 2 * [stats.norm.ppf(sobol(2).random(16)[:, 0])])


def test_independent_components_each_invert_a_coordinate():
    law = rv.Independent(rv.Gamma(2.5), rv.Poisson(4), stats.norm(1, 2))
    u, v, w = sobol(3).random(512).T
    wanted = [stats.gamma.ppf(u, 2.5), stats.poisson.ppf(v, 4), stats.norm.ppf(w, 1, 2)]
    assert_allclose(law.sample(512, rng=sobol(3)).T, wanted, rtol=1e-7)


def test_copula():
    found = rv.GaussianCopula([rv.Uniform(), rv.Poisson(4)], np.eye(2)).sample(16, rng=sobol(2))
    u, v = sobol(2).random(16).T
    assert_allclose(found.T, [u, stats.poisson.ppf(v, 4)])


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda e: rv.Normal().sample(4, rng=e), ValueError, "d=1.*got d=2"),
        (lambda e: rv.MultivariateNormal([0] * 3, COV).sample(rng=e), ValueError, "d=3"),
        (lambda e: rv.MultivariateNormal([0, 0], np.eye(2)).sample(-1, rng=e), ValueError, "size"),
        (lambda e: rv.Independent(*[rv.Normal()] * 3).sample(rng=e), ValueError, "d=3"),
        (lambda e: rv.Independent(rv.Normal(), SINE).sample(rng=e), TypeError, "inverted"),
        (lambda e: rv.Dirichlet([1, 2]).sample(4, rng=e), TypeError, "Dirichlet cannot"),
        (lambda e: SINE.sample(rng=e), TypeError, "inverted"),
        (lambda e: rv.BrownianMotion().sample([1, 2, 3], rng=e), ValueError, "d=3"),
        (lambda e: rv.Normal().bind(e), TypeError, "only `sample`"),
        (lambda e: rv.ARMA([0.5]).sample(2, rng=e), TypeError, "only `sample`"),
    ],
)
def test_refusals_leave_the_engine_where_it_was(call, error, cause):
    engine = sobol(2)
    with pytest.raises(error, match=cause):
        call(engine)
    assert engine.num_generated == 0


def test_the_refusal_names_the_component_that_cannot_be_inverted():
    with pytest.raises(TypeError, match="this Stable cannot"):
        rv.Independent(rv.Normal(), rv.Stable(1.5)).sample(rng=qmc.Sobol(2))


def strata(levels):
    """Whether each column has one of its values in each of the equal strata."""
    cells = np.sort(np.floor(levels * len(levels)), axis=0)
    return (np.arange(len(levels)) == cells.T).all()


@pytest.mark.parametrize("mean", [2.0, [2.0], [1, 2, 3, 4], [[1], [2]], [[1, 2, 3, 4]] * 2])
def test_a_point_for_each_row_stratifies_every_column(mean):
    values = rv.Exponential(mean=mean).sample((64, 2, 4), rng=sobol(8))
    assert strata(stats.expon.cdf(values, scale=mean))


def test_a_point_a_call_stratifies_every_element():
    law, engine = rv.Exponential(mean=[1, 2, 3, 4]), sobol(4)
    values = [law.sample(rng=engine) for _ in range(64)]
    assert strata(stats.expon.cdf(values, scale=[1, 2, 3, 4]))


IN_COLUMNS = {
    "numbers": (1, lambda **k: rv.Normal().sample(**k)),
    "vectors": (2, lambda **k: rv.MultivariateNormal([0, 0], np.eye(2)).sample(**k)),
    "paths": (2, lambda **k: np.diff(rv.BrownianMotion().sample([1, 2], **k), prepend=0)),
    "fractional paths": (1, lambda **k: rv.FractionalBrownianMotion(0.7).sample([1], **k)),
}


@pytest.mark.parametrize("name", IN_COLUMNS)
def test_columns_with_scalar_parameters(name):
    width, draw = IN_COLUMNS[name]
    assert strata(stats.norm.cdf(draw(size=(64, 4), rng=sobol(4 * width))))
    with pytest.warns(RuntimeWarning, match=f"pass an engine with d={4 * width}") as caught:
        dealt = draw(size=(64, 4), rng=sobol(width))
    assert caught[0].filename == __file__
    assert_array_equal(dealt.ravel(), draw(size=256, rng=sobol(width)).ravel())


@pytest.mark.parametrize(
    ("shape", "size", "d"),
    [(4, (64, 4), 1), ((64, 4), None, 1), ((64, 1), (64, 4), 1), ((2, 4), (64, 2, 4), 4)],
)
def test_columns_of_elements_must_not_share_a_dimension(shape, size, d):
    engine = sobol(d)
    with pytest.raises(ValueError, match="no column has the right distribution; pass an engine"):
        rv.Exponential(mean=np.ones(shape)).sample(size, rng=engine)
    assert engine.num_generated == 0


def test_a_point_for_each_element_needs_an_unused_engine():
    law, engine = rv.Exponential(mean=np.ones(4)), sobol(1)
    law.sample(rng=engine)
    with pytest.raises(ValueError, match=r"has been used.*pass an engine with d=4"):
        law.sample(rng=engine)
