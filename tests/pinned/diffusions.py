"""Seeded paths of the Brownian family and the Ornstein-Uhlenbeck process."""

import numpy as np

import rvcore as rv

PROCESSES = {
    "BrownianMotion": rv.BrownianMotion(2, 3, 1),
    "BrownianMotion random-walk": rv.BrownianMotion(2, 3, 1, method="random-walk"),
    "BrownianBridge": rv.BrownianBridge(1, 2, 3, 4),
    "GeometricBrownianMotion": rv.GeometricBrownianMotion(100, 0.05, 0.2),
    "OrnsteinUhlenbeck": rv.OrnsteinUhlenbeck(1, 2, 3, 4),
    "OrnsteinUhlenbeck stationary": rv.OrnsteinUhlenbeck(1, 2, 3),
}


def _paths(process, steps):
    return lambda rng: process.sample(np.arange(steps) ** 2 / steps**2, size=3, rng=rng)


PINNED = {
    f"{name}, {steps} times": _paths(process, steps)
    for name, process in PROCESSES.items()
    for steps in (7, 1500)
}
