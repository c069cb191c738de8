"""What Numba code holds of a distribution. Whatever is unusual, Python's own method answers."""

cimport cython
cimport numpy as cnp
from cpython.exc cimport PyErr_Fetch, PyErr_Restore
from cpython.object cimport PyObject
from libc.math cimport INFINITY, fabs
from libc.stdint cimport int64_t

from rvcore._bits.keyed cimport open_bare
from rvcore._driver.dispatch cimport find_export
from rvcore._driver.prepared cimport Prepared
from rvcore._driver.native cimport (
    rv_export,
    rv_flush_again,
    rv_prepared,
    rv_source,
    rv_stop_flushing,
    rv_value,
)
from rvcore._driver.refusals cimport error_of
from rvcore._laws.data.changing_weights cimport ChangingWeights, _Tree
from rvcore._numba.failures cimport keep

import numpy as np

from rvcore._laws.base import functions as _functions
from rvcore._numba import quantiles as _quantiles

cnp.import_array()


cdef extern from "frame/atomic.h" nogil:
    void *rv_load_pointer(void **place)
    bint rv_publish_pointer(void **place, void *pointer)

cdef const rv_export *EVALUATE = find_export("evaluate_curve")
cdef int64_t PPF = _functions.PPF


@cython.final
@cython.internal
cdef class Quantiles:
    """From a curve, or else from a table of steps. With neither, they come from Python."""

    cdef const rv_prepared *curve
    cdef const double *cuts
    cdef const rv_value *values
    cdef size_t steps
    cdef object source

    def __cinit__(self, distribution):
        self.source = _quantiles.source_of(distribution)
        if isinstance(self.source, Prepared):
            self.curve = &(<Prepared>self.source).law
        elif self.source is not None:
            self.cuts = <const double *>cnp.PyArray_DATA(self.source[0])
            self.values = <const rv_value *>cnp.PyArray_DATA(self.source[1])
            self.steps = len(self.source[1])


@cython.final
@cython.internal
cdef class Handle:
    cdef object distribution
    cdef Prepared kernel
    cdef _Tree tree
    # Found on first use, as most distributions are only drawn from.
    cdef Quantiles quantiles
    cdef void *published


def draws_integers(distribution):
    """Whether compiled code draws ints or floats. Raises ValueError if it can draw neither."""
    kernel = distribution._kernel
    if distribution._batch_shape:
        reason = "it has a parameter for each element; call a method of the Generator instead"
    elif not isinstance(kernel, Prepared):
        reason = "it has no compiled kernel"
    elif kernel.labels is not None:
        reason = "its values are labels; draw their indices instead"
    elif kernel.event_shape:
        reason = "its values are arrays"
    else:
        return kernel.integer
    raise ValueError(f"Numba code cannot draw from this {type(distribution).__name__}: {reason}")


cdef object open_distribution(distribution, bint integer, const rv_prepared **law):
    cdef Handle handle = Handle.__new__(Handle)
    if not hasattr(distribution, "_kernel") or draws_integers(distribution) != integer:
        wanted = "ints" if integer else "floats"
        raise TypeError(f"expected a distribution of {wanted}, got {distribution!r}")
    handle.distribution, handle.kernel = distribution, distribution._kernel
    if isinstance(distribution, ChangingWeights):
        handle.tree = (<ChangingWeights>distribution).tree
    law[0] = &handle.kernel.law
    return handle


cdef object distribution_of(Handle handle):
    return handle.distribution


cdef enum Request:
    FIND_QUANTILES
    QUANTILE
    GET
    SET
    APPEND


cdef bint ask_python(Handle handle, Request request, int64_t i, double x,
                     rv_value *out) noexcept with gil:
    """Whether it failed."""
    cdef PyObject *earlier[3]
    # Numba goes on with a parallel loop while an earlier iteration's exception is set.
    PyErr_Fetch(earlier, earlier + 1, earlier + 2)
    try:
        if request == FIND_QUANTILES:
            found = Quantiles(handle.distribution)
            if rv_publish_pointer(&handle.published, <void *>found):
                handle.quantiles = found
        elif request == QUANTILE:
            found = handle.distribution._invert_rows(np.array([x]), np.zeros(1, np.int64))[0]
            if handle.kernel.integer:
                out.integer = found
            else:
                out.real = found
        elif request == GET:
            out.real = handle.distribution[i]
        elif request == SET:
            handle.distribution[i] = x
        else:
            handle.distribution.append(x)
        return False
    except BaseException as error:
        keep(error)
        return True
    finally:
        PyErr_Restore(earlier[0], earlier[1], earlier[2])


cdef bint quantile(Handle handle, int64_t unused, double level, rv_value *out) noexcept nogil:
    if rv_load_pointer(&handle.published) == NULL:
        if ask_python(handle, FIND_QUANTILES, 0, 0, out):
            return True
    return (
        not find_quantile(<Quantiles>handle.published, handle.kernel.integer, level, out)
        and ask_python(handle, QUANTILE, 0, level, out)
    )


cdef bint find_quantile(Quantiles known, bint integer, double level, rv_value *out) noexcept nogil:
    cdef size_t low = 0, count = known.steps, half
    cdef rv_source source
    cdef rv_value p[5]
    if known.curve == NULL:
        while count > 1:
            half = count // 2
            low += half if known.cuts[low + half - 1] < level else 0
            count -= half
        if count:
            out[0] = known.values[low]
        return count
    open_bare(&source)
    out.real = level
    p[0].pointer, p[1].integer, p[2].pointer = <void *>known.curve, PPF, out
    p[3].integer, p[4].pointer = 1, NULL
    cdef unsigned flushing = rv_stop_flushing()
    EVALUATE.routine(&source, p)
    rv_flush_again(flushing)
    if source.failed:
        # Python will meet the same error.
        with gil:
            error_of(&source.failure)
        return False
    if not integer:
        return True
    # Beyond this, floats skip integers.
    if not fabs(out.real) < 2.0**53:
        return False
    out.integer = <int64_t>out.real
    return True


cdef inline int64_t place_of(Handle handle, int64_t i) noexcept nogil:
    return i + handle.tree.length if i < 0 else i


cdef bint get_weight(Handle handle, int64_t i, double unused, rv_value *out) noexcept nogil:
    out.real = handle.tree.weight_at(place_of(handle, i))
    return out.real < 0 and ask_python(handle, GET, i, 0, out)


cdef bint set_weight(Handle handle, int64_t i, double weight, rv_value *out) noexcept nogil:
    if i < handle.tree.length and 0 <= weight < INFINITY:
        if handle.tree.set(place_of(handle, i), fabs(weight)):
            return False
    return ask_python(handle, SET, i, weight, out)


cdef bint append_weight(Handle handle, int64_t unused, double weight, rv_value *out) noexcept nogil:
    return ask_python(handle, APPEND, 0, weight, out)


cdef bint total_weight(Handle handle, int64_t unused, double x, rv_value *out) noexcept nogil:
    out.real = handle.tree.total()
    return False


cdef bint count_weights(Handle handle, int64_t unused, double x, rv_value *out) noexcept nogil:
    out.integer = handle.tree.length
    return False


ADDRESSES = {
    "rvcore_open_distribution": <size_t>&open_distribution,
    "rvcore_distribution_of": <size_t>&distribution_of,
    "rvcore_quantile": <size_t>&quantile,
    "rvcore_get_weight": <size_t>&get_weight,
    "rvcore_set_weight": <size_t>&set_weight,
    "rvcore_append_weight": <size_t>&append_weight,
    "rvcore_total_weight": <size_t>&total_weight,
    "rvcore_count_weights": <size_t>&count_weights,
}
