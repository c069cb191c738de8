"""Exercise 3 of DTU's course Stochastic Simulation: draw, compare with theory, test the fit.

It saves its plots in the current directory.
"""

import matplotlib.pyplot as plt
import numpy as np
from scipy import stats

import rvcore as rv

N = 100_000
SHAPES = (2.05, 2.5, 3, 4)
rng = rv.default_rng(3)


def verify(name, dist, against=None):
    report = rv.check(dist, n=N, rng=rng, against=against)
    print(report, end="\n\n")
    figure = report.plot()
    figure.savefig(f"fit_{name}.png")
    plt.close(figure)


print("1. Histograms and tests of fit\n")
verify("exponential", rv.Exponential(rate=1, method="inversion"))
verify("normal", rv.Normal(0, 1, method="box-muller"))
for k in SHAPES:
    verify(f"pareto_{k}", rv.Pareto(shape=k))

print("2. Pareto moments, from 100 samples of 10,000\n")
print("   k    mean  median estimate    variance  median estimate  estimates too low")
for k in SHAPES:
    pareto = rv.Pareto(shape=k)
    samples = pareto.sample((100, 10_000), rng=rng)
    means, variances = samples.mean(axis=1), samples.var(axis=1, ddof=1)
    print(
        f"{k:4} {pareto.mean():7.3f} {np.median(means):16.3f} {pareto.var():11.3f}"
        f" {np.median(variances):16.3f} {np.mean(variances < pareto.var()):18.0%}"
    )
print(
    "\nThe sample variance is unbiased, but for k <= 4 its own variance is infinite. Near k = 2"
    "\nmost of the variance comes from values too rare to appear, so most estimates fall short.\n"
)

print("3. 100 confidence intervals at 95%, each from 10 normal values\n")
samples = rv.Normal(0, 1, method="box-muller").sample((100, 10), rng=rng)
means, variances = samples.mean(axis=1), samples.var(axis=1, ddof=1)
half_widths = rv.StudentT(9).ppf(0.975) * np.sqrt(variances / 10)
intervals = {
    "mean": (0, means - half_widths, means + half_widths),
    "variance": (1, *(9 * variances / q for q in rv.ChiSquared(9).ppf([0.975, 0.025]))),
}
figure, panels = plt.subplots(2, sharex=True, figsize=(9, 5), layout="constrained")
for panel, (name, (truth, low, high)) in zip(panels, intervals.items(), strict=True):
    covers = (low <= truth) & (truth <= high)
    print(f"{covers.sum()} contain the true {name}")
    panel.vlines(range(100), low, high, np.where(covers, "tab:blue", "tab:red"))
    panel.axhline(truth, color="black", linewidth=1)
    panel.set_ylabel(name)
panels[1].set_xlabel("sample")
figure.suptitle("95% confidence intervals; the red ones miss")
figure.savefig("confidence_intervals.png")
fewest, most = rv.Binomial(100, 0.95).ppf([0.025, 0.975])
print(f"Each count is Binomial(100, 0.95), so {fewest} to {most} is to be expected.\n")

print("4. Pareto by composition: an exponential whose rate is gamma distributed\n")
# That gives the Pareto law that starts at 0, which is also called Lomax.
verify("composition", rv.Lomax(shape=2.5, method="composition"), stats.pareto(2.5, loc=-1))
