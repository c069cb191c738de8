cimport cython
cimport numpy as cnp
from cpython.object cimport PyObject

from rvcore._driver.native cimport rv_rule, rv_value
from rvcore._driver.reader cimport Reader

# A list or a vector up to this long is read straight onto the stack.
cdef enum:
    FEW = 64


@cython.final
cdef class Rule:
    cdef rv_rule range
    cdef str name
    # Owns what `range` points to.
    cdef tuple texts


cdef Rule rule_of(const rv_rule *parameter)
cdef bint read_number(Rule rule, parameter, rv_value *value) except -1
cdef cnp.ndarray read_array(Rule rule, parameter)
cdef Py_ssize_t read_few(Rule rule, parameter, rv_value *values) except -1
cdef Py_ssize_t read_columns(tuple rules, tuple parameters, size, rv_value *room,
                             const rv_value **columns) except -1


cdef Reader held_reader(generator)
cdef int require_numbers(str name, parameter) except -1
cdef int heed_labels(names, tuple parameters) except -1
cdef Reader reader_of(generator)
cdef Py_ssize_t slot_offset(cls, str name) except -1


cdef inline PyObject *in_slot(holder, Py_ssize_t offset) noexcept:
    return (<PyObject **>(<char *><void *>holder + offset))[0]
