"""Generator's methods for vectors of counts."""

cimport numpy as cnp
from libc.stdint cimport int64_t

from rvcore._driver.prepared cimport Prepared
from rvcore._driver.native cimport rv_export, rv_value
from rvcore._driver.output cimport allocate, allocate_vectors, shape_of
from rvcore._driver.routine cimport at, call, whole
from rvcore._drop_in.reading cimport FEW, Rule, read_array, read_few, read_number, reader_of
from rvcore._drop_in.cores cimport (
    LARGEST_URN,
    Routine,
    compensated_sum,
    last_chance,
    share_out,
    share_out_each,
)

import math
import operator

import numpy as np

from rvcore._arguments import checks as _checks
from rvcore._numerics.vector_kernels import MOST_TALLIED
from rvcore._arguments import entries as _entries

cnp.import_array()

cdef Rule TRIALS = Rule("n", "non-negative", 0, integer=True)
cdef Rule PVALS = Rule("pvals", "from 0 to 1", 0, 1)
cdef rv_export SHARE_OUT, SHARE_OUT_EACH
SHARE_OUT.routine = <Routine>share_out
SHARE_OUT_EACH.routine = <Routine>share_out_each
# NumPy's limits on the sum of `colors`.
cdef dict LARGEST_URNS = {"marginals": LARGEST_URN, "count": _checks.INT64_MAX // 8}


cdef int excuse_rounding(pvals, double total, double total_but_one) except -1:
    """A narrow float's rounding may take the last category's share. As in NumPy, no other's."""
    message = f"sum(pvals[:-1]) must be at most 1, got {total}"
    if isinstance(pvals, np.ndarray) and pvals.dtype.kind == "f" and pvals.itemsize < 8:
        if total_but_one < 1 and total - 1 <= 4 * np.finfo(pvals.dtype).eps:
            return 0
        message += "; the pvals array is cast to 64-bit floating point before the sum"
    raise ValueError(message)


cdef inline double checked_last_chance(const double *row, Py_ssize_t last, pvals) except -1:
    cdef double chance = last_chance(row, last)
    if chance >= 0:
        return chance
    excuse_rounding(pvals, 1 - chance, compensated_sum(row, last - 1))
    return 0


cdef object completed(pvals):
    """With each row's last entry what the others leave. It may be the caller's own array."""
    cdef cnp.ndarray given = read_array(PVALS, pvals), weights = given
    cdef int axes = cnp.PyArray_NDIM(weights)
    if axes == 0 or cnp.PyArray_DIM(weights, axes - 1) == 0:
        raise ValueError(f"pvals must have a last axis that is not empty, got {pvals!r}")
    cdef Py_ssize_t i, last = cnp.PyArray_DIM(weights, axes - 1) - 1
    cdef const double *row = <double *>cnp.PyArray_DATA(given)
    cdef double chance
    for i in range(cnp.PyArray_SIZE(given) // (last + 1)):
        chance = checked_last_chance(row, last, pvals)
        if chance != row[last]:
            if weights is given:
                weights = given.copy()
            (<double *>cnp.PyArray_DATA(weights))[i * (last + 1) + last] = chance
        row += last + 1
    return weights


cdef object broadcast_multinomial(Reader reader, trials, weights, size):
    rows, dim = weights.shape[:-1], weights.shape[-1]
    common = np.broadcast_shapes(trials.shape, rows)
    shape = common if size is None else shape_of(size)
    if np.broadcast_shapes(common, shape) != shape:
        raise ValueError(
            f"size {shape} is not compatible with the parameters' broadcast shape {common}"
        )
    counts = allocate((*shape, dim), cnp.NPY_INT64)
    # Only a chain of binomials writes over them.
    if trials.max(initial=0) > MOST_TALLIED:
        weights = weights.copy()
    which = np.arange(math.prod(rows), dtype=np.int64).reshape(rows)
    trials, which = np.broadcast_to(trials, shape).ravel(), np.broadcast_to(which, shape).ravel()
    call(&SHARE_OUT_EACH, reader,
         [data_of(trials), data_of(which), data_of(weights), whole(dim), data_of(counts),
          whole(len(which)), whole(weights.size // dim)], counts.size)
    return counts


cdef inline rv_value data_of(cnp.ndarray array) noexcept:
    return at(cnp.PyArray_DATA(array))


cdef object one_multinomial(Reader reader, int64_t trials, double *weights, cnp.npy_intp dim, size):
    cdef cnp.ndarray counts = allocate_vectors(size, dim, cnp.NPY_INT64)
    cdef Py_ssize_t n = cnp.PyArray_SIZE(counts)
    call(&SHARE_OUT, reader,
         [whole(trials), at(weights), whole(dim), data_of(counts), whole(n // dim)], n)
    return counts


cdef object read_colors(colors):
    if type(colors) in (list, tuple) and all([type(k) is int and 0 <= k < 2**62 for k in colors]):
        return cnp.PyArray_FROM_OTF(colors, cnp.NPY_INT64, 0)
    array = np.asarray(_entries.unmasked("colors", colors))
    if array.ndim != 1 or array.size and array.dtype.kind not in "iu":
        raise ValueError(f"colors must be a one-dimensional sequence of integers, got {colors!r}")
    counts = np.array(array, np.int64)
    # An unsigned count too large for int64 has turned negative.
    if min(counts.tolist(), default=0) < 0:
        _checks.require_each("colors", array, counts >= 0, f"from 0 to {_checks.INT64_MAX}")
    return counts


cdef object draw_multinomial(Reader reader, n, pvals, size):
    cdef rv_value few[FEW]
    cdef rv_value count
    cdef Py_ssize_t dim = read_few(PVALS, pvals, few)
    if dim and not isinstance(n, float) and read_number(TRIALS, n, &count):
        few[dim - 1].real = checked_last_chance(&few[0].real, dim - 1, pvals)
        return one_multinomial(reader, count.integer, &few[0].real, dim, size)
    cdef cnp.ndarray weights = completed(pvals), trials = read_array(TRIALS, n)
    if cnp.PyArray_NDIM(trials) or cnp.PyArray_NDIM(weights) > 1:
        return broadcast_multinomial(reader, trials, weights, size)
    weights = weights.copy()
    return one_multinomial(reader, (<int64_t *>cnp.PyArray_DATA(trials))[0],
                           <double *>cnp.PyArray_DATA(weights), cnp.PyArray_SIZE(weights), size)


cdef class CountVectorMethods:
    def multinomial(self, n, pvals, size=None):
        """How many of `n` trials fall in each category, along the last axis of `pvals`.

        The last category takes whatever probability the others leave.
        """
        return draw_multinomial(reader_of(self), n, pvals, size)

    def multivariate_hypergeometric(self, colors, nsample, size=None, method="marginals"):
        """How many of each colour are among `nsample` items drawn without replacement.

        Both values of `method` give the same draws, and keep NumPy's limits on ``sum(colors)``.
        """
        _checks.one_of("method", method, LARGEST_URNS)
        try:
            draws = operator.index(nsample)
        except TypeError:
            raise ValueError(f"nsample must be an integer, got {nsample!r}") from None
        counts = read_colors(colors)
        total, largest = sum(counts.tolist()), LARGEST_URNS[method]
        if total > largest:
            raise ValueError(f"sum(colors) must be at most {largest} for {method!r}, got {total}")
        if not 0 <= draws <= total:
            raise ValueError(f"nsample must be from 0 to sum(colors), {total}, got {draws}")
        cdef Prepared kernel = Prepared("multivariate_hypergeometric", counts, len(counts), total,
                                        draws, event_shape=counts.shape)
        return kernel.sample(reader_of(self), size)
