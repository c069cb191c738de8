"""Random composites of continuous and mixed laws, each with its model in mpmath."""

import itertools
import math

import rvcore as rv
from tests.support.named import own_rows
from tests.support.precise import composites
from tests.support.precise.composites import AFTER, BEFORE, END, START, Atoms, Smooth
from tests.support.precise.special import mp
from tests.support.recipes import Recipe, one_of
from tests.support.rows import Accuracy

# Beyond this, the rounding of a bound would hide an error.
MOST_NOISE = 1e-8
# Quadrature costs the model a stretch for each.
MOST_KNOTS = 16
# A Poisson law's model ends where no test looks.
LAST_COUNT = 90


def _smooth(cls, knots, powers=Smooth.powers, **arguments):
    reference = own_rows(cls, Accuracy)[0].reference
    precise = reference(**{name: mp.mpf(value) for name, value in arguments.items()})
    return Smooth(Recipe(cls, **arguments), precise, knots, powers)


def _normal(rng):
    mean, sd = one_of(rng, 0.0, 3.0, -50.0, 123456.0), one_of(rng, 1.0, 1.0, 20.0, 1e-3)
    knots = [mean + z * sd for z in (-8, 0, 8)]
    return _smooth(rv.Normal, knots, mean=mean, sd=sd)


def _gamma(rng):
    shape, scale = one_of(rng, 0.5, 2.0, 2.5, 9.0), one_of(rng, 1.0, 0.01, 30.0)
    knots = [shape * scale, (2 * shape + 25) * scale]
    return _smooth(rv.Gamma, knots, shape=shape, scale=scale)


def _beta(rng):
    a, b = one_of(rng, 0.5, 2.0, 3.5), one_of(rng, 0.7, 1.0, 5.0)
    return _smooth(rv.Beta, [], a=a, b=b)


def _box(low, high):
    return _smooth(rv.Uniform, [], low=low, high=high)


def _uniform(rng):
    low = one_of(rng, 0.0, -2.0, 0.3, 500.3)
    return _box(low, low + one_of(rng, 1.0, 1000.0, 1e-3, 1e-5))


def _exponential(rng):
    mean = one_of(rng, 1.0, 0.02, 40.0)
    return _smooth(rv.Exponential, [25 * mean], mean=mean)


def _lognormal(rng):
    mu, sigma = one_of(rng, 0.0, 5.75), one_of(rng, 0.25, 1.0, 1.5)
    knots = [math.exp(mu + z * sigma) for z in (0, 5)]
    return _smooth(rv.Lognormal, knots, mu=mu, sigma=sigma)


def _power(rng):
    """No multiple of these is so near 1 or 2 that a moment would converge too slowly to check."""
    return one_of(rng, 0.8, 1.5, 2.5, 4.0)


def _student_t(rng):
    df = _power(rng)
    return _smooth(rv.StudentT, [-6, 0, 6], (df, df), df=df)


def _pareto(rng):
    shape, scale = _power(rng), one_of(rng, 1.0, 7.0)
    powers = math.inf, shape
    return _smooth(rv.Pareto, [10 * scale], powers, shape=shape, scale=scale)


def _triangular(rng):
    low, width = one_of(rng, 0.0, -1.0, 10.0), one_of(rng, 1.0, 0.01, 50.0)
    mode, high = low + one_of(rng, 0, 0.3, 1) * width, low + width
    return _smooth(rv.Triangular, [mode], low=low, mode=mode, high=high)


def _histogram(rng):
    counts = one_of(rng, [3, 0, 1], [0, 5, 0, 0, 2], [1000, 1, 0, 7, 0])
    widths = [one_of(rng, 1.0, 0.1, 1e-4, 30.0) for _ in counts]
    edges = list(itertools.accumulate(widths, initial=one_of(rng, 0.0, -1.5)))
    bins = [_box(*ends) for ends in itertools.pairwise(edges)]
    return composites.Mixture(Recipe(rv.Histogram, counts, edges), bins, counts)


def _constant(rng):
    value = one_of(rng, 0, 0.0, 1, 0.3, -2.5, 20)
    return Atoms(Recipe(rv.Constant, value), {value: 1})


def _poisson(rng):
    lam = one_of(rng, 0.2, 3.0)
    weights = {k: mp.mpf(lam) ** k / math.factorial(k) for k in range(LAST_COUNT)}
    return Atoms(Recipe(rv.Poisson, lam), weights)


def _discrete(rng):
    values = rng.permutation([-1.0, 0.0, 0.1, 0.7, 2.5, 100.0])[:4].tolist()
    weights = [1, 0, one_of(rng, 2, 1e-6), 0.5]
    return Atoms(Recipe(rv.Discrete, weights, values), dict(zip(values, weights, strict=True)))


def _affine(rng, part):
    scale = one_of(rng, -1, 2, -0.7, 0.1, 1e-3, 1e4)
    shift = one_of(rng, 0, 0, 1, 0.3, -20, 1000)
    return composites.Affine(Recipe(rv.Affine, part.recipe, scale, shift), part, scale, shift)


def _mixture(rng, part):
    parts = [part, *(_any_model(rng, int(rng.integers(2))) for _ in range(one_of(rng, 1, 1, 2)))]
    weights = [1, *(one_of(rng, 1, 1, 3, 0.3, 0.002, 1e-9, 0) for _ in parts[1:])]
    if rng.random() < 0.5:
        parts, weights = parts[::-1], weights[::-1]
    recipe = Recipe(rv.Mixture, [each.recipe for each in parts], weights)
    return composites.Mixture(recipe, parts, weights)


def _bounds(rng, part):
    marks = [float(x) for x in part.landmarks]
    span = marks[-1] - marks[0] or 1.0

    def point():
        place = int(rng.integers(len(marks)))
        room = marks[place + 1] - marks[place] if place + 1 < len(marks) else span
        return marks[place] + one_of(rng, 0, rng.random(), rng.random() ** 4) * room

    x, far = point(), one_of(rng, 0.1, 1, 3) * span
    sliver = one_of(rng, 1e-2, 1e-4, 1e-6) * max(abs(x), 1e-3)
    return one_of(
        rng,
        *[sorted([x, point()])] * 2,
        (x, math.inf),
        (-math.inf, x),
        (x - one_of(rng, 0, sliver), x + sliver),
        (marks[-1] + far, one_of(rng, math.inf, marks[-1] + 1.5 * far)),
        (-math.inf, marks[0] - far),
    )


def _truncated(rng, part):
    low, high = _bounds(rng, part)
    model = composites.Truncated(Recipe(rv.Truncated, part.recipe, low, high), part, low, high)
    if part.has_pdf:
        return model if model.kept > mp.exp(-2000) else None
    # The documented limits for a law with no density, and that of the Poisson law's model.
    lesser = min(part.mass(START, (high, AFTER)), part.mass((low, BEFORE), END))
    return model if model.kept > max(1e-5 * lesser, 1e-20) else None


def _clipped(rng, part):
    low, high = _bounds(rng, part)
    model = composites.Clipped(Recipe(rv.Clipped, part.recipe, low, high), part, low, high)
    # The Poisson law's model ends, and an atom is a float's worth of probability or more.
    return (
        model if all(model.atom(end) > 1e-20 for end in (low, high) if end in model.atoms) else None
    )


def _order_statistic(rng, part):
    n = one_of(rng, 2, 3, 5)
    rank = int(rng.integers(1, n + 1))
    return composites.OrderStatistic(Recipe(rv.OrderStatistic, part.recipe, rank, n), part, rank, n)


LEAVES = (
    *(_normal, _normal, _gamma, _beta, _uniform, _exponential, _lognormal, _student_t, _pareto),
    *(_triangular, _histogram, _constant, _constant, _poisson, _discrete),
)
COMPOSITES = (
    _affine,
    _affine,
    *[_mixture] * 3,
    *[_truncated] * 3,
    _clipped,
    _clipped,
    _order_statistic,
)


def _any_model(rng, depth):
    if depth == 0:
        return one_of(rng, *LEAVES)(rng)
    compose = one_of(rng, *COMPOSITES)
    while True:
        model = compose(rng, _any_model(rng, depth - 1))
        if model and model.noise < MOST_NOISE and len(model.knots) <= MOST_KNOTS:
            return model


def random_model(rng, depth):
    """One with some density, as laws of atoms alone have tests of their own."""
    while not (model := _any_model(rng, depth)).pieces:
        pass
    return model
