"""Random's methods for distributions.

Each leaves unusual and bad arguments to the standard library's method, which draws through ours.
"""

from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.long cimport PyLong_AsDouble, PyLong_CheckExact
from libc.math cimport INFINITY, M_PI, fabs, fmod, isfinite, isinf, isnan
from libc.stdint cimport int64_t

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.prepared cimport Prepared
from rvcore._driver.native cimport rv_kernel, rv_prepared, rv_prepare, rv_value
from rvcore._driver.routine cimport real, whole
from rvcore._driver.reader cimport Reader, draw_one
from rvcore._drop_in.basic cimport RANDOM, STANDARD_EXPONENTIAL, STANDARD_NORMAL
from rvcore._drop_in.stdlib_base cimport plain_reader, read_integer

import operator
import random

cdef object Standard = random.Random
cdef const rv_kernel *BETA = find_export("beta").kernel
cdef const rv_kernel *BINOMIAL = find_export("binomial").kernel
cdef const rv_kernel *GAMMA = find_export("gamma").kernel
cdef const rv_kernel *LOGNORMAL = find_export("lognormal").kernel
cdef const rv_kernel *PARETO = find_export("pareto").kernel
cdef const rv_kernel *TRIANGULAR = find_export("triangular").kernel
cdef const rv_kernel *VON_MISES = find_export("von_mises").kernel
cdef const rv_kernel *WEIBULL = find_export("weibull").kernel


cdef inline bint read_real(number, double *x) except -1:
    """False for any type but float and int, as the result would then have that type."""
    if PyFloat_CheckExact(number):
        x[0] = PyFloat_AS_DOUBLE(number)
    elif PyLong_CheckExact(number):
        x[0] = PyLong_AsDouble(number)
    else:
        return False
    return True


cdef inline double standard(Reader reader, Prepared kernel) except? -1:
    cdef rv_value value
    draw_one(reader, &kernel.law, &value)
    return value.real


cdef inline rv_value drawn(Reader reader, const rv_kernel *kernel, rv_value *row) except *:
    cdef rv_value value
    cdef rv_prepared law
    rv_prepare(kernel.prepare, &law, row)
    draw_one(reader, &law, &value)
    return value


cdef inline double draw(Reader reader, const rv_kernel *kernel, double a, double b) except? -1:
    return drawn(reader, kernel, [real(a), real(b)]).real


cdef inline object normal(Reader reader, mu, sigma):
    cdef double mean, sd, z = standard(reader, STANDARD_NORMAL)
    if read_real(mu, &mean) and read_real(sigma, &sd):
        return mean + z * sd
    return mu + z * sigma


cdef inline double within_floats(double x, str method) except? -1:
    if isinf(x):
        raise OverflowError(f"{method} drew a value too large for a float")
    return x


cdef inline double positive_shape(str name, number) except -1:
    """The standard library never returns for an infinite or NaN shape."""
    cdef double shape = number
    if not 0 < shape < INFINITY:
        raise ValueError(f"{name} must be positive and finite, got {number!r}")
    return shape


cdef object huge_binomial(Reader reader, n, double p):
    """Halves `n` at the median of its uniforms, which is a beta variate.

    Knuth, The Art of Computer Programming, volume 2, section 3.4.1 F.
    """
    cdef double median
    successes = 0
    while n >> 61:
        rank = n // 2 + 1
        median = draw(reader, BETA, rank, n + 1 - rank)
        if median >= p:
            n, p = rank - 1, p / median
        else:
            successes, n, p = successes + rank, n - rank, (p - median) / (1 - median)
    return successes + drawn(reader, BINOMIAL, [whole(n), real(p)]).integer


cdef class VariateMethods:
    def uniform(self, a, b):
        """A uniform float between `a` and `b`."""
        cdef Reader reader = plain_reader(self)
        cdef double low, high
        if reader is not None and read_real(a, &low) and read_real(b, &high):
            return low + (high - low) * standard(reader, RANDOM)
        return Standard.uniform(self, a, b)

    def triangular(self, low=0.0, high=1.0, mode=None):
        """A float from `low` to `high`, whose density peaks at `mode`: by default, the middle."""
        cdef Reader reader = plain_reader(self)
        cdef double left, right, peak
        if reader is not None and read_real(low, &left) and read_real(high, &right):
            peak = 0.5 * left + 0.5 * right
            if (mode is None or read_real(mode, &peak)) and left <= peak <= right:
                if 0 < right - left < INFINITY:
                    return drawn(reader, TRIANGULAR, [real(left), real(peak), real(right)]).real
        return Standard.triangular(self, low, high, mode)

    def normalvariate(self, mu=0.0, sigma=1.0):
        """A normal variate with mean `mu` and standard deviation `sigma`."""
        cdef Reader reader = plain_reader(self)
        if reader is None:
            return Standard.normalvariate(self, mu, sigma)
        return normal(reader, mu, sigma)

    def gauss(self, mu=0.0, sigma=1.0):
        """The same as `normalvariate`."""
        cdef Reader reader = plain_reader(self)
        if reader is None:
            return Standard.gauss(self, mu, sigma)
        return normal(reader, mu, sigma)

    def lognormvariate(self, mu, sigma):
        """A variate whose logarithm is normal, with mean `mu` and standard deviation `sigma`."""
        cdef Reader reader = plain_reader(self)
        cdef double mean = mu, sd = sigma
        if reader is None or not (isfinite(mean) and isfinite(sd)):
            return Standard.lognormvariate(self, mu, sigma)
        return within_floats(draw(reader, LOGNORMAL, mean, fabs(sd)), "lognormvariate")

    def expovariate(self, lambd=1.0):
        """An exponential variate with rate `lambd`, so with mean ``1 / lambd``."""
        cdef Reader reader = plain_reader(self)
        cdef double rate
        if reader is None:
            return Standard.expovariate(self, lambd)
        if not read_real(lambd, &rate):
            return <object>standard(reader, STANDARD_EXPONENTIAL) / lambd
        if rate == 0:
            raise ZeroDivisionError("lambd, the rate, must not be 0")
        return standard(reader, STANDARD_EXPONENTIAL) / rate

    def vonmisesvariate(self, mu, kappa):
        """An angle from 0 to 2 pi, about the direction `mu` with concentration `kappa`."""
        cdef Reader reader = plain_reader(self)
        cdef double direction = mu, concentration = kappa, angle
        if isnan(concentration):
            raise ValueError("kappa must be a number, got nan")
        if reader is None:
            return Standard.vonmisesvariate(self, mu, kappa)
        angle = fmod(draw(reader, VON_MISES, direction, max(concentration, 0)), 2 * M_PI)
        return angle + 2 * M_PI if angle < 0 else angle

    def gammavariate(self, alpha, beta):
        """A gamma variate with shape `alpha` and scale `beta`, so with mean ``alpha * beta``."""
        cdef Reader reader = plain_reader(self)
        cdef double shape = positive_shape("alpha", alpha), scale = beta
        if reader is None or not 0 < scale < INFINITY:
            return Standard.gammavariate(self, alpha, beta)
        return draw(reader, GAMMA, shape, scale)

    def betavariate(self, alpha, beta):
        """A beta variate, whose mean is ``alpha / (alpha + beta)``."""
        cdef Reader reader = plain_reader(self)
        if reader is None:
            return Standard.betavariate(self, alpha, beta)
        return draw(reader, BETA, positive_shape("alpha", alpha), positive_shape("beta", beta))

    def paretovariate(self, alpha):
        """A Pareto variate with shape `alpha`, which is at least 1."""
        cdef Reader reader = plain_reader(self)
        cdef double shape = alpha
        if reader is None or not 0 < shape < INFINITY:
            return Standard.paretovariate(self, alpha)
        return within_floats(draw(reader, PARETO, shape, 1), "paretovariate")

    def weibullvariate(self, alpha, beta):
        """A Weibull variate with scale `alpha` and shape `beta`."""
        cdef Reader reader = plain_reader(self)
        cdef double shape = beta, scale, x
        if reader is None or not 0 < shape < INFINITY:
            return Standard.weibullvariate(self, alpha, beta)
        x = within_floats(draw(reader, WEIBULL, shape, 1), "weibullvariate")
        return <object>(scale * x) if read_real(alpha, &scale) else alpha * x

    def binomialvariate(self, n=1, p=0.5):
        """The successes in `n` trials that each succeed with probability `p`."""
        cdef Reader reader = plain_reader(self)
        cdef double chance = p
        cdef int64_t trials
        if reader is None and hasattr(Standard, "binomialvariate"):
            return Standard.binomialvariate(self, n, p)
        if type(n) is not int:
            n = int(n) if isinstance(n, float) and n.is_integer() else operator.index(n)
        if n < 0:
            raise ValueError(f"n must be non-negative, got {n}")
        if not 0 <= chance <= 1:
            raise ValueError(f"p must be from 0 to 1, got {p!r}")
        if reader is None:
            # Before Python 3.12 there is no method of the library's to leave this to.
            reader = self._borrowed_stream()
        if read_integer(n, &trials):
            return drawn(reader, BINOMIAL, [whole(trials), real(chance)]).integer
        return huge_binomial(reader, n, chance) if 0 < chance < 1 else n * <int>chance
