"""Composites with array parameters draw a block of 8,192 rows at a time, part by part."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import rvcore as rv

BLOCK = 8192
SHAPES = np.linspace(0.5, 4, BLOCK + 700)


def mixed(shapes, rng):
    values, first = np.empty(len(shapes)), rng.random(len(shapes)) <= 0.25
    values[first] = rng.gamma(shapes[first])
    values[~first] = rng.poisson(shapes[~first])
    return values


def counted(shapes, rng):
    places = np.arange(len(shapes)).repeat(rng.poisson(shapes))
    terms = [rng.gamma(shapes[places[i : i + BLOCK]]) for i in range(0, len(places), BLOCK)]
    return np.bincount(places, np.concatenate(terms), len(shapes))


@pytest.mark.parametrize(
    ("build", "by_hand"),
    [
        (lambda a: rv.Mixture([rv.Gamma(a), rv.Poisson(a)], [1, 3]), mixed),
        (lambda a: rv.Sum(rv.Gamma(a), count=rv.Poisson(a)), counted),
        (lambda a: rv.Sum(rv.Gamma(a), rv.Poisson(a)), lambda a, r: r.gamma(a) + r.poisson(a)),
        (lambda a: rv.Clipped(rv.Poisson(a) * a, a, 9), lambda a, r: (r.poisson(a) * a).clip(a, 9)),
    ],
    ids=["Mixture", "random Sum", "Sum", "Clipped Affine"],
)
@pytest.mark.parametrize(
    ("shapes", "size"),
    [(SHAPES, None), (SHAPES[::3], (3, 2964)), (SHAPES[::100, None], (2, 89, 50))],
    ids=["once", "tiled", "stretched"],
)
def test_it_draws_what_the_generator_does_block_by_block(build, by_hand, shapes, size):
    flat, rng = np.broadcast_to(shapes, size or shapes.shape).ravel(), rv.default_rng(1)
    expected = [by_hand(flat[i : i + BLOCK], rng) for i in range(0, len(flat), BLOCK)]
    assert_array_equal(build(shapes).sample(size, rng=1).ravel(), np.concatenate(expected))


def test_integers_may_wrap_around_on_the_way_to_a_sum_that_fits():
    big = rv.Constant([2**62, 1])
    assert rv.Sum(big, big, -big).sample().tolist() == [2**62, 1]
    for dist in (rv.Sum(big, big), big * 2, rv.Sum(big, count=rv.Constant(2))):
        with pytest.raises(ValueError, match="does not fit in int64"):
            dist.sample()


def test_inversion_follows_a_density_that_changes():
    power = 1
    part = rv.Rejection(lambda x: x**power, rv.Uniform(), 1)
    dist, levels = rv.Affine(part, [1, 2], method="inversion"), [0.25, 0.125]
    assert dist.sample(rng=rv.Replay(levels))[0] == pytest.approx(0.5)
    power = 2
    assert dist.sample(rng=rv.Replay(levels))[1] == pytest.approx(1)
