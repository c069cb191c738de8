"""Generator.integers, for every integer dtype, and Generator.bytes."""

cimport cython
cimport numpy as cnp
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.long cimport PyLong_AsUnsignedLongLongMask, PyLong_CheckExact

from rvcore._driver.broadcast cimport sample_block, sample_varying
from rvcore._driver.dispatch cimport find_export
from rvcore._driver.native cimport rv_export, rv_kernel, rv_prepared, rv_prepare, rv_value
from rvcore._driver.output cimport allocate, sample_law, shape_of
from rvcore._driver.routine cimport call, whole
from rvcore._driver.reader cimport draw_one
from rvcore._drop_in.reading cimport (
    FEW,
    Rule,
    heed_labels,
    read_columns,
    reader_of,
    require_numbers,
)

import sys

import numpy as np

cnp.import_array()


cdef extern from "numpy/arrayobject.h":
    object PyArray_Scalar(void *data, cnp.dtype descriptor, void *base)

cdef const rv_kernel *BOUNDED = find_export("bounded").kernel
cdef const rv_export *BYTES = find_export("bytes")
cdef object MODERATE = 0x4000000000000000
cdef tuple BOUNDS = 2 * (Rule("bound", "moderate", -MODERATE, MODERATE, integer=True),)
cdef bint HIGH_BYTES_FIRST = sys.byteorder == "big"


@cython.final
@cython.internal
cdef class IntegerType:
    cdef cnp.dtype dtype
    cdef object lowest, highest

    def __cinit__(self, scalar_type):
        self.dtype = np.dtype(scalar_type)
        if scalar_type is np.bool:
            self.lowest, self.highest = 0, 1
        else:
            self.lowest, self.highest = np.iinfo(scalar_type).min, np.iinfo(scalar_type).max


cdef dict TYPES = {np.dtype(code).type: IntegerType(np.dtype(code).type) for code in "?bBhHiIlLqQ"}
TYPES[int], TYPES[bool] = TYPES[np.dtype(int).type], TYPES[np.bool]


cdef IntegerType integer_type(dtype):
    if type(dtype) is type and dtype in TYPES:
        return TYPES[dtype]
    dtype = np.dtype(dtype)
    if dtype.type not in TYPES:
        raise TypeError(f"dtype must be an integer type or bool, got {dtype}")
    if not dtype.isnative:
        raise ValueError(f"dtype must be in native byte order, got {dtype}")
    return TYPES[dtype.type]


cdef int check_range(IntegerType kind, lowest, highest) except -1:
    if lowest < kind.lowest:
        raise ValueError(f"low is out of bounds for {kind.dtype}: {lowest} is under {kind.lowest}")
    if highest > kind.highest:
        raise ValueError(
            f"high is out of bounds for {kind.dtype}: values would reach {highest}, "
            f"which is over {kind.highest}"
        )
    return 0


cdef int refuse_empty_range(low, high, bint endpoint) except -1:
    if low == 0:
        fault = "high < 0" if endpoint else "high <= 0"
    else:
        fault = "low > high" if endpoint else "low >= high"
    raise ValueError(f"{fault} leaves no integer to draw, got low={low} and high={high}")


cdef object whole_numbers(str name, bound):
    """An integer array. Floats are truncated, as NumPy does."""
    require_numbers(name, bound)
    array = np.asarray(bound)
    if array.dtype.kind in "iu":
        return array
    try:
        # Through objects, as a list that mixes large and negative integers becomes floats.
        exact = np.asarray(bound, object)
        return np.array([int(value) for value in exact.flat], object).reshape(exact.shape)
    except (TypeError, ValueError) as error:
        raise type(error)(f"{name} must be an integer or an array of them: {error}") from None


cdef object as_words(array):
    """Each integer's low 64 bits."""
    if array.dtype == object:
        array = np.asarray(array % 2**64, object)
    return np.require(array, np.uint64, "CA")


cdef object draw_varying(generator, IntegerType kind, low, high, size, bint endpoint):
    if low.size and high.size:
        check_range(kind, int(low.min()), int(high.max()) - (not endpoint))
        empty = np.asarray(low > high if endpoint else low >= high)
        if empty.any():
            low, high = [bound[empty][0] for bound in np.broadcast_arrays(low, high)]
            refuse_empty_range(low, high, endpoint)
    last = as_words(high)
    if not endpoint:
        last = np.asarray(np.subtract(last, np.uint64(1)))
    return sample_varying(reader_of(generator), BOUNDED, [as_words(low), last], NULL, True, size,
                          kind.dtype.type_num, None)


cdef inline bint is_short(bound) except -1:
    """Any other single number could raise the errors of `Rule`, which are not this method's."""
    if PyLong_CheckExact(bound):
        return -MODERATE < bound < MODERATE
    return type(bound) in (list, tuple) or cnp.PyArray_CheckExact(bound) and cnp.PyArray_NDIM(bound)


cdef object draw_few(Reader reader, IntegerType kind, low, high, size, bint closed):
    """None unless the bounds are a few valid integers, far from the ends of int64."""
    cdef rv_value room[2 * FEW]
    cdef const rv_value *columns[2]
    cdef size_t i, n = read_columns(BOUNDS, (low, high), size, room, columns)
    cdef int64_t lowest = kind.lowest, highest = min(kind.highest, MODERATE)
    for i in range(n):
        room[FEW + i].integer -= not closed
        if not lowest <= room[i].integer <= room[FEW + i].integer <= highest:
            return None
    return sample_block(reader, BOUNDED, columns, 2, n, True, kind.dtype.type_num) if n else None


cdef int64_t draw_below(Reader reader, int64_t count) except -1:
    cdef rv_value value
    cdef rv_prepared law
    rv_prepare(BOUNDED.prepare, &law, [whole(0), whole(count - 1)])
    draw_one(reader, &law, &value)
    return value.integer


cdef inline bint is_integer(bound) except -1:
    # NumPy counts its durations as integers.
    return isinstance(bound, (int, cnp.integer)) and not cnp.is_timedelta64_object(bound)


cdef object draw_integers(generator, low, high, size, dtype, bint closed):
    cdef IntegerType kind = integer_type(dtype)
    cdef rv_value bounds[2]
    cdef rv_value value
    cdef rv_prepared law
    if high is None:
        low, high = 0, low
    if size is not None and (size == 0 if PyLong_CheckExact(size) else 0 in shape_of(size)):
        return allocate(size, kind.dtype.type_num)
    if not (PyLong_CheckExact(low) and PyLong_CheckExact(high)):
        if not (is_integer(low) and is_integer(high)):
            if is_short(low) and is_short(high):
                few = draw_few(reader_of(generator), kind, low, high, size, closed)
                if few is not None:
                    return few
            heed_labels(("low", "high"), (low, high))
            low, high = whole_numbers("low", low), whole_numbers("high", high)
            if low.ndim or high.ndim:
                return draw_varying(generator, kind, low, high, size, closed)
        low, high = int(low), int(high)
    last = high if closed else high - 1
    check_range(kind, low, last)
    if low > last:
        refuse_empty_range(low, high, closed)
    bounds[0].word = PyLong_AsUnsignedLongLongMask(low)
    bounds[1].word = PyLong_AsUnsignedLongLongMask(last)
    rv_prepare(BOUNDED.prepare, &law, bounds)
    if size is not None:
        return sample_law(reader_of(generator), &law, True, size, kind.dtype.type_num, None)
    draw_one(reader_of(generator), &law, &value)
    if dtype is int or dtype is bool:
        return dtype(value.integer)
    low_bytes = <char *>&value + (8 - kind.dtype.itemsize if HIGH_BYTES_FIRST else 0)
    return PyArray_Scalar(low_bytes, kind.dtype, NULL)


cdef bytes draw_bytes(Reader reader, length):
    cdef rv_value arguments[2]
    try:
        arguments[1].integer = <Py_ssize_t>length
    except TypeError:
        raise TypeError(f"length must be an integer, got {length!r}") from None
    if arguments[1].integer < 0:
        raise ValueError(f"length must be non-negative, got {length}")
    result = PyBytes_FromStringAndSize(NULL, arguments[1].integer)
    arguments[0].pointer = PyBytes_AS_STRING(result)
    call(BYTES, reader, arguments, arguments[1].integer // 8)
    return result


cdef class IntegerMethods:
    def integers(self, low, high=None, size=None, dtype=np.int64, endpoint=False):
        """Uniform integers from `low` up to `high`, which is included only with `endpoint`.

        Without `high`, they run from 0 up to `low`.
        """
        return draw_integers(self, low, high, size, dtype, endpoint)

    def bytes(self, length):
        """`length` uniform bytes."""
        return draw_bytes(reader_of(self), length)
