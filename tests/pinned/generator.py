"""Generator's methods and options that no row of the table of laws calls."""

import numpy as np

N = 1001
CHANCES = (1 + np.arange(64) % 2 * 2) / 128
GRID = np.arange(600).reshape(20, 30)
WIDTHS = ("bool", "int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64")


def called(method, /, *arguments, **keywords):
    return lambda rng: getattr(rng, method)(*arguments, **keywords)


def shuffled(items, **keywords):
    def draw(rng):
        copy = items.copy()
        rng.shuffle(copy, **keywords)
        return copy

    return draw


def any_integer(dtype):
    low, high = (0, 1) if dtype == "bool" else (np.iinfo(dtype).min, np.iinfo(dtype).max - 3)
    return called("integers", low, high, N, dtype, endpoint=True)


PINNED = {
    "spawn": lambda rng: [child.random(N) for child in rng.spawn(3)],
    "bytes": lambda rng: np.frombuffer(rng.bytes(3 * N), np.uint8),
    **{f"integers {dtype}": any_integer(dtype) for dtype in WIDTHS},
    **{
        f"{method} float32": called(method, N, np.float32)
        for method in ("random", "standard_normal", "standard_exponential")
    },
    "standard_gamma float32": called("standard_gamma", 2.5, N, np.float32),
    "standard_exponential inv": called("standard_exponential", N, method="inv"),
    "gamma of mixed regimes": called("gamma", (1 + GRID % 37) / 16),
    "beta of mixed regimes": called("beta", (1 + GRID % 37) / 16, (1 + GRID[0]) / 8),
    "poisson of mixed regimes": called("poisson", GRID * 7 % 41 / 2),
    "binomial of mixed regimes": called("binomial", GRID * 7 % 101, (1 + GRID[0]) / 32),
    "choice": called("choice", 64, N),
    "choice weighted": called("choice", 64, N, p=CHANCES),
    "choice few without replacement": called("choice", 10**9, N, replace=False),
    "choice many without replacement": called("choice", 2000, N, replace=False, shuffle=False),
    "choice weighted without replacement": called("choice", 64, 40, replace=False, p=CHANCES),
    "shuffle a list": shuffled(list(range(N))),
    "shuffle columns": shuffled(GRID, axis=1),
    "permutation": called("permutation", N),
    "permutation of rows": called("permutation", GRID),
    "permuted": called("permuted", GRID),
    "permuted by lane": called("permuted", GRID, axis=0),
    "multinomial arrays": called("multinomial", GRID, [0.125, 0.625, 0.25]),
    "multivariate_hypergeometric count": called(
        "multivariate_hypergeometric", [5, 70, 30], 40, N, "count"
    ),
}
