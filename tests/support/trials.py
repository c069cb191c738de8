"""How many uniforms a method uses."""

import numpy as np

import rvcore as rv


def uniforms_per_variate(dist, rng, draws=20_000, at_most=20):
    """One count for each draw. `at_most` bounds their mean."""
    bits = rv.Replay(rng.random(at_most * draws))
    draw = dist.bind(bits)
    return np.diff([(draw(), bits.used)[1] for _ in range(draws)], prepend=0)
