"""Checks and copies the usual bounds of an interval, in one pass."""

cimport numpy as cnp

cnp.import_array()


cdef object kept(bound):
    """A number or a read-only copy. None unless it is Python's own or a plain array of floats."""
    if type(bound) is float or (type(bound) is int and -1e15 < bound < 1e15):
        return bound
    # A read-only array may be another law's, and have labels.
    if not (type(bound) is cnp.ndarray and cnp.PyArray_ISBEHAVED(bound)):
        return None
    if cnp.PyArray_TYPE(bound) != cnp.NPY_FLOAT64 or not cnp.PyArray_NDIM(bound):
        return None
    cdef cnp.ndarray copy = cnp.PyArray_NewCopy(bound, cnp.NPY_CORDER)
    cdef double *values = <double *>cnp.PyArray_DATA(copy)
    cdef Py_ssize_t i
    for i in range(cnp.PyArray_SIZE(copy)):
        # Adding 0 clears the sign of -0.0.
        values[i] += 0.0
    cnp.PyArray_CLEARFLAGS(copy, cnp.NPY_ARRAY_WRITEABLE)
    return copy


def plain_bounds(low, high, tuple shape):
    """Both, and the one shape of their arrays and of the law, which may have none.

    None leaves them to the full checks, as when `low` is not under `high` throughout.
    """
    cdef double numbers[2]
    cdef const double *values[2]
    cdef Py_ssize_t[2] steps = [0, 0]
    cdef Py_ssize_t i, j, n = 1
    bounds = kept(low), kept(high)
    for j, bound in enumerate(bounds):
        if bound is None:
            return None
        if type(bound) is not cnp.ndarray:
            numbers[j], values[j] = bound, &numbers[j]
            continue
        if shape and shape != bound.shape:
            return None
        shape, n = bound.shape, cnp.PyArray_SIZE(bound)
        values[j], steps[j] = <double *>cnp.PyArray_DATA(bound), 1
    for i in range(n):
        if not values[0][i * steps[0]] < values[1][i * steps[1]]:
            return None
    return (bounds[0], bounds[1], shape) if shape and n else None
