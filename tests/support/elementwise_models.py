"""Random nests of composites with array parameters, some of whose elements are constant."""

import numpy as np

import rvcore as rv
from tests.support.recipes import Recipe, one_of

SHAPE = (2, 2)


class Rows(np.ndarray):
    """Weights, whose last axis lists the components."""


def _parameter(rng, *choices):
    """A number, or an array that broadcasts to `SHAPE`."""
    shape = one_of(rng, (), (), (1,), (2,), (2,), (2, 1), SHAPE)
    return rng.choice(choices, shape) if shape else one_of(rng, *choices)


def _leaf(rng):
    def some(*choices):
        return _parameter(rng, *choices)

    return one_of(
        rng,
        lambda: Recipe(rv.Normal, some(-1, 0, 2.5), some(0, 0.5, 1, 3)),
        lambda: Recipe(rv.Uniform, some(-2, 0, 1), some(1, 1.5, 4)),
        lambda: Recipe(rv.Exponential, mean=some(0.5, 1, 4)),
        lambda: Recipe(rv.Gamma, some(0.4, 1, 3.5)),
        lambda: Recipe(rv.Beta, some(0.5, 1, 3), some(0.7, 2)),
        lambda: Recipe(rv.Triangular, 0, some(0, 1, 3), 3),
        lambda: Recipe(rv.Lognormal, mu=some(0, 1), sigma=some(0, 0.3, 1)),
        lambda: Recipe(rv.Pareto, shape=some(1, 1.7, 4)),
        lambda: Recipe(rv.StudentT, some(1, 2, 5)),
        lambda: Recipe(rv.Constant, some(0, 1, 3)),
        lambda: Recipe(rv.Constant, some(-0.5, 2.25)),
        lambda: Recipe(rv.Poisson, some(0, 0.7, 6)),
        lambda: Recipe(rv.Binomial, some(0, 1, 9), some(0, 0.3, 1)),
        lambda: Recipe(rv.Bernoulli, some(0, 0.25, 1)),
        lambda: Recipe(rv.Geometric, some(0.2, 0.8, 1)),
        lambda: Recipe(rv.DiscreteUniform, some(-3, 0, 2), some(2, 5)),
        lambda: Recipe(rv.Zipf, some(2.5, 3, 4.5)),
        lambda: Recipe(rv.Discrete, _weights(rng, 3), one_of(rng, (0, 1, 4), (-1.5, 0.1, 2.0))),
    )()


def _weights(rng, count):
    weights = rng.choice([0, 1, 2.5], (*one_of(rng, (), (2,), SHAPE), count))
    weights[..., rng.integers(count)] += weights.sum(-1) == 0
    return weights.view(Rows)


def _bounds(rng):
    if rng.random() < 0.5:
        return _parameter(rng, -np.inf, -1, 0, 1), _parameter(rng, 1, 2, 5, np.inf)
    return _parameter(rng, -np.inf, -0.7, 0.3), _parameter(rng, 0.9, 2.5, np.inf)


def _nest(rng, depth):
    if not depth:
        return _leaf(rng)
    inner, n = _nest(rng, depth - 1), one_of(rng, 1, 2, 5)
    return one_of(
        rng,
        lambda: Recipe(rv.Affine, inner, _parameter(rng, -2, 0, 1, 3), _parameter(rng, -1, 0, 2)),
        lambda: Recipe(rv.Affine, inner, _parameter(rng, -0.3, 0, 1.5), _parameter(rng, 0, 0.1)),
        lambda: Recipe(rv.Truncated, inner, *_bounds(rng)),
        lambda: Recipe(rv.Clipped, inner, *_bounds(rng)),
        lambda: Recipe(rv.OrderStatistic, inner, int(rng.integers(n)) + 1, n),
        lambda: Recipe(rv.Mixture, [inner, _nest(rng, rng.integers(depth))], _weights(rng, 2)),
    )()


def _mapped(item, change):
    if isinstance(item, list):
        return [_mapped(each, change) for each in item]
    if isinstance(item, Recipe):
        keywords = {name: _mapped(each, change) for name, each in item.keywords.items()}
        return Recipe(item.cls, *_mapped(list(item.arguments), change), **keywords)
    return change(item) if isinstance(item, np.ndarray) else item


def _batch_shape(array):
    return array.shape[:-1] if isinstance(array, Rows) else array.shape


def random_recipe(rng, depth):
    """With the shape that its parameters broadcast to."""
    shapes = []
    while not any(shapes):
        recipe, shapes = _nest(rng, depth), []
        _mapped(recipe, lambda array, seen=shapes: seen.append(_batch_shape(array)))
    return recipe, np.broadcast_shapes(*shapes)


def at_element(recipe, shape, place):
    def pick(array):
        last = array.shape[len(_batch_shape(array)) :]
        return np.broadcast_to(array, shape + last)[place].tolist()

    return _mapped(recipe, pick)
