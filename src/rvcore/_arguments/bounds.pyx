"""Checks of `low` and `high`. Floats and arrays of them take one compiled pass."""

cimport numpy as cnp

from rvcore._arguments import checks, parameters

cnp.import_array()


cdef bint is_reals(value) noexcept:
    return (
        type(value) is cnp.ndarray
        and cnp.PyArray_TYPE(value) == cnp.NPY_FLOAT64
        and cnp.PyArray_ISCARRAY_RO(value)
        and cnp.PyArray_NDIM(value) > 0
    )


def bound(str name, value):
    """A number, or a read-only copy of an array. Integers stay integers."""
    if type(value) is float and value == value:
        return value
    # A read-only array may be another law's, and have labels.
    if not (is_reals(value) and cnp.PyArray_ISWRITEABLE(value)):
        return parameters.whole_or_real(name, value, parameters.real)
    cdef cnp.ndarray copy = cnp.PyArray_NewCopy(value, cnp.NPY_CORDER)
    cdef double *values = <double *>cnp.PyArray_DATA(copy)
    cdef Py_ssize_t i
    for i in range(cnp.PyArray_SIZE(copy)):
        if values[i] != values[i]:
            return parameters.real(name, value)
        # Adding 0 clears the sign of -0.0.
        values[i] += 0.0
    cnp.PyArray_CLEARFLAGS(copy, cnp.NPY_ARRAY_WRITEABLE)
    return copy


cdef bint is_plainly_under(low, high) except -1:
    cdef bint many_lows = is_reals(low), many_highs = is_reals(high)
    if not (many_lows or type(low) is float) or not (many_highs or type(high) is float):
        return False
    if many_lows and many_highs and not cnp.PyArray_SAMESHAPE(low, high):
        return False
    cdef double one_low = 0 if many_lows else low, one_high = 0 if many_highs else high
    cdef const double *lows = <double *>cnp.PyArray_DATA(low) if many_lows else &one_low
    cdef const double *highs = <double *>cnp.PyArray_DATA(high) if many_highs else &one_high
    cdef Py_ssize_t i
    for i in range(cnp.PyArray_SIZE(low if many_lows else high) if many_lows or many_highs else 1):
        if not lows[i * many_lows] < highs[i * many_highs]:
            return False
    return True


def require_order(low, high, bint strictly=False):
    """Their shapes must be known to broadcast."""
    if not is_plainly_under(low, high):
        allowed = f"{'greater than' if strictly else 'at least'} {parameters.limit('low', low)}"
        checks.require(low < high if strictly else low <= high, "high", high, allowed)
