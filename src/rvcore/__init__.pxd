# What `cimport rvcore` gives. rvcore.h, in `rvcore.get_include()`, documents each function.
from libc.stdint cimport int64_t


cdef extern from "rvcore.h":
    ctypedef struct handle "rvcore_handle"

    int import_api "rvcore_import_api"() except -1
    handle *acquire "rvcore_acquire"(object sampler) except NULL
    int release "rvcore_release"(handle *held) except -1


cdef extern from "rvcore.h" nogil:
    double draw_real "rvcore_draw_real"(handle *held)
    int64_t draw_integer "rvcore_draw_integer"(handle *held)
    int fill_reals "rvcore_fill_reals"(handle *held, double *out, size_t n)
    int fill_integers "rvcore_fill_integers"(handle *held, int64_t *out, size_t n)
    bint failed "rvcore_failed"(const handle *held)
    bint is_integer "rvcore_is_integer"(const handle *held)
    size_t event_size "rvcore_event_size"(const handle *held)
