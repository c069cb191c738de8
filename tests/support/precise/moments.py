"""Each named law's mean and variance from its textbook formula, and parameters to try it at.

A reference takes its class's arguments, and is evaluated with enough digits for what cancels.
"""

import math
import sys
from functools import cache

import numpy as np
from scipy import integrate, special

from tests.support.precise.special import exp, expm1, log1p, log_hurwitz, mp

INF, NAN, LARGEST = mp.inf, mp.nan, sys.float_info.max


@cache
def _log_rise(a, h):
    """log(gamma(a + h) / gamma(a)). Its part of second order in h has 30 digits."""
    if abs(h) < 1e-15 * a:
        with mp.workdps(50):
            first, second = mp.psi(0, +a), mp.psi(1, +a)
        return h * first + h * h * second / 2
    with mp.workdps(70 + max(0, int(mp.log10(a)))):
        return mp.loggamma(a + h) - mp.loggamma(a)


def _of_gamma_powers(scale, *factors):
    def log_moment(order):
        exists = all(a + order * h > 0 for a, h in factors)
        return sum(_log_rise(a, order * h) for a, h in factors) if exists else INF

    first, second = log_moment(1), log_moment(2)
    if second == INF:
        return (INF if first == INF else scale * exp(first)), INF
    return scale * exp(first), scale**2 * exp(second) * -expm1(max(2 * first - second, -1e4))


def beta(a, b):
    return a / (a + b), a * b / (a + b) ** 2 / (a + b + 1)


def pert(low, mode, high, shape):
    mean = (low + shape * mode + high) / (shape + 2)
    return mean, (mean - low) * (high - mean) / (shape + 3)


def triangular(low, mode, high):
    squares = (high - low) ** 2 + (mode - low) ** 2 + (high - mode) ** 2
    return (low + mode + high) / 3, squares / 36


def gamma(shape, scale=1, rate=1):
    return shape * scale / rate, shape * (scale / rate) ** 2


def pearson_v(shape, scale):
    mean = scale / (shape - 1) if shape > 1 else INF
    return mean, mean**2 / (shape - 2) if shape > 2 else INF


def pearson_vi(p, q, scale):
    mean = scale * p / (q - 1) if q > 1 else INF
    return mean, mean**2 * (p + q - 1) / p / (q - 2) if q > 2 else INF


def lomax(shape, scale):
    return pearson_vi(1, shape, scale)


def pareto(shape, scale):
    mean, var = lomax(shape, scale)
    return scale + mean, var


def lognormal(mu, sigma):
    spread = -expm1(-min(sigma**2, 1e4))
    return exp(mu + sigma**2 / 2), exp(2 * mu + 2 * sigma**2) * spread


def generalized_extreme_value(xi, loc, scale):
    if not xi:
        return loc + scale * mp.euler, (scale * mp.pi) ** 2 / 6
    mean, var = _of_gamma_powers(1, (mp.one, -xi))
    return (loc + scale * (mean - 1) / xi if xi < 1 else INF), var * (scale / xi) ** 2


def generalized_pareto(xi, loc, scale):
    if xi >= 1:
        return INF, INF
    return loc + scale / (1 - xi), (scale / (1 - xi)) ** 2 / (1 - 2 * xi) if xi < 0.5 else INF


def johnson_su(gamma, delta, loc, scale):
    step, centre = delta**-2, abs(gamma) / delta
    shift = exp(step / 2 + centre) * -expm1(-min(2 * centre, 1e4)) / 2
    waves = exp(step + 2 * centre) * (1 + exp(-4 * centre)) / 2
    return loc - scale * mp.sign(gamma) * shift, scale**2 * expm1(min(step, 1e5)) * (waves + 1) / 2


@cache
def _logistic_moment(order, gamma, delta):
    marks = [0, 1 / delta, 2 / delta, *(gamma + k * delta for k in (-40, -8, 0, 8, 40))]
    return _normal_average(lambda z: order * special.log_expit((z - gamma) / delta), marks)


def _normal_average(log_function, marks):
    """Of a positive function, given by its logarithm."""
    marks = sorted({-12.0, *(float(m) for m in marks if -12 < m < 90), 90.0})
    top = max(log_function(z) - z * z / 2 for z in np.linspace(-12, 90, 500).tolist() + marks)
    area = integrate.quad(
        lambda z: math.exp(log_function(z) - z * z / 2 - top),
        *(-12, 90),
        points=marks[1:-1],
        epsabs=0,
        epsrel=1e-13,
        limit=500,
        full_output=True,
    )[0]
    return area * exp(top) / mp.sqrt(2 * mp.pi)


def johnson_sb(gamma, delta, loc, scale):
    """Of the distance from the nearer end, which is the logistic function of a normal variate."""
    centre = abs(gamma) / delta
    if delta > 5000:
        median = 1 / (1 + exp(centre))
        slope, tilt = median * (1 - median), 1 - 2 * median
        near = median + slope * tilt / delta**2 / 2
        var = (slope / delta) ** 2 * (1 + (tilt**2 / 2 + 1 - 6 * slope) / delta**2)
    elif centre > 1e5 and abs(gamma) > 80:
        near = var = mp.zero
    elif delta < 1e-14:
        near = mp.ncdf(-abs(gamma))
        var = near * (1 - near)
    else:
        first, second = (_logistic_moment(k, float(abs(gamma)), float(delta)) for k in (1, 2))
        near, var = first, second - first**2
    return loc + scale * (near if gamma >= 0 else 1 - near), scale**2 * var


def gompertz(shape, scale):
    mean, var = _standard_gompertz(shape)
    return scale * mean, scale**2 * var


@cache
def _standard_gompertz(shape):
    """``log1p(E / shape)``, by the trapezoidal rule over the logarithm of the exponential E."""
    with mp.workdps(25):
        points = [mp.exp(mp.mpf(k) / 4) for k in range(-170, 17)]
        pairs = [(log1p(e / shape), e * mp.exp(-e) / 4) for e in points]
        mean = sum(x * weight for x, weight in pairs)
        return mean, sum((x - mean) ** 2 * weight for x, weight in pairs)


def von_mises(mu, kappa):
    reach = float(min(mp.pi, 14 / mp.sqrt(kappa))) if kappa else math.pi
    nodes, weights = np.polynomial.legendre.leggauss(80)
    with np.errstate(under="ignore"):
        weights = weights * np.exp(-2 * (math.sqrt(kappa) * np.sin(reach * nodes / 2)) ** 2)
    return mu, mp.mpf(reach) ** 2 * float(weights @ nodes**2 / weights.sum())


def skew_normal(alpha, loc, scale):
    shift = alpha * mp.sqrt(2 / mp.pi / (1 + alpha**2))
    return loc + scale * shift, scale**2 * (1 - shift**2)


def student_t(df):
    return (0, df / (df - 2) if df > 2 else INF) if df > 1 else (NAN, NAN)


def stable(alpha, beta, loc, scale):
    if alpha > 1:
        return loc, 2 * scale**2 if alpha == 2 else INF
    return (beta * INF, INF) if abs(beta) == 1 else (NAN, NAN)


def hyperexponential(weights, rates):
    first, second = (
        sum(w / rate**k for w, rate in zip(weights, rates, strict=True)) / sum(weights)
        for k in (1, 2)
    )
    return first, 2 * second - first**2


def phase_type(initial, rates):
    inverse = (-mp.matrix(rates)) ** -1
    times = inverse * mp.ones(len(initial), 1)
    first, second = (mp.fdot(initial, each) for each in (times, inverse * times))
    return first, 2 * second - first**2


def beta_binomial(n, a, b):
    mean, var = beta(a, b)
    return n * mean, n * var * (a + b + n)


def negative_binomial(n, p, count):
    return n * (1 - p) / p + n * (count == "trials"), n * (1 - p) / p**2


def hypergeometric(good, bad, draws):
    total = good + bad
    spread = good * bad * draws * (total - draws)
    return good * draws / max(total, 1), spread and spread / total**2 / (total - 1)


def log_series(p):
    if not p:
        return 1, 0
    mean = -p / (1 - p) / log1p(-p)
    return mean, mean / (1 - p) - mean**2


def zipf(a, n=INF):
    def total(power):
        if n < 4 or a > 200:
            return sum(exp((power - a) * mp.log(k)) for k in range(1, int(min(n, 3)) + 1))
        if n == INF and a <= power + 1:
            return INF
        with mp.workdps(70):
            beyond_one = exp(log_hurwitz(a - power + mp.mpf("1e-35"), 2, n + 1))
        return 1 + beyond_one

    mean, second = total(1) / total(0), total(2) / total(0)
    return mean, second - mean**2 if second < INF else INF


def _both_signs(*sizes):
    return (0.0, *sizes, *(-size for size in sizes))


SCALES = (5e-324, 1e-300, 1e-160, 1e-60, 0.7, 1e60, 3e154, 1e260, LARGEST)
SHAPES = (*SCALES, 1e-17, 0.004, 0.03, 1.0, 1 + 1e-9, 2.0, 2 + 1e-9, 3.7, 25.0, 1e4, 1e9, 1e17)
PLACES = _both_signs(1e-300, 3.0, 1e155, 8e307, LARGEST)
SIGNED = _both_signs(1e-300, 1e-17, 1e-6, 0.3, 0.5, 1.0, 7.0, 30.0, 200.0, 1e17, 1e200, LARGEST)
CHANCES = (0.0, 5e-324, 1e-300, 1e-160, 1e-17, 1e-9, 0.3, 1 - 1e-9, 1 - 2**-53, 1.0)
COUNTS = (0, 1, 2, 3, 1000, 2**32 + 1, 2**53 + 1, 10**17, 10**17 + 2, 2**62, 2**63 - 1)
INTEGERS = (*COUNTS, *(-count for count in COUNTS[1:]), -(2**63))
WAITS = ("trials", "failures")
PLACED, SHAPED = {"loc": PLACES, "scale": SCALES}, {"shape": SHAPES, "scale": SCALES}
PEAKED = {"low": PLACES, "mode": PLACES, "high": PLACES}
PAIRS = [[first, second] for first in SCALES for second in SCALES]
WEIGHTS = [pair for pair in PAIRS if 1e-270 < sum(pair) < math.inf]
TWO_PHASES = [
    [[-first, onward * first], [back * second, -second]]
    for first in (1e-150, 1.0, 1e70, 1e150)
    for second in (1e-150, 1e-80, 1.0, 1e150)
    for onward, back in ((0, 0), (1e-17, 0.5), (1, 0), (1, 1 - 2**-40))
]

# A class's name, its reference, and the values of each argument. It may refuse some combinations.
MOMENTS = [
    ("Bernoulli", lambda p: (p, p * (1 - p)), {"p": CHANCES}),
    ("Beta", beta, {"a": SHAPES, "b": SHAPES}),
    ("BetaBinomial", beta_binomial, {"n": COUNTS, "a": SHAPES, "b": SHAPES}),
    ("Binomial", lambda n, p: (n * p, n * p * (1 - p)), {"n": COUNTS, "p": CHANCES}),
    (
        "Burr",
        lambda c, k, scale: _of_gamma_powers(scale, (mp.one, 1 / c), (k, -1 / c)),
        {"c": SHAPES, "k": SHAPES, "scale": SCALES},
    ),
    ("Cauchy", lambda loc, scale: (NAN, NAN), PLACED),
    ("ChiSquared", lambda df: (df, 2 * df), {"df": SHAPES[1:]}),
    ("Constant", lambda value: (value, 0), {"value": INTEGERS}),
    (
        "DiscreteUniform",
        lambda low, high: ((low + high) / 2, ((high - low + 1) ** 2 - 1) / 12),
        {"low": INTEGERS, "high": INTEGERS},
    ),
    ("Erlang", lambda k, mean: gamma(k, mean / k), {"k": COUNTS, "mean": SCALES}),
    ("Erlang", lambda k, rate: gamma(k, rate=rate), {"k": COUNTS, "rate": SCALES}),
    ("Exponential", lambda mean: gamma(1, mean), {"mean": SCALES}),
    ("Exponential", lambda rate: gamma(1, rate=rate), {"rate": SCALES}),
    (
        "F",
        lambda dfnum, dfden: pearson_vi(dfnum / 2, dfden / 2, dfden / dfnum),
        {"dfnum": SHAPES[1:], "dfden": SHAPES},
    ),
    ("Gamma", gamma, SHAPED),
    ("Gamma", gamma, {"shape": SHAPES, "rate": SCALES}),
    ("GeneralizedExtremeValue", generalized_extreme_value, {"xi": SIGNED, **PLACED}),
    ("GeneralizedPareto", generalized_pareto, {"xi": SIGNED, **PLACED}),
    ("Geometric", lambda p, count: negative_binomial(1, p, count), {"p": CHANCES, "count": WAITS}),
    ("Gompertz", gompertz, SHAPED),
    ("Gumbel", lambda loc, scale: generalized_extreme_value(0, loc, scale), PLACED),
    (
        "HalfNormal",
        lambda scale: (scale * mp.sqrt(2 / mp.pi), scale**2 * (1 - 2 / mp.pi)),
        {"scale": SCALES},
    ),
    ("Hyperexponential", hyperexponential, {"weights": WEIGHTS, "rates": PAIRS}),
    ("Hypergeometric", hypergeometric, {"good": COUNTS, "bad": COUNTS, "draws": COUNTS}),
    (
        "InverseGaussian",
        lambda mean, shape: (mean, mean**3 / shape),
        {"mean": SHAPES, "shape": SHAPES},
    ),
    ("JohnsonSB", johnson_sb, {"gamma": SIGNED, "delta": SHAPES, **PLACED}),
    ("JohnsonSU", johnson_su, {"gamma": SIGNED, "delta": SHAPES, **PLACED}),
    ("Laplace", lambda loc, scale: (loc, 2 * scale**2), PLACED),
    (
        "LogLogistic",
        lambda shape, scale: _of_gamma_powers(scale, (mp.one, 1 / shape), (mp.one, -1 / shape)),
        SHAPED,
    ),
    ("LogSeries", log_series, {"p": CHANCES}),
    ("Logistic", lambda loc, scale: (loc, (scale * mp.pi) ** 2 / 3), PLACED),
    ("Lognormal", lognormal, {"mu": (*PLACES, -1200.0, -700.0, 700.0, 1000.0), "sigma": SHAPES}),
    ("Lognormal", lambda mean, sd: (mean, sd**2), {"mean": SCALES, "sd": SCALES}),
    ("Lomax", lomax, SHAPED),
    ("NegativeBinomial", negative_binomial, {"n": SHAPES, "p": CHANCES, "count": WAITS[1:]}),
    ("NegativeBinomial", negative_binomial, {"n": COUNTS, "p": CHANCES, "count": WAITS}),
    ("Normal", lambda mean, sd: (mean, sd**2), {"mean": PLACES, "sd": SCALES}),
    ("Pareto", pareto, SHAPED),
    ("PearsonV", pearson_v, SHAPED),
    ("PearsonVI", pearson_vi, {"p": SHAPES, "q": SHAPES, "scale": SCALES}),
    ("Pert", pert, {**PEAKED, "shape": (0.0, 4.0, 1e17, *SCALES)}),
    ("PhaseType", phase_type, {"initial": ([1.0, 0.0], [0.25, 0.75]), "rates": TWO_PHASES}),
    ("Poisson", lambda lam: (lam, lam), {"lam": SHAPES}),
    (
        "Rayleigh",
        lambda scale: (scale * mp.sqrt(mp.pi / 2), scale**2 * (2 - mp.pi / 2)),
        {"scale": SCALES},
    ),
    ("SkewNormal", skew_normal, {"alpha": SIGNED, **PLACED}),
    ("Stable", stable, {"alpha": (0.5, 1.0, 1.5, 2.0), "beta": (-1.0, 0.3, 1.0), **PLACED}),
    ("StudentT", student_t, {"df": SHAPES}),
    ("Triangular", triangular, PEAKED),
    (
        "Uniform",
        lambda low, high: ((low + high) / 2, (high - low) ** 2 / 12),
        {"low": (*PLACES, 3e154), "high": (*PLACES, 3e154)},
    ),
    ("VonMises", von_mises, {"mu": (0.0, 3.0), "kappa": (0.0, *SHAPES)}),
    ("Weibull", lambda shape, scale: _of_gamma_powers(scale, (mp.one, 1 / shape)), SHAPED),
    ("Zipf", zipf, {"a": (*SHAPES, 3.0, 3 + 1e-9, 1000.0, 1500.0)}),
    ("Zipf", zipf, {"a": (0.0, *SHAPES, 3.0, 1000.0, 1500.0), "n": COUNTS}),
]
