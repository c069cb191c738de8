"""A test of fit that needs only a distribution function, whether or not it has jumps.

The cells come from a pilot sample. It is independent of the sample under test, so the counts are
exactly multinomial, and it shows where the atoms and the sampler's own extremes are.
"""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.types import Integers, Reals
from rvcore._numerics.inversion.roots import Tails, real_quantiles

_CENTRAL_CELLS = 64
_MOST_LABELS = 64
_FEWEST_EXPECTED = 50
# Kernels may flush what is smaller to zero.
_SMALLEST_STEP = 1e-305


class Fit(NamedTuple):
    pvalue: float
    # The event whose count was least likely, that count, and what was expected.
    event: str
    seen: int
    expected: float


def fit_of_numbers(values: NDArray[Any], marks: Reals, law: Any) -> Fit:
    """Counts up to and beyond each edge exactly, and between the edges by Pearson's test."""
    n, ordered = len(values), np.sort(values).astype(np.float64)
    if np.isnan(ordered[-1]):
        return Fit(0.0, "X is NaN", int(np.isnan(ordered).sum()), 0.0)
    edges = _edges(marks, n, law)
    below = _probabilities(law.cdf(edges), "cdf")
    above = _probabilities(law.sf(edges), "sf") if hasattr(law, "sf") else 1 - below
    up_to = np.searchsorted(ordered, edges, side="right")
    lower = below <= above
    events = [f"X {'<=' if low else '>'} {x:.6g}" for low, x in zip(lower, edges, strict=True)]
    masses = np.maximum(np.diff(below, prepend=0, append=1), 0)
    pearson = _pearson(np.diff(up_to, prepend=0, append=n), masses)
    seen, chances = np.where(lower, up_to, n - up_to), np.minimum(below, above)
    if not (chances.any() or seen.any() or (edges.size and values.min() == values.max())):
        raise ValueError("dist cannot be checked: its values differ by little more than rounding")
    return _combined(pearson, events, seen, chances, n)


def fit_of_observations(values: NDArray[Any], law: Any) -> Fit:
    """The law's own quantiles place the cells, so nothing is drawn."""
    x = values.astype(np.float64)
    if hasattr(law, "logpmf") and (impossible := law.logpmf(x) == -np.inf).any():
        return Fit(
            0.0, f"an impossible X, such as {x[impossible][0]:.6g}", int(impossible.sum()), 0.0
        )
    levels = (np.unique(_marked_ranks(len(x))) + 0.5) / len(x)
    with np.errstate(all="ignore"):
        # Further out, a formula's squares would overflow.
        tails = Tails(law.cdf, lambda x: 1 - law.cdf(x), -1e153, 1e153)
        marks = law.ppf(levels) if hasattr(law, "ppf") else real_quantiles(tails, levels)
    return fit_of_numbers(values, np.asarray(marks, np.float64), law)


def marks_of(pilot: NDArray[Any]) -> Reals:
    ordered = np.sort(pilot[np.isfinite(pilot)]).astype(np.float64)
    return ordered[_marked_ranks(len(ordered))] if len(ordered) else ordered


def _marked_ranks(n: int) -> Integers:
    ranks = np.append(0, 2 ** np.arange(max(1, n // _CENTRAL_CELLS).bit_length()))
    central = np.arange(1, _CENTRAL_CELLS) * n // _CENTRAL_CELLS
    return np.concatenate([ranks, central, n - 1 - ranks]).clip(0, n - 1)


def _edges(marks: Reals, n: int, law: Any) -> Reals:
    marks = np.append(marks, law.support() if hasattr(law, "support") else [])
    marks = marks[np.isfinite(marks)]
    if hasattr(law, "pmf") and np.all((marks == np.floor(marks)) & (np.abs(marks) < 2**53)):
        # Some of SciPy's discrete laws have no cdf between the integers.
        return np.unique(np.concatenate([marks - 1, marks]))
    with np.errstate(all="ignore"):
        # An edge on either side of each mark gives an atom a cell of its own.
        margin = 4096 * _step(marks)
        edges: Reals = np.concatenate([marks - margin, marks + margin])
        edges = np.unique(edges[np.isfinite(edges)])
        # Where rounding a variate moves real probability across an edge, no count is wrong.
        moved = law.cdf(edges + 4 * _step(edges)) - law.cdf(edges - 4 * _step(edges))
    return np.compress(~(moved > 0.01 / n), edges)


def _step(x: Reals) -> Reals:
    """How far rounding may move a value."""
    return np.maximum(np.spacing(np.abs(x)), _SMALLEST_STEP)


def label_counts(values: NDArray[Any], pilot: NDArray[Any]) -> tuple[list[Any], Integers]:
    """The pilot's commonest values, and how often each is among `values`."""
    piloted = [_key(value) for value in pilot.tolist()]
    # `tolist` turns some times into bare integers.
    listed = pilot if pilot.dtype.kind in "mM" else pilot.tolist()
    originals = dict(zip(piloted, listed, strict=True))
    keys = [key for key, _ in Counter(piloted).most_common(_MOST_LABELS)]
    counts = Counter(map(_key, values.tolist()))
    return [originals[key] for key in keys], np.array([counts[key] for key in keys], np.int64)


def _key(value: object) -> object:
    try:
        hash(value)
    except TypeError:
        return type(value), repr(value)
    return value


def fit_of_labels(labels: list[Any], counts: Integers, n: int, law: Any) -> Fit:
    """Counts each label, and all other values together."""
    chances = _probabilities(law.pmf(labels), "pmf")
    chances = np.append(chances, max(0.0, 1 - chances.sum()))
    counts = np.append(counts, n - counts.sum())
    events = [*(f"X == {label!r}" for label in labels), "any other value"]
    return _combined(_pearson(counts, chances), events, counts, chances, n)


def _probabilities(given: object, formula: str) -> Reals:
    values = np.asarray(given, np.float64)
    usable = (values >= -1e-9) & (values <= 1 + 1e-9)
    if not usable.all():
        wrong = values[~usable].item(0)
        raise ValueError(f"the {formula} to check against must be from 0 to 1, got {wrong!r}")
    return np.clip(values, 0, 1)


def _pearson(counts: Integers, masses: Reals) -> float:
    """Neighbouring cells are merged until each expects enough."""
    from scipy.special import chdtrc

    expected = masses * counts.sum()
    starts, gathered = [0], 0.0
    for place, amount in enumerate(expected):
        gathered += amount
        if gathered >= _FEWEST_EXPECTED:
            starts.append(place + 1)
            gathered = 0.0
    starts.pop()
    if len(starts) < 2:
        return 1.0
    seen, expected = np.add.reduceat(counts, starts), np.add.reduceat(expected, starts)
    return float(chdtrc(len(seen) - 1, np.sum((seen - expected) ** 2 / expected)))


def _combined(pearson: float, events: list[str], seen: Integers, chances: Reals, n: int) -> Fit:
    """Šidák's rule joins Pearson's test to Bonferroni's bound on a binomial test of each event."""
    from scipy.stats import binom

    exact = 2 * np.minimum(binom.cdf(seen, n, chances), binom.sf(seen - 1, n, chances))
    worst = int(np.argmin(exact))
    least = min(pearson, len(events) * float(exact[worst]))
    pvalue = least * (2 - least)
    return Fit(pvalue, events[worst], int(seen[worst]), n * float(chances[worst]))
