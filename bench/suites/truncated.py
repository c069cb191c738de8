"""The truncated normal, from the middle to far out in a tail."""

from collections.abc import Iterator

from bench.contestants import entries
from bench.race import Case, Suite

INTERVALS = ("-1, 1", "-1, 3", "2, 5", "100, 101")


def cases(n: int) -> Iterator[Case]:
    for ends in INTERVALS:
        ours, theirs = f"d = rv.Truncated(rv.Normal(), {ends})", f"d = stats.truncnorm({ends})"
        found = entries("rvcore", "d.sample(n, rng=rng)", n=n, setup=ours)
        found += entries("scipy", "d.rvs(n, random_state=rng)", n=n, setup=theirs)
        yield Case(f"normal on [{ends}]", n, found)


SUITE = Suite("n truncated normals a call", cases, (100_000,), ("scipy",))
