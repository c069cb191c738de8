"""The price of a European call by simulation, against the Black-Scholes formula.

It saves its plot in the current directory.
"""

from statistics import NormalDist

import matplotlib.pyplot as plt
import numpy as np

import rvcore as rv

SPOT, STRIKE, RATE, SIGMA, EXPIRY = 100, 105, 0.05, 0.2, 1
PATHS = 1_000_000
rng = rv.default_rng(1)
stock = rv.GeometricBrownianMotion(SPOT, drift=RATE, sigma=SIGMA)
discount = np.exp(-RATE * EXPIRY)

spread, cdf = SIGMA * np.sqrt(EXPIRY), NormalDist().cdf
b = np.log(SPOT / (discount * STRIKE)) / spread - spread / 2
exact = SPOT * cdf(b + spread) - discount * STRIKE * cdf(b)

# Steps are exact, so one reaches the expiry.
final = stock.sample([EXPIRY], size=PATHS, rng=rng)[:, 0]
payoffs = discount * np.maximum(final - STRIKE, 0)
counts = np.geomspace(100, PATHS, 200).round().astype(int)
estimates = payoffs.cumsum()[counts - 1] / counts
margins = 1.96 * payoffs.std() / np.sqrt(counts)
print(f"simulated {estimates[-1]:.3f} +- {margins[-1]:.3f}, Black-Scholes {exact:.3f}")

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
days = np.linspace(0, EXPIRY, 253)
left.plot(days, stock.sample(days, size=30, rng=rng).T, linewidth=0.6)
left.axhline(STRIKE, color="black", linestyle="--", label="strike")
left.set(xlabel="years", ylabel="stock price")
left.legend()
right.semilogx(counts, estimates, label="simulated")
right.fill_between(
    counts, estimates - margins, estimates + margins, alpha=0.2, label="95% interval"
)
right.axhline(exact, color="black", linestyle="--", label="Black-Scholes")
right.set(xlabel="paths", ylabel="price of the call")
right.legend()
figure.savefig("european_call.png")
