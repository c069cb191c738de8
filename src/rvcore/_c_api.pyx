"""The functions behind include/rvcore.h. Built extensions import this module by its name."""

from cpython.exc cimport PyErr_Fetch, PyErr_Restore
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.object cimport PyObject
from cpython.pycapsule cimport PyCapsule_New
from cpython.ref cimport Py_DECREF, Py_INCREF
from libc.math cimport NAN
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from rvcore._bits.keyed cimport KeyedWords, open_bare, rv_keyed
from rvcore._driver.dispatch cimport find_call, find_export, isa
from rvcore._driver.native cimport (
    RV_BUFFERED,
    rv_call,
    rv_clear_alarms,
    rv_export,
    rv_holds,
    rv_prepared,
    rv_source,
    rv_value,
)
from rvcore._driver.refusals cimport error_of
from rvcore._driver.sampler cimport Sampler
from rvcore._driver.reader cimport Reader, enter, leave

import math
import os

from rvcore._arguments.mistakes import require_one_law
from rvcore._driver.dispatch import call_names
from rvcore._drop_in.generator import Generator


cdef extern from "include/rvcore.h":
    enum:
        RVCORE_API_MAJOR
        RVCORE_API_MINOR
        RVCORE_METHOD_COUNT_
    const char *RVCORE_API_CAPSULE
    const char *RVCORE_METHODS_

    ctypedef void (*rvcore_method_)()

    ctypedef struct rvcore_rng:
        const rvcore_table *table
        void *source
        const unsigned char *failed
        const uint64_t *words
        size_t *position
        size_t end

    ctypedef struct rvcore_keyed:
        const rvcore_table *table
        uint64_t contents[1]

    ctypedef struct rvcore_rng_storage:
        rvcore_rng rng
        uint64_t contents[1]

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
        rvcore_rng *(*acquire_rng)(object generator) except NULL
        int (*release_rng)(rvcore_rng *rng) noexcept
        int (*read_keyed)(object stream, rvcore_keyed *keyed) except -1
        rvcore_rng *(*keyed_rng)(rvcore_rng_storage *storage, const rvcore_keyed *keyed,
                                 int64_t key, int64_t step) noexcept nogil
        uint64_t (*word)(void *source) noexcept nogil
        const double *normal_widths
        const double *exponential_widths
        const rvcore_method_ *methods
        size_t method_count


cdef extern from *:
    """
    #include "words/keyed.h"
    #define RV_SOURCE_ALIGNMENT 64
    #define RV_SIZE_OF(type, member) sizeof(((type *)0)->member)
    /* Built extensions have fixed these sizes. */
    _Static_assert(sizeof(rv_source) + RV_SOURCE_ALIGNMENT <=
                   RV_SIZE_OF(rvcore_rng_storage, contents), "a source must fit its storage");
    _Static_assert(sizeof(rv_keyed) <= RV_SIZE_OF(rvcore_keyed, contents), "a stream must fit");
    _Static_assert(RV_SIZE_OF(rv_source, failed) == 1, "the header reads one byte");
    _Static_assert(sizeof(rv_value) == sizeof(rvcore_value_), "the header passes arguments");
    """
    enum:
        RV_SOURCE_ALIGNMENT


cdef struct Hold:
    rvcore_handle handle
    const rv_prepared *law
    rv_source *source
    bint integer, is_vector
    size_t width
    # An owned reference, which keeps `law` and `source` alive.
    PyObject *sampler


cdef rvcore_table functions
# For univariate real laws, whose single draws need none of the checks.
cdef rvcore_table plain_functions
cdef rvcore_method_ methods[RVCORE_METHOD_COUNT_]
cdef const rv_export *SEED = find_export("seed_by_key")
# The header's draws use a fused multiply-add, which the baseline cannot count on.
cdef size_t INLINED_WORDS = 0 if isa.name.decode() == "baseline" else RV_BUFFERED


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
        enter(sampler.reader, True)
    except BaseException:
        PyMem_Free(hold)
        raise
    Py_INCREF(sampler)
    hold.law, hold.source = &sampler.kernel.law, &sampler.reader.source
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
    return leave(sampler.reader)


# Cython would propagate the exception at once, where a release must choose between two.
ctypedef int (*Unchecked)(void *held) noexcept


cdef int keeping_exception(void *let_go, void *held) noexcept:
    """C code releases on its error paths too, and no Python may run with an exception set."""
    cdef PyObject *kind
    cdef PyObject *error
    cdef PyObject *traceback
    PyErr_Fetch(&kind, &error, &traceback)
    cdef int status = (<Unchecked>let_go)(held)
    if kind == NULL:
        return status
    PyErr_Restore(kind, error, traceback)
    return -1


cdef int release(rvcore_handle *handle) noexcept:
    return keeping_exception(<void *>let_go, handle)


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
    sampler.reader.fail(error)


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
    cdef const rv_prepared *law = (<Hold *>handle).law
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


cdef rvcore_rng *point_at(rvcore_rng *rng, rv_source *source) noexcept nogil:
    rng.table, rng.source, rng.failed = &functions, source, <unsigned char *>&source.failed
    rng.words, rng.position, rng.end = source.buffer, &source.position, INLINED_WORDS
    return rng


cdef rvcore_rng *acquire_rng(generator) except NULL:
    if not isinstance(generator, Generator):
        kind = type(generator)
        raise TypeError(
            "generator must be an rvcore Generator, as default_rng gives, got "
            + f"{kind.__module__}.{kind.__name__}".removeprefix("builtins.")
        )
    cdef Reader reader = <Reader?>generator._reader
    cdef rvcore_rng *rng = <rvcore_rng *>PyMem_Malloc(sizeof(rvcore_rng))
    if rng == NULL:
        raise MemoryError
    try:
        enter(reader, True)
    except BaseException:
        PyMem_Free(rng)
        raise
    Py_INCREF(reader)
    return point_at(rng, &reader.source)


cdef int let_go_of_rng(rvcore_rng *rng) except -1:
    cdef rv_source *source = <rv_source *>rng.source
    # A keyed one.
    if source.owner == NULL:
        rv_clear_alarms()
        if source.failed:
            raise error_of(&source.failure)
        return 0
    if not rv_holds(&source.lock):
        raise RuntimeError("an rng must be released by the thread that acquired it")
    cdef Reader reader = <Reader>source.owner
    Py_DECREF(reader)
    PyMem_Free(rng)
    return leave(reader)


cdef int release_rng(rvcore_rng *rng) noexcept:
    return keeping_exception(<void *>let_go_of_rng, rng)


cdef int read_keyed(stream, rvcore_keyed *keyed) except -1:
    if not isinstance(stream, KeyedWords):
        raise TypeError(
            f"stream must be a KeyedStream, from Streams.keyed(name), got {type(stream).__name__}"
        )
    keyed.table = &functions
    memcpy(keyed.contents, &(<KeyedWords>stream).keyed, sizeof(rv_keyed))
    return 0


cdef rvcore_rng *keyed_rng(rvcore_rng_storage *storage, const rvcore_keyed *keyed, int64_t key,
                           int64_t step) noexcept nogil:
    cdef char *start = <char *>storage.contents
    cdef rv_source *source = <rv_source *>(start + (0 - <size_t>start) % RV_SOURCE_ALIGNMENT)
    cdef rv_value p[5]
    p[0].pointer = <void *>keyed.contents
    p[1].integer, p[2].integer, p[3].integer, p[4].integer = key, 0, 1, step
    open_bare(source)
    SEED.routine(source, p)
    return point_at(&storage.rng, source)


cdef const double *ziggurat_widths(bint is_normal) except NULL:
    cdef rv_value which
    which.integer = is_normal
    return <const double *><size_t>find_export("ziggurat_widths").routine(NULL, &which).word


cdef int list_methods() except -1:
    cdef int place
    for place, name in enumerate(RVCORE_METHODS_.decode().split()):
        methods[place] = <rvcore_method_><void *>find_call(name).draw
    return 0


def described_methods():
    """The letter of each method's result, and its parameters' names with theirs."""
    cdef const rv_call *call
    found = {}
    for name in call_names():
        if hasattr(Generator, name):
            call = find_call(name)
            given, result = call.signature.decode().split(">")
            names = [call.parameters[j].name.decode() for j in range(len(given))]
            found[name] = result, dict(zip(names, given))
    return found


list_methods()
functions.major_version, functions.minor_version = RVCORE_API_MAJOR, RVCORE_API_MINOR
functions.acquire, functions.release = acquire, release
functions.draw_real, functions.draw_integer = draw_real, draw_integer
functions.fill_reals, functions.fill_integers = fill_reals, fill_integers
functions.failed, functions.is_integer, functions.event_size = failed, is_integer, event_size
functions.acquire_rng, functions.release_rng = acquire_rng, release_rng
functions.read_keyed, functions.keyed_rng, functions.word = read_keyed, keyed_rng, isa.word
functions.normal_widths = ziggurat_widths(True)
functions.exponential_widths = ziggurat_widths(False)
functions.methods, functions.method_count = methods, RVCORE_METHOD_COUNT_
plain_functions = functions
plain_functions.draw_real = draw_plain_real

table = PyCapsule_New(&functions, RVCORE_API_CAPSULE, NULL)


def get_include():
    """The headers' directory, for the ``include_dirs`` of a C, C++ or Cython extension.

    >>> import os
    >>> sorted(os.listdir(rv.get_include()))
    ['rvcore.h', 'rvcore.hpp']
    """
    return os.path.join(os.path.dirname(__file__), "include")
