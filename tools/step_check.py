"""Checks the two fitted error bounds of the counts, at every step of each law on a fine grid.

A search's shortcut (kernels/parts/shortcuts.h) must give the search's count wherever it is sure.
The expansion of discrete/cornish_fisher.h must give the exact quantile wherever it is sure.
"""

import argparse
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import count, islice

import numpy as np
from scipy import special

from rvcore._driver.prepared import Prepared
from rvcore._driver.routine import run

Arguments = tuple[float, ...]
# No normal variate is further out.
REACH = 12.1
# Past the variance at which the shortcuts stop.
WIDEST = 420


def _points(dimensions: int) -> Iterator[list[float]]:
    """A lattice that fills the unit cube evenly, however many of its points are taken."""
    root = 2.0
    for _ in range(60):
        root = (1 + root) ** (1 / (dimensions + 1))
    strides = [root ** -(j + 1) for j in range(dimensions)]
    return ([i * stride % 1 for stride in strides] for i in count(1))


def _mean(x: float, kind: float, least: float, most: float) -> float:
    """Most are just over 10, where the bounds are tightest. Some are whole, or a float from it."""
    if least < 10 and x < 0.3:
        return least * (10 / least) ** math.sqrt(x / 0.3)
    mean = 10 * (most / 10) ** ((x - 0.3) / 0.7 if least < 10 else x) ** 3
    if kind < 0.15:
        return math.nextafter(
            math.ceil(mean + 1e-9), (0, math.ceil(mean), math.inf)[int(20 * kind)]
        )
    return mean


def _share(x: float) -> float:
    """Up to 1/2, evenly or on a logarithmic scale."""
    return max(x / 1.5, 1e-9) if x < 0.75 else 0.5 * 1e-9 ** (4 * x - 3) ** 2


def poisson(least: float, most: float) -> Iterator[Arguments]:
    return ((_mean(x, kind, least, most),) for x, kind in _points(2))


def binomial(least: float, most: float) -> Iterator[Arguments]:
    for x, kind, share, side in _points(4):
        mean = _mean(x, kind, least, 2 * most)
        n = math.ceil(mean / _share(share))
        yield n, mean / n if side < 0.5 else 1 - mean / n


def hypergeometric(least: float, most: float) -> Iterator[Arguments]:
    for x, first, second, corner in _points(4):
        shares = max(_share(first), 1e-6), max(_share(second), 1e-6)
        total = math.ceil(_mean(x, 1, least, 4 * most) / math.prod(shares))
        row, column = (math.ceil(share * total) for share in shares)
        total = max(total, 2 * row, 2 * column) if least >= 10 else total
        good = row if corner < 0.5 else total - row
        if least < 10 or row * column >= 10 * total:
            yield good, total - good, column if corner % 0.5 < 0.25 else total - column


def negative_binomial(least: float, most: float) -> Iterator[Arguments]:
    for x, kind, size in _points(3):
        n = 16 * 1e-3 ** (1 - size / 0.3) ** 2 if size < 0.3 else 16 * 1e40 ** (size - 0.3) ** 3
        mean = _mean(x, kind, least, most)
        if n / (n + mean) > 0.03 and mean * (n + mean) / n < most:
            yield n, n / (n + mean), 0


@dataclass
class Report:
    laws: int = 0
    steps: int = 0
    # The steps whose middle was predicted.
    predicted: int = 0
    wrong: int = 0
    # The most of its bound that an error took, and for which law.
    share: float = 0
    worst: Arguments = ()

    def add(self, law: Arguments, steps: int, predicted: int, wrong: int, share: float) -> None:
        self.laws += 1
        self.steps += int(steps)
        self.predicted += int(predicted)
        self.wrong += int(wrong)
        if share > self.share:
            self.share, self.worst = float(share), law


def check_shortcut(name: str, laws: int) -> Report:
    report = Report()
    for law in islice(GRIDS[name](1e-3, WIDEST), laws):
        found = np.zeros(4)
        run("check_shortcut", Prepared(f"{name}_search", *law), found)
        report.add(law, *found.tolist())
    return report


def _steps(law: Arguments) -> tuple[float, np.ndarray, np.ndarray]:
    """The mean less the first count, the counts from 0, and the z at which each ends."""
    match law:
        case (lam,):
            mean, rarer, low, high = lam, lam, 0, math.inf
        case n, p:
            mean, rarer, low, high = n * p, n * min(p, 1 - p), 0, n
        case good, bad, draws:
            mean = Fraction(good * draws) / Fraction(good + bad)
            low, high = max(0, draws - bad), min(good, draws)
            rarer = min(mean - low, high - mean)
    reach = int(15 * math.sqrt(rarer)) + 60
    # Offsets from the first count keep their digits beyond 2^53.
    first = max(low, int(mean) - reach)
    k = np.arange(min(high, int(mean) + reach) - first, dtype=float)
    match law:
        case (lam,):
            ratios = lam / (first + 1 + k)
        case n, p:
            ratios = (n - first - k) * p / ((first + 1 + k) * (1 - p))
        case good, bad, draws:
            ratios = (good - first - k) * (draws - first - k)
            ratios /= (first + 1 + k) * (bad - draws + first + 1 + k)
    logs = np.cumsum(np.append(0, np.log(ratios)))
    mass = np.exp(logs - logs.max())
    mass /= mass.sum()
    below, above = np.cumsum(mass), np.append(np.cumsum(mass[:0:-1])[::-1], 0)
    edges = np.copysign(special.ndtri(np.minimum(below, above)), below - above)
    counts = np.arange(len(mass))
    return mass @ counts, counts, edges


def check_expansion(name: str, laws: int) -> Report:
    report, between = Report(), np.linspace(-REACH, REACH, 100)
    for law in islice(GRIDS[name](10, 1e4), laws):
        mean, counts, edges = _steps(law)
        inside = abs(edges) < REACH
        z = np.concatenate([edges[inside], edges[inside], between, [-1, 1]])
        exact = np.concatenate([counts[inside], counts[inside] + 1, edges.searchsorted(between)])
        x, bounds = z.copy(), np.empty_like(z)
        run("expand_normals", Prepared(f"{name}_cornish_fisher", *law), x, bounds, len(z))
        # The kernel counts from near the mean, which is 1/2 under the average of x(-1) and x(1).
        x = x[:-2] + round(mean + 0.5 - x[-2:].mean())
        shares = (np.maximum(exact - x, x - exact - 1) / bounds[:-2])[bounds[:-2] < 0.5]
        predicted = np.sum(bounds[: inside.sum()] < 0.5)
        report.add(law, inside.sum(), predicted, np.sum(shares >= 1), shares.max())
    return report


GRIDS = {grid.__name__: grid for grid in (poisson, binomial, hypergeometric, negative_binomial)}
# Each check, and the laws that a whole run gives it.
CHECKS: dict[str, tuple[Callable[[int], Report], int]] = {
    **{f"{name} search": (partial(check_shortcut, name), 500_000) for name in GRIDS},
    **{f"{name} cornish-fisher": (partial(check_expansion, name), 50_000) for name in [*GRIDS][:3]},
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1, help="multiplies the number of laws")
    scale, wrong = parser.parse_args().scale, 0
    for name, (check, laws) in CHECKS.items():
        report = check(int(scale * laws))
        wrong += report.wrong
        print(f"{name}: {report}", flush=True)
    raise SystemExit("a sure prediction was wrong" if wrong else 0)


if __name__ == "__main__":
    main()
