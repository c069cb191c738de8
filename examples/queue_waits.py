"""Waits in an M/M/1 queue against theory: P(wait > t) = load * exp(-(service - arrival) * t)."""

import matplotlib.pyplot as plt
import numpy as np

import rvcore as rv

ARRIVAL, SERVICE = 0.8, 1.0
load, decay = ARRIVAL / SERVICE, SERVICE - ARRIVAL

queue = rv.Queue(rv.Exponential(rate=ARRIVAL), rv.Exponential(rate=SERVICE))
# The queue starts empty, so the first customers wait less.
wait = queue.sample(2_000_000, rng=1).wait[1000:]
print(f"mean wait {wait.mean():.3f}, in theory {load / decay:.3f}")

t = np.linspace(0, 25, 26)
figure, (path, tail) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
path.plot(wait[:1000], linewidth=0.8)
path.set(xlabel="customer", ylabel="wait", title=f"M/M/1 at load {load}")
tail.semilogy(t, load * np.exp(-decay * t), label="theory")
tail.semilogy(t, [(wait > each).mean() for each in t], ".", label="simulated")
tail.set(xlabel="t", ylabel="P(wait > t)")
tail.legend()
figure.savefig("queue_waits.png")
