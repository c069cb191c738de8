"""AR(1), EAR(1) and autoregressive Pareto paths, without and with strong dependence.

It saves its plot in the current directory.
"""

import matplotlib.pyplot as plt
import numpy as np

import rvcore as rv

rng = rv.default_rng(5)
figure, panels = plt.subplots(3, 2, sharex=True, sharey="row", figsize=(10, 7), layout="tight")
for column, phi in zip(panels.T, (0, 0.95), strict=True):
    models = {
        "AR(1)": rv.ARMA(ar=[phi], sd=np.sqrt(1 - phi**2)),
        "EAR(1)": rv.EAR1(phi),
        "Autoregressive Pareto": rv.ARTA(rv.Pareto(shape=5), phi),
    }
    for panel, (name, series) in zip(column, models.items(), strict=True):
        panel.plot(series.sample(400, rng=rng), linewidth=0.8)
        panel.set_title(f"{name}, phi = {phi}")
        # No burn-in is needed, so the first two values of many paths show the dependence.
        first, second = series.sample(2, size=200_000, rng=rng).T
        print(f"{panel.get_title():35} lag-1 correlation {np.corrcoef(first, second)[0, 1]:6.3f}")
    column[-1].set_xlabel("step")
figure.savefig("time_series.png")
