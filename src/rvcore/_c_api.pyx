"""The functions behind include/rvcore.h. Built extensions import this module by its name."""

from cpython.exc cimport PyErr_Fetch, PyErr_Restore
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.object cimport PyObject
from cpython.pycapsule cimport PyCapsule_New
from cpython.ref cimport Py_DECREF, Py_INCREF
from libc.math cimport NAN
from libc.stdint cimport int64_t

from rvcore._driver.native cimport rv_holds, rv_law, rv_source, rv_value
from rvcore._driver.sampler cimport Sampler
from rvcore._driver.stream cimport enter, leave

import math
import os

from rvcore._arguments.mistakes import require_one_law


cdef extern from "include/rvcore.h":
    enum:
        RVCORE_API_MAJOR
        RVCORE_API_MINOR
    const char *RVCORE_API_CAPSULE

    ctypedef struct rvcore_handle:
        const rvcore_table *table

    ctypedef struct rvcore_table:
        int major_version, minor_version
        rvcore_handle *(*acquire)(object sampler) except NULL
        int (*release)(rvcore_handle *handle) noexcept
        double (*draw_real)(rvcore_handle *handle) noexcept nogil
        int64_t (*draw_integer)(rvcore_handle *handle) noexcept nogil
        int (*fill_reals)(rvcore_handle *handle, double *out, size_t n) noexcept nogil
        int (*fill_integers)(rvcore_handle *handle, int64_t *out, size_t n) noexcept nogil
        int (*failed)(const rvcore_handle *handle) noexcept nogil
        int (*is_integer)(const rvcore_handle *handle) noexcept nogil
        size_t (*event_size)(const rvcore_handle *handle) noexcept nogil


cdef struct Hold:
    rvcore_handle handle
    const rv_law *law
    rv_source *source
    bint integer, is_vector
    size_t width
    # An owned reference, which keeps `law` and `source` alive.
    PyObject *sampler


cdef rvcore_table functions
# For univariate real laws, whose single draws need none of the checks.
cdef rvcore_table plain_functions


cdef Sampler compiled_sampler(given):
    if not isinstance(given, Sampler):
        raise TypeError(
            f"sampler must be a Sampler, from distribution.bind(rng), got {type(given).__name__}"
        )
    cdef Sampler sampler = given
    require_one_law("the sampler's law", sampler.distribution, "the C interface")
    if sampler.kernel is None:
        raise TypeError(f"sampler must be compiled, but {sampler!r} draws in Python")
    if sampler.kernel.labels is not None:
        raise TypeError(
            f"sampler must draw int64 or float64 numbers, but {sampler!r} draws labels: "
            "draw their indices instead"
        )
    return sampler


cdef rvcore_handle *acquire(given) except NULL:
    cdef Sampler sampler = compiled_sampler(given)
    cdef size_t width = math.prod(sampler.kernel.event_shape)
    cdef Hold *hold = <Hold *>PyMem_Malloc(sizeof(Hold))
    if hold == NULL:
        raise MemoryError
    try:
        enter(sampler.stream, True)
    except BaseException:
        PyMem_Free(hold)
        raise
    Py_INCREF(sampler)
    hold.law, hold.source = &sampler.kernel.law, &sampler.stream.source
    hold.integer, hold.width = sampler.kernel.integer, width
    hold.is_vector = bool(sampler.kernel.event_shape)
    hold.handle.table = &functions if hold.integer or hold.is_vector else &plain_functions
    hold.sampler = <PyObject *>sampler
    return &hold.handle


cdef int let_go(Hold *hold) except -1:
    if not rv_holds(&hold.source.lock):
        raise RuntimeError("a handle must be released by the thread that acquired it")
    cdef Sampler sampler = <Sampler>hold.sampler
    Py_DECREF(sampler)
    PyMem_Free(hold)
    return leave(sampler.stream)


# Cython would propagate the exception at once, where `release` must choose between two.
ctypedef int (*Unchecked)(Hold *hold) noexcept


cdef int release(rvcore_handle *handle) noexcept:
    """C code calls this on its error paths too, and no Python may run with an exception set."""
    cdef PyObject *kind
    cdef PyObject *error
    cdef PyObject *traceback
    PyErr_Fetch(&kind, &error, &traceback)
    cdef int status = (<Unchecked><void *>let_go)(<Hold *>handle)
    if kind == NULL:
        return status
    PyErr_Restore(kind, error, traceback)
    return -1


cdef void refuse(Hold *hold, bint wants_integers, size_t n) noexcept with gil:
    cdef Sampler sampler = <Sampler>hold.sampler
    name = type(sampler.distribution).__name__
    if wants_integers and not hold.integer:
        error = TypeError(f"this {name} draws reals, not integers: use draw_real or fill_reals")
    else:
        error = ValueError(
            f"a variate of this {name} has {hold.width} numbers, so fill a multiple of "
            f"{hold.width} at a time, got {n}"
        )
    sampler.stream.fail(error)


cdef inline bint can_draw(Hold *hold, bint wants_integers, size_t n) noexcept nogil:
    if hold.source.failed:
        return False
    if wants_integers and not hold.integer or hold.width != 1 and n % hold.width:
        refuse(hold, wants_integers, n)
        return False
    return True


cdef double draw_real(rvcore_handle *handle) noexcept nogil:
    cdef Hold *hold = <Hold *>handle
    if not can_draw(hold, False, 1):
        return NAN
    cdef rv_value value = draw(hold)
    if hold.source.failed:
        return NAN
    return <double>value.integer if hold.integer else value.real


cdef double draw_plain_real(rvcore_handle *handle) noexcept nogil:
    cdef const rv_law *law = (<Hold *>handle).law
    cdef rv_source *source = (<Hold *>handle).source
    cdef rv_value value
    if not source.failed:
        value = law.draw(law, source)
        if not source.failed:
            return value.real
    return NAN


cdef int64_t draw_integer(rvcore_handle *handle) noexcept nogil:
    cdef Hold *hold = <Hold *>handle
    if not can_draw(hold, True, 1):
        return 0
    cdef rv_value value = draw(hold)
    return 0 if hold.source.failed else value.integer


cdef inline rv_value draw(Hold *hold) noexcept nogil:
    cdef rv_value value
    if not hold.is_vector:
        return hold.law.draw(hold.law, hold.source)
    # A vector of one number, whose kernel only fills.
    hold.law.fill(hold.law, hold.source, &value, 1)
    return value


cdef int fill(Hold *hold, bint wants_integers, rv_value *out, size_t n) noexcept nogil:
    if can_draw(hold, wants_integers, n) and n:
        hold.law.fill(hold.law, hold.source, out, n // hold.width)
    return -1 if hold.source.failed else 0


cdef int fill_reals(rvcore_handle *handle, double *out, size_t n) noexcept nogil:
    cdef rv_value *values = <rv_value *>out
    cdef size_t i
    if fill(<Hold *>handle, False, values, n) < 0:
        return -1
    if is_integer(handle):
        for i in range(n):
            values[i].real = <double>values[i].integer
    return 0


cdef int fill_integers(rvcore_handle *handle, int64_t *out, size_t n) noexcept nogil:
    return fill(<Hold *>handle, True, <rv_value *>out, n)


cdef int failed(const rvcore_handle *handle) noexcept nogil:
    return (<const Hold *>handle).source.failed


cdef int is_integer(const rvcore_handle *handle) noexcept nogil:
    return (<const Hold *>handle).integer


cdef size_t event_size(const rvcore_handle *handle) noexcept nogil:
    return (<const Hold *>handle).width


functions.major_version, functions.minor_version = RVCORE_API_MAJOR, RVCORE_API_MINOR
functions.acquire, functions.release = acquire, release
functions.draw_real, functions.draw_integer = draw_real, draw_integer
functions.fill_reals, functions.fill_integers = fill_reals, fill_integers
functions.failed, functions.is_integer, functions.event_size = failed, is_integer, event_size
plain_functions = functions
plain_functions.draw_real = draw_plain_real

table = PyCapsule_New(&functions, RVCORE_API_CAPSULE, NULL)


def get_include():
    """The directory that holds ``rvcore.h``, for the ``include_dirs`` of a C or Cython extension.

    >>> import os
    >>> os.listdir(rv.get_include())
    ['rvcore.h']
    """
    return os.path.join(os.path.dirname(__file__), "include")
