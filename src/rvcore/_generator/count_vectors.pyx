"""Generator's methods for vectors of counts."""

cimport numpy as cnp
from libc.float cimport DBL_EPSILON

from rvcore._driver.kernel cimport Kernel
from rvcore._driver.output cimport allocate, shape_of
from rvcore._driver.stream cimport Stream
from rvcore._generator.method cimport Rule, read_array, stream_of

import math
import operator

import numpy as np

from rvcore import _checks
from rvcore._driver import routine
from rvcore._laws.vectors.multinomial import conditional_chances, multinomial_kernel

cnp.import_array()

cdef Rule TRIALS = Rule("n", "non-negative", 0, integer=True)
cdef Rule PVALS = Rule("pvals", "from 0 to 1", 0, 1)
cdef double SUM_TOLERANCE = 1e-12
# NumPy's limits on the sum of `colors`.
cdef dict LARGEST_URN = {"marginals": 10**9 - 1, "count": _checks.INT64_MAX // 8}


cdef double compensated_sum(const double *terms, Py_ssize_t n) noexcept:
    """Kahan's."""
    cdef double total = 0, lost = 0, term, before
    cdef Py_ssize_t i
    for i in range(n):
        term, before = terms[i] - lost, total
        total += term
        lost = (total - before) - term
    return total


cdef object completed(pvals):
    """A copy in which each row's last entry is what the others leave."""
    cdef cnp.ndarray weights = read_array(PVALS, pvals).copy()
    cdef int axes = cnp.PyArray_NDIM(weights)
    if axes == 0 or cnp.PyArray_DIM(weights, axes - 1) == 0:
        raise ValueError(f"pvals must have a last axis that is not empty, got {pvals!r}")
    cdef Py_ssize_t _, last = cnp.PyArray_DIM(weights, axes - 1) - 1
    cdef double *row = <double *>cnp.PyArray_DATA(weights)
    cdef double rest
    for _ in range(cnp.PyArray_SIZE(weights) // (last + 1)):
        rest = 1 - compensated_sum(row, last)
        if rest < -SUM_TOLERANCE:
            message = f"sum(pvals[:-1]) must be at most 1, got {1 - rest}"
            if isinstance(pvals, np.ndarray) and pvals.dtype.kind == "f" and pvals.itemsize < 8:
                message += "; the pvals array is cast to 64-bit floating point before the sum"
            raise ValueError(message)
        # An entry that agrees to within rounding is the more accurate, and may be an exact 0.
        if abs(rest - row[last]) > 2 * DBL_EPSILON:
            row[last] = max(rest, 0.0)
        row += last + 1
    return weights


cdef object broadcast_multinomial(Stream stream, trials, weights, size):
    rows, dim = weights.shape[:-1], weights.shape[-1]
    common = np.broadcast_shapes(trials.shape, rows)
    shape = common if size is None else shape_of(size)
    if np.broadcast_shapes(common, shape) != shape:
        raise ValueError(
            f"size {shape} is not compatible with the parameters' broadcast shape {common}"
        )
    counts = allocate((*shape, dim), cnp.NPY_INT64)
    which = np.arange(math.prod(rows), dtype=np.int64).reshape(rows)
    trials, which = np.broadcast_to(trials, shape).ravel(), np.broadcast_to(which, shape).ravel()
    routine.run("varying_multinomial", trials, which, conditional_chances(weights), dim, counts,
                len(which), stream=stream)
    return counts


cdef object read_colors(colors):
    array = np.asarray(colors)
    if array.ndim != 1 or array.size and array.dtype.kind not in "iu":
        raise ValueError(f"colors must be a one-dimensional sequence of integers, got {colors!r}")
    counts = np.array(array, np.int64)
    # An unsigned count too large for int64 has turned negative.
    _checks.require_each("colors", array, counts >= 0, f"from 0 to {_checks.INT64_MAX}")
    return counts


cdef class CountVectorMethods:
    def multinomial(self, n, pvals, size=None):
        """How many of `n` trials fall in each category, along the last axis of `pvals`.

        The last category takes whatever probability the others leave.
        """
        cdef object trials = read_array(TRIALS, n)
        weights = completed(pvals)
        if trials.ndim or weights.ndim > 1:
            return broadcast_multinomial(stream_of(self), trials, weights, size)
        vectors = 1 if size is None else math.prod(shape_of(size))
        return multinomial_kernel(trials.item(), weights, vectors).sample(stream_of(self), size)

    def multivariate_hypergeometric(self, colors, nsample, size=None, method="marginals"):
        """How many of each colour are among `nsample` items drawn without replacement.

        Both values of `method` give the same draws, and keep NumPy's limits on ``sum(colors)``.
        """
        _checks.one_of("method", method, LARGEST_URN)
        try:
            draws = operator.index(nsample)
        except TypeError:
            raise ValueError(f"nsample must be an integer, got {nsample!r}") from None
        counts = read_colors(colors)
        total, largest = sum(counts.tolist()), LARGEST_URN[method]
        _checks.require(total <= largest, "sum(colors)", total, f"at most {largest} for {method!r}")
        _checks.require(0 <= draws <= total, "nsample", draws, f"from 0 to sum(colors), {total}")
        cdef Kernel kernel = Kernel("multivariate_hypergeometric", counts, len(counts), total,
                                    draws, event_shape=counts.shape)
        return kernel.sample(stream_of(self), size)
