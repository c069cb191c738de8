"""The engine's words, and the streams that are derived from a seed."""

import numpy as np

import rvcore as rv

SEEDS = {
    "0": 0,
    "2**100": 2**100,
    "a list": [1, 2, 3],
    "a SeedSequence": np.random.SeedSequence(5, spawn_key=(1, 2)),
}
NAMES = ["arrivals", "é", "", 7, -7, ("server", 2, ("a",))]
# Over two blocks.
PARALLEL_SIZE = 2**19 + 5


def words(*engines):
    return np.array([engine.random_raw(1001) for engine in engines])


def mirrored():
    return rv.Streams(1, antithetic=True)["a"].bit_generator


def named(**options):
    streams = rv.Streams(42, **options)
    return words(*(streams[name].bit_generator for name in NAMES))


def through_numpy(rng):
    return np.random.Generator(rng.bit_generator).random(1001)


def on_foreign(engine):
    return lambda _: rv.Generator(engine(7)).gamma(2.5, size=1001)


def in_parallel(dist, size):
    return lambda _: rv.sample_parallel(dist, size, seed=3, threads=2)


PINNED = {
    **{
        f"Xoshiro256x8 from {k}": lambda _, s=s: words(rv.Xoshiro256x8(s)) for k, s in SEEDS.items()
    },
    "Xoshiro256x8 spawned": lambda rng: words(*rng.bit_generator.spawn(3)),
    "Xoshiro256x8 jumped": lambda rng: words(*map(rng.bit_generator.jumped, (1, 2, 10**30))),
    "Xoshiro256x8 jumped and spawned": lambda rng: words(*rng.bit_generator.jumped().spawn(2)),
    "Xoshiro256x8 antithetic": lambda _: words(mirrored(), mirrored().jumped()),
    "Xoshiro256x8 antithetic and spawned": lambda _: words(*mirrored().spawn(2)),
    "Xoshiro256x8 under NumPy's Generator": through_numpy,
    **{f"Generator on {e.__name__}": on_foreign(e) for e in (np.random.PCG64, np.random.MT19937)},
    "Streams": lambda _: named(),
    "Streams replication": lambda _: named(replication=3),
    "Streams antithetic": lambda _: named(antithetic=True),
    "Streams bind": lambda _: rv.Streams(42).bind("service", rv.Weibull(shape=2))(1001),
    "replicate": lambda _: rv.replicate(lambda streams: streams["a"].random(), 5, seed=4),
    "sample_parallel": in_parallel(rv.Normal(), PARALLEL_SIZE),
    "sample_parallel of vectors": in_parallel(rv.UnitSphere(3), PARALLEL_SIZE // 3),
}
PINNED |= {"Streams bind by table": lambda _: rv.Streams(42).bind("service", rv.Gamma(2.5))(9)}


def in_step(build):
    return lambda _: rv.Streams(42).bind("input", build())((51, 2))


IN_STEP = {
    "a random sum": lambda: rv.Sum(rv.Exponential(mean=1), count=rv.Poisson(3)),
    "a random sum of integers": lambda: rv.Sum(rv.Bernoulli(0.3), count=rv.Poisson(9)),
    "random sums by element": lambda: rv.Sum(rv.Exponential(mean=1), count=rv.Poisson([3, 9])),
    "Rejection": lambda: rv.Rejection(lambda x: x, rv.Uniform(), 1),
    "Dirichlet": lambda: rv.Dirichlet([1, 2, 3]),
    "Multinomial": lambda: rv.Multinomial(100, [5, 1, 2]),
}
PINNED |= {f"Streams bind of {name}": in_step(build) for name, build in IN_STEP.items()}
