"""Laws with a parameter for each element, and draws by key."""

import numpy as np

import rvcore as rv
from tests.table import MAKERS

SPREAD = np.ldexp(1 + np.arange(130) % 10 / 10, np.arange(130) // 10 - 3)
IDS = (np.arange(130) - 9) * (2**55 + 1)


def drawn(make):
    return lambda rng: make(SPREAD).sample(rng=rng)


def keyed(make):
    return lambda rng: rv.Streams(7).keyed("a").sample(make(SPREAD), IDS, step=2)


PINNED = {
    "Streams keyed": lambda rng: rv.Streams(7, replication=2).keyed("a").random(IDS, step=-5),
    "Streams keyed pairs": lambda rng: rv.Streams(7).keyed("a").random((IDS, IDS[::-1])),
    **{f"{name} for each element": drawn(make) for name, make in MAKERS.items()},
    **{f"{name} by key": keyed(make) for name, make in MAKERS.items()},
}
