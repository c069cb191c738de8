from libc.stdint cimport int64_t

from rvcore._driver.reader cimport Reader

cdef object choose(Reader reader, a, size, replace, p, axis, shuffle)
cdef int fill_subset(Reader reader, int64_t *chosen, int64_t draws, int64_t population,
                     bint shuffle) except -1
