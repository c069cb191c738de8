from libc.stdint cimport int64_t, uint64_t

from rvcore._driver.native cimport rv_source, rv_value


cdef extern from "words/keyed.h" nogil:
    ctypedef struct rv_keyed:
        uint64_t secret[4]
        uint64_t antithetic


cdef class KeyedWords:
    cdef rv_keyed keyed


# The arguments are those of seed_by_key in _c/words/keyed.c, with room for one more.
cdef rv_value keyed_uniform(rv_source *unused, rv_value *arguments) noexcept nogil
cdef void open_bare(rv_source *source) noexcept nogil
