"""Special functions for any size of argument, where mpmath's own hang or give up.

A function named for tails returns ``(log cdf, log sf)``. The lesser tail is computed and the other
is its complement, so both logarithms are good to 1e-13 relative or better.
"""

import itertools
import math
from functools import lru_cache

import mpmath
import numpy as np
from scipy.special import erfcx

# A context of our own leaves other tests' precision alone.
mp = mpmath.MPContext()
mp.dps = 40

BELOW_ALL, ABOVE_ALL = (-mp.inf, mp.zero), (mp.zero, -mp.inf)
_CONVERGED = mp.mpf("1e-19")
# Continued fractions are slow within this many deviations of the centre of so large a shape.
_CENTRE, _LARGE_SHAPE = 6, 100

_nodes, _weights = np.polynomial.legendre.leggauss(16)
_PANELS = 24
_NODES = (np.arange(_PANELS)[:, None] + (_nodes + 1) / 2).ravel() / _PANELS
_WEIGHTS = np.tile(_weights, _PANELS) / (2 * _PANELS)


def precisely(value):
    if isinstance(value, list):
        return [precisely(each) for each in value]
    return value if isinstance(value, str) else mp.mpf(value)


def digits_for(*shapes):
    """Large shapes cancel in a log density, and small ones in a tail's complement."""
    sizes = [0, *(math.log10(abs(shape)) for shape in shapes if shape)]
    return 40 + 20 * math.ceil((max(sizes) - min(sizes)) / 20)


def exp(v):
    """Saturates far beyond the floats, where the exponent alone would fill the memory."""
    return mp.zero if v < -1e5 else mp.exp(min(v, 1e5))


def log1p(x):
    """Several times as fast as mpmath's own, as is `expm1`."""
    return x if mp.mag(x) < -mp.prec else mp.log(mp.fadd(1, x, prec=2 * mp.prec))


def expm1(v):
    return v if mp.mag(v) < -mp.prec else mp.exp(v, prec=mp.prec - min(mp.mag(v), 0)) - 1


def log1p_exp(v):
    return max(v, 0) + log1p(exp(-abs(v)))


def log1m_exp(v):
    return mp.log(-expm1(v)) if v > -1 else log1p(-exp(v))


def log_sum(logs):
    top = max(logs)
    return top + mp.log(sum(exp(each - top) for each in logs))


def times_log(a, x):
    return a * mp.log(x) if a else mp.zero


def from_lower(log_cdf):
    return log_cdf, log1m_exp(log_cdf)


def from_upper(log_sf):
    return log1m_exp(log_sf), log_sf


def from_shares(below, above):
    if below < above:
        return from_lower(mp.log(below / (below + above)))
    return from_upper(mp.log(above / (below + above)))


def from_log_hazard(v):
    return (v, -exp(v)) if v < -100 else from_upper(-exp(v))


def log_gamma(a):
    return _log_gamma(a, mp.prec)


@lru_cache(256)
def _log_gamma(a, _precision):
    return mp.loggamma(a)


def log_beta(a, b):
    return log_gamma(a) + log_gamma(b) - log_gamma(a + b)


def integral(exponent, length):
    """Of ``exp(exponent)`` from 0, in floats: the exponent must be smooth and free of cancelling.

    mpmath supplies the exponent's coefficients and the factor in front, which do cancel.
    """
    with np.errstate(under="ignore"):
        return length * mp.mpf(float(_WEIGHTS @ np.exp(exponent(float(length) * _NODES))))


def _exp_excess(s):
    """``exp(s) - 1 - s`` for s up to about 2."""
    total = np.ones_like(s)
    for n in range(28, 2, -1):
        total = 1 + total * s / n
    return total * s * s / 2


def _fraction(first, terms, tolerance):
    """``first + a1 / (b1 + a2 / (b2 + ...))``, by the recurrence of its convergents."""
    top, top_before, bottom, bottom_before, last = first, mp.one, mp.one, mp.zero, mp.inf
    for count, (a, b) in enumerate(itertools.islice(terms, 20_000), 1):
        top, top_before = b * top + a * top_before, top
        bottom, bottom_before = b * bottom + a * bottom_before, bottom
        # One step can be idle when the next is not.
        if count % 6 == 0:
            value = top / bottom
            if abs(value - last) <= tolerance * abs(value):
                return value
            last = value
    raise ArithmeticError("the reference's continued fraction did not converge")


def mills(z):
    """The normal law's upper tail over its density."""
    if z * z < 6 * mp.dps:
        return mp.erfc(z / mp.sqrt(2)) * mp.exp(z * z / 2) * mp.sqrt(mp.pi / 2)
    total, term, n = mp.zero, 1 / z, 1
    while abs(term) > mp.eps * total:
        total, term, n = total + term, -term * n / (z * z), n + 2
    return total


def log_normal_density(z):
    return -(z * z + mp.log(2 * mp.pi)) / 2


def normal_tails(z):
    lesser = log_normal_density(z) + mp.log(mills(abs(z)))
    return from_lower(lesser) if z < 0 else from_upper(lesser)


def log_wedge(h, a):
    """Of twice the normal density times the tail at ``a t``, integrated over t from h up."""
    k, norm = a * h, mp.hypot(1, a)
    start, size = h * norm, mills(k)
    if start > 1e9:
        return mp.log(size / (mp.pi * start * norm)) - start * start / 2
    slope, rate, first = float(start), float(a / norm), float(k)

    def exponent(s):
        ratio = erfcx((first + rate * s) / math.sqrt(2)) / erfcx(first / math.sqrt(2))
        return np.log(ratio) - s * (slope + s / 2)

    area = integral(exponent, 90 / (start + mp.sqrt(start * start + 90)))
    return mp.log(size * area / (mp.pi * norm)) - start * start / 2


def gamma_tails(a, x):
    front = a * mp.log(x) - x - log_gamma(a)
    if a > _LARGE_SHAPE and abs(x - a) < _CENTRE * mp.sqrt(a):
        # Over log(t / x), away from the mode.
        sign, slope, size = (1 if x > a else -1), float(abs(x - a)), float(x)
        area = integral(lambda s: -slope * s - size * _exp_excess(sign * s), 13 / mp.sqrt(a))
        return (from_upper if x > a else from_lower)(front + mp.log(area))
    if x < a + 3:
        terms = (
            (x * (n // 2) if n % 2 == 0 else -x * (a + n // 2), a + n) for n in itertools.count(1)
        )
        return from_lower(front - mp.log(_fraction(a, terms, _CONVERGED * min(a, 1))))
    terms = ((n * (a - n), x - a + (2 * n + 1)) for n in itertools.count(1))
    return from_upper(front - mp.log(_fraction(x - a + 1, terms, _CONVERGED)))


def beta_tails(a, b, x, y):
    """At x, with ``y = 1 - x`` given so that either may be tiny."""
    n = a + b
    central = min(a, b) > _LARGE_SHAPE and abs(a * y - b * x) < _CENTRE * mp.sqrt(a * b / n)
    if (x * b > y * a) if central else (x * (b + 1) > y * (a + 1)):
        return _lower_beta(b, a, y, x, central)[::-1]
    return _lower_beta(a, b, x, y, central)


def _lower_beta(a, b, x, y, central):
    front = a * mp.log(x) + b * mp.log(y) - log_beta(a, b)
    if central:
        slope, n, p, q = map(float, (a * y - b * x, a + b, x, y))

        # Over the fall in the log odds.
        def exponent(s):
            return -slope * s - n * np.log1p(q * _exp_excess(p * s) + p * _exp_excess(-q * s))

        return from_lower(front + mp.log(integral(exponent, 13 * mp.sqrt(1 / a + 1 / b))))

    def terms():
        for m in itertools.count():
            yield -(a + m) * (a + b + m) * x, a + (2 * m + 1)
            yield (m + 1) * (b - (m + 1)) * x, a + (2 * m + 2)

    return from_lower(front - mp.log(_fraction(a, terms(), _CONVERGED * min(a, 1))))


def log_hurwitz(a, start, stop=mp.inf):
    """Of the sum of ``k**-a`` from `start`, by Euler and Maclaurin once the terms fall slowly."""
    total, k = mp.zero, mp.mpf(start)
    while k < 2 * a + 16:
        term = exp(-a * mp.log(k / start))
        total, k = total + term, k + 1
        if term < _CONVERGED or k == stop:
            return mp.log(total) - a * mp.log(start)

    def beyond(k):
        rest, derivative = k / (a - 1) + 0.5, a / k
        for n in range(2, 22, 2):
            rest += mp.bernoulli(n) / math.factorial(n) * derivative
            derivative *= (a + n - 1) * (a + n) / (k * k)
        return rest * exp(-a * mp.log(k / start))

    return mp.log(total + beyond(k) - (beyond(stop) if stop < mp.inf else 0)) - a * mp.log(start)


def table_sum(rising, falling):
    """The sum over j >= 0 of ``1 / prod((r + j)!) prod((f - j)!)``, over its first term.

    The two pairs of counts are the cells of a two-by-two table, at or beyond its mode.
    """
    cells = [(mp.mpf(c) + 0.5, 1) for c in rising] + [(mp.mpf(c) + 0.5, -1) for c in falling]
    slope, bend = sum(s * mp.log(z) for z, s in cells), sum(1 / z for z, _ in cells)
    reach = float(min(11 / mp.sqrt(bend), 50 / max(slope, 1e-30)))
    if reach < 20_000:
        j = np.arange(min(int(2 * reach) + 60, *falling), dtype=float)
        (a, b), (c, d) = map(float, falling), map(float, rising)
        with np.errstate(under="ignore"):
            return 1 + mp.mpf(np.cumprod((a - j) * (b - j) / ((c + j + 1) * (d + j + 1))).sum())

    # Every cell now holds millions, so two terms of Stirling's series are enough.
    def exponent(j):
        total = -float(slope) * j
        for z, sign in cells:
            z, u = float(z), sign * j / float(z)
            total -= z * sum((-u) ** n / (n * (n - 1)) for n in range(2, 10))
            total -= u / (1 + u) / (24 * z)
        return total

    return integral(exponent, reach) + 0.5 + slope / 12 + (3 * slope * bend - slope**3) / 720
