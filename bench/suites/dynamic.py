"""A change of one weight and then a draw, beside one of NumPy's cheapest scalar calls."""

from collections.abc import Iterator

from bench.contestants import entries
from bench.race import Case, Suite

# So many that the weights they touch do not stay in the nearest caches.
STEPS = 50_000
CHANGES = (
    "inputs = np.random.default_rng(0); "
    f"changes = list(zip(inputs.integers(n, size={STEPS}).tolist(), "
    f"inputs.random({STEPS}).tolist()))"
)
OURS = f"{CHANGES}; d = rv.DynamicDiscrete(inputs.random(n)); draw = d.bind(rng)"


def cases(n: int) -> Iterator[Case]:
    numpy = entries("numpy", "for i, w in changes: rng.integers(0, 10)", n=n, setup=CHANGES)
    for draw in ("draw()", "d.sample(rng=rng)"):
        ours = entries("rvcore", f"for i, w in changes: d[i] = w; {draw}", n=n, setup=OURS)
        yield Case(f"d[i] = w; {draw}", STEPS, ours + numpy)


SUITE = Suite("DynamicDiscrete on n weights, beside integers(0, 10)", cases, (10**6,), ("numpy",))
