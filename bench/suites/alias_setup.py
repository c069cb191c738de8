"""Building an alias table. Linear set-up shows as the same time a weight at both sizes."""

from collections.abc import Iterator

from bench.contestants import entries
from bench.laws import IMPORT_ALIAS_URN, weights
from bench.race import Case, Suite

# Each ends in a draw, so that set-up put off until first use is timed too.
OURS = "rv.Discrete(p, method='alias').sample(rng=rng)"
SCIPY = "DiscreteAliasUrn(p, random_state=rng).rvs()"


def cases(n: int) -> Iterator[Case]:
    found = entries("rvcore", OURS, n=n, setup=weights(n))
    found += entries("scipy", SCIPY, n=n, setup=f"{IMPORT_ALIAS_URN}; {weights(n)}")
    yield Case(f"alias set-up, n={n}", n, found)


SUITE = Suite("an alias table from n weights, in ns a weight", cases, (10**6, 10**7), ("scipy",))
