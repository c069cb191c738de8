"""Every `Generator` method against NumPy's, from one value to more than the caches hold.

A vector counts as one value, and so does a byte. The largest size takes minutes: `--size` and
`--only` narrow the run.
"""

from collections.abc import Iterator

from bench.contestants import entries
from bench.laws import weights
from bench.race import Case, Suite

# Each method's arguments ahead of `size`.
ARGUMENTS = {
    "beta": "2.0, 5.0",
    "binomial": "1000, 0.3",
    "chisquare": "5.0",
    "choice": "1000",
    "dirichlet": "[1.0, 2.0, 3.0]",
    "exponential": "2.0",
    "f": "5.0, 10.0",
    "gamma": "2.5, 2.0",
    "geometric": "0.1",
    "gumbel": "0.0, 1.0",
    "hypergeometric": "500, 700, 100",
    "integers": "0, 1000",
    "laplace": "0.0, 1.0",
    "logistic": "0.0, 1.0",
    "lognormal": "0.0, 1.0",
    "logseries": "0.6",
    "multinomial": "20, [0.2, 0.3, 0.5]",
    "multivariate_hypergeometric": "[50, 70, 30], 20",
    "multivariate_normal": "[0.0, 0.0], [[1.0, 0.5], [0.5, 2.0]]",
    "negative_binomial": "5, 0.3",
    "noncentral_chisquare": "5.0, 2.0",
    "noncentral_f": "5.0, 10.0, 2.0",
    "normal": "1.0, 2.0",
    "pareto": "3.0",
    "poisson": "100.0",
    "power": "3.0",
    "random": "",
    "rayleigh": "1.0",
    "standard_cauchy": "",
    "standard_exponential": "",
    "standard_gamma": "2.5",
    "standard_normal": "",
    "standard_t": "5.0",
    "triangular": "0.0, 0.3, 1.0",
    "uniform": "1.0, 3.0",
    "vonmises": "0.0, 4.0",
    "wald": "1.0, 2.0",
    "weibull": "1.5",
    "zipf": "2.5",
}
FLOAT32 = ("random", "standard_exponential", "standard_gamma", "standard_normal")

# Name, statement and set-up of the calls that fit no such pattern.
OTHERS = (
    ("bytes", "rng.bytes(n)", ""),
    ("choice weighted", "rng.choice(1000, n, p=p)", weights(1000)),
    ("choice no replacement", "rng.choice(2 * n, n, replace=False)", ""),
    ("permutation", "rng.permutation(n)", ""),
    ("permuted", "rng.permuted(x)", "x = np.arange(n)"),
    ("shuffle", "rng.shuffle(x)", "x = np.arange(n)"),
)


def _call(method: str, *keywords: str) -> str:
    return f"rng.{method}({', '.join(filter(None, (ARGUMENTS[method], 'size=n', *keywords)))})"


def cases(n: int) -> Iterator[Case]:
    calls = [(method, _call(method), "") for method in ARGUMENTS]
    calls += [(f"{method} float32", _call(method, "dtype=np.float32"), "") for method in FLOAT32]
    for name, statement, setup in sorted([*calls, *OTHERS]):
        ours, numpy = (entries(who, statement, n=n, setup=setup) for who in ("rvcore", "numpy"))
        yield Case(f"{name}, n={n}", n, ours + numpy)


SUITE = Suite("each Generator method at size n", cases, (1, 10, 1000, 10**7), ("numpy",))
