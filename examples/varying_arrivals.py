"""Arrivals at the rate 1 + sin(t/5), by thinning, against that rate."""

import matplotlib.pyplot as plt
import numpy as np

import rvcore as rv

DAYS, END = 2000, 60


def rate(t):
    return 1 + np.sin(t / 5)


rng = rv.default_rng(1)
process = rv.NonhomogeneousPoissonProcess(rate, max_rate=2)
days = [process.sample(until=END, rng=rng) for _ in range(DAYS)]
times = np.concatenate(days)
print(f"arrivals a day: {len(times) / DAYS:.2f} (theory {END + 5 - 5 * np.cos(END / 5):.2f})")

counts, edges = np.histogram(times, bins=END, range=(0, END))
grid = np.linspace(0, END, 300)
plt.stairs(counts / DAYS, edges, fill=True, alpha=0.4, label=f"mean of {DAYS} days")
plt.plot(grid, rate(grid), label="1 + sin(t/5)")
plt.plot(days[0], np.full(len(days[0]), -0.1), "k|", label="one day")
plt.gca().set(xlabel="time", ylabel="arrivals per unit of time", ylim=(-0.2, 2.4))
plt.legend(ncols=3, loc="upper center")
plt.savefig("varying_arrivals.png")
