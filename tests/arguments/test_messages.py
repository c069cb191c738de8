"""The mistakes of a new user, and the words that put each right."""

import inspect
import pickle
import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import rvcore as rv
from tests.support.calls import EVERY_MODEL, class_of, name_of

X = rv.Normal()
COUNTS = {"a": 1, "b": 2}
CROSSED = pd.DataFrame([[0.1, 0.9], [0.6, 0.4]], index=["sun", "rain"], columns=["rain", "sun"])
WEATHER = rv.MarkovChain(CROSSED[CROSSED.index])

WRONG_TYPES = [
    (lambda: rv.Exponential(2), "give mean, rate, method by name"),
    (lambda: rv.Gamma(2, 3), "the call is Gamma(shape, *, scale="),
    (lambda: rv.Normal(loc=1), "argument 'loc'; the call is Normal(mean=0, sd=1, *,"),
    (lambda: rv.Poisson(mu=1), "argument 'mu'; the call is Poisson(lam, *,"),
    (lambda: rv.Normal(seed=1), "a seed goes to sample"),
    (lambda: rv.Histogram(np.histogram([1, 2])), "the call is Histogram(counts, edges,"),
    (lambda: rv.PoissonProcess(1).sample(10), "PoissonProcess.sample: too many positional"),
    (lambda: rv.ARMA().sample(10, seed=1), "the call is ARMA.sample(steps, *, size=None, rng="),
    (lambda: WEATHER.sample(10, 0), "give start, size, rng by name"),
    (lambda: rv.Streams(1, 2), "give replication, antithetic by name"),
    (lambda: rv.replicate(repr, 2, 42), "give seed, executor, progress by name"),
    (lambda: rv.sample_parallel(X, 9, rng=1), "the call is sample_parallel(dist, size, *, seed,"),
    (lambda: rv.check(X, 1000), "give n, rng, against by name"),
    (lambda: rv.Normal.sample(10), "as in Normal(...).sample(10)"),
    (lambda: rv.Gamma.pdf(1, 2), "as in Gamma(2).pdf(1)"),
    (lambda: rv.Gamma.ppf(0.5, 2, scale=3), "as in Gamma(2, scale=3).ppf(0.5)"),
    (lambda: rv.Gamma.rvs(2, size=3), "as in Gamma(2).rvs(size=3)"),
    (lambda: rv.Exponential.mean(2), "Exponential(...).mean(); the class is Exponential(*, mean="),
    (lambda: X.rvs(3, rng=1), "a seed goes in as random_state="),
    (lambda: X.bind(seed=1), "a seed goes in as rng="),
    (lambda: rv.Gamma.fit([1, 2], 3), "the call is Gamma.fit(data, **fixed)"),
    (lambda: rv.PoissonProcess.sample(until=1), "not its class"),
    (lambda: X.sample(rv.default_rng(1)), "a generator goes by name, as rng="),
    (lambda: X.sample(1e6), "size must be an integer or a tuple of integers, got 1000000.0"),
    (lambda: X.sample(rng="42"), "rng must be a Generator, a BitGenerator or a seed"),
    (lambda: rv.Normal.bind(1), "bind needs an instance"),
    (lambda: rv.Sampler(X, 1), "made by distribution.bind(rng)"),
    (lambda: rv.InverseTransform(stats.norm), "got a law; pass its pdf, cdf or ppf"),
    (lambda: rv.Rejection(X, rv.Cauchy()), "density must be a function of one number, got a law"),
    (lambda: rv.Generator(42), "default_rng takes a seed"),
    (lambda: rv.Truncated(rv.Normal, 0), "got the class Normal; call it"),
    (lambda: rv.Truncated(stats.gamma, 0), "dist: law must be frozen: call SciPy's gamma with"),
    (lambda: rv.InverseTransform(stats.expon()), "or convert it with from_scipy"),
    (lambda: X + stats.expon(), "use rv.Sum(X, Y)"),
    (lambda: rv.Queue(X.bind(1), X), "pass its .distribution"),
    (lambda: rv.check(X, against=rv.Normal), "against must be a law with a cdf, got the class"),
    (lambda: rv.check(X, against=stats.gamma), "call SciPy's gamma with its parameters"),
    (lambda: rv.Sum([X, X]), "write Sum(*terms)"),
    (lambda: X + X, "use rv.Sum(X, Y)"),
    (lambda: rv.GaussianCopula({X}, [[1]]), "marginals must be a sequence"),
    (lambda: rv.Discrete(["a", "b"], [1, 2]), "weights must hold real numbers, got ['a', 'b']"),
    (lambda: rv.Discrete(COUNTS.values()), "make a list of it"),
    (lambda: rv.Discrete([1, 2], COUNTS.keys()), "make a list of it"),
    (lambda: rv.Empirical(X.bind(1)), "never ends"),
    (lambda: rv.Replay(rv.Uniform().bind(1)), "never ends"),
    (lambda: rv.MarkovChain([[1], [0.5, 0.5]]), "rows of one length"),
    (lambda: rv.PoissonProcess(CROSSED), "got <DataFrame of shape (2, 2)>"),
    (lambda: rv.Exponential(mean=np.timedelta64(5, "ns")), "mean must be one real number"),
    (lambda: rv.Compound(X, lambda y: y), "given must be a function of y and rng, got one of (y)"),
    (lambda: rv.Compound(X, rv.Poisson), "a function of y and rng, got the class Poisson"),
    (lambda: rv.Conditional(X, lambda x: x), "rest[0] must be a function f(previous, rng)"),
    (lambda: rv.NonhomogeneousPoissonProcess(lambda t, a: a, 1), "rate must be a function of one"),
    (lambda: rv.replicate(lambda: 1, 2, seed=1), "model must be a function that takes a Streams"),
    (lambda: WEATHER.sample(3, start="sun"), "to name the rows, give the chain states"),
    (lambda: rv.ArrivalSchedule([0, 1], [1], "no"), "repeat must be True or False"),
]
WRONG_VALUES = [
    (lambda: rv.ARMA(0.5), "ar must be one-dimensional, like a list, got the single number 0.5"),
    (lambda: rv.ArrivalSchedule([0, 1], [1, 2]), "len(edges) must be 3, one more than rates"),
    (lambda: rv.MarkovChain(CROSSED), "columns in the order of its rows"),
    (lambda: rv.BrownianMotion().sample(np.ma.masked_less([1, 2], 2)), "times[0] must be present"),
    (lambda: rv.sorted_sample(X, 10**15), "of memory"),
    (lambda: rv.check(X, n=10**15), "of memory"),
    (lambda: rv.EAR1(0.5).sample(0, size=2**70), "size must be small enough"),
]


@pytest.mark.parametrize(
    ("error", "call", "words"),
    [
        pytest.param(error, call, words, id=words)
        for error, rows in ((TypeError, WRONG_TYPES), (ValueError, WRONG_VALUES))
        for call, words in rows
    ],
)
def test_refusal(error, call, words):
    with pytest.raises(error, match=re.escape(words)):
        call()


def test_every_class_shows_its_own_call():
    for model in EVERY_MODEL:
        if not isinstance(model, rv.Sum | rv.Independent):
            name, first = name_of(model), next(iter(inspect.signature(class_of(model)).parameters))
            with pytest.raises(TypeError, match=rf"'colour'; the call is {name}\((\*, )?{first}"):
                class_of(model)(colour=1)


@pytest.mark.parametrize("model", EVERY_MODEL, ids=name_of)
def test_every_method_explains_a_wrong_call(model):
    for name, method in inspect.getmembers(type(model), inspect.isfunction):
        if not name.startswith("_"):
            with pytest.raises(TypeError, match=rf"as in {name_of(model)}\(.*\)\.{name}\("):
                method(1, 2)
    for call in (lambda: model.sample(3, 1)), (lambda: model.sample(3, seed=1)):
        with pytest.raises(TypeError, match="a seed goes in as rng="):
            call()


@pytest.mark.parametrize("function", [rv.Gamma.pdf, rv.Gamma.sample, rv.replicate])
def test_a_function_that_explains_itself_pickles(function):
    assert pickle.loads(pickle.dumps(function)) is function


def test_a_users_own_type_error_is_left_as_it_is():
    with pytest.raises(TypeError, match="has no len"):
        rv.replicate(len, 1, seed=1)


def test_a_data_set_is_not_printed_whole():
    with pytest.raises(TypeError, match=r"^rate must be one real number, got \[0, 1, .{,200}\.$"):
        rv.PoissonProcess(list(range(10**5)))


def test_the_remedy_for_a_scipy_law_works():
    assert rv.Truncated(rv.from_scipy(stats.norm()), -1).sample(9, rng=1).min() >= -1
