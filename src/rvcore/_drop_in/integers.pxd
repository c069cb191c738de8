from libc.stdint cimport int64_t

from rvcore._driver.reader cimport Reader

cdef int64_t draw_below(Reader reader, int64_t count) except -1
cdef object draw_integers(generator, low, high, size, dtype, bint closed)
cdef bytes draw_bytes(Reader reader, length)
