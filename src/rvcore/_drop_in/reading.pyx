"""Reads the parameters of Generator's methods as NumPy does, and finds a generator's reader."""

cimport cython
cimport numpy as cnp
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.long cimport PyLong_AsDouble, PyLong_CheckExact
from cpython.object cimport Py_TYPE, PyObject, PyTypeObject
from cpython.sequence cimport PySequence_Fast_GET_SIZE, PySequence_Fast_ITEMS
from libc.math cimport INFINITY

from rvcore._driver.dispatch cimport isa
from rvcore._driver.native cimport RV_MAX_PARAMETERS, rv_allows, rv_value
from rvcore._driver.refusals cimport out_of_range

from types import MemberDescriptorType

import numpy as np

from rvcore._arguments import checks as _checks
from rvcore._arguments import labels as _labels
from rvcore._arguments.caller import warn_caller

cnp.import_array()

cdef object int64 = np.int64


cdef extern from *:
    """
    #include <numpy/arrayscalars.h>
    #include <structmember.h>
    #define rv_int64_value(scalar) PyArrayScalar_VAL(scalar, Int64)
    #define rv_slot_offset(descriptor) (((PyMemberDescrObject *)(descriptor))->d_member->offset)
    """
    cnp.int64_t rv_int64_value(scalar)
    Py_ssize_t rv_slot_offset(descriptor)


cdef enum:
    MOST_HOLDERS = 2

cdef list holders = []
cdef PyTypeObject *holder_types[MOST_HOLDERS]
cdef Py_ssize_t reader_offsets[MOST_HOLDERS]


cdef Py_ssize_t slot_offset(cls, str name) except -1:
    slot = getattr(cls, name)
    if not isinstance(slot, MemberDescriptorType):
        raise TypeError(f"{cls!r} must hold {name} in a slot")
    return rv_slot_offset(slot)


def find_readers_directly(cls):
    """Looking the slot `_reader` up by its name would cost an eighth of a single draw."""
    cdef Py_ssize_t place = len(holders)
    if place < MOST_HOLDERS:
        reader_offsets[place] = slot_offset(cls, "_reader")
        holder_types[place] = <PyTypeObject *>cls
        holders.append(cls)


cdef Reader held_reader(generator):
    """None unless it is one of our generators."""
    cdef PyObject *reader
    cdef int i
    for i in range(MOST_HOLDERS):
        if Py_TYPE(generator) == holder_types[i]:
            reader = in_slot(generator, reader_offsets[i])
            if reader != NULL and Py_TYPE(<object>reader) == <PyTypeObject *>Reader:
                return <Reader>reader
    return None


cdef Reader reader_of(generator):
    cdef Reader reader = held_reader(generator)
    return <Reader?>generator._reader if reader is None else reader


@cython.final
cdef class Rule:
    """One parameter's range, which `allowed` puts in words."""

    def __cinit__(self, str name, str allowed, double low=-INFINITY, double high=INFINITY, *,
                  bint above_low=False, bint passes_nan=False, bint integer=False):
        self.name, self.texts = name, (name.encode(), allowed.encode())
        self.range.name, self.range.allowed = <bytes>self.texts[0], <bytes>self.texts[1]
        self.range.low, self.range.high, self.range.above_low = low, high, above_low
        self.range.passes_nan, self.range.integer = passes_nan, integer


cdef Rule rule_of(const rv_rule *parameter):
    cdef Rule rule = Rule(parameter.name.decode(), "")
    rule.range = parameter[0]
    return rule


cdef inline int numeric_type(parameter) except -2:
    """The type number of a NumPy scalar or of an array with no axes, and else -1."""
    if cnp.PyArray_Check(parameter):
        if not cnp.PyArray_CheckExact(parameter) and hasattr(type(parameter), "mask"):
            return -1
        return -1 if cnp.PyArray_NDIM(parameter) else cnp.PyArray_TYPE(parameter)
    if isinstance(parameter, cnp.generic):
        return (<cnp.dtype>cnp.PyArray_DescrFromScalar(parameter)).type_num
    return -1


cdef bint read_numpy_number(Rule rule, parameter, rv_value *value) except -1:
    cdef int typenum = numeric_type(parameter)
    if rule.range.integer:
        if not (0 <= typenum and cnp.PyArray_CanCastSafely(typenum, cnp.NPY_INT64)):
            return False
        value.integer = int(parameter)
    else:
        if not (0 <= typenum and cnp.PyArray_CanCastSafely(typenum, cnp.NPY_FLOAT64)):
            return False
        value.real = parameter
    return True


cdef bint read_number(Rule rule, parameter, rv_value *value) except -1:
    """False for anything but one plain number."""
    if type(parameter) is int64:
        if rule.range.integer:
            value.integer = rv_int64_value(parameter)
        else:
            value.real = <double>rv_int64_value(parameter)
    elif PyFloat_Check(parameter):
        if rule.range.integer:
            # NumPy truncates a scalar count.
            value.integer = int(parameter)
        else:
            value.real = PyFloat_AS_DOUBLE(parameter)
    elif PyLong_CheckExact(parameter):
        if rule.range.integer:
            value.integer = parameter
        else:
            value.real = PyLong_AsDouble(parameter)
    elif not read_numpy_number(rule, parameter, value):
        return False
    if not rv_allows(&rule.range, value[0]):
        raise out_of_range(&rule.range, value[0], ())
    return True


cdef extern from "Python.h":
    long long PyLong_AsLongLongAndOverflow(integer, int *overflow) except? -1


cdef Py_ssize_t read_listed(items, bint integer, rv_value *values) except -1:
    cdef Py_ssize_t i, n = PySequence_Fast_GET_SIZE(items)
    cdef int overflow
    if n > FEW:
        return 0
    for i in range(n):
        item = <object>PySequence_Fast_ITEMS(items)[i]
        if PyLong_CheckExact(item):
            values[i].integer = PyLong_AsLongLongAndOverflow(item, &overflow)
            if overflow:
                return 0
            if not integer:
                values[i].real = <double>values[i].integer
        elif PyFloat_Check(item) and not integer:
            values[i].real = PyFloat_AS_DOUBLE(item)
        else:
            return 0
    return n


cdef Py_ssize_t read_vector(cnp.ndarray array, bint integer, rv_value *values) noexcept:
    if cnp.PyArray_NDIM(array) != 1 or not cnp.PyArray_ISBEHAVED_RO(array):
        return 0
    cdef Py_ssize_t i, n = cnp.PyArray_DIM(array, 0), width = cnp.PyArray_ITEMSIZE(array)
    cdef bint is_whole = cnp.PyArray_ISSIGNED(array)
    cdef char *item
    if n > FEW or width not in (4, 8):
        return 0
    if not is_whole and (integer or not cnp.PyArray_ISFLOAT(array)):
        return 0
    for i in range(n):
        item = cnp.PyArray_BYTES(array) + i * cnp.PyArray_STRIDE(array, 0)
        if is_whole:
            values[i].integer = (<cnp.int64_t *>item)[0] if width == 8 else (<cnp.int32_t *>item)[0]
            if not integer:
                values[i].real = <double>values[i].integer
        else:
            values[i].real = (<double *>item)[0] if width == 8 else (<float *>item)[0]
    return n


cdef Py_ssize_t read_few(Rule rule, parameter, rv_value *values) except -1:
    """The length of a short list or vector of valid numbers. For anything else it is 0, and the
    caller's general path must then deal with it."""
    cdef Py_ssize_t i, n = 0
    if type(parameter) is list or type(parameter) is tuple:
        n = read_listed(parameter, rule.range.integer, values)
    elif cnp.PyArray_CheckExact(parameter):
        n = read_vector(parameter, rule.range.integer, values)
    for i in range(n):
        if not rv_allows(&rule.range, values[i]):
            return 0
    return n


cdef Py_ssize_t read_columns(tuple rules, tuple parameters, size, rv_value *room,
                             const rv_value **columns) except -1:
    """Likewise, for numbers and at least one such vector, all of the length that `size` asks for.

    `room` has FEW places for each.
    """
    cdef Py_ssize_t lengths[RV_MAX_PARAMETERS]
    cdef Py_ssize_t i, j, n = 0
    for j in range(len(rules)):
        columns[j] = room + FEW * j
        lengths[j] = read_few(<Rule>rules[j], parameters[j], room + FEW * j)
        if not lengths[j] and not read_number(<Rule>rules[j], parameters[j], room + FEW * j):
            return 0
        if lengths[j] and n and lengths[j] != n:
            return 0
        n = max(n, lengths[j])
    if size is not None and not (PyLong_CheckExact(size) and size == n):
        return 0
    for j in range(len(rules)):
        if not lengths[j]:
            for i in range(1, n):
                room[FEW * j + i] = room[FEW * j]
    return n


cdef bint is_plain(parameter, int depth) except -1:
    """Whether it is sure to hold only numbers, with no labels, units or missing entries."""
    if PyFloat_Check(parameter) or PyLong_CheckExact(parameter):
        return True
    if cnp.PyArray_CheckExact(parameter):
        return cnp.PyArray_ISNUMBER(parameter)
    if depth < 64 and (type(parameter) is list or type(parameter) is tuple):
        for item in parameter:
            if not is_plain(item, depth + 1):
                return False
        return True
    return 0 <= numeric_type(parameter) <= cnp.NPY_CLONGDOUBLE


cdef int require_numbers(str name, parameter) except -1:
    """Refuses what conversion would misread, and leaves other mistakes to NumPy's errors."""
    if is_plain(parameter, 0) or parameter is None or isinstance(parameter, (str, bytes)):
        return 0
    try:
        _checks.number_array(name, parameter)
    except ValueError as missing:
        # NumPy goes on, and so did the first release.
        warn_caller(f"{missing}; it is read as NaN, or as what lies under its mask", UserWarning)
    except TypeError:
        text = np.asarray(parameter)
        if text.dtype.kind not in "SUT":
            raise
        try:
            _checks.number_array(name, text.astype(object))
        except TypeError as error:
            # NumPy's type for text that it cannot parse.
            raise ValueError(str(error)) from None
    return 0


cdef int heed_labels(names, tuple parameters) except -1:
    cdef int others = 0
    for parameter in parameters:
        others += not (
            parameter is None
            or type(parameter) in (float, int, list, tuple)
            or cnp.PyArray_CheckExact(parameter)
            or isinstance(parameter, cnp.generic)
        )
    if others > 1:
        _labels.warn_unless_paired(
            {
                (<Rule>name).name if isinstance(name, Rule) else name: _labels.axes_of(parameter)
                for name, parameter in zip(names, parameters)
            }
        )
    return 0


cdef cnp.ndarray read_array(Rule rule, parameter):
    cdef cnp.ndarray array
    require_numbers(rule.name, parameter)
    try:
        if parameter is None:
            raise TypeError("got None")
        array = cnp.PyArray_FROM_OTF(
            parameter,
            cnp.NPY_INT64 if rule.range.integer else cnp.NPY_FLOAT64,
            cnp.NPY_ARRAY_IN_ARRAY | cnp.NPY_ARRAY_ENSUREARRAY,
        )
        if cnp.PyArray_NDIM(array) == 0 and isinstance(parameter, (str, bytes)):
            raise TypeError(f"got {parameter!r}")
    except (TypeError, ValueError) as error:
        if type(error) not in (TypeError, ValueError):
            raise
        kind = "an integer" if rule.range.integer else "a real number"
        raise type(error)(f"{rule.name} must be {kind} or an array of them: {error}") from None
    cdef const rv_value *values = <const rv_value *>cnp.PyArray_DATA(array)
    cdef size_t i, n = cnp.PyArray_SIZE(array)
    i = isa.first_refused(&rule.range, values, n)
    if i < n:
        raise out_of_range(&rule.range, values[i], np.unravel_index(i, (<object>array).shape))
    return array
