cimport cython

from rvcore._driver.native cimport rv_function


@cython.final
cdef class NativeFunction:
    cdef rv_function function
    cdef object on_block
    cdef bint integer_in, integer_out, takes_data
    cdef void *address
    cdef void *data
    cdef bytes nan_message
    cdef const char *message
