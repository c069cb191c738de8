"""Near-minimax polynomial and rational approximations, in multiple precision."""

from collections.abc import Callable

import mpmath as mp

Function = Callable[[mp.mpf], mp.mpf]


def _chebyshev_nodes(low: mp.mpf, high: mp.mpf, count: int) -> list[mp.mpf]:
    angles = (mp.mpf(2 * i + 1) / (2 * count) for i in range(count))
    return [(low + high) / 2 + (high - low) / 2 * mp.cospi(angle) for angle in angles]


def polynomial(function: Function, low: mp.mpf, high: mp.mpf, terms: int) -> list[mp.mpf]:
    """Coefficients, constant first, of the interpolant at the Chebyshev nodes."""
    nodes = _chebyshev_nodes(mp.mpf(low), mp.mpf(high), terms)
    powers = mp.matrix([[x**j for j in range(terms)] for x in nodes])
    return list(mp.lu_solve(powers, [function(x) for x in nodes]))


def rational(
    function: Function, low: mp.mpf, high: mp.mpf, terms: int
) -> tuple[list[mp.mpf], list[mp.mpf]]:
    """Numerator and denominator with a small relative error.

    Reweighted linear least squares: Sanathanan and Koerner, IEEE Trans. Autom. Control 8 (1963).
    """
    nodes = _chebyshev_nodes(mp.mpf(low), mp.mpf(high), 6 * terms)
    values = [function(x) for x in nodes]
    below = [mp.mpf(1)]
    for _ in range(5):
        rows, targets = [], []
        for x, y in zip(nodes, values, strict=True):
            weight = 1 / (y * mp.fsum(c * x**j for j, c in enumerate(below)))
            powers = [weight * x**j for j in range(terms)]
            rows.append(powers + [-y * power for power in powers[1:]])
            targets.append(weight * y)
        with mp.workdps(150):
            solution = list(mp.lu_solve(mp.matrix(rows), targets))
        above, below = solution[:terms], [mp.mpf(1), *solution[terms:]]
    return above, below
