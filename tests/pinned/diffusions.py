"""Seeded paths of the Brownian family and the Ornstein-Uhlenbeck process."""

import numpy as np

import rvcore as rv
from tests.support.pins import sampled

PROCESSES = [
    *((rv.BrownianMotion(2, 3, 1, method=m), "") for m in rv.BrownianMotion.methods),
    (rv.BrownianBridge(1, 2, 3, 4), ""),
    (rv.GeometricBrownianMotion(100, 0.05, 0.2), ""),
    (rv.OrnsteinUhlenbeck(1, 2, 3, 4), ""),
    (rv.OrnsteinUhlenbeck(1, 2, 3), "stationary, "),
]

PINNED = {}
for process, kind in PROCESSES:
    for steps in (7, 1500):
        times = np.arange(steps) ** 2 / steps**2
        PINNED |= sampled(process, f"{kind}{steps} times", times, size=3)
