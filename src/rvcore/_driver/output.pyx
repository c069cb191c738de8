"""Turns `size`, `dtype` and `out` into an array, and fills it from a prepared law."""

cimport numpy as cnp
from cpython.long cimport PyLong_CheckExact
from libc.math cimport INFINITY, isinf, nextafterf
from libc.string cimport memcpy

from rvcore._driver.dispatch cimport isa
from rvcore._driver.native cimport rv_flush_again, rv_source, rv_stop_flushing
from rvcore._driver.reader cimport LONG_CALL, draw_one, enter, leave

import operator

import numpy as np

cnp.import_array()

# Values made at a time on their way to a narrower type. Even, as some methods make pairs.
cdef enum:
    CHUNK = 2048

cdef object float64 = np.float64, float32 = np.float32


cdef int float_typenum(dtype) except -1:
    if dtype is float64:
        return cnp.NPY_FLOAT64
    if dtype is float32:
        return cnp.NPY_FLOAT32
    dtype = np.dtype(dtype)
    if dtype != float64 and dtype != float32:
        raise TypeError(f"dtype must be float64 or float32, got {dtype}")
    return dtype.num


cpdef tuple shape_of(size):
    if PyLong_CheckExact(size) and size >= 0:
        return (size,)
    try:
        lengths = size if isinstance(size, tuple) or np.ndim(size) else (size,)
        shape = tuple([operator.index(length) for length in lengths])
    except (TypeError, ValueError):
        raise TypeError(f"size must be an integer or a tuple of integers, got {size!r}") from None
    for length in shape:
        if length < 0:
            raise ValueError(f"size must have no negative dimensions, got {size!r}")
    return shape


cdef cnp.ndarray allocate(size, int typenum):
    cdef cnp.npy_intp length
    if PyLong_CheckExact(size) and 0 <= size < 0x40000000:
        length = size
        return cnp.PyArray_EMPTY(1, &length, typenum, 0)
    shape = shape_of(size)
    try:
        return np.empty(shape, cnp.PyArray_DescrFromType(typenum))
    except ValueError as error:
        raise ValueError(f"size {size!r} is more than an array can hold: {error}") from None


cdef cnp.ndarray allocate_vectors(size, Py_ssize_t dim, int typenum):
    cdef cnp.npy_intp lengths[2]
    lengths[1] = dim
    if size is None:
        return cnp.PyArray_EMPTY(1, lengths + 1, typenum, 0)
    if PyLong_CheckExact(size) and 0 <= size < 0x10000:
        lengths[0] = size
        return cnp.PyArray_EMPTY(2, lengths, typenum, 0)
    return allocate((*shape_of(size), dim), typenum)


cdef cnp.ndarray open_output(size, int typenum, out):
    """A C-ordered array to fill: `out` itself where that is possible."""
    if out is None:
        return allocate(size, typenum)
    if not isinstance(out, cnp.ndarray):
        raise TypeError(f"out must be a NumPy array, got {type(out).__name__}")
    if not (cnp.PyArray_ISCARRAY(out) or cnp.PyArray_ISFARRAY(out)):
        raise ValueError(
            "Supplied output array `out` must be contiguous, writable, aligned and in native "
            "byte order"
        )
    if not cnp.PyArray_EquivTypenums(cnp.PyArray_TYPE(out), typenum):
        expected = cnp.PyArray_DescrFromType(typenum)
        raise TypeError(f"out must have dtype {expected}, got {out.dtype}")
    if size is not None and shape_of(size) != out.shape:
        raise ValueError(f"size must equal the shape of out, {out.shape}, got {size!r}")
    return out if cnp.PyArray_IS_C_CONTIGUOUS(out) else allocate(out.shape, typenum)


cdef object close_output(cnp.ndarray filled, out):
    if out is None:
        return filled
    if out is not filled:
        out[...] = filled
    return out


cdef int aim(Target *target, cnp.ndarray array, bint integer, double low, double high) except -1:
    target.data = cnp.PyArray_BYTES(array)
    target.typenum = cnp.PyArray_TYPE(array)
    target.item_size = cnp.PyArray_ITEMSIZE(array)
    target.integer = integer
    if target.typenum != cnp.NPY_FLOAT32:
        return 0
    # Round the bounds inward, or a uniform just under 1 would round to 1.
    target.low, target.high = <float>low, <float>high
    if target.low < low:
        target.low = nextafterf(target.low, INFINITY)
    if target.high > high:
        target.high = nextafterf(target.high, -INFINITY)
    if target.low > target.high:
        target.low = target.high = <float>low
        if isinf(target.low):
            raise ValueError(f"dtype float32 cannot hold values from {low} to {high}")
    return 0


cdef void store(const Target *target, rv_value *values, size_t start, size_t n) noexcept nogil:
    cdef char *place = target.data + start * target.item_size
    cdef size_t i
    if is_direct(target):
        memcpy(place, values, n * sizeof(rv_value))
        return
    if not cnp.PyTypeNum_ISFLOAT(target.typenum):
        isa.narrow_integers(values, place, n, target.item_size)
        return
    if target.integer:
        for i in range(n):
            values[i].real = <double>values[i].integer
    if target.typenum == cnp.NPY_FLOAT32:
        isa.narrow_reals(values, place, n, target.low, target.high)
    else:
        memcpy(place, values, n * sizeof(rv_value))


cdef void fill_target(const rv_prepared *law, rv_source *source, const Target *target,
                      size_t events,
                      size_t width, rv_value *chunk) noexcept nogil:
    cdef size_t done = 0, count
    if is_direct(target):
        law.fill(law, source, <rv_value *>target.data, events)
        return
    while done < events and not source.failed:
        count = min(events - done, max(<size_t>1, CHUNK // width))
        law.fill(law, source, chunk, count)
        store(target, chunk, done * width, count * width)
        done += count


cdef int fill(Reader reader, const rv_prepared *law, bint integer, cnp.ndarray array,
              size_t width) except -1:
    """Fills a C-ordered array with variates of `width` values each."""
    cdef Target target
    cdef rv_value small_chunk[CHUNK]
    cdef rv_value *chunk = small_chunk
    cdef size_t n = cnp.PyArray_SIZE(array)
    aim(&target, array, integer, law.low, law.high)
    if n == 0:
        return 0
    if width > CHUNK and not is_direct(&target):
        one_event = allocate(width, cnp.NPY_FLOAT64)
        chunk = <rv_value *>cnp.PyArray_DATA(one_event)
    enter(reader, n >= LONG_CALL)
    cdef unsigned flushing = rv_stop_flushing()
    if n >= LONG_CALL:
        with nogil:
            fill_target(law, &reader.source, &target, n // width, width, chunk)
    else:
        fill_target(law, &reader.source, &target, n // width, width, chunk)
    rv_flush_again(flushing)
    return leave(reader)


cdef object sample_law(Reader reader, const rv_prepared *law, bint integer, size, int typenum, out):
    """A Python number when there is neither `size` nor `out`, else an array."""
    cdef rv_value value
    cdef cnp.ndarray array
    if size is None and out is None:
        if typenum == cnp.NPY_FLOAT32 or integer and typenum == cnp.NPY_FLOAT64:
            return sample_law(reader, law, integer, 1, typenum, None).item()
        draw_one(reader, law, &value)
        return to_python(value, integer)
    array = open_output(size, typenum, out)
    fill(reader, law, integer, array, 1)
    return close_output(array, out)
