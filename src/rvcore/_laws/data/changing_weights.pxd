cimport cython
cimport numpy as cnp
from libc.stdint cimport uint64_t

from rvcore._driver.native cimport rv_function, rv_lock


@cython.final
cdef class _Tree:
    cdef cnp.ndarray array
    cdef double *nodes
    cdef Py_ssize_t leaves, length
    cdef uint64_t changes
    cdef rv_function filler
    cdef rv_lock lock

    cdef void take(self) noexcept nogil
    cdef void adopt(self, cnp.ndarray array, Py_ssize_t length, bint copies) noexcept
    cdef void copy_into(self, cnp.ndarray array, Py_ssize_t start) noexcept
    cdef double total(self) noexcept nogil
    cdef double weight_at(self, Py_ssize_t i) noexcept nogil
    cdef bint set(self, Py_ssize_t i, double weight) noexcept nogil
    cdef Py_ssize_t place_of(self, index) except -1


cdef class ChangingWeights:
    cdef _Tree tree
