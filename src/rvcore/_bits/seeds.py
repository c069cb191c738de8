"""Seeds as users give them."""

import copy
from typing import Any

import numpy as np
from numpy.random.bit_generator import ISeedSequence

from rvcore._arguments.checks import shown
from rvcore._arguments.types import Seed
from rvcore._bits.quasi import is_qmc_engine

_ONLY_SAMPLE = "; a QMC engine drives only `sample` of a distribution or of a Gaussian diffusion"


def seed_sequence(seed: Seed | ISeedSequence, name: str = "seed") -> Any:
    if type(seed) is int and seed >= 0:
        return np.random.SeedSequence(seed)
    if isinstance(seed, ISeedSequence):
        return seed
    try:
        return np.random.SeedSequence(_detached(seed))
    except (TypeError, ValueError) as error:
        allowed = "None, a non-negative integer, a sequence of them or a SeedSequence"
        if name in ("rng", "random_state"):
            allowed = f"a Generator, a BitGenerator or a seed ({allowed})"
        remedy = _ONLY_SAMPLE if is_qmc_engine(seed) else ""
        raise type(error)(f"{name} must be {allowed}, got {shown(seed)}{remedy}") from None


def _detached(seed: Any) -> Any:
    """A SeedSequence keeps the list that it is given, and reads it again for each child."""
    if hasattr(seed, "__array__") and np.ndim(seed):
        return np.array(seed)
    return copy.deepcopy(seed) if isinstance(seed, list) else seed
