"""SciPy's classic laws, converted."""

import math
import pickle
import re
import warnings
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats
from scipy.stats._distr_params import distcont, distdiscrete

import rvcore as rv
from rvcore._laws.scipy_laws import tables
from rvcore._laws.scipy_laws.named import BUILDERS
from tests.support.fit import assert_fits, seed_for

TOO_SLOW = {"ksone", "kstwo", "studentized_range"}
ONLY_SAMPLED = {"levy_stable"}
EXAMPLES = [
    (name, shapes)
    for name, shapes in distcont + distdiscrete
    if name not in TOO_SLOW | ONLY_SAMPLED
]
LEVELS = np.array([0.001, 0.1, 0.37, 0.5, 0.81, 0.999])


def moved(name, shapes):
    family = getattr(stats, name)
    if isinstance(family, stats.rv_discrete):
        return family(*shapes, loc=-3)
    return family(*shapes) if name == "vonmises" else family(*shapes, loc=-1.25, scale=1.7)


def assert_same_law(law, reference, label):
    # The quantiles only place the bins, and many of SciPy's are slow.
    judge = SimpleNamespace(cdf=reference.cdf, sf=reference.sf, ppf=law.ppf, isf=law.isf)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        x = law.ppf(LEVELS)
        # SciPy's kstwobign is off by 4e-10, and some of its cdfs are quadratures.
        np.testing.assert_allclose(law.cdf(x), reference.cdf(x), rtol=0, atol=2e-9)
        assert_fits(law.sample(100_000, rng=seed_for(label)), judge)


@pytest.mark.parametrize(("name", "shapes"), EXAMPLES, ids=[name for name, _ in EXAMPLES])
def test_every_example(name, shapes, monkeypatch):
    # A busy or instrumented machine must not decide the outcome.
    monkeypatch.setattr(tables, "MOST_SECONDS", math.inf)
    reference = moved(name, shapes)
    law = rv.from_scipy(reference)
    assert_same_law(law, reference, f"from_scipy {name} {shapes}")
    is_discrete = isinstance(reference.dist, stats.rv_discrete)
    assert law.sample(2, rng=1).dtype == (np.int64 if is_discrete else np.float64)
    x, density = law.ppf(LEVELS), "pmf" if is_discrete else "pdf"
    np.testing.assert_allclose(getattr(law, density)(x), getattr(reference, density)(x), rtol=1e-7)
    if name != "irwinhall":  # for its time
        twin = pickle.loads(pickle.dumps(law))
        assert twin == law
        assert np.array_equal(twin.sample(50, rng=1), law.sample(50, rng=1))


@pytest.mark.parametrize("name", sorted(BUILDERS.keys() - ONLY_SAMPLED))
def test_own_classes_take_arrays(name):
    family = getattr(stats, name)
    shapes = [np.full(2, each) for each in dict(EXAMPLES)[name]]
    places = {"loc": [[0], [2]]}
    if isinstance(family, stats.rv_continuous):
        places = {"loc": [[0], [0]]} if name == "vonmises" else places | {"scale": [1, 3]}
    reference = family(*shapes, **places)
    law = rv.from_scipy(reference)
    assert law.batch_shape == np.shape(reference.median())
    x = law.sample(rng=1)
    np.testing.assert_allclose(law.cdf(x), reference.cdf(x), atol=1e-10)


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        (stats.norm, rv.Normal()),
        (stats.gamma(2, 0, 3), rv.Gamma(2, scale=3)),
        (stats.gamma(scale=3, a=2, loc=1), rv.Gamma(2, scale=3) + 1),
        (stats.poisson(3, 2), rv.Poisson(3) + 2),
        (stats.t(np.inf), rv.Normal()),
        (stats.randint(2**60, 2**60 + 3), rv.DiscreteUniform(2**60, 2**60 + 2)),
        (stats.uniform(np.int8(100), np.int8(100)), rv.Uniform(100, 200)),
        (stats.rv_discrete(values=([1, 5], [0.25, 0.75])), rv.Discrete([0.25, 0.75], [1, 5])),
        (rv.Gamma(2), rv.Gamma(2)),
    ],
)
def test_own_class(theirs, ours):
    assert rv.from_scipy(theirs) == ours


class ByDensity(stats.rv_continuous):
    def _pdf(self, x, k):
        return k * x ** (k - 1)


class ByCdf(stats.rv_continuous):
    def _cdf(self, x):
        return x**3


class Impostor(type(stats.norm)):
    def _pdf(self, x):
        return stats.laplace.pdf(x)


class Halving(stats.rv_discrete):
    def _pmf(self, k):
        return 0.5**k


BINS = [1, 0, 3], [0, 1, 2, 5]
OTHERS = {
    "counts": (stats.rv_histogram(BINS, density=False), None),
    "heights": (stats.rv_histogram(BINS, density=True)(loc=1, scale=2), None),
    "values": (stats.rv_discrete(values=([0.5, 2, -1], [0.2, 0.3, 0.5]))(loc=2), None),
    "density": (ByDensity(a=0, b=1)(3, scale=2), stats.powerlaw(3, scale=2)),
    "cdf": (ByCdf(a=0, b=1), stats.powerlaw(3)),
    "impostor": (Impostor(name="norm")(), stats.laplace()),
    "pmf": (Halving(a=1), stats.geom(0.5)),
    "far": (stats.chi(1e6), None),
    "far integers": (stats.skellam(1e5, 3), None),
    "pole": (stats.pearson3(3), None),
}


@pytest.mark.parametrize("name", OTHERS)
def test_other_laws(name):
    theirs, reference = OTHERS[name]
    law = rv.from_scipy(theirs)
    assert_same_law(law, reference or theirs, f"from_scipy {name}")
    twin = pickle.loads(pickle.dumps(law))
    assert np.array_equal(twin.sample(50, rng=1), law.sample(50, rng=1))


def test_a_table_is_placed_by_arrays():
    reference = stats.chi(4, loc=[0, 10], scale=[1, 2])
    values = rv.from_scipy(reference).sample((20_000, 2), rng=seed_for("placed table"))
    assert_fits(reference.cdf(values), stats.uniform())


def test_a_table_draws_without_scipy(monkeypatch):
    law = rv.from_scipy(ByDensity(a=0, b=1)(3))
    monkeypatch.setattr(ByDensity, "_pdf", None)
    law.sample(100_000, rng=1), rv.Streams(1).bind("a", law)(100), law.ppf(law.cdf(0.5))


def test_a_table_prints_and_pickles_by_public_names():
    law = rv.from_scipy(stats.chi(4))
    assert "pdf=stats.chi(df=4).pdf" in repr(law)
    assert b"rvcore._" not in pickle.dumps(law)
    assert law != rv.from_scipy(stats.chi(5))


def test_a_short_table_keeps_its_far_tail():
    law = rv.Truncated(stats.dlaplace(0.8), low=500)
    assert law.pmf(500) == pytest.approx(-math.expm1(-0.8))


class Twice(stats.rv_continuous):
    def _pdf(self, x):
        return 2 + 0 * x


class Rough(stats.rv_continuous):
    def _pdf(self, x):
        return 1 + np.sin(1e13 * x) / 2


@pytest.mark.parametrize(
    ("given", "error", "words"),
    [
        (stats.gamma, TypeError, "call SciPy's gamma with its parameters (a)"),
        (stats.multivariate_normal([0, 0]), TypeError, "the multivariate multivariate_normal"),
        (stats.dirichlet, TypeError, "the multivariate dirichlet"),
        (stats.gaussian_kde([1, 2, 4]), TypeError, "must be a univariate law of scipy.stats"),
        (stats.gamma(-1), ValueError, "that SciPy allows, got stats.gamma(a=-1)"),
        (stats.chi(1, scale=[1, -1]), ValueError, "that SciPy allows"),
        (stats.chi([1, 2]), ValueError, "single numbers as its shapes"),
        (stats.skellam([1, 2], 3), ValueError, "single numbers as its shapes"),
        (stats.vonmises(1, loc=3), ValueError, "use vonmises_line"),
        (stats.yulesimon(1.5), ValueError, "spread over more than"),
        (stats.studentized_range(3, 10), ValueError, "too slow"),
        (Twice(a=0, b=1), ValueError, "the area found under it is 2"),
        (Rough(a=0, b=1), ValueError, "too rough"),
        (Halving(a=0), ValueError, "it sums to"),
    ],
)
def test_refusal(given, error, words):
    with pytest.raises(error, match=re.escape(words)):
        rv.from_scipy(given)


def test_the_manual_names_the_exceptions():
    page = (Path(__file__).parents[3] / "docs").joinpath
    text = page("scipy.md").read_text("utf-8") + page("parameters.md").read_text("utf-8")
    missing = [name for name in TOO_SLOW | BUILDERS.keys() if not re.search(f"`{name}[`(]", text)]
    assert not missing, "give it a Translation in tests/table, and run `python -m tools.manual`"
