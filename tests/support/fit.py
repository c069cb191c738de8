"""Statistical checks, which all draw on one false-alarm budget.

Seeds are fixed, so a run repeats. The budget is the chance that a change which moves every seeded
value, and breaks nothing, fails some check.
"""

import itertools
import os
import zlib

import numpy as np
from scipy import stats

FALSE_ALARM_BUDGET = 0.002
MOST_CHECKS = 20_000
ALPHA = FALSE_ALARM_BUDGET / MOST_CHECKS

CENTRAL_LEVELS = np.arange(1, 64) / 64
TAIL_LEVELS = 10 ** -np.arange(2, 7.5, 0.5)
FEWEST_EXPECTED = 100

_checks = itertools.count(1)


def seed_for(name):
    """A seed that nobody chose."""
    return zlib.crc32(name.encode())


def assert_plausible(pvalue, what=""):
    share = MOST_CHECKS // int(os.environ.get("PYTEST_XDIST_WORKER_COUNT", 1))
    assert next(_checks) <= share, "more checks than the false-alarm budget allows for"
    assert pvalue > ALPHA, f"p = {pvalue:.3g} {what}"


def assert_near(estimate, truth, standard_error):
    """For estimates that are close to normal. An array of them counts as one check."""
    z = np.abs((np.asarray(estimate) - truth) / standard_error)
    assert_plausible(z.size * 2 * stats.norm.sf(z.max()), f"for {estimate} against {truth}")


def assert_mean(values, truth):
    """Along the first axis, for independent values with light tails."""
    values = np.asarray(values, float)
    assert_near(values.mean(axis=0), truth, values.std(axis=0) / np.sqrt(len(values)))


def counts_pvalue(counts, probabilities):
    """Pearson's test, with neighbours merged until each expects enough."""
    counts, probabilities = np.ravel(counts), np.ravel(probabilities)
    if counts[probabilities == 0].any():
        return 0.0
    expected = probabilities * counts.sum()
    starts, gathered = [0], 0.0
    for place, amount in enumerate(expected):
        gathered += amount
        if gathered >= FEWEST_EXPECTED:
            starts.append(place + 1)
            gathered = 0.0
    starts = starts[:-1]
    if len(starts) < 2:
        assert probabilities.max() > 0.9, "too few draws to test this law"
        return 1.0
    seen, expected = np.add.reduceat(counts, starts), np.add.reduceat(expected, starts)
    return stats.chi2.sf(((seen - expected) ** 2 / expected).sum(), len(seen) - 1)


def assert_counts(counts, probabilities):
    assert_plausible(counts_pvalue(counts, probabilities))


def bins_of(reference, integer):
    """Edges at its quantiles, and its cdf and sf there."""
    with np.errstate(all="ignore"):
        levels = np.concatenate([TAIL_LEVELS, CENTRAL_LEVELS])
        edges = np.concatenate([reference.ppf(levels), reference.isf(TAIL_LEVELS)]).astype(float)
        if integer:
            edges = np.concatenate([np.floor(edges), np.floor(edges) - 1])
        edges = np.unique(edges[np.isfinite(edges)])
        return edges, reference.cdf(edges), reference.sf(edges)


def fit_pvalue(values, reference, bins_of=bins_of):
    """Pearson's test on quantile bins, and an exact test of the count beyond each tail edge.

    `reference` needs cdf, sf, ppf and isf. The last two only place the edges, so may be rough.
    """
    values = np.sort(np.ravel(values))
    n = len(values)
    if not np.isfinite(values[[0, -1]]).all():
        return 0.0
    edges, below, above = bins_of(reference, values.dtype.kind == "i")
    return binned_pvalue(np.searchsorted(values, edges, side="right"), n, below, above)


def binned_pvalue(up_to, n, below, above):
    """The same, from the count up to each edge and the reference's cdf and sf there."""
    masses = np.maximum(np.diff(below, prepend=0, append=1), 1e-300)
    pearson = counts_pvalue(np.diff(up_to, prepend=0, append=n), masses)

    lower, in_tail = below < above, np.minimum(below, above) < 0.011
    beyond = np.where(lower, up_to, n - up_to)[in_tail]
    chances = np.clip(np.minimum(below, above)[in_tail], 0, 1)
    exact = np.minimum(stats.binom.cdf(beyond, n, chances), stats.binom.sf(beyond - 1, n, chances))
    return 2 * np.min([pearson, *(2 * len(exact) * exact)])


def assert_fits(values, reference, bins_of=bins_of):
    assert_plausible(fit_pvalue(values, reference, bins_of))
