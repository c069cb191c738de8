"""What the property tests of random composites share."""

import contextlib

import numpy as np

import rvcore as rv
from tests.support.faults import fault

TOP_LEVEL = 1 - 2**-53
# Rejection takes the reciprocal of this many draws a variate.
LEAST_MASS_TO_REJECT = 0.02


class Recipe:
    """A call that builds a law, afresh each time, so that no table or cache carries over."""

    def __init__(self, cls, *arguments, **keywords):
        self.cls, self.arguments, self.keywords = cls, arguments, keywords

    def build(self, **method):
        return self.cls(*_built(self.arguments), **self.keywords | method)

    def __repr__(self):
        listed = [*map(repr, self.arguments), *(f"{k}={v!r}" for k, v in self.keywords.items())]
        return f"{self.cls.__name__}({', '.join(listed)})"


def _built(items):
    return [
        x.build() if isinstance(x, Recipe) else _built(x) if isinstance(x, list) else x
        for x in items
    ]


def one_of(rng, *choices):
    return choices[rng.integers(len(choices))]


def by_each_method(recipe, *, has_cdf, kept):
    """The law under every method that it accepts. `kept` is the share that a truncation keeps."""
    laws = [recipe.build()]
    for method in recipe.cls.methods:
        if method == "inversion" and has_cdf:
            laws.append(recipe.build(method=method))
        elif method != laws[0].method and (method != "rejection" or kept > LEAST_MASS_TO_REJECT):
            with contextlib.suppress(ValueError):
                laws.append(recipe.build(method=method))
    return laws


def samples(laws, size, seed):
    """Each law's draws, and those of the first through a stream, with what to call them."""
    for law in laws:
        yield f"{law!r}.sample({size}, rng={seed})", law.sample(size, rng=seed)
    stream = rv.Streams(seed).bind("draws", laws[0])
    yield f"Streams({seed}).bind('draws', {laws[0]!r})({size})", stream(size)


def levels_beside(steps):
    """The uniforms at and around each step, and the outermost."""
    offsets = np.array([-(2**20), -2, -1, 0, 1, 2, 2**20]) * 2.0**-53
    levels = np.floor(np.array([0, *steps, 1], float) * 2**53) / 2**53
    return np.unique(np.clip(levels[:, None] + offsets, 0, TOP_LEVEL))


def split_faults(recipe, seed):
    whole = recipe.build(method="inversion").sample(5000, rng=rv.default_rng(seed)).tolist()
    law, rng = recipe.build(method="inversion"), rv.default_rng(seed)
    pieces = [law.sample(rng=rng) for _ in range(40)]
    for size in (1, 7, 300, 4652):
        pieces += law.sample(size, rng=rng).tolist()
    for place, (ours, filled) in enumerate(zip(pieces, whole, strict=True)):
        if ours != filled:
            yield fault(
                law, "sample", f"draw {place} of seed {seed}", ours, f"{filled} in one fill"
            )
