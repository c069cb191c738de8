"""One axis of the crossing: each kind of distribution and process, in each form that it has.

A class needs no entry here. It comes from `MAKERS` if it takes arrays, and else from `EVERY_MODEL`,
which has one of each class in tests/table.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import stats

import rvcore as rv
from rvcore._numerics.covariance import LARGEST_PORTABLE_DIMENSION
from tests.support.calls import EVERY_MODEL, name_of, request_for
from tests.table import MAKERS

# Far apart, so that one element cannot pass for another.
FORMS = {
    "scalar": 2.5,
    "array": np.array([0.7, 12.0, 2.5]),
    "one element": np.array([12.0]),
    "empty": np.empty(0),
}
MOST_CALLS = 512
BIG = LARGEST_PORTABLE_DIMENSION + 1
X = rv.Exponential(mean=1)


def _pairs(a):
    return np.stack(np.broadcast_arrays(a, 3), axis=-1)


def _counts(y, rng):
    return rng.poisson(y)


# Where a class takes another path than in MAKERS, and where classes meet.
WITH_ARRAYS = MAKERS | {
    "labels": lambda a: rv.Discrete(_pairs(a), values=["ill", "well"]),
    "Sum": lambda a: rv.Sum(rv.Gamma(a), rv.Normal(a)),
    "Sum of counts": lambda a: rv.Sum(rv.Poisson(a), rv.Binomial(4, 0.5)),
    "Sum of copies": lambda a: rv.Sum(rv.Weibull(shape=2, scale=a), count=3),
    "random Sum": lambda a: rv.Sum(rv.Gamma(2), count=rv.Poisson(a)),
    "Transformed": lambda a: rv.Transformed(rv.Gamma(a), np.sqrt),
    "Compound": lambda a: rv.Compound(rv.Gamma(a), _counts),
    "Mixture of an atom": lambda a: rv.Mixture([rv.Constant(0), rv.Gamma(a)], _pairs(a)),
    "Mixture of a Sum": lambda a: rv.Mixture([rv.Sum(rv.Gamma(a), rv.Uniform()), X], [2, 1]),
    "Clipped Sum": lambda a: rv.Clipped(rv.Sum(rv.Gamma(a), rv.Uniform()), 1, 13),
    "Truncated data": lambda a: rv.Truncated(rv.Empirical(np.arange(20) ** 1.1), a),
    "Affine of a formula": lambda a: a - a * rv.InverseTransform(np.sqrt),
    "nested": lambda a: 1 - rv.OrderStatistic(rv.Clipped(rv.Truncated(a * X, 0.5), 0, 9), 2, 3),
}
SCALAR_ONLY = {
    "from SciPy": rv.from_scipy(stats.maxwell()),
    "from SciPy's counts": rv.from_scipy(stats.boltzmann(0.4, 12)),
    "through BLAS": rv.MultivariateNormal(np.zeros(BIG), np.eye(BIG) + 1),
    "from quantiles": rv.from_quantiles({0.1: 1, 0.5: 3, 0.9: 9}),
}


@dataclass(frozen=True, eq=False)
class Case:
    name: str
    model: Any
    # The same with other parameters, as in a second scenario.
    rival: Any
    # The same with scalar parameters: any one, and one for each element.
    scalar: Any
    elements: tuple

    @property
    def batch(self):
        return getattr(self.model, "batch_shape", ())

    @property
    def is_law(self):
        return isinstance(self.model, rv.Distribution)

    @property
    def is_single(self):
        return isinstance(self.model, rv.Univariate)

    @property
    def has_cdf(self):
        return self.is_single and self.model._has_cdf

    @cached_property
    def nothing(self):
        """No variates, which have the dtype and shape that the scalar model gives."""
        return self.draw(0, 0, self.scalar)

    @property
    def are_numbers(self):
        return self.nothing.dtype.kind in "if"

    @property
    def width(self):
        """How many numbers a variate or a path has."""
        return math.prod(self.nothing.shape[1:])

    def size(self, n):
        return (n, *self.batch)

    def draw(self, n, rng, model=None):
        """`n` variates or paths, along the first axis."""
        model = self.model if model is None else model
        if isinstance(model, rv.Distribution):
            return model.sample((n, *getattr(model, "batch_shape", ())), rng=rng)
        request = request_for(model)
        if "size" in request:
            paths = model.sample(**request | {"size": n}, rng=rng)
            return (np.concatenate(paths, -1) if isinstance(paths, tuple) else paths)[:, -3:]
        # It draws one path a call, which is slow, and a seed must not start over.
        n = min(n, MOST_CALLS)
        rng = rv.default_rng(rng) if isinstance(rng, int | np.random.SeedSequence) else rng
        paths = (model.sample(**request, rng=rng) for _ in range(n))
        return summaries(path[0] if isinstance(path, tuple) else path for path in paths)


def summaries(paths):
    """Of the times of events, whose number varies."""
    return np.array([(len(times), times.sum()) for times in paths]).reshape(-1, 2)


def _cases():
    for name, make in WITH_ARRAYS.items():
        for form, a in FORMS.items():
            elements = tuple(map(make, np.ravel(a).tolist()))
            yield Case(f"{name}, {form}", make(a), make(1.5 * a), make(FORMS["scalar"]), elements)
    covered = {type(make(1.0)) for make in MAKERS.values()}
    others = [model for model in EVERY_MODEL if type(model) not in covered]
    for name, model in [*((name_of(each), each) for each in others), *SCALAR_ONLY.items()]:
        yield Case(name, model, model, model, (model,))


CASES = list(_cases())
