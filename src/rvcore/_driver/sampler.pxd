cimport cython

from rvcore._driver.prepared cimport Prepared
from rvcore._driver.native cimport rv_memo
from rvcore._driver.reader cimport Reader


@cython.final
cdef class Sampler:
    # None if `drawer` only stands in for a kernel.
    cdef Prepared kernel
    cdef object drawer
    cdef Reader reader
    cdef bint yields_numbers, yields_labels
    cdef rv_memo *memo
    cdef unsigned draws
    cdef readonly object distribution
    cdef object rng
    cdef object __weakref__
    cdef void *vectorcall
