"""Answers a call from compiled code: by an attempt without the GIL, or else by Python's method.

An attempt takes only what is surely valid. So each error, warning and rare case is Python's own.
"""

cimport numpy as cnp
from cpython.exc cimport PyErr_Fetch, PyErr_Restore
from cpython.object cimport PyObject
from libc.stdint cimport int8_t, int16_t, int32_t, uint8_t, uint16_t, uint32_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcmp, memcpy, strlen

from rvcore._driver.broadcast cimport open_column
from rvcore._driver.dispatch cimport isa
from rvcore._driver.native cimport rv_allows, rv_flush_again, rv_stop_flushing
from rvcore._driver.routine cimport whole
from rvcore._driver.reader cimport Reader
from rvcore._numba.failures cimport keep

import inspect
from functools import cache

import numpy as np

from rvcore._drop_in.generator import Generator
from rvcore._drop_in.random_state import RandomState

cnp.import_array()


# Numba's NRT_api_functions.
cdef struct Runtime:
    void *(*allocate)(size_t size) noexcept nogil
    void *allocate_external
    void *manage_memory
    void *acquire
    void (*release)(void *meminfo) noexcept nogil
    void *(*get_data)(void *meminfo) noexcept nogil


cdef union Item:
    int8_t i1
    int16_t i2
    int32_t i4
    uint8_t u1
    uint16_t u2
    uint32_t u4
    float f4


cdef rv_value answer(rv_source *source, rv_value *p) noexcept nogil:
    """(request): whether it failed, in which case the error has been kept."""
    cdef Request *request = <Request *>p[0].pointer
    cdef Job job
    cdef void *block
    job.request, job.source, job.given = request, source, request.given
    job.axes, job.size, job.blocks, job.used = 0, 1, NULL, 0
    cdef unsigned flushing = rv_stop_flushing()
    cdef bint is_done = request.attempt(&job)
    rv_flush_again(flushing)
    while job.blocks != NULL:
        block, job.blocks = job.blocks, (<void **>job.blocks)[0]
        free(block)
    cdef bint failed = not is_done and ask_python(&job)
    if failed or source.failed:
        release(request)
    return whole(failed)


cdef bint leave_to_python(Job *_job) noexcept nogil:
    return False


cdef void release(Request *request) noexcept nogil:
    if request.meminfo != NULL:
        (<Runtime *>request.runtime).release(request.meminfo)
        request.meminfo = NULL


cdef bint allocate(Job *job) noexcept nogil:
    """Gives the result the job's shape, in C order."""
    cdef const Runtime *runtime = <Runtime *>job.request.runtime
    cdef View *result = &job.request.result
    cdef int64_t axis, step = result.item_bytes
    if job.size < 0 or job.axes != result.axes or <double>job.size * step > 1e18:
        return False
    if result.form == NUMBER:
        return True
    for axis in range(job.axes - 1, -1, -1):
        result.shape[axis], result.strides[axis] = job.shape[axis], step
        step *= job.shape[axis]
    job.request.meminfo = runtime.allocate(step)
    if job.request.meminfo == NULL:
        return False
    result.data = <char *>runtime.get_data(job.request.meminfo)
    return True


cdef rv_value *scratch(Job *job, int64_t n) noexcept nogil:
    """Room for n values until the job ends, or NULL."""
    if job.used + n <= <size_t>ROOM:
        job.used += n
        return job.room + job.used - n
    cdef rv_value *block = <rv_value *>malloc(8 * (n + 2)) if n < 1e15 else NULL
    if block == NULL:
        return NULL
    block.pointer, job.blocks = job.blocks, block
    return block + 2


cdef void add_size(Job *job, const View *size) noexcept nogil:
    cdef rv_value length
    cdef int64_t i
    for i in range(0 if size.form == NOTHING else size_of(size)):
        if not read_number(size, size.data + i * size.item_bytes, True, &length):
            length.integer = -1
        add_axis(job, length.integer)


cdef void add_broadcast(Job *job, const View *size, const View *views, int count) noexcept nogil:
    """Begins the shape with `size`, or else with the views' own. They must broadcast to it."""
    cdef int64_t j, axis, back, length, axes = 0
    add_size(job, size)
    if size.form == NOTHING:
        for j in range(count):
            axes = max(axes, views[j].axes)
        for back in range(axes, 0, -1):
            length = 1
            for j in range(count):
                if length == 1 and back <= views[j].axes:
                    length = views[j].shape[views[j].axes - back]
            add_axis(job, length)
    for j in range(count):
        for axis in range(views[j].axes):
            back, length = views[j].axes - axis, views[j].shape[axis]
            if back > job.axes or length != 1 and length != job.shape[job.axes - back]:
                job.size = -1


cdef void open_view(Job *job, Column *column, const View *view,
                    const rv_value *values) noexcept nogil:
    open_column(column, values, view.axes, view.shape, job.axes, job.shape)


cdef inline bint read_item(int64_t kind, int64_t width, const char *place, bint integer,
                           rv_value *value) noexcept nogil:
    cdef Item item
    if width == 8:
        memcpy(value, place, 8)
    elif width == 4:
        memcpy(&item, place, 4)
        if kind == c"f":
            value.real = item.f4
        else:
            value.integer = <int64_t>item.i4 if kind == c"i" else <int64_t>item.u4
    elif width == 2:
        memcpy(&item, place, 2)
        value.integer = <int64_t>item.i2 if kind == c"i" else <int64_t>item.u2
    else:
        memcpy(&item, place, 1)
        value.integer = <int64_t>item.i1 if kind == c"i" else <int64_t>item.u1
    if kind == c"f":
        if integer:
            if not -9e18 < value.real < 9e18:
                return False
            value.integer = <int64_t>value.real
    elif not integer:
        value.real = <double>value.word if kind == c"u" else <double>value.integer
    elif kind == c"u":
        return value.integer >= 0
    return True


cdef bint read_number(const View *view, const char *item, bint integer,
                      rv_value *value) noexcept nogil:
    """One of the view's items, as an int64 or a double. A float is truncated."""
    return read_item(view.kind, view.item_bytes, item, integer, value)


cdef rv_value *copy_axis(const View *view, int axis, const char *place, bint integer,
                         rv_value *values) noexcept nogil:
    """Returns where it ended, or NULL."""
    cdef int64_t i, kind = view.kind, width = view.item_bytes, step = view.strides[axis]
    if axis + 1 == view.axes:
        for i in range(view.shape[axis]):
            if not read_item(kind, width, place + i * step, integer, values + i):
                return NULL
        return values + view.shape[axis]
    for i in range(view.shape[axis]):
        if values != NULL:
            values = copy_axis(view, axis + 1, place + i * step, integer, values)
    return values


cdef rv_value *copy_values(Job *job, const View *view, bint integer, int spare) noexcept nogil:
    """In C order, with `spare` places after them. NULL if NumPy might not convert them."""
    if view.form == NOTHING or integer and view.kind == c"f" and view.form != NUMBER:
        return NULL
    if integer and view.kind == c"u" and view.item_bytes == 8 and view.form == ARRAY:
        return NULL
    cdef rv_value *values = scratch(job, size_of(view) + spare)
    if values == NULL:
        return NULL
    if not view.axes:
        return values if read_number(view, view.data, integer, values) else NULL
    return NULL if copy_axis(view, 0, view.data, integer, values) == NULL else values


cdef const rv_value *read_values(Job *job, const View *view, bint integer) noexcept nogil:
    """The same, but they may be the caller's own memory."""
    cdef bint is_wide = view.item_bytes == 8 and view.kind == (c"i" if integer else c"f")
    if is_wide and view.form != NOTHING and <size_t>view.data % 8 == 0 and is_ordered(view):
        return <rv_value *>view.data
    return copy_values(job, view, integer, 0)


cdef bint all_allowed(const rv_rule *rule, const rv_value *values, int64_t n) noexcept nogil:
    cdef int64_t i
    if values == NULL:
        return False
    if n > 8:
        return isa.first_refused(rule, values, n) == <size_t>n
    for i in range(n):
        if not rv_allows(rule, values[i]):
            return False
    return True


cdef bint is_ordered(const View *view) noexcept nogil:
    """Whether it is contiguous, in C order."""
    cdef int64_t axis, step = view.item_bytes
    for axis in range(view.axes - 1, -1, -1):
        if view.shape[axis] > 1 and view.strides[axis] != step:
            return False
        step *= view.shape[axis]
    return True


cdef bint is_text(const View *view, const char *text) noexcept nogil:
    if view.form != TEXT or view.item_bytes != 1 or <size_t>view.shape[0] != strlen(text):
        return False
    return memcmp(view.data, text, view.shape[0]) == 0


cdef object dtype_of(const View *view):
    return np.dtype(f"{chr(view.kind)}{view.item_bytes}")


cdef cnp.ndarray array_over(const View *view):
    cdef cnp.ndarray raw = cnp.PyArray_New(
        np.ndarray, view.axes, view.shape, cnp.NPY_VOID, view.strides, view.data, view.item_bytes,
        cnp.NPY_ARRAY_WRITEABLE, None)
    return raw.view(dtype_of(view))


cdef object as_object(const View *view):
    if view.form == NOTHING:
        return None
    if view.form == DTYPE:
        return dtype_of(view)
    array = array_over(view)
    if view.form == TEXT:
        return "".join(map(chr, array.tolist()))
    if view.form == TARGET:
        return array
    if view.form == ARRAY:
        # A traceback may keep it.
        array = array.copy("K")
        array.flags.writeable = False
        return array
    return tuple(array.tolist()) if view.form == TUPLE else array.tolist()


@cache
def _parameters_of(method):
    return list(inspect.signature(method).parameters)[1:]


cdef int call_method(Job *job) except -1:
    """On a generator that borrows the source, whose lock this thread holds."""
    cdef Request *request = job.request
    cdef rv_source *source = job.source
    cdef Reader reader = Reader() if source.owner == NULL else <Reader>source.owner
    cdef size_t engine_bytes = <char *>&source.foreign_next - <char *>source
    cls = RandomState if request.is_legacy else Generator
    method, borrower = getattr(cls, request.name.decode()), cls.__new__(cls)
    borrower._reader = reader
    given = [as_object(job.given + j) for j in range(request.count)]
    if source.owner == NULL:
        memcpy(&reader.source, source, engine_bytes)
    drawn = method(borrower, **dict(zip(_parameters_of(method), given)))
    if source.owner == NULL:
        memcpy(source, &reader.source, engine_bytes)
    if request.result.form == NOTHING:
        return 0
    drawn = np.frombuffer(drawn, np.uint8) if type(drawn) is bytes else np.asarray(drawn)
    release(request)
    job.axes, job.size = 0, 1
    for length in drawn.shape:
        add_axis(job, length)
    if drawn.ndim != request.result.axes:
        raise TypeError(f"{method.__name__} was compiled for a result with other axes")
    if not allocate(job):
        raise MemoryError(f"there is no memory for an array of shape {drawn.shape}")
    array_over(&request.result)[...] = drawn
    return 0


cdef bint ask_python(Job *job) noexcept with gil:
    cdef PyObject *earlier[3]
    # Numba goes on with a parallel loop while an earlier iteration's exception is set.
    PyErr_Fetch(earlier, earlier + 1, earlier + 2)
    try:
        return call_method(job)
    except BaseException as error:
        keep(error)
        return True
    finally:
        PyErr_Restore(earlier[0], earlier[1], earlier[2])


ADDRESSES = {
    "rvcore_routine_answer": <size_t>&answer,
    "rvcore_attempt_nothing": <size_t>&leave_to_python,
}
