"""Stands in for the module ``numpy.random``, on rvcore's engine and kernels.

Its functions share one ``RandomState``, which is not NumPy's. A forked child reseeds it, unless
the program has seeded it.

>>> from rvcore import random
>>> random.seed(42)
>>> random.normal(10, 2, size=3).shape
(3,)
"""

import os as _os
import types as _types
from typing import Any as _Any

from numpy.random import MT19937, PCG64, PCG64DXSM, SFC64, BitGenerator, Philox, SeedSequence
from numpy.random import bit_generator as bit_generator

from rvcore._bits.lock import EngineLock as _EngineLock
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._drop_in.generator import Generator, default_rng
from rvcore._drop_in.joining import join_numba as _join_numba
from rvcore._drop_in.random_state import RandomState

__all__ = [
    "MT19937",
    "PCG64",
    "PCG64DXSM",
    "SFC64",
    "BitGenerator",
    "Generator",
    "Philox",
    "RandomState",
    "SeedSequence",
    "Xoshiro256x8",
    "beta",
    "binomial",
    "bytes",
    "chisquare",
    "choice",
    "default_rng",
    "dirichlet",
    "exponential",
    "f",
    "gamma",
    "geometric",
    "get_bit_generator",
    "get_state",
    "gumbel",
    "hypergeometric",
    "laplace",
    "logistic",
    "lognormal",
    "logseries",
    "multinomial",
    "multivariate_normal",
    "negative_binomial",
    "noncentral_chisquare",
    "noncentral_f",
    "normal",
    "pareto",
    "permutation",
    "poisson",
    "power",
    "rand",
    "randint",
    "randn",
    "random",
    "random_integers",
    "random_sample",
    "ranf",
    "rayleigh",
    "sample",
    "seed",
    "set_bit_generator",
    "set_state",
    "shuffle",
    "standard_cauchy",
    "standard_exponential",
    "standard_gamma",
    "standard_normal",
    "standard_t",
    "triangular",
    "uniform",
    "vonmises",
    "wald",
    "weibull",
    "zipf",
]

_rand = RandomState()
# Packages reach NumPy's shared state as ``np.random.mtrand._rand``.
mtrand = _types.SimpleNamespace(_rand=_rand, RandomState=RandomState)

beta = _rand.beta
binomial = _rand.binomial
bytes = _rand.bytes
chisquare = _rand.chisquare
choice = _rand.choice
dirichlet = _rand.dirichlet
exponential = _rand.exponential
f = _rand.f
gamma = _rand.gamma
geometric = _rand.geometric
get_state = _rand.get_state
gumbel = _rand.gumbel
hypergeometric = _rand.hypergeometric
laplace = _rand.laplace
logistic = _rand.logistic
lognormal = _rand.lognormal
logseries = _rand.logseries
multinomial = _rand.multinomial
multivariate_normal = _rand.multivariate_normal
negative_binomial = _rand.negative_binomial
noncentral_chisquare = _rand.noncentral_chisquare
noncentral_f = _rand.noncentral_f
normal = _rand.normal
pareto = _rand.pareto
permutation = _rand.permutation
poisson = _rand.poisson
power = _rand.power
rand = _rand.rand
randint = _rand.randint
randn = _rand.randn
random = _rand.random
random_integers = _rand.random_integers
random_sample = _rand.random_sample
rayleigh = _rand.rayleigh
set_state = _rand.set_state
shuffle = _rand.shuffle
standard_cauchy = _rand.standard_cauchy
standard_exponential = _rand.standard_exponential
standard_gamma = _rand.standard_gamma
standard_normal = _rand.standard_normal
standard_t = _rand.standard_t
triangular = _rand.triangular
uniform = _rand.uniform
vonmises = _rand.vonmises
wald = _rand.wald
weibull = _rand.weibull
zipf = _rand.zipf
ranf = sample = random_sample


def seed(seed: _Any = None) -> None:
    """Starts the shared ``RandomState`` over."""
    engine: _Any = get_bit_generator()
    if isinstance(engine, Xoshiro256x8 | MT19937):
        _rand.seed(seed)
    else:
        _rand.set_state(type(engine)(seed).state)
        _rand._note_seeding(seed is not None)


def get_bit_generator() -> BitGenerator:
    """The bit generator that the functions draw from."""
    return _rand._bit_generator


def set_bit_generator(bitgen: BitGenerator) -> None:
    """Makes the functions draw from `bitgen`. That counts as seeding."""
    if not isinstance(bitgen, BitGenerator):
        raise TypeError(f"bitgen must be a BitGenerator instance, got {bitgen!r}")
    RandomState.__init__(_rand, bitgen)
    if isinstance(bitgen, Xoshiro256x8):
        bitgen._renews_at_fork = False


def _after_fork() -> None:
    _EngineLock(_rand._reader)._at_fork_reinit()


if hasattr(_os, "register_at_fork"):
    _os.register_at_fork(after_in_child=_after_fork)
_join_numba()
