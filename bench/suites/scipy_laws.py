"""Named laws that NumPy's Generator lacks, beside SciPy's `rvs`."""

from collections.abc import Iterator

from bench.contestants import entries
from bench.race import Case, Suite


def cases(n: int) -> Iterator[Case]:
    # Imported here, so that the other suites need none of the tests' packages.
    from tests.support.listings import Race
    from tests.table import rows_of

    for ours, theirs, fewer in rows_of(Race):
        size = n // fewer
        found = entries("rvcore", "d.sample(n, rng=rng)", n=size, setup=f"d = rv.{ours}")
        found += entries("scipy", "d.rvs(n, random_state=rng)", n=size, setup=f"d = stats.{theirs}")
        yield Case(ours, size, found)


SUITE = Suite("n draws a call of laws that NumPy lacks", cases, (100_000,), ("scipy",))
