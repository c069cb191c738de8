"""The mean and variance of a product of powers of gamma variates."""

from functools import cache

from tests.support.precise.special import exp, expm1, mp


@cache
def _log_rise(a, h):
    """log(gamma(a + h) / gamma(a)). Its part of second order in h has 30 digits."""
    if abs(h) < 1e-15 * a:
        with mp.workdps(50):
            first, second = mp.psi(0, +a), mp.psi(1, +a)
        return h * first + h * h * second / 2
    with mp.workdps(70 + max(0, int(mp.log10(a)))):
        return mp.loggamma(a + h) - mp.loggamma(a)


def of_gamma_powers(scale, *factors):
    def log_moment(order):
        exists = all(a + order * h > 0 for a, h in factors)
        return sum(_log_rise(a, order * h) for a, h in factors) if exists else mp.inf

    first, second = log_moment(1), log_moment(2)
    if second == mp.inf:
        return (mp.inf if first == mp.inf else scale * exp(first)), mp.inf
    return scale * exp(first), scale**2 * exp(second) * -expm1(max(2 * first - second, -1e4))
