from libc.stdint cimport int64_t

from rvcore._driver.native cimport rv_export, rv_value
from rvcore._driver.reader cimport Reader

cdef rv_value call(const rv_export *export, Reader reader, rv_value *arguments,
                   Py_ssize_t work) except *


cdef inline rv_value at(const void *place) noexcept nogil:
    cdef rv_value value
    value.pointer = <void *>place
    return value


cdef inline rv_value whole(int64_t k) noexcept nogil:
    cdef rv_value value
    value.integer = k
    return value


cdef inline rv_value real(double x) noexcept nogil:
    cdef rv_value value
    value.real = x
    return value
