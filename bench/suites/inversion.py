"""Inversion of a density through a table of polynomials: its draws, and its set-up."""

from collections.abc import Iterator

from bench.contestants import entries
from bench.race import Case, Suite

# Each formula takes arrays from NumPy for rvcore, and floats from math for SciPy, as each prefers.
DENSITIES = {
    "normal": ("{0}.exp(-x * x / 2)", "(-np.inf, np.inf)"),
    "gamma 2.5": ("x**1.5 * {0}.exp(-x)", "(0, np.inf)"),
    "Cauchy": ("1 / (1 + x * x)", "(-np.inf, np.inf)"),
    "beta(2, 5)": ("x * (1 - x) ** 4", "(0, 1)"),
}
IMPORTS = "import math, types; from scipy.stats.sampling import NumericalInversePolynomial"


def cases(n: int) -> Iterator[Case]:
    for name, (formula, domain) in DENSITIES.items():
        ours = f"rv.NumericalInversion(pdf=lambda x: {formula.format('np')}, domain={domain})"
        theirs = (
            f"NumericalInversePolynomial(types.SimpleNamespace(pdf=lambda x: "
            f"{formula.format('math')}), domain={domain}, center=0.3, random_state=rng)"
        )
        draws = entries("rvcore", "law.sample(n, rng=rng)", n=n, setup=f"law = {ours}")
        draws += entries("scipy", "law.rvs(n)", n=n, setup=f"{IMPORTS}; law = {theirs}")
        yield Case(f"{name}, a draw", n, draws)
        setups = entries("rvcore", ours, n=n) + entries("scipy", theirs, n=n, setup=IMPORTS)
        yield Case(f"{name}, set-up", 1, setups)


SUITE = Suite(
    "numerical inversion of a density, to a u-error of 1e-10", cases, (100_000,), ("scipy",)
)
