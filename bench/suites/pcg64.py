"""The array cases on one engine, which leaves only the kernels to differ."""

from collections.abc import Iterator

from bench.contestants import entries
from bench.laws import LAWS
from bench.race import Case, Entry, Suite


def cases(n: int) -> Iterator[Case]:
    for law in LAWS:
        found: list[Entry] = []
        for name in ("rvcore", "numpy"):
            found += entries(
                name, *law.statements(name), n=n, setup=law.setup(name), engine="PCG64"
            )
        yield Case(law.name, n, found)


SUITE = Suite("n values a call, NumPy's PCG64 under both", cases, (100_000,), ("numpy",))
